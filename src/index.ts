/**
 * oric as a library. A fault in the program comes back as data. A missing tool, an unwritable path or a bug in oric
 * is thrown, as a `ToolError`, `OutputError` or `InternalError`.
 */
import fs from "node:fs";
import { explainModule } from "./explain/explain.js";
import { type Cause, placeOf, type Report } from "./explain/report.js";
import { renderTerminal } from "./explain/terminal.js";
import { DIALECTS, type ReadOptions, readProgram } from "./input/read.js";
import { requireInterpretable, requireMain } from "./input/runnable.js";
import { interpret as interpretModule } from "./interp/interpret.js";
import { TARGET_NAMES } from "./ir/c/targets.js";
import { InputError, type Note, type SourceFile } from "./ir/diagnostics/diagnostics.js";
import type { Module } from "./ir/ir.js";
import { printModule } from "./ir/print/print.js";
import { type CompileOptions, checkModule, compileModule, SWITCH_NAMES } from "./pipeline.js";
import { renderDiagnostics } from "./render/diagnostic.js";
import { paintFor } from "./render/text.js";
import { sourceFromText } from "./syntax/decode.js";
import { explainedByExterns } from "./toolchain/link-errors.js";
import { linkOptionsFor, withNative } from "./toolchain/native.js";
import { checkWritable, writeOutput } from "./toolchain/output.js";

export type { Block, Value, Variable } from "./builder/draft.js";
export type { Callee, FunctionBuilder, FunctionOptions, Operand } from "./builder/function.js";
export { type ExternOptions, ModuleBuilder, type TypeOptions } from "./builder/module.js";
export { type Borrowed, borrowed, type Constant, data, literals, type Type, types } from "./builder/types.js";
export type * from "./explain/report.js";
export type { TargetName } from "./ir/c/targets.js";
export type { Origin, SourceFile } from "./ir/diagnostics/diagnostics.js";
export { InternalError } from "./ir/diagnostics/diagnostics.js";
export type { BinaryOperator, Guarantee, UnaryOperator } from "./ir/ir.js";
export { OutputError } from "./toolchain/output.js";
export { ToolError } from "./toolchain/tool-error.js";

/** ARC IR text, or named files that form one program. */
export type Source = string | SourceFile | readonly SourceFile[];

export type { ReadOptions };

export type Options = ReadOptions &
  Pick<CompileOptions, "optimize" | "disable" | "debug" | "sanitize" | "debugInfo" | "target" | "verifyEach">;

export interface Diagnostic extends Cause {
  readonly hint: string | null;
  readonly notes: readonly Cause[];
}

export interface Failure {
  readonly ok: false;
  readonly diagnostics: readonly Diagnostic[];
  /** The diagnostics as the command line shows them. */
  readonly message: string;
}

export type Result<T = unknown> = ({ readonly ok: true } & T) | Failure;

export interface Compiled {
  readonly llvm: string;
  /** The optimized, counted ARC IR. */
  readonly arc: string;
  /** The counts of `--stats`. */
  readonly stats: Readonly<Record<string, number>>;
}

export interface Ran {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function check(source: Source, options: ReadOptions = {}): Result {
  return withProgram(source, options, (module) => {
    checkModule(module);
    return { ok: true };
  });
}

export function compile(source: Source, options: Options = {}): Result<Compiled> {
  return withProgram(source, options, (module) => {
    const { llvm, stats } = compileModule(module, options);
    return {
      ok: true,
      llvm,
      stats: stats.totals,
      get arc(): string {
        return printModule(module);
      },
    };
  });
}

/** Runs `@main` in the reference interpreter, which needs no clang. */
export function interpret(
  source: Source,
  input: ReadOptions & { args?: readonly string[]; stdin?: string } = {},
): Result<Ran> {
  return withProgram(source, input, (module, files) => {
    requireInterpretable(module, files);
    const lines = (input.stdin ?? "").matchAll(/[^\n]*\n|[^\n]+/g);
    let stdout = "";
    let stderr = "";
    const exitCode = interpretModule(module, {
      args: input.args ?? [],
      readLine: () => lines.next().value?.[0],
      writeOut: (text) => {
        stdout += text;
      },
      writeErr: (text) => {
        stderr += text;
      },
    });
    return { ok: true, exitCode, stdout, stderr };
  });
}

/** `report` is what `oric explain --json` prints, and `text` what `oric explain` does. */
export function explain(source: Source, options: Options = {}): Result<{ report: Report; text: string }> {
  return withProgram(source, options, (module, files) => {
    const { report } = explainModule(module, options);
    return { ok: true, report, text: renderTerminal(report, files, paintFor(false)) };
  });
}

export type BuildOptions = Options & {
  /** C files, objects, libraries, and `-l` and `-L` options. */
  readonly link?: readonly string[];
  /** As `--jobs`. */
  readonly jobs?: number;
  /** As `--unit-size`. */
  readonly unitSize?: number;
};

export function buildExecutable(source: Source, output: string, options: BuildOptions = {}): Promise<Result> {
  return build("exe", source, output, options);
}

export function buildSharedLibrary(source: Source, output: string, options: BuildOptions = {}): Promise<Result> {
  return build("so", source, output, options);
}

async function build(kind: "exe" | "so", source: Source, output: string, options: BuildOptions): Promise<Result> {
  for (const name of ["jobs", "unitSize"] as const) {
    const value = options[name] ?? 1;
    if (!Number.isInteger(value) || value < 1) throw new RangeError(`${name} must be a whole number above 0`);
  }
  checkWritable(output);
  const compiled = withProgram(source, options, (module, files) => {
    if (kind === "exe" && !options.link?.length) requireMain(module, files);
    return { ok: true, module, llvm: compileModule(module, options).llvm };
  });
  if (!compiled.ok) return compiled;
  try {
    await withNative(compiled.llvm, kind, linkOptionsFor(options, options.link), (file) =>
      writeOutput(output, fs.readFileSync(file), { executable: true }),
    );
  } catch (error) {
    return failureFrom(explainedByExterns(error, compiled.module));
  }
  return { ok: true };
}

function withProgram<T extends { readonly ok: true }>(
  source: Source,
  options: Options,
  work: (module: Module, files: SourceFile[]) => T,
): T | Failure {
  const unknown = options.disable?.find((name) => !SWITCH_NAMES.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`cannot disable '${unknown}': choose from ${SWITCH_NAMES.join(", ")}`);
  if (options.dialect !== undefined && !DIALECTS.includes(options.dialect))
    throw new RangeError(`there is no dialect '${options.dialect}': choose from ${DIALECTS.join(", ")}`);
  if (options.target !== undefined && !TARGET_NAMES.includes(options.target))
    throw new RangeError(`there is no target '${options.target}': choose from ${TARGET_NAMES.join(", ")}`);
  const given = typeof source === "string" ? [{ path: "input.arc", text: source }] : [source].flat();
  if (given.length === 0) throw new RangeError("a program needs at least one file");
  try {
    const files = given.map(({ path, text }) => sourceFromText(path, text));
    return work(readProgram(files, options), files);
  } catch (error) {
    return failureFrom(error);
  }
}

/** Throws again whatever is not the input's fault. */
function failureFrom(error: unknown): Failure {
  if (!(error instanceof InputError)) throw error;
  const diagnostics = error.diagnostics.map((diagnostic) => ({
    ...asData(diagnostic),
    hint: diagnostic.hint ?? null,
    notes: (diagnostic.notes ?? []).map(asData),
  }));
  return { ok: false, diagnostics, message: renderDiagnostics(error.diagnostics, paintFor(false)) };
}

function asData({ loc, message }: Note): Cause {
  return { ...placeOf(loc), message };
}
