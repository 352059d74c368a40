/**
 * Puts an element back in each arm that rebuilds it, and not after they join. LLVM then sees which fields an arm leaves
 * as they were, and stores only the others.
 *
 *     arm:  Jump join(%new)                       arm:  Jump join(set(%rest, %i, %new))
 *     join: (%element)                      =>    join: (%after)
 *           %after = set(%rest, %i, %element)
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { extractionOf } from "../../ir/builtins/holes.js";
import { definitionsOf, forEachInstr } from "../../ir/edit.js";
import { addTo } from "../../ir/ids.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { isBoxed } from "../../ir/types/type-facts.js";

const MAX_ARMS = 6;

/** Gives how many stores it has moved. */
export function putBackInArms(fn: Func): number {
  const definitions = definitionsOf(fn);
  const isRefill = (instr: Instr | undefined): boolean =>
    instr?.op === "builtin" &&
    instr.builtin === "list.set" &&
    extractionOf(definitions, instr.args[0])?.args[1] === instr.args[1];
  const joins = [...fn.blocks.entries()].filter(([, { params, instrs }]) => params.length > 0 && isRefill(instrs[0]));
  if (joins.length === 0) return 0;
  const uses = new Map<Var, number>();
  const note = ({ args }: { readonly args: readonly Var[] }): void => {
    for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  };
  forEachInstr(fn, note);
  for (const { terminator } of fn.blocks) note(terminator);
  const predecessors = predecessorsOf(fn);
  let moved = 0;
  for (const [id, { params, instrs }] of joins) {
    const [store] = instrs;
    const [list, index, element] = store.args;
    const position = params.indexOf(element);
    const arms = predecessors[id].map((from) => fn.blocks[from]);
    if (position < 0 || uses.get(element) !== 1 || isBoxed(fn.vars[element].type) || arms.length > MAX_ARMS) continue;
    if (!arms.every(({ terminator }) => definitions[terminator.args[position]]?.op === "construct")) continue;
    for (const { instrs: inArm, terminator } of arms) {
      const dest = addTo(fn.vars, fn.vars[store.dest]);
      inArm.push(newInstr({ ...store, dest, args: [list, index, terminator.args[position]] }));
      terminator.args[position] = dest;
    }
    params[position] = store.dest;
    instrs.shift();
    moved++;
  }
  return moved;
}
