/** A cell that crosses threads has a lock, a cycle is known to the collector, and a global has the default storage. */
import { fillsPlace, readsCell, writesCell } from "../../ir/builtins/cells.js";
import { isCounted } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { BuiltinCall } from "../../ir/ir.js";
import type { PlannedClass } from "../../repr/plan.js";
import { type Subject, wrongPlan } from "./subject.js";

export function checkCellBuiltin(subject: Subject, call: BuiltinCall): void {
  const { builtin, args, dest, loc } = call;
  if (builtin === "once.get" || builtin === "once.set") {
    const value = builtin === "once.get" ? dest : args[1];
    if (isCounted(subject.fn, value) && !subject.classOf(value, loc).fixed)
      wrongPlan(loc, "the value of a #once function lacks the default storage");
  }
  if (builtin === "cell" || readsCell(call) || writesCell(call)) {
    const cell = subject.classOf(builtin === "cell" ? dest : args[0], loc);
    const { atomic, cycles, width } = subject.storageOf(cell, loc);
    if (cell.shared && !atomic) wrongPlan(loc, "a cell without a lock crosses threads");
    if (cycles && width !== 64) wrongPlan(loc, "the collector gives every cell a 64-bit count");
  }
  if (fillsPlace(call)) checkCycles(subject, subject.classOf(args[0], loc), call);
}

function checkCycles(subject: Subject, place: PlannedClass, { loc }: BuiltinCall): void {
  const storage = subject.instance.classes.storageOf(place);
  if (!storage || storage.cycles) return;
  if (reachable(subject.heldBy(place), (flow) => subject.heldBy(flow)).has(place))
    wrongPlan(loc, "this may close a cycle that is never collected");
}
