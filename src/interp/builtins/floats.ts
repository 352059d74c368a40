/** A float's bits, and its exact decimal digits. JavaScript's own `toFixed` rounds ties up and stops at 100 places. */
import type { Bytes } from "../values/values.js";

export function floatBits(value: number): bigint {
  return new BigInt64Array(Float64Array.of(value).buffer)[0];
}

/** The magnitude times ten to the `power`, to the nearest whole number, and to the even one at a tie. */
function scaled(value: number, power: number): bigint {
  const bits = floatBits(Math.abs(value));
  const biased = Number(bits >> 52n);
  const significand = BigInt.asUintN(52, bits) + (biased > 0 ? 1n << 52n : 0n);
  const twos = Math.max(biased, 1) - 1075;
  const factor = (sign: number): bigint =>
    (10n ** BigInt(Math.max(sign * power, 0))) << BigInt(Math.max(sign * twos, 0));
  const [numerator, denominator] = [significand * factor(1), factor(-1)];
  const quotient = numerator / denominator;
  return quotient + BigInt(2n * (numerator % denominator) + (quotient & 1n) > denominator);
}

function withPoint(digits: bigint, places: number): string {
  const text = String(digits).padStart(places + 1, "0");
  return places > 0 ? `${text.slice(0, -places)}.${text.slice(-places)}` : text;
}

export function roundedText(value: number, decimals: bigint, isScientific: boolean): Bytes {
  const places = Number(decimals);
  if (!isScientific) return withPoint(scaled(value, places), places);
  // The shortest digits may have been rounded up to a power of ten, so their exponent can be one too high.
  let exponent = value === 0 ? 0 : Number(value.toExponential().split("e")[1]) - 1;
  while (String(scaled(value, places - exponent)).length > places + 1) exponent++;
  const power = `${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return `${withPoint(scaled(value, places - exponent), places)}e${power}`;
}
