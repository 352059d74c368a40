/**
 * KnownSafe: removes an `RcInc` and its `RcDec`s when another reference keeps the value alive all the while.
 *
 * In a hand-written function that other reference must be an outer bracket on the same value, which stays:
 *
 *     RcInc %s; RcInc %s; Apply @len(%s); RcDec %s; RcDec %s    =>    RcInc %s; Apply @len(%s); RcDec %s
 *
 * Among the compiler's own counts it may be any: an owned value, a live ancestor, or the caller's own. There an
 * increment that only some paths release also moves into the paths that need it, so that no path runs more counts.
 *
 * Four steps bring such pairs within reach: `lend/block-params.ts`, `delay-releases.ts`, `lend/calls.ts` and
 * `temporaries/`, which finds the releases that are part of a container's.
 *
 * Every point stays balanced, since a panic releases what is held there.
 */

import { withGuarantee } from "../../analysis/call-graph.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { handleHoldersOf } from "../../analysis/references/handle-holders.js";
import { hasUnowned } from "../../analysis/references/unowned.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { forEachBody, isCounted } from "../../ir/edit.js";
import type { Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { increment, putOnEdge } from "../shared/counts.js";
import { HeavyWork } from "../shared/heavy-work.js";
import { dropReplaced, mayReshape } from "../shared/reshaping.js";
import { type Place, type Span, spansOf } from "./dataflow.js";
import { delayReleases } from "./delay-releases.js";
import { lendParameters } from "./lend/block-params.js";
import { SharedCopies } from "./lend/calls.js";
import { lendToTemporaries } from "./temporaries/temporaries.js";

/** A cancelled `Unpack` leaves increments of its fields, which the next round may cancel in turn. */
const MAX_ROUNDS = 6;

const FIGURE = "knownsafe_pairs_eliminated";

export function removeKnownSafePairs(module: Module, context: PassContext): void {
  const heavyWork = new HeavyWork(module);
  const callers: Func[] = [];
  const holders = handleHoldersOf(module);
  const holdsHandle = (fn: Func): boolean => holders.size > 0 && fn.vars.some(({ type }) => holders.has(type));
  const improve = (fn: Func): number => {
    if (!fn.managed) return 0;
    if (fn.handCounted || hasUnowned(fn) || holdsHandle(fn)) return removePairs(module, fn);
    lendParameters(module, fn);
    return delayReleases(fn, heavyWork) + removePairs(module, fn);
  };
  forEachBody(module, (fn) => {
    context.count(fn, FIGURE, improve(fn));
    if (mayReshape(fn) && !holdsHandle(fn)) callers.push(fn);
  });
  // Copying a callee is a form of inlining, and is switched off with it.
  if (context.enabled("inline") && context.enabled("lateinline")) lendArguments(module, callers, heavyWork, context);
  // To the guarantees, a value that a temporary borrows would look shared for good.
  const guaranteed = withGuarantee(module, ["fbip", "nocopy"]);
  forEachBody(module, (fn) => {
    if (fn.managed && !fn.handCounted && !guaranteed.has(fn) && !holdsHandle(fn))
      context.count(fn, FIGURE, removeStoredPairs(module, fn, heavyWork));
  });
}

/** It comes last: the steps that move releases know nothing of shells. */
function removeStoredPairs(module: Module, fn: Func, heavyWork: HeavyWork): number {
  const pairs = lendToTemporaries(fn, heavyWork);
  return pairs === undefined ? 0 : pairs + removePairs(module, fn);
}

function lendArguments(module: Module, callers: Func[], heavyWork: HeavyWork, context: PassContext): void {
  const copies = new SharedCopies(module, (copy) => {
    lendParameters(module, copy);
    const pairs = removePairs(module, copy) || removeStoredPairs(module, copy, heavyWork);
    if (pairs === 0) return false;
    context.count(copy, FIGURE, pairs);
    callers.push(copy);
    return true;
  });
  for (const fn of callers) {
    const redirected = inFunction(fn.name, () => copies.lendArguments(fn));
    if (redirected > 0) context.count(fn, "knownsafe_calls_lent", redirected);
  }
  dropReplaced(module, copies.originals());
}

function removePairs(module: Module, fn: Func): number {
  let pairs = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const groups = spansOf(module, fn);
    if (groups.length === 0) break;
    const edits = new Edits(fn);
    for (const spans of groups) pairs += edits.remove(spans);
    if (!edits.apply()) break;
  }
  return pairs;
}

class Edits {
  private readonly cancelled = new Set<Instr>();
  /** The tokens of cancelled `Reset`s, which never held any memory. */
  private readonly emptyTokens = new Set<Var>();
  private readonly moved = new Map<Instr, Var[]>();
  private readonly movedToExits: { place: Exclude<Place, { before: Instr }>; value: Var }[] = [];

  constructor(private readonly fn: Func) {}

  /** Removes one reference if that pays, and gives the number of pairs that this is. */
  remove(spans: readonly Span[]): number {
    const increments = spans.flatMap((span) => span.increments);
    const releases = spans.flatMap((span) => span.releases);
    const needs = spans.flatMap((span) => span.needs);
    const mayMove = this.fn.handCounted ? 0 : increments.length + releases.length;
    if (releases.length === 0 || needs.length > mayMove || spans.some((span) => span.outermost)) return 0;
    const { value } = spans[0];
    for (const each of increments) each.count--;
    for (const each of releases) {
      this.cancelled.add(each);
      if (each.op === "unpack") this.emptyTokens.add(each.dest);
    }
    for (const place of needs) {
      if (!("before" in place)) this.movedToExits.push({ place, value });
      else if (!this.moved.get(place.before)?.push(value)) this.moved.set(place.before, [value]);
    }
    return Math.min(increments.length, releases.length);
  }

  /** Says whether new increments were left that are worth another round. */
  apply(): boolean {
    const { fn, cancelled } = this;
    if (cancelled.size === 0) return false;
    const blockCount = fn.blocks.length;
    for (const block of fn.blocks) {
      const instrs: Instr[] = [];
      for (const instr of block.instrs) {
        for (const value of this.moved.get(instr) ?? []) instrs.push(increment(fn, value, instr.loc));
        for (const remainder of this.remainsOf(instr)) instrs.push(remainder);
      }
      block.instrs = instrs;
      if (block.terminator.op === "invoke") this.remainsOf(block.terminator.call);
    }
    for (const { place, value } of this.movedToExits) {
      const { instrs, terminator } = fn.blocks[place.block];
      const moved = increment(fn, value, terminator.loc);
      if (place.edge === undefined) instrs.push(moved);
      else putOnEdge(fn, terminator, place.edge, [moved]);
    }
    if (!fn.handCounted || fn.blocks.length > blockCount) tidyBlocks(fn);
    return [...cancelled].some((instr) => instr.op === "unpack");
  }

  private remainsOf(instr: Instr): Instr[] {
    if (this.emptyTokens.has(instr.args[0])) {
      return instr.op === "reuse" ? [newInstr({ ...instr, op: "construct", args: instr.args.slice(1) })] : [];
    }
    if (!this.cancelled.has(instr)) return instr.op === "inc" && instr.count === 0 ? [] : [instr];
    if (instr.op === "builtin") {
      instr.passing = instr.passing?.with(0, "borrow");
      return [instr];
    }
    const kept = instr.args.slice(1).filter((field) => isCounted(this.fn, field));
    return kept.map((field) => increment(this.fn, field, instr.loc));
  }
}
