/**
 * Compiles the program top-down: a group gets one variant for each different choice of storage that its callers make
 * for the classes that its code depends on. A helper that only reads is thus shared by all of them.
 */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr, functionNamed, isRoot, sizeOf } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { Analysis, AnalysisScope, FunctionAnalysis, GroupAnalysis } from "../analyze.js";
import { FlowClass } from "../graph/flow-class.js";
import type { FunctionFlow, Site } from "../graph/function-flow.js";
import { isInline, targetsOf } from "../graph/slots.js";
import type { FramePlan, Instance, PlannedClasses, Repr, Storage } from "../plan.js";
import { because } from "../reasons/causes.js";
import { type ClassView, Reprs } from "./reprs.js";
import { storageKey, type Verdict } from "./verdict.js";

/** A group, with its callers' verdicts on the classes in its signature. */
class Variant implements ClassView, PlannedClasses {
  readonly instances = new Map<Func, PlannedInstance>();

  constructor(
    readonly group: GroupAnalysis,
    private readonly chosen: ReadonlyMap<FlowClass, Verdict>,
  ) {}

  get all(): Iterable<FlowClass> {
    return this.group.classes;
  }

  storageOf(flow: FlowClass): Storage | undefined {
    return flow.fixed || (flow.touched && !flow.inline) ? this.verdictOf(flow).storage : undefined;
  }

  verdictOf(flow: FlowClass): Verdict {
    return this.chosen.get(flow.current) ?? this.group.verdictOf(flow.current);
  }
}

export class PlannedInstance implements Instance {
  readonly fn: Func;
  readonly flow: FunctionFlow;
  readonly frame: FramePlan;
  readonly unshared: ReadonlySet<Var>;
  readonly unclearedFields: ReadonlyMap<Instr, number>;
  readonly constants = new Set<Var>();
  readonly callees = new Map<Instr, PlannedInstance>();

  constructor(
    facts: FunctionAnalysis,
    readonly variant: Variant,
    readonly ordinal: number,
    private readonly reprs: Reprs,
  ) {
    const { flow } = facts;
    this.flow = flow;
    this.fn = flow.fn;
    this.unshared = facts.unshared;
    this.unclearedFields = facts.unclearedFields;
    this.frame = variant.group.placements.frameOf(flow);
  }

  get classes(): PlannedClasses {
    return this.variant;
  }

  get resultClass(): FlowClass | undefined {
    return this.flow.result?.current;
  }

  classOf(variable: Var): FlowClass | undefined {
    return this.flow.known(variable);
  }

  reprOf(variable: Var): Repr {
    return this.reprs.of(this.variant, this.flow.known(variable), this.fn.vars[variable].type);
  }

  argumentReprOf(closure: Var, index: number): Repr {
    return this.reprs.partOf(this.variant, this.flow.known(closure), this.fn.vars[closure].type, index);
  }

  /** Whether an update or a reuse is certain to find the old value unshared. */
  needsNoTest({ instr, flow }: Site): boolean {
    return this.variant.verdictOf(flow).storage.unique || this.unshared.has(instr.args[0]);
  }

  /** A constant is static if its class admits that, and all that it holds is static too. */
  noteIfStatic(instr: Instr): void {
    const { dest } = instr;
    if (!this.flow.constants.has(dest)) return;
    const args = instr.op === "reuse" ? instr.args.slice(1) : instr.args;
    const flow = this.flow.known(dest);
    const admitted =
      !flow || args.length === 0 || isInline(this.fn.vars[dest].type) || this.variant.verdictOf(flow).admitsConstants;
    if (admitted && args.every((arg) => this.fn.vars[arg].literal || this.constants.has(arg))) this.constants.add(dest);
  }
}

export class Instances {
  readonly roots: PlannedInstance[] = [];
  readonly all: PlannedInstance[] = [];
  /** The statements in each group's instances after the first of each function. */
  readonly cloned = new Map<GroupAnalysis, number>();
  private clonedTotal = 0;
  private readonly variants = new Map<GroupAnalysis, Map<string, Variant>>();
  private readonly ordinals = new Map<Func, number>();
  private readonly reprs: Reprs;

  constructor(
    private readonly scope: AnalysisScope,
    private readonly analysis: Analysis,
  ) {
    this.reprs = new Reprs(scope.shapes, scope.verdicts);
  }

  /** Gives up, with `false`, once clones have added more than `budget` statements. */
  build(budget: number): boolean {
    const functions = [...this.analysis.keys()];
    for (const fn of this.scope.module.functions.values()) if (isRoot(fn)) this.roots.push(this.enteredFromOutside(fn));
    let next = 0;
    for (const fn of [undefined, ...functions.filter((each) => each.guarantees.length > 0).reverse()]) {
      // A guarantee is checked even if nothing calls its function.
      if (fn && !this.ordinals.has(fn)) this.instanceFor(fn, new Map());
      for (; next < this.all.length; next++) {
        if (this.clonedTotal > budget) return false;
        this.complete(this.all[next]);
      }
    }
    return true;
  }

  foreignReprOf(type: Type): Repr {
    const verdict = this.foreignVerdict(this.roots[0].fn);
    return this.reprs.of({ verdictOf: () => verdict }, verdict.flow, type);
  }

  private foreignVerdict(exported: Func): Verdict {
    const foreign = new FlowClass(false);
    foreign.fixed = because(exported.loc, `@${exported.name} is exported, so C may keep it`);
    return this.scope.verdicts.forHeap(foreign);
  }

  private enteredFromOutside(fn: Func): PlannedInstance {
    const verdict = this.foreignVerdict(fn);
    const signature = reachable(present(this.analysis.get(fn), "analysis").flow.signature(), targetsOf);
    return this.instanceFor(fn, new Map([...signature].map((flow) => [flow, verdict])));
  }

  private complete(instance: PlannedInstance): void {
    forEachInstr(instance.fn, (instr) => {
      instance.noteIfStatic(instr);
      if (instr.op !== "call" && instr.op !== "closure") return;
      const target = functionNamed(this.scope.module, instr.callee);
      if (target.linkage === "extern") return;
      const binding = instance.flow.bindings.get(instr);
      const chosen = new Map<FlowClass, Verdict>();
      for (const [theirs, ours] of binding ?? []) chosen.set(theirs, instance.variant.verdictOf(ours));
      instance.callees.set(
        instr,
        binding ? this.instanceFor(target, chosen) : this.instanceIn(instance.variant, target),
      );
    });
  }

  private instanceFor(fn: Func, chosen: ReadonlyMap<FlowClass, Verdict>): PlannedInstance {
    const { group } = present(this.analysis.get(fn), "analysis");
    const differences: string[] = [];
    for (const [flow, { storage, admitsConstants }] of chosen) {
      if (!flow.touched || flow.inline || flow.fixed) continue;
      const own = group.verdictOf(flow);
      if (storage === own.storage && admitsConstants === own.admitsConstants) continue;
      differences.push(`${flow.id}:${storageKey(storage)}${admitsConstants}`);
    }
    const key = differences.sort().join();
    const variants = this.variants.get(group) ?? new Map<string, Variant>();
    const variant = variants.get(key) ?? new Variant(group, chosen);
    this.variants.set(group, variants.set(key, variant));
    return this.instanceIn(variant, fn);
  }

  private instanceIn(variant: Variant, fn: Func): PlannedInstance {
    const known = variant.instances.get(fn);
    if (known) return known;
    const ordinal = this.ordinals.get(fn) ?? 0;
    const instance = new PlannedInstance(present(this.analysis.get(fn), "analysis"), variant, ordinal, this.reprs);
    this.ordinals.set(fn, ordinal + 1);
    variant.instances.set(fn, instance);
    this.all.push(instance);
    if (ordinal > 0) {
      const size = sizeOf(fn);
      this.clonedTotal += size;
      this.cloned.set(variant.group, (this.cloned.get(variant.group) ?? 0) + size);
    }
    return instance;
  }
}
