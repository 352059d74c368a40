/** The table of passes, and the one driver that gives each of them timing, switches, checks and crash context. */

import { inferBorrows } from "./arc/borrow/borrow.js";
import { coalesceCounts } from "./arc/coalesce.js";
import { markReleasesAtExit } from "./arc/exit.js";
import { insertCounts } from "./arc/insert/insert.js";
import { removeKnownSafePairs } from "./arc/knownsafe/knownsafe.js";
import { inlineCounted } from "./arc/lateinline.js";
import { reuseMemory } from "./arc/reuse.js";
import { canonicalizeManaged } from "./arc/settle/settle.js";
import type { TargetName } from "./ir/c/targets.js";
import { asInternalError, InputError } from "./ir/diagnostics/diagnostics.js";
import type { Module } from "./ir/ir.js";
import type { Decisions } from "./ir/passes/decisions.js";
import type { PassContext } from "./ir/passes/pass-context.js";
import { countRcOperations, type Stats, StatsRecorder } from "./ir/passes/stats.js";
import { emitModule } from "./llvm/emit.js";
import { type BrokenGuaranteeHandler, enforceGuarantees } from "./repr/guarantees/guarantees.js";
import type { ReprPlan } from "./repr/plan.js";
import { planRepresentation } from "./repr/planner.js";
import { hoistBoundsChecks } from "./simplify/bounds.js";
import { simplifyCells } from "./simplify/cells/cells.js";
import { dropMadeChecks } from "./simplify/checks/checks.js";
import { extractElements } from "./simplify/extract/extract.js";
import { foldModule } from "./simplify/fold/fold.js";
import { fuseIterators } from "./simplify/fuse/fuse.js";
import { hoistProjections } from "./simplify/hoist/hoist.js";
import { inlineCalls } from "./simplify/inline/inline.js";
import { lowerModule } from "./simplify/lower/lower.js";
import { carryRows } from "./simplify/rows.js";
import { specializeClosures } from "./simplify/specialize.js";
import { markTailCalls } from "./simplify/tailcalls/tailcalls.js";
import { loopUnderConstructors } from "./simplify/trmc.js";
import { unboxNumbers } from "./simplify/unbox.js";
import { verifyOwnership, verifyWritten } from "./verify/ownership/ownership.js";
import { verifyPlan } from "./verify/plan/plan.js";
import { verifyStructure } from "./verify/structure/structure.js";

interface Pass {
  readonly name: string;
  readonly run: (module: Module, context: PassContext) => void;
  /** Needed for correctness, so it runs at `-O0` and cannot be disabled. */
  readonly required?: boolean;
  /** Another switch that also turns it off. */
  readonly partOf?: string;
  /** What `oric opt` must run before it. */
  readonly needs: readonly string[];
}

function canonicalizeAndVerify(module: Module): void {
  canonicalizeManaged(module);
  verifyWritten(module);
}

const CANONICAL = ["settle"];
const LOWERED = [...CANONICAL, "lower"];
const READY_TO_COUNT = [...LOWERED, "tailcalls"];

const PASSES: readonly Pass[] = [
  { name: "settle", run: canonicalizeAndVerify, required: true, needs: [] },
  { name: "lower", run: lowerModule, required: true, needs: CANONICAL },
  { name: "fuse", run: fuseIterators, needs: LOWERED },
  { name: "specialize", run: specializeClosures, needs: LOWERED },
  { name: "inline", run: inlineCalls, needs: LOWERED },
  { name: "fold", run: foldModule, needs: LOWERED },
  { name: "cells", run: simplifyCells, needs: LOWERED },
  { name: "hoist", run: hoistProjections, needs: LOWERED },
  { name: "rows", run: carryRows, needs: LOWERED },
  { name: "extract", run: extractElements, needs: LOWERED },
  { name: "trmc", run: loopUnderConstructors, needs: LOWERED },
  { name: "bounds", run: hoistBoundsChecks, needs: LOWERED },
  { name: "unbox", run: unboxNumbers, needs: LOWERED },
  { name: "tailcalls", run: markTailCalls, required: true, needs: LOWERED },
  { name: "checks", run: dropMadeChecks, needs: LOWERED },
  { name: "borrow", run: inferBorrows, needs: READY_TO_COUNT },
  { name: "insert", run: insertCounts, required: true, needs: READY_TO_COUNT },
  { name: "reuse", run: reuseMemory, needs: CANONICAL },
  { name: "lateinline", run: inlineCounted, partOf: "inline", needs: CANONICAL },
  { name: "knownsafe", run: removeKnownSafePairs, needs: CANONICAL },
  { name: "coalesce", run: coalesceCounts, needs: CANONICAL },
  { name: "exit", run: markReleasesAtExit, needs: CANONICAL },
  { name: "verify", run: verifyOwnership, required: true, needs: [...READY_TO_COUNT, "insert"] },
];

/** Parts of the representation plan. They leave the ARC IR as it is. */
const PLAN_SWITCHES = ["stack", "bump", "static", "narrow", "nonatomic", "speculate"];

/** The names for `--passes` and `--dump-after`. */
export const PASS_NAMES: readonly string[] = PASSES.map((pass) => pass.name);
/** The names for `--disable`. */
export const SWITCH_NAMES: readonly string[] = [
  ...PASSES.filter((pass) => !pass.required).map((pass) => pass.name),
  ...PLAN_SWITCHES,
];

export interface CompileOptions {
  /** False is `-O0`. */
  readonly optimize?: boolean;
  readonly disable?: readonly string[];
  /** The program will be linked with the checking runtime. `sanitize` implies it. */
  readonly debug?: boolean;
  readonly sanitize?: "address" | "thread";
  /** The processor to compile for, if not this machine's. */
  readonly target?: TargetName;
  /** Emit DWARF. */
  readonly debugInfo?: boolean;
  readonly verifyEach?: boolean;
  /** For tests: small functions get the treatment of huge ones. */
  readonly tinyLimits?: boolean;
  /** Called before each step, `plan` and `emit` included. */
  readonly beforePass?: (name: string) => void;
  /** Called after each pass in the table, also one that is switched off. */
  readonly afterPass?: (name: string, module: Module) => void;
  /** Drops each guarantee that does not hold and reports it here, in place of refusing the program. */
  readonly onBrokenGuarantee?: BrokenGuaranteeHandler;
  readonly afterPlan?: (plan: ReprPlan) => void;
}

export interface Compilation {
  readonly llvm: string;
  readonly decisions: Decisions;
  readonly stats: Stats;
}

class Driver implements PassContext {
  readonly checked: boolean;
  readonly tinyLimits: boolean;
  readonly decisions: Decisions = { allocations: [], updates: [], parameters: [] };
  readonly recorder = new StatsRecorder();
  readonly count = this.recorder.count.bind(this.recorder);
  readonly disabled: ReadonlySet<string>;

  constructor(
    private readonly module: Module,
    private readonly options: CompileOptions,
  ) {
    this.checked = options.debug === true || options.sanitize !== undefined;
    this.tinyLimits = options.tinyLimits === true;
    this.disabled = new Set(options.optimize === false ? SWITCH_NAMES : options.disable);
  }

  enabled(name: string): boolean {
    return !this.disabled.has(name);
  }

  runPass(pass: Pass): void {
    if (this.enabled(pass.name) && this.enabled(pass.partOf ?? pass.name)) {
      this.step(pass.name, pass.required ? undefined : pass.name, () => {
        pass.run(this.module, this);
        if (this.options.verifyEach) verifyStructure(this.module);
      });
    }
    if (pass.name === "insert") countRcOperations(this.module, this, "rc_ops_before");
    this.options.afterPass?.(pass.name, this.module);
  }

  /** `avoidedBy` is what to disable should the step crash. */
  step<T>(name: string, avoidedBy: string | undefined, work: () => T): T {
    this.options.beforePass?.(name);
    try {
      return this.recorder.timed(name, work);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const internal = asInternalError(error);
      internal.pass = name;
      internal.disable = avoidedBy;
      throw internal;
    }
  }

  /** The switches from `names` that are still on: a fault found late may come from any of them. */
  suspects(names: readonly string[]): string | undefined {
    return names.filter((name) => this.enabled(name)).join(",") || undefined;
  }
}

/** Runs the whole pipeline. `module` is left as the optimized, counted ARC IR. */
export function compileModule(module: Module, options: CompileOptions = {}): Compilation {
  const driver = new Driver(module, options);
  if (options.debugInfo) for (const fn of module.functions.values()) fn.tracksInlining = true;
  for (const pass of PASSES) driver.runPass(pass);
  countRcOperations(module, driver, "rc_ops_after");
  const plan = driver.step("plan", driver.suspects(PLAN_SWITCHES), () => planRepresentation(module, driver));
  if (options.verifyEach)
    driver.step("verify-plan", driver.suspects(SWITCH_NAMES), () => verifyPlan(module, plan, driver.enabled("narrow")));
  // A guarantee is about the optimized program, and must not stand in the way of `-O0` or a hunt with `--disable`.
  const guaranteesHold = driver.disabled.size === 0;
  if (guaranteesHold) enforceGuarantees(module, plan, options.onBrokenGuarantee);
  options.afterPlan?.(plan);
  const emitOptions = {
    checked: driver.checked,
    guaranteesHold,
    sanitize: options.sanitize,
    target: options.target,
    tinyLimits: driver.tinyLimits,
    debugInfo: options.debugInfo === true,
  };
  const llvm = driver.step("emit", driver.suspects(SWITCH_NAMES), () => emitModule(module, plan, emitOptions));
  return { llvm, decisions: driver.decisions, stats: driver.recorder.stats };
}

/** Runs the named passes on `module` in the order given, each after the required passes that it builds on. */
export function runPasses(module: Module, names: readonly string[], options: CompileOptions = {}): Stats {
  const driver = new Driver(module, options);
  const done = new Set<string>();
  const run = (name: string): void => {
    const pass = PASSES.find((candidate) => candidate.name === name);
    if (!pass) throw new RangeError(`there is no pass called '${name}'`);
    for (const needed of pass.needs) if (!done.has(needed)) run(needed);
    driver.runPass(pass);
    done.add(name);
  };
  for (const name of names) run(name);
  return driver.recorder.stats;
}

/** What `oric check` adds to reading a program: the counts in its `#managed` functions must balance. */
export function checkModule(module: Module): void {
  runPasses(module, CANONICAL);
}
