/**
 * A cell lets go of its value before an update of that, if every path from there stores into the cell before anything
 * can read it or panic. Nobody can tell that the store released the old value early.
 */

import type { CellEffects } from "../../analysis/cell-effects.js";
import type { Panics } from "../../analysis/panics.js";
import { isBuiltin } from "../../ir/builtins/cells.js";
import { addLiteral, addVar } from "../../ir/edit.js";
import { addTo } from "../../ir/ids.js";
import type { BlockId, Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { Moves } from "../shared/moves.js";
import { loadsBehind, updatedBy } from "./origins.js";

/** How many statements may lie between an update and its stores. */
const MAX_REGION = 400;
/** How many later stores are tried, for a cell that is stored under another name than it was loaded. */
const MAX_OTHER_NAMES = 2;

export interface VacateScope {
  readonly module: Module;
  readonly effects: CellEffects;
  readonly panics: Panics;
  /** The updates whose index is known to be in range. */
  readonly checked: ReadonlySet<Instr>;
}

interface Region {
  readonly cell: Var;
  /** It has no effects, so it can hold the cell's lock without waiting for anything. */
  readonly isQuiet: boolean;
  readonly instrs: readonly Instr[];
}

/** Gives the number of places where a cell is vacated. */
export function vacateCells(fn: Func, scope: VacateScope): number {
  const loads = loadsBehind(fn);
  const moves = new Moves(fn);
  let count = 0;
  fn.blocks.forEach(({ instrs }, block) => {
    /** For each load, the instructions of this block that come after its cell is vacated. */
    const covered = new Map<Instr, ReadonlySet<Instr>>();
    /** By type, the block's latest load of a boxed value, whose memory a new one could take. */
    const boxes = new Map<Type, Instr>();
    instrs.forEach((instr, index) => {
      const { type } = fn.vars[instr.dest];
      if (isBuiltin(instr, "cell.load") && isBoxed(type)) boxes.set(type, instr);
      const changed = (instr.op === "call" ? instr.args : updatedBy(instr)).map((arg) => loads.get(arg));
      for (const load of new Set(instr.op === "construct" ? [boxes.get(type)] : changed)) {
        if (!load || covered.get(load)?.has(instr)) continue;
        const region = regionFor(fn, scope, load, block, index);
        if (!region) continue;
        covered.set(load, new Set(region.instrs));
        count++;
        const isRebuilt = boxes.get(fn.vars[load.dest].type) === load && !instr.args.includes(load.dest);
        moves.at({ block, before: instr }).push(vacating(fn, scope.module, region, load, instr, isRebuilt));
      }
    });
  });
  moves.apply();
  return count;
}

/** A box that `isRebuilt` is taken and not used, so that it dies unshared and `reuse` gets its memory. */
function vacating(fn: Func, { types }: Module, region: Region, load: Instr, update: Instr, isRebuilt: boolean): Instr {
  const { cell, isQuiet } = region;
  const { loc, args } = update;
  const locks = addLiteral(fn, types.bool, { kind: "integer", value: isQuiet ? 1n : 0n });
  const isUpdated = update.op === "builtin" && args.lastIndexOf(load.dest) === 0;
  if (cell !== load.args[0] || !(isUpdated || isRebuilt))
    return newInstr({ op: "builtin", builtin: "cell.vacate", dest: addVar(fn, types.unit), args: [cell, locks], loc });
  const dest = addTo(fn.vars, fn.vars[load.dest]);
  if (isUpdated) args[0] = dest;
  return newInstr({ op: "builtin", builtin: "cell.take", dest, args: [cell, load.dest, locks], loc });
}

function regionFor(fn: Func, scope: VacateScope, load: Instr, block: BlockId, index: number): Region | undefined {
  const [loaded] = load.args;
  const stored = fn.blocks[block].instrs
    .slice(index, index + MAX_REGION)
    .filter((instr) => isBuiltin(instr, "cell.store") && fn.vars[instr.args[0]].type === fn.vars[loaded].type)
    .map((store) => store.args[0]);
  for (const cell of new Set([loaded, ...stored.slice(0, MAX_OTHER_NAMES)])) {
    const region = regionUntilStore(fn, scope, cell, block, index);
    if (region) return region;
  }
  return undefined;
}

/** The cell is at hand at the start, since a store that uses it is reached without passing its definition. */
function regionUntilStore(fn: Func, scope: VacateScope, cell: Var, start: BlockId, first: number): Region | undefined {
  const { effects, panics, checked } = scope;
  const passed: Instr[] = [];
  const mayPass = (instr: Instr): boolean =>
    passed.push(instr) <= MAX_REGION && instr.dest !== cell && !effects.mayRead(fn, instr, fn.vars[cell].type);
  const seen = new Set<BlockId>();
  const work = [{ id: start, from: first }];
  let isStored = false;
  for (const { id, from } of work) {
    const { instrs, terminator } = fn.blocks[id];
    let index = from;
    for (; index < instrs.length; index++) {
      const instr = instrs[index];
      if (instr.args[0] === cell && isBuiltin(instr, "cell.store")) break;
      if (!mayPass(instr) || (panics.mayPanic(fn, instr) && !checked.has(instr))) return undefined;
    }
    isStored ||= index < instrs.length;
    if (index < instrs.length) continue;
    if (terminator.targets.length === 0 || (terminator.op === "invoke" && !mayPass(terminator.call))) return undefined;
    for (const target of terminator.targets) {
      if (seen.size > MAX_REGION || fn.blocks[target].params.includes(cell)) return undefined;
      if (!seen.has(target)) work.push({ id: target, from: 0 });
      seen.add(target);
    }
  }
  const isQuiet = !passed.some((instr) => effects.mayHaveEffect(fn, instr));
  return isStored ? { cell, isQuiet, instrs: passed } : undefined;
}
