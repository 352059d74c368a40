/** Ways to come by a value of a given type. */

import { iteratedType } from "../../../src/ir/types/iterators.js";
import type { ClosureType, DataType, Type } from "../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "./body.js";
import { plainFunction } from "./calls/functions.js";
import { valueOfParameter } from "./calls/generics.js";
import { makeIterator } from "./operations/iterators.js";
import { isSized, sizedLiteral } from "./operations/numbers.js";
import { makeChannel } from "./operations/threads.js";
import { isPrintable, parametersIn } from "./palette.js";

const EXTREME_INTS = [
  ...["9223372036854775807", "-9223372036854775808", "4611686018427387904", "-1", "0", "0xff", "256"],
  ...["63", "64", "55296", "1114111", "1114112", "4294967296", "-2147483649", "140737488355327", "-140737488355329"],
];

const LITERALS: Partial<Record<Type["kind"], readonly string[]>> = {
  float: ["0.0", "-0.0", "1.5", "0.1", "-2.25", "3", "1e21", "1e-7", "9223372036854775808.0", "NaN", "inf", "-inf"],
  bool: ["true", "false"],
  char: ["'a'", "'Z'", "'0'", "'é'", "'\\u{1F600}'", "'\\''", "'€'"],
  byte: ["0", "1", "2", "7", "0x41", "128", "255"],
  unit: ["()"],
  str: [
    '""',
    '"a"',
    '"ab"',
    '"a,b,,c"',
    '","',
    '"42"',
    '"-7"',
    '"né€"',
    '"\\"q\\"\\t\\\\"',
    '"a text of more than 23 bytes"',
  ],
};

export function literal(body: Body, type: Type): Value {
  const { random } = body;
  if (isSized(type)) return sizedLiteral(body, type);
  const isExtreme = random.chance(body.traits.risky ? 25 : 1);
  const text = random.pick(LITERALS[type.kind] ?? (isExtreme ? EXTREME_INTS : [`${random.between(-1, 9)}`]));
  // Only its destination says that a whole number is a byte or a float.
  const needsName = type.kind === "byte" || (type.kind === "float" && /^\d+$/.test(text));
  return needsName || random.chance(10) ? body.define(type, text) : { text, type };
}

export function inScope(body: Body, type: Type): Value[] {
  return body.scope.filter((value) => value.type === type);
}

/** A value that is there already, or a new one. `room` is how deep a new one may be. */
export function use(body: Body, type: Type, room = 2): Value {
  const known = inScope(body, type);
  if (known.length === 0 || (!body.cramped && body.random.chance(20))) return make(body, type, room);
  const value = body.random.pickRecent(known);
  if (type.kind !== "int" && body.random.chance(30)) body.retire(value);
  return value;
}

export function useAll(body: Body, types: readonly Type[], room = 2): Value[] {
  return types.map((type) => use(body, type, room));
}

/** A new value that holds nothing but numbers from `from`, so that making one in every turn lets nothing grow. */
export function fresh(body: Body, type: Type, from: readonly Value[]): Value {
  const numbers = from.filter((value) => isPrintable(value.type) && value.type.kind !== "str");
  return body.seeing(numbers, () => use(body, type));
}

/** Some value, with a liking for those that hold references. */
export function subject(body: Body): Value {
  const rich = body.scope.filter(({ type }) => !["int", "bool", "unit"].includes(type.kind));
  const pool = body.random.chance(85) ? rich : body.scope;
  return pool.length > 0 ? body.random.pickRecent(pool) : named(body, make(body, body.program.palette.any()));
}

export function named(body: Body, value: Value): Value {
  return value.text.startsWith("%") ? value : body.define(value.type, value.text);
}

/** From 0 to `mask`, and unknown until the program runs. */
export function smallInt(body: Body, mask: number): Value {
  return body.binary(use(body, body.types.int), "&", body.int(mask));
}

export function condition(body: Body): Value {
  const { random } = body;
  const known = inScope(body, body.types.bool);
  if (known.length > 0 && random.chance(40)) return random.pickRecent(known);
  return body.compare(smallInt(body, 3), random.pick(["<", ">=", "==", "!="]), body.int(random.between(1, 2)));
}

export function make(body: Body, type: Type, room = 2): Value {
  const { random, types } = body;
  const isLast = room <= 0 || (body.cramped && room < 2);
  const parts = (...each: Type[]): string =>
    textsOf(
      random
        .several(isLast || random.chance(8) ? 0 : 1, isLast ? 0 : 4, () => each)
        .flatMap((kinds) => {
          const isFresh = random.chance(50);
          return kinds.map((kind) => (isFresh ? make : use)(body, kind, room - 1));
        }),
    );
  const iterated = iteratedType(type);
  if (iterated) return makeIterator(body, iterated, isLast ? 0 : room);
  switch (type.kind) {
    case "str":
      return makeText(body);
    case "list":
      if (isLast || random.chance(80)) return body.define(type, `Construct List(${parts(type.element)})`);
      return body.apply(
        type,
        "filled",
        body.binary(smallInt(body, 7), "-", body.int(1)),
        use(body, type.element, room - 1),
      );
    case "set":
      return body.define(type, `Construct Set(${parts(type.element)})`);
    case "map":
      return body.define(type, `Construct Map(${parts(type.key, type.value)})`);
    case "parameter":
      return valueOfParameter(body, type);
    case "data":
      return makeData(body, type, isLast ? 0 : room);
    case "closure":
      return makeClosure(body, type);
    case "task":
      return body.apply(type, "spawn", use(body, types.closure([], type.element)));
    case "chan":
      return makeChannel(body, type);
    default:
      return literal(body, type);
  }
}

function makeText(body: Body): Value {
  const { random, types } = body;
  return random.oneOf(
    () => literal(body, types.str),
    () => body.apply(types.str, random.pick(["str", "to_str"]), use(body, types.int)),
    () => body.apply(types.str, "repeat", literal(body, types.str), smallInt(body, 3)),
  );
}

function makeData(body: Body, type: DataType, room: number): Value {
  const simplest = type.form === "option" ? 1 : 0;
  const fuller = [...type.variants.keys()].filter((variant) => variant !== simplest);
  const isSimple = room <= 0 || fuller.length === 0 || body.random.chance(type.form === "enum" ? 15 : 30);
  const withFields = fuller.filter((variant) => type.variants[variant].fields.length > 0);
  const variant = isSimple
    ? simplest
    : body.random.pick(withFields.length > 0 && body.random.chance(60) ? withFields : fuller);
  return body.construct(type, variant, useAll(body, type.variants[variant].fields, room - 1));
}

/** The further arguments that a function needs, to have a value of each type parameter in its signature. */
export function witnessesFor(body: Body, params: readonly Type[], result: Type): Value[] {
  const missing: Type[] = parametersIn([...params, result]).filter((type) => !params.includes(type));
  return missing.flatMap((type) => body.params.find((param) => param.type === type) ?? []);
}

export function makeClosure(body: Body, type: ClosureType): Value {
  const { random, program } = body;
  // A closure may end up on any thread.
  const quiet = program.threaded;
  const fitting = program.callable.filter(({ params, result, quiet: isQuiet }) => {
    const captured = params.length - type.params.length;
    if (captured < 0 || result !== type.result || (quiet && !isQuiet)) return false;
    return params.every((param, i) =>
      i < captured ? inScope(body, param).length > 0 : param === type.params[i - captured],
    );
  });
  let captures: Value[];
  let name: string;
  if (fitting.length > 0 && (body.cramped || random.chance(40))) {
    const target = random.pick(fitting);
    const captured = target.params.slice(0, target.params.length - type.params.length);
    captures = captured.map((param) => random.pickRecent(inScope(body, param)));
    name = target.name;
  } else {
    captures = body.scope.length > 0 ? random.several(0, 2, () => random.pickRecent(body.scope)) : [];
    captures.push(...witnessesFor(body, [...typesOf(captures), ...type.params], type.result));
    name = plainFunction(body, [...typesOf(captures), ...type.params], type.result, { quiet, statements: 2 }).name;
  }
  const form = random.chance(85) ? `PartialApply @${name}` : `Construct Closure(@${name})`;
  return body.define(type, `${form}(${textsOf(captures)})`);
}
