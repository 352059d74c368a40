/** List literals and builtins, specialized to the element type. */
import { bufferBytes } from "../../ir/types/layout.js";
import type { DataType } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { elementsField } from "../module/constants.js";
import { callRuntime, clamp, copyBytes, larger } from "../module/runtime.js";
import { elementSizeOf, forEachElement, release, retain } from "../values/counting.js";
import {
  capacityOf,
  dataOf,
  lengthOf,
  lengthSum,
  loadElement,
  scaled,
  setCapacity,
  setLength,
  slotAt,
  storeElement,
} from "../values/memory.js";
import { allocate, COLLECTION_ALIGN, isShared } from "../values/storage.js";
import { inlineValue, isConstant, zeroValue } from "../values/values.js";
import { concatenate, copyElements, isKnownUnshared, newBuffer, withCapacity, writableBuffer } from "./buffers.js";

/** A longer literal of constants is copied from static data. */
const MAX_STORED_CONSTANTS = 8;
/** A slice that leaves this many times its length unused gives the room back. */
const SHRINK_FACTOR = 4;

/** An arena has room to spare, so a list this short is filled with a few fixed stores and not by `memset`. */
const SHORT_FILL = 8;

export function listLiteral(step: Step): string {
  const { code, args, resultRepr: repr } = step;
  const element = step.argType(0);
  const size = elementSizeOf(repr);
  const list = allocate(code, step.home(repr), bufferBytes(args.length, size), COLLECTION_ALIGN);
  setLength(code, list, `${args.length}`);
  setCapacity(code, list, `${args.length}`);
  const data = dataOf(code, list);
  if (args.length > MAX_STORED_CONSTANTS && args.every((value) => value.every(isConstant))) {
    copyBytes(code, data, code.unit.constant([elementsField(code, element, args)]), args.length * size);
  } else {
    for (const [index, value] of args.entries()) storeElement(code, element, value, code.offset(data, index * size));
  }
  return list;
}

/** Checks the index in the second argument, and gives the list's length. */
function checkIndex(step: Step, allowEnd = false): string {
  const { code } = step;
  const [[list], [index]] = step.args;
  const length = lengthOf(code, list, elementSizeOf(step.argRepr(0)));
  const outside = code.value(`icmp ${allowEnd ? "ugt" : "uge"} i64 ${index}, ${length}`);
  step.panicIf(outside, () => callRuntime(code, "ori_panic_index", [index, length]));
  return length;
}

function elementAt(step: Step): Value {
  const { code, args } = step;
  return loadElement(
    code,
    step.resultType,
    slotAt(code, args[0][0], args[1][0], elementSizeOf(step.argRepr(0))),
    step.name,
  );
}

function peek(step: Step): Value {
  checkIndex(step);
  return elementAt(step);
}

/** Moves the elements at and after `from`, which is at most `length`, to start at `to`. */
function shiftElements(code: Code, repr: Repr, list: string, from: string, to: string, length: string): void {
  const size = elementSizeOf(repr);
  const bytes = scaled(code, code.value(`sub nuw i64 ${length}, ${from}`), size);
  callRuntime(code, "llvm.memmove.p0.p0.i64", [
    slotAt(code, list, to, size),
    slotAt(code, list, from, size),
    bytes,
    "false",
  ]);
}

/** Puts `value` at the index of the list, made writable. Gives the list and the old element. */
function exchange(step: Step, repr: Repr, value: Value): [string, Value] {
  const { code } = step;
  const { type } = repr.part(0);
  const list = writableBuffer(step, repr);
  const slot = slotAt(code, list, step.args[1][0], elementSizeOf(repr));
  const old = loadElement(code, type, slot);
  storeElement(code, type, value, slot);
  return [list, old];
}

function put(step: Step): Value {
  const [list, old] = exchange(step, step.resultRepr, step.args[2]);
  release(step.code, step.resultRepr.part(0), old);
  return [list];
}

function push(step: Step, hasRoom: boolean): Value {
  const { code, args, resultRepr: repr } = step;
  const length = lengthOf(code, args[0][0], elementSizeOf(repr));
  const longer = lengthSum(code, length, "1", elementSizeOf(repr));
  const list = writableBuffer(step, repr, hasRoom ? undefined : longer);
  storeElement(code, step.argType(1), args[1], slotAt(code, list, length, elementSizeOf(repr)));
  setLength(code, list, longer);
  return [list];
}

function slice(step: Step): Value {
  const { code, resultRepr: repr } = step;
  const [[list], [start], [stop]] = step.args;
  const size = elementSizeOf(repr);
  const length = lengthOf(code, list, elementSizeOf(repr));
  const from = clamp(code, start, 0, length);
  const to = clamp(code, stop, from, length);
  // The clamps leave 0 <= from <= to, so the difference cannot wrap.
  const count = code.value(`sub nuw nsw i64 ${to}, ${from}`);
  const copy = (): Value => {
    const result = newBuffer(code, repr, step.home(repr), count);
    copyElements(code, repr, dataOf(code, result), slotAt(code, list, from, size), count);
    if (step.owns(0)) release(code, repr, [list]);
    return [result];
  };
  const cut = (): Value => {
    const releaseRange = (first: string, amount: string): void =>
      forEachElement(code, repr, slotAt(code, list, first, size), amount, "release", (element, value) =>
        release(code, element, value),
      );
    releaseRange("0", from);
    releaseRange(to, code.value(`sub i64 ${length}, ${to}`));
    code.when(code.value(`icmp ne i64 ${from}, 0`), () => shiftElements(code, repr, list, from, "0", to));
    setLength(code, list, count);
    if (repr.storage.placement !== "heap" || size === 0) return [list];
    const kept = code.value(`add i64 ${count}, ${SHRINK_FACTOR}`);
    const wasteful = code.value(
      `icmp ult i64 ${scaled(code, kept, SHRINK_FACTOR)}, ${capacityOf(code, list, elementSizeOf(repr))}`,
    );
    return code.choose(
      wasteful,
      ["ptr"],
      () => [withCapacity(code, repr, step.home(repr), list, kept)],
      () => [list],
      true,
    );
  };
  if (!step.owns(0)) return copy();
  if (!isKnownUnshared(step, repr)) return code.choose(isShared(code, repr.storage, list), ["ptr"], copy, cut);
  // The empty literal must not be written to.
  return code.choose(code.value(`icmp eq i64 ${count}, ${length}`), ["ptr"], () => [list], cut);
}

function filled(step: Step): Value {
  const { code, args, resultRepr: repr } = step;
  const size = elementSizeOf(repr);
  const length = larger(code, args[0][0], 0);
  const spare = repr.storage.placement === "arena" && size <= 8 ? SHORT_FILL : 0;
  const list = newBuffer(code, repr, step.home(repr), length, larger(code, length, spare));
  const fill = (count: string): Value => {
    if (size > 0)
      code.repeat(count, (index) => storeElement(code, step.argType(1), args[1], slotAt(code, list, index, size)));
    return [];
  };
  if (spare === 0) fill(length);
  else
    code.choose(
      code.value(`icmp ule i64 ${length}, ${spare}`),
      [],
      () => fill(`${spare}`),
      () => fill(length),
    );
  retain(code, repr.part(0), args[1], length);
  return [list];
}

export const LIST_BUILTINS: BuiltinEmitters = {
  "list.len": (step) => [lengthOf(step.code, step.args[0][0], elementSizeOf(step.argRepr(0)))],
  "list.at": elementAt,
  "list.peek": peek,
  "list.concat": concatenate,
  "list.slice": slice,
  "list.reserve": (step) => [newBuffer(step.code, step.resultRepr, step.home(step.resultRepr), "0", step.args[0][0])],
  "list.index"(step): Value {
    const element = peek(step);
    retain(step.code, step.resultRepr, element);
    return element;
  },
  "list.filled": filled,
  "list.push": (step) => push(step, false),
  "list.append": (step) => push(step, isKnownUnshared(step, step.resultRepr)),
  "list.unshare": (step) => [writableBuffer(step, step.resultRepr)],
  "list.put": put,
  "list.set"(step): Value {
    checkIndex(step);
    return put(step);
  },
  "list.extract"(step): Value {
    const repr = step.resultRepr.part(0);
    checkIndex(step);
    const [list, old] = exchange(step, repr, zeroValue(repr.part(0).type));
    return inlineValue(step.code, step.resultType as DataType, 0, [[list], old]);
  },
  "list.insert"(step): Value {
    const { code, args, resultRepr: repr } = step;
    const [, [index]] = args;
    const length = checkIndex(step, true);
    const longer = lengthSum(code, length, "1", elementSizeOf(repr));
    const list = writableBuffer(step, repr, longer);
    // The index is below `longer`, so the next one cannot wrap.
    shiftElements(code, repr, list, index, code.value(`add nuw nsw i64 ${index}, 1`), length);
    storeElement(code, step.argType(2), args[2], slotAt(code, list, index, elementSizeOf(repr)));
    setLength(code, list, longer);
    return [list];
  },
  "list.remove"(step): Value {
    const { code, resultRepr: repr } = step;
    const [, [index]] = step.args;
    const length = checkIndex(step);
    const list = writableBuffer(step, repr);
    release(code, repr.part(0), loadElement(code, repr.part(0).type, slotAt(code, list, index, elementSizeOf(repr))));
    // The check leaves 0 <= index < length, so neither step can wrap.
    shiftElements(code, repr, list, code.value(`add nuw nsw i64 ${index}, 1`), index, length);
    setLength(code, list, code.value(`sub nuw nsw i64 ${length}, 1`));
    return [list];
  },
  "list.reverse"(step): Value {
    const { code, resultRepr: repr } = step;
    const list = writableBuffer(step, repr);
    if (elementSizeOf(repr) > 0)
      callRuntime(code, "ori_list_reverse", [
        dataOf(code, list),
        lengthOf(code, list, elementSizeOf(repr)),
        elementSizeOf(repr),
      ]);
    return [list];
  },
  "list.sort"(step): Value {
    const { code, resultRepr: repr } = step;
    const { kind } = repr.part(0).type;
    const list = writableBuffer(step, repr);
    const sorter = kind === "int" || kind === "char" || kind === "str" ? kind : "byte";
    callRuntime(code, `ori_sort_${sorter}`, [dataOf(code, list), lengthOf(code, list, elementSizeOf(repr))]);
    return [list];
  },
};
