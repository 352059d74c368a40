/**
 * Inlines counted callees where that brings an increment and its release into one function, for KnownSafe:
 *
 *   - the caller increments an owned argument, and the callee releases it on some path;
 *   - the callee increments its result, which is part of a borrowed argument, and the caller releases it.
 *
 * A recursive function is never inlined, and takes in less, since its frame is paid for at every level.
 */

import { callGroupsOf } from "../analysis/call-graph.js";
import { tidyBlocks } from "../analysis/flow/tidy.js";
import { Panics } from "../analysis/panics.js";
import { BorrowTree } from "../analysis/references/borrow-tree.js";
import { inFunction } from "../ir/diagnostics/diagnostics.js";
import { forEachInstr, functionNamed, isCounted, sizeOf } from "../ir/edit.js";
import { consumes } from "../ir/effects.js";
import type { Call, Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { canSplice, growthBudget, spliceCalls } from "../ir/splice.js";
import { onlyReleases } from "./shared/barriers.js";
import { dropReplaced, mayReshape } from "./shared/reshaping.js";

const MAX_CALLEE_SIZE = 120;
/** What a caller may grow by, besides half of its own size. */
const GROWTH = 360;
const RECURSIVE_GROWTH = 120;
const PROGRAM_GROWTH = 1000;

/** What inlining a function would expose. */
interface Offer {
  readonly size: number;
  /** By parameter: it is owned, and only released on some path. */
  readonly releases: readonly boolean[];
  /** On some path the result is borrowed, and incremented only to be returned. */
  readonly retainsResult: boolean;
}

export function inlineCounted(module: Module, context: PassContext): void {
  const offers = new Map<Func, Offer>();
  const copied = new Set<Func>();
  let panics: Panics | undefined;
  let programBudget = growthBudget(module, PROGRAM_GROWTH, 1 / 4);
  for (const { members, recursive } of callGroupsOf(module)) {
    for (const caller of members.filter(mayReshape)) {
      inFunction(caller.name, () => {
        let budget = recursive ? RECURSIVE_GROWTH : GROWTH + sizeOf(caller) / 2;
        let counted: CountedValues | undefined;
        const inlined = spliceCalls(caller, (call, invoked) => {
          const callee = functionNamed(module, call.callee);
          const offer = offers.get(callee);
          if (!offer || offer.size > Math.min(budget, programBudget)) return undefined;
          // Nothing is copied before this has been reached.
          counted ??= countedValuesOf(caller);
          if (!exposesPair(call, offer, counted)) return undefined;
          if (invoked) panics ??= new Panics(module);
          if ((invoked && panics?.canLeave(callee)) || !canSplice(caller, callee, call)) return undefined;
          budget -= offer.size;
          programBudget -= offer.size;
          copied.add(callee);
          return callee;
        });
        if (inlined === 0) return;
        context.count(caller, "counted_calls_inlined", inlined);
        tidyBlocks(caller);
      });
    }
    const offer = recursive ? undefined : offerOf(members[0]);
    if (offer) offers.set(members[0], offer);
  }
  dropReplaced(module, copied);
}

interface CountedValues {
  readonly incremented: ReadonlySet<Var>;
  readonly released: ReadonlySet<Var>;
}

function countedValuesOf(fn: Func): CountedValues {
  const incremented = new Set<Var>();
  const released = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (instr.op === "inc") incremented.add(instr.args[0]);
    else if (onlyReleases(instr)) released.add(instr.args[0]);
  });
  return { incremented, released };
}

function exposesPair(call: Call, offer: Offer, { incremented, released }: CountedValues): boolean {
  if (offer.retainsResult && released.has(call.dest)) return true;
  return call.args.some((arg, index) => offer.releases[index] && incremented.has(arg));
}

function offerOf(fn: Func): Offer | undefined {
  const size = sizeOf(fn);
  if (size > MAX_CALLEE_SIZE || !mayReshape(fn)) return undefined;
  // A `Resume` releases only what its own function holds.
  if (fn.blocks.some((block) => block.terminator.op === "resume")) return undefined;
  // A capture without a count is allowed only of what the caller lends, which a copy's would no longer be.
  const borrowsCapture = (instr: Instr): boolean =>
    instr.op === "closure" && instr.args.some((arg, index) => isCounted(fn, arg) && !consumes(instr, index));
  if (fn.blocks.some((block) => block.instrs.some(borrowsCapture))) return undefined;
  const { incremented, released } = countedValuesOf(fn);
  const returned = fn.blocks.flatMap(({ terminator }) => (terminator.op === "return" ? terminator.args : []));
  const retained = returned.filter((result) => incremented.has(result));
  const borrows = retained.length > 0 ? new BorrowTree(fn) : undefined;
  return {
    size,
    releases: fn.params.map((param, index) => fn.ownership[index] === "own" && released.has(param)),
    retainsResult: retained.some((result) => borrows?.outlivesCall(result)),
  };
}
