/** A `Select` of counted values becomes a branch, so that the one chosen is moved and the other released. */
import type { Func, Instr, Var } from "../../ir/ir.js";
import { kindsIn } from "../../ir/types/contents.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import type { Writer } from "../shared/writer.js";

/** Those of one block. Where several test one condition they share the branch, so that a swap shares nothing. */
export class Selects {
  /** By its first `Select`, each group that can be made there. */
  private readonly groups = new Map<Instr, Instr[]>();
  private readonly results = new Map<Instr, Var>();

  constructor(fn: Func, instrs: readonly Instr[]) {
    const positions = new Map<Var, number>();
    const latest = new Map<Var, { start: number; members: Instr[] }>();
    for (const [position, instr] of instrs.entries()) {
      if (instr.op === "select" && holdsReference(fn.vars[instr.dest].type)) {
        const group = latest.get(instr.args[0]);
        const isReady = group && instr.args.every((arg) => (positions.get(arg) ?? -1) < group.start);
        if (isReady && (group.start + group.members.length === position || !mayRunDrop(fn.vars[instr.dest].type)))
          group.members.push(instr);
        else {
          const members = [instr];
          latest.set(instr.args[0], { start: position, members });
          this.groups.set(instr, members);
        }
      }
      if (latest.size > 0) positions.set(instr.dest, position);
    }
  }

  /** Gives the result, or nothing if `select` stays. */
  expand(code: Writer, select: Instr): Var | undefined {
    const group = this.groups.get(select);
    if (!group) return this.results.get(select);
    const chosen = code.chooseAll(
      select.args[0],
      group.map(({ dest }) => dest),
      [1, 2].map((side) => group.map(({ args }) => args[side])),
    );
    for (const [index, member] of group.entries()) this.results.set(member, chosen[index]);
    return chosen[0];
  }
}

/** The release of the value that is not chosen can be seen, so it must not move past other statements. */
function mayRunDrop(type: Type): boolean {
  return kindsIn(type).has("handle") || kindsIn(type).has("closure");
}
