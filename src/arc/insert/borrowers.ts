import { borrowersOf } from "../../analysis/references/unowned.js";
import { addLiteral, addVar } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import type { Func, Instr, Module, Ownership } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";

/**
 * A `#managed` function may lend an unowned value or a shell to a callee that turns out to own it. Neither can be
 * incremented under its own name, so it is passed under a second one: a `Select` between it and itself.
 */
export function aliasOwnedBorrowers(
  module: Module,
  fn: Func,
  expected: (instr: Instr) => readonly Ownership[] | undefined,
): void {
  const { unowned, shells } = borrowersOf(fn);
  if (unowned.size === 0) return;
  const aliasesFor = (call: Instr): Instr[] =>
    (expected(call) ?? []).flatMap((wanted, index): Instr[] => {
      const arg = call.args[index];
      if (wanted !== "own" || consumes(call, index) || (!unowned.has(arg) && !shells.has(arg))) return [];
      const dest = addVar(fn, fn.vars[arg].type, fn.vars[arg].name);
      const either = addLiteral(fn, module.types.bool, { kind: "integer", value: 1n });
      call.args[index] = dest;
      return [newInstr({ op: "select", dest, args: [either, arg, arg], loc: call.loc })];
    });
  for (const block of fn.blocks) {
    block.instrs = block.instrs.flatMap((instr) => [...aliasesFor(instr), instr]);
    if (block.terminator.op === "invoke") block.instrs.push(...aliasesFor(block.terminator.call));
  }
}
