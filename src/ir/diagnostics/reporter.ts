/** Gathers the faults of one run of the reader, which goes on at the next statement after each. */

import { reachable } from "../graph.js";
import { MAX_ERRORS } from "../limits.js";
import type { Position } from "../syntax-tree.js";
import {
  type Diagnostic,
  InputError,
  type Instantiation,
  type Loc,
  type Note,
  type SourceFile,
} from "./diagnostics.js";

/** Thrown to give up on a statement. Not an `Error`: a stack trace costs more than reading the statement. */
const ABANDONED = Symbol("abandoned");

/** Gives up on the statement without a word, since it depends on a fault that is reported elsewhere. */
export function abandon(): never {
  throw ABANDONED;
}

/** For a `catch` that is meant only for `abandon` and `Reporter.fail`. */
export function expectAbandoned(thrown: unknown): void {
  if (thrown !== ABANDONED) throw thrown;
}

export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    expectAbandoned(thrown);
    return undefined;
  }
}

export interface Advice {
  /** Only asked for when the fault is kept, since a search for similar names is slow. */
  readonly hint?: string | (() => string | undefined);
  readonly notes?: readonly Note[];
}

export function locAt(statement: Loc, { line, column }: Position): Loc {
  return { ...statement, line, column };
}

/** A fault in an instance of a library function is that of each call in the program that leads to it. */
function callsOutsideLibrary(faulty: Instantiation, fault: string): Note[] {
  const reason = fault.replace(/%[\w$]+/g, "a value");
  const inLibrary = (call: Loc): Instantiation | undefined => (call.file.library ? call.instantiation : undefined);
  return [...reachable([faulty], ({ calls }) => calls.flatMap((call) => inLibrary(call) ?? []))].flatMap(
    ({ name, subject, calls }) =>
      calls
        .filter((call) => !inLibrary(call))
        .map((loc) => ({ loc, message: `@${name} cannot be used on ${subject}: ${reason}` })),
  );
}

export class Reporter {
  /** Set during a trial run, whose faults will be met again. */
  muted = false;
  private readonly found = new Map<string, Diagnostic>();

  constructor(private readonly files: readonly SourceFile[]) {}

  get hasErrors(): boolean {
    return this.found.size > 0;
  }

  get errorCount(): number {
    return this.found.size;
  }

  report(loc: Loc, message: string, { hint, notes }: Advice = {}): void {
    if (this.muted) return;
    if (loc.file.library && loc.instantiation) {
      for (const call of callsOutsideLibrary(loc.instantiation, message)) this.report(call.loc, call.message, { hint });
      return;
    }
    const key = `${this.files.indexOf(loc.file)} ${loc.line} ${loc.column}`;
    if (this.found.has(key)) return;
    this.found.set(key, { loc, message, hint: typeof hint === "function" ? hint() : hint, notes });
    if (this.found.size >= MAX_ERRORS) throw this.error();
  }

  fail(loc: Loc, message: string, advice?: Advice): never {
    this.report(loc, message, advice);
    abandon();
  }

  /** For a fault, such as a limit passed, after which nothing more should be read. */
  stop(loc: Loc, message: string, advice?: Advice): never {
    this.muted = false;
    this.report(loc, message, advice);
    throw this.error();
  }

  /** Reports whichever of two definitions comes second. */
  duplicate(what: string, one: Loc, other: Loc): void {
    const [first, second] = this.compare(one, other) <= 0 ? [one, other] : [other, one];
    const notes = [{ loc: first, message: "the first definition is here" }];
    this.report(second, `duplicate definition: ${abridged(what)} is already defined`, { notes });
  }

  /** Orders places as the command line and the files have them. */
  compare(left: Loc, right: Loc): number {
    if (left.file !== right.file) return this.files.indexOf(left.file) - this.files.indexOf(right.file);
    return left.line - right.line || left.column - right.column;
  }

  throwIfFailed(): void {
    if (this.hasErrors) throw this.error();
  }

  private error(): InputError {
    return new InputError([...this.found.values()].sort((a, b) => this.compare(a.loc, b.loc)));
  }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps a name, number or type from the input short enough for a message. */
export function abridged(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}...` : text;
}
