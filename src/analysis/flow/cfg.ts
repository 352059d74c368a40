import { addBlock, jumpTo } from "../../ir/edit.js";
import { type IdTable, idArray, idTable } from "../../ir/ids.js";
import { type BlockId, ENTRY, type Func, NO_BLOCK } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";

/** All that these analyses need of a function, which the checker has before the function is typed. */
export interface ControlFlow {
  readonly blocks: readonly { readonly terminator: { readonly targets: readonly BlockId[] } }[];
}

/** The predecessors of each block, once per edge and in increasing order. */
export function predecessorsOf(fn: ControlFlow): IdTable<BlockId, BlockId[]> {
  const { blocks } = fn;
  const predecessors = idTable<BlockId, BlockId[]>(new Array(blocks.length));
  for (let id = ENTRY; id < blocks.length; id++) {
    for (const target of blocks[id].terminator.targets) {
      // Pushing onto an empty array makes room for 17, and most blocks have one predecessor.
      if (predecessors[target] === undefined) predecessors[target] = [id];
      else predecessors[target].push(id);
    }
  }
  for (let id = ENTRY; id < blocks.length; id++) predecessors[id] ??= [];
  return predecessors;
}

/** The reachable blocks, each before its successors except along back edges, by their ids in that order. */
export function reversePostorder(fn: ControlFlow): IdTable<BlockId, BlockId> {
  const edgesLeft = intTable(fn.blocks.length, -1);
  const order: BlockId[] = [];
  const path = [ENTRY];
  edgesLeft[0] = fn.blocks[0].terminator.targets.length;
  while (path.length > 0) {
    const block = path[path.length - 1];
    if (edgesLeft[block] === 0) {
      order.push(block);
      path.pop();
      continue;
    }
    // Last edge first, so that the first target comes first in the result.
    const target = fn.blocks[block].terminator.targets[--edgesLeft[block]];
    if (edgesLeft[target] >= 0) continue;
    edgesLeft[target] = fn.blocks[target].terminator.targets.length;
    path.push(target);
  }
  return idTable(order.reverse());
}

/** Drops the unreachable blocks and renumbers the rest in reverse postorder, which the other analyses rely on. */
export function orderBlocks(fn: Func): void {
  if (fn.blocks.length === 1) return;
  const order = reversePostorder(fn);
  if (order.length === fn.blocks.length && order.every((id, index) => id === index)) return;
  const renumbered = idArray(fn.blocks.length, NO_BLOCK);
  order.forEach((id, index) => {
    renumbered[id] = index;
  });
  fn.blocks = order.map((id) => fn.blocks[id]);
  for (const { terminator } of fn.blocks) {
    if (terminator.targets.length > 0) terminator.targets = terminator.targets.map((id) => renumbered[id]);
  }
}

/** Gives every edge that is not a `Jump` a target of its own, so that code can be put on it. Leaves blocks ordered. */
export function splitEdges(fn: Func): void {
  const predecessors = predecessorsOf(fn);
  for (const { terminator } of fn.blocks.slice()) {
    if (terminator.op === "jump") continue;
    terminator.targets = terminator.targets.map((target) => {
      if (predecessors[target].length === 1 && target !== 0) return target;
      return addBlock(fn, `to_${fn.blocks[target].label}`, jumpTo(target, [], terminator.loc));
    });
  }
  orderBlocks(fn);
}
