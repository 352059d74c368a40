/** Every operation on numbers, as the format and as C write it, and the values at the edges of each type. */
import {
  floatFormatOf,
  INTEGER_KINDS,
  inRange,
  integerFormatOf,
  isFloat,
  NUMBER_KINDS,
  type NumberKind,
} from "../../../src/ir/types/numbers.js";

export interface Operation {
  /** The right side of an instruction on `%a` and `%b`. */
  readonly arc: string;
  readonly result: string;
  /** A statement on `a` and `b`, of the type `T`; `A` and `B` are the same in 128 bits. See `reference.h`. */
  readonly c: string;
}

export const C_TYPES: Record<NumberKind, string> = {
  i8: "int8_t",
  i16: "int16_t",
  i32: "int32_t",
  int: "int64_t",
  byte: "uint8_t",
  u16: "uint16_t",
  u32: "uint32_t",
  u64: "uint64_t",
  f32: "float",
  float: "double",
};

const showing = (kind: string, value: string): string => `SHOW((${C_TYPES[kind as NumberKind]})(${value}))`;

function integerEdges(kind: NumberKind): string[] {
  const format = integerFormatOf({ kind });
  const { least, most, bits } = format;
  const width = BigInt(bits);
  const near = [least, least + 1n, -7n, -1n, 0n, 1n, 3n, width - 1n, width, 64n, most / 2n + 1n, most - 1n, most];
  return [...new Set(near.filter((value) => inRange(value, format)))].map(String);
}

function floatEdges(kind: NumberKind): string[] {
  const { leastExponent, precision, bits } = floatFormatOf({ kind });
  const greatest = (2 - 2 ** (1 - precision)) * 2 ** (bits === 32 ? 127 : 1023);
  const numbers = [2 ** leastExponent, 0.5 - 2 ** (-1 - precision), 2 ** (precision - 1) + 1, greatest];
  return ["0.0", "-0.0", "0.1", "-2.5", "3.0", "inf", "-inf", "NaN", ...numbers.map((each) => each.toExponential())];
}

/** For each operand of an operation that takes two. */
export function edgesOf(kind: NumberKind): string[] {
  return isFloat({ kind }) ? floatEdges(kind) : integerEdges(kind);
}

/** For an operation that takes one: also what lies round the limits of the other types. */
export function widerEdgesOf(kind: NumberKind): string[] {
  const limits = INTEGER_KINDS.map((other) => integerFormatOf({ kind: other })).flatMap(({ least, most }) => [
    least - 1n,
    least,
    most,
    most + 1n,
  ]);
  // The last would be rounded the wrong way as an `f32` if it became a double first.
  const wholes = [...limits, 2n ** 24n + 1n, 2n ** 53n + 1n, 2n ** 60n + 2n ** 36n + 1n];
  const step = 2 ** -floatFormatOf({ kind }).precision;
  const more = isFloat({ kind })
    ? wholes
        .map(Number)
        .flatMap((near) => [near * (1 - step), near, near * (1 + 2 * step)].map((x) => x.toExponential()))
    : wholes.filter((value) => inRange(value, integerFormatOf({ kind }))).map(String);
  return [...new Set([...edgesOf(kind), ...more])];
}

function integerOperations(kind: NumberKind): Operation[] {
  const { bits, longestShift } = integerFormatOf({ kind });
  const same = (arc: string, c: string): Operation => ({ arc, result: kind, c });
  const plain = (arc: string, value: string): Operation => same(arc, showing(kind, value));
  const counted = (name: string, value: string): Operation => ({
    arc: `Apply @${name}(%a)`,
    result: "int",
    c: showing("int", value),
  });
  const unsigned = `((uint64_t)a << ${64 - bits} >> ${64 - bits})`;
  const arithmetic = [
    ["+", "add", "addition"],
    ["-", "sub", "subtraction"],
    ["*", "mul", "multiplication"],
  ].flatMap(([operator, name, noun]) => [
    same(`%a ${operator} %b`, `CHECKED(${name}, a, b, "integer overflow in ${noun}")`),
    plain(`Apply @wrapping_${name}(%a, %b)`, `(uint64_t)a ${operator} (uint64_t)b`),
    { arc: `Apply @checked_${name}(%a, %b)`, result: `${kind}?`, c: `CHECKED(${name}, a, b, "None")` },
  ]);
  const byConstantsToo = [
    same("%a / %b", 'if (!b) puts("division by zero"); else CHECKED(add, A / B, 0, "integer overflow in division")'),
    same(
      "%a div %b",
      'if (!b) puts("division by zero"); else CHECKED(add, FLOOR(A, B), 0, "integer overflow in division")',
    ),
    same("%a % %b", `if (!b) puts("modulo by zero"); else ${showing(kind, "A % B")}`),
    same("%a << %b", `COUNT(${longestShift}) CHECKED(add, A * ((wide)1 << b), 0, "integer overflow on left shift")`),
    same("%a >> %b", `COUNT(${longestShift}) ${showing(kind, "A >> b")}`),
  ];
  const constants = edgesOf(kind).filter((edge) => BigInt(edge) >= -1n && BigInt(edge) <= 64n && edge !== "1");
  return [
    ...arithmetic,
    ...byConstantsToo,
    ...byConstantsToo.flatMap(({ arc, c }) =>
      constants.map((b) => same(arc.replace("%b", b), `b = ${b}, B = b; ${c}`)),
    ),
    ...["&", "|", "^"].map((operator) => plain(`%a ${operator} %b`, `a ${operator} b`)),
    plain("~%a", "~a"),
    same("-%a", 'CHECKED(sub, 0, a, "integer overflow in negation")'),
    same("Apply @abs(%a)", 'CHECKED(add, A < 0 ? -A : A, 0, "integer overflow in negation")'),
    plain("Apply @min(%a, %b)", "a < b ? a : b"),
    plain("Apply @max(%a, %b)", "a > b ? a : b"),
    plain("Apply @wrapping_shl(%a, %b)", `(uint64_t)a << (b & ${bits - 1})`),
    plain("Apply @mul_high(%a, %b)", `(unsigned __int128)A * B >> ${bits}`),
    ...[-1, 0, 3, 64].map((by) => plain(`Apply @rotate_left(%a, ${by})`, `__builtin_rotateleft${bits}(a, ${by})`)),
    counted("popcount", `__builtin_popcountll(${unsigned})`),
    counted("leading_zeros", `a ? __builtin_clzll(${unsigned}) - ${64 - bits} : ${bits}`),
    counted("trailing_zeros", `a ? __builtin_ctzll(${unsigned}) : ${bits}`),
    ...INTEGER_KINDS.map((to) => ({ arc: "Apply @truncate(%a)", result: to, c: showing(to, "a") })),
  ];
}

function floatOperations(kind: NumberKind): Operation[] {
  const plain = (arc: string, value: string): Operation => ({ arc, result: kind, c: showing(kind, value) });
  return [
    ...["+", "-", "*", "/"].map((operator) => plain(`%a ${operator} %b`, `a ${operator} b`)),
    plain("%a % %b", "fmod(a, b)"),
    plain("%a div %b", "floor(a / b)"),
    plain("-%a", "-a"),
    plain("Apply @abs(%a)", "fabs(a)"),
    // C leaves open which of two zeros these give.
    ...["min", "max"].map((name) => plain(`Apply @${name}(%a, %b)`, `a == b ? a : f${name}(a, b)`)),
    ...["sqrt", "floor", "ceil", "trunc", "round"].map((name) => plain(`Apply @${name}(%a)`, `${name}(a)`)),
    plain("Apply @fma(%a, %b, -0.3)", `fma(a, b, -0.3${kind === "f32" ? "f" : ""})`),
    plain("Apply @fma(%a, %a, %b)", "fma(a, a, b)"),
    { arc: "Apply @is_nan(%a)", result: "bool", c: "TRUTH(isnan(a))" },
  ];
}

export function operationsOn(kind: NumberKind): Operation[] {
  const conversions = NUMBER_KINDS.map((to) => {
    const c = isFloat({ kind: to })
      ? showing(to, "a")
      : `CONVERT(${C_TYPES[to]}, ${isFloat({ kind }) ? "fabs(a) < 0x1p100 ? (wide)a : (wide)1 << 100" : "A"})`;
    return { arc: `Apply @${to}(%a)`, result: to, c };
  });
  return [
    ...(isFloat({ kind }) ? floatOperations(kind) : integerOperations(kind)),
    ...["==", "!=", "<", "<=", ">", ">="].map((test) => ({
      arc: `%a ${test} %b`,
      result: "bool",
      c: `TRUTH(a ${test} b)`,
    })),
    ...conversions,
  ];
}
