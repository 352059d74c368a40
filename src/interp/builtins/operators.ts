/** The operators. */

import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from "../../ir/ir.js";
import { type FloatFormat, floatFormatOf, inRange, integerFormatOf, wrap } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import { areEqual, List } from "../values/collections.js";
import { type Bytes, checkedLength, Panic, type Value } from "../values/values.js";

type Ordered = bigint | number | boolean | Bytes;

/** `type` is that of the left operand. */
export function applyBinary(operator: BinaryOperator, left: Value, right: Value, type: Type): Value {
  switch (operator) {
    case "==":
      return areEqual(left, right);
    case "!=":
      return !areEqual(left, right);
    case "<":
      return (left as Ordered) < (right as Ordered);
    case "<=":
      return (left as Ordered) <= (right as Ordered);
    case ">":
      return (left as Ordered) > (right as Ordered);
    case ">=":
      return (left as Ordered) >= (right as Ordered);
  }
  if (typeof left === "bigint") return integerOperation(operator, left, right as bigint, type);
  if (typeof left === "number") return floatOperation(operator, left, right as number, floatFormatOf(type));
  if (typeof left === "boolean") return logicOperation(operator, left, right as boolean);
  return left instanceof List ? concatLists(left, right as List) : concatText(left as Bytes, right as Bytes);
}

export function concatLists(left: List, right: List): List {
  checkedLength(BigInt(left.length + right.length));
  return left.spliced(left.length, 0, right.toArray());
}

export function concatText(left: Bytes, right: Bytes): Bytes {
  checkedLength(BigInt(left.length + right.length));
  return left + right;
}

export function applyUnary(operator: UnaryOperator, operand: Value, type: Type): Value {
  if (typeof operand === "number") return -operand;
  if (typeof operand !== "bigint") return !operand;
  if (operator === "-") return checked(-operand, type, "integer overflow in negation");
  return wrap(~operand, integerFormatOf(type));
}

function checked(value: bigint, type: Type, message: string): bigint {
  if (!inRange(value, integerFormatOf(type))) throw new Panic(message);
  return value;
}

function integerOperation(operator: ArithmeticOperator, left: bigint, right: bigint, type: Type): bigint {
  switch (operator) {
    case "+":
      return checked(left + right, type, "integer overflow in addition");
    case "-":
      return checked(left - right, type, "integer overflow in subtraction");
    case "*":
      return checked(left * right, type, "integer overflow in multiplication");
    case "/":
    case "div": {
      if (right === 0n) throw new Panic("division by zero");
      const roundsDown = operator === "div" && left % right !== 0n && left < 0n !== right < 0n;
      return checked(left / right - (roundsDown ? 1n : 0n), type, "integer overflow in division");
    }
    case "%":
      if (right === 0n) throw new Panic("modulo by zero");
      return left % right;
    case "<<":
      return checked(left << shiftCount(right, type), type, "integer overflow on left shift");
    case ">>":
      return left >> shiftCount(right, type);
    case "&":
    case "&&":
      return left & right;
    case "|":
    case "||":
      return left | right;
    case "^":
      return left ^ right;
  }
}

function shiftCount(count: bigint, type: Type): bigint {
  if (count < 0n) throw new Panic("shift by negative count");
  if (count > integerFormatOf(type).longestShift) throw new Panic("shift count overflow");
  return count;
}

/** A double is wide enough that rounding its result again gives the right `f32`. */
function floatOperation(operator: ArithmeticOperator, left: number, right: number, { round }: FloatFormat): number {
  switch (operator) {
    case "+":
      return round(left + right);
    case "-":
      return round(left - right);
    case "*":
      return round(left * right);
    case "%":
      return left % right;
    case "div":
      return Math.floor(round(left / right));
    default:
      return round(left / right);
  }
}

function logicOperation(operator: ArithmeticOperator, left: boolean, right: boolean): boolean {
  if (operator === "^") return left !== right;
  return operator === "&&" || operator === "&" ? left && right : left || right;
}
