/** Structural equality, generated for each type, and the search of a map that rests on it. */

import { kindsIn } from "../../../ir/types/contents.js";
import { scalarsOf } from "../../../ir/types/layout.js";
import { FLOAT_KINDS, isFloat } from "../../../ir/types/numbers.js";
import type { DataType, Type } from "../../../ir/types/types.js";
import { entryKey, entryValue, forEachEntry, keyTypeOf, strideOf } from "../../builtins/map-layout.js";
import type { Code, Value } from "../../functions/code.js";
import { callHelper, defineHelper } from "../../functions/helpers.js";
import { askRuntime, callRuntime } from "../../module/runtime.js";
import { dataOf, lengthOf, loadElement, readField, spill } from "../memory.js";
import { isNotNull, tagOf, widen } from "../values.js";
import { hashKey } from "./hashing.js";
import {
  elementAt,
  elementCounts,
  forEachField,
  helperName,
  isCompound,
  type Nesting,
  splitSides,
  type Walk,
  walkValue,
} from "./walk.js";

export function areEqual(code: Code, type: Type, left: Value, right: Value, nesting?: Nesting): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0) return "1";
  if (!isCompound(type))
    return code.value(`${isFloat(type) ? "fcmp oeq" : "icmp eq"} ${scalars[0]} ${left[0]}, ${right[0]}`);
  return code.value(`icmp ne i64 ${walkValue(code, EQUALITY, type, "1", [left, right], nesting)}, 0`);
}

/** The state is 1 until a difference is found. */
const EQUALITY: Walk = {
  purpose: "equal",
  sides: 2,
  finish: "ori_walk_while",
  visit(code, type, _, sides, nesting): string {
    if (type.kind === "data") compareData(code, type, sides, nesting);
    else compareCollections(code, type, sides, nesting);
    return "1";
  },
};

function returnUnless(code: Code, condition: string): void {
  code.when(code.value(`xor i1 ${condition}, true`), () => code.end("ret i64 0"));
}

/** An object equals itself unless it holds a NaN. Shared parts would otherwise be walked again and again. */
function returnIfSame(code: Code, type: Type, [left, right]: readonly Value[]): void {
  if (scalarsOf(type).join() !== "ptr") return;
  if (FLOAT_KINDS.some((kind) => kindsIn(type).has(kind))) return;
  code.when(code.value(`icmp eq ptr ${left[0]}, ${right[0]}`), () => code.end("ret i64 1"));
}

function compareCollections(code: Code, type: Type, sides: readonly Value[], nesting: Nesting): void {
  returnIfSame(code, type, sides);
  const [[left], [right]] = sides;
  if (type.kind === "list") {
    const [[length, visited], [otherLength]] = [left, right].map((list) => elementCounts(code, type.element, list));
    returnUnless(code, code.value(`icmp eq i64 ${length}, ${otherLength}`));
    code.repeat(visited, (index) => {
      const [ours, theirs] = [left, right].map((list) => elementAt(code, type.element, list, index));
      returnUnless(code, areEqual(code, type.element, ours, theirs, nesting));
    });
    return;
  }
  const length = lengthOf(code, left);
  returnUnless(code, code.value(`icmp eq i64 ${length}, ${lengthOf(code, right)}`));
  if (type.kind === "str") {
    returnUnless(code, askRuntime(code, "ori_text_equal", [dataOf(code, left), dataOf(code, right), length]));
    return;
  }
  // A search cannot be put off, so it starts walks of its own. No key holds a map, so those nest no further.
  forEachEntry(code, type, left, (entry) => {
    const key = entryKey(code, type, entry);
    const twin = findEntry(code, type, right, hashKey(code, type, key), key);
    returnUnless(code, isNotNull(code, twin));
    if (type.kind !== "map") return;
    returnUnless(
      code,
      areEqual(code, type.value, entryValue(code, type, entry), entryValue(code, type, twin), nesting),
    );
  });
}

/** The last field of the value's own type is compared by a loop. */
function compareData(code: Code, type: DataType, first: readonly Value[], nesting: Nesting): void {
  const scalars = scalarsOf(type);
  const loop = code.loop([...scalars, ...scalars], first.flat());
  const sides = splitSides(EQUALITY, loop.state);
  returnIfSame(code, type, sides);
  const [tag, otherTag] = sides.map((side) => tagOf(code, type, side));
  returnUnless(code, code.value(`icmp eq i64 ${tag}, ${otherTag}`));
  forEachField(code, type, tag, (variant, field, isTail) => {
    const [left, right] = sides.map((side) => readField(code, type, side, variant, field));
    if (isTail) loop.again([...left, ...right]);
    else returnUnless(code, areEqual(code, type.variants[variant].fields[field], left, right, nesting));
  });
  loop.close();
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
