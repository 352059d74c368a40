import { forEachBody, forEachInstr } from "../edit.js";
import type { Func, Module } from "../ir.js";
import { now } from "./clock.js";
import type { PassContext } from "./pass-context.js";

export type Figures = Record<string, number>;

export interface Stats {
  /** Each figure summed over the program. */
  readonly totals: Figures;
  /** The figures of each compiled function, by name. */
  readonly functions: Map<string, Figures>;
  /** The steps that ran, in order, each with the figures that it added. */
  readonly passes: { readonly name: string; milliseconds: number; readonly figures: Figures }[];
}

export class StatsRecorder {
  readonly stats: Stats = {
    totals: { knownsafe_pairs_eliminated: 0, rc_ops_before: 0, rc_ops_after: 0 },
    functions: new Map(),
    passes: [],
  };
  private running: Figures = {};

  count(fn: Func, figure: string, amount = 1): void {
    let own = this.stats.functions.get(fn.name);
    if (!own) {
      own = {};
      this.stats.functions.set(fn.name, own);
    }
    for (const figures of [own, this.running, this.stats.totals]) figures[figure] = (figures[figure] ?? 0) + amount;
  }

  timed<T>(name: string, work: () => T): T {
    const entry = { name, milliseconds: 0, figures: {} };
    this.stats.passes.push(entry);
    this.running = entry.figures;
    const start = now();
    const result = work();
    entry.milliseconds = now() - start;
    this.running = {};
    return result;
  }
}

/** Counts the `RcInc` and `RcDec` lines, and `Unpack` and `Reset` as the decrements that they are. */
export function countRcOperations(module: Module, context: PassContext, figure: string): void {
  forEachBody(module, (fn) => {
    let operations = 0;
    forEachInstr(fn, ({ op }) => {
      if (op === "inc" || op === "dec" || op === "unpack") operations++;
    });
    context.count(fn, figure, operations);
  });
}
