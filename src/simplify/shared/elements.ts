/** The reads and stores of the counted elements of lists and maps. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { isCounted } from "../../ir/edit.js";
import type { Func, Instr } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";

const LOOKUPS = new Set<BuiltinId>(["list.peek", "list.at", "list.index", "map.peek"]);

export function isLookup(fn: Func, instr: Instr): boolean {
  if (instr.op !== "builtin" || !LOOKUPS.has(instr.builtin)) return false;
  return isCounted(fn, instr.dest) && isCounted(fn, instr.args[0]);
}

export function isCountedStore(fn: Func, instr: Instr): boolean {
  if (instr.op !== "builtin" || (instr.builtin !== "list.set" && instr.builtin !== "map.insert")) return false;
  return holdsReference(fn.vars[instr.args[2]].type) && isCounted(fn, instr.args[0]);
}
