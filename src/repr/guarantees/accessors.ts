/** An accessor only reads its arguments, and returns a part of one. A call of it is as good as a projection. */
import { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { BUILTINS } from "../../ir/builtins/builtins.js";
import { instrsOf, isCounted } from "../../ir/edit.js";
import { consumes, isCallLike, ownsResult } from "../../ir/effects.js";
import type { Func, Instr } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";

export function isAccessor(fn: Func): boolean {
  const onlyReads = (instr: Instr): boolean => {
    if (ownsResult(instr) && isCounted(fn, instr.dest)) return false;
    const mayKeep = instr.op === "builtin" ? BUILTINS[instr.builtin].retains : isCallLike(instr);
    return !instr.args.some((arg, index) => isCounted(fn, arg) && (mayKeep || consumes(instr, index)));
  };
  if (!holdsReference(fn.result) || !fn.blocks.every((block) => instrsOf(block).every(onlyReads))) return false;
  if (fn.vars.some(({ literal, type }) => literal?.kind === "text" && type === fn.result)) return false;
  const borrows = new BorrowTree(fn);
  return fn.blocks.every(({ terminator: { op, args } }) => op !== "return" || borrows.outlivesCall(args[0]));
}
