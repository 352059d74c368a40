/** Clean-up of the control flow graph that moves no instruction past another, so it is valid with counts too. */

import { operandsOf, substitute } from "../../ir/edit.js";
import { type IdArray, identityOf } from "../../ir/ids.js";
import { type Block, CALLER, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { byteTable, intTable } from "../../ir/tables.js";
import { orderBlocks } from "./cfg.js";

/** Skipping a block copies its arguments to each predecessor, so it may add only this many. */
const MAX_ADDED_ARGUMENTS = 8;

/** Skips blocks that only jump on, merges each block into a sole predecessor that jumps to it, and orders the rest. */
export function tidyBlocks(fn: Func): void {
  if (fn.blocks.length === 1) return;
  orderBlocks(fn);
  mergeStraightLines(fn);
  if (skipForwarders(fn)) mergeStraightLines(fn);
}

/** How often each var is read, as an operand or as a lender. */
export function useCountsOf(fn: Func): Int32Array {
  const counts = intTable(fn.vars.length);
  for (const { instrs, terminator, lenders } of fn.blocks) {
    for (const { args } of instrs) for (const arg of args) counts[arg]++;
    for (const arg of operandsOf(terminator)) counts[arg]++;
    if (lenders) for (const lender of lenders) if (lender >= 0) counts[lender]++;
  }
  return counts;
}

function mergeStraightLines(fn: Func): void {
  const { blocks } = fn;
  const edgesInto = intTable(blocks.length);
  edgesInto[0] = 2;
  for (const { terminator } of blocks) for (const target of terminator.targets) edgesInto[target]++;
  // In this order an argument has been replaced before the parameter that it is passed to.
  let replaced: IdArray<Var> | undefined;
  let merged = false;
  blocks.forEach((block, id) => {
    if (edgesInto[id] === 0) return;
    while (block.terminator.op === "jump" && edgesInto[block.terminator.targets[0]] === 1) {
      const { args, targets } = block.terminator;
      const next = blocks[targets[0]];
      for (let index = 0; index < next.params.length; index++) {
        replaced ??= identityOf(fn.vars);
        replaced[next.params[index]] = replaced[args[index]];
      }
      for (const instr of next.instrs) block.instrs.push(instr);
      block.terminator = next.terminator;
      edgesInto[targets[0]] = 0;
      merged = true;
    }
  });
  if (merged) orderBlocks(fn);
  if (!replaced) return;
  substitute(fn, replaced);
  for (const block of fn.blocks) {
    block.lenders &&= block.lenders.map((lender) => (lender >= 0 && fn.vars[lender].literal ? CALLER : lender));
  }
}

/** The edges of an `Invoke` are left alone: its result and its landing need blocks of their own. */
function skipForwarders(fn: Func): boolean {
  const { blocks } = fn;
  let uses: Int32Array | undefined;
  const forwards = (block: Block): boolean => {
    const { instrs, params, terminator } = block;
    if (instrs.length > 0 || terminator.op !== "jump" || blocks[terminator.targets[0]] === block) return false;
    if (terminator.args.length > params.length + MAX_ADDED_ARGUMENTS) return false;
    if (params.length === 0) return true;
    if (borrows(block) || borrows(blocks[terminator.targets[0]])) return false;
    uses ??= useCountsOf(fn);
    const passed = new Map<Var, number>();
    for (const arg of terminator.args) passed.set(arg, (passed.get(arg) ?? 0) + 1);
    return params.every((param) => uses?.[param] === (passed.get(param) ?? 0));
  };
  const isForwarder = byteTable(blocks.length);
  let skipped = false;
  // Last block first, so that one step along a forward edge skips a whole chain.
  for (let id = blocks.length - 1; id >= 0; id--) {
    const { terminator } = blocks[id];
    for (let edge = 0; terminator.op !== "invoke" && edge < terminator.targets.length; edge++) {
      if (!isForwarder[terminator.targets[edge]]) continue;
      const { params, terminator: onward } = blocks[terminator.targets[edge]];
      if (terminator.op === "jump") {
        const given = new Map(params.map((param, index) => [param, terminator.args[index]]));
        if (uses) for (const arg of terminator.args) uses[arg]--;
        terminator.args = onward.args.map((arg) => given.get(arg) ?? arg);
        if (uses) for (const arg of terminator.args) uses[arg]++;
      } else if (onward.args.length > 0) continue;
      terminator.targets[edge] = onward.targets[0];
      skipped = true;
    }
    if (id > 0 && forwards(blocks[id])) isForwarder[id] = 1;
  }
  if (skipped) orderBlocks(fn);
  return skipped;
}

function borrows(block: Block): boolean {
  return block.lenders?.some((lender) => lender !== NO_VAR) === true;
}
