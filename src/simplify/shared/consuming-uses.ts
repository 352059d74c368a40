/** Where a value is handed to something that would rather have it unshared, and which values it is part of. */
import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachInstr } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import { type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";

/** How many levels of nesting are followed. */
const MAX_DEPTH = 16;

/** Whether the statement may update `args[index]` or reuse its memory, itself or in the code that it leads to. */
export function mayChange(statement: Instr | Terminator, index: number): boolean {
  if (statement.op === "builtin") return modeOf(statement.builtin, index) === "update";
  return statement.op === "call" || statement.op === "jump" || (statement.op === "callIndirect" && index > 0);
}

export class Wholes {
  private readonly parents: IdArray<Var>;

  constructor(fn: Func) {
    this.parents = idArray(fn.vars.length, NO_VAR);
    forEachInstr(fn, (instr) => {
      if (lendsResult(instr)) this.parents[instr.dest] = instr.args[0];
    });
  }

  /** The value itself, then the one that it was read from, and so on. */
  around(value: Var): Var[] {
    const wholes: Var[] = [];
    for (let at = value; at !== NO_VAR && wholes.length < MAX_DEPTH; at = this.parents[at]) wholes.push(at);
    return wholes;
  }
}
