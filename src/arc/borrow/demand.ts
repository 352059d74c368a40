/** The graph that borrow inference solves: how much each value is wanted as owned, and because of what. */

import type { Note } from "../../ir/diagnostics/diagnostics.js";
import type { Reason } from "../../ir/passes/decisions.js";

export enum Level {
  /** Only read. */
  Reads,
  /** Stored or returned: owning the value saves an increment. */
  Keeps,
  /** Updated or rebuilt: it must be unshared, and so must whatever it was read from. */
  Changes,
}

interface Flow {
  readonly to: Demand;
  readonly atLeast: Level;
  readonly atMost: Level;
  readonly note: Note | undefined;
}

const MAX_REASON_STEPS = 6;

export class Demand {
  level = Level.Reads;
  /** Its contract is written as borrowed, and does not change. */
  fixed = false;
  private flows: Flow[] | undefined;
  private note: Note | undefined;
  private source: Demand | undefined;

  /** From now on, whenever this is wanted `atLeast` so much, `to` is wanted as much, but `atMost` so much. */
  flowsTo(to: Demand, note?: Note, atLeast = Level.Keeps, atMost = Level.Changes): void {
    const flow = { to, atLeast, atMost, note };
    if (!this.flows?.push(flow)) this.flows = [flow];
    if (this.level >= atLeast) to.raise(Math.min(this.level, atMost), note, this);
  }

  /** Each demand rises at most twice, so all raising together is linear in the number of flows. */
  raise(level: Level, note: Note | undefined, source?: Demand): void {
    if (!this.accept(level, note, source)) return;
    const work: Demand[] = [this];
    for (let from = work.pop(); from; from = work.pop()) {
      for (const flow of from.flows ?? []) {
        if (from.level >= flow.atLeast && flow.to.accept(Math.min(from.level, flow.atMost), flow.note, from))
          work.push(flow.to);
      }
    }
  }

  reason(): Reason {
    const notes: Note[] = [];
    const seen = new Set<Demand>();
    for (
      let step: Demand | undefined = this;
      step && !seen.has(step) && seen.size < 8 * MAX_REASON_STEPS;
      step = step.source
    ) {
      seen.add(step);
      if (step.note && notes.length < MAX_REASON_STEPS) notes.push(step.note);
    }
    return notes;
  }

  private accept(level: Level, note: Note | undefined, source: Demand | undefined): boolean {
    if (this.fixed || level <= this.level) return false;
    this.level = level;
    this.note = note;
    this.source = source;
    return true;
  }
}
