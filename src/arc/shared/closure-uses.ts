import { Liveness } from "../../analysis/flow/liveness.js";
import { forEachInstr, hasInstr, instrsOf } from "../../ir/edit.js";
import type { Func, IndirectCall, Var } from "../../ir/ir.js";

/** The closures that are used for nothing but calls in the block that makes them, and so cannot outlive it. */
export function localClosuresOf(fn: Func): Set<Var> {
  if (!hasInstr(fn, "closure")) return new Set();
  const homes = new Map<Var, number>();
  fn.blocks.forEach((block, id) => {
    for (const instr of instrsOf(block)) {
      for (let index = 0; homes.size > 0 && index < instr.args.length; index++) {
        const isCall = instr.op === "callIndirect" && index === 0 && !instr.tail;
        if (!isCall || homes.get(instr.args[index]) !== id) homes.delete(instr.args[index]);
      }
      if (instr.op === "closure") homes.set(instr.dest, id);
    }
    for (const arg of block.terminator.args) homes.delete(arg);
  });
  return new Set(homes.keys());
}

/** The calls through a closure that is not needed after them. */
export function lastClosureCallsOf(fn: Func): IndirectCall[] {
  if (!hasInstr(fn, "callIndirect")) return [];
  const called = new Set<Var>();
  forEachInstr(fn, ({ op, args }) => {
    if (op === "callIndirect") called.add(args[0]);
  });
  const liveness = new Liveness(fn, (variable) => called.has(variable));
  const calls: IndirectCall[] = [];
  fn.blocks.forEach((block, id) => {
    let live = liveness.withAll(liveness.atExit(id), block.terminator.args);
    for (const instr of instrsOf(block).toReversed()) {
      if (instr.op === "callIndirect" && !liveness.has(live, instr.args[0])) calls.push(instr);
      live = liveness.before(instr, live);
    }
  });
  return calls;
}
