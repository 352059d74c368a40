/**
 * Coalescing: within a block, the counts of one value that no barrier separates become their sum.
 *
 *     RcInc %s; RcInc %s; RcInc %t; RcDec %t    =>    RcInc %s x2
 *
 * Increments gather at the first of them. A release followed by an increment cancels too: the value was readable
 * in between, so the release freed nothing. Releases are not batched, since each may be the one that frees.
 */
import { forEachBody } from "../ir/edit.js";
import type { Block, Dec, Inc, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/pass-context.js";
import { Barriers, consumedBy } from "./barriers.js";

/** Past this the oldest value is left as it is, which bounds the work for each instruction. */
const MAX_OPEN_VALUES = 32;

interface Tally {
  merged: number;
  cancelled: number;
}

export function coalesceCounts(module: Module, context: PassContext): void {
  forEachBody(module, (fn) => {
    const tally = { merged: 0, cancelled: 0 };
    let barriers: Barriers | undefined;
    for (const block of fn.blocks) {
      if (!countsAValueTwice(block)) continue;
      barriers ??= new Barriers(module, fn);
      coalesceBlock(block, barriers, tally);
    }
    context.count(fn, "coalesce_increments_merged", tally.merged);
    context.count(fn, "coalesce_pairs_cancelled", tally.cancelled);
  });
}

function countsAValueTwice(block: Block): boolean {
  let seen: Set<Var> | undefined;
  for (const { op, args } of block.instrs) {
    if (op !== "inc" && op !== "dec") continue;
    if (seen?.has(args[0])) return true;
    seen = (seen ?? new Set<Var>()).add(args[0]);
  }
  return false;
}

function coalesceBlock(block: Block, barriers: Barriers, tally: Tally): void {
  /** For each value, one increment or a run of releases. */
  const open = new Map<Var, (Inc | Dec)[]>();
  const removed = new Set<Instr>();
  const takeOne = (count: Inc | Dec): void => {
    if (count.op === "dec" || --count.count === 0) removed.add(count);
  };
  for (const instr of block.instrs) {
    if (instr.op !== "inc" && instr.op !== "dec") {
      closeAt(instr, open, barriers);
      continue;
    }
    const [value] = instr.args;
    const earlier = open.get(value) ?? [];
    for (let last = earlier.at(-1); last && last.op !== instr.op && !removed.has(instr); last = earlier.at(-1)) {
      takeOne(last);
      takeOne(instr);
      if (removed.has(last)) earlier.pop();
      tally.cancelled++;
    }
    if (removed.has(instr)) continue;
    if (instr.op === "inc" && earlier[0]?.op === "inc") {
      earlier[0].count += instr.count;
      removed.add(instr);
      tally.merged++;
      continue;
    }
    if (instr.op === "dec") closeAt(instr, open, barriers);
    earlier.push(instr);
    open.set(value, earlier);
    if (open.size > MAX_OPEN_VALUES) open.delete([...open.keys()][0]);
  }
  block.instrs = block.instrs.filter((instr) => !removed.has(instr));
}

function closeAt(instr: Instr, open: Map<Var, unknown>, barriers: Barriers): void {
  if (open.size === 0) return;
  const consumed = consumedBy(instr);
  for (const value of open.keys()) {
    const isNeeded = consumed.some((given) => given === value || barriers.endangers(given, value));
    if (isNeeded || barriers.disturbs(instr, value)) open.delete(value);
  }
}
