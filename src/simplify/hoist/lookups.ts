/**
 * Moves a lookup in a collection above an earlier update of it in the same block, which then need not copy.
 * An index may panic, so it passes nothing else that has an effect, and the update's own check is repeated first.
 */
import { type BuiltinId, modeOf } from "../../ir/builtins/builtins.js";
import { addVar, someInstr } from "../../ir/edit.js";
import { mayPanic } from "../../ir/effects.js";
import type { BuiltinCall, Func, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { intTable } from "../../ir/tables.js";
import { isHarmless } from "../shared/constants.js";
import { Moves } from "../shared/moves.js";
import { isSameValue } from "../shared/same-value.js";

const LOOKUPS = new Set<BuiltinId>([
  "list.peek",
  "map.peek",
  "map.contains",
  "set.contains",
  "str.starts_with",
  "str.ends_with",
]);
/** The updates that panic exactly as a `list.peek` of their index does. */
const INDEXED_UPDATES = new Set<BuiltinId>(["list.set", "list.remove"]);

/** Says how many lookups were moved. */
export function hoistLookups(fn: Func): number {
  if (!someInstr(fn, (instr) => instr.op === "builtin" && LOOKUPS.has(instr.builtin))) return 0;
  const moves = new Moves(fn);
  /** Statements are numbered through the whole function, so those of earlier blocks compare as earlier. */
  const definedAt = intTable(fn.vars.length);
  let position = 0;
  let hoisted = 0;
  fn.blocks.forEach(({ instrs }, block) => {
    let updates: Map<Var, { update: BuiltinCall; at: number; isGuarded: boolean }> | undefined;
    let latestEffect = 0;
    for (const instr of instrs) {
      definedAt[instr.dest] = ++position;
      const earlier = instr.op === "builtin" && LOOKUPS.has(instr.builtin) && updates?.get(instr.args[0]);
      if (earlier && instr.args.every((arg) => definedAt[arg] < earlier.at)) {
        const { update } = earlier;
        const place = { block, before: update };
        const needsGuard = mayPanic(fn, instr) && mayPanic(fn, update);
        if (
          !mayPanic(fn, instr) ||
          (latestEffect <= earlier.at && (!needsGuard || INDEXED_UPDATES.has(update.builtin)))
        ) {
          if (needsGuard && !earlier.isGuarded && !isSameValue(fn, update.args[1], instr.args[1])) {
            const dest = addVar(fn, fn.vars[instr.dest].type);
            moves.at(place).push(newInstr({ ...update, builtin: "list.peek", dest, args: update.args.slice(0, 2) }));
          }
          earlier.isGuarded ||= needsGuard;
          if (mayPanic(fn, instr)) latestEffect = earlier.at;
          moves.move(instr, place);
          hoisted++;
          continue;
        }
      }
      if (!isHarmless(fn, instr)) latestEffect = position;
      if (instr.op !== "builtin" || modeOf(instr.builtin, 0) !== "update") continue;
      updates ??= new Map();
      if (!updates.has(instr.args[0])) updates.set(instr.args[0], { update: instr, at: position, isGuarded: false });
    }
  });
  moves.apply();
  return hoisted;
}
