/** Strings as UTF-8 bytes, and the text of printable values. */

import { type FloatFormat, floatFormatOf } from "../../ir/types/numbers.js";
import { readFloat } from "../../ir/types/rounding.js";
import type { Type } from "../../ir/types/types.js";
import { type Bytes, clamp, Panic, type Value } from "../values/values.js";
import { roundedText } from "./floats.js";

const BEYOND_ASCII = /[\u0080-\uffff]/;

export function encode(text: string): Bytes {
  return BEYOND_ASCII.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

export function decode(bytes: Bytes): string {
  return BEYOND_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString("utf8") : bytes;
}

/** What `print` writes. */
export function show(value: Value, type: Type): Bytes {
  if (typeof value === "number")
    return floatText(floatFormatOf(type).bits === 32 ? shortened(value, floatFormatOf(type)) : value);
  if (type.kind === "byte") return `0x${Number(value).toString(16).padStart(2, "0")}`;
  return type.kind === "char" ? encode(String.fromCodePoint(Number(value))) : String(value);
}

/** The double with the fewest digits that read back as `value` in a narrower format. */
function shortened(value: number, format: FloatFormat): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let places = 0; ; places++) {
    const [mantissa, exponent] = roundedText(value, BigInt(places), true).split("e");
    const nearest = Number(mantissa.replace(".", ""));
    // Floats lie twice as far apart above a power of two, so the decimal above may do where the nearest does not.
    const texts = [nearest, nearest + 1].map((digits) => `${digits}e${Number(exponent) - places}`);
    const found = texts.find((text) => readFloat(text, format) === Math.abs(value));
    if (found) return Math.sign(value) * Number(found);
  }
}

function floatText(value: number): string {
  if (Number.isNaN(value)) return "NaN";
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (!Number.isFinite(value)) return `${sign}inf`;
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const whole = Number(exponent) + 1;
  if (whole <= 0) return `${sign}0.${"0".repeat(-whole)}${digits}`;
  if (whole >= digits.length) return sign + digits.padEnd(whole, "0");
  return `${sign}${digits.slice(0, whole)}.${digits.slice(whole)}`;
}

function continuesCharacter(text: Bytes, offset: number): boolean {
  return (text.charCodeAt(offset) & 0xc0) === 0x80;
}

export function substring(text: Bytes, from: bigint, to: bigint): Bytes {
  const start = clamp(from, text.length);
  const end = clamp(to, text.length);
  if (start > end) return "";
  if (continuesCharacter(text, start) || continuesCharacter(text, end)) throw new Panic("not a character boundary");
  return text.slice(start, end);
}

export function cut(text: Bytes, from: bigint, to: bigint): Bytes {
  return text.slice(clamp(from, text.length), clamp(to, text.length));
}

/** The character that starts at `start`, and the offset after it. A byte that starts none is U+FFFD. */
export function characterAt(text: Bytes, start: number): [scalar: bigint, end: number] {
  const lead = text.charCodeAt(start);
  if (lead < 0x80) return [BigInt(lead), start + 1];
  const bytes = text.slice(start, start + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4));
  const character = decode(bytes);
  return encode(character) === bytes
    ? [BigInt(character.codePointAt(0) ?? 0), start + bytes.length]
    : [0xfffdn, start + 1];
}
