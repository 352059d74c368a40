/**
 * Emits a builtin. Reads are a few instructions in place. What builds or changes a collection becomes a helper for
 * each choice of reprs, which keeps the output short and leaves it to LLVM where to inline.
 */

import { BUILTINS, type BuiltinId, modeOf } from "../../ir/builtins/builtins.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import type { BuiltinCall } from "../../ir/ir.js";
import { type Scalar, scalarsOf } from "../../ir/types/layout.js";
import { POINTER_EMITTERS } from "../c/pointers.js";
import { CELL_BUILTINS } from "../cells/cells.js";
import { ONCE_BUILTINS } from "../cells/once.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper } from "../functions/helpers.js";
import { abandon, type BuiltinEmitters, type Step } from "../functions/step.js";
import { CONTEXT_BUILTINS } from "../values/contexts.js";
import { isShared } from "../values/storage.js";
import { BYTE_BUILTINS } from "./bytes.js";
import { LIST_BUILTINS } from "./lists.js";
import { MAP_BUILTINS } from "./maps.js";
import { NUMBER_EMITTERS } from "./numbers.js";
import { TEXT_BUILTINS } from "./strings.js";
import { THREAD_BUILTINS } from "./threads.js";

const EMITTERS: BuiltinEmitters = {
  ...NUMBER_EMITTERS,
  ...TEXT_BUILTINS,
  ...BYTE_BUILTINS,
  ...LIST_BUILTINS,
  ...MAP_BUILTINS,
  ...THREAD_BUILTINS,
  ...CELL_BUILTINS,
  ...ONCE_BUILTINS,
  ...CONTEXT_BUILTINS,
  ...POINTER_EMITTERS,
  lend: ({ args }) => args[0],
  "list.is_unshared": isUnshared,
  "map.is_unshared": isUnshared,
};

function isUnshared(step: Step): Value {
  const { code, args } = step;
  return [code.value(`xor i1 ${isShared(code, step.argRepr(0).storage, args[0][0])}, 1`)];
}

export function emitBuiltin(step: Step<BuiltinCall>): Value {
  const { builtin } = step.instr;
  const emit = present(EMITTERS[builtin], `emitter for ${builtin}`);
  // A helper is shared by all its callers, so it cannot use what is known at one.
  return deservesHelper(builtin) && !step.instr.cannotFail && step.resultType.kind !== "data"
    ? callAsHelper(step, emit)
    : emit(step);
}

/** These are hardly longer than the call and the test of its result would be. */
const WITHOUT_HELPER = new Set<BuiltinId>(["list.set", "list.put", "list.unshare", "list.append"]);

/** Their usual case is a few instructions, and they call out for the rest. */
const ALWAYS_INLINED = new Set<BuiltinId>(["list.push", "list.remove"]);

function deservesHelper(id: BuiltinId): boolean {
  if (id in THREAD_BUILTINS || id in CELL_BUILTINS || WITHOUT_HELPER.has(id)) return false;
  return BUILTINS[id].requires === "printable" || BUILTINS[id].allocates !== undefined || modeOf(id, 0) === "update";
}

export function hasLongHelper(id: BuiltinId): boolean {
  return deservesHelper(id) && !ALWAYS_INLINED.has(id);
}

/** The helper gives its one pointer, or null after recording a panic. */
function callAsHelper(step: Step<BuiltinCall>, emit: (step: Step) => Value): Value {
  const { code, args, resultRepr } = step;
  const { builtin } = step.instr;
  const [result] = scalarsOf(step.resultType);
  const isUntested = modeOf(builtin, 0) === "update" && step.isUnshared(0) && !resultRepr.storage.unique;
  let name = `${builtin}.${resultRepr.id}${isUntested ? ".unshared" : ""}`;
  const params: Scalar[] = ["ptr"];
  const passed = [step.home(resultRepr).place];
  for (let index = 0; index < args.length; index++) {
    name += step.owns(index) ? `.own${step.argRepr(index).id}` : `.${step.argType(index).id}`;
    params.push(...scalarsOf(step.argType(index)));
    passed.push(...args[index]);
  }
  const made = callHelper(code, name, passed, {
    params,
    result,
    attributes: ALWAYS_INLINED.has(builtin) ? "alwaysinline" : "inlinehint",
    body: (inner, [place, ...operands]) => emit(stepInHelper(step, inner, place, operands))[0],
  });
  if (BUILTINS[builtin].panics) step.passOnPanicIf(code.value(`icmp eq ptr ${made}, null`));
  return result ? [made] : [];
}

function stepInHelper(outer: Step, code: Code, place: string, operands: string[]): Step {
  const step: Step = {
    code,
    instr: outer.instr,
    args: outer.args.map((value) => operands.splice(0, value.length)),
    name: "",
    resultType: outer.resultType,
    resultRepr: outer.resultRepr,
    argType: (index) => outer.argType(index),
    argLiteral: (index) => outer.argLiteral(index),
    argRepr: (index) => outer.argRepr(index),
    owns: (index) => outer.owns(index),
    isUnshared: (index) => outer.isUnshared(index),
    home: ({ storage }) => ({ storage, place }),
    passOnPanicIf: (condition) => code.when(condition, () => code.end("ret ptr null"), true),
    panicIf(condition, message): void {
      const giveUp = (): void => {
        abandon(step, message);
        code.end("ret ptr null");
      };
      code.when(condition, giveUp, true);
    },
  };
  return step;
}
