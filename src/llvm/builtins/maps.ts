/** Map and set builtins. The runtime keeps the index; keys and values are handled here, by their types. */
import { containedTypes, type DataType, type MapType } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper } from "../functions/helpers.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { callRuntime, copyBytes, larger, noteBytesCopied } from "../module/runtime.js";
import { forEachHeld, nameOf, release, retain } from "../values/counting.js";
import { capacityOf, lengthOf, scaled, storeElement } from "../values/memory.js";
import { allocate, COLLECTION_ALIGN, type Home, isShared, resize } from "../values/storage.js";
import { findEntry } from "../values/structure/equality.js";
import { hashKey } from "../values/structure/hashing.js";
import { inlineValue, isNotNull, optionValue, zeroValue } from "../values/values.js";
import { noteCopy } from "./buffers.js";
import {
  entryAt,
  entryKey,
  entryValue,
  extentOf,
  isOccupied,
  KEY_OFFSET,
  keyTypeOf,
  MAP_HEADER_BYTES,
  mapBytes,
  strideOf,
  valueAddress,
} from "./map-layout.js";

/** A map with this many times the room that it needs gives some back. */
const SHRINK_FACTOR = 8;
/** It keeps room for this many entries. An arena can only shrink a block that stays above 4 KB, as 256 entries do. */
const LEAST_CAPACITY = { heap: 8, arena: 256 };

function isFull(code: Code, map: string): string {
  return code.value(`icmp eq i64 ${extentOf(code, map)}, ${capacityOf(code, map)}`);
}

/** A copy with room for one more entry. */
function copyMap(code: Code, repr: Repr, home: Home, map: string): string {
  return callHelper(code, `copy.${nameOf(repr)}`, [map, home.place], {
    params: ["ptr", "ptr"],
    result: "ptr",
    attributes: "noinline",
    body(inner, [old, place]): string {
      const { type, storage } = repr;
      const same = capacityOf(inner, old);
      const [capacity] = inner.choose(
        isFull(inner, old),
        ["i64"],
        () => [callRuntime(inner, "ori_map_next_capacity", [old])],
        () => [same],
      );
      const bytes = mapBytes(inner, type, capacity);
      const copy = allocate(inner, { storage, place }, bytes, COLLECTION_ALIGN);
      noteCopy(inner, repr, lengthOf(inner, old));
      const rebuild = (): Value => {
        const entries = scaled(inner, extentOf(inner, old), strideOf(type));
        noteBytesCopied(inner, entries);
        copyBytes(inner, copy, old, inner.value(`add i64 ${entries}, ${MAP_HEADER_BYTES}`));
        callRuntime(inner, "ori_map_rebuild", [copy, capacity, strideOf(type)]);
        return [];
      };
      inner.choose(isFull(inner, old), [], rebuild, () => {
        noteBytesCopied(inner, bytes);
        copyBytes(inner, copy, old, bytes);
        return [];
      });
      forEachHeld(inner, repr, copy, "retain", (part, value) => retain(inner, part, value));
      return copy;
    },
  });
}

/** The first argument of an update, as a map that nothing else refers to. */
function unsharedMap(step: Step, repr: Repr, home: Home): string {
  const { code } = step;
  const [[map]] = step.args;
  if (!step.owns(0)) return copyMap(code, repr, home, map);
  if (repr.storage.unique) return map;
  const copy = (): Value => {
    const result = copyMap(code, repr, home, map);
    release(code, repr, [map]);
    return [result];
  };
  return code.choose(isShared(code, repr.storage, map), ["ptr"], copy, () => [map], true)[0];
}

/** Makes room in a full map that is unshared, or is the empty literal. */
function grow(code: Code, repr: Repr, home: Home, map: string): string {
  return callHelper(code, `grow.${nameOf(repr)}`, [map, home.place], {
    params: ["ptr", "ptr"],
    result: "ptr",
    attributes: "noinline",
    body(inner, [old, place]): string {
      const { type, storage } = repr;
      const before = capacityOf(inner, old);
      inner.when(inner.value(`icmp eq i64 ${before}, 0`), () =>
        inner.end(`ret ptr ${copyMap(inner, repr, { storage, place }, old)}`),
      );
      const capacity = callRuntime(inner, "ori_map_next_capacity", [old]);
      const enlarge = (): Value => [
        resize(inner, { storage, place }, old, mapBytes(inner, type, before), mapBytes(inner, type, capacity)),
      ];
      const [grown] = inner.choose(inner.value(`icmp ne i64 ${capacity}, ${before}`), ["ptr"], enlarge, () => [old]);
      callRuntime(inner, "ori_map_rebuild", [grown, capacity, strideOf(type)]);
      return grown;
    },
  });
}

/** An unshared map that has lost a key, with less room if it has become sparse. */
function shrunk(code: Code, repr: Repr, map: string): Value {
  const { type, storage } = repr;
  const inArena = storage.placement === "arena";
  const least = inArena ? LEAST_CAPACITY.arena : LEAST_CAPACITY.heap;
  const shrink = (inner: Code, [sparse]: Value): string => {
    const before = mapBytes(inner, type, capacityOf(inner, sparse));
    callRuntime(inner, "ori_map_compact", [sparse, least, strideOf(type)]);
    const after = mapBytes(inner, type, capacityOf(inner, sparse));
    if (inArena) return callRuntime(inner, "ori_bump_shrink", [sparse, after]);
    return resize(inner, { storage, place: "null" }, sparse, before, after);
  };
  const tolerated = larger(code, code.value(`mul i64 ${lengthOf(code, map)}, ${SHRINK_FACTOR}`), least);
  const helper = { params: ["ptr"], result: "ptr", attributes: "noinline", body: shrink } as const;
  return code.choose(
    code.value(`icmp ugt i64 ${capacityOf(code, map)}, ${tolerated}`),
    ["ptr"],
    () => [callHelper(code, `shrink.${nameOf(repr)}`, [map], helper)],
    () => [map],
    true,
  );
}

/** The entry of the key in the second argument, or null. */
function lookUp(step: Step, map: string = step.args[0][0]): string {
  const { code, args } = step;
  return findEntry(code, step.argType(0), map, hashKey(code, step.argType(0), args[1]), args[1]);
}

function insert(step: Step): Value {
  const { code, resultType: type, resultRepr: repr } = step;
  const [, key, value] = step.args;
  const home = step.home(repr);
  const map = unsharedMap(step, repr, home);
  const hash = hashKey(code, type, key);
  const found = findEntry(code, type, map, hash, key);
  const storeValue = (entry: string): void => {
    if (type.kind === "map") storeElement(code, type.value, value, valueAddress(code, type, entry));
  };
  const replace = (): Value => {
    const old = entryValue(code, type, found);
    storeValue(found);
    if (type.kind === "map") release(code, repr.part(1), old);
    if (step.owns(1)) release(code, repr.part(0), key);
    return [map];
  };
  const append = (): Value => {
    const [roomy] = code.choose(
      isFull(code, map),
      ["ptr"],
      () => [grow(code, repr, home, map)],
      () => [map],
      true,
    );
    const entry = callRuntime(code, "ori_map_append", [roomy, hash, strideOf(type)]);
    storeElement(code, keyTypeOf(type), key, code.offset(entry, KEY_OFFSET));
    storeValue(entry);
    return [roomy];
  };
  return code.choose(isNotNull(code, found), ["ptr"], replace, append);
}

function remove(step: Step): Value {
  const { code, resultType: type, resultRepr: repr } = step;
  const map = unsharedMap(step, repr, step.home(repr));
  const entry = lookUp(step, map);
  const erase = (): Value => {
    const held = [entryKey(code, type, entry), entryValue(code, type, entry)];
    callRuntime(code, "ori_map_erase", [map, entry, strideOf(type)]);
    for (const index of containedTypes(type).keys()) release(code, repr.part(index), held[index]);
    return shrunk(code, repr, map);
  };
  return code.choose(isNotNull(code, entry), ["ptr"], erase, () => [map]);
}

function entryOf(step: Step): string {
  return entryAt(step.code, step.argType(0), step.args[0][0], step.args[1][0]);
}

const SHARED_BY_SETS = {
  len: ({ code, args }: Step): Value => [lengthOf(code, args[0][0])],
  contains: (step: Step): Value => [isNotNull(step.code, lookUp(step))],
  insert,
  remove,
  start: (step: Step): Value => [callRuntime(step.code, "ori_map_start", [step.args[0][0], strideOf(step.argType(0))])],
  extent: ({ code, args }: Step): Value => [extentOf(code, args[0][0])],
  occupied: (step: Step): Value => [isOccupied(step.code, entryOf(step))],
  key_at: (step: Step): Value => entryKey(step.code, step.argType(0), entryOf(step)),
};

export const MAP_BUILTINS: BuiltinEmitters = {
  ...Object.fromEntries(
    Object.entries(SHARED_BY_SETS).flatMap(([name, emit]) => ["map", "set"].map((kind) => [`${kind}.${name}`, emit])),
  ),
  "map.value_at": (step) => entryValue(step.code, step.argType(0), entryOf(step)),
  "map.peek"(step): Value {
    const { code } = step;
    const entry = lookUp(step);
    return optionValue(code, step.resultType as DataType, isNotNull(code, entry), () =>
      entryValue(code, step.argType(0), entry),
    );
  },
  "map.extract"(step): Value {
    const { code } = step;
    const type = step.argType(0) as MapType;
    const repr = step.resultRepr.part(0);
    const map = unsharedMap(step, repr, step.home(repr));
    const entry = lookUp(step, map);
    const taken = optionValue(code, step.resultRepr.part(1).type as DataType, isNotNull(code, entry), () => {
      const value = entryValue(code, type, entry);
      storeElement(code, type.value, zeroValue(type.value), valueAddress(code, type, entry));
      return value;
    });
    return inlineValue(code, step.resultType as DataType, 0, [[map], taken]);
  },
};
