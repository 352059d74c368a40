/** Writes down what became of each site of an instance. Chains of causes are only spelled out when they are read. */

import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import type {
  AllocationDecision,
  Escape,
  Mode,
  Placement,
  Reason,
  UpdateDecision,
  Width,
} from "../../ir/passes/decisions.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { mayHoldItself } from "../../ir/types/cells.js";
import { typeText } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { FlowClass } from "../graph/flow-class.js";
import type { Site } from "../graph/function-flow.js";
import { reasonFrom } from "./causes.js";
import { escapeOf, whyOnHeap, whyStillAlive } from "./def-use-paths.js";

const FIGURES = {
  "in-place": "updates_in_place",
  tested: "updates_tested",
  copied: "updates_copied",
  heap: "sites_heap",
  stack: "sites_stack",
  arena: "sites_arena",
  static: "sites_static",
};

export function recordDecisions(instance: PlannedInstance, context: PassContext): void {
  const { fn } = instance;
  if (instance.ordinal > 0) context.count(fn, "functions_cloned");
  for (const site of instance.flow.sites) {
    if (site.kind !== "new" && site.kind !== "reuse") {
      const update = new Update(instance, site);
      context.decisions.updates.push(update);
      context.count(fn, FIGURES[update.outcome]);
    }
    if (site.kind === "change") continue;
    const allocation = new Allocation(instance, site);
    context.decisions.allocations.push(allocation);
    context.count(fn, FIGURES[allocation.placement]);
    if (allocation.placement !== "heap") continue;
    if (allocation.width < 64) context.count(fn, allocation.width === 0 ? "sites_headerless" : "sites_narrow");
    if (allocation.whyCyclic.length > 0) context.count(fn, "sites_cyclic");
    if (allocation.mode) context.count(fn, allocation.mode === "atomic" ? "sites_atomic" : "sites_nonatomic");
  }
}

export class Allocation implements AllocationDecision {
  readonly loc: Loc;
  readonly compiledIn: string;
  readonly variable: string;
  readonly placement: Placement;
  readonly width: Width;
  readonly mode: Mode | undefined;
  readonly reused: boolean;
  private readonly flow: FlowClass;

  constructor(
    private readonly instance: PlannedInstance,
    private readonly site: Site,
  ) {
    const { dest, loc } = site.instr;
    const { storage, flow } = instance.variant.verdictOf(site.flow);
    this.flow = flow;
    this.loc = loc;
    this.compiledIn = instance.fn.name;
    this.variable = instance.fn.vars[dest].name;
    this.placement = instance.constants.has(dest) ? "static" : storage.placement;
    this.width = this.placement === "heap" ? storage.width : 0;
    if (this.width > 0) this.mode = storage.atomic ? "atomic" : "plain";
    this.reused = site.kind === "reuse" && this.placement !== "static";
  }

  get unboxed(): boolean {
    return this.site.instr.op === "construct" && this.site.instr.immediate === true;
  }

  get bound(): number {
    return this.flow.bound;
  }

  get type(): string {
    return typeText(this.site.type);
  }

  get escape(): Escape {
    return escapeOf(this.instance, this.site);
  }

  get whyHeap(): Reason {
    return this.placement === "heap" ? whyOnHeap(this.instance, this.site) : [];
  }

  get whyUnbounded(): Reason {
    return this.width > 0 ? reasonFrom(this.flow.fixed ?? this.flow.unbounded) : [];
  }

  get whyCyclic(): Reason {
    const { cycles } = this.instance.variant.verdictOf(this.site.flow).storage;
    const { fixed, cyclic } = this.flow;
    if (!cycles || this.placement !== "heap") return [];
    if (!fixed) return reasonFrom(cyclic);
    if (!mayHoldItself(this.site.type)) return [];
    return reasonFrom(
      cyclic ?? { loc: this.loc, message: "its type allows a cycle, and its stores are not followed", next: fixed },
    );
  }

  get whyShared(): Reason {
    return this.mode === "atomic" ? reasonFrom(this.flow.shared ?? this.flow.fixed) : [];
  }
}

export class Update implements UpdateDecision {
  readonly loc: Loc;
  readonly compiledIn: string;
  readonly variable: string;
  readonly outcome: UpdateDecision["outcome"];

  constructor(
    private readonly instance: PlannedInstance,
    private readonly site: Site,
  ) {
    this.loc = site.instr.loc;
    this.compiledIn = instance.fn.name;
    this.variable = instance.fn.vars[site.instr.args[0]].name;
    if (site.kind === "copy") this.outcome = "copied";
    else this.outcome = instance.needsNoTest(site) ? "in-place" : "tested";
  }

  get why(): Reason {
    if (this.outcome === "copied") return whyStillAlive(this.instance.fn, this.site);
    const { flow } = this.instance.variant.verdictOf(this.site.flow);
    return this.outcome === "tested" ? reasonFrom(flow.incremented ?? flow.fixed) : [];
  }
}
