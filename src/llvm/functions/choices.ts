import { mayPanic } from "../../ir/effects.js";
import type { Block, Branch, Func } from "../../ir/ir.js";

const MAX_ARM = 2;

/**
 * Whether a branch only chooses between values. LLVM makes a conditional move of it, and on x86 then turns that back into
 * a branch if it waits for a load. That is a bad bet in a heap, a sort or a binary search, whose data decide at random.
 */
export function isChoice(fn: Func, { targets }: Branch): boolean {
  const [first, second] = targets.map((target) => fn.blocks[target]);
  const onlyComputes = ({ instrs, terminator }: Block): boolean =>
    terminator.op === "jump" &&
    terminator.args.length > 0 &&
    instrs.length <= MAX_ARM &&
    instrs.every((instr) => (instr.op === "binary" || instr.op === "unary") && !mayPanic(fn, instr));
  return onlyComputes(first) && onlyComputes(second) && first.terminator.targets[0] === second.terminator.targets[0];
}
