import { checkProgram } from "../check/program.js";
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { Reporter } from "../ir/diagnostics/reporter.js";
import type { Module } from "../ir/ir.js";
import { OriProgram } from "../ori/program.js";
import { rewriteOri } from "../ori/stage.js";
import { parseFile } from "../syntax/parser.js";
import { LIBRARY } from "./library.js";

export const DIALECTS = ["ori"] as const;

export interface ReadOptions {
  /** Reads every file as if it had Ori's banner. */
  readonly dialect?: (typeof DIALECTS)[number];
}

/** Parses and checks the files of one program. Throws an `InputError` with every fault that it finds. */
export function readProgram(files: readonly SourceFile[], options: ReadOptions = {}): Module {
  const reporter = new Reporter(files);
  const trees = files.map((file) => parseFile(file, reporter));
  // Every use of a lost declaration would be reported as well.
  if (trees.some((tree) => tree.incomplete)) reporter.throwIfFailed();
  const dialect = rewriteOri(new OriProgram(trees, LIBRARY, reporter, options.dialect === "ori"));
  const module = checkProgram(trees, LIBRARY, reporter, dialect);
  reporter.throwIfFailed();
  return module;
}
