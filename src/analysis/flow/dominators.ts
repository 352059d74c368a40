import { type IdArray, idArray } from "../../ir/ids.js";
import { type BlockId, ENTRY, NO_BLOCK } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { type ControlFlow, predecessorsOf } from "./cfg.js";

/** The dominator tree of a function whose blocks are ordered (Cooper, Harvey and Kennedy's iteration). */
export class Dominators {
  /** The entry is its own. */
  readonly immediate: IdArray<BlockId>;
  /** A block's subtree is the range `first[block]` up to `first[block] + size[block]` of a preorder walk. */
  private readonly first: Int32Array;
  private readonly size: Int32Array;

  constructor(fn: ControlFlow, predecessors: readonly BlockId[][] = predecessorsOf(fn)) {
    const count = fn.blocks.length;
    this.immediate = immediateDominators(predecessors);
    this.size = intTable(count, 1);
    for (let block = count - 1; block > 0; block--) this.size[this.immediate[block]] += this.size[block];
    this.first = intTable(count);
    const nextFree = intTable(count, 1);
    for (let block = 1; block < count; block++) {
      const parent = this.immediate[block];
      this.first[block] = this.first[parent] + nextFree[parent];
      nextFree[parent] += this.size[block];
    }
  }

  /** A block dominates itself. */
  dominates(above: BlockId, below: BlockId): boolean {
    const offset = this.first[below] - this.first[above];
    return offset >= 0 && offset < this.size[above];
  }

  /** The blocks with each subtree contiguous, so that a stack of scopes can follow the tree. */
  preorder(): IdArray<BlockId> {
    const order = idArray(this.first.length, ENTRY);
    for (let block = ENTRY; block < this.first.length; block++) order[this.first[block]] = block;
    return order;
  }
}

/** Node 0 is the entry, and every other node comes after one of its predecessors. */
export function immediateDominators(predecessors: readonly BlockId[][]): IdArray<BlockId> {
  const immediate = idArray(predecessors.length, NO_BLOCK);
  immediate[ENTRY] = ENTRY;
  // When a long chain of blocks all exit to one block, each step up the tree must be taken only once for it.
  const climbedIn = intTable(predecessors.length);
  for (let changed = true, search = 1; changed; ) {
    changed = false;
    for (let block = 1; block < predecessors.length; block++, search++) {
      let common = NO_BLOCK;
      for (let i = predecessors[block].length - 1; i >= 0; i--) {
        let other = predecessors[block][i];
        if (immediate[other] < 0) continue;
        if (common < 0) common = other;
        while (common !== other && climbedIn[other] !== search) {
          climbedIn[Math.max(common, other)] = search;
          if (common > other) common = immediate[common];
          else other = immediate[other];
        }
      }
      if (immediate[block] === common) continue;
      immediate[block] = common;
      changed = true;
    }
  }
  return immediate;
}
