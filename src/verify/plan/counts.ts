/** An object that is taken to have one reference never gets another, and one without a count is never asked for it. */
import { borrowersOf } from "../../analysis/references/unowned.js";
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, lendsResult } from "../../ir/effects.js";
import { type BuiltinCall, type Instr, type MakeClosure, NO_VAR, type Var } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import type { Instance, PlannedClass } from "../../repr/plan.js";
import { type Link, objectMadeBy } from "./flows.js";
import { type Subject, wrongPlan } from "./subject.js";

export class Counts {
  /** The unique parameters that are incremented, which is harmless only if every caller passes something immortal. */
  private readonly incremented = new Map<Instance, Set<number>>();
  private readonly pending: { instance: Instance; index: number; loc: Loc }[] = [];

  /** `narrowed`: a class has a count only if it needs one, so a count means that its objects may be shared. */
  constructor(private readonly narrowed: boolean) {}

  visit(subject: Subject, instr: Instr): void {
    const { args, loc } = instr;
    switch (instr.op) {
      case "inc":
        this.increment(subject, args[0], loc);
        return;
      case "isShared":
        test(subject, args[0], loc);
        return;
      case "unpack":
        if (instr.dest !== NO_VAR) test(subject, args[0], loc);
        if (args.length === 1 || !this.mayBeShared(subject, args[0], loc)) return;
        for (const field of args.slice(1)) duplicate(subject, subject.instance.classOf(field), loc);
        return;
      case "closure":
        this.visitClosure(subject, instr);
        return;
      case "builtin":
        this.visitBuiltin(subject, instr);
        return;
    }
  }

  /** A container of unowned values takes the counts on its contents after all, if it turns out to be shared. */
  visitShells(subject: Subject): void {
    const { loc } = subject.fn;
    for (const shell of borrowersOf(subject.fn).shells) {
      if (!this.mayBeShared(subject, shell, loc)) continue;
      for (const held of subject.heldBy(subject.classOf(shell, loc))) duplicate(subject, held, loc);
    }
  }

  /** Call it once every instance has been visited. */
  checkCallers(links: ReadonlyMap<Instance, readonly Link[]>): void {
    for (const { instance, index, loc } of this.pending) {
      for (const { caller, instr } of links.get(instance) ?? []) {
        if (instr.op === "closure") wrongPlan(loc, "an object without a count gets another reference");
        this.increment(caller, instr.args[index], instr.loc);
      }
    }
  }

  private increment(subject: Subject, variable: Var, loc: Loc): void {
    if (subject.isImmortal(variable)) return;
    const { instance } = subject;
    const flow = subject.classOf(variable, loc);
    const index = !flow.inline && subject.storageOf(flow, loc).unique ? subject.fn.params.indexOf(variable) : -1;
    const known = index < 0 ? undefined : (this.incremented.get(instance) ?? new Set<number>());
    if (!known) duplicate(subject, flow, loc);
    else if (!known.has(index)) {
      this.incremented.set(instance, known.add(index));
      this.pending.push({ instance, index, loc });
    }
  }

  private mayBeShared(subject: Subject, variable: Var, loc: Loc): boolean {
    const flow = subject.instance.classOf(variable);
    return this.narrowed && flow !== undefined && !flow.inline && subject.storageOf(flow, loc).width > 0;
  }

  /** Each call gives the target a reference to what it owns but the closure is only lent. */
  private visitClosure(subject: Subject, instr: MakeClosure): void {
    const { args, dest, loc } = instr;
    const { type } = subject.fn.vars[dest];
    subject.instance.callees.get(instr)?.fn.ownership.forEach((wanted, position) => {
      const index = position - args.length;
      if (wanted !== "own") return;
      if (index < 0) duplicate(subject, subject.instance.classOf(args[position]), loc);
      else if (subject.plan.closureCalls.passing(type, index) === "borrow")
        duplicate(subject, subject.partOf(subject.classOf(dest, loc), type, index), loc);
    });
  }

  private visitBuiltin(subject: Subject, call: BuiltinCall): void {
    const { args, builtin, dest, loc } = call;
    const { fn, instance } = subject;
    const row = BUILTINS[builtin];
    const duplicateContents = ({ flow, type }: { flow: PlannedClass; type: Type }): void =>
      containedTypes(type).forEach((part, index) => {
        if (holdsReference(part)) duplicate(subject, subject.partOf(flow, type, index), loc);
      });
    if (row.retains && isCounted(fn, dest)) {
      const flow = subject.classOf(dest, loc);
      if (row.result === "T") duplicate(subject, flow, loc);
      else duplicateContents({ flow, type: fn.vars[dest].type });
    }
    if (modeOf(builtin, 0) !== "update") return;
    if (consumes(call, 0)) test(subject, args[0], loc);
    if (!consumes(call, 0) || (!instance.unshared.has(args[0]) && this.mayBeShared(subject, args[0], loc)))
      duplicateContents(objectMadeBy(subject, call));
  }
}

function duplicate(subject: Subject, flow: PlannedClass | undefined, loc: Loc): void {
  for (const each of flow ? subject.objectsOf(flow) : [])
    if (subject.storageOf(each, loc).unique) wrongPlan(loc, "an object without a count gets another reference");
}

function test(subject: Subject, variable: Var, loc: Loc): void {
  const flow = subject.instance.classOf(variable);
  if (!flow || flow.inline) return;
  const { width, unique } = subject.storageOf(flow, loc);
  if (width === 0 && !unique) wrongPlan(loc, `${subject.name(variable)} is tested for sharing, but has no count`);
}

/** Without a count, only an object's one release can be known; otherwise there must be nothing to release. */
export function checkReleasable(subject: Subject, flow: PlannedClass): void {
  const { loc } = subject.fn;
  const storage = subject.instance.classes.storageOf(flow);
  if (!storage) return;
  if (storage.width === 0 && !storage.unique && !storage.inert)
    wrongPlan(loc, "an object without a count may be released twice");
  if (!storage.inert || storage.placement === "static") return;
  const held = subject.heldBy(flow).flatMap((each) => subject.objectsOf(each));
  if (storage.placement === "heap" || held.some((each) => !subject.storageOf(each, loc).inert))
    wrongPlan(loc, "an object that needs releasing is never released");
}

/** A list that is updated without a test is new or just updated, and nothing has had the chance to retain it. */
export function checkUnsharedLists(subject: Subject): void {
  const { fn } = subject;
  const { unshared } = subject.instance;
  if (unshared.size === 0) return;
  const refuse = (variable: Var, loc: Loc): never =>
    wrongPlan(loc, `${subject.name(variable)} is updated without a test, but may be shared`);
  for (const param of fn.params) if (unshared.has(param)) refuse(param, fn.loc);
  // The pairs from `__extract` that have only been read so far, with the one var that was read as their list.
  const pairs = new Map<Var, Var>();
  // Those lists, if taken to be unshared, until an `Unpack` of such a pair hands them over.
  const awaited = new Set<Var>();
  forEachInstr(fn, (instr) => {
    const { args, dest, loc } = instr;
    const row = instr.op === "builtin" ? BUILTINS[instr.builtin] : undefined;
    if (instr.op === "builtin" && instr.builtin === "list.extract") pairs.set(dest, NO_VAR);
    const list = pairs.get(args[0]);
    if (instr.op === "project" && list !== undefined) {
      if (instr.field === 0) {
        if (list === NO_VAR) pairs.set(args[0], dest);
        else pairs.delete(args[0]);
        if (unshared.has(dest)) awaited.add(dest);
        return;
      }
    } else if (instr.op === "unpack" && list !== undefined && args.includes(list, 1) && awaited.delete(list)) return;
    else for (const arg of args) pairs.delete(arg);
    if (unshared.has(dest) && !row?.allocates && row?.modes?.[0] !== "update") refuse(dest, loc);
    const onlyReads = row !== undefined && (lendsResult(instr) || (dest !== NO_VAR && !isCounted(fn, dest)));
    for (let index = 0; index < args.length && !onlyReads; index++)
      if (unshared.has(args[index]) && !consumes(instr, index)) refuse(args[index], loc);
  });
  for (const list of awaited) refuse(list, fn.loc);
  for (const { terminator } of fn.blocks) {
    const target = terminator.op === "jump" ? fn.blocks[terminator.targets[0]] : undefined;
    target?.params.forEach((param, index) => {
      const arg = terminator.args[index];
      const isLent = lenderOf(target, index) !== NO_VAR;
      if (unshared.has(param) && (isLent || !unshared.has(arg))) refuse(param, terminator.loc);
      if (unshared.has(arg) && isLent) refuse(arg, terminator.loc);
    });
  }
}
