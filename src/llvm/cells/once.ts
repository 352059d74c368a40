/** The builtins that `#once` is lowered to. Each function has two globals: the runtime's `OriOnce`, and its value. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { elementLayoutOf } from "../../ir/types/layout.js";
import type { Type } from "../../ir/types/types.js";
import type { Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { callRuntime } from "../module/runtime.js";
import { quoted } from "../module/unit.js";
import { elementReleaser, retain } from "../values/counting.js";
import { loadElement, storeElement } from "../values/memory.js";

const STATE_BYTES = 40;
/** The answers of `ori_once_begin`. */
const RUN = 1;
const RECURSIVE = 2;

function globalOf(step: Step, part: string, bytes: number): string {
  const literal = step.argLiteral(0);
  const owner = present(literal?.kind === "text" ? literal.value : undefined, "name of a #once function");
  const name = quoted(new TextEncoder().encode(`once.${part}.${owner}`));
  return step.code.unit.declare(name, () => `@${name} = internal global [${bytes} x i8] zeroinitializer, align 8`);
}

function stateOf(step: Step): string {
  return globalOf(step, "state", STATE_BYTES);
}

function slotOf(step: Step, type: Type): string {
  return globalOf(step, "value", Math.max(1, elementLayoutOf(type).size));
}

export const ONCE_BUILTINS: BuiltinEmitters = {
  "once.ready"(step): Value {
    const ready = step.code.value(`load atomic i64, ptr ${stateOf(step)} acquire, align 8`);
    return [step.code.value(`icmp ne i64 ${ready}, 0`)];
  },
  "once.begin"(step): Value {
    const { code } = step;
    const answer = callRuntime(code, "ori_once_begin", [stateOf(step)]);
    step.panicIf(code.value(`icmp eq i64 ${answer}, ${RECURSIVE}`), "#once function depends on itself");
    return [code.value(`icmp eq i64 ${answer}, ${RUN}`)];
  },
  "once.set"(step): Value {
    const { code, args } = step;
    const type = step.argType(1);
    storeElement(code, type, args[1], slotOf(step, type));
    callRuntime(code, "ori_once_end", [stateOf(step), slotOf(step, type), elementReleaser(code, step.argRepr(1))]);
    return [];
  },
  "once.abandon"(step): Value {
    callRuntime(step.code, "ori_once_end", [stateOf(step), "null", "null"]);
    return [];
  },
  "once.get"(step): Value {
    const { code, resultType: type } = step;
    const value = loadElement(code, type, slotOf(step, type), step.name);
    retain(code, step.resultRepr, value);
    return value;
  },
};
