/** Operators and builtins on numbers, booleans, characters and text. */
import { numberFormatOf } from "../../../../src/ir/types/numbers.js";
import type { Body, Value } from "../body.js";
import { attempt } from "../calls/panics.js";
import { literal, named, smallInt, use } from "../values.js";
import { isSized, queryNumber, updateNumber } from "./numbers.js";

const ORDERINGS = ["<", "<=", ">", ">=", "==", "!="];
const ARITHMETIC = ["+", "-", "*", "/", "%", "div"];
const BITWISE = ["&", "|", "^"];

export function updateScalar(body: Body, value: Value): Value {
  const { random } = body;
  const { type } = value;
  const binary = (operators: readonly string[], right = use(body, type)): Value =>
    body.offer(body.binary(value, random.pick(operators), right));
  const unary = (operator: string): Value => body.define(type, operator + named(body, value).text);
  const takesRisk = random.chance(body.traits.risky ? 70 : 5);
  if (isSized(type) || (numberFormatOf(type) && random.chance(15))) return updateNumber(body, value);
  switch (type.kind) {
    case "int":
      if (takesRisk) return binary([...ARITHMETIC, "<<", ">>"]);
      return random.oneOf(
        () => binary(["+", "-", "+", ...BITWISE]),
        () => binary([...ARITHMETIC, "<<", ">>"], body.int(random.between(1, 5))),
        () => binary(["/", "%", "div"], body.binary(use(body, type), "|", body.int(1))),
        () => unary(random.pick(["-", "~"])),
        () => body.apply(type, random.pick(["wrapping_add", "wrapping_sub", "wrapping_mul"]), value, use(body, type)),
      );
    case "byte":
      return binary(takesRisk ? ARITHMETIC : BITWISE);
    case "float":
      return random.chance(15) ? unary("-") : binary(ARITHMETIC);
    case "bool":
      return random.chance(30) ? unary("!") : binary(["&&", "||"]);
    case "str":
      return updateText(body, value);
    default:
      return literal(body, type);
  }
}

/** Keeps a string that doubles in a loop from growing without bound. */
function clipped(body: Body, text: Value): Value {
  const { str, int } = body.types;
  if (body.depth === 0 && body.traits.nesting === 1) return text;
  const clip = body.program.helper("clip", [str], str, (inner) => {
    const length = inner.apply(int, "len", inner.params[0]);
    const isLong = inner.compare(length, ">", inner.int(80));
    return inner.branch(
      isLong,
      () => [inner.apply(str, "str", length)],
      () => inner.params,
    )[0];
  });
  body.retire(text);
  return body.apply(str, clip, text);
}

function updateText(body: Body, text: Value): Value {
  const { random } = body;
  const { str } = body.types;
  return random.oneOf(
    () => body.offer(body.binary(text, "+", literal(body, str))),
    () => body.offer(body.binary(literal(body, str), "+", text)),
    () => clipped(body, body.offer(body.binary(text, "+", use(body, str)))),
    () => clipped(body, body.apply(str, "concat", text, use(body, str))),
    () => clipped(body, body.apply(str, "repeat", text, body.int(random.between(-1, 3)))),
    () => attempt(body, str, "substring", [text, body.int(random.between(-1, 3)), smallInt(body, 15)], text),
    () => body.apply(str, "str", text),
  );
}

export function queryScalar(body: Body, value: Value): Value {
  const { random, types } = body;
  const { type } = value;
  const ordering = (): Value => body.offer(body.compare(value, random.pick(ORDERINGS), use(body, type)));
  const text = (): Value => body.apply(types.str, "str", value);
  if (numberFormatOf(type) && random.chance(30)) return queryNumber(body, value);
  switch (type.kind) {
    case "unit":
      return value;
    case "str":
      return random.chance(15) ? ordering() : queryText(body, value);
    case "int":
      return random.oneOf(
        ordering,
        text,
        () => body.apply(types.float, "float", value),
        () => attempt(body, types.byte, "byte", [value]),
        // Control characters and line ends would be legal, but make failures hard to read.
        () => attempt(body, types.char, "char", [body.binary(value, "|", body.int(64))]),
      );
    default:
      return random.oneOf(ordering, text, () => attempt(body, types.int, "int", [value]));
  }
}

function queryText(body: Body, text: Value): Value {
  const { random, types } = body;
  return random.oneOf(
    () => body.apply(types.int, random.pick(["len", "length"]), text),
    () => body.define(types.int, `Project ${named(body, text).text}.0`),
    () => body.apply(types.bool, "is_empty", text),
    () => body.apply(types.bool, random.pick(["contains", "starts_with", "ends_with"]), text, use(body, types.str)),
    () => body.apply(types.option(types.int), "parse_int", text),
    () => body.apply(types.list(types.char), "chars", text),
    () => attempt(body, types.list(types.str), "split", [text, use(body, types.str)]),
  );
}
