/** Calls through a closure. */
import type { Ownership } from "../../ir/ir.js";
import { scalarsOf } from "../../ir/types/layout.js";
import type { ClosureType } from "../../ir/types/types.js";
import type { ClosureSite } from "../../repr/plan.js";
import { type Callee, emitTailCall } from "../functions/calls.js";
import type { Code, Value } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import type { Program } from "../module/program.js";
import { entryCallee, entryFunction } from "./entries.js";
import { CLOSURE_WORDS, DESCRIPTOR_WORDS, descriptorMarker, wordAt } from "./layout.js";

/** What an ordinary call through the closure calls. It only borrows the closure. */
export function closureCallee(code: Code, type: ClosureType, closure: string): Callee {
  return entryCallee(type, wordAt(code, closure, CLOSURE_WORDS.code, "code"));
}

/**
 * `call` emits one ordinary call of the callee that it is given. With `tail`, which says how the closure is passed, a
 * closure that has a descriptor is jumped to instead.
 */
export function callClosure(program: Program, step: Step, call: (callee: Callee) => Value, tail?: Ownership): Value {
  const { code } = step;
  const type = step.argType(0) as ClosureType;
  const unknown = closureCallee(code, type, step.args[0][0]);
  const attempt = ([guess, ...others]: readonly ClosureSite[]): Value => {
    if (!guess) {
      if (tail) jumpIfDescribed(program, step, tail);
      return call(unknown);
    }
    const symbol = entryFunction(program, guess);
    const isRight = code.value(`icmp eq ptr ${unknown.symbol}, ${symbol}`);
    return code.choose(
      isRight,
      scalarsOf(type.result),
      () => call({ ...unknown, symbol }),
      () => attempt(others),
    );
  };
  return attempt(program.plan.closureCalls.guesses(type));
}

function jumpIfDescribed(program: Program, step: Step, passing: Ownership): void {
  const { code, args } = step;
  const [[closure]] = args;
  const type = step.argType(0) as ClosureType;
  const drop = wordAt(code, closure, CLOSURE_WORDS.drop);
  code.when(code.value(`icmp eq ptr ${drop}, ${descriptorMarker(code)}`), () => {
    const symbol = wordAt(code, wordAt(code, closure, CLOSURE_WORDS.descriptor), DESCRIPTOR_WORDS[passing]);
    emitTailCall(code, entryCallee(type, symbol, program.tailCalls.conventionFor(type.result)), args);
  });
}
