/** Operators, conversions and builtins on every number type. */
import {
  INTEGER_KINDS,
  inRange,
  integerFormatOf,
  isFloat,
  NUMBER_KINDS,
  numberFormatOf,
} from "../../../../src/ir/types/numbers.js";
import { type Type, type TypeTable, typeText } from "../../../../src/ir/types/types.js";
import type { Random } from "../../random.js";
import { type Body, textsOf, type Value } from "../body.js";
import { attempt } from "../calls/panics.js";
import { named, smallInt, use } from "../values.js";

const EXACT = ["abs", "sqrt", "floor", "ceil", "trunc", "round"];
const INEXACT = ["exp", "log", "pow", "sin", "cos", "tan", "atan2"];
const SINGLES = "0.0 -0.0 1.5 0.1 -2.25 3 16777217 2147483648.0 3.4028235e38 1e-45 NaN inf -inf".split(" ");

export function someNumberType(random: Random, table: TypeTable): Type {
  return table.primitive(random.chance(15) ? "f32" : random.pick(NUMBER_KINDS));
}

/** One that a bare literal would not be taken for. */
export function isSized(type: Type): boolean {
  return numberFormatOf(type) !== undefined && !["int", "byte", "float"].includes(type.kind);
}

export function sizedLiteral(body: Body, type: Type): Value {
  const { random } = body;
  const format = integerFormatOf(type);
  const { least, most, bits } = format;
  const edges = [least, least + 1n, -1n, most / 2n + 1n, most - 1n, most, BigInt(bits)];
  const pool = random.chance(40) ? edges : [-3n, 0n, 1n, 2n, 7n, 100n];
  const text = isFloat(type) ? random.pick(SINGLES) : `${random.pick(pool.filter((value) => inRange(value, format)))}`;
  return random.chance(30) ? body.offer(body.typed(type, text)) : { text: `(${text}: ${typeText(type)})`, type };
}

function updateInteger(body: Body, value: Value): Value {
  const { random } = body;
  const { type } = value;
  const other = (): Value => use(body, type);
  const bare = (low: number, high: number): Value => ({ text: `${random.between(low, high)}`, type });
  const operate = (operators: string, right: Value): Value =>
    body.offer(body.binary(value, random.pick(operators.split(" ")), right));
  if (random.chance(body.traits.risky ? 40 : 3))
    return random.chance(15) ? body.define(type, `-${value.text}`) : operate("+ - * / % div << >>", other());
  const binaries = ["wrapping_add", "wrapping_sub", "wrapping_mul", "wrapping_shl", "mul_high", "min", "max"];
  return random.oneOf(
    () => operate("& | ^", other()),
    () => operate("/ % div >>", bare(1, 7)),
    () => body.define(type, `~${value.text}`),
    () => body.apply(type, random.pick(binaries), value, other()),
    () => body.apply(type, random.pick(binaries), ...random.shuffled([value, bare(0, 127)])),
    () => body.apply(type, "rotate_left", value, use(body, body.types.int)),
    () => attempt(body, type, "abs", [value], value),
  );
}

function updateFloat(body: Body, value: Value): Value {
  const { random } = body;
  const { type } = value;
  const other = (): Value => (random.chance(25) ? { text: "0.3", type } : use(body, type));
  const operate = (): Value => body.offer(body.binary(value, random.pick(["+", "-", "*", "/", "%", "div"]), other()));
  if (body.program.names.mayHideMathematics) return operate();
  return random.oneOf(
    operate,
    () => body.apply(type, random.pick(EXACT), value),
    () => body.apply(type, random.pick(["min", "max"]), value, other()),
    () => body.apply(type, "fma", value, other(), other()),
  );
}

export function updateNumber(body: Body, value: Value): Value {
  return (isFloat(value.type) ? updateFloat : updateInteger)(body, named(body, value));
}

function queryInteger(body: Body, value: Value): Value {
  const { random, types } = body;
  const checked = random.pick(["checked_add", "checked_sub", "checked_mul"]);
  return random.oneOf(
    () => body.offer(body.typed(types.primitive(random.pick(INTEGER_KINDS)), `Apply @truncate(${value.text})`)),
    () => body.apply(types.option(value.type), checked, value, use(body, value.type)),
    () => body.apply(types.int, random.pick(["popcount", "leading_zeros", "trailing_zeros"]), value),
  );
}

/** Only compared, since the interpreter may differ in the last digit. */
function roughly(body: Body, value: Value, name: string): Value {
  const { type } = value;
  const operands = name === "pow" || name === "atan2" ? [value, use(body, type)] : [value];
  const result = body.hidden(type, `Apply @${name}(${textsOf(operands)})`);
  return body.offer(body.compare(result, "<", { text: "0.61803", type }));
}

/** Many of the builtins on floats at once, since free statements would seldom reach each. */
export function mathematics(body: Body, value: Value): Value[] {
  if (body.program.names.mayHideMathematics) return [];
  const some = (names: readonly string[]): string[] => body.random.shuffled(names).slice(0, 4);
  return [
    ...some(EXACT).map((name) => body.apply(value.type, name, value)),
    ...some(INEXACT).map((name) => roughly(body, value, name)),
    body.apply(value.type, "fma", value, value, use(body, value.type)),
  ];
}

function queryFloat(body: Body, value: Value): Value {
  const { random, types } = body;
  const { type } = value;
  const isNan = (): Value => body.apply(types.bool, "is_nan", value);
  const bitsType = types.primitive(type === types.float ? "u64" : "u32");
  // The bits of a NaN are left open.
  const neighbour = (): Value[] => {
    const bits = body.binary(body.apply(bitsType, "to_bits", value), ">>", { text: "1", type: bitsType });
    return [body.apply(type, "from_bits", bits)];
  };
  return random.oneOf(
    () => body.branch(isNan(), () => [value], neighbour)[0],
    () => body.apply(types.option(types.float), "parse_float", body.apply(types.str, "str", value)),
    body.program.names.mayHideMathematics ? isNan : () => roughly(body, value, random.pick(INEXACT)),
  );
}

export function queryNumber(body: Body, number: Value): Value {
  const { random, types } = body;
  const value = named(body, number);
  if (random.chance(60)) return (isFloat(value.type) ? queryFloat : queryInteger)(body, value);
  const target = someNumberType(random, types);
  return attempt(body, target, target.kind, [value]);
}

/** One that is seldom known before the program runs. */
export function unknownNumber(body: Body, type: Type): Value {
  const small = body.apply(type, type.kind, smallInt(body, 7));
  return body.offer(body.binary(small, isFloat(type) ? "-" : "^", use(body, type)));
}
