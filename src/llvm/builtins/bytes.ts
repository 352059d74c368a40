/** Builtins between text and bytes, and those that deal with the process. */
import type { DataType } from "../../ir/types/types.js";
import type { Value } from "../functions/code.js";
import type { BuiltinEmitters } from "../functions/step.js";
import { askRuntime, callRuntime } from "../module/runtime.js";
import { dataOf, lengthOf, slotAt } from "../values/memory.js";
import { optionValue } from "../values/values.js";
import { newBuffer } from "./buffers.js";
import { newString, viewOf } from "./strings.js";

export const BYTE_BUILTINS: BuiltinEmitters = {
  "str.index"(step): Value {
    const { code } = step;
    const [[text], [offset]] = step.args;
    const length = lengthOf(code, text);
    const outside = code.value(`icmp uge i64 ${offset}, ${length}`);
    step.panicIf(outside, () => callRuntime(code, "ori_panic_index", [offset, length]));
    return [code.value(`load i8, ptr ${slotAt(code, text, offset, 1)}`, step.name)];
  },
  "str.bytes": (step) => newString(step, step.resultRepr, viewOf(step.code, step.args[0])),
  from_utf8(step): Value {
    const { code } = step;
    const view = viewOf(code, step.args[0]);
    return optionValue(code, step.resultType as DataType, askRuntime(code, "ori_text_is_valid", view), () =>
      newString(step, step.resultRepr.part(0), view),
    );
  },
  parse_float(step): Value {
    const { code } = step;
    const number = code.scratch(8);
    const parsed = askRuntime(code, "ori_parse_float", [...viewOf(code, step.args[0]), number]);
    return optionValue(code, step.resultType as DataType, parsed, () => [code.value(`load double, ptr ${number}`)]);
  },
  read_all(step): Value {
    const { code, resultRepr: repr } = step;
    const list = newBuffer(code, repr, step.home(repr), callRuntime(code, "ori_read_all", []));
    callRuntime(code, "ori_take_input", [dataOf(code, list)]);
    return [list];
  },
  exit({ code, args }): Value {
    callRuntime(code, "ori_exit", args[0]);
    return [];
  },
};
