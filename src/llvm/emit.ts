/** The counted IR and its plan, as LLVM IR text. Only what the entry points reach is emitted. */

import { CellEffects, usesCells } from "../analysis/cell-effects.js";
import { Panics } from "../analysis/panics.js";
import { inFunction } from "../ir/diagnostics/diagnostics.js";
import type { Module } from "../ir/ir.js";
import { spellName } from "../ir/print/spelling.js";
import type { ReprPlan } from "../repr/plan.js";
import { emitEntryPoint } from "./c/boundary.js";
import { defineClosureTracer } from "./cells/tracers.js";
import { callKindsOf } from "./closures/calls.js";
import type { Callee } from "./functions/calls.js";
import { WatchedGuarantees } from "./functions/checking/guarantees.js";
import { emitInstance } from "./functions/function.js";
import { TailCalls } from "./functions/tail-calls.js";
import { DebugInfo } from "./module/debug-info.js";
import type { Program } from "./module/program.js";
import { type EmitOptions, Unit } from "./module/unit.js";

export function emitModule(module: Module, plan: ReprPlan, options: EmitOptions): string {
  const unit = new Unit(options);
  const tailCalls = new TailCalls(plan.instances);
  const program: Program = {
    module,
    plan,
    unit,
    tailCalls,
    callKinds: callKindsOf(plan.instances),
    panics: new Panics(module),
    cellEffects: usesCells(module) ? new CellEffects(module) : undefined,
    guarantees: options.checked && options.guaranteesHold ? new WatchedGuarantees(plan.instances) : undefined,
    debugInfo: options.debugInfo && plan.roots.length > 0 ? new DebugInfo(unit, plan.roots[0].fn.loc) : undefined,
    calleeOf(instance): Callee {
      const { fn, ordinal } = instance;
      // No C name has a dot, so the prefix keeps the program's own names apart from those of C, LLVM and the runtime.
      const name = `arc.${spellName(fn.name, "-")}${ordinal > 0 ? `.${ordinal}` : ""}`;
      const symbol = unit.once(name, () => inFunction(fn.name, () => emitInstance(program, instance)));
      const params = fn.params.map((param) => fn.vars[param].type);
      return { symbol, params, result: fn.result, convention: tailCalls.conventionOf(instance) };
    },
  };
  for (const root of plan.roots) emitEntryPoint(program, root);
  defineClosureTracer(program);
  return unit.text();
}
