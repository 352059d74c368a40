/** Builds and takes apart values held in registers, as `ir/types/layout.ts` encodes them. Constants stay constants. */

import { immediateFormsOf } from "../../ir/types/immediates.js";
import { ADDRESS_BITS, isFloatScalar, pointerTagOf, type Scalar, scalarsOf, shapeOf } from "../../ir/types/layout.js";
import { type DataType, NONE, SOME, type Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import { bitsOfConstant, floatConstant } from "./numbers.js";

export const ADDRESS_MASK = 2n ** BigInt(ADDRESS_BITS) - 1n;

/** The top bits of a variant that lies in the pointer word; see `immediates.ts`. */
export const IMMEDIATE_MARK = -(2n ** 63n);
export const FLOAT_MARK = -(2n ** 62n);

export function isConstant(operand: string): boolean {
  return operand[0] !== "%";
}

function zeroOf(scalar: Scalar): string {
  if (scalar === "ptr") return "null";
  return isFloatScalar(scalar) ? floatConstant(0) : "0";
}

/** What a hole is made of. Releasing it does nothing, since every pointer in it is null. */
export function zeroValue(type: Type): Value {
  return scalarsOf(type).map(zeroOf);
}

/** Converts to a scalar that is at least as wide, keeping the bits. Constants of narrow types are written unsigned. */
export function widen(code: Code, operand: string, from: Scalar, to: Scalar): string {
  if (from === to) return operand;
  if (to === "double") return narrow(code, widen(code, operand, from, "i64"), "i64", to);
  if (!isConstant(operand)) {
    if (from === "float" && to !== "i32") return widen(code, widen(code, operand, from, "i32"), "i32", to);
    const conversion = from === "ptr" ? "ptrtoint" : isFloatScalar(from) ? "bitcast" : "zext";
    return code.value(`${conversion} ${from} ${operand} to ${to}`);
  }
  if (from === "ptr") return operand === "null" ? "0" : `ptrtoint (ptr ${operand} to i64)`;
  return isFloatScalar(from) && operand !== "undef" ? bitsOfConstant(operand, from) : operand;
}

/** Undoes `widen`. */
export function narrow(code: Code, operand: string, from: Scalar, to: Scalar): string {
  if (from === to) return operand;
  if (from === "double") return narrow(code, widen(code, operand, from, "i64"), "i64", to);
  if (to === "float" && from !== "i32") return narrow(code, narrow(code, operand, from, "i32"), "i32", to);
  const conversion = to === "ptr" ? "inttoptr" : isFloatScalar(to) ? "bitcast" : "trunc";
  return code.value(`${conversion} ${from} ${operand} to ${to}`);
}

/** Adds to a pointer's bits. The result need not point into the object. */
export function displace(code: Code, pointer: string, amount: bigint | string): string {
  if (amount === 0n) return pointer;
  if (!isConstant(pointer) || typeof amount === "string")
    return code.value(`getelementptr i8, ptr ${pointer}, i64 ${amount}`);
  return pointer === "null" ? `inttoptr (i64 ${amount} to ptr)` : `getelementptr (i8, ptr ${pointer}, i64 ${amount})`;
}

/**
 * Like every change of a pointer's top bits, this is an offset that is not `inbounds`, so LLVM follows it exactly.
 * It takes `llvm.ptrmask` to keep the offset, and would then find that two addresses of one object cannot be equal.
 */
export function stripTopBits(code: Code, pointer: string): string {
  const top = code.value(`and i64 ${widen(code, pointer, "ptr", "i64")}, ${~ADDRESS_MASK}`);
  return displace(code, pointer, code.value(`sub i64 0, ${top}`));
}

function isTaggedPointer(type: Type): boolean {
  return type.kind === "data" && shapeOf(type).encoding === "taggedPointer";
}

/** The address of a pointer value's object, or null if it has none. With `variant` it is cheaper, but must be no immediate. */
export function addressOf(code: Code, type: Type, pointer: string, variant?: number): string {
  if (!isTaggedPointer(type)) return pointer;
  if (variant !== undefined) return displace(code, pointer, -pointerTagOf(variant));
  if (immediateFormsOf(type).size === 0) return stripTopBits(code, pointer);
  // All the bits of an immediate are taken off.
  const word = widen(code, pointer, "ptr", "i64");
  const mask = code.value(`or i64 ${code.value(`ashr i64 ${word}, 63`)}, ${~ADDRESS_MASK}`);
  return displace(code, pointer, code.value(`sub i64 0, ${code.value(`and i64 ${word}, ${mask}`)}`));
}

/** A boxed value, from the address of its fields: null for a variant that has none. */
export function boxedValue(code: Code, type: DataType, variant: number, address: string): string {
  return isTaggedPointer(type) ? displace(code, address, pointerTagOf(variant)) : address;
}

export function inlineValue(code: Code, type: DataType, variant: number, fields: readonly Value[]): Value {
  const { encoding, scalars, positions } = shapeOf(type);
  const value = scalars.map(zeroOf);
  if (encoding === "tagged") value[0] = `${variant}`;
  fields.forEach((field, index) => {
    const own = scalarsOf(type.variants[variant].fields[index]);
    positions[variant][index].forEach((position, at) => {
      value[position] = widen(code, field[at], own[at], scalars[position]);
    });
  });
  return value;
}

export function inlineField(code: Code, type: DataType, value: Value, variant: number, field: number): Value {
  const { scalars, positions } = shapeOf(type);
  const own = scalarsOf(type.variants[variant].fields[field]);
  return positions[variant][field].map((position, at) => narrow(code, value[position], scalars[position], own[at]));
}

/** `Some` of what `payload` gives if `present` holds, and otherwise `None`. */
export function optionValue(code: Code, type: DataType, present: string, payload: () => Value): Value {
  const some = (): Value => inlineValue(code, type, SOME, [payload()]);
  return code.choose(present, scalarsOf(type), some, () => inlineValue(code, type, NONE, []));
}

/** The index of the variant that a value holds, as an `i64`. */
export function tagOf(code: Code, type: DataType, value: Value): string {
  const { encoding, scalars } = shapeOf(type);
  if (type.variants.length <= 1) return "0";
  if (encoding === "tagged") return widen(code, value[0], scalars[0], "i64");
  if (encoding === "taggedPointer") return variantInPointer(code, type, widen(code, value[0], "ptr", "i64"));
  const firstIsNull = type.variants[0].fields.length === 0;
  return widen(code, code.value(`icmp ${firstIsNull ? "ne" : "eq"} ptr ${value[0]}, null`), "i1", "i64");
}

function variantInPointer(code: Code, type: DataType, word: string): string {
  const forms = immediateFormsOf(type);
  const unmarked = forms.size > 0 ? code.value(`and i64 ${word}, ${~IMMEDIATE_MARK}`) : word;
  // The tag has 16 bits, so this cannot wrap.
  const variant = code.value(`sub nsw i64 ${code.value(`lshr i64 ${unmarked}, ${ADDRESS_BITS}`)}, 1`);
  const float = [...forms].find(([, form]) => form === "float");
  if (!float) return variant;
  return code.value(`select i1 ${code.value(`icmp uge i64 ${word}, ${FLOAT_MARK}`)}, i64 ${float[0]}, i64 ${variant}`);
}

export function variantsWithFields(type: DataType): number[] {
  return [...type.variants.keys()].filter((variant) => type.variants[variant].fields.length > 0);
}

export function isNotNull(code: Code, pointer: string): string {
  return code.value(`icmp ne ptr ${pointer}, null`);
}
