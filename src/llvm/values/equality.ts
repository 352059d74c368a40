/** Structural equality and hashing, generated for each type, and the search of a map that rests on both. */
import { reachable } from "../../ir/graph.js";
import { elementLayoutOf, scalarsOf } from "../../ir/types/layout.js";
import { containedTypes, type DataType, type Type } from "../../ir/types/types.js";
import { entryKey, entryValue, forEachEntry, keyTypeOf, strideOf } from "../builtins/map-layout.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper, defineHelper } from "../functions/helpers.js";
import { askRuntime, callRuntime } from "../module/runtime.js";
import { dataOf, lengthOf, loadElement, readField, slotAt, spill } from "./memory.js";
import { isNotNull, tagOf, variantsWithFields, widen } from "./values.js";

function isCompound(type: Type): boolean {
  return type.kind === "str" || type.kind === "data" || containedTypes(type).length > 0;
}

function helperName(purpose: string, type: Type): string {
  return `${purpose}.${type.kind === "data" ? type.name : type.kind}.${type.id}`;
}

export function areEqual(code: Code, type: Type, left: Value, right: Value): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0) return "1";
  if (!isCompound(type))
    return code.value(`${type.kind === "float" ? "fcmp oeq" : "icmp eq"} ${scalars[0]} ${left[0]}, ${right[0]}`);
  return callHelper(code, helperName("equal", type), [...left, ...right], {
    params: [...scalars, ...scalars],
    result: "i1",
    body: (inner, params) => compare(inner, type, params.slice(0, scalars.length), params.slice(scalars.length)),
  });
}

function returnUnless(code: Code, condition: string): void {
  code.when(code.value(`xor i1 ${condition}, true`), () => code.end("ret i1 false"));
}

function compare(code: Code, type: Type, left: Value, right: Value): string {
  // An object equals itself unless it holds a NaN. Shared parts would otherwise be walked again and again.
  if (
    scalarsOf(type).join() === "ptr" &&
    ![...reachable([type], containedTypes)].some((inner) => inner.kind === "float")
  ) {
    code.when(code.value(`icmp eq ptr ${left[0]}, ${right[0]}`), () => code.end("ret i1 true"));
  }
  if (type.kind === "data") return compareData(code, type, left, right);
  const length = lengthOf(code, left[0]);
  returnUnless(code, code.value(`icmp eq i64 ${length}, ${lengthOf(code, right[0])}`));
  if (type.kind === "str")
    return askRuntime(code, "ori_text_equal", [dataOf(code, left[0]), dataOf(code, right[0]), length]);
  if (type.kind === "list") {
    code.repeat(length, (index) => {
      const [ours, theirs] = [left, right].map(([list]) => elementAt(code, type.element, list, index));
      returnUnless(code, areEqual(code, type.element, ours, theirs));
    });
    return "true";
  }
  forEachEntry(code, type, left[0], (entry) => {
    const key = entryKey(code, type, entry);
    const twin = findEntry(code, type, right[0], hashKey(code, type, key), key);
    returnUnless(code, isNotNull(code, twin));
    if (type.kind === "map")
      returnUnless(code, areEqual(code, type.value, entryValue(code, type, entry), entryValue(code, type, twin)));
  });
  return "true";
}

function elementAt(code: Code, element: Type, list: string, index: string): Value {
  return loadElement(code, element, slotAt(code, list, index, elementLayoutOf(element).size));
}

/** The last field of the value's own type is compared by a loop, so that a long list takes no stack. */
function compareData(code: Code, type: DataType, firstLeft: Value, firstRight: Value): string {
  const scalars = scalarsOf(type);
  const loop = code.loop([...scalars, ...scalars], [...firstLeft, ...firstRight]);
  const sides = [loop.state.slice(0, scalars.length), loop.state.slice(scalars.length)];
  const [tag, otherTag] = sides.map((side) => tagOf(code, type, side));
  returnUnless(code, code.value(`icmp eq i64 ${tag}, ${otherTag}`));
  forEachField(code, type, tag, (variant, field, isTail) => {
    const [left, right] = sides.map((side) => readField(code, type, side, variant, field));
    if (isTail) loop.again([...left, ...right]);
    else returnUnless(code, areEqual(code, type.variants[variant].fields[field], left, right));
  });
  loop.close();
  return "true";
}

/** Visits the fields of the variant `tag`. The tail, the last one of the type itself, comes after the others. */
function forEachField(
  code: Code,
  type: DataType,
  tag: string,
  visit: (variant: number, field: number, isTail: boolean) => void,
): void {
  const cases = variantsWithFields(type);
  code.match(tag, cases, cases.length < type.variants.length, [], (variant) => {
    if (variant === undefined) return [];
    const { fields } = type.variants[variant];
    const tail = fields.lastIndexOf(type);
    for (const field of fields.keys()) if (field !== tail) visit(variant, field, false);
    if (tail >= 0) visit(variant, tail, true);
    return [];
  });
}

function hash(code: Code, type: Type, seed: string, value: Value): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0) return seed;
  if (type.kind === "str")
    return callRuntime(code, "ori_hash_bytes", [seed, dataOf(code, value[0]), lengthOf(code, value[0])]);
  if (!isCompound(type)) return callRuntime(code, "ori_hash_word", [seed, widen(code, value[0], scalars[0], "i64")]);
  return callHelper(code, helperName("hash", type), [seed, ...value], {
    params: ["i64", ...scalars],
    result: "i64",
    body(inner, [start, ...operands]): string {
      if (type.kind === "data") return hashData(inner, type, start, operands);
      const [element] = containedTypes(type);
      const length = lengthOf(inner, operands[0]);
      const step = (index: string, [sum]: Value): Value => [
        hash(inner, element, sum, elementAt(inner, element, operands[0], index)),
      ];
      return inner.fold(length, ["i64"], [callRuntime(inner, "ori_hash_word", [start, length])], step)[0];
    },
  });
}

function hashData(code: Code, type: DataType, seed: string, first: Value): string {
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
    else mix((current) => hash(code, type.variants[variant].fields[field], current, held));
  });
  loop.close();
  return code.value(`load i64, ptr ${sum}`);
}

export function hashKey(code: Code, map: Type, key: Value): string {
  return hash(code, keyTypeOf(map), callRuntime(code, "ori_hash_seed", []), key);
}

/** The address of the key's entry, or null. */
export function findEntry(code: Code, type: Type, map: string, keyHash: string, key: Value): string {
  const keyType = keyTypeOf(type);
  return callHelper(code, helperName("find", type), [map, keyHash, ...key], {
    params: ["ptr", "i64", ...scalarsOf(keyType)],
    result: "ptr",
    attributes: "inlinehint",
    body(inner, [searched, wanted, ...operands]): string {
      const sameKey = defineHelper(inner.unit, helperName("same_key", keyType), {
        params: ["ptr", "ptr"],
        result: "i64",
        attributes: "alwaysinline",
        body(test, addresses): string {
          const [left, right] = addresses.map((address) => loadElement(test, keyType, address));
          return widen(test, areEqual(test, keyType, left, right), "i1", "i64");
        },
      });
      return callRuntime(inner, "ori_map_find", [
        searched,
        wanted,
        spill(inner, keyType, operands),
        strideOf(type),
        sameKey,
      ]);
    },
  });
}
