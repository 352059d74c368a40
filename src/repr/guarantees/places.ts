/** The graph on which a guarantee is checked: a function breaks it if it leads to a place with a breach. */
import type { Note } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr } from "../../ir/edit.js";
import type { Instr, MakeClosure } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { Blame, Sharing } from "./sharing.js";

export interface Breach extends Note {
  readonly notes: readonly Note[];
  /** The value whose sharing is the cause, if that is it. */
  readonly shared?: { readonly type: Type; readonly why: Blame };
}

export interface Step {
  readonly to: Place;
  readonly note: Note;
  readonly args?: readonly Sharing[];
}

/** The run of an instance or, without one, a call through a closure of some type. */
export interface Place {
  readonly instance?: PlannedInstance;
  readonly steps: readonly Step[];
  readonly breaches: readonly Breach[];
}

export interface MadeClosure {
  readonly maker: PlannedInstance;
  readonly instr: MakeClosure;
  readonly target: PlannedInstance;
}

export type Closures = (type: Type) => readonly MadeClosure[];

export function closuresMadeBy(instances: readonly PlannedInstance[]): MadeClosure[] {
  return instances.flatMap((maker) =>
    [...maker.callees].flatMap(([instr, target]) => (instr.op === "closure" ? { maker, instr, target } : [])),
  );
}

export function closuresIn(instances: readonly PlannedInstance[]): Closures {
  const byType = new Map<Type, MadeClosure[]>();
  for (const closure of closuresMadeBy(instances)) {
    const { type } = closure.maker.fn.vars[closure.instr.dest];
    if (!byType.get(type)?.push(closure)) byType.set(type, [closure]);
  }
  return (type) => byType.get(type) ?? [];
}

export function callNote({ loc }: Instr, callee: PlannedInstance | undefined): Note {
  return { loc, message: callee ? `@${callee.fn.name} is called here` : "a closure is called here" };
}

export function targetNote({ fn }: PlannedInstance): Note {
  return { loc: fn.loc, message: `the closure may be @${fn.name}` };
}

/** The places that `roots` lead to, one for each instance and closure type. A closure may be any of its type. */
export function callGraphFrom(
  roots: readonly PlannedInstance[],
  closures: Closures,
  breachesIn: (instance: PlannedInstance) => Breach[],
): Place[] {
  const places = new Map<PlannedInstance | Type, Place & { steps: Step[] }>();
  const placeOf = (subject: PlannedInstance | Type): Place => {
    const instance = "fn" in subject ? subject : undefined;
    const place = places.get(subject) ?? { instance, steps: [], breaches: instance ? breachesIn(instance) : [] };
    places.set(subject, place);
    return place;
  };
  for (const root of roots) placeOf(root);
  for (const [subject, { steps }] of places) {
    if (!("fn" in subject)) {
      for (const { target } of closures(subject)) steps.push({ to: placeOf(target), note: targetNote(target) });
      continue;
    }
    forEachInstr(subject.fn, (instr) => {
      const callee = instr.op === "call" ? subject.callees.get(instr) : undefined;
      const called = instr.op === "callIndirect" ? subject.fn.vars[instr.args[0]].type : callee;
      if (called) steps.push({ to: placeOf(called), note: callNote(instr, callee) });
    });
  }
  return [...places.values()];
}
