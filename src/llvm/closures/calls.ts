/** Calls through a closure. */

import { forEachInstr } from "../../ir/edit.js";
import type { IndirectCall } from "../../ir/ir.js";
import { scalarsOf } from "../../ir/types/layout.js";
import type { ClosureType, Type } from "../../ir/types/types.js";
import type { ClosureSite, Instance } from "../../repr/plan.js";
import { type Callee, emitTailCall } from "../functions/calls.js";
import type { Code, Value } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import type { Program } from "../module/program.js";
import { release } from "../values/counting.js";
import { entryCallee, entryFunction } from "./entries.js";
import { type CallKind, CLOSURE_WORDS, DESCRIPTOR_WORDS, descriptorMarker, kindOf, wordAt } from "./layout.js";

/** What an ordinary call through the closure calls. It only borrows the closure. */
export function closureCallee(code: Code, type: ClosureType, closure: string): Callee {
  return entryCallee(type, wordAt(code, closure, CLOSURE_WORDS.code, "code"));
}

/** The kinds of call that a program makes through closures of each type, which their descriptors must serve. */
export function callKindsOf(instances: readonly Instance[]): Map<Type, Set<CallKind>> {
  const kinds = new Map<Type, Set<CallKind>>();
  for (const { fn } of instances) {
    forEachInstr(fn, (instr) => {
      const kind = instr.op === "callIndirect" ? kindOf(instr) : undefined;
      if (!kind) return;
      const { type } = fn.vars[instr.args[0]];
      kinds.set(type, (kinds.get(type) ?? new Set<CallKind>()).add(kind));
    });
  }
  return kinds;
}

/**
 * `call` emits one call of the callee that it is given, and runs `after` once that has returned or panicked. A tail
 * call or a consuming one uses the closure's descriptor, if it has one.
 */
export function callClosure(
  program: Program,
  step: Step<IndirectCall>,
  call: (callee: Callee, after?: () => void) => Value,
): Value {
  const { code, args } = step;
  const [[closure]] = args;
  const type = step.argType(0) as ClosureType;
  const results = scalarsOf(type.result);
  const kind = kindOf(step.instr);
  const unknown = closureCallee(code, type, closure);
  const borrowing = (symbol: string): Value =>
    call({ ...unknown, symbol }, step.owns(0) ? () => release(code, step.argRepr(0), [closure]) : undefined);
  const byDescriptor = (wanted: CallKind): Value => {
    const isDescribed = code.value(
      `icmp eq ptr ${wordAt(code, closure, CLOSURE_WORDS.drop)}, ${descriptorMarker(code)}`,
    );
    const entry = (): string => wordAt(code, wordAt(code, closure, CLOSURE_WORDS.descriptor), DESCRIPTOR_WORDS[wanted]);
    const ordinary = (): Value => borrowing(unknown.symbol);
    if (wanted === "taken")
      return code.choose(isDescribed, results, () => call({ ...unknown, symbol: entry() }), ordinary);
    const convention = program.tailCalls.conventionFor(type.result);
    code.when(isDescribed, () => emitTailCall(code, entryCallee(type, entry(), convention), args));
    return ordinary();
  };
  const attempt = ([guess, ...others]: readonly ClosureSite[]): Value => {
    if (!guess) return kind ? byDescriptor(kind) : borrowing(unknown.symbol);
    // The ordinary code would keep the captures shared.
    if (step.owns(0) && guess.instr.givesCaptures) return attempt(others);
    const symbol = entryFunction(program, guess);
    return code.choose(
      code.value(`icmp eq ptr ${unknown.symbol}, ${symbol}`),
      results,
      () => borrowing(symbol),
      () => attempt(others),
    );
  };
  return attempt(program.plan.closureCalls.guesses(type));
}
