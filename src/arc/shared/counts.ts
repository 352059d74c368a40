/** Makes counting instructions, and puts them on edges. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, jumpTo } from "../../ir/edit.js";
import { type Dec, type Func, type Inc, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { strategyOf } from "../../ir/types/type-facts.js";

export function increment(fn: Func, variable: Var, loc: Loc, count = 1): Inc {
  return newInstr({
    op: "inc",
    dest: NO_VAR,
    args: [variable],
    loc,
    strategy: strategyOf(fn.vars[variable].type),
    count,
  });
}

export function decrement(fn: Func, variable: Var, loc: Loc): Dec {
  return newInstr({ op: "dec", dest: NO_VAR, args: [variable], loc, strategy: strategyOf(fn.vars[variable].type) });
}

export function dropSpentIncrements(fn: Func): void {
  for (const block of fn.blocks) block.instrs = block.instrs.filter((instr) => instr.op !== "inc" || instr.count > 0);
}

/** Runs `instrs` on one edge of a terminator that is not a `Jump`. The blocks are left out of order. */
export function putOnEdge(fn: Func, terminator: Terminator, edge: number, instrs: Instr[]): void {
  const target = terminator.targets[edge];
  terminator.targets[edge] = addBlock(fn, fn.blocks[target].label, jumpTo(target, [], terminator.loc));
  fn.blocks[terminator.targets[edge]].instrs = instrs;
}
