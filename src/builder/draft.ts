/** A function's body while it is being built: statements as pieces of text, with variables not yet in SSA form. */
import type { Access } from "../analysis/flow/ssa.js";
import type { Origin } from "../ir/diagnostics/diagnostics.js";
import type { Constant, Type } from "./types.js";

/** The result of an instruction, or a parameter. It never changes. */
export class Value {
  constructor(
    /** The blocks of the function that it belongs to. */
    readonly owner: readonly Block[],
    readonly name: string,
    /** Set when this is what the variable held at some point, and so stands for another value. */
    readonly variable?: Variable,
  ) {}
}

/** A name that may be assigned any number of times, anywhere in its function. */
export class Variable {
  constructor(
    readonly owner: readonly Block[],
    readonly name: string,
    readonly type: Type,
  ) {}
}

export type Piece = string | Value | Constant;

/** In a terminator, each number is an index into its block's `targets`. */
export interface Line {
  readonly dest?: Value;
  readonly type?: Type;
  readonly pieces: readonly (Piece | number)[];
  readonly origin: Origin | undefined;
}

export class Block {
  readonly lines: Line[] = [];
  readonly accesses: Access<Variable, Value>[] = [];
  exit: Line | undefined;
  targets: readonly Block[] = [];

  constructor(
    readonly owner: readonly Block[],
    readonly label: string,
  ) {}
}
