import type { CellEffects } from "../../analysis/cell-effects.js";
import type { Panics } from "../../analysis/panics.js";
import type { Module } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance, ReprPlan } from "../../repr/plan.js";
import type { CallKind } from "../closures/layout.js";
import type { Callee } from "../functions/calls.js";
import type { WatchedGuarantees } from "../functions/checking/guarantees.js";
import type { TailCalls } from "../functions/tail-calls.js";
import type { DebugInfo } from "./debug-info.js";
import type { Unit } from "./unit.js";

/** What the emitters of all functions share. */
export interface Program {
  readonly module: Module;
  readonly plan: ReprPlan;
  readonly unit: Unit;
  readonly panics: Panics;
  readonly cellEffects: CellEffects | undefined;
  readonly guarantees: WatchedGuarantees | undefined;
  readonly tailCalls: TailCalls;
  /** By type of closure. */
  readonly callKinds: ReadonlyMap<Type, ReadonlySet<CallKind>>;
  readonly debugInfo: DebugInfo | undefined;
  /** How to call an instance. Asking gets it emitted. */
  calleeOf(instance: Instance): Callee;
}
