/**
 * A closure is an object with its code, its drop function and its captures.
 *
 * One whose target lies on a cycle of tail calls also needs code that can be jumped to. Its drop function is a marker,
 * and a third word points to a constant descriptor with the true drop function and that code. Any other closure, one
 * from another library included, is called in the ordinary way, which adds a bounded number of frames.
 */
import { consumes } from "../../ir/effects.js";
import { type Cell, closureLayoutOf, type MemoryLayout, scalarsOf } from "../../ir/types/layout.js";
import type { ClosureSite, Repr } from "../../repr/plan.js";
import type { Code } from "../functions/code.js";
import { defineHelper } from "../functions/helpers.js";
import { loadCells } from "../values/memory.js";

export const CLOSURE_WORDS = { code: 0, drop: 8, descriptor: 16 };
/** After the drop function, the code for a tail call that lends the closure, and for one that gives it up. */
export const DESCRIPTOR_WORDS = { drop: 0, borrow: 8, own: 16 };

export interface Capture {
  readonly repr: Repr;
  readonly cells: readonly Cell[];
  readonly owned: boolean;
}

export function layoutOf({ instance, instr }: ClosureSite): { layout: MemoryLayout; captures: Capture[] } {
  const reprs = instr.args.map((arg) => instance.reprOf(arg));
  const layout = closureLayoutOf(
    reprs.map((repr) => repr.type),
    instr.onTailCycle,
  );
  let next = closureLayoutOf([], instr.onTailCycle).cells.length;
  const captures = reprs.map((repr, index): Capture => {
    const cells = layout.cells.slice(next, next + scalarsOf(repr.type).length);
    next += cells.length;
    return { repr, cells, owned: consumes(instr, index) };
  });
  return { layout, captures };
}

export function wordAt(code: Code, object: string, offset: number, hint = ""): string {
  return loadCells(code, [{ scalar: "ptr", offset }], object, "field", hint)[0];
}

/** The drop function of every closure that has a descriptor. */
export function descriptorMarker(code: Code): string {
  return defineHelper(code.unit, "closure.drop.by_descriptor", {
    params: ["ptr"],
    body(inner, [closure]): undefined {
      const drop = wordAt(inner, wordAt(inner, closure, CLOSURE_WORDS.descriptor), DESCRIPTOR_WORDS.drop);
      inner.emit(`call void ${drop}(ptr ${closure}) nounwind`);
    },
  });
}
