/** How calls through closures are made: who owns each argument, and which targets are worth testing for. */
import { forEachInstr, sizeOf } from "../../ir/edit.js";
import type { Ownership } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import type { Type } from "../../ir/types/types.js";
import type { ClosureCalls, ClosureSite, Instance } from "../plan.js";

/** Each target that is tested for costs a comparison on every call that has another. */
const MAX_GUESSES = 2;
/** Only a body this small is cheaper than the call itself. */
const MAX_GUESSED_SIZE = 4;

export function planClosureCalls(instances: readonly Instance[], context: PassContext): ClosureCalls {
  const conventions = new Map<Type, readonly (Ownership | undefined)[] | undefined>();
  const guesses = new Map<Type, Map<Instance, ClosureSite>>();
  for (const instance of instances) {
    const { fn } = instance;
    forEachInstr(fn, (instr) => {
      if (instr.op === "callIndirect") conventions.set(fn.vars[instr.args[0]].type, instr.passing);
      if (instr.op !== "closure" || !context.enabled("speculate")) return;
      const target = instance.callees.get(instr);
      if (!target || target.callees.size > 0 || sizeOf(target.fn) > MAX_GUESSED_SIZE || callsClosure(target)) return;
      const { type } = fn.vars[instr.dest];
      const known = guesses.get(type) ?? new Map<Instance, ClosureSite>();
      if (known.size === MAX_GUESSES || known.has(target)) return;
      guesses.set(type, known.set(target, { instance, instr }));
      context.count(target.fn, "closures_speculated");
    });
  }
  return {
    passing: (type, index) => conventions.get(type)?.[index + 1] ?? "own",
    guesses: (type) => [...(guesses.get(type)?.values() ?? [])],
  };
}

function callsClosure({ fn }: Instance): boolean {
  return fn.blocks.some((block) => block.instrs.some((instr) => instr.op === "callIndirect"));
}
