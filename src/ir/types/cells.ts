/** The memory of a cell, and which types allow a cycle. */

import { kindsIn, mayHold } from "./contents.js";
import { elementLayoutOf } from "./layout.js";
import type { Type } from "./types.js";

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

/** Whether a value may lead to itself through a cell or a channel, going by its type. A closure may hold anything. */
export function mayHoldItself(type: Type): boolean {
  const kinds = kindsIn(type);
  return kinds.has("closure") || (mayHold(type, type) && (kinds.has("cell") || kinds.has("chan")));
}
