/** Builtins that read, make or print text. The runtime only ever sees an address and a length. */

import { printedBytesOf, scalarsOf } from "../../ir/types/layout.js";
import { isFloat, isInteger, isSigned } from "../../ir/types/numbers.js";
import type { DataType } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import {
  askRuntime,
  callRuntime,
  clamp,
  larger,
  outOfMemoryIf,
  type RuntimeName,
  withOverflow,
} from "../module/runtime.js";
import { dataOf, lengthOf, setCapacity, setLength, slotAt } from "../values/memory.js";
import { isNotNull, narrow, optionValue, widen } from "../values/values.js";
import { copyElements, newBuffer } from "./buffers.js";
import { concatenate, partOf } from "./ends.js";

/** Room for 309 digits before the point and 1100 after it. */
const ROUNDED_BYTES = 1424;

type View = [bytes: string, length: string];

export function viewOf(code: Code, [text]: Value): View {
  return [dataOf(code, text), lengthOf(code, text)];
}

export function newString(step: Step, repr: Repr, [bytes, length]: View): Value {
  const { code } = step;
  const text = newBuffer(code, repr, step.home(repr), length);
  copyElements(code, repr, dataOf(code, text), bytes, length);
  return [text];
}

/** Writes the text of the first argument, which is not a string, at `bytes`. */
function format(step: Step, bytes: string): View {
  const { code } = step;
  const type = step.argType(0);
  const [scalar] = scalarsOf(type);
  const [[value]] = step.args;
  const signed = isSigned(type) && scalar !== "i64";
  const operand = isFloat(type)
    ? value
    : signed
      ? code.value(`sext ${scalar} ${value} to i64`)
      : widen(code, value, scalar, "i64");
  const fitsInt = isInteger(type) && type.kind !== "byte" && type.kind !== "u64";
  return [bytes, callRuntime(code, `ori_format_${fitsInt ? "int" : type.kind}` as RuntimeName, [bytes, operand])];
}

/** Gives `use` the text of the first argument, in a buffer that lasts only that long. */
function withText(step: Step, use: (view: View) => Value): Value {
  const { code } = step;
  if (step.argType(0).kind === "str") return use(viewOf(code, step.args[0]));
  const size = printedBytesOf(step.argType(0));
  return use(format(step, code.scratch(size)));
}

function writing(name: RuntimeName): (step: Step) => Value {
  return (step) =>
    withText(step, (view) => {
      callRuntime(step.code, name, view);
      return [];
    });
}

/** Calls a runtime function that gives some bytes, and their number through its last argument. */
function receive(code: Code, name: RuntimeName, args: readonly string[]): View {
  const length = code.scratch(8);
  const bytes = callRuntime(code, name, [...args, length]);
  return [bytes, code.value(`load i64, ptr ${length}`)];
}

function hasAffix(step: Step, atEnd: boolean): Value {
  const { code } = step;
  const [[bytes, length], [affix, affixLength]] = step.args.map((text) => viewOf(code, text));
  const compare = (): Value => {
    const start = atEnd ? code.offset(bytes, code.value(`sub i64 ${length}, ${affixLength}`)) : bytes;
    return [askRuntime(code, "ori_text_equal", [start, affix, affixLength])];
  };
  return code.choose(code.value(`icmp ule i64 ${affixLength}, ${length}`), ["i1"], compare, () => ["0"]);
}

function boundsOfPart(step: Step, keepsCharacters: boolean): [from: string, end: string, length: string] {
  const { code } = step;
  const [[text], [start], [stop]] = step.args;
  const length = lengthOf(code, text);
  const [from, end] = [start, stop].map((offset) => clamp(code, offset, 0, length));
  const ordered = code.value(`icmp sle i64 ${from}, ${end}`);
  for (const offset of keepsCharacters ? [from, end] : []) {
    code.when(code.value(`and i1 ${ordered}, ${code.value(`icmp ult i64 ${offset}, ${length}`)}`), () => {
      const byte = code.value(`load i8, ptr ${slotAt(code, text, offset, 1)}`);
      // Continuation bytes are 0x80 to 0xBF.
      step.panicIf(code.value(`icmp slt i8 ${byte}, -64`), "not a character boundary");
    });
  }
  return [from, end, length];
}

function substring(step: Step, keepsCharacters: boolean): Value {
  const [from, end, length] = boundsOfPart(step, keepsCharacters);
  return partOf(step, from, larger(step.code, end, from), length);
}

export const TEXT_BUILTINS: BuiltinEmitters = {
  "str.len": ({ code, args }) => [lengthOf(code, args[0][0])],
  "str.concat": concatenate,
  "str.substring": (step) => substring(step, true),
  "str.check"(step): Value {
    boundsOfPart(step, true);
    return [];
  },
  "str.cut": (step) => substring(step, false),
  "str.byte_at"({ code, args: [[text], [offset]] }): Value {
    return [widen(code, code.value(`load i8, ptr ${slotAt(code, text, offset, 1)}`), "i8", "i64")];
  },
  rounded(step): Value {
    const { code, args } = step;
    const bytes = code.scratch(ROUNDED_BYTES);
    const operands = [bytes, ROUNDED_BYTES, args[0][0], args[1][0], widen(code, args[2][0], "i1", "i64")];
    return newString(step, step.resultRepr, [bytes, callRuntime(code, "ori_format_rounded", operands)]);
  },
  "str.starts_with": (step) => hasAffix(step, false),
  "str.ends_with": (step) => hasAffix(step, true),
  "str.find": ({ code, args }) => [
    callRuntime(code, "ori_text_find", [...viewOf(code, args[0]), ...viewOf(code, args[1]), args[2][0]]),
  ],
  arg_count: ({ code }) => [callRuntime(code, "ori_arg_count", [])],
  arg: (step) => newString(step, step.resultRepr, receive(step.code, "ori_arg", step.args[0])),
  recover: (step) => newString(step, step.resultRepr, receive(step.code, "ori_panic_text", [])),
  print: writing("ori_print_line"),
  write: writing("ori_write"),
  eprint: writing("ori_print_error"),
  caught: (step) => newString(step, step.resultRepr, receive(step.code, "ori_panic_save", [])),
  resume(step): Value {
    step.panicIf("true", () => callRuntime(step.code, "ori_panic_restore", viewOf(step.code, step.args[0])));
    return [];
  },
  panic(step): Value {
    step.panicIf("true", () => callRuntime(step.code, "ori_panic_message", viewOf(step.code, step.args[0])));
    return [];
  },
  str(step): Value {
    const { code, resultRepr: repr } = step;
    if (repr.storage.placement !== "stack") return withText(step, (view) => newString(step, repr, view));
    const { place } = step.home(repr);
    setLength(code, place, format(step, dataOf(code, place))[1]);
    setCapacity(code, place, `${printedBytesOf(step.argType(0))}`);
    return [place];
  },
  read_line(step): Value {
    const { code } = step;
    const line = receive(code, "ori_read_line", []);
    return optionValue(code, step.resultType as DataType, isNotNull(code, line[0]), () =>
      newString(step, step.resultRepr.part(0), line),
    );
  },
  parse_int(step): Value {
    const { code } = step;
    const number = code.scratch(8);
    const parsed = askRuntime(code, "ori_parse_int", [...viewOf(code, step.args[0]), number]);
    return optionValue(code, step.resultType as DataType, parsed, () => [code.value(`load i64, ptr ${number}`)]);
  },
  "str.repeat"(step): Value {
    const { code, resultRepr: repr } = step;
    const [bytes, length] = viewOf(code, step.args[0]);
    const times = larger(code, step.args[1][0], 0);
    const [total, overflowed] = withOverflow(code, "smul", "i64", length, times);
    outOfMemoryIf(code, overflowed);
    const text = newBuffer(code, repr, step.home(repr), total);
    callRuntime(code, "ori_text_repeat", [dataOf(code, text), bytes, length, times]);
    return [text];
  },
  "str.decode"({ code, args }): Value {
    const [[text], [offset]] = args;
    const left = code.value(`sub i64 ${lengthOf(code, text)}, ${offset}`);
    const decoded = callRuntime(code, "ori_text_next", [slotAt(code, text, offset, 1), left]);
    return [
      narrow(code, decoded, "i64", "i32"),
      code.value(`add i64 ${offset}, ${code.value(`lshr i64 ${decoded}, 32`)}`),
    ];
  },
};
