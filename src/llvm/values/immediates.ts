/**
 * Variants that lie in the pointer word. The sign bit marks them:
 *
 *     1 0 tag:14 payload:48      small fields side by side, or an int
 *     1 1 exponent:9 fraction:52 sign:1      a float, whose exponent is narrowed; all zeros in these 61 bits is 0.0
 */
import { type ImmediateForm, immediateFormsOf } from "../../ir/types/immediates.js";
import { ADDRESS_BITS, pointerTagOf, SCALAR_BYTES, type Scalar, scalarsOf } from "../../ir/types/layout.js";
import type { DataType } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import { callRuntime } from "../module/runtime.js";
import { ADDRESS_MASK, FLOAT_MARK, IMMEDIATE_MARK, isConstant, narrow, widen } from "./values.js";

/** Takes the exponents 768 to 1279 to the range from 0, in a float's bits that are rotated left by one. */
const EXPONENT_SHIFT = 768n << 53n;
const FLOAT_LIMIT = 1n << 62n;
const INT_LIMIT = 1n << BigInt(ADDRESS_BITS - 1);

export function isImmediate(code: Code, pointer: string): string {
  return code.value(`icmp slt i64 ${widen(code, pointer, "ptr", "i64")}, 0`);
}

function formOf(type: DataType, variant: number): ImmediateForm | undefined {
  return immediateFormsOf(type).get(variant);
}

/** Where each scalar of a variant's fields starts in the payload. */
function placesOf(type: DataType, variant: number): { scalar: Scalar; shift: number }[][] {
  let next = 0;
  return type.variants[variant].fields.map((field) =>
    scalarsOf(field).map((scalar) => {
      const shift = next;
      next += 8 * SCALAR_BYTES[scalar];
      return { scalar, shift };
    }),
  );
}

/** The variant with these fields: an immediate if they fit, and else what `boxed` gives. Constants stay constants. */
export function buildImmediate(
  code: Code,
  type: DataType,
  variant: number,
  fields: Value,
  boxed: () => string,
): string {
  if (fields.every((operand) => isConstant(operand) && operand !== "undef")) {
    const places = placesOf(type, variant).flat();
    const bits = places.map(({ scalar }, index) => BigInt(widen(code, fields[index], scalar, "i64")));
    const word = constantWord(type, variant, bits);
    return word === undefined ? boxed() : `inttoptr (i64 ${BigInt.asIntN(64, word)} to ptr)`;
  }
  const form = formOf(type, variant);
  const marked = (payload: string): Value => {
    const mark = form === "float" ? FLOAT_MARK : IMMEDIATE_MARK | pointerTagOf(variant);
    return [narrow(code, code.value(`or i64 ${payload}, ${mark}`), "i64", "ptr")];
  };
  if (form === "small") {
    const parts = placesOf(type, variant)
      .flat()
      .map(({ scalar, shift }, index) => code.value(`shl i64 ${widen(code, fields[index], scalar, "i64")}, ${shift}`));
    return marked(parts.reduce((sum, part) => code.value(`or i64 ${sum}, ${part}`), "0"))[0];
  }
  const [payload, overflows] = form === "int" ? encodeInt(code, fields[0]) : encodeFloat(code, fields[0]);
  return code.choose(
    overflows,
    ["ptr"],
    () => [boxed()],
    () => marked(payload),
    true,
  )[0];
}

function constantWord(type: DataType, variant: number, operands: readonly bigint[]): bigint | undefined {
  const form = formOf(type, variant);
  const [first] = operands;
  if (form === "float") {
    const rotated = BigInt.asUintN(64, first << 1n) | (BigInt.asUintN(64, first) >> 63n);
    const payload = rotated - EXPONENT_SHIFT;
    if (rotated <= 1n) return FLOAT_MARK | rotated;
    return payload > 1n && payload < FLOAT_LIMIT ? FLOAT_MARK | payload : undefined;
  }
  if (form === "int" && (first < -INT_LIMIT || first >= INT_LIMIT)) return undefined;
  return placesOf(type, variant)
    .flat()
    .reduce(
      (word, { shift }, index) => word | ((operands[index] << BigInt(shift)) & ADDRESS_MASK),
      IMMEDIATE_MARK | pointerTagOf(variant),
    );
}

function signExtended(code: Code, word: string): string {
  const spare = 64 - ADDRESS_BITS;
  return code.value(`ashr i64 ${code.value(`shl i64 ${word}, ${spare}`)}, ${spare}`);
}

function encodeInt(code: Code, number: string): [payload: string, overflows: string] {
  return [
    code.value(`and i64 ${number}, ${ADDRESS_MASK}`),
    code.value(`icmp ne i64 ${signExtended(code, number)}, ${number}`),
  ];
}

function rotateLeft(code: Code, word: string, by: number): string {
  return callRuntime(code, "llvm.fshl.i64", [word, word, by]);
}

function encodeFloat(code: Code, number: string): [payload: string, overflows: string] {
  const rotated = rotateLeft(code, widen(code, number, "double", "i64"), 1);
  const isNonzero = code.value(`icmp ugt i64 ${rotated}, 1`);
  const shifted = code.value(`sub i64 ${rotated}, ${EXPONENT_SHIFT}`);
  // The payloads 0 and 1 are taken by the two zeros.
  const isOutside = code.value(`icmp uge i64 ${code.value(`sub i64 ${shifted}, 2`)}, ${FLOAT_LIMIT - 2n}`);
  return [
    code.value(`select i1 ${isNonzero}, i64 ${shifted}, i64 ${rotated}`),
    code.value(`and i1 ${isNonzero}, ${isOutside}`),
  ];
}

function decodeFloat(code: Code, word: string): string {
  const payload = code.value(`and i64 ${word}, ${FLOAT_LIMIT - 1n}`);
  const shifted = code.value(`add i64 ${payload}, ${EXPONENT_SHIFT}`);
  const rotated = code.value(`select i1 ${code.value(`icmp ugt i64 ${payload}, 1`)}, i64 ${shifted}, i64 ${payload}`);
  return narrow(code, rotateLeft(code, rotated, 63), "i64", "double");
}

/** A field of a value that holds `variant`: from the word if it is an immediate, and else what `boxed` gives. */
export function readImmediate(
  code: Code,
  type: DataType,
  pointer: string,
  [variant, field]: readonly [number, number],
  boxed: () => Value,
): Value {
  const form = formOf(type, variant);
  const places = form ? placesOf(type, variant)[field] : [];
  if (places.length === 0) return boxed();
  const word = widen(code, pointer, "ptr", "i64");
  const decode = (): Value => {
    if (form === "int") return [signExtended(code, word)];
    if (form === "float") return [decodeFloat(code, word)];
    return places.map(({ scalar, shift }) => narrow(code, code.value(`lshr i64 ${word}, ${shift}`), "i64", scalar));
  };
  const scalars = places.map(({ scalar }) => scalar);
  return code.choose(code.value(`icmp sge i64 ${word}, 0`), scalars, boxed, decode, true);
}
