import type { Module } from "../ir/ir.js";
import type { Stats } from "../ir/passes/stats.js";
import { type CompileOptions, compileModule } from "../pipeline.js";
import { collate } from "./collate.js";
import type { Report } from "./report.js";
import { Survey } from "./survey.js";

export interface Explanation {
  readonly report: Report;
  readonly survey: Survey;
  readonly compiled: Module;
  readonly stats: Stats;
}

/** Compiles `module`, which is changed in place, and collates what the passes decided. */
export function explainModule(module: Module, options: CompileOptions): Explanation {
  const survey = new Survey(module);
  const { decisions, stats } = compileModule(module, options);
  return { report: collate(survey, module, decisions), survey, compiled: module, stats };
}
