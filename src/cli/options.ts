import type { ReadOptions } from "../input/read.js";
import type { TargetName } from "../ir/c/targets.js";
import type { CompileOptions } from "../pipeline.js";
import type { Input } from "./inputs.js";

export const EMIT_KINDS = ["ll", "arc", "obj", "so", "exe", "header", "dot", "units"] as const;
export type EmitKind = (typeof EMIT_KINDS)[number];

/** The options of every command, named as on the command line. */
export interface Options extends ReadOptions {
  readonly output?: string;
  readonly emit?: EmitKind;
  readonly function?: string;
  readonly O?: string;
  readonly disable?: string[];
  readonly debug?: boolean;
  readonly sanitize?: "address" | "thread";
  readonly target?: TargetName;
  readonly g?: boolean;
  readonly l?: string[];
  readonly L?: string[];
  readonly jobs?: number;
  readonly unitSize?: number;
  readonly launcher?: string;
  readonly stats?: string;
  readonly dumpAfter?: string[];
  readonly verifyEach?: boolean;
  readonly interpret?: boolean;
  readonly passes?: string[];
  readonly json?: boolean;
  readonly html?: boolean;
  readonly profile?: boolean;
  readonly check?: boolean;
  readonly cflags?: boolean;
  readonly obj?: boolean;
  readonly clang?: boolean;
}

export interface Invocation {
  readonly inputs: readonly Input[];
  /** C files, objects and libraries. */
  readonly linkInputs: readonly string[];
  readonly options: Options;
  /** What follows `--` in `oric run` and `oric explain --profile`. */
  readonly programArgs: readonly string[];
}

export function compileOptionsFrom({ O, disable, debug, sanitize, g, target, verifyEach }: Options): CompileOptions {
  return { optimize: O !== "0", disable, debug, sanitize, debugInfo: g, target, verifyEach };
}
