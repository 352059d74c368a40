/** What the passes decided and why, recorded as they decide. `oric explain` and the guarantees only read it. */
import type { Loc, Note } from "../diagnostics/diagnostics.js";
import type { Ownership } from "../ir.js";

export type Placement = "heap" | "stack" | "arena" | "static";
/** Bits in the count; 0 is no header. */
export type Width = 0 | 8 | 16 | 32 | 64;
export type Mode = "atomic" | "plain";
/** It stays in its function; other functions see it; or it may outlive the call. */
export type Escape = "NoEscape" | "ArgEscape" | "GlobalEscape";

/** A chain of causes, from the one nearest to the decision to the root cause. */
export type Reason = readonly Note[];

/** One compiled copy of a statement that makes an object. Inlining and cloning may give a statement several. */
export interface AllocationDecision {
  readonly loc: Loc;
  /** The compiled function that this copy is in. */
  readonly compiledIn: string;
  /** The source name of the result without `%`, or "". */
  readonly variable: string;
  readonly type: string;
  readonly escape: Escape;
  readonly placement: Placement;
  readonly width: Width;
  /** Absent when there is no count. */
  readonly mode?: Mode;
  /** The most references that one object can have at once; `Infinity` if unbounded. */
  readonly bound: number;
  /** It is built in the memory of a dead object when that is unshared. */
  readonly reused: boolean;
  /** It lies in the pointer word, and takes the memory described here only if its number does not fit there. */
  readonly unboxed: boolean;
  readonly whyHeap: Reason;
  readonly whyUnbounded: Reason;
  readonly whyShared: Reason;
  /** The store through which it may lie on a cycle. Empty if it cannot. */
  readonly whyCyclic: Reason;
}

export interface UpdateDecision {
  readonly loc: Loc;
  readonly compiledIn: string;
  /** The source name of the old value without `%`, or "". */
  readonly variable: string;
  readonly outcome: "in-place" | "tested" | "copied";
  /** The other use that keeps, or may keep, the old value alive. */
  readonly why: Reason;
}

export interface ParameterDecision {
  /** The function's header. */
  readonly loc: Loc;
  readonly functionName: string;
  readonly index: number;
  readonly variable: string;
  readonly ownership: Ownership;
  readonly why: Reason;
}

export interface Decisions {
  readonly allocations: AllocationDecision[];
  readonly updates: UpdateDecision[];
  readonly parameters: ParameterDecision[];
}
