/** The chains of notes that say why a flow class has each of its facts. */
import type { Loc, Note } from "../../ir/diagnostics/diagnostics.js";
import type { Reason } from "../../ir/passes/decisions.js";

/** A note, and the cause behind it. */
export interface Cause extends Note {
  readonly next?: Cause;
}

export function because(loc: Loc, message: string, next?: Cause): Cause {
  return { loc, message, next };
}

const MAX_REASON_STEPS = 8;

/** A long chain keeps its start and its root cause. */
export function reasonFrom(cause: Cause | undefined): Reason {
  const notes: Note[] = [];
  for (let step = cause; step; step = step.next) {
    notes[Math.min(notes.length, MAX_REASON_STEPS - 1)] = { loc: step.loc, message: step.message };
  }
  return notes;
}
