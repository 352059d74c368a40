/** The values of written numbers. */
import type { Operand } from "../../ir/syntax-tree.js";
import { inRange, integerFormatOf } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";

/** It is a `float`, unless its surroundings ask for another type that takes one. */
export function isBareDecimal({ kind, type }: Operand): boolean {
  return kind === "decimal" && !type;
}

/** Nothing if it is far outside 64 bits, where the exact value would only cost time. */
export function wholeValue(text: string): bigint | undefined {
  const isNegative = text[0] === "-";
  const digits = isNegative ? text.slice(1) : text;
  if (digits.length > 20 && Number(digits) > 2 ** 65) return undefined;
  return isNegative ? -BigInt(digits) : BigInt(digits);
}

export function fits(value: bigint | undefined, type: Type): value is bigint {
  return value !== undefined && inRange(value, integerFormatOf(type));
}

export function rangeText(type: Type): string {
  const { least, most } = integerFormatOf(type);
  return `${least} to ${most}`;
}
