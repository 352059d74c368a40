/**
 * Lets an owner outlive a short read of its part, which then needs no count of its own:
 *
 *     Unpack %cell, keeping %name            Apply @print(%name)
 *     Apply @print(%name)             =>     RcDec %cell
 *     RcDec %name
 *
 * The release stays in its block. It moves past nothing that consumes, since the owner's other parts would look shared
 * there, and past nothing that may allocate without bound, since the owner may be large.
 */
import { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { isTailCall } from "../../ir/effects.js";
import { type Dec, type Func, type Instr, NO_VAR, type Unpack, type Var } from "../../ir/ir.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { consumedBy } from "../shared/barriers.js";
import { decrement } from "../shared/counts.js";
import type { HeavyWork } from "../shared/heavy-work.js";

/** How many instructions a release is moved past, and how many are searched for an increment before it. */
const MAX_DISTANCE = 24;

/** Gives the number of pairs that went with an `Unpack`. An `RcInc` and its `RcDec` are left for the dataflow. */
export function delayReleases(fn: Func, heavyWork: HeavyWork): number {
  let pairs = 0;
  let borrows: BorrowTree | undefined;
  const isPartOf = (part: Var, owner: Var): boolean => {
    borrows ??= new BorrowTree(fn);
    return part !== owner && borrows.isWithin(part, owner);
  };
  const absorbed = new Set<Instr>();
  for (const block of fn.blocks) {
    const { instrs } = block;
    // Inner owners are released after outer ones, so they move first.
    for (let at = instrs.length - 2; at >= 0; at--) {
      const release = instrs[at];
      if (release.op !== "dec" && release.op !== "unpack") continue;
      const [owner] = release.args;
      const retained = retainedBefore(instrs, at).filter((part) => isPartOf(part, owner));
      // Taking an inline value apart costs nothing.
      const fused = release.op === "unpack" && isBoxed(fn.vars[owner].type) ? release : undefined;
      if (retained.length === 0 && !fused) continue;
      let last = at;
      for (let next = at + 1; next < instrs.length && next <= at + MAX_DISTANCE; next++) {
        const instr = instrs[next];
        if (absorbed.has(instr)) continue;
        if (instr.op !== "dec") {
          if (isQuiet(instr, heavyWork)) continue;
          break;
        }
        const [released] = instr.args;
        if (fused?.args.includes(released, 1)) {
          stopKeeping(fused, released);
          absorbed.add(instr);
          pairs++;
        } else if (released === release.dest || release.args.includes(released, 1)) break;
        else if (!retained.includes(released)) continue;
        last = next;
      }
      if (last > at) instrs.copyWithin(at, at + 1, last + 1);
      instrs[last] = last > at ? simplified(fn, release) : release;
    }
    if (absorbed.size === 0) continue;
    block.instrs = instrs.filter((instr) => !absorbed.has(instr));
    absorbed.clear();
  }
  return pairs;
}

function retainedBefore(instrs: readonly Instr[], at: number): Var[] {
  const retained: Var[] = [];
  for (let before = at - 1; before >= Math.max(0, at - MAX_DISTANCE); before--) {
    const { op, args } = instrs[before];
    if (op === "inc") retained.push(args[0]);
    else if (op !== "dec") break;
  }
  return retained;
}

function isQuiet(instr: Instr, heavyWork: HeavyWork): boolean {
  if (instr.op === "callIndirect" || isTailCall(instr)) return false;
  return consumedBy(instr).length === 0 && !heavyWork.isHeavy(instr);
}

function stopKeeping(unpack: Unpack, field: Var): void {
  const index = unpack.args.indexOf(field, 1);
  unpack.args.splice(index, 1);
  unpack.fields.splice(index - 1, 1);
}

function simplified(fn: Func, release: Dec | Unpack): Instr {
  return release.args.length === 1 && release.dest === NO_VAR ? decrement(fn, release.args[0], release.loc) : release;
}
