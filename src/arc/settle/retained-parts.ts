/** Gives a count of its own to each part of a value that is read across a `Set`, which ends the old value's life. */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Liveness } from "../../analysis/flow/liveness.js";
import { EMPTY, type VarSet } from "../../analysis/flow/var-set.js";
import { isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import { decrement, increment } from "../shared/counts.js";

/** Each part is incremented where it is defined and released where it dies. Edges must be split. */
export function retainParts(fn: Func, changed: ReadonlySet<Var>, isUpdate: (instr: Instr) => boolean): void {
  const retained = partsReadAcross(fn, changed, isUpdate);
  const liveness = new Liveness(fn, (variable) => retained.has(variable));
  const atEntries: Instr[][] = fn.blocks.map(() => []);
  fn.blocks.forEach((block, id) => {
    const { terminator } = block;
    const releases = (from: VarSet, to: VarSet, { loc }: Pick<Instr, "loc">): Instr[] =>
      liveness.difference(from, to).map((dead) => decrement(fn, dead, loc));
    let live = liveness.beforeTerminator(id);
    const isLast = terminator.op === "jump" || terminator.op === "return";
    const backwards = isLast ? releases(live, liveness.atExit(id), terminator) : [];
    if (!isLast) for (const to of terminator.targets) atEntries[to] = releases(live, liveness.atEntry(to), terminator);
    for (const instr of block.instrs.toReversed()) {
      const before = liveness.before(instr, live);
      for (const release of releases(before, live, instr)) backwards.push(release);
      if (liveness.has(live, instr.dest)) backwards.push(increment(fn, instr.dest, instr.loc));
      backwards.push(instr);
      live = before;
    }
    block.instrs = atEntries[id].concat(backwards.reverse());
  });
}

/** A changed value also gets a new var at each join. */
function partsReadAcross(fn: Func, changed: ReadonlySet<Var>, isUpdate: (instr: Instr) => boolean): Set<Var> {
  const parts = new Set<Var>();
  for (const instr of fn.blocks.flatMap((block) => block.instrs)) {
    const sources = instr.op === "select" ? instr.args : lendsResult(instr) ? instr.args.slice(0, 1) : [];
    const isPart = sources.some((source) => changed.has(source) || parts.has(source));
    if (isPart && isCounted(fn, instr.dest)) parts.add(instr.dest);
  }
  const liveness = new Liveness(fn, (variable) => parts.has(variable));
  const across = new Set<Var>();
  let noted = EMPTY;
  const note = (live: VarSet): void => {
    for (const part of liveness.difference(live, noted)) across.add(part);
    noted = live;
  };
  predecessorsOf(fn).forEach((sources, id) => {
    let live = liveness.beforeTerminator(id);
    for (const instr of fn.blocks[id].instrs.toReversed()) {
      if (isUpdate(instr)) note(live);
      live = liveness.before(instr, live);
    }
    if (sources.length > 1) note(live);
  });
  return across;
}
