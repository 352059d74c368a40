export interface SourceFile {
  readonly path: string;
  /** Decoded, with `\n` line ends. */
  readonly text: string;
}

/** A position in the front end's own source, from a statement's annotation. */
export interface Origin {
  readonly path: string;
  readonly line: number;
  readonly column?: number;
}

/** A position in an `.arc` file. Lines and columns start at 1. Copies of a statement share its `Loc` object. */
export interface Loc {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
  readonly origin?: Origin;
}

export interface Note {
  readonly loc: Loc;
  readonly message: string;
}

export interface Diagnostic extends Note {
  /** What to do about it, such as "did you mean @length?". */
  readonly hint?: string;
  readonly notes?: readonly Note[];
}

/** The input is at fault. */
export class InputError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(({ loc, message }) => `${loc.file.path}:${loc.line}:${loc.column}: ${message}`).join("\n"));
  }
}

/** The compiler is at fault. The pass driver adds the pass; `inFunction` adds the function. */
export class InternalError extends Error {
  pass?: string;
  /** The name to give to `--disable`, if the pass is optional. */
  disable?: string;
  functionName?: string;
}

export function asInternalError(error: unknown): InternalError {
  if (error instanceof InternalError) return error;
  return new InternalError(error instanceof Error ? error.message : String(error), { cause: error });
}

/** Runs `work`, so that a crash inside it names the function being compiled. */
export function inFunction<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const internal = asInternalError(error);
    internal.functionName ??= name;
    throw internal;
  }
}

/** For a lookup that an earlier pass guarantees. */
export function present<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new InternalError(`missing ${what}`);
  return value;
}
