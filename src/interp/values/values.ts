/** What the interpreter computes with, and the ways in which a computation ends early. */
import type { Func } from "../../ir/ir.js";
import { NONE, SOME } from "../../ir/types/types.js";

/** A string with one UTF-16 unit for each UTF-8 byte, so that lengths, offsets and order are those of the bytes. */
export type Bytes = string;

/** A tuple, struct or enum. Only `Set`, `SetTag` and contexts change one. */
export class Data {
  constructor(
    public variant: number,
    readonly fields: Value[],
  ) {}
}

export class Closure {
  constructor(
    readonly target: Func,
    readonly captures: readonly Value[],
  ) {}
}

/** A structure under construction. `open` is the field that is still a hole, unless all of it is. */
export class Context {
  constructor(
    readonly root: Value,
    readonly open?: { readonly cell: Data; readonly field: number },
  ) {}
}

/** A value with a class of its own in `collections.ts` or `threads.ts`. */
export interface Container {
  readonly kind: "list" | "table" | "cell" | "channel" | "thread";
}

/** Holes and reuse tokens: values that are handed on but never read. */
export const HOLE = null;

/** Integers and `char`s are bigints, and floats are numbers. */
export type Value = bigint | number | boolean | Bytes | Data | Closure | Context | Container | typeof HOLE;

export const UNIT = new Data(0, []);

export function optionOf(value: Value | undefined): Data {
  return value === undefined ? new Data(NONE, []) : new Data(SOME, [value]);
}

export function pairOf(first: Value, second: Value): Data {
  return new Data(0, [first, second]);
}

/** Thrown for a panic. It is no `Error`, since those are slow to make. */
export class Panic {
  /** `place` is the line that follows the message, once the machine has seen where it was raised. */
  constructor(
    readonly message: Bytes,
    public place?: Bytes,
  ) {}
}

/** Thrown by `exit`. */
export class Exit {
  constructor(readonly code: bigint) {}
}

/** Ends the whole program; nothing catches it. */
export class Fault extends Error {}

/** The most elements or bytes that the JavaScript engine is sure to hold in one array or string. */
const MAX_LENGTH = 100_000_000n;

export function checkedLength(length: bigint): number {
  if (length > MAX_LENGTH) throw new Fault("out of memory");
  return Number(length);
}

export function clamp(offset: bigint, length: number): number {
  return offset < 0n ? 0 : offset > length ? length : Number(offset);
}
