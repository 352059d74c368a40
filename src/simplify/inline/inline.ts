/**
 * Inlining, callees first. Each function is folded before it is measured, and again after calls were copied into it.
 *
 * A copy is not searched for further calls, a function that calls itself is never copied, and code is copied through
 * a bounded number of levels, so recursion cannot unroll and the work is linear. Managed functions and those with a
 * guarantee stay as they are called. So does the callee of an `Invoke`, unless it cannot panic.
 */
import { callGroupsOf, referencesOf } from "../../analysis/call-graph.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { inFunction, present } from "../../ir/diagnostics/diagnostics.js";
import { functionNamed, sizeOf } from "../../ir/edit.js";
import type { Func, Module } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { growthBudget, spliceCalls } from "../../ir/splice.js";
import { foldFunction } from "../fold/fold.js";
import { mustStay, removeUnreachedFunctions } from "../shared/calls/functions.js";
import { loopSelfTailCalls } from "../shared/calls/self-loops.js";
import { dropSafeInvokes } from "../shared/calls/unwinding.js";
import { callKnownClosures, specializeClosures } from "../specialize.js";
import { inlineAccessors } from "./accessors.js";

/** Sizes are in statements. A callee this small is about the size of its call, and is always copied. */
const TINY = 6;
/** Copied to any number of callers, while the budgets last. */
const SMALL = 40;
/** Copied to its only call. */
const MODERATE = 300;
/** The same where the caller is recursive, since every level of the recursion pays for a larger frame. */
const MODERATE_IN_RECURSION = 120;
/** Copies of small callees may add twice a caller's own size and this much more... */
const BASE_CALLER_BUDGET = 120;
/** ...and in all, half the program's size and this much more. */
const BASE_PROGRAM_BUDGET = 2000;
/** How many levels of callers one statement is copied through, unless it stays tiny. */
const MAX_DEPTH = 6;
/** Copying may reveal a closure, whose call may then be copied, and so on. */
const MAX_ROUNDS = 3;

interface Summary {
  size: number;
  depth: number;
  /** Calls and closures of it, in functions that are still needed. */
  uses: number;
  references: readonly string[];
  callsItself: boolean;
}

export function inlineCalls(module: Module, context: PassContext): void {
  inlineAccessors(module, context);
  new Inliner(module, context).run();
  if (context.enabled("specialize") && specializeClosures(module, context)) new Inliner(module, context).run();
}

class Inliner {
  private readonly summaries = new Map<string, Summary>();
  private budget: number;

  constructor(
    private readonly module: Module,
    private readonly context: PassContext,
  ) {
    for (const fn of module.functions.values()) {
      this.summaries.set(fn.name, {
        size: 0,
        depth: 0,
        uses: mustStay(fn) ? 1 : 0,
        references: [],
        callsItself: false,
      });
    }
    for (const fn of module.functions.values()) this.measure(fn);
    this.budget = growthBudget(module, BASE_PROGRAM_BUDGET, 1 / 2);
  }

  run(): void {
    dropSafeInvokes(this.module);
    for (const { members, recursive } of callGroupsOf(this.module)) {
      const ordinary = members.filter((fn) => !fn.managed);
      for (const fn of ordinary) inFunction(fn.name, () => this.simplify(fn));
      for (const fn of ordinary) inFunction(fn.name, () => this.inlineInto(fn, recursive));
    }
    removeUnreachedFunctions(this.module, (fn) => this.summaryOf(fn.name).references);
  }

  private inlineInto(caller: Func, recursive: boolean): void {
    const own = this.summaryOf(caller.name);
    let allowance = BASE_CALLER_BUDGET + 2 * own.size;
    for (let round = 0; round < MAX_ROUNDS && own.uses > 0 && own.references.length > 0; round++) {
      const moved: Summary[] = [];
      const inlined = spliceCalls(caller, (call, invoked) => {
        const callee = functionNamed(this.module, call.callee);
        const summary = this.summaryOf(callee.name);
        if (invoked || callee === caller || !this.canCopy(callee)) return undefined;
        const isMoved = summary.uses === 1 && summary.size <= (recursive ? MODERATE_IN_RECURSION : MODERATE);
        if (summary.size > TINY) {
          if (summary.depth >= MAX_DEPTH) return undefined;
          if (!isMoved && summary.size > Math.min(SMALL, allowance, this.budget)) return undefined;
          allowance -= isMoved ? 0 : summary.size;
          this.budget -= isMoved ? 0 : summary.size;
          own.depth = Math.max(own.depth, summary.depth + 1);
        }
        moved.push(summary);
        return callee;
      });
      if (inlined === 0) return;
      this.context.count(caller, "calls_inlined", inlined);
      tidyBlocks(caller);
      const revealed = this.simplify(caller);
      for (const summary of moved) if (summary.uses === 0) this.setReferences(summary, []);
      if (!revealed) return;
    }
  }

  private canCopy(callee: Func): boolean {
    if (callee.linkage === "extern" || callee.managed || callee.inlining || callee.guarantees.length > 0) return false;
    return !this.summaryOf(callee.name).callsItself;
  }

  /** Says whether a call through a closure became direct. */
  private simplify(fn: Func): boolean {
    const { context } = this;
    if (context.enabled("fold")) foldFunction(fn, context);
    const revealed = context.enabled("specialize") && callKnownClosures(fn, context);
    if (this.measure(fn).callsItself && loopSelfTailCalls(fn) > 0) this.measure(fn);
    return revealed;
  }

  private measure(fn: Func): Summary {
    const summary = this.summaryOf(fn.name);
    this.setReferences(summary, referencesOf(fn));
    summary.size = sizeOf(fn);
    summary.callsItself = summary.references.includes(fn.name);
    return summary;
  }

  private setReferences(summary: Summary, references: readonly string[]): void {
    for (const name of summary.references) this.summaryOf(name).uses--;
    for (const name of references) this.summaryOf(name).uses++;
    summary.references = references;
  }

  private summaryOf(name: string): Summary {
    return present(this.summaries.get(name), "summary");
  }
}
