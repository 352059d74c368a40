/** The emitter sees classes through `Repr`s, so each must spell out its class, and a class must have all that it may be given. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr, isCounted } from "../../ir/edit.js";
import { ownsResult } from "../../ir/effects.js";
import type { Var } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { mentionedTypes, type Type } from "../../ir/types/types.js";
import type { PlannedClass, Repr } from "../../repr/plan.js";
import { type Subject, wrongPlan } from "./subject.js";

export function checkReprs(subject: Subject): void {
  const { fn, instance } = subject;
  const spelled = new Pairs<Repr>();
  const checkCounted = (variable: Var, loc: Loc): void => {
    if (!isCounted(fn, variable)) return;
    spelled.walk(subject.classOf(variable, loc), instance.reprOf(variable), (flow, repr) => {
      if (!flow.inline && repr.storage !== subject.storageOf(flow, loc))
        wrongPlan(loc, `${subject.name(variable)} is compiled for another storage than that of its class`);
      if (flow.fixed || !flow.edges || repr.type.kind === "closure") return;
      mentionedTypes(repr.type).forEach((part, index) => {
        const inner = holdsReference(part) && subject.partOf(flow, repr.type, index);
        if (inner) spelled.add(inner, repr.part(index));
      });
    });
  };
  const complete = new Pairs<Type>();
  const checkComplete = (variable: Var, loc: Loc): void =>
    complete.walk(subject.classOf(variable, loc), fn.vars[variable].type, (flow, type) => {
      if (flow.fixed) return;
      mentionedTypes(type).forEach((part, index) => {
        if (holdsReference(part))
          complete.add(
            subject.partOf(flow, type, index) ??
              wrongPlan(loc, `${subject.name(variable)} may be given a part that has no class`),
            part,
          );
      });
    });

  fn.params.forEach((param, index) => {
    if (isCounted(fn, param) && instance.ordinal === 0) checkComplete(param, fn.loc);
    if (fn.ownership[index] === "own") checkCounted(param, fn.loc);
  });
  forEachInstr(fn, (instr) => {
    if (instr.op === "inc") checkCounted(instr.args[0], instr.loc);
    else if (ownsResult(instr)) checkCounted(instr.dest, instr.loc);
    if (instr.op === "builtin" && (instr.builtin === "channel" || instr.builtin === "cell"))
      checkComplete(instr.dest, instr.loc);
  });
}

/** A walk over classes, each with a companion, that meets no pair twice. */
class Pairs<Companion> {
  private readonly seen = new Map<PlannedClass, Companion[]>();
  private readonly work: [PlannedClass, Companion][] = [];

  add(flow: PlannedClass, companion: Companion): void {
    const known = this.seen.get(flow);
    if (known?.includes(companion)) return;
    if (!known?.push(companion)) this.seen.set(flow, [companion]);
    this.work.push([flow, companion]);
  }

  walk(flow: PlannedClass, companion: Companion, visit: (flow: PlannedClass, companion: Companion) => void): void {
    this.add(flow, companion);
    for (let next = this.work.pop(); next; next = this.work.pop()) visit(next[0], next[1]);
  }
}
