import { checkProgram } from "../check/program.js";
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { Reporter } from "../ir/diagnostics/reporter.js";
import type { Module } from "../ir/ir.js";
import { parseFile } from "../syntax/parser.js";
import { LIBRARY } from "./library.js";

/** Parses and checks the files of one program. Throws an `InputError` with every fault that it finds. */
export function readProgram(files: readonly SourceFile[]): Module {
  const reporter = new Reporter(files);
  const trees = files.map((file) => parseFile(file, reporter));
  // Every use of a lost declaration would be reported as well.
  if (trees.some((tree) => tree.incomplete)) reporter.throwIfFailed();
  const module = checkProgram(trees, LIBRARY, reporter);
  reporter.throwIfFailed();
  return module;
}
