/** What each instruction does besides computing its result, and what it does with references. */

import { BUILTINS } from "./builtins/builtins.js";
import { refusesNull } from "./c/crossing.js";
import { type AnyCall, type Call, type Func, type IndirectCall, type Instr, type MakeClosure, NO_VAR } from "./ir.js";
import { conversionMayFail, isInteger, isSigned, NUMBERS } from "./types/numbers.js";

const CHECKED_OPERATORS = new Set(["+", "-", "*", "/", "%", "div", "<<", ">>"]);

/** Whether the instruction may panic. Calls of functions and closures are taken to; `analysis/panics.ts` knows better. */
export function mayPanic(fn: Func, instr: Instr): boolean {
  if (instr.cannotFail) return false;
  switch (instr.op) {
    case "binary":
    case "unary":
      return CHECKED_OPERATORS.has(instr.operator) && isInteger(fn.vars[instr.args[0]].type);
    case "builtin":
      if (instr.builtin in NUMBERS) return conversionMayFail(fn.vars[instr.args[0]].type, { kind: instr.builtin });
      if (instr.builtin === "peek") return refusesNull(fn.vars[instr.dest].type);
      if (instr.builtin === "abs") return isSigned(fn.vars[instr.args[0]].type);
      return BUILTINS[instr.builtin].panics === true;
    case "call":
    case "callIndirect":
      return true;
    default:
      return false;
  }
}

/** Whether an ordinary function may drop the instruction when its result is unused. */
export function isRemovable(fn: Func, instr: Instr): boolean {
  if (instr.dest === NO_VAR || mayPanic(fn, instr)) return false;
  return instr.op !== "builtin" || !BUILTINS[instr.builtin].effects;
}

/** Whether a managed function gives up a reference to `args[index]`. Call-like instructions must be canonical. */
export function consumes(instr: Instr, index: number): boolean {
  switch (instr.op) {
    case "call":
    case "builtin":
    case "callIndirect":
    case "closure":
      return instr.passing?.[index] === "own";
    case "construct":
    case "reuse":
    case "dec":
      return true;
    case "unpack":
      return index === 0;
    case "setField":
      return index === 1;
    default:
      return false;
  }
}

/** Whether the instruction has a `passing` once its function is managed. */
export function isCallLike(instr: Instr): instr is AnyCall | MakeClosure {
  return instr.op === "call" || instr.op === "builtin" || instr.op === "callIndirect" || instr.op === "closure";
}

export function isTailCall(instr: Instr | undefined): instr is (Call | IndirectCall) & { tail: boolean } {
  return (instr?.op === "call" || instr?.op === "callIndirect") && instr.tail === true;
}

/** Whether a closure has code for calls other than the ordinary one, which borrows it and takes a frame. */
export function hasDescriptor({ onTailCycle, givesCaptures }: MakeClosure): boolean {
  return onTailCycle === true || givesCaptures === true;
}

/** Whether the result is part of `args[0]`, and so comes without a reference of its own. */
export function lendsResult(instr: Instr): boolean {
  return instr.op === "project" || (instr.op === "builtin" && BUILTINS[instr.builtin].lends === true);
}

/** Whether the result comes with a reference that the function must give up. */
export function ownsResult(instr: Instr): boolean {
  return instr.dest !== NO_VAR && !lendsResult(instr) && instr.op !== "alias" && instr.op !== "select";
}
