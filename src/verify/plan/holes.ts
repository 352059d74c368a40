/**
 * A context points into a node, so that node must stay alive and be nobody else's. And a hole that is left unwritten
 * still has the old value in it, so nothing may release its node before the context has filled it.
 */
import type { Panics } from "../../analysis/panics.js";
import { forEachInstr } from "../../ir/edit.js";
import type { Instr, Var } from "../../ir/ir.js";
import { stepsOf } from "../../ir/types/field-path.js";
import { type Subject, wrongPlan } from "./subject.js";

export function checkHoles(subject: Subject, panics: () => Panics): void {
  const { fn, instance } = subject;
  /** Each node on the way to an open field, with the one instruction that may use it. */
  const users = new Map<Var, Instr>();
  const openFields = new Map<Instr, number>();
  forEachInstr(fn, (instr) => {
    if (instr.op !== "builtin" || instr.builtin !== "context.extend") return;
    const path = fn.vars[instr.args[2]].literal;
    let user: Instr = instr;
    let value = instr.args[1];
    let last = -1;
    for (const { variant, field } of path?.kind === "text" ? stepsOf(path.value) : []) {
      const node = subject.definitionOf(value);
      if (
        (node?.op !== "construct" && node?.op !== "reuse") ||
        node.variant !== variant ||
        instance.constants.has(value)
      )
        wrongPlan(instr.loc, "the node with the open field is not a new one");
      users.set(value, user);
      [user, value, last] = [node, node.args[field + Number(node.op === "reuse")], field];
    }
    if (fn.vars[value]?.literal?.kind !== "hole") wrongPlan(instr.loc, "the open field is not a hole");
    openFields.set(user, last);
  });
  for (const [node, field] of instance.unclearedFields)
    if (openFields.get(node) !== field) wrongPlan(node.loc, "a field is left unwritten that no context will fill");

  const isStale = instance.unclearedFields.size > 0;
  const isContext = (variable: Var): boolean => fn.vars[variable].type.kind === "context";
  const staleRelease = "a node may be released while its hole still has the old value";
  forEachInstr(fn, (instr) => {
    const { op, args, loc } = instr;
    if (args.some((arg) => (users.get(arg) ?? instr) !== instr || (op === "inc" && isContext(arg))))
      wrongPlan(loc, "a node with an open field is used outside its context");
    if (isStale && op !== "builtin" && args.some(isContext)) wrongPlan(loc, staleRelease);
  });
  for (const { instrs, terminator } of fn.blocks) {
    if (terminator.args.some((arg) => users.has(arg)))
      wrongPlan(terminator.loc, "a node with an open field is used outside its context");
    const panicking = isStale && instrs.find((instr) => panics().mayPanic(fn, instr));
    if (panicking) wrongPlan(panicking.loc, staleRelease);
  }
}
