import { type IdArray, idArray, identityOf, lastId } from "../../ir/ids.js";
import type { BlockId, Func } from "../../ir/ir.js";
import { predecessorsOf } from "./cfg.js";
import { Dominators } from "./dominators.js";

export const NO_LOOP = -1 as BlockId;

/** The natural loops of a function whose blocks are ordered. A loop is named by its header. */
export class Loops {
  /** Some cycle has more than one way in. Such cycles are not listed, so any block may repeat. */
  readonly irreducible: boolean = false;
  private readonly innermost: IdArray<BlockId>;
  private readonly enclosing: IdArray<BlockId>;

  constructor(fn: Func) {
    this.innermost = idArray(fn.blocks.length, NO_LOOP);
    this.enclosing = idArray(fn.blocks.length, NO_LOOP);
    if (fn.blocks.every((block, id) => block.terminator.targets.every((target) => target > id))) return;
    const predecessors = predecessorsOf(fn);
    const dominators = new Dominators(fn, predecessors);
    // Inner loops come later in the order, so they are collapsed into their header before the outer one is walked.
    const collapsed = identityOf(fn.blocks);
    for (let header = lastId(fn.blocks); header >= 0; header--) {
      const sources = predecessors[header];
      if (sources.length === 0 || sources[sources.length - 1] < header) continue;
      const retreating = sources.filter((source) => source >= header);
      const work = retreating.filter((source) => dominators.dominates(header, source));
      if (work.length < retreating.length) this.irreducible = true;
      if (work.length > 0) this.innermost[header] = header;
      for (let next = work.pop(); next !== undefined; next = work.pop()) {
        let block = next;
        while (collapsed[block] !== block) block = collapsed[block] = collapsed[collapsed[block]];
        if (block === header) continue;
        collapsed[block] = header;
        if (this.innermost[block] === block) this.enclosing[block] = header;
        else this.innermost[block] = header;
        for (const source of predecessors[block]) work.push(source);
      }
    }
  }

  /** The header of the innermost loop around a block, or `NO_LOOP`. */
  headerOf(block: BlockId): BlockId {
    return this.innermost[block];
  }

  /** The loop that directly encloses a loop, or `NO_LOOP`. */
  around(loop: BlockId): BlockId {
    return this.enclosing[loop];
  }

  /** The innermost loop that is or encloses both loops, or `NO_LOOP`. */
  common(left: BlockId, right: BlockId): BlockId {
    let [outer, inner] = left < right ? [left, right] : [right, left];
    while (outer !== NO_LOOP && outer !== inner) {
      inner = this.enclosing[inner];
      if (inner < outer) [outer, inner] = [inner, outer];
    }
    return outer;
  }

  /** Whether the block may run more than once in a call. */
  repeats(block: BlockId): boolean {
    return this.irreducible || this.innermost[block] !== NO_LOOP;
  }

  /** Whether `use`, which `definition` dominates, runs at most once each time that `definition` runs. */
  runsOncePer(use: BlockId, definition: BlockId): boolean {
    if (this.irreducible) return use === definition;
    const loop = this.innermost[use];
    return this.common(loop, this.innermost[definition]) === loop;
  }
}
