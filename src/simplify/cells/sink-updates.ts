/**
 * Moves the updates of loaded values down their block, past whatever may panic or read a cell. An update's own check
 * of its index stays behind, so panics come in the order that they did, and while the cell has its old value.
 *
 *     %ys = set(%xs, %i, 1)          __check_index(%xs, %i, false)
 *     %m = %n + 1              =>    %m = %n + 1
 *     store(%c, (%ys, %m))           %ys = set(%xs, %i, 1)
 *                                    store(%c, (%ys, %m))
 */

import { tidyBlocks } from "../../analysis/flow/tidy.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { isBuiltin } from "../../ir/builtins/cells.js";
import { addBlock, addLiteral, addVar, jumpTo } from "../../ir/edit.js";
import { isRemovable } from "../../ir/effects.js";
import type { BuiltinCall, Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { loadsBehind, updatedBy } from "./origins.js";

/** The updates that panic only on their index, and whether the length is one. */
const ALLOWS_END: Partial<Record<BuiltinId, boolean>> = {
  "list.set": false,
  "list.extract": false,
  "list.remove": false,
  "list.insert": true,
};

function isIndexed(instr: Instr): boolean {
  return instr.op === "builtin" && (instr.builtin in ALLOWS_END || instr.builtin === "str.substring");
}

/** `list` is as long as the one that is updated. */
function checkFor({ types }: Module, fn: Func, update: Instr, list: Var): BuiltinCall {
  const call = { op: "builtin", dest: addVar(fn, types.unit), loc: update.loc } as const;
  if (isBuiltin(update, "str.substring")) return newInstr({ ...call, builtin: "str.check", args: update.args.slice() });
  const value = update.op === "builtin" && ALLOWS_END[update.builtin] ? 1n : 0n;
  const args = [list, update.args[1], addLiteral(fn, types.bool, { kind: "integer", value })];
  return newInstr({ ...call, builtin: "list.check", args });
}

/** Leaves only the check under an `Invoke`, so that the handler does not keep the old value shared. */
export function splitInvokedUpdates(module: Module, fn: Func, checked: Set<Instr>): void {
  const loads = loadsBehind(fn);
  const { length } = fn.blocks;
  for (const { terminator } of fn.blocks.slice()) {
    if (terminator.op !== "invoke" || !isIndexed(terminator.call) || !loads.has(terminator.call.args[0])) continue;
    const { call, targets, loc } = terminator;
    terminator.call = checkFor(module, fn, call, call.args[0]);
    targets[0] = addBlock(fn, "checked", jumpTo(targets[0], [], loc));
    fn.blocks[targets[0]].instrs.push(call);
    checked.add(call);
  }
  if (fn.blocks.length > length) tidyBlocks(fn);
}

/** Adds to `checked` the updates that can no longer panic. */
export function sinkUpdates(module: Module, fn: Func, checked: Set<Instr>): void {
  const loads = loadsBehind(fn);
  for (const block of fn.blocks) {
    const instrs: Instr[] = [];
    const delayed = new Map<Var, Instr>();
    /** For the result of a delayed `set` or extraction, a list of its length that is at hand. */
    const asLongAs = new Map<Var, Var>();
    const flush = (): void => {
      for (const instr of delayed.values()) instrs.push(instr);
      delayed.clear();
    };
    const splitCheck = (instr: Instr): void => {
      const list = asLongAs.get(instr.args[0]) ?? instr.args[0];
      if (!checked.has(instr)) {
        const indexes = instr.args.slice(1, isBuiltin(instr, "str.substring") ? 3 : 2);
        if ([list, ...indexes].some((arg) => delayed.has(arg))) flush();
        instrs.push(checkFor(module, fn, instr, delayed.has(instr.args[0]) ? list : instr.args[0]));
        checked.add(instr);
      }
      if (isBuiltin(instr, "list.set") || isBuiltin(instr, "list.extract"))
        asLongAs.set(instr.dest, delayed.has(instr.args[0]) ? list : instr.args[0]);
    };
    for (const instr of block.instrs) {
      const isDependent = instr.args.some((arg) => delayed.has(arg));
      const isWanted = isDependent || updatedBy(instr).some((arg) => loads.has(arg));
      if (isWanted && isIndexed(instr)) splitCheck(instr);
      // An extraction gives a pair, of which the list comes first.
      const holed = isDependent && instr.op === "project" && instr.field === 0 && asLongAs.get(instr.args[0]);
      if (typeof holed === "number") asLongAs.set(instr.dest, holed);
      if (isWanted && (checked.has(instr) || isRemovable(fn, instr))) delayed.set(instr.dest, instr);
      else {
        if (isDependent) flush();
        instrs.push(instr);
      }
    }
    flush();
    block.instrs = instrs;
  }
}
