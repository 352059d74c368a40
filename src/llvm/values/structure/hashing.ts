/** The hash of a key, generated for each type. The order in which parts are mixed in depends on its structure alone. */
import { scalarsOf } from "../../../ir/types/layout.js";
import { containedTypes, type DataType, type Type } from "../../../ir/types/types.js";
import { keyTypeOf } from "../../builtins/map-layout.js";
import type { Code, Value } from "../../functions/code.js";
import { callRuntime } from "../../module/runtime.js";
import { dataOf, lengthOf, readField } from "../memory.js";
import { tagOf, widen } from "../values.js";
import { elementAt, elementCounts, forEachField, isCompound, type Nesting, type Walk, walkValue } from "./walk.js";

export function hashKey(code: Code, map: Type, key: Value): string {
  return hash(code, keyTypeOf(map), callRuntime(code, "ori_hash_seed", []), key, undefined);
}

function hash(code: Code, type: Type, seed: string, value: Value, nesting: Nesting): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0) return seed;
  if (type.kind === "str")
    return callRuntime(code, "ori_hash_bytes", [seed, dataOf(code, value[0]), lengthOf(code, value[0])]);
  if (!isCompound(type)) return callRuntime(code, "ori_hash_word", [seed, widen(code, value[0], scalars[0], "i64")]);
  return walkValue(code, HASHING, type, seed, [value], nesting);
}

const HASHING: Walk = {
  purpose: "hash",
  sides: 1,
  finish: "ori_walk_all",
  visit(code, type, seed, [value], nesting): string {
    if (type.kind === "data") return hashData(code, type, seed, value, nesting);
    const [element] = containedTypes(type);
    const [length, visited] = elementCounts(code, element, value[0]);
    const step = (index: string, [sum]: Value): Value => [
      hash(code, element, sum, elementAt(code, element, value[0], index), nesting),
    ];
    return code.fold(visited, ["i64"], [callRuntime(code, "ori_hash_word", [seed, length])], step)[0];
  },
};

function hashData(code: Code, type: DataType, seed: string, first: Value, nesting: Nesting): string {
  const sum = code.alloca(8, "hash");
  const mix = (next: (current: string) => string): void =>
    code.emit(`store i64 ${next(code.value(`load i64, ptr ${sum}`))}, ptr ${sum}`);
  code.emit(`store i64 ${seed}, ptr ${sum}`);
  const loop = code.loop(scalarsOf(type), first);
  const tag = tagOf(code, type, loop.state);
  if (type.variants.length > 1) mix((current) => callRuntime(code, "ori_hash_word", [current, tag]));
  forEachField(code, type, tag, (variant, field, isTail) => {
    const held = readField(code, type, loop.state, variant, field);
    if (isTail) loop.again(held);
    else mix((current) => hash(code, type.variants[variant].fields[field], current, held, nesting));
  });
  loop.close();
  return code.value(`load i64, ptr ${sum}`);
}
