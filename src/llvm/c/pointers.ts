/** The builtins on `ptr`. Their loads and stores claim no alignment and no kind of memory. */
import { externTypeOf, refusesNull } from "../../ir/c/crossing.js";
import { scalarsOf } from "../../ir/types/layout.js";
import { newString } from "../builtins/strings.js";
import type { Value } from "../functions/code.js";
import type { BuiltinEmitters } from "../functions/step.js";
import { larger } from "../module/runtime.js";
import { toPointer } from "./calls.js";
import { fromAddress, isNull, NULL_FROM_C } from "./handles.js";

export const POINTER_EMITTERS: BuiltinEmitters = {
  null: () => ["0"],
  offset: ({ code, args, name }) => [code.value(`add i64 ${args[0][0]}, ${args[1][0]}`, name)],
  peek(step): Value {
    const { code, resultType: type } = step;
    const isExternal = externTypeOf(type) !== undefined;
    const scalar = isExternal ? "i64" : scalarsOf(type)[0];
    const value = code.value(`load ${scalar}, ptr ${toPointer(code, step.args[0][0])}, align 1`, step.name);
    if (refusesNull(type)) step.panicIf(isNull(code, value), NULL_FROM_C);
    return isExternal ? fromAddress(code, type, () => step.resultRepr, value) : [value];
  },
  poke(step): Value {
    const { code, args } = step;
    code.emit(`store ${scalarsOf(step.argType(1))[0]} ${args[1][0]}, ptr ${toPointer(code, args[0][0])}, align 1`);
    return [];
  },
  copy_bytes(step): Value {
    const { code, args } = step;
    return newString(step, step.resultRepr, [toPointer(code, args[0][0]), larger(code, args[1][0], 0)]);
  },
  keep_alive: () => [],
};
