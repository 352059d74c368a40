/** The memory of a cell, and which types allow a cycle. */
import { reachable } from "../graph.js";
import { elementLayoutOf } from "./layout.js";
import { containedTypes, type Type } from "./types.js";

/** The runtime's `OriAnchor`, with which a cell starts if it may lie on a cycle. */
const ANCHOR_BYTES = 32;
const LOCK_BYTES = 8;

export interface CellLayout {
  readonly lockOffset: number;
  readonly valueOffset: number;
  readonly size: number;
}

export function cellLayoutOf(element: Type, isAnchor = false, isLocked = false): CellLayout {
  const lockOffset = isAnchor ? ANCHOR_BYTES : 0;
  const valueOffset = lockOffset + (isLocked ? LOCK_BYTES : 0);
  // Even a cell of nothing has an address of its own.
  return { lockOffset, valueOffset, size: Math.max(1, valueOffset + elementLayoutOf(element).size) };
}

export function isMutable({ kind }: Type): boolean {
  return kind === "cell" || kind === "chan";
}

const selfHolding = new WeakMap<Type, boolean>();

/** Whether a value may lead to itself through a cell or a channel, going by its type. A closure may hold anything. */
export function mayHoldItself(type: Type): boolean {
  let answer = selfHolding.get(type);
  if (answer === undefined) {
    const inside = reachable(containedTypes(type), containedTypes);
    const held = [type, ...inside];
    answer = held.some(({ kind }) => kind === "closure") || (inside.has(type) && held.some(isMutable));
    selfHolding.set(type, answer);
  }
  return answer;
}
