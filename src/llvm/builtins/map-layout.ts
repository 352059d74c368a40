/** Where things are in a map or set: a header, then entries of a hash word, a key and a value, in insertion order. */
import { elementLayoutOf } from "../../ir/types/layout.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import { callRuntime } from "../module/runtime.js";
import { headerWord, loadElement, scaled } from "../values/memory.js";

export const MAP_HEADER_BYTES = 32;
export const KEY_OFFSET = 8;
const EXTENT_OFFSET = 16;

export function keyTypeOf(map: Type): Type {
  return containedTypes(map)[0];
}

export function strideOf(map: Type): number {
  const bytes = containedTypes(map).reduce((sum, type) => sum + elementLayoutOf(type).size, KEY_OFFSET);
  return 8 * Math.ceil(bytes / 8);
}

export function mapBytes(code: Code, map: Type, capacity: string): string {
  return callRuntime(code, "ori_map_bytes", [capacity, strideOf(map)]);
}

/** How many entries there are, the removed ones included. */
export function extentOf(code: Code, map: string): string {
  return headerWord(code, map, EXTENT_OFFSET, "extent");
}

export function entryAt(code: Code, type: Type, map: string, position: string): string {
  return code.offset(code.offset(map, MAP_HEADER_BYTES), scaled(code, position, strideOf(type)));
}

export function isOccupied(code: Code, entry: string): string {
  return code.value(`icmp ne i64 ${code.value(`load i64, ptr ${entry}, align 8`)}, 0`);
}

export function entryKey(code: Code, type: Type, entry: string): Value {
  return loadElement(code, keyTypeOf(type), code.offset(entry, KEY_OFFSET));
}

export function valueAddress(code: Code, type: Type, entry: string): string {
  return code.offset(entry, KEY_OFFSET + elementLayoutOf(keyTypeOf(type)).size);
}

export function entryValue(code: Code, type: Type, entry: string): Value {
  return type.kind === "map" ? loadElement(code, type.value, valueAddress(code, type, entry)) : [];
}

export function forEachEntry(code: Code, type: Type, map: string, visit: (entry: string) => void): void {
  code.repeat(extentOf(code, map), (position) => {
    const entry = entryAt(code, type, map, position);
    code.when(isOccupied(code, entry), () => visit(entry));
  });
}
