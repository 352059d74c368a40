/** A plain count never crosses threads, nor does a frame's memory; and what C sees has the default storage. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { isCounted } from "../../ir/edit.js";
import type { BuiltinCall } from "../../ir/ir.js";
import type { PlannedClass, Storage } from "../../repr/plan.js";
import { type Subject, signatureClassesOf, wrongPlan } from "./subject.js";

function isForC({ placement, width, atomic }: Storage): boolean {
  return placement === "heap" && width === 64 && atomic;
}

/** The class must say that it crosses, since callers may know of more that it holds. */
export function checkCrosses(subject: Subject, flow: PlannedClass, loc: Loc): void {
  if (flow.fixed ? !subject.storageOf(flow, loc).atomic : !flow.shared)
    wrongPlan(loc, "a value crosses threads, but its class is planned for one");
}

export function checkReachesC(subject: Subject, flow: PlannedClass, loc: Loc): void {
  if (!flow.fixed || !isForC(subject.storageOf(flow, loc)))
    wrongPlan(loc, "C is given a value without the default storage");
}

export function checkThreadBuiltin(subject: Subject, { builtin, args, dest, loc }: BuiltinCall): void {
  if (builtin !== "spawn" && builtin !== "channel" && builtin !== "chan.send") return;
  for (const variable of [...args.slice(Number(builtin === "chan.send")), dest])
    if (isCounted(subject.fn, variable)) checkCrosses(subject, subject.classOf(variable, loc), loc);
  if (builtin !== "chan.send" && !isForC(subject.storageOf(subject.classOf(dest, loc), loc)))
    wrongPlan(loc, "the runtime gives every task and channel a 64-bit atomic count");
}

export function checkSharedClass(subject: Subject, flow: PlannedClass): void {
  if (!flow.shared) return;
  const { loc } = subject.fn;
  for (const held of subject.heldBy(flow)) checkCrosses(subject, held, loc);
  const storage = subject.instance.classes.storageOf(flow);
  if (!storage) return;
  if (storage.width > 0 && !storage.atomic) wrongPlan(loc, "a plain count crosses threads");
  if (storage.placement === "stack" || storage.placement === "arena")
    wrongPlan(loc, "an object in a frame crosses threads");
}

export function checkEntryPoint(subject: Subject): void {
  for (const flow of signatureClassesOf(subject)) {
    const storage = subject.instance.classes.storageOf(flow);
    if (storage && !isForC(storage)) wrongPlan(subject.fn.loc, "C is given a value without the default storage");
  }
}
