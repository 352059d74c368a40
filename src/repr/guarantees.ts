/** `#fbip`, `#noalloc`, `#nocopy` and `#noatomic`: each holds for a function and for all that it calls, or the build fails. */
import { Holdings } from "../analysis/holdings.js";
import { BUILTINS } from "../ir/builtins/builtins.js";
import { type Diagnostic, InputError, type Note } from "../ir/diagnostics/diagnostics.js";
import { forEachInstr } from "../ir/edit.js";
import { consumes } from "../ir/effects.js";
import { reachable } from "../ir/graph.js";
import type { Guarantee, Instr, Var } from "../ir/ir.js";
import { type Type, typeText } from "../ir/types/types.js";
import { PlannedInstance } from "./decide/instances.js";
import { reasonFrom } from "./graph/flow-class.js";
import type { Site } from "./graph/function-flow.js";
import { heldBy } from "./graph/slots.js";
import type { Plan } from "./planner.js";
import { Allocation, Update } from "./reasons/record.js";

interface Breach extends Note {
  readonly notes: readonly Note[];
}

/** An instance, or the instances behind the closures of one type. */
type Place = PlannedInstance | ReadonlySet<PlannedInstance>;

interface Step {
  readonly to: Place;
  readonly note: Note;
}

const MAX_PATH = 5;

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
  for (const guarantee of new Set(promising.flatMap(({ fn }) => fn.guarantees))) {
    // What a closure given to an `#fbip` function does is its maker's business.
    const targets = guarantee === "fbip" ? undefined : closureTargets;
    const roots = promising.filter(({ fn }) => fn.guarantees.includes(guarantee));
    const steps = new Map<Place, Step[]>();
    const callers = new Map<Place, Place[]>();
    const places = reachable<Place>(roots, (place) => {
      const onwards = stepsFrom(place, targets);
      steps.set(place, onwards);
      for (const { to } of onwards) if (!callers.get(to)?.push(place)) callers.set(to, [place]);
      return onwards.map(({ to }) => to);
    });
    const breaches = new Map<Place, Breach[]>();
    for (const place of places) {
      const found = place instanceof PlannedInstance ? breachesIn(place, guarantee) : [];
      if (found.length > 0) breaches.set(place, found);
    }
    const guilty = reachable(breaches.keys(), (place) => callers.get(place) ?? []);
    for (const root of roots) {
      const paths = new Map<Place, Note[]>([[root, []]]);
      for (const [place, path] of paths) {
        for (const { loc, message, notes } of breaches.get(place) ?? []) {
          const headline = `@${root.fn.name} is #${guarantee}, but ${message}`;
          const diagnostic = { loc, message: headline, notes: [...path, ...notes] };
          diagnostics.set(`${loc.file.path}:${loc.line} ${headline}`, diagnostic);
        }
        for (const { to, note } of steps.get(place) ?? []) {
          // A callee that gives the same guarantee answers for itself.
          if (
            !guilty.has(to) ||
            paths.has(to) ||
            (to instanceof PlannedInstance && to.fn.guarantees.includes(guarantee))
          )
            continue;
          paths.set(to, [...path.slice(0, MAX_PATH - 1), note]);
        }
      }
    }
  }
  if (diagnostics.size > 0) throw new InputError([...diagnostics.values()]);
}

function stepsFrom(place: Place, closureTargets: ReadonlyMap<Type, ReadonlySet<PlannedInstance>> | undefined): Step[] {
  if (!(place instanceof PlannedInstance)) {
    return Array.from(place, (to) => ({ to, note: { loc: to.fn.loc, message: `the closure may be @${to.fn.name}` } }));
  }
  const steps: Step[] = [];
  forEachInstr(place.fn, (instr) => {
    const { op, args, loc } = instr;
    const callee = op === "call" ? place.callees.get(instr) : undefined;
    const targets = op === "callIndirect" ? closureTargets?.get(place.fn.vars[args[0]].type) : undefined;
    if (callee) steps.push({ to: callee, note: { loc, message: `@${callee.fn.name} is called here` } });
    if (targets) steps.push({ to: targets, note: { loc, message: "a closure is called here" } });
  });
  return steps;
}

function breachesIn(instance: PlannedInstance, guarantee: Guarantee): Breach[] {
  if (guarantee === "noatomic") return atomicOperations(instance);
  const check = guarantee === "nocopy" ? copyAt : allocationAt;
  const breaches = instance.flow.sites.flatMap((site) => check(instance, site, guarantee === "fbip") ?? []);
  // `#noalloc` assumes nothing of arguments, so the callee's own sites have failed it already.
  return guarantee === "noalloc" ? breaches : breaches.concat(keptArguments(instance, guarantee));
}

/** A callee is trusted to get an unshared argument, which one that its caller goes on using is not. */
function keptArguments({ fn, callees }: PlannedInstance, guarantee: Guarantee): Breach[] {
  const breaches: Breach[] = [];
  const check = (instr: Instr): void => {
    const callee = instr.op === "call" ? callees.get(instr) : undefined;
    if (!callee) return;
    instr.args.forEach((arg, index) => {
      const param = callee.flow.known(callee.fn.params[index]);
      const { type } = fn.vars[arg];
      if (!param?.tested || !consumes(instr, index) || holdings.countOf(arg) === 0) return;
      if (guarantee === "nocopy" && (!param.updated || type.kind === "str")) return;
      const message = `@${callee.fn.name} must copy a ${typeText(type)} that is used again after this call`;
      breaches.push({ loc: instr.loc, message, notes: reasonFrom(param.tested) });
    });
  };
  const holdings: Holdings = new Holdings(fn, {
    block(id): void {
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) {
        holdings.give(instr);
        check(instr);
        holdings.take(instr);
      }
      if (terminator.op === "invoke") holdings.during(terminator.call, () => check(terminator.call));
    },
  });
  holdings.walk();
  return breaches;
}

/** Whether C or an unknown caller supplies the value, so that only they can know if it is shared. */
function comesFromOutside(instance: PlannedInstance, site: Site): boolean {
  return instance.variant.verdictOf(site.flow).flow.fixed !== undefined;
}

function copyAt(instance: PlannedInstance, site: Site): Breach | undefined {
  if (site.kind === "new" || site.kind === "reuse" || site.type.kind === "str") return undefined;
  const decision = new Update(instance, site);
  const { loc, outcome } = decision;
  if (outcome === "in-place" || (outcome === "tested" && comesFromOutside(instance, site))) return undefined;
  return {
    loc,
    message: `this ${outcome === "copied" ? "always copies" : "may copy"} a ${typeText(site.type)}`,
    notes: decision.why,
  };
}

/** `unshared`: the arguments may be taken to be unshared, so reuses and updates in place succeed. */
function allocationAt(instance: PlannedInstance, site: Site, unshared: boolean): Breach | undefined {
  const decision = new Allocation(instance, site);
  const { loc, placement, type } = decision;
  if (placement === "stack" || placement === "static") return undefined;
  if (site.kind === "copy")
    return { loc, message: `this allocates a copy of a ${type}`, notes: new Update(instance, site).why };
  if (site.kind === "new") {
    const place = placement === "heap" ? "on the heap" : "in an arena";
    return {
      loc,
      message: `this allocates a ${type} ${place}${unshared ? ", with no dead value to reuse" : ""}`,
      notes: decision.whyHeap,
    };
  }
  if (site.kind === "grow" && !instance.flow.isSupplied(site.flow))
    return { loc, message: `this allocates to grow a ${type} that is not from an argument`, notes: [] };
  if (unshared) return undefined;
  if (site.kind === "grow") return { loc, message: `this allocates when the ${type} is full`, notes: [] };
  if (instance.needsNoTest(site)) return undefined;
  const { flow } = instance.variant.verdictOf(site.flow);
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
    else if (instr.op === "builtin" && BUILTINS[instr.builtin].retains)
      check(instr, instr.builtin === "list.filled" ? instr.args[1] : instr.dest, false);
  });
  return breaches;
}
