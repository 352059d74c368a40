import { checkProgram } from "../check/program.js";
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { Reporter } from "../ir/diagnostics/reporter.js";
import type { Module } from "../ir/ir.js";
import { rewriteLoops } from "../ori/loops/loops.js";
import { parseFile } from "../syntax/parser.js";
import { LIBRARY } from "./library.js";

/** Parses and checks the files of one program. Throws an `InputError` with every fault that it finds. */
export function readProgram(files: readonly SourceFile[]): Module {
  const reporter = new Reporter(files);
  const trees = files.map((file) => parseFile(file, reporter));
  // Every use of a lost declaration would be reported as well.
  if (trees.some((tree) => tree.incomplete)) reporter.throwIfFailed();
  const functions = trees.flatMap((tree) => tree.functions);
  const names = new Set(functions.map(({ name }) => name));
  for (const fn of functions) rewriteLoops(fn, { reporter, defines: (name) => names.has(name) });
  const module = checkProgram(trees, LIBRARY, reporter);
  reporter.throwIfFailed();
  return module;
}
