/** The code that runs on one way out of a branch alone, and the places where it leaves or meets other code. */
import type { Dominators } from "../../../analysis/flow/dominators.js";
import { sizeOfBlock } from "../../../ir/edit.js";
import { isTailCall } from "../../../ir/effects.js";
import type { Block, BlockId, Func } from "../../../ir/ir.js";

/** Releases are not put off past more statements than this. */
const MAX_SIZE = 200;

/** A block that is jumped to, or a way to leave the function. */
export type Destination = BlockId | "return" | "resume" | "unreachable";

export interface End {
  readonly from: Block;
  /** Which of its targets, if it has any. */
  readonly edge: number;
  readonly destination: Destination;
}

export interface Region {
  readonly blocks: readonly Block[];
  readonly ends: readonly End[];
}

/** For an edge to a block that others lead to as well. */
export function emptyRegion(from: Block, edge: number): Region {
  return { blocks: [], ends: [{ from, edge, destination: from.terminator.targets[edge] }] };
}

/** What `head` dominates, unless that is long or has a tail call, after which nothing can be released. */
export function regionBelow(fn: Func, head: BlockId, dominators: Dominators): Region | undefined {
  const members = new Set([head]);
  const ends: End[] = [];
  let size = 0;
  for (const id of members) {
    const from = fn.blocks[id];
    const { op, targets } = from.terminator;
    size += sizeOfBlock(from);
    if (size > MAX_SIZE || isTailCall(from.instrs.at(-1))) return undefined;
    if (op === "return" || op === "resume" || op === "unreachable") ends.push({ from, edge: 0, destination: op });
    for (const [edge, target] of targets.entries()) {
      if (dominators.dominates(head, target)) members.add(target);
      else ends.push({ from, edge, destination: target });
    }
  }
  return { blocks: Array.from(members, (id) => fn.blocks[id]), ends };
}
