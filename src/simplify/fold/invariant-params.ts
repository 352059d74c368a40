/**
 * Replaces the block parameters that only ever hold one value, however many loops and joins pass it round. It is
 * optimistic: a parameter is taken to be what its forward edges bring until a back edge shows otherwise.
 *
 * A hole is never read, so it may stand for any value that is in scope.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { replaceUses } from "../../ir/edit.js";
import { idArray, identityOf } from "../../ir/ids.js";
import { type BlockId, ENTRY, type Func, NO_BLOCK, NO_VAR, type Var } from "../../ir/ir.js";
import { isSameValue } from "../shared/same-value.js";

/** A round carries what is known over one level of back edges. Unless the rounds settle, nothing is replaced. */
const MAX_ROUNDS = 12;

export function passesValuesBack(fn: Func): boolean {
  return fn.blocks.some(
    ({ terminator }, id) => terminator.op === "jump" && terminator.args.length > 0 && terminator.targets[0] <= id,
  );
}

/** Says how many there were. They are left in place, unused. Blocks must be ordered. */
export function foldInvariantParams(fn: Func): number {
  if (!passesValuesBack(fn)) return 0;
  const search = new Search(fn);
  for (let round = 1; search.runRound(); round++) if (round === MAX_ROUNDS) return 0;
  const folded = fn.blocks.flatMap(({ params }) => params.filter((param) => search.valueOf(param) !== param)).length;
  if (folded > 0) replaceUses(fn, (variable) => search.valueOf(variable));
  return folded;
}

class Search {
  private readonly predecessors;
  private readonly dominators;
  /** For a parameter: `NO_VAR` until a round has come to it, and itself if it varies. */
  private readonly values;
  /** Where each var starts to exist. */
  private readonly homes;

  constructor(private readonly fn: Func) {
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    this.values = identityOf(fn.vars);
    this.homes = idArray(fn.vars.length, NO_BLOCK);
    fn.blocks.forEach(({ params, instrs, terminator }, id) => {
      for (const param of params) {
        this.values[param] = NO_VAR;
        this.homes[param] = id;
      }
      for (const { dest } of instrs) this.homes[dest] = id;
      if (terminator.op === "invoke") this.homes[terminator.call.dest] = terminator.targets[0];
    });
  }

  valueOf(variable: Var): Var {
    return this.values[variable];
  }

  /** Says whether anything changed. */
  runRound(): boolean {
    let changed = false;
    for (let id = ENTRY; id < this.fn.blocks.length; id++) {
      this.fn.blocks[id].params.forEach((param, index) => {
        const value = this.onlyValue(id, param, index);
        changed ||= value !== this.values[param];
        this.values[param] = value;
      });
    }
    return changed;
  }

  private onlyValue(id: BlockId, param: Var, index: number): Var {
    const { fn } = this;
    const isHole = (value: Var): boolean => fn.vars[value].literal?.kind === "hole";
    let only = NO_VAR;
    for (const from of this.predecessors[id]) {
      const value = this.values[fn.blocks[from].terminator.args[index]];
      if (value === NO_VAR || value === param) continue;
      if (only === NO_VAR || isHole(only)) only = value;
      else if (!isHole(value) && !isSameValue(fn, only, value)) return param;
    }
    if (only === NO_VAR) return param;
    const home = this.homes[only];
    return home === NO_BLOCK || (home !== id && this.dominators.dominates(home, id)) ? only : param;
  }
}
