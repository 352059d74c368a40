/** Writes down what became of each site of an instance. Chains of causes are only spelled out when they are read. */
import type { AllocationDecision, Escape, Reason, UpdateDecision } from "../ir/decisions.js";
import type { PassContext } from "../ir/pass-context.js";
import { typeText } from "../ir/types.js";
import { reasonFrom } from "./flow-class.js";
import type { Site } from "./function-flow.js";
import type { PlannedInstance } from "./instances.js";
import { escapeOf, whyOnHeap, whyStillAlive } from "./trails.js";

export function recordDecisions(instance: PlannedInstance, context: PassContext): void {
  const { fn } = instance;
  if (instance.ordinal > 0) context.count(fn, "functions_cloned");
  for (const site of instance.flow.sites) {
    if (site.kind !== "new" && site.kind !== "reuse") {
      const update = updateDecision(instance, site);
      context.decisions.updates.push(update);
      context.count(fn, `updates_${update.outcome.replace("-", "_")}`);
    }
    if (site.kind === "change") continue;
    const allocation = allocationDecision(instance, site);
    context.decisions.allocations.push(allocation);
    context.count(fn, `sites_${allocation.placement}`);
    if (allocation.placement !== "heap") continue;
    if (allocation.width < 64) context.count(fn, allocation.width === 0 ? "sites_headerless" : "sites_narrow");
    if (allocation.mode) context.count(fn, allocation.mode === "atomic" ? "sites_atomic" : "sites_nonatomic");
  }
}

export function allocationDecision(instance: PlannedInstance, site: Site): AllocationDecision {
  const { instr } = site;
  const { storage, flow } = instance.variant.verdictOf(site.flow);
  const placement = instance.constants.has(instr.dest) ? "static" : storage.placement;
  const width = placement === "heap" ? storage.width : 0;
  const mode = storage.atomic ? "atomic" : "plain";
  return {
    loc: instr.loc,
    compiledIn: instance.fn.name,
    variable: instance.fn.vars[instr.dest].name,
    placement,
    width,
    mode: width > 0 ? mode : undefined,
    bound: flow.bound,
    reused: site.kind === "reuse" && placement !== "static",
    get type(): string {
      return typeText(site.type);
    },
    get escape(): Escape {
      return escapeOf(instance, site);
    },
    get whyHeap(): Reason {
      return placement === "heap" ? whyOnHeap(instance, site) : [];
    },
    get whyUnbounded(): Reason {
      return width > 0 ? reasonFrom(flow.fixed ?? flow.unbounded) : [];
    },
    get whyShared(): Reason {
      return width > 0 && storage.atomic ? reasonFrom(flow.shared ?? flow.fixed) : [];
    },
  };
}

export function updateDecision(instance: PlannedInstance, site: Site): UpdateDecision {
  const { instr } = site;
  const { storage, flow } = instance.variant.verdictOf(site.flow);
  const ownedOutcome = storage.unique ? "in-place" : "tested";
  return {
    loc: instr.loc,
    compiledIn: instance.fn.name,
    variable: instance.fn.vars[instr.args[0]].name,
    outcome: site.kind === "copy" ? "copied" : ownedOutcome,
    get why(): Reason {
      if (site.kind === "copy") return whyStillAlive(instance.fn, site);
      return storage.unique ? [] : reasonFrom(flow.incremented ?? flow.fixed);
    },
  };
}
