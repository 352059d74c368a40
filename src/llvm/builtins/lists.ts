/** List literals and builtins, specialized to the element type. */

import { bufferBytes } from "../../ir/types/layout.js";
import type { DataType } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import type { Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { elementsField } from "../module/constants.js";
import { callRuntime, clamp, copyBytes, larger, type RuntimeName } from "../module/runtime.js";
import { elementSizeOf, release, retain } from "../values/counting.js";
import {
  dataOf,
  lengthOf,
  lengthSum,
  loadElement,
  setCapacity,
  setLength,
  slotAt,
  storeElement,
  storeHole,
} from "../values/memory.js";
import { allocate, COLLECTION_ALIGN } from "../values/storage.js";
import { inlineValue, isConstant } from "../values/values.js";
import { isKnownUnshared, newBuffer, writableBuffer } from "./buffers.js";
import { concatenate, partOf, withOpening, withoutElement } from "./ends.js";

/** A longer literal of constants is copied from static data. */
const MAX_STORED_CONSTANTS = 8;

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

function listLength(step: Step): string {
  return step.knownLength ?? lengthOf(step.code, step.args[0][0], elementSizeOf(step.argRepr(0)));
}

/** Checks the index in the second argument, and gives the list's length. */
function checkIndex(step: Step, allowEnd = false): string {
  const { code } = step;
  const [, [index]] = step.args;
  const length = listLength(step);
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

/** Puts `value`, or a hole, at the index of the list, made writable. Gives the list and the old element. */
function exchange(step: Step, repr: Repr, value: Value | "hole"): [string, Value] {
  const { code } = step;
  const { type } = repr.part(0);
  const list = writableBuffer(step, repr);
  const slot = slotAt(code, list, step.args[1][0], elementSizeOf(repr));
  const old = loadElement(code, type, slot);
  if (value === "hole") storeHole(code, type, slot);
  else storeElement(code, type, value, slot);
  return [list, old];
}

function put(step: Step): Value {
  const [list, old] = exchange(step, step.resultRepr, step.args[2]);
  if (!step.instr.fillsHole) release(step.code, step.resultRepr.part(0), old);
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
  const { code } = step;
  const [[list], [start], [stop]] = step.args;
  const length = lengthOf(code, list, elementSizeOf(step.resultRepr));
  const from = clamp(code, start, 0, length);
  return partOf(step, from, clamp(code, stop, from, length), length);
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
  "list.len": (step) => [listLength(step)],
  "list.at": elementAt,
  "list.check"(step): Value {
    const allowsEnd = step.argLiteral(2);
    checkIndex(step, allowsEnd?.kind === "integer" && allowsEnd.value === 1n);
    return [];
  },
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
    const [list, old] = exchange(step, repr, "hole");
    return inlineValue(step.code, step.resultType as DataType, 0, [[list], old]);
  },
  "list.insert"(step): Value {
    const { code, args, resultRepr: repr } = step;
    const [, [index]] = args;
    const list = withOpening(step, index, checkIndex(step, true));
    storeElement(code, step.argType(2), args[2], slotAt(code, list, index, elementSizeOf(repr)));
    return [list];
  },
  "list.remove"(step): Value {
    const { code, resultRepr: repr } = step;
    const [, [index]] = step.args;
    const length = checkIndex(step);
    const list = writableBuffer(step, repr);
    if (!step.instr.fillsHole)
      release(code, repr.part(0), loadElement(code, repr.part(0).type, slotAt(code, list, index, elementSizeOf(repr))));
    return withoutElement(code, repr, list, index, length);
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
    const sorter = kind === "bool" ? "byte" : kind === "u32" ? "char" : kind;
    callRuntime(code, `ori_sort_${sorter}` as RuntimeName, [
      dataOf(code, list),
      lengthOf(code, list, elementSizeOf(repr)),
    ]);
    return [list];
  },
};
