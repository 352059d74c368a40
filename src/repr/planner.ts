/**
 * Plans how every object is stored: where it lives, how wide its count is, and whether that is atomic.
 *
 * Facts travel up the call graph in summaries, to the outermost function that a class is in. That function knows all
 * that can happen to the class, and decides; the decision travels back down by choosing instances of its callees.
 * Precision given up: within a function and within a recursive group, the analysis ignores the order of statements,
 * and values that may ever meet in one place are stored alike.
 */

import { type CallGroup, callGroupsOf } from "../analysis/call-graph.js";
import { forEachBody, forEachInstr, sizeOf } from "../ir/edit.js";
import type { Module } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { isMutable, mayHoldItself } from "../ir/types/cells.js";
import { holdsReference } from "../ir/types/type-facts.js";
import { analyze } from "./analyze.js";
import { planClosureCalls } from "./decide/closure-calls.js";
import { Instances, type PlannedInstance } from "./decide/instances.js";
import { Verdicts } from "./decide/verdict.js";
import { captureSlot, isHeld, Shapes } from "./graph/slots.js";
import type { ReprPlan } from "./plan.js";
import { recordDecisions } from "./reasons/record.js";

/** Clones may add as many statements as the program has, and this many more. */
const CLONE_ALLOWANCE = 4000;
/** Rounds that stop cloning only the most cloned groups, before one that stops it for all. */
const SELECTIVE_ROUNDS = 3;

export interface Plan extends ReprPlan {
  readonly roots: readonly PlannedInstance[];
  readonly instances: readonly PlannedInstance[];
}

export function planRepresentation(module: Module, context: PassContext): Plan {
  let threaded = [...module.functions.values()].some(
    (fn) =>
      fn.linkage !== "internal" && [fn.result, ...fn.params.map((param) => fn.vars[param].type)].some(holdsReference),
  );
  const hosted = [...module.functions.values()].some(({ linkage }) => linkage === "export" || linkage === "library");
  let budget = CLONE_ALLOWANCE;
  forEachBody(module, (fn) => {
    budget += sizeOf(fn);
    forEachInstr(fn, (instr) => {
      if (instr.op === "builtin" && (instr.builtin === "spawn" || instr.builtin === "channel")) threaded = true;
      if (instr.op === "builtin" && instr.builtin === "once.get" && hosted) threaded = true;
    });
  });

  const mayHaveCycles = [...module.types.all()].some((type) => isMutable(type) && mayHoldItself(type));
  const scope = {
    module,
    context,
    shapes: new Shapes(),
    verdicts: new Verdicts(context, { threaded, hosted, mayHaveCycles }),
  };
  const groups = callGroupsOf(module);
  const uncloned = new Set<CallGroup>();
  for (let round = 1; ; round++) {
    const instances = new Instances(scope, analyze(scope, groups, uncloned));
    if (instances.build(budget)) {
      for (const instance of instances.all) recordDecisions(instance, context);
      return {
        roots: instances.roots,
        instances: instances.all,
        closureCalls: planClosureCalls(instances.all, context),
        slots: { slotOf: (type, index) => scope.shapes.slotOf(type, index), captureSlotOf: captureSlot, isHeld },
        foreignReprOf: (type) => instances.foreignReprOf(type),
      };
    }
    const average = [...instances.cloned.values()].reduce((sum, size) => sum + size, 0) / instances.cloned.size;
    for (const [{ group }, size] of instances.cloned) if (size >= average) uncloned.add(group);
    if (round > SELECTIVE_ROUNDS) for (const group of groups) uncloned.add(group);
  }
}
