/**
 * Unboxing: a variant of a recursive enum that holds only a number is built in the pointer word, if the number fits.
 *
 * Such a value has no memory to reuse, and the next one may need some. So a type stays boxed in the whole program if
 * a `#fbip` or `#noalloc` function deals with it, or a `#managed` one keeps its memory.
 */
import { withGuarantee } from "../analysis/call-graph.js";
import { forEachBody, forEachInstr } from "../ir/edit.js";
import { type Construct, type Func, type Module, NO_VAR } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { immediateFormsOf } from "../ir/types/immediates.js";
import type { Type } from "../ir/types/types.js";

export function unboxNumbers(module: Module, context: PassContext): void {
  const sites: [Func, Construct][] = [];
  const keptBoxed = new Set<Type>();
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if (instr.op === "construct" && immediateFormsOf(fn.vars[instr.dest].type).has(instr.variant))
        sites.push([fn, instr]);
      if (instr.op !== "unpack" || instr.dest === NO_VAR) return;
      const { type } = fn.vars[instr.args[0]];
      if (instr.variant < 0 || immediateFormsOf(type).has(instr.variant)) keptBoxed.add(type);
    }),
  );
  if (sites.length === 0) return;
  for (const fn of withGuarantee(module, ["fbip", "noalloc"])) for (const { type } of fn.vars) keptBoxed.add(type);
  for (const [fn, construct] of sites) {
    if (keptBoxed.has(fn.vars[construct.dest].type)) continue;
    construct.immediate = true;
    context.count(fn, "constructors_unboxed");
  }
}
