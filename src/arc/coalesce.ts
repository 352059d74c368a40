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
import type { PassContext } from "../ir/passes/pass-context.js";
import { Barriers, consumedBy } from "./shared/barriers.js";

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
      const candidates = candidatesIn(block);
      if (!candidates) continue;
      barriers ??= new Barriers(module, fn);
      coalesceBlock(block, candidates, barriers, tally);
    }
    context.count(fn, "coalesce_increments_merged", tally.merged);
    context.count(fn, "coalesce_pairs_cancelled", tally.cancelled);
  });
}

/** The values that a block increments, and counts at least once more. */
function candidatesIn({ instrs }: Block): Set<Var> | undefined {
  if (!instrs.some((instr) => instr.op === "inc")) return undefined;
  const firstCounts = new Map<Var, Instr["op"]>();
  const candidates = new Set<Var>();
  for (const { op, args } of instrs) {
    if (op !== "inc" && op !== "dec") continue;
    const first = firstCounts.get(args[0]);
    if (!first) firstCounts.set(args[0], op);
    else if (first === "inc" || op === "inc") candidates.add(args[0]);
  }
  return candidates.size > 0 ? candidates : undefined;
}

function coalesceBlock(block: Block, candidates: ReadonlySet<Var>, barriers: Barriers, tally: Tally): void {
  /** For each value, one increment or a run of releases. */
  const open = new Map<Var, (Inc | Dec)[]>();
  const removed = new Set<Instr>();
  const takeOne = (count: Inc | Dec): void => {
    if (count.op === "dec" || --count.count === 0) removed.add(count);
  };
  for (const instr of block.instrs) {
    if ((instr.op !== "inc" && instr.op !== "dec") || !candidates.has(instr.args[0])) {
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
