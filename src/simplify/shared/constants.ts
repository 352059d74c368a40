/** Operators on known integers. Where the operator would panic there is no answer, so the panic stays. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { isRemovable } from "../../ir/effects.js";
import type { BinaryOperator, Func, Instr, UnaryOperator } from "../../ir/ir.js";
import { inRange, integerFormatOf, wrap } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";

export function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

function ifItFits(value: bigint, type: Type): bigint | undefined {
  return inRange(value, integerFormatOf(type)) ? value : undefined;
}

/** `type` is that of the operands. */
export function evaluateBinary(operator: BinaryOperator, left: bigint, right: bigint, type: Type): bigint | undefined {
  switch (operator) {
    case "+":
      return ifItFits(left + right, type);
    case "-":
      return ifItFits(left - right, type);
    case "*":
      return ifItFits(left * right, type);
    case "/":
      return right === 0n ? undefined : ifItFits(left / right, type);
    case "div":
      if (right === 0n) return undefined;
      return ifItFits(left / right - truth(left % right !== 0n && left < 0n !== right < 0n), type);
    case "%":
      return right === 0n ? undefined : left % right;
    case "&":
    case "&&":
      return left & right;
    case "|":
    case "||":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
    case ">>":
      if (right < 0n || right > integerFormatOf(type).longestShift) return undefined;
      return ifItFits(operator === "<<" ? left << right : left >> right, type);
    case "==":
      return truth(left === right);
    case "!=":
      return truth(left !== right);
    case "<":
      return truth(left < right);
    case "<=":
      return truth(left <= right);
    case ">":
      return truth(left > right);
    case ">=":
      return truth(left >= right);
  }
}

export function evaluateUnary(operator: UnaryOperator, operand: bigint, type: Type): bigint | undefined {
  if (operator === "!") return truth(operand === 0n);
  return operator === "-" ? ifItFits(-operand, type) : wrap(~operand, integerFormatOf(type));
}

/** A builtin that gives an integer of `type`. Those that are left out are no cheaper to fold here than in LLVM. */
export function evaluateBuiltin(builtin: BuiltinId, [left, right]: readonly bigint[], type: Type): bigint | undefined {
  const format = integerFormatOf(type);
  switch (builtin) {
    case "wrapping_add":
      return wrap(left + right, format);
    case "wrapping_sub":
      return wrap(left - right, format);
    case "wrapping_mul":
      return wrap(left * right, format);
    case "wrapping_shl":
      return wrap(left << (right & BigInt(format.bits - 1)), format);
    case "truncate":
      return wrap(left, format);
    case "abs":
      return ifItFits(left < 0n ? -left : left, type);
    case "min":
      return right < left ? right : left;
    case "max":
      return right > left ? right : left;
    default:
      return builtin === type.kind ? ifItFits(left, type) : undefined;
  }
}

/** `isRemovable`, and also a division by a literal that cannot make it panic. */
export function isHarmless(fn: Func, instr: Instr): boolean {
  if (isRemovable(fn, instr)) return true;
  if (instr.op !== "binary" || !["/", "div", "%"].includes(instr.operator)) return false;
  const divisor = fn.vars[instr.args[1]].literal;
  return divisor?.kind === "integer" && divisor.value > 0n;
}
