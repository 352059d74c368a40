/** Operators and numeric conversions. */
import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from "../ir/ir.js";
import type { Type } from "../ir/types/types.js";
import { areEqual, List } from "./collections.js";
import { type Bytes, checkedLength, Panic, type Value } from "./values.js";

type Ordered = bigint | number | boolean | Bytes;

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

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
  if (typeof left === "number") return floatOperation(operator, left, right as number);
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
  return type.kind === "byte" ? operand ^ 0xffn : ~operand;
}

function checked(value: bigint, type: Type, message: string): bigint {
  if (type.kind === "byte" ? value < 0n || value > 0xffn : !fitsInt(value)) throw new Panic(message);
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
      return checked(left << shiftCount(right), type, "integer overflow on left shift");
    case ">>":
      return left >> shiftCount(right);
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

function shiftCount(count: bigint): bigint {
  if (count < 0n) throw new Panic("shift by negative count");
  if (count > 63n) throw new Panic("shift count overflow");
  return count;
}

function floatOperation(operator: ArithmeticOperator, left: number, right: number): number {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "%":
      return left % right;
    case "div":
      return Math.floor(left / right);
    default:
      return left / right;
  }
}

function logicOperation(operator: ArithmeticOperator, left: boolean, right: boolean): boolean {
  if (operator === "^") return left !== right;
  return operator === "&&" || operator === "&" ? left && right : left || right;
}

function converted(value: bigint | undefined): bigint {
  if (value === undefined) throw new Panic("conversion out of range");
  return value;
}

export function toInt(value: bigint | number | boolean): bigint {
  if (typeof value !== "number") return BigInt(value);
  return converted(value >= -(2 ** 63) && value < 2 ** 63 ? BigInt(Math.trunc(value)) : undefined);
}

export function toByte(value: bigint): bigint {
  return converted(value >= 0n && value <= 0xffn ? value : undefined);
}

export function toChar(value: bigint): bigint {
  const isSurrogate = value >= 0xd800n && value <= 0xdfffn;
  return converted(value >= 0n && value <= 0x10ffffn && !isSurrogate ? value : undefined);
}
