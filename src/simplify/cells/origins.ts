import { modeOf } from "../../ir/builtins/builtins.js";
import { isBuiltin } from "../../ir/builtins/cells.js";
import { instrsOf, isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import type { Func, Instr, Var } from "../../ir/ir.js";

/** The operands that a builtin changes in place if they are unshared. A `concat` may grow either side. */
export function updatedBy(instr: Instr): readonly Var[] {
  if (instr.op !== "builtin" || modeOf(instr.builtin, 0) !== "update") return [];
  return instr.args.slice(0, instr.builtin.endsWith(".concat") ? 2 : 1);
}

/** For each var that may be a loaded value, a part of one or an update of one, some such load. Blocks must be ordered. */
export function loadsBehind(fn: Func): Map<Var, Instr> {
  const loads = new Map<Var, Instr>();
  const inherit = (heir: Var, load: Instr | undefined): void => {
    if (load && isCounted(fn, heir) && !loads.has(heir)) loads.set(heir, load);
  };
  for (const block of fn.blocks) {
    for (const instr of instrsOf(block)) {
      if (isBuiltin(instr, "cell.load")) inherit(instr.dest, instr);
      else if (lendsResult(instr)) inherit(instr.dest, loads.get(instr.args[0]));
      else for (const arg of updatedBy(instr)) inherit(instr.dest, loads.get(arg));
    }
    const { op, args, targets } = block.terminator;
    if (op !== "jump") continue;
    for (const [index, param] of fn.blocks[targets[0]].params.entries()) inherit(param, loads.get(args[index]));
  }
  return loads;
}
