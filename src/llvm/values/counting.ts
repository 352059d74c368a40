/**
 * Retains and releases values, and generates the drop function of each repr.
 *
 * Dropping takes constant stack. A boxed value loops on its last field of its own kind, and passes a depth to its other
 * recursive fields; at `MAX_DEPTH` the runtime takes over, and queues objects once a few such runs are nested.
 */

import { immediateFormsOf } from "../../ir/types/immediates.js";
import { BUFFER_HEADER_BYTES, boxedLayoutOf, elementLayoutOf, shapeOf } from "../../ir/types/layout.js";
import { holdsReference, isBoxed, recursiveGroupOf, strategyOf } from "../../ir/types/type-facts.js";
import { containedTypes, type DataType, partIndexOf, SOME } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import { entryKey, entryValue, forEachEntry, mapBytes } from "../builtins/map-layout.js";
import { dropHandle } from "../c/handles.js";
import { isCyclic, layoutOfCell, readCell } from "../cells/layout.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper, defineHelper } from "../functions/helpers.js";
import { callRuntime, runtimeSymbol } from "../module/runtime.js";
import { isImmediate } from "./immediates.js";
import { capacityOf, lengthOf, loadCells, loadElement, readField, scaled, signedCapacityOf, slotAt } from "./memory.js";
import { COLLECTION_ALIGN, decrement, decrementToZero, free, increment, packedAlign, storageFlags } from "./storage.js";
import { addressOf, inlineField, isNotNull, stripTopBits, tagOf, variantsWithFields } from "./values.js";

const MAX_DEPTH = 64;
/** An inline value with more scalars than this is counted by a helper, to keep each `RcDec` short. */
const MAX_UNROLLED_SCALARS = 4;
/** Where a closure keeps the function that drops it. */
const CLOSURE_DROP_OFFSET = 8;

type Action = "retain" | "release";

const needs = { retain: new WeakMap<Repr, boolean>(), release: new WeakMap<Repr, boolean>() };

export function needsCode(action: Action, repr: Repr): boolean {
  const { type, storage } = repr;
  if (!holdsReference(type)) return false;
  if (type.kind === "context") return needsCode(action, repr.part(0));
  if (type.kind !== "data" || isBoxed(type)) return action === "retain" ? storage.width > 0 : !storage.inert;
  const known = needs[action].get(repr) ?? containedTypes(type).some((_, index) => needsCode(action, repr.part(index)));
  needs[action].set(repr, known);
  return known;
}

export function fieldRepr(repr: Repr, variant: number, field: number): Repr {
  return repr.part(partIndexOf(repr.type as DataType, variant, field));
}

export function retain(code: Code, repr: Repr, value: Value, times = "1", strategy = strategyOf(repr.type)): void {
  if (!needsCode("retain", repr)) return;
  if (strategy === "AggFields" || strategy === "InlineEnum") countFields(code, "retain", repr, value, times);
  else if (mayBeImmediate(repr))
    code.when(isNotImmediate(code, value[0]), () => increment(code, repr.storage, stripTopBits(code, value[0]), times));
  else increment(code, repr.storage, addressOf(code, repr.type, value[0]), times);
}

/** `depth` is given inside the drop function of a type that `repr` leads back to. */
export function release(code: Code, repr: Repr, value: Value, depth?: string, strategy = strategyOf(repr.type)): void {
  if (!needsCode("release", repr)) return;
  const { type, storage } = repr;
  if (strategy === "AggFields" || strategy === "InlineEnum") countFields(code, "release", repr, value, depth ?? "0");
  else if (type.kind === "token")
    code.when(isNotNull(code, value[0]), () => free(code, storage, value[0], value[1], packedAlign(storage)));
  else if (type.kind === "context")
    release(code, repr.part(0), loadCells(code, [{ scalar: "ptr", offset: 0 }], value[0], "field"));
  else if (storage.width > 0 && depth === undefined && (type.kind !== "data" || shapeOf(type).encoding === "pointer")) {
    decrement(code, storage, value[0], dropFunction(code, repr));
  } else {
    code.when(isLastReference(code, repr, value[0]), () => {
      if (depth === undefined || !dropsWithDepth(repr))
        code.emit(`call void ${dropFunction(code, repr)}(ptr ${value[0]})`);
      else code.emit(`call void ${nestedDropFunction(code, repr)}(ptr ${value[0]}, i64 ${depth})`);
    });
  }
}

function mayBeImmediate({ type }: Repr): boolean {
  return type.kind === "data" && isBoxed(type) && immediateFormsOf(type).size > 0;
}

/** One test of the sign passes a number by, and LLVM can tell it from the test that reads the number. */
function isNotImmediate(code: Code, pointer: string): string {
  return code.value(`xor i1 ${isImmediate(code, pointer)}, true`);
}

function isLastReference(code: Code, repr: Repr, pointer: string): string {
  const { type, storage } = repr;
  const isLast = (address: string): string =>
    storage.width > 0 ? decrementToZero(code, storage, address) : isNotNull(code, address);
  if (!mayBeImmediate(repr)) return isLast(addressOf(code, type, pointer));
  return code.choose(
    isImmediate(code, pointer),
    ["i1"],
    () => ["0"],
    () => [isLast(stripTopBits(code, pointer))],
  )[0];
}

/** Passes a depth on only while the types can lead back to `owner`. */
function releasePart(code: Code, owner: Repr, part: Repr, value: Value, depth: string | undefined): void {
  const group = recursiveGroupOf(owner.type);
  release(code, part, value, group.length > 0 && recursiveGroupOf(part.type) === group ? depth : undefined);
}

/** `amount` is how many times to retain, or the depth of the release. */
function countFields(code: Code, action: Action, repr: Repr, value: Value, amount: string): void {
  const type = repr.type as DataType;
  const { encoding, scalars } = shapeOf(type);
  const countVariant = (inner: Code, variant: number, operands: Value, by: string): Value => {
    type.variants[variant].fields.forEach((_, field) => {
      const part = fieldRepr(repr, variant, field);
      if (!needsCode(action, part)) return;
      const held = inlineField(inner, type, operands, variant, field);
      if (action === "retain") retain(inner, part, held, by);
      else releasePart(inner, repr, part, held, by);
    });
    return [];
  };
  if (encoding === "nullable" || (encoding === "product" && scalars.length <= MAX_UNROLLED_SCALARS)) {
    countVariant(code, SOME, value, amount);
    return;
  }
  callHelper(code, `${action}.${nameOf(repr)}`, [amount, ...value], {
    params: ["i64", ...scalars],
    body(inner, [by, ...operands]): undefined {
      const holds = (variant: number): boolean =>
        type.variants[variant].fields.some((_, field) => needsCode(action, fieldRepr(repr, variant, field)));
      const cases = variantsWithFields(type).filter(holds);
      inner.match(tagOf(inner, type, operands), cases, cases.length < type.variants.length, [], (variant) =>
        variant === undefined ? [] : countVariant(inner, variant, operands, by),
      );
    },
  });
}

export function nameOf({ type, id }: Repr): string {
  return `${type.kind === "data" ? type.name : type.kind}.${id}`;
}

function dropsWithDepth({ type }: Repr): boolean {
  return recursiveGroupOf(type).length > 0 && !["closure", "chan", "task"].includes(type.kind);
}

/** The function that releases what an object holds and frees it. */
export function dropFunction(code: Code, repr: Repr): string {
  if (repr.type.kind === "chan" || repr.type.kind === "task") return runtimeSymbol(code, `ori_${repr.type.kind}_drop`);
  return defineHelper(code.unit, `drop.${nameOf(repr)}`, {
    params: ["ptr"],
    body(inner, [pointer]): undefined {
      if (dropsWithDepth(repr)) inner.emit(`call void ${nestedDropFunction(inner, repr)}(ptr ${pointer}, i64 0)`);
      else drop(inner, repr, pointer, undefined);
    },
  });
}

function nestedDropFunction(code: Code, repr: Repr): string {
  return defineHelper(code.unit, `drop.${nameOf(repr)}.nested`, {
    params: ["ptr", "i64"],
    body(inner, [pointer, depth]): undefined {
      const handOver = (): void => {
        callRuntime(inner, "ori_drop_guarded", [pointer, dropFunction(inner, repr)]);
        inner.end("ret void");
      };
      inner.when(inner.value(`icmp eq i64 ${depth}, ${MAX_DEPTH}`), handOver, true);
      drop(inner, repr, pointer, inner.value(`add i64 ${depth}, 1`));
    },
  });
}

function drop(code: Code, repr: Repr, pointer: string, depth: string | undefined): void {
  const { type, storage } = repr;
  if (type.kind === "data") dropBoxed(code, repr, pointer, depth);
  else if (type.kind === "cell") dropCell(code, repr, pointer, depth);
  else if (type.kind === "handle") dropHandle(code, repr, type, pointer);
  else if (type.kind === "closure") {
    const [own] = loadCells(code, [{ scalar: "ptr", offset: CLOSURE_DROP_OFFSET }], pointer, "field");
    code.emit(`call void ${own}(ptr ${pointer}) nounwind`);
  } else {
    forEachHeld(code, repr, pointer, "release", (part, held) => releasePart(code, repr, part, held, depth));
    if (storage.placement !== "heap") return;
    if (type.kind !== "map" && type.kind !== "set") {
      freeBuffer(code, repr, pointer);
      return;
    }
    const capacity = capacityOf(code, pointer);
    const freeIt = (): void => free(code, storage, pointer, mapBytes(code, type, capacity), COLLECTION_ALIGN);
    // With no count to make them immortal, literals are known by their capacity.
    if (storage.width === 0) code.when(code.value(`icmp ne i64 ${capacity}, 0`), freeIt);
    else freeIt();
  }
}

function dropCell(code: Code, repr: Repr, cell: string, depth: string | undefined): void {
  const { size, align } = layoutOfCell(repr);
  if (isCyclic(repr)) callRuntime(code, "ori_cycles_remove", [cell]);
  const value = readCell(code, repr, cell);
  free(code, repr.storage, cell, size, align);
  releasePart(code, repr, repr.part(0), value, depth);
}

function freeBuffer(code: Code, repr: Repr, buffer: string): void {
  const size = elementSizeOf(repr);
  const capacity = signedCapacityOf(code, buffer);
  const slidOrConstant = (): Value => {
    callRuntime(code, "ori_buffer_free", [buffer, size, storageFlags(repr.storage)]);
    return [];
  };
  const plain = (): Value => {
    const unrounded = code.value(`add i64 ${scaled(code, capacity, size)}, ${BUFFER_HEADER_BYTES + 7}`);
    free(code, repr.storage, buffer, code.value(`and i64 ${unrounded}, -8`), COLLECTION_ALIGN);
    return [];
  };
  code.choose(code.value(`icmp slt i64 ${capacity}, 1`), [], slidOrConstant, plain, true);
}

export function elementSizeOf({ type }: Repr): number {
  return "element" in type ? elementLayoutOf(type.element).size : 1;
}

/** Visits the elements, keys and values of a collection that need `action`. */
export function forEachHeld(
  code: Code,
  repr: Repr,
  collection: string,
  action: Action,
  visit: (part: Repr, value: Value) => void,
): void {
  const { type } = repr;
  if (type.kind !== "map" && type.kind !== "set") {
    if (type.kind !== "str")
      forEachElement(
        code,
        repr,
        slotAt(code, collection, "0", elementSizeOf(repr)),
        lengthOf(code, collection, elementSizeOf(repr)),
        action,
        visit,
      );
    return;
  }
  const parts = [...containedTypes(type).keys()].filter((index) => needsCode(action, repr.part(index)));
  if (parts.length === 0) return;
  forEachEntry(code, type, collection, (entry) => {
    for (const index of parts)
      visit(repr.part(index), index === 0 ? entryKey(code, type, entry) : entryValue(code, type, entry));
  });
}

/** Visits `count` elements of a list from the address `first`, if they need `action`. */
export function forEachElement(
  code: Code,
  list: Repr,
  first: string,
  count: string,
  action: Action,
  visit: (part: Repr, value: Value) => void,
): void {
  if (list.type.kind === "str" || !needsCode(action, list.part(0))) return;
  const element = list.part(0);
  code.repeat(count, (index) => {
    const address = code.offset(first, scaled(code, index, elementSizeOf(list)));
    visit(element, loadElement(code, element.type, address));
  });
}

function dropBoxed(code: Code, repr: Repr, first: string, depth: string | undefined): void {
  const type = repr.type as DataType;
  const loop = code.loop(["ptr"], [first]);
  const cases = variantsWithFields(type);
  code.match(cases.length > 1 ? tagOf(code, type, loop.state) : "0", cases, false, [], (variant = 0) => {
    const held = [...type.variants[variant].fields.keys()]
      .map((field) => ({ field, part: fieldRepr(repr, variant, field) }))
      .filter(({ part }) => needsCode("release", part))
      .map(({ field, part }) => ({ part, value: readField(code, type, loop.state, variant, field) }));
    free(
      code,
      repr.storage,
      addressOf(code, type, loop.state[0], variant),
      boxedLayoutOf(type, variant).size,
      packedAlign(repr.storage),
    );
    const next = held.findLast(({ part }) => part === repr || (isNullable(part) && part.part(0) === repr));
    for (const each of held) if (each !== next) releasePart(code, repr, each.part, each.value, depth);
    if (next) code.when(isLastReference(code, repr, next.value[0]), () => loop.again(next.value));
    return [];
  });
  loop.close();
}

function isNullable({ type }: Repr): boolean {
  return type.kind === "data" && shapeOf(type).encoding === "nullable";
}

/** A function for the runtime that releases the value at an address, or null if there is nothing to do. */
export function elementReleaser(code: Code, repr: Repr): string {
  if (!needsCode("release", repr)) return "null";
  return defineHelper(code.unit, `release_at.${nameOf(repr)}`, {
    params: ["ptr"],
    body(inner, [address]): undefined {
      release(inner, repr, loadElement(inner, repr.type, address));
    },
  });
}
