/** The number types. Whatever depends on a width or a sign reads it here. */

export interface IntegerFormat {
  readonly isFloat: false;
  readonly bits: 8 | 16 | 32 | 64;
  readonly signed: boolean;
  readonly least: bigint;
  readonly most: bigint;
  /** The greatest count that `<<` and `>>` take. */
  readonly longestShift: bigint;
}

export interface FloatFormat {
  readonly isFloat: true;
  readonly bits: 32 | 64;
  /** In bits, with the leading one. */
  readonly precision: number;
  /** The least positive value is 2 to this. */
  readonly leastExponent: number;
  /** The nearest value of this format to a double. */
  round(value: number): number;
}

export type NumberFormat = IntegerFormat | FloatFormat;

function integer(bits: IntegerFormat["bits"], signed: boolean, longestShift = BigInt(bits - 1)): IntegerFormat {
  const least = signed ? -(1n << BigInt(bits - 1)) : 0n;
  return { isFloat: false, bits, signed, least, most: least + (1n << BigInt(bits)) - 1n, longestShift };
}

const INTEGERS = {
  int: integer(64, true),
  i8: integer(8, true),
  i16: integer(16, true),
  i32: integer(32, true),
  byte: integer(8, false, 63n),
  u16: integer(16, false),
  u32: integer(32, false),
  u64: integer(64, false),
};

const FLOATS = {
  float: { isFloat: true, bits: 64, precision: 53, leastExponent: -1074, round: (value) => value },
  f32: { isFloat: true, bits: 32, precision: 24, leastExponent: -149, round: Math.fround },
} satisfies Record<string, FloatFormat>;

export type NumberKind = keyof typeof INTEGERS | keyof typeof FLOATS;

export const NUMBERS: Readonly<Record<NumberKind, NumberFormat>> = { ...INTEGERS, ...FLOATS };
export const DOUBLE: FloatFormat = FLOATS.float;
export const INTEGER_KINDS = Object.keys(INTEGERS) as readonly NumberKind[];
export const FLOAT_KINDS = Object.keys(FLOATS) as readonly NumberKind[];
export const NUMBER_KINDS = [...INTEGER_KINDS, ...FLOAT_KINDS];

/** A second name, for the type and for the conversion to it. */
export const NUMBER_ALIASES: Partial<Record<NumberKind, string>> = { int: "i64", byte: "u8", float: "f64" };

export function byNumberKind<Value>(make: (kind: NumberKind) => Value): Record<NumberKind, Value> {
  return Object.fromEntries(NUMBER_KINDS.map((kind) => [kind, make(kind)])) as Record<NumberKind, Value>;
}

interface Kinded {
  readonly kind: string;
}

export function numberFormatOf({ kind }: Kinded): NumberFormat | undefined {
  return NUMBERS[kind as NumberKind];
}

export function isInteger(type: Kinded): boolean {
  return numberFormatOf(type)?.isFloat === false;
}

export function isFloat(type: Kinded): boolean {
  return numberFormatOf(type)?.isFloat === true;
}

export function isSigned(type: Kinded): boolean {
  return isInteger(type) && integerFormatOf(type).signed;
}

/** The values that are no numbers, but convert to integers and can be switched on. */
const COUNTABLE: Partial<Record<string, IntegerFormat>> = {
  bool: { ...INTEGERS.byte, most: 1n },
  char: { ...INTEGERS.u32, most: 0x10ffffn },
};

/** Of an integer type, `bool` or `char`. Any other type counts as `int`, as an enum's tag does. */
export function integerFormatOf(type: Kinded): IntegerFormat {
  const format = numberFormatOf(type) ?? COUNTABLE[type.kind];
  return format?.isFloat === false ? format : INTEGERS.int;
}

export function floatFormatOf(type: Kinded): FloatFormat {
  const format = numberFormatOf(type);
  return format?.isFloat ? format : DOUBLE;
}

export function inRange(value: bigint, { least, most }: IntegerFormat): boolean {
  return value >= least && value <= most;
}

export function wrap(value: bigint, { bits, signed }: IntegerFormat): bigint {
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** Whether some value of one type is out of the other's range. A float has room for all, since it has `inf`. */
export function conversionMayFail(from: Kinded, to: Kinded): boolean {
  if (isFloat(to)) return false;
  const [source, target] = [from, to].map(integerFormatOf);
  return isFloat(from) || source.least < target.least || source.most > target.most;
}
