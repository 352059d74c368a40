/**
 * Fusion: an iterator whose making is in sight dissolves into the loop that pulls from it.
 *
 * The pass knows no adapter. An iterator is a tree of constructors and closures, and a pull gives another such tree.
 * `explore.ts` finds what trees each var can hold, copying in the functions that make and step them, and `replace.ts`
 * passes their leaves in their place. Folding then threads each pull's test and drops the leaves that never change.
 *
 * Precision given up: an iterator is unknown once it has been in a collection or a boxed value, or has passed through a
 * function that is recursive, large or `#managed`. What is wrapped round an unknown iterator still dissolves.
 */
import { calleesOf, callGroupsOf } from "../../analysis/call-graph.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { sizeOf } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Module } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { copyFunction, growthBudget } from "../../ir/splice.js";
import { involvesIterator } from "../../ir/types/iterators.js";
import { foldFunction } from "../fold/fold.js";
import { mustStay, removeUnreachedFunctions } from "../shared/calls/functions.js";
import { dropSafeInvokes } from "../shared/calls/unwinding.js";
import { removeDeadCode } from "../shared/dead-code.js";
import { Exploration } from "./explore.js";
import { mergeHeaders } from "./merge-headers.js";
import { replaceByParts } from "./replace.js";
import { Makers } from "./shapes.js";
import { splitPhases } from "./split-phases.js";
import { dropUnmadeSources } from "./unmade-sources.js";

/** Sizes are in statements. Of the program's own functions, those up to this size are copied... */
const MAX_COPIED_SIZE = 400;
/** ...until they have added the program's size and this much more. */
const BASE_PROGRAM_BUDGET = 4000;
/** Most of what is copied from the library is never reached, so one function may take in this many times its size... */
const LIBRARY_FACTOR = 100;
/** ...and this much more. */
const BASE_LIBRARY_BUDGET = 8000;

function usesIterators(fn: Func): boolean {
  return !fn.managed && fn.vars.some(({ type }) => involvesIterator(type));
}

export function fuseIterators(module: Module, context: PassContext): void {
  if (![...module.functions.values()].some(usesIterators)) return;
  dropUnmadeSources(module);
  const fusion = new Fusion(module, context);
  // Callers come first, and every copy is of the function as it was written. What is no longer called is not visited.
  const fused = new Map<Func, Func>();
  reachable([...module.functions.values()].filter(mustStay), (fn) => {
    const result = usesIterators(fn) ? inFunction(fn.name, () => fusion.fused(fn)) : undefined;
    if (result) fused.set(fn, result);
    return calleesOf(module, result ?? fn);
  });
  for (const [fn, { vars, blocks }] of fused) Object.assign(fn, { vars, blocks });
  removeUnreachedFunctions(module);
  dropSafeInvokes(module);
}

class Fusion {
  private readonly makers = new Makers();
  private readonly recursive: ReadonlySet<Func>;
  private programBudget: number;

  constructor(
    private readonly module: Module,
    private readonly context: PassContext,
  ) {
    this.recursive = new Set(callGroupsOf(module).flatMap((group) => (group.recursive ? group.members : [])));
    this.programBudget = growthBudget(module, BASE_PROGRAM_BUDGET, 1);
  }

  /** A changed copy, or nothing if there is nothing to gain. */
  fused(original: Func): Func | undefined {
    const { module, context } = this;
    const fn = copyFunction(original);
    let libraryBudget = BASE_LIBRARY_BUDGET + LIBRARY_FACTOR * sizeOf(fn);
    const found = new Exploration(module, fn, this.makers, (callee, informed) => {
      if (!this.isWorthCopying(callee, informed)) return false;
      const size = sizeOf(callee);
      if (size > (callee.builtin ? libraryBudget : Math.min(this.programBudget, MAX_COPIED_SIZE))) return false;
      if (callee.builtin) libraryBudget -= size;
      else this.programBudget -= size;
      return true;
    });
    if (!found.fruitful) return undefined;
    replaceByParts(module, found);
    tidyBlocks(fn);
    removeDeadCode(fn, (instr) => instr.op === "project" && context.checked);
    tidyBlocks(fn);
    if (context.enabled("fold")) this.straighten(fn);
    context.count(original, "functions_fused", 1);
    return fn;
  }

  private straighten(fn: Func): void {
    const { context } = this;
    foldFunction(fn, context);
    const split = splitPhases(fn);
    if (split > 0) {
      context.count(fn, "loops_split", split);
      tidyBlocks(fn);
      foldFunction(fn, context);
    }
    if (mergeHeaders(fn) > 0) tidyBlocks(fn);
  }

  private isWorthCopying(callee: Func, informed: boolean): boolean {
    if (callee.linkage === "extern" || callee.managed || callee.guarantees.length > 0) return false;
    if (callee.builtin) return informed || !callee.builtin.shared;
    return !this.recursive.has(callee) && (informed || involvesIterator(callee.result));
  }
}
