/** The runtime calls that get, grow, count and free an object, for each kind of storage. */
import type { Storage } from "../../repr/plan.js";
import type { Code } from "../functions/code.js";
import { askRuntime, callRuntime } from "../module/runtime.js";

/** Where an instruction puts the object that it makes. */
export interface Home {
  readonly storage: Storage;
  /** The stack slot or the arena; null on the heap. */
  readonly place: string;
}

/** The blocks of collections are aligned, since C reads them. Other objects are only as aligned as their count. */
export const COLLECTION_ALIGN = 8;

export function packedAlign({ width }: Storage): number {
  return Math.max(1, width / 8);
}

function widthSuffix({ width }: Storage): string {
  return width === 64 ? "" : `_i${width}`;
}

function countSuffix(storage: Storage): string {
  return `${storage.atomic ? "" : "_nonatomic"}${widthSuffix(storage)}`;
}

/** For the names of helpers that depend on a storage and on nothing else. */
export function storageName(storage: Storage): string {
  return storage.width === 0 ? storage.placement : `counted${countSuffix(storage)}`;
}

/** A storage as the functions of the runtime's `buffer.h` take it. */
export function storageFlags({ placement, width, atomic }: Storage): number {
  return width / 8 + (atomic ? 16 : 0) + (placement === "arena" ? 32 : 0) + (placement === "stack" ? 64 : 0);
}

export function allocate(code: Code, { storage, place }: Home, size: string | number, align: number): string {
  if (storage.placement === "stack") return place;
  if (storage.placement === "arena") return callRuntime(code, "ori_bump_alloc", [place, size]);
  if (storage.width === 0) return callRuntime(code, "ori_alloc_unique", [size, align]);
  const object = callRuntime(code, "ori_rc_alloc", [size, align], `ori_rc_alloc${widthSuffix(storage)}`);
  if (code.unit.options.checked && !storage.atomic) callRuntime(code, "ori_check_local", [object]);
  return object;
}

/** For an unshared collection. */
export function resize(code: Code, { storage, place }: Home, object: string, oldSize: string, newSize: string): string {
  if (storage.placement === "arena") return callRuntime(code, "ori_bump_resize", [place, object, oldSize, newSize]);
  const args = [object, oldSize, newSize, COLLECTION_ALIGN];
  if (storage.width === 0) return callRuntime(code, "ori_resize_unique", args);
  return callRuntime(code, "ori_rc_resize", args, `ori_rc_resize${widthSuffix(storage)}`);
}

/** Memory in a frame is given back when its whole class is dead, not here. */
export function free(code: Code, storage: Storage, object: string, size: string | number, align: number): void {
  if (storage.placement !== "heap") return;
  if (storage.width === 0) callRuntime(code, "ori_free_unique", [object, size, align]);
  else callRuntime(code, "ori_rc_free", [object, size, align], `ori_rc_free${widthSuffix(storage)}`);
}

export function increment(code: Code, storage: Storage, object: string, times: string): void {
  if (times === "1") callRuntime(code, "ori_rc_inc", [object], `ori_rc_inc${countSuffix(storage)}`);
  else callRuntime(code, "ori_rc_inc_by", [object, times], `ori_rc_inc${countSuffix(storage)}_by`);
}

export function decrement(code: Code, storage: Storage, object: string, drop: string): void {
  callRuntime(code, "ori_rc_dec", [object, drop], `ori_rc_dec${countSuffix(storage)}`);
}

/** Decrements, and gives whether the caller must now drop the object. */
export function decrementToZero(code: Code, storage: Storage, object: string): string {
  return askRuntime(code, "ori_rc_dec_last", [object], `ori_rc_dec${countSuffix(storage)}_last`);
}

export function isShared(code: Code, storage: Storage, object: string): string {
  if (storage.width === 0) return storage.unique ? "0" : "1";
  const unique = callRuntime(code, "ori_rc_is_unique", [object], `ori_rc_is_unique${countSuffix(storage)}`);
  return code.value(`icmp eq i64 ${unique}, 0`, "shared");
}
