import { instrsOf, sizeOf } from "../../ir/edit.js";
import { isTailCall } from "../../ir/effects.js";
import type { Func } from "../../ir/ir.js";

const MAX_COPIED_SIZE = 400;

export function isOrdinary(fn: Func): boolean {
  return fn.linkage !== "extern" && !fn.managed && fn.guarantees.length === 0;
}

/** Whether the function calls itself, and may get a copy that frees what it walks; see `insert/last-walks.ts`. */
export function isCopiableWalk(fn: Func): boolean {
  if (!isOrdinary(fn) || sizeOf(fn) > MAX_COPIED_SIZE) return false;
  const instrs = fn.blocks.flatMap(instrsOf);
  return instrs.some((instr) => instr.op === "call" && instr.callee === fn.name) && !instrs.some(isTailCall);
}
