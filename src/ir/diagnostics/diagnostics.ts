export interface SourceFile {
  readonly path: string;
  /** Decoded, with `\n` line ends. */
  readonly text: string;
  /** It is part of oric's own library, so no message points into it. */
  readonly library?: boolean;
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
  /** Each instance of a generic function has `Loc`s of its own. */
  readonly instantiation?: Instantiation;
  /** With `-g`, a statement that may panic gets a `Loc` of its own when it is inlined, which leads to the call. */
  readonly inlinedAt?: Loc;
}

/** In the front end's source if the statement says so, and in the `.arc` file if not. */
export function sourcePositionOf(loc: Loc): Origin {
  return loc.origin ?? { path: loc.file.path, line: loc.line, column: loc.column };
}

export interface Instantiation {
  /** As in `single<str>`; for a library function, the name that calls it. */
  readonly name: string;
  /** Its uses so far; there is at least one. */
  readonly calls: Loc[];
  /** The type that a library function is used on. */
  subject?: string;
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

const MAX_INSTANCE_NOTES = 8;

/** A fault in an instance of a generic function names the instance, and the calls that lead to it. */
function withInstances(diagnostic: Diagnostic): Diagnostic {
  const { instantiation, ...loc } = diagnostic.loc;
  if (!instantiation) return diagnostic;
  const calls: Note[] = [];
  for (let each: Instantiation | undefined = instantiation; each; each = each.calls[0].instantiation) {
    calls.push({ loc: each.calls[0], message: `@${each.name} is used here` });
  }
  calls.splice(MAX_INSTANCE_NOTES - 1, calls.length - MAX_INSTANCE_NOTES);
  const name = `@${instantiation.name}`;
  const message = diagnostic.message.includes(name) ? diagnostic.message : `in ${name}: ${diagnostic.message}`;
  return { ...diagnostic, loc, message, notes: [...(diagnostic.notes ?? []), ...calls] };
}

/** The input is at fault. */
export class InputError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(faults: readonly Diagnostic[]) {
    const diagnostics = faults.map(withInstances);
    super(diagnostics.map(({ loc, message }) => `${loc.file.path}:${loc.line}:${loc.column}: ${message}`).join("\n"));
    this.diagnostics = diagnostics;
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
