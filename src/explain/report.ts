/** The shape of `oric explain --json`. Keys may be added; none changes its meaning without a new `version`. */

import type { Loc } from "../ir/diagnostics/diagnostics.js";
import type { Escape, Mode, Placement, UpdateDecision, Width } from "../ir/passes/decisions.js";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The front end's own position, if the statement is annotated with one. */
  readonly origin: { readonly file: string; readonly line: number; readonly column: number | null } | null;
}

export interface Cause extends Place {
  readonly message: string;
}

/** One outcome of a statement. Compiled copies that agree share an entry; those that differ have one each. */
export interface Entry extends Place {
  /** Without the `%`; empty if the value has no name. */
  readonly variable: string;
  /** The compiled functions that hold these copies. Empty if no copy is left. */
  readonly compiledIn: string[];
}

export interface ParameterEntry extends Entry {
  readonly index: number;
  readonly type: string;
  /** `none`: the parameter is never passed, as inlining or specialization removed it. */
  readonly ownership: "owned" | "borrowed" | "none";
  readonly why: readonly Cause[];
}

export interface AllocationEntry extends Entry {
  readonly type: string;
  /** `none`: the object is never made. */
  readonly placement: Placement | "none";
  readonly escape: Escape;
  readonly width: Width;
  readonly mode: Mode | null;
  /** The most references to one object at once; null if there is no bound. */
  readonly bound: number | null;
  readonly reused: boolean;
  /** It lies in the pointer word, unless its number does not fit there. */
  readonly unboxed: boolean;
  readonly whyHeap: readonly Cause[];
  readonly whyUnbounded: readonly Cause[];
  readonly whyShared: readonly Cause[];
  readonly whyCyclic: readonly Cause[];
}

export interface UpdateEntry extends Entry {
  /** `none`: the update never runs. */
  readonly outcome: UpdateDecision["outcome"] | "none";
  readonly why: readonly Cause[];
}

/** What one run of the program spent on a line. */
export interface ProfileEntry extends Entry {
  readonly copiedBytes: number;
  readonly allocs: number;
  /** Increments and decrements. */
  readonly counts: number;
}

export interface FunctionReport extends Place {
  readonly name: string;
  /** `inlined`: its code is left only inside its callers. `removed`: none of it is left. */
  readonly status: "compiled" | "inlined" | "removed";
  /** The other compiled functions that hold some of its statements. */
  readonly inlinedInto: readonly string[];
  readonly parameters: ParameterEntry[];
  readonly allocations: AllocationEntry[];
  readonly updates: UpdateEntry[];
  /** Only with `--profile`. */
  readonly profile?: ProfileEntry[];
}

export interface Report {
  readonly version: 1;
  readonly functions: readonly FunctionReport[];
}

export function placeOf({ file, line, column, origin }: Loc): Place {
  return {
    file: file.path,
    line,
    column,
    origin: origin ? { file: origin.path, line: origin.line, column: origin.column ?? null } : null,
  };
}
