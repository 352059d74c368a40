/**
 * A `concat` only borrows its second operand. If that is released straight after, and is stored on the heap just as the
 * result is, the `concat` does the release itself: it may then build the result in that operand's memory.
 */
import type { Instr } from "../../ir/ir.js";
import type { Instance } from "../../repr/plan.js";
import type { Releases } from "../values/releases.js";

function isConcat(instr: Instr): boolean {
  return instr.op === "builtin" && (instr.builtin === "list.concat" || instr.builtin === "str.concat");
}

/** Each such `concat`, and the release that it absorbs. */
export function absorptionsOf(instance: Instance, releases: Releases): Set<Instr> {
  const found = new Set<Instr>();
  for (const { instrs } of instance.fn.blocks) {
    let concat: Instr | undefined;
    for (const instr of instrs) {
      if (instr.op !== "dec") concat = isConcat(instr) ? instr : undefined;
      // A shell that was kept counts its contents only as it is released, and the operand may be among them.
      else if (releases.isShell(instr.args[0])) concat = undefined;
      else if (concat && instr.args[0] === concat.args[1] && instr.args[0] !== concat.args[0]) {
        const repr = instance.reprOf(concat.dest);
        const [left, right] = concat.args;
        const isAlike =
          releases.reprOf(concat.dest) === repr && releases.reprOf(right) === repr && !releases.isShell(left);
        if (isAlike && repr.storage.placement === "heap") found.add(concat).add(instr);
        concat = undefined;
      }
    }
  }
  return found;
}
