import { instrsOf } from "../../ir/edit.js";
import type { Func, Var } from "../../ir/ir.js";

/** The closures that are used for nothing but calls in the block that makes them, and so cannot outlive it. */
export function localClosuresOf(fn: Func): Set<Var> {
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
