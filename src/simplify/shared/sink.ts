/** Moves constructors down to their first use, so that their fields can be read until then without a count. */
import { Dominators } from "../../analysis/flow/dominators.js";
import { Loops } from "../../analysis/flow/loops.js";
import { operandsOf } from "../../ir/edit.js";
import type { BlockId, Func, Instr, Var } from "../../ir/ir.js";
import { Moves, type Place } from "./moves.js";

/** A constructor whose uses are further apart in the dominator tree stays where it is. */
const MAX_CLIMB = 64;

interface Candidate {
  readonly instr: Instr;
  readonly home: BlockId;
  place?: Place;
}

/** `movable` are results of instructions that have no effect. Nothing moves into a loop. Blocks must be ordered. */
export function sinkToUses(fn: Func, movable: ReadonlySet<Var>): void {
  if (!fn.blocks.some((block) => block.instrs.some((instr) => movable.has(instr.dest)))) return;
  const dominators = new Dominators(fn);
  const loops = new Loops(fn);
  const candidates = new Map<Var, Candidate>();
  const noteUse = (arg: Var, use: Place): void => {
    const candidate = candidates.get(arg);
    if (!candidate) return;
    let place = candidate.place ?? use;
    for (
      let steps = 0;
      !dominators.dominates(place.block, use.block) || !loops.runsOncePer(place.block, candidate.home);
      steps++
    ) {
      if (steps === MAX_CLIMB) {
        candidates.delete(arg);
        return;
      }
      place = { block: dominators.immediate[place.block] };
    }
    candidate.place = place;
  };
  fn.blocks.forEach(({ instrs, terminator }, block) => {
    for (const instr of instrs) {
      for (const arg of instr.args) noteUse(arg, { block, before: instr });
      if (movable.has(instr.dest)) candidates.set(instr.dest, { instr, home: block });
    }
    for (const arg of operandsOf(terminator)) noteUse(arg, { block });
  });
  const moves = new Moves(fn);
  for (const { instr, place } of candidates.values()) if (place) moves.move(instr, place);
  moves.apply();
}
