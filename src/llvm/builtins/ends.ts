/**
 * What adds to or drops from the ends of a string or list. An unshared one has room at both: its header slides over the
 * elements that leave its front, and back again for new ones (see the runtime's `buffer.h`).
 */
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper } from "../functions/helpers.js";
import type { Step } from "../functions/step.js";
import { callRuntime, larger, noteBytesCopied } from "../module/runtime.js";
import { elementSizeOf, forEachElement, nameOf, release } from "../values/counting.js";
import { dataOf, lengthOf, lengthSum, scaled, setLength, signedCapacityOf, slotAt } from "../values/memory.js";
import { type Home, isShared, storageFlags } from "../values/storage.js";
import { copyElements, isKnownUnshared, newBuffer, writableBuffer } from "./buffers.js";

/** The front is used once that saves moving more than this. The runtime's `buffer.h` has the same limits. */
const FEW_ELEMENTS = 64;
const FEW_BYTES = 256;

function fewOf(repr: Repr): number {
  return Math.min(FEW_ELEMENTS, Math.floor(FEW_BYTES / elementSizeOf(repr)));
}

/** Moves `count` elements of a list from one index to another. */
function moveElements(code: Code, repr: Repr, list: string, from: string, to: string, count: string): void {
  const size = elementSizeOf(repr);
  code.when(code.value(`icmp ne i64 ${count}, 0`), () => {
    const bytes = scaled(code, count, size);
    noteBytesCopied(code, bytes);
    const [target, source] = [to, from].map((index) => slotAt(code, list, index, size));
    callRuntime(code, "llvm.memmove.p0.p0.i64", [target, source, bytes, "false"]);
  });
}

/** Whether it is cheaper to move the elements `before` a place than those `after` it. */
function isFrontNearer(code: Code, before: string, after: string, few: number): string {
  return code.value(`icmp slt i64 ${code.value(`add i64 ${before}, ${few}`)}, ${after}`);
}

/** Whether a buffer that the instruction owns may be changed. With no count, a constant is known by its capacity. */
function isWritable(code: Code, { storage }: Repr, buffer: string): string {
  if (storage.unique) return code.value(`icmp ne i64 ${signedCapacityOf(code, buffer)}, 0`);
  return code.value(`xor i1 ${isShared(code, storage, buffer)}, 1`);
}

function isFirstWritable(step: Step, repr: Repr): string {
  const isCounted = !repr.storage.unique;
  return isCounted && isKnownUnshared(step, repr) ? "1" : isWritable(step.code, repr, step.args[0][0]);
}

/** Cuts a writable buffer down to `count` elements from `from` on. The others have been released. */
function keep(code: Code, repr: Repr, buffer: string, from: string, count: string): string {
  const size = elementSizeOf(repr);
  if (size > 0) return callRuntime(code, "ori_buffer_keep", [buffer, from, count, size, storageFlags(repr.storage)]);
  setLength(code, buffer, count);
  return buffer;
}

/** Adds `count` unset elements before the first of a writable buffer. */
function openFront(code: Code, repr: Repr, { storage, place }: Home, list: string, count: string): string {
  return callRuntime(code, "ori_buffer_open_front", [list, count, elementSizeOf(repr), storageFlags(storage), place]);
}

/** The part of the first argument from `from` up to `to`, where 0 <= from <= to <= length. */
export function partOf(step: Step, from: string, to: string, length: string): Value {
  const { code, resultRepr: repr } = step;
  const [[buffer]] = step.args;
  const size = elementSizeOf(repr);
  const { storage, place } = step.home(repr);
  // By the order of the bounds, the difference cannot wrap.
  const count = code.value(`sub nuw nsw i64 ${to}, ${from}`);
  const copy = (inner: Code, [old, first, amount, where]: Value): string => {
    const part = newBuffer(inner, repr, { storage, place: where }, amount);
    copyElements(inner, repr, dataOf(inner, part), slotAt(inner, old, first, size), amount);
    if (step.owns(0)) release(inner, repr, [old]);
    return part;
  };
  const operands = [buffer, from, count, place];
  if (!step.owns(0)) return [copy(code, operands)];
  const cut = (): Value => {
    const releaseRange = (first: string, amount: string): void =>
      forEachElement(code, repr, slotAt(code, buffer, first, size), amount, "release", (element, value) =>
        release(code, element, value),
      );
    releaseRange("0", from);
    releaseRange(to, code.value(`sub i64 ${length}, ${to}`));
    return [keep(code, repr, buffer, from, count)];
  };
  const copyAside = (): Value => [
    callHelper(code, `part.${nameOf(repr)}`, operands, {
      params: ["ptr", "i64", "i64", "ptr"],
      result: "ptr",
      attributes: "noinline",
      body: copy,
    }),
  ];
  if (repr.type.kind === "str" || !isKnownUnshared(step, repr))
    return code.choose(isWritable(code, repr, buffer), ["ptr"], cut, copyAside);
  // The one constant that such a list may be is the empty one, which must not be written to.
  return code.choose(code.value(`icmp eq i64 ${count}, ${length}`), ["ptr"], () => [buffer], cut);
}

/** The first argument, writable, with an unset element at `index`, which is at most `length`. */
export function withOpening(step: Step, index: string, length: string): string {
  const { code, resultRepr: repr } = step;
  const size = elementSizeOf(repr);
  // The index is at most the length, so the difference cannot wrap.
  const after = code.value(`sub nuw nsw i64 ${length}, ${index}`);
  const atBack = (): Value => {
    const longer = lengthSum(code, length, "1", size);
    const list = writableBuffer(step, repr, longer);
    // The index is below `longer`, so the next one cannot wrap.
    if (size > 0) moveElements(code, repr, list, index, code.value(`add nuw nsw i64 ${index}, 1`), after);
    setLength(code, list, longer);
    return [list];
  };
  if (size === 0 || !step.owns(0)) return atBack()[0];
  const atFront = (): Value => {
    const list = openFront(code, repr, step.home(repr), step.args[0][0], "1");
    moveElements(code, repr, list, "1", "0", index);
    return [list];
  };
  const usesFront = code.value(
    `and i1 ${isFrontNearer(code, index, after, fewOf(repr))}, ${isFirstWritable(step, repr)}`,
  );
  return code.choose(usesFront, ["ptr"], atFront, atBack)[0];
}

/** A writable list without the element at `index`, which is below `length` and has been released. */
export function withoutElement(code: Code, repr: Repr, list: string, index: string, length: string): Value {
  // 0 <= index < length, so none of the sums and differences here can wrap.
  const shorter = code.value(`sub nuw nsw i64 ${length}, 1`);
  const dropLast = (inner: Code, buffer: string, count: string): Value => {
    setLength(inner, buffer, count);
    return [buffer];
  };
  if (elementSizeOf(repr) === 0) return dropLast(code, list, shorter);
  const closeUp = (inner: Code, [buffer, at, count]: Value): string => {
    const after = inner.value(`sub nuw nsw i64 ${count}, ${at}`);
    const fromFront = (): Value => {
      moveElements(inner, repr, buffer, "0", "1", at);
      return [keep(inner, repr, buffer, "1", count)];
    };
    const fromBack = (): Value => {
      moveElements(inner, repr, buffer, inner.value(`add nuw nsw i64 ${at}, 1`), at, after);
      return dropLast(inner, buffer, count);
    };
    return inner.choose(isFrontNearer(inner, at, after, fewOf(repr)), ["ptr"], fromFront, fromBack)[0];
  };
  const helper = { params: ["ptr", "i64", "i64"], result: "ptr", attributes: "inlinehint", body: closeUp } as const;
  return code.choose(
    code.value(`icmp eq i64 ${index}, ${shorter}`),
    ["ptr"],
    () => dropLast(code, list, shorter),
    () => [callHelper(code, `close_up.${nameOf(repr)}`, [list, index, shorter], helper)],
  );
}

/** If the instruction owns the second argument too, and that is much the longer, the first is put in front of it. */
export function concatenate(step: Step): Value {
  const { code, resultRepr: repr } = step;
  const [[left], [right]] = step.args;
  const size = elementSizeOf(repr);
  const [length, added] = [left, right].map((buffer) => lengthOf(code, buffer, size));
  const atBack = (): Value => {
    const total = lengthSum(code, length, added, size);
    // Asking for some room even when there is nothing to add keeps an empty literal from being written to.
    const result = writableBuffer(step, repr, larger(code, total, 1));
    copyElements(code, repr, slotAt(code, result, length, size), dataOf(code, right), added);
    setLength(code, result, total);
    if (step.owns(1)) release(code, repr, [right]);
    return [result];
  };
  if (size === 0 || !step.owns(1)) return atBack();
  const atFront = (): Value => {
    const result = openFront(code, repr, step.home(repr), right, length);
    copyElements(code, repr, dataOf(code, result), dataOf(code, left), length);
    if (step.owns(0)) release(code, repr, [left]);
    return [result];
  };
  // A string is cheap to copy, and seldom added to again.
  const few = repr.type.kind === "str" ? FEW_BYTES : fewOf(repr);
  const isLonger = isFrontNearer(code, code.value(`shl i64 ${length}, 2`), added, few);
  const [usesFront] = code.choose(
    isLonger,
    ["i1"],
    () => [isWritable(code, repr, right)],
    () => ["0"],
  );
  return code.choose(usesFront, ["ptr"], atFront, atBack);
}
