/**
 * Folding: removes the work that matters to counting and that LLVM could only remove after the counts were placed.
 * No panic is lost, and with `context.checked` no report of a front end's bug either.
 *
 * A round propagates what is known, removes dead code, and then threads jumps or splits parameters. Each round is
 * linear and their number is capped, so a long chain in which each step waits for the last is folded only in part.
 */
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { forEachBody } from "../../ir/edit.js";
import type { Func, Module } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { removeUnreachedFunctions } from "../shared/calls/functions.js";
import { dropSafeInvokes } from "../shared/calls/unwinding.js";
import { removeDeadCode } from "../shared/dead-code.js";
import { sinkToUses } from "../shared/sink.js";
import { foldInvariantParams, passesValuesBack } from "./invariant-params.js";
import { threadJumps } from "./jump-threading.js";
import { Propagation } from "./propagate.js";
import { splitParams } from "./split-params.js";

const MAX_ROUNDS = 8;

export function foldModule(module: Module, context: PassContext): void {
  dropSafeInvokes(module);
  forEachBody(module, (fn) => {
    if (!fn.managed) foldFunction(fn, context);
  });
  removeUnreachedFunctions(module);
}

/**
 * The outline that each function had when a fold found nothing to do in it. Whatever brings new work adds vars or
 * changes the size; if it did neither, the work would only be left undone.
 */
const settled = new WeakMap<Func, string>();

function outlineOf(fn: Func): string {
  let instrs = 0;
  for (const block of fn.blocks) instrs += block.instrs.length;
  return `${fn.vars.length} ${fn.blocks.length} ${instrs}`;
}

/** Blocks must be ordered. */
export function foldFunction(fn: Func, context: PassContext): void {
  if (settled.has(fn) && settled.get(fn) === outlineOf(fn)) return;
  if (foldRounds(fn, context)) settled.set(fn, outlineOf(fn));
}

/** Says whether another fold is certain to change nothing. */
function foldRounds(fn: Func, context: PassContext): boolean {
  const counted = (figure: string, amount: number): number => {
    if (amount > 0) context.count(fn, figure, amount);
    return amount;
  };
  counted("block_parameters_folded", foldInvariantParams(fn));
  for (let round = 1; ; round++) {
    const varCount = fn.vars.length;
    const propagation = new Propagation(fn, context.checked);
    propagation.run();
    const { unproven, bypassed } = propagation.values;
    counted("instructions_folded", propagation.instrsFolded);
    const reshaped =
      counted("branches_folded", propagation.branchesFolded) +
      counted("block_parameters_folded", propagation.paramsFolded);
    const removed = counted(
      "dead_values_removed",
      removeDeadCode(fn, context.checked ? (instr) => unproven.has(instr) : undefined),
    );
    if (bypassed.size > 0) sinkToUses(fn, bypassed);
    if (reshaped + removed + propagation.instrsFolded > 0) tidyBlocks(fn);
    if (round === MAX_ROUNDS) return false;
    if (counted("jumps_threaded", threadJumps(fn)) > 0) tidyBlocks(fn);
    else if (counted("block_parameters_split", splitParams(fn)) + reshaped === 0) {
      const isIdle = removed + propagation.instrsFolded === 0 && fn.vars.length === varCount;
      return isIdle && (round === 1 || !passesValuesBack(fn));
    }
  }
}
