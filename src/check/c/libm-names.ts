/** An export may have the name of one of C's mathematical functions, unless the program's own code may call that one. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { cSymbolOf } from "../../ir/c/symbols.js";
import type { Reporter } from "../../ir/diagnostics/reporter.js";
import { forEachInstr } from "../../ir/edit.js";
import type { Func, Instr, Module } from "../../ir/ir.js";

/** With those that LLVM may put in their place. Each has a twin for `f32`, whose name ends in `f`. */
const CALLED: Partial<Record<BuiltinId, readonly string[]>> = {
  floor: ["floor"],
  ceil: ["ceil"],
  trunc: ["trunc"],
  round: ["round"],
  fma: ["fma"],
  exp: ["exp"],
  log: ["log"],
  pow: ["pow", "exp2", "exp10", "ldexp", "sqrt"],
  sin: ["sin", "sincos"],
  cos: ["cos", "sincos"],
  tan: ["tan"],
  atan2: ["atan2"],
};

function symbolsCalledBy(fn: Func, instr: Instr): readonly string[] {
  if (instr.op === "binary" && instr.operator === "%") return fn.vars[instr.dest].type.kind === "f32" ? ["fmodf"] : [];
  if (instr.op !== "builtin") return [];
  // LLVM narrows a remainder of doubles whose result is only wanted as an `f32`.
  if (instr.builtin === "f32" && fn.vars[instr.args[0]].type.kind === "float") return ["fmodf"];
  return CALLED[instr.builtin]?.flatMap((name) => [name, `${name}f`]) ?? [];
}

export function checkLibmNames({ functions, library }: Module, reporter: Reporter): void {
  const exports = new Map(
    [...functions.values()].filter((fn) => fn.linkage === "export").map((fn) => [cSymbolOf(fn), fn]),
  );
  for (const fn of exports.size > 0 ? [...functions.values(), ...library.values()] : []) {
    forEachInstr(fn, (instr) => {
      for (const symbol of symbolsCalledBy(fn, instr)) {
        const clash = exports.get(symbol);
        if (!clash) continue;
        exports.delete(symbol);
        const message = `@${clash.name} cannot be exported${clash.name === symbol ? "" : ` as ${symbol}`}: it would replace the C library's own, which this program relies on`;
        const notes = fn.builtin ? [] : [{ loc: instr.loc, message: "this may call it" }];
        reporter.report(clash.loc, message, { notes, hint: "choose another name" });
      }
    });
  }
}
