/**
 * The plan verifier: checks the plan against the final IR, as a type checker would, and so infers nothing as the planner
 * does. The planner names a class for every value; each rule then looks at one statement, or at one frame.
 *
 * It does not check that a narrow count is wide enough: one that overflows becomes immortal, which only leaks.
 */

import { Panics } from "../../analysis/panics.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr } from "../../ir/edit.js";
import type { Module } from "../../ir/ir.js";
import type { Instance, PlannedClass, PlannedClasses, Region, ReprPlan } from "../../repr/plan.js";
import { checkCellBuiltin } from "./cells.js";
import { Counts, checkReleasable, checkUnsharedLists } from "./counts.js";
import { checkFlows, type Link, type Seed } from "./flows.js";
import { checkHoles } from "./holes.js";
import { checkHome } from "./homes.js";
import { checkLifetimes, type FrameFacts } from "./lifetimes.js";
import { checkReprs } from "./reprs.js";
import { follow, Subject } from "./subject.js";
import { checkEntryPoint, checkSharedClass, checkThreadBuiltin } from "./threads.js";

/** `narrowed`: the planner was free to drop the counts that are not needed. */
export function verifyPlan(module: Module, plan: ReprPlan, narrowed: boolean): void {
  const counts = new Counts(narrowed);
  const links = new Map<Instance, Link[]>();
  const seeds = new Map<Instance, Seed[]>();
  const frames = new Map<Subject, FrameFacts["residents"]>();
  const roots = new Set(plan.roots);
  const checked = new Set<PlannedClasses>();
  let panics: Panics | undefined;
  const knownPanics = (): Panics => {
    panics ??= new Panics(module);
    return panics;
  };
  for (const instance of plan.instances) {
    inFunction(instance.fn.name, () => {
      const subject = new Subject(module, plan, instance);
      const residents = new Map<Region, PlannedClass>();
      let hasHoles = instance.unclearedFields.size > 0;
      seeds.set(instance, checkFlows(subject, links));
      forEachInstr(instance.fn, (instr) => {
        counts.visit(subject, instr);
        checkHome(subject, instr, residents);
        if (instr.op !== "builtin") return;
        checkThreadBuiltin(subject, instr);
        checkCellBuiltin(subject, instr);
        hasHoles ||= instr.builtin === "context.extend";
      });
      for (const flow of checked.has(instance.classes) ? [] : instance.classes.all) {
        checkSharedClass(subject, flow);
        checkReleasable(subject, flow);
      }
      checked.add(instance.classes);
      counts.visitShells(subject);
      checkReprs(subject);
      checkUnsharedLists(subject);
      if (roots.has(instance)) checkEntryPoint(subject);
      if (hasHoles) checkHoles(subject, knownPanics);
      if (residents.size > 0) frames.set(subject, residents);
    });
  }
  counts.checkCallers(links);
  if ([...frames.values()].some((residents) => [...residents.keys()].some(({ placement }) => placement === "arena")))
    handSeedsToCallers(seeds, links);
  const holders = new Map<Iterable<PlannedClass>, FrameFacts["holders"]>();
  for (const [subject, residents] of frames) {
    const { fn, classes } = subject.instance;
    const facts = {
      residents,
      holders: holders.get(classes.all) ?? holdersOf(subject),
      seeds: seeds.get(subject.instance) ?? [],
    };
    holders.set(classes.all, facts.holders);
    inFunction(fn.name, () => checkLifetimes(subject, facts));
  }
}

/** A call brings a literal into each class that stands for one into which its callee does. */
function handSeedsToCallers(seeds: ReadonlyMap<Instance, Seed[]>, links: ReadonlyMap<Instance, readonly Link[]>): void {
  const work = [...seeds].flatMap(([instance, own]) => own.map((seed) => ({ instance, seed })));
  const handed = new Map<Instance, Set<string>>();
  for (const { instance, seed } of work) {
    const known = handed.get(instance) ?? new Set<string>();
    const key = `${seed.flow.id} ${seed.slot}`;
    if (known.has(key)) continue;
    handed.set(instance, known.add(key));
    for (const { caller, instr, binding } of links.get(instance) ?? []) {
      const flow = binding ? binding.get(seed.flow) : seed.flow;
      if (!flow) continue;
      const part = seed.slot === undefined ? flow : follow(flow, seed.slot);
      const sown = part ? { statement: instr, flow: part } : { statement: instr, flow, slot: seed.slot };
      seeds.get(caller.instance)?.push(sown);
      work.push({ instance: caller.instance, seed: sown });
    }
  }
}

function holdersOf(subject: Subject): FrameFacts["holders"] {
  const holders = new Map<PlannedClass, PlannedClass[]>();
  for (const flow of subject.instance.classes.all)
    for (const held of subject.heldBy(flow)) if (!holders.get(held)?.push(flow)) holders.set(held, [flow]);
  return holders;
}
