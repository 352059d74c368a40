/** Which builtins read and write a cell, which is their first argument. */
import type { BuiltinCall, Instr } from "../ir.js";
import type { BuiltinId } from "./builtins.js";

const READS: ReadonlySet<BuiltinId> = new Set(["cell.load", "cell.exchange"]);
const WRITES: ReadonlySet<BuiltinId> = new Set(["cell.store", "cell.exchange", "cell.vacate", "cell.take"]);

export function isBuiltin<Id extends BuiltinId>(
  instr: Instr | undefined,
  id: Id,
): instr is BuiltinCall & { builtin: Id } {
  return instr?.op === "builtin" && instr.builtin === id;
}

export function readsCell(instr: Instr): boolean {
  return instr.op === "builtin" && READS.has(instr.builtin);
}

export function writesCell(instr: Instr): boolean {
  return instr.op === "builtin" && WRITES.has(instr.builtin);
}

export function vacatesCell(instr: Instr): boolean {
  return isBuiltin(instr, "cell.vacate") || isBuiltin(instr, "cell.take");
}

/** Whether it puts `args[1]` into an object that already exists, and so may close a cycle. */
export function fillsPlace(instr: Instr): boolean {
  return isBuiltin(instr, "cell.store") || isBuiltin(instr, "cell.exchange") || isBuiltin(instr, "chan.send");
}
