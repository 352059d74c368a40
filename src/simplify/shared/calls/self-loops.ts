/** Turning a function's calls of itself into jumps back to its start. */
import { tidyBlocks } from "../../../analysis/flow/tidy.js";
import { addBlock, jumpTo } from "../../../ir/edit.js";
import { addTo } from "../../../ir/ids.js";
import { type Block, type BlockId, ENTRY, type Func, type Var } from "../../../ir/ir.js";
import { tailCallsOf } from "./tail-position.js";

/** Moves the code of block 0, with the edges into it, to a new block, and leaves a jump there. Gives the new block. */
export function detachEntry(fn: Func): BlockId {
  const [entry] = fn.blocks;
  const start = addBlock(fn, "entry", jumpTo(ENTRY, [], fn.loc));
  [fn.blocks[0], fn.blocks[start]] = [fn.blocks[start], entry];
  for (const { terminator } of fn.blocks) terminator.targets = terminator.targets.map((id) => (id === 0 ? start : id));
  return start;
}

/** A block that ends by starting the function again. */
export interface Restart {
  readonly block: Block;
  readonly args: readonly Var[];
}

/** Makes the old entry a loop header with the parameters that change, and gives it. Blocks are left unordered. */
export function restartByJumping(fn: Func, restarts: readonly Restart[]): Block {
  const changing = [...fn.params.keys()].filter((index) =>
    restarts.some(({ args }) => args[index] !== fn.params[index]),
  );
  const start = detachEntry(fn);
  for (const index of changing) {
    fn.blocks[start].params.push(fn.params[index]);
    fn.params[index] = addTo(fn.vars, fn.vars[fn.params[index]]);
  }
  for (const { block, args } of [{ block: fn.blocks[0], args: fn.params }, ...restarts]) {
    block.terminator = jumpTo(
      start,
      changing.map((index) => args[index]),
      block.terminator.loc,
    );
  }
  return fn.blocks[start];
}

/** Says how many calls became jumps. */
export function loopSelfTailCalls(fn: Func): number {
  const endsInSelfCall = ({ instrs }: Block): boolean => {
    const last = instrs.at(-1);
    return last?.op === "call" && last.callee === fn.name;
  };
  if (!fn.blocks.some(endsInSelfCall)) return 0;
  const sites = tailCallsOf(fn).filter(({ call }) => call.op === "call" && call.callee === fn.name);
  if (sites.length === 0) return 0;
  for (const { block, call } of sites) {
    block.instrs.pop();
    block.terminator.loc = call.loc;
  }
  restartByJumping(
    fn,
    sites.map(({ block, call }) => ({ block, args: call.args })),
  );
  tidyBlocks(fn);
  return sites.length;
}
