/** The values of written numbers. */
import type { Type } from "../../ir/types/types.js";

const INT_RANGE = [-(2n ** 63n), 2n ** 63n - 1n] as const;
const RANGES: Partial<Record<Type["kind"], readonly [bigint, bigint]>> = {
  int: INT_RANGE,
  byte: [0n, 255n],
  bool: [0n, 1n],
  char: [0n, 0x10ffffn],
};

/** Nothing if it is far outside 64 bits, where the exact value would only cost time. */
export function wholeValue(text: string): bigint | undefined {
  const isNegative = text[0] === "-";
  const digits = isNegative ? text.slice(1) : text;
  if (digits.length > 20 && Number(digits) > 2 ** 65) return undefined;
  return isNegative ? -BigInt(digits) : BigInt(digits);
}

export function fits(value: bigint | undefined, type: Type): value is bigint {
  const [least, most] = RANGES[type.kind] ?? INT_RANGE;
  return value !== undefined && value >= least && value <= most;
}

export function rangeText(type: Type): string {
  return (RANGES[type.kind] ?? INT_RANGE).join(" to ");
}

/** Nothing if the number is too large: for a `float`, or in hex for an `int`. */
export function floatValue(text: string): number | undefined {
  if (text[0] === "-") {
    const magnitude = floatValue(text.slice(1));
    return magnitude === undefined ? undefined : -magnitude;
  }
  if (text === "inf") return Number.POSITIVE_INFINITY;
  const value = Number(text);
  const isHexTooLarge = /^0x/i.test(text) && (wholeValue(text) ?? 2n ** 64n) > INT_RANGE[1];
  return isHexTooLarge || value === Number.POSITIVE_INFINITY ? undefined : value;
}
