/** Differential testing: every build of a program must do what the interpreter does with its source. */
import { callGroupsOf } from "../../src/analysis/call-graph.js";
import { instrsOf } from "../../src/ir/edit.js";
import type { Module } from "../../src/ir/ir.js";
import type { Compilation } from "../../src/pipeline.js";
import { linkKeyOf, runBatch } from "./batch.js";
import { type Behaviour, type Build, buildsFor, compile, interpreted, read } from "./builds.js";
import { TAIL_RECURSIVE_STEM } from "./generate/functions.js";
import { generateProgram } from "./generate/program.js";

export interface Trial {
  readonly seed: number;
  readonly source: string;
  readonly build: Build;
  readonly expected: Behaviour;
}

export interface Failure extends Trial {
  /** `compile`: a crash or a refusal. `passes`: the optimized IR means something else. `run`: so does the binary. */
  readonly stage: "compile" | "passes" | "link" | "run";
  /** Its first line names the kind of fault. */
  readonly detail: string;
}

/** A value may double in size at each of many steps. A program that does so is passed over. */
const ORACLE_MILLISECONDS = 3000;

/** Nothing if the program takes too long. */
export function expectationOf(source: string, timeout = ORACLE_MILLISECONDS): Behaviour | undefined {
  const module = read(source);
  try {
    const behaviour = interpreted(module, timeout);
    if (behaviour.stderr.startsWith("ori: ")) throw new Error(`the program is at fault: ${behaviour.stderr}`);
    return behaviour;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

function difference(expected: Behaviour, actual: Behaviour): string | undefined {
  if (actual.stderr !== expected.stderr) {
    const headline = /\w+Sanitizer: [\w-]+( race)?/.exec(actual.stderr)?.[0] ?? actual.stderr.split("\n")[0];
    return `${headline || `exit ${actual.exitCode} with no message`}\n${actual.stderr}`;
  }
  if (actual.exitCode !== expected.exitCode) return `exit ${actual.exitCode}\nwanted ${expected.exitCode}`;
  if (actual.stdout === expected.stdout) return undefined;
  const [wanted, got] = [expected, actual].map(({ stdout }) => stdout.split("\n"));
  const line = wanted.findIndex((text, index) => text !== got[index]);
  return `wrong output\nline ${line + 1} is '${got[line]}', wanted '${wanted[line]}'`;
}

/** Generated recursions are too shallow to overflow a stack, so the guarantee is checked in the optimized IR. */
function lostTailCall(module: Module): string | undefined {
  for (const { members } of callGroupsOf(module)) {
    if (!members.every(({ name }) => name.startsWith(TAIL_RECURSIVE_STEM))) continue;
    for (const instr of members.flatMap(({ blocks }) => blocks.flatMap(instrsOf))) {
      const staysInGroup = instr.op === "call" && members.some(({ name }) => name === instr.callee);
      if (staysInGroup && !instr.tail) return `the tail call of @${instr.callee} uses stack`;
    }
  }
  return undefined;
}

/** Without `native` it stops after interpreting the optimized IR, and needs no clang. */
export async function runTrials(
  trials: readonly Trial[],
  native: boolean,
  onCompiled?: (trial: Trial, compilation: Compilation) => void,
): Promise<Failure[]> {
  const failures: Failure[] = [];
  const batches = new Map<string, { trial: Trial; llvm: string }[]>();
  for (const trial of trials) {
    let stage: Failure["stage"] = "compile";
    try {
      const compilation = compile(trial.source, trial.build);
      onCompiled?.(trial, compilation);
      stage = "passes";
      const detail = difference(trial.expected, interpreted(compilation.module)) ?? lostTailCall(compilation.module);
      const key = linkKeyOf(trial.build);
      if (detail) failures.push({ ...trial, stage, detail });
      else if (native) batches.set(key, [...(batches.get(key) ?? []), { trial, llvm: compilation.llvm }]);
    } catch (error) {
      const { message, pass, stack, cause } = error as Error & { pass?: string; cause?: Error };
      failures.push({ ...trial, stage, detail: `${pass ? `${pass}: ` : ""}${message}\n${cause?.stack ?? stack}` });
    }
  }
  for (const batch of batches.values()) {
    const results = await runBatch(
      batch.map(({ llvm }) => llvm),
      batch[0].trial.build,
    );
    for (const [index, result] of results.entries()) {
      const { trial } = batch[index];
      const detail = result instanceof Error ? result.message : difference(trial.expected, result);
      if (detail) failures.push({ ...trial, stage: result instanceof Error ? "link" : "run", detail });
    }
  }
  return failures;
}

/** Failures of one kind differ only in names and numbers. */
export function kindOf({ stage, detail }: Failure): string {
  return `${stage}: ${detail.split("\n")[0].replace(/[%@][\w.$]+|0x[\da-f]+|\w*\d+\w*/g, "_")}`;
}

export interface Settings {
  readonly native: boolean;
  readonly builds?: typeof buildsFor;
}

export class Campaign {
  programs = 0;
  passedOver = 0;
  builds = 0;
  outputLines = 0;
  /** By figure of `--stats`, in the `full` builds. */
  readonly fired = new Map<string, { programs: number; times: number }>();

  constructor(private readonly settings: Settings) {}

  /** Tries the programs of `count` seeds, as one batch. */
  run(firstSeed: number, count: number): Promise<Failure[]> {
    const trials = Array.from({ length: count }, (_, index) => this.trialsOf(firstSeed + index)).flat();
    this.builds += trials.length;
    return runTrials(trials, this.settings.native, ({ build }, { stats }) => {
      for (const [name, times] of Object.entries(stats.totals)) {
        if (build.name !== "full" || times === 0) continue;
        const before = this.fired.get(name) ?? { programs: 0, times: 0 };
        this.fired.set(name, { programs: before.programs + 1, times: before.times + times });
      }
    });
  }

  private trialsOf(seed: number): Trial[] {
    const source = generateProgram(seed);
    let expected: Behaviour | undefined;
    try {
      expected = expectationOf(source);
    } catch (error) {
      throw new Error(`seed ${seed} gives a bad program: ${(error as Error).message}`, { cause: error });
    }
    if (!expected) {
      this.passedOver++;
      return [];
    }
    this.programs++;
    this.outputLines += expected.stdout.split("\n").length - 1;
    return (this.settings.builds ?? buildsFor)(seed, source).map((build) => ({ seed, source, build, expected }));
  }
}
