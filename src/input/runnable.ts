/** What a program must have before it is run, beyond being well formed. */
import { InputError, type SourceFile } from "../ir/diagnostics/diagnostics.js";
import type { Module } from "../ir/ir.js";
import { checkModule } from "../pipeline.js";
import { readProgram } from "./read.js";

export function requireMain(module: Module, [file]: readonly SourceFile[]): void {
  if (module.functions.get("main")?.blocks.length) return;
  const hint = "add `fn @main() -> ()`, or build a library with -o NAME.o";
  throw new InputError([{ loc: { file, line: 1, column: 1 }, message: "the program has no @main to run", hint }]);
}

/** Refuses what a build would refuse, and leaves `module` as it came in. */
export function requireInterpretable(module: Module, files: SourceFile[]): void {
  requireMain(module, files);
  // Checking written counts rewrites the functions, so it is done on a second reading.
  if ([...module.functions.values()].some((fn) => fn.managed)) checkModule(readProgram(files));
}
