/**
 * A closure is an object with its code, its drop function and its captures.
 *
 * One whose target lies on a cycle of tail calls also needs code that can be jumped to, and one that gives its captures
 * away needs code that consumes it. Its drop function is a marker, and a third word points to a constant descriptor
 * with the true drop function and that code. Any other closure, one from another library included, is called in the
 * ordinary way and then released, which adds a bounded number of frames.
 */
import { consumes, hasDescriptor } from "../../ir/effects.js";
import type { IndirectCall } from "../../ir/ir.js";
import { type Cell, closureLayoutOf, type MemoryLayout, scalarsOf } from "../../ir/types/layout.js";
import type { ClosureSite, Repr } from "../../repr/plan.js";
import type { Code } from "../functions/code.js";
import { defineHelper } from "../functions/helpers.js";
import { loadCells } from "../values/memory.js";

export const CLOSURE_WORDS = { code: 0, drop: 8, descriptor: 16 };
/** A call that is not the ordinary one: a tail call that lends or consumes the closure, or another that consumes it. */
export type CallKind = "tailLent" | "tailTaken" | "taken";
export const DESCRIPTOR_WORDS = { drop: 0, tailLent: 8, tailTaken: 16, taken: 24 };

export function kindOf(call: IndirectCall): CallKind | undefined {
  if (consumes(call, 0)) return call.tail ? "tailTaken" : "taken";
  return call.tail ? "tailLent" : undefined;
}

export interface Capture {
  readonly repr: Repr;
  readonly cells: readonly Cell[];
  readonly owned: boolean;
}

export function layoutOf({ instance, instr }: ClosureSite): { layout: MemoryLayout; captures: Capture[] } {
  const reprs = instr.args.map((arg) => instance.reprOf(arg));
  const layout = closureLayoutOf(
    reprs.map((repr) => repr.type),
    hasDescriptor(instr),
  );
  let next = closureLayoutOf([], hasDescriptor(instr)).cells.length;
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
