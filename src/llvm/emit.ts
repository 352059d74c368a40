/** The counted IR and its plan, as LLVM IR text. Only what the entry points reach is emitted. */
import { Panics } from "../analysis/panics.js";
import { inFunction } from "../ir/diagnostics/diagnostics.js";
import type { Module } from "../ir/ir.js";
import type { ReprPlan } from "../repr/plan.js";
import { emitEntryPoint } from "./c/boundary.js";
import { type Callee, Symbols } from "./functions/calls.js";
import { emitInstance } from "./functions/function.js";
import { DebugInfo } from "./module/debug-info.js";
import type { Program } from "./module/program.js";
import { type EmitOptions, Unit } from "./module/unit.js";

export function emitModule(module: Module, plan: ReprPlan, options: EmitOptions): string {
  const unit = new Unit(options);
  const symbols = new Symbols(plan);
  const program: Program = {
    module,
    plan,
    unit,
    panics: new Panics(module),
    debugInfo: options.debugInfo && plan.roots.length > 0 ? new DebugInfo(unit, plan.roots[0].fn.loc) : undefined,
    calleeOf(instance): Callee {
      const callee = symbols.calleeOf(instance);
      unit.once(callee.symbol, () => inFunction(instance.fn.name, () => emitInstance(program, instance)));
      return callee;
    },
  };
  for (const root of plan.roots) emitEntryPoint(program, root);
  return unit.text();
}
