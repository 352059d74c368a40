/** `#fbip`, `#noalloc`, `#nocopy` and `#noatomic`: each holds for a function and for all that it calls, or the build fails. */
import { type Diagnostic, InputError, type Note } from "../ir/diagnostics.js";
import { forEachInstr } from "../ir/edit.js";
import type { Guarantee, Instr, Var } from "../ir/ir.js";
import { type Type, typeText } from "../ir/types.js";
import { reasonFrom } from "./flow-class.js";
import type { Site } from "./function-flow.js";
import type { PlannedInstance } from "./instances.js";
import type { Plan } from "./planner.js";
import { allocationDecision, updateDecision } from "./record.js";
import { heldBy } from "./slots.js";

interface Breach extends Note {
  readonly notes: readonly Note[];
}

export function enforceGuarantees(plan: Plan): void {
  const promising = plan.instances.filter((instance) => instance.fn.guarantees.length > 0);
  if (promising.length === 0) return;
  const closureTargets = new Map<Type, Set<PlannedInstance>>();
  for (const { fn, callees } of plan.instances) {
    for (const [{ op, dest }, target] of callees) {
      const { type } = fn.vars[dest];
      if (op === "closure")
        closureTargets.set(type, (closureTargets.get(type) ?? new Set<PlannedInstance>()).add(target));
    }
  }
  const diagnostics = new Map<string, Diagnostic>();
  for (const root of promising) {
    for (const guarantee of root.fn.guarantees) {
      const paths = new Map<PlannedInstance, Note[]>([[root, []]]);
      for (const [instance, path] of paths) {
        for (const { loc, message, notes } of breachesIn(instance, guarantee)) {
          const headline = `@${root.fn.name} is #${guarantee}, but ${message}`;
          diagnostics.set(`${loc.file.path}:${loc.line} ${headline}`, {
            loc,
            message: headline,
            notes: [...path, ...notes],
          });
        }
        forEachInstr(instance.fn, (instr) => {
          // What a closure given to an `#fbip` function does is its maker's business.
          const indirect =
            instr.op === "callIndirect" && guarantee !== "fbip"
              ? closureTargets.get(instance.fn.vars[instr.args[0]].type)
              : undefined;
          for (const callee of indirect ?? (instr.op === "call" ? [instance.callees.get(instr)] : [])) {
            if (!callee || paths.has(callee)) continue;
            paths.set(callee, [
              ...path.slice(0, 4),
              { loc: instr.loc, message: `@${callee.fn.name} ${indirect ? "may be" : "is"} called here` },
            ]);
          }
        });
      }
    }
  }
  if (diagnostics.size > 0) throw new InputError([...diagnostics.values()]);
}

function breachesIn(instance: PlannedInstance, guarantee: Guarantee): Breach[] {
  if (guarantee === "noatomic") return atomicOperations(instance);
  const check = guarantee === "nocopy" ? copyAt : allocationAt;
  return instance.flow.sites.flatMap((site) => check(instance, site, guarantee === "fbip") ?? []);
}

/** Whether C or an unknown caller supplies the value, so that only they can know if it is shared. */
function comesFromOutside(instance: PlannedInstance, site: Site): boolean {
  return instance.variant.verdictOf(site.flow).flow.fixed !== undefined;
}

function copyAt(instance: PlannedInstance, site: Site): Breach | undefined {
  if (site.kind === "new" || site.kind === "reuse" || site.type.kind === "str") return undefined;
  const { loc, outcome, why } = updateDecision(instance, site);
  if (outcome === "in-place" || (outcome === "tested" && comesFromOutside(instance, site))) return undefined;
  return {
    loc,
    message: `this ${outcome === "copied" ? "always copies" : "may copy"} a ${typeText(site.type)}`,
    notes: why,
  };
}

/** `unshared`: the arguments may be taken to be unshared, so reuses and updates in place succeed. */
function allocationAt(instance: PlannedInstance, site: Site, unshared: boolean): Breach | undefined {
  const { loc, placement, type, whyHeap } = allocationDecision(instance, site);
  if (placement === "stack" || placement === "static") return undefined;
  if (site.kind === "copy")
    return { loc, message: `this allocates a copy of a ${type}`, notes: updateDecision(instance, site).why };
  if (site.kind === "new") {
    const place = placement === "heap" ? "on the heap" : "in an arena";
    return {
      loc,
      message: `this allocates a ${type} ${place}${unshared ? ", with no dead value to reuse" : ""}`,
      notes: whyHeap,
    };
  }
  if (unshared) return undefined;
  if (site.kind === "grow") return { loc, message: `this allocates when the ${type} is full`, notes: [] };
  const { storage, flow } = instance.variant.verdictOf(site.flow);
  if (storage.unique) return undefined;
  return {
    loc,
    message: `this allocates a ${type} if the old one is shared`,
    notes: reasonFrom(flow.incremented ?? flow.fixed),
  };
}

function atomicOperations(instance: PlannedInstance): Breach[] {
  const breaches: Breach[] = [];
  const check = (instr: Instr, variable: Var, deep: boolean): void => {
    const root = instance.flow.known(variable);
    const classes = new Set(root ? [root] : []);
    for (const each of classes) {
      const { storage, flow } = instance.variant.verdictOf(each);
      if (storage.atomic && (!each.inline || each.fixed)) {
        breaches.push({
          loc: instr.loc,
          message: "this changes a count that is atomic",
          notes: reasonFrom(flow.shared ?? flow.fixed),
        });
        return;
      }
      if (deep || each.inline) for (const held of heldBy(each)) classes.add(held);
    }
  };
  const updates = new Set(
    instance.flow.sites.filter((site) => site.kind !== "new" && site.kind !== "reuse").map((site) => site.instr),
  );
  forEachInstr(instance.fn, (instr) => {
    if (instr.op === "inc" || instr.op === "dec" || instr.op === "unpack")
      check(instr, instr.args[0], instr.op !== "inc");
    else if (updates.has(instr)) check(instr, instr.dest, true);
  });
  return breaches;
}
