/** Making and dropping closures. */

import { hasDescriptor } from "../../ir/effects.js";
import type { MakeClosure } from "../../ir/ir.js";
import { kindsIn } from "../../ir/types/contents.js";
import type { ClosureSite, Instance, Repr } from "../../repr/plan.js";
import type { Code } from "../functions/code.js";
import { defineHelper } from "../functions/helpers.js";
import type { Step } from "../functions/step.js";
import { cellFields, staticObject } from "../module/constants.js";
import type { Program } from "../module/program.js";
import { callRuntime } from "../module/runtime.js";
import { needsCode, release } from "../values/counting.js";
import { loadCells, storeCells } from "../values/memory.js";
import { allocate, free, packedAlign, storageName } from "../values/storage.js";
import { entryFunction } from "./entries.js";
import { type Capture, descriptorMarker, layoutOf } from "./layout.js";

export function makeClosure(program: Program, instance: Instance, step: Step<MakeClosure>): string {
  const { code, instr, args } = step;
  const site = { instance, instr };
  const { layout, captures } = layoutOf(site);
  const isStatic = instance.constants.has(instr.dest);
  const drop = isStatic ? keepFunction(code) : closureDropFunction(code, step.resultRepr, captures, layout.size);
  const words = [
    entryFunction(program, site),
    ...(hasDescriptor(instr) ? [descriptorMarker(code), descriptorOf(program, site, drop)] : [drop]),
    ...args.flat(),
  ];
  if (isStatic) return staticObject(code, cellFields(code, layout.cells, words));
  const home = step.home(step.resultRepr);
  const closure = allocate(code, home, layout.size, packedAlign(home.storage));
  storeCells(code, layout.cells, words, closure, "field");
  return closure;
}

function descriptorOf(program: Program, site: ClosureSite, drop: string): string {
  const { type } = site.instance.fn.vars[site.instr.dest];
  const entries = (["tailLent", "tailTaken", "taken"] as const).map((kind) =>
    program.callKinds.get(type)?.has(kind) ? entryFunction(program, site, kind) : "null",
  );
  return program.unit.constant([drop, ...entries].map((symbol) => ["ptr", symbol]));
}

/** Stands in for the drop function of a static closure, in a class with no count to say that it is immortal. */
function keepFunction(code: Code): string {
  return defineHelper(code.unit, "closure.keep", { params: ["ptr"], body: () => undefined });
}

export function closureDropFunction(code: Code, { storage }: Repr, captures: readonly Capture[], size: number): string {
  const name = `closure.drop.${storageName(storage)}.${size}.${captures.map(({ repr, owned }) => `${repr.id}${owned ? "" : "b"}`).join(".")}`;
  const held = captures.filter(({ repr, owned }) => owned && needsCode("release", repr));
  const drop = defineHelper(code.unit, name, {
    params: ["ptr"],
    body(inner, [closure]): undefined {
      for (const { repr, cells } of held) release(inner, repr, loadCells(inner, cells, closure, "field"));
      free(inner, storage, closure, size, packedAlign(storage));
    },
  });
  // Types do not show how deep closures nest, so the runtime keeps the stack bounded.
  const mayNest = held.some(({ repr }) => kindsIn(repr.type).has("closure"));
  if (!mayNest) return drop;
  return defineHelper(code.unit, `${name}.guarded`, {
    params: ["ptr"],
    body(inner, [closure]): undefined {
      callRuntime(inner, "ori_drop_guarded", [closure, drop]);
    },
  });
}
