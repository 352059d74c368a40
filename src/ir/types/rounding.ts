/** Exact values as floats, rounded once. Going by way of a double would round an `f32` twice. */
import type { FloatFormat } from "./numbers.js";

const bitLength = (value: bigint): number => value.toString(2).length;

/** The nearest to a fraction with a positive denominator, and the even one at a tie. */
export function nearestFloat(numerator: bigint, denominator: bigint, format: FloatFormat): number {
  if (numerator < 0n) return -nearestFloat(-numerator, denominator, format);
  const estimate = bitLength(numerator) - bitLength(denominator) - format.precision;
  for (let exponent = Math.max(estimate, format.leastExponent); ; exponent++) {
    const dividend = numerator << BigInt(Math.max(-exponent, 0));
    const divisor = denominator << BigInt(Math.max(exponent, 0));
    const quotient = dividend / divisor;
    if (bitLength(quotient) > format.precision) continue;
    const roundsUp = 2n * (dividend % divisor) + (quotient & 1n) > divisor;
    return format.round(Number(quotient + BigInt(roundsUp)) * 2 ** exponent);
  }
}

/** The value of a literal without a sign. */
export function readFloat(text: string, format: FloatFormat): number {
  const double = Number(text);
  const isClear = format.round(double * (1 - 2 ** -50)) === format.round(double * (1 + 2 ** -50));
  if (format.bits === 64 || isClear || Number.isNaN(double)) return format.round(double);
  const [, whole = text, decimals = "", exponent = "0"] = /^(\d+)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const power = Number(exponent) - decimals.length;
  const tens = (count: number): bigint => 10n ** BigInt(Math.max(count, 0));
  return nearestFloat(BigInt(whole + decimals) * tens(power), tens(-power), format);
}

/** The value of a float literal, or nothing if it is too large: for the format, or in hex for an `int`. */
export function floatValue(text: string, format: FloatFormat): number | undefined {
  if (text[0] === "-") {
    const magnitude = floatValue(text.slice(1), format);
    return magnitude === undefined ? undefined : -magnitude;
  }
  if (text === "inf") return Number.POSITIVE_INFINITY;
  const value = readFloat(text, format);
  return value === Number.POSITIVE_INFINITY || (/^0x/i.test(text) && BigInt(text) >= 2n ** 63n) ? undefined : value;
}
