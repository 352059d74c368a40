/**
 * Makes cells cheap: one that is only loaded and stored becomes SSA values, and any other lets go of its value just
 * before that is updated and stored again, so that the update finds it unshared.
 *
 * Precision given up: cells of one type are taken to be the same cell, and managed functions are left as written.
 */
import { CellEffects, usesCells } from "../../analysis/cell-effects.js";
import { Panics } from "../../analysis/panics.js";
import { handleHoldersOf } from "../../analysis/references/handle-holders.js";
import { isBuiltin } from "../../ir/builtins/cells.js";
import { forEachBody } from "../../ir/edit.js";
import type { Func, Instr, Module } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { foldFunction } from "../fold/fold.js";
import { hoistInFunction } from "../hoist/hoist.js";
import { promoteCells } from "./promote.js";
import { sinkUpdates, splitInvokedUpdates } from "./sink-updates.js";
import { vacateCells } from "./vacate.js";

export function simplifyCells(module: Module, context: PassContext): void {
  if (!usesCells(module)) return;
  const checked = new Set<Instr>();
  const handleHolders = handleHoldersOf(module);
  forEachBody(module, (fn) => {
    if (fn.managed) return;
    if (has(fn, "cell.store")) splitInvokedUpdates(module, fn, checked);
    // A cell that only a promoted one held is revealed by folding.
    for (let round = 0; round < MAX_ROUNDS && has(fn, "cell"); round++) {
      const promoted = promoteCells(fn, handleHolders);
      if (promoted === 0) break;
      context.count(fn, "cells_promoted", promoted);
      if (context.enabled("fold")) foldFunction(fn, context);
    }
  });
  const scope = { module, checked, effects: new CellEffects(module), panics: new Panics(module) };
  forEachBody(module, (fn) => {
    if (fn.managed || !has(fn, "cell.store")) return;
    sinkUpdates(module, fn, checked);
    if (context.enabled("hoist")) hoistInFunction(fn, context);
    const vacated = vacateCells(fn, scope);
    if (vacated > 0) context.count(fn, "cells_vacated", vacated);
  });
}

const MAX_ROUNDS = 3;

function has(fn: Func, id: "cell" | "cell.store"): boolean {
  return fn.blocks.some((block) => block.instrs.some((instr) => isBuiltin(instr, id)));
}
