/**
 * An ordinary function has nothing to lend in a tail call, since it cannot release anything afterwards. So a `#managed`
 * function that borrows, on a cycle of tail calls with one, loses its counts and has them derived afresh. So does one
 * that a closure leads to on such a cycle, since it shares its convention with all closures of that type, and one
 * that a `#managed` caller gives what it only borrows.
 */
import { addLiteral, functionNamed, isCounted, replaceUses } from "../../ir/edit.js";
import { consumes, isCallLike } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type Func, type Instr, type Module, NO_VAR, type Ownership, type Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { lowerFunction } from "../lower/lower.js";
import type { TailCycles } from "../shared/calls/tail-cycles.js";

/** Says whether there were any, in which case their blocks have changed. */
export function uncountBorrowers(module: Module, { calls, closures }: TailCycles): boolean {
  const borrows = (fn: Func): boolean =>
    fn.managed && fn.params.some((param, index) => fn.ownership[index] === "borrow" && isCounted(fn, param));
  const borrowersCalledBy = (fn: Func): Func[] =>
    (calls.get(fn) ?? [])
      .flatMap(({ call }) => (call.op === "call" ? functionNamed(module, call.callee) : []))
      .filter(borrows);
  const ordinary = [...calls.keys()].filter((fn) => !fn.managed);
  const targets = closures.map(({ callee }) => functionNamed(module, callee)).filter(borrows);
  const givenTooMuch = [...calls.values()].flat().flatMap(({ call }) => {
    const callee = call.op === "call" ? functionNamed(module, call.callee) : undefined;
    const isGiven = (wanted: Ownership, index: number): boolean => wanted === "borrow" && consumes(call, index);
    return callee && borrows(callee) && callee.ownership.some(isGiven) ? [callee] : [];
  });
  const borrowers = [...reachable([...ordinary, ...targets, ...givenTooMuch], borrowersCalledBy)].filter(
    (fn) => fn.managed,
  );
  for (const fn of borrowers) {
    uncount(fn);
    // A managed function may have forms that insertion does not know, such as a `Select` of references.
    lowerFunction(module, fn);
  }
  return borrowers.length > 0;
}

/** The `settle` pass has already rewritten `Set` and `SetTag`. */
function uncount(fn: Func): void {
  const standIns = new Map<Var, Var>();
  const rewrite = (instr: Instr): Instr[] => {
    const { dest, args, loc } = instr;
    if (isCallLike(instr)) instr.passing = undefined;
    if (instr.op === "reuse")
      return [newInstr({ op: "construct", dest, args: args.slice(1), loc, variant: instr.variant })];
    if (instr.op === "isShared") standIns.set(dest, addLiteral(fn, fn.vars[dest].type, { kind: "integer", value: 1n }));
    else if (instr.op !== "inc" && instr.op !== "dec" && instr.op !== "unpack") return [instr];
    else if (dest !== NO_VAR) standIns.set(dest, addLiteral(fn, fn.vars[dest].type, { kind: "hole" }));
    return [];
  };
  for (const block of fn.blocks) {
    block.instrs = block.instrs.flatMap(rewrite);
    block.lenders = undefined;
    if (block.terminator.op === "invoke") block.terminator.call.passing = undefined;
  }
  replaceUses(fn, (variable) => standIns.get(variable) ?? variable);
  fn.managed = false;
  if (fn.linkage === "internal") fn.ownership.fill("own");
}
