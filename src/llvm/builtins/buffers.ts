/** What lists and strings share: allocation, growth and copy-on-write. */
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper } from "../functions/helpers.js";
import type { Step } from "../functions/step.js";
import { callRuntime, copyBytes, larger, noteBytesCopied } from "../module/runtime.js";
import { elementSizeOf, forEachElement, nameOf, release, retain } from "../values/counting.js";
import { dataOf, lengthOf, scaled, setCapacity, setLength, signedCapacityOf } from "../values/memory.js";
import { allocate, COLLECTION_ALIGN, type Home, isShared, resize, storageFlags } from "../values/storage.js";

/** The least that a buffer grows to. Room in an arena is only reserved, so it starts larger. */
const FIRST_BYTES = { heap: 32, arena: 512 };

function bytesFor(code: Code, repr: Repr, capacity: string): string {
  return callRuntime(code, "ori_buffer_size", [capacity, elementSizeOf(repr)]);
}

/** A buffer of `length` unset elements. Its capacity is never 0, which is how a literal is known. */
export function newBuffer(code: Code, repr: Repr, home: Home, length: string, room: string = length): string {
  let capacity = larger(code, room, 1);
  const bytes = bytesFor(code, repr, capacity);
  // A string gets the bytes that rounding would waste. `bytesFor` has refused a capacity that could wrap.
  if (repr.type.kind === "str") capacity = code.value(`and i64 ${code.value(`add nuw i64 ${capacity}, 7`)}, -8`);
  const buffer = allocate(code, home, bytes, COLLECTION_ALIGN);
  setLength(code, buffer, length);
  setCapacity(code, buffer, capacity);
  return buffer;
}

/** Copies `count` elements between two addresses, and retains them. */
export function copyElements(code: Code, repr: Repr, to: string, from: string, count: string): void {
  if (repr.type.kind === "str") callRuntime(code, "ori_text_copy", [to, from, count]);
  else {
    const bytes = scaled(code, count, elementSizeOf(repr));
    noteBytesCopied(code, bytes);
    copyBytes(code, to, from, bytes);
  }
  forEachElement(code, repr, to, count, "retain", (element, value) => retain(code, element, value));
}

export function noteCopy(code: Code, repr: Repr, length: string): void {
  if (!code.unit.options.checked || repr.type.kind === "str") return;
  code.when(code.value(`icmp ne i64 ${length}, 0`), () => callRuntime(code, "ori_note_copy", []));
}

function copyWithRoom(code: Code, repr: Repr, home: Home, buffer: string, room: string): string {
  const length = lengthOf(code, buffer, elementSizeOf(repr));
  noteCopy(code, repr, length);
  const copy = newBuffer(code, repr, home, length, room);
  copyElements(code, repr, dataOf(code, copy), dataOf(code, buffer), length);
  return copy;
}

/** Whether the first argument of an update may be changed without a test. */
export function isKnownUnshared(step: Step, repr: Repr): boolean {
  return step.owns(0) && (repr.storage.unique || step.isUnshared(0));
}

/** The first argument of an update as a buffer that may be changed, with room for `room` elements if that is given. */
export function writableBuffer(step: Step, repr: Repr, room?: string): string {
  const { code } = step;
  const [[buffer]] = step.args;
  const { storage } = repr;
  const unshared = isKnownUnshared(step, repr);
  if (unshared && room === undefined) return buffer;
  const home = step.home(repr);
  const args = [buffer, room ?? lengthOf(code, buffer, elementSizeOf(repr)), home.place];
  if (!step.owns(0)) {
    return callHelper(code, `copy.${nameOf(repr)}`, args, {
      params: ["ptr", "i64", "ptr"],
      result: "ptr",
      body: (inner, [old, needed, place]) => copyWithRoom(inner, repr, { storage, place }, old, needed),
    });
  }
  let slow = unshared ? "0" : isShared(code, storage, buffer);
  if (room !== undefined)
    slow = code.value(`or i1 ${slow}, ${code.value(`icmp sgt i64 ${room}, ${signedCapacityOf(code, buffer)}`)}`);
  const prepare = (): string[] => [
    callHelper(code, `prepare.${nameOf(repr)}`, args, {
      params: ["ptr", "i64", "ptr"],
      result: "ptr",
      attributes: "noinline",
      body: (inner, [old, needed, place]) => unshareOrGrow(inner, repr, { storage, place }, old, needed),
    }),
  ];
  // An arena hands out its first block in a few instructions, which are worth having inline.
  const startOrPrepare = (): Value => {
    const used = code.value(`or i64 ${lengthOf(code, buffer, elementSizeOf(repr))}, ${signedCapacityOf(code, buffer)}`);
    const start = (): Value => [newBuffer(code, repr, home, "0", leastCapacity(code, repr, args[1]))];
    return code.choose(code.value(`icmp ne i64 ${used}, 0`), ["ptr"], prepare, start, true);
  };
  return code.choose(slow, ["ptr"], storage.placement === "arena" ? startOrPrepare : prepare, () => [buffer], true)[0];
}

function leastCapacity(code: Code, repr: Repr, needed: string): string {
  const bytes = repr.storage.placement === "arena" ? FIRST_BYTES.arena : FIRST_BYTES.heap;
  return larger(code, needed, Math.floor(bytes / Math.max(1, elementSizeOf(repr))));
}

function unshareOrGrow(code: Code, repr: Repr, home: Home, buffer: string, needed: string): string {
  const capacity = signedCapacityOf(code, buffer);
  const least = leastCapacity(code, repr, needed);
  code.when(code.value(`icmp eq i64 ${capacity}, 0`), () =>
    code.end(`ret ptr ${copyWithRoom(code, repr, home, buffer, least)}`),
  );
  if (!home.storage.unique) {
    code.when(isShared(code, home.storage, buffer), () => {
      const copy = copyWithRoom(code, repr, home, buffer, needed);
      release(code, repr, [buffer]);
      code.end(`ret ptr ${copy}`);
    });
  }
  if (elementSizeOf(repr) > 0) {
    code.when(code.value(`icmp slt i64 ${capacity}, 0`), () => {
      const args = [buffer, needed, elementSizeOf(repr), storageFlags(home.storage), home.place];
      code.end(`ret ptr ${callRuntime(code, "ori_buffer_open_back", args)}`);
    });
  }
  // Another thread may have let go since the test that led here.
  code.when(code.value(`icmp ule i64 ${needed}, ${capacity}`), () => code.end(`ret ptr ${buffer}`));
  const doubled = larger(code, least, code.value(`shl i64 ${capacity}, 1`));
  const grown = resize(code, home, buffer, bytesFor(code, repr, capacity), bytesFor(code, repr, doubled));
  setCapacity(code, grown, doubled);
  return grown;
}
