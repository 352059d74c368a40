/** Lists and maps of lists, maps, records and boxes. */
import type { Type } from "../../../../src/ir/types/types.js";
import type { Body, Value } from "../body.js";

/** Every collection starts with the keys below this, so two keys are often equal. */
export const KEYS = 3;

/** The fields of a record or box are a number and what it holds. */
export const HELD = 1;

export function elementOf(type: Type): Type {
  return type.kind === "map" ? type.value : type.kind === "list" ? type.element : type;
}

export function elementType(body: Body, depth: number): Type {
  const { random, types, program } = body;
  const inner = depth === 0 ? types.list(types.int) : collectionType(body, depth - 1);
  return random.oneOf<Type>(
    () => inner,
    () => inner,
    () => program.palette.struct([types.int, inner]),
    () => program.palette.enumeration((self) => [[types.int, inner], [self]]),
  );
}

export function collectionType(body: Body, depth: number): Type {
  const { random, types } = body;
  const element = elementType(body, depth);
  return random.chance(65) ? types.list(element) : types.map(random.pick([types.int, types.int, types.str]), element);
}

export function keyFor(body: Body, collection: Type, number: Value): Value {
  return collection.kind === "map" && collection.key.kind === "str"
    ? body.apply(collection.key, "str", number)
    : number;
}

/** A value in which nothing is shared. */
export function build(caller: Body, type: Type, seed: Value): Value {
  if (type.kind === "int") return seed;
  const name = caller.program.helper(`build${type.id}`, [caller.types.int], type, (body) => {
    const [number] = body.params;
    if (type.kind === "data")
      return body.construct(type, 0, [number, build(body, type.variants[0].fields[HELD], number)]);
    const empty = body.typed(type, type.kind === "list" ? "Construct List()" : "Construct Map()");
    return body.repeat(body.int(KEYS), [empty], (index, [so]) => {
      const element = build(body, elementOf(type), body.binary(number, "+", index));
      if (type.kind === "list") return [body.apply(type, "push", so, element)];
      return [body.apply(type, "insert", so, keyFor(body, type, index), element)];
    })[0];
  });
  return caller.apply(type, name, seed);
}
