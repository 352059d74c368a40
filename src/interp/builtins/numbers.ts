/** The meaning of the builtins on numbers. */
import type { NumberBuiltinId } from "../../ir/builtins/builtins.js";
import {
  byNumberKind,
  type FloatFormat,
  floatFormatOf,
  type IntegerFormat,
  inRange,
  integerFormatOf,
  NUMBERS,
  type NumberFormat,
  wrap,
} from "../../ir/types/numbers.js";
import { nearestFloat } from "../../ir/types/rounding.js";
import type { Type } from "../../ir/types/types.js";
import { optionOf, Panic, type Value } from "../values/values.js";
import { floatBits } from "./floats.js";
import { applyUnary } from "./operators.js";

export interface TypedCall {
  firstArgumentType(): Type;
  resultType(): Type;
}

type Meaning = (this: TypedCall, ...args: never[]) => Value;

const OUT_OF_RANGE = "conversion out of range";

function convert(value: bigint | number | boolean, to: NumberFormat): Value {
  if (to.isFloat) return typeof value === "number" ? to.round(value) : nearestFloat(BigInt(value), 1n, to);
  if (typeof value === "number" && !Number.isFinite(value)) throw new Panic(OUT_OF_RANGE);
  const whole = BigInt(typeof value === "number" ? Math.trunc(value) : value);
  if (!inRange(whole, to)) throw new Panic(OUT_OF_RANGE);
  return whole;
}

function toChar(value: bigint): bigint {
  const isSurrogate = value >= 0xd800n && value <= 0xdfffn;
  if (value < 0n || value > 0x10ffffn || isSurrogate) throw new Panic(OUT_OF_RANGE);
  return value;
}

function onIntegers(apply: (format: IntegerFormat, left: bigint, right: bigint) => Value): Meaning {
  return function (left: bigint, right: bigint) {
    return apply(integerFormatOf(this.firstArgumentType()), left, right);
  };
}

type Exact = (left: bigint, right: bigint, width: bigint) => bigint;

const wrapping = (exact: Exact): Meaning =>
  onIntegers((format, left, right) => wrap(exact(left, right, BigInt(format.bits)), format));

const checked = (exact: (left: bigint, right: bigint) => bigint): Meaning =>
  onIntegers((format, left, right) => optionOf(inRange(exact(left, right), format) ? exact(left, right) : undefined));

/** The length of what `part` keeps of the binary digits. */
const counting = (part: (digits: string) => string): Meaning =>
  onIntegers(({ bits }, value) => BigInt(part(BigInt.asUintN(bits, value).toString(2).padStart(bits, "0")).length));

function onFloats(apply: (...operands: number[]) => number): Meaning {
  return function (...operands: number[]) {
    return floatFormatOf(this.firstArgumentType()).round(apply(...operands));
  };
}

function rotateLeft(value: bigint, by: bigint, width: bigint): bigint {
  const shifted = BigInt.asUintN(Number(width), value) << (by & (width - 1n));
  return shifted | (shifted >> width);
}

function roundHalfAway(value: number): number {
  const whole = Math.trunc(value);
  return Math.abs(value - whole) >= 0.5 ? whole + Math.sign(value) : whole;
}

/** JavaScript gives NaN where C gives 1. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY) ? 1 : base ** exponent;
}

/** Every finite double is a whole number of these parts of 1. */
const PARTS = 1n << 1074n;

function inParts(value: number): bigint {
  const bits = floatBits(Math.abs(value));
  const biased = bits >> 52n;
  const parts = biased === 0n ? bits : (BigInt.asUintN(52, bits) + (1n << 52n)) << (biased - 1n);
  return value < 0 ? -parts : parts;
}

function fusedMultiplyAdd(a: number, b: number, c: number, format: FloatFormat): number {
  if (!Number.isFinite(a) || !Number.isFinite(b)) return a * b + c;
  if (!Number.isFinite(c)) return c;
  const exact = inParts(a) * inParts(b) + inParts(c) * PARTS;
  // The plain sum has the right sign of zero.
  return exact === 0n ? a * b + c : nearestFloat(exact, PARTS * PARTS, format);
}

function reinterpret(this: TypedCall, value: bigint | number): Value {
  const isSingle = [this.firstArgumentType(), this.resultType()].some((type) => floatFormatOf(type).bits === 32);
  const view = new DataView(new ArrayBuffer(8));
  if (typeof value === "bigint") {
    view.setBigUint64(0, value, true);
    return isSingle ? view.getFloat32(0, true) : view.getFloat64(0, true);
  }
  if (isSingle) view.setFloat32(0, value, true);
  else view.setFloat64(0, value, true);
  return wrap(view.getBigUint64(0, true), integerFormatOf(this.resultType()));
}

export const NUMBER_MEANINGS: Record<NumberBuiltinId, Meaning> = {
  ...byNumberKind((kind) => (value: bigint | number | boolean) => convert(value, NUMBERS[kind])),
  char: toChar,
  truncate(value: bigint) {
    return wrap(value, integerFormatOf(this.resultType()));
  },
  reinterpret,
  wrapping_add: wrapping((left, right) => left + right),
  wrapping_sub: wrapping((left, right) => left - right),
  wrapping_mul: wrapping((left, right) => left * right),
  wrapping_shl: wrapping((value, by, width) => value << (by & (width - 1n))),
  checked_add: checked((left, right) => left + right),
  checked_sub: checked((left, right) => left - right),
  checked_mul: checked((left, right) => left * right),
  mul_high: wrapping((left, right, width) => (left * right) >> width),
  popcount: counting((digits) => digits.replaceAll("0", "")),
  leading_zeros: counting((digits) => digits.replace(/1.*/, "")),
  trailing_zeros: counting((digits) => digits.replace(/.*1/, "")),
  rotate_left: wrapping(rotateLeft),
  abs(value: bigint | number) {
    if (typeof value === "number") return Math.abs(value);
    return value < 0n ? applyUnary("-", value, this.firstArgumentType()) : value;
  },
  min: (left: bigint | number, right: bigint | number) => (right < left || Number.isNaN(left) ? right : left),
  max: (left: bigint | number, right: bigint | number) => (right > left || Number.isNaN(left) ? right : left),
  is_nan: (value: number) => Number.isNaN(value),
  sqrt: onFloats(Math.sqrt),
  floor: onFloats(Math.floor),
  ceil: onFloats(Math.ceil),
  trunc: onFloats(Math.trunc),
  round: onFloats(roundHalfAway),
  fma(a: number, b: number, c: number) {
    return fusedMultiplyAdd(a, b, c, floatFormatOf(this.firstArgumentType()));
  },
  exp: onFloats(Math.exp),
  log: onFloats(Math.log),
  pow: onFloats(power),
  sin: onFloats(Math.sin),
  cos: onFloats(Math.cos),
  tan: onFloats(Math.tan),
  atan2: onFloats(Math.atan2),
};
