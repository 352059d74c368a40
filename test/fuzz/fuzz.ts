/** Differential testing: every build of a program must do what the interpreter does with its source. */
import { callGroupsOf } from "../../src/analysis/call-graph.js";
import { instrsOf } from "../../src/ir/edit.js";
import type { Module } from "../../src/ir/ir.js";
import type { Compilation } from "../../src/pipeline.js";
import { type Build, compile } from "./builds.js";
import { TAIL_RECURSIVE_STEM } from "./generate/calls/functions.js";
import { generateProgram } from "./generate/program.js";
import { missedForecast } from "./generate/themes/modelled-chains.js";
import type { ThemeName } from "./generate/themes/themes.js";
import { linkKeyOf, runBatch, runTuned } from "./native.js";
import { type Behaviour, expectationOf, interpreted } from "./reference.js";

export interface Trial {
  readonly seed: number;
  readonly source: string;
  readonly build: Build;
  readonly expected: Behaviour;
}

export interface Failure extends Trial {
  /**
   * `reference`: the source is refused, or goes wrong in the interpreter. `compile`: a crash or a refusal.
   * `passes`: the optimized IR means something else. `run`: so does the binary.
   */
  readonly stage: "reference" | "compile" | "passes" | "link" | "run";
  /** Its first line names the kind of fault. */
  readonly detail: string;
}

function difference({ expected, build }: Trial, actual: Behaviour): string | undefined {
  // The place of a panic is another in a build that compiles other text.
  const isRewritten = build.readBack !== undefined || build.guaranteed === true;
  const messageOf = ({ stderr }: Behaviour): string => (isRewritten ? stderr.replace(/^ {2}at .*\n/m, "") : stderr);
  if (messageOf(actual) !== messageOf(expected)) {
    const headline = /\w+Sanitizer: [\w-]+( race)?/.exec(actual.stderr)?.[0] ?? actual.stderr.split("\n")[0];
    return `${headline || `exit ${actual.exitCode} with no message`}\n${actual.stderr}\nwanted: ${expected.stderr}`;
  }
  if (actual.exitCode !== expected.exitCode) return `exit ${actual.exitCode}\nwanted ${expected.exitCode}`;
  if (actual.stdout === expected.stdout) return undefined;
  const [wanted, got] = [expected, actual].map(({ stdout }) => stdout.split("\n"));
  const line = wanted.findIndex((text, index) => text !== got[index]);
  return `wrong output\nline ${line + 1} is '${got[line]}', wanted '${wanted[line]}'`;
}

/** Most generated recursions are too shallow to overflow a stack, so the guarantee is also checked in the optimized IR. */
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

function nativeFailure(trial: Trial, result: Behaviour | Error): Failure | undefined {
  if (result instanceof Error) {
    const headline = /^.*(?:error|ERROR|Assertion).*$/m.exec(result.message)?.[0].replace(/^\S*\/\S* /, "");
    return { ...trial, stage: "link", detail: `${headline ?? "clang failed"}\n${result.message}` };
  }
  const detail = difference(trial, result);
  return detail ? { ...trial, stage: "run", detail } : undefined;
}

type OnCompiled = (trial: Trial, compilation: Compilation & { module: Module }) => void;

/** The LLVM IR, if the program compiles and its optimized IR still means the same. */
function compiled(trial: Trial, onCompiled?: OnCompiled): string | Failure {
  let stage: Failure["stage"] = "compile";
  try {
    const compilation = compile(trial.source, trial.build);
    onCompiled?.(trial, compilation);
    stage = "passes";
    const detail = difference(trial, interpreted(compilation.module)) ?? lostTailCall(compilation.module);
    return detail ? { ...trial, stage, detail } : compilation.llvm;
  } catch (error) {
    const { message, pass, stack, cause } = error as Error & { pass?: string; cause?: Error };
    return { ...trial, stage, detail: `${pass ? `${pass}: ` : ""}${message}\n${cause?.stack ?? stack}` };
  }
}

/** Gives each failure as soon as it is known. Without `native` it only interprets the optimized IR, and needs no clang. */
export async function* failuresOf(
  trials: Iterable<Trial | Failure>,
  native: boolean,
  onCompiled?: OnCompiled,
): AsyncGenerator<Failure> {
  const batches = new Map<string, { trial: Trial; llvm: string }[]>();
  for (const trial of trials) {
    const llvm = "stage" in trial ? trial : compiled(trial, onCompiled);
    if (typeof llvm !== "string") {
      yield llvm;
    } else if (native && trial.build.tuned) {
      const failure = nativeFailure(trial, await runTuned(llvm, trial.build));
      if (failure) yield failure;
    } else if (native) {
      const key = linkKeyOf(trial.build);
      batches.set(key, [...(batches.get(key) ?? []), { trial, llvm }]);
    }
  }
  for (const batch of batches.values()) {
    const programs = batch.map(({ llvm }) => llvm);
    const results = await runBatch(programs, batch[0].trial.build);
    yield* batch.flatMap(({ trial }, index) => nativeFailure(trial, results[index]) ?? []);
  }
}

/** Failures of one kind differ only in names and numbers. */
export function kindOf({ stage, detail }: Failure): string {
  return `${stage}: ${detail.split("\n")[0].replace(/[%@][\w.$]+|0x[\da-f]+|\w*\d+\w*/g, "_")}`;
}

function referenceFailure(seed: number, source: string, { message, stack }: Error): Failure {
  const expected = { stdout: "", stderr: "", exitCode: 0 };
  const build = { name: "interpreter", options: {} };
  return { seed, source, build, expected, stage: "reference", detail: `${message}\n${stack}` };
}

export interface Settings {
  readonly native: boolean;
  readonly builds: (seed: number, source: string) => Build[];
  readonly themes?: readonly ThemeName[];
}

export class Campaign {
  programs = 0;
  passedOver = 0;
  outputLines = 0;
  /** By name, and clang if one was chosen. */
  readonly builds = new Map<string, number>();
  /** By figure of `--stats` in the `release` builds, and by guarantee in the builds that add them. */
  readonly fired = new Map<string, { programs: number; times: number }>();

  constructor(private readonly settings: Settings) {}

  /** Tries the programs of `seeds`. The builds that share a link run after the last. */
  failures(seeds: Iterable<number>): AsyncGenerator<Failure> {
    return failuresOf(this.trialsOf(seeds), this.settings.native, ({ build }, { stats, module }) => {
      if (build.name === "release") this.tally(stats.totals);
      if (!build.guaranteed) return;
      const given: Record<string, number> = {};
      for (const { guarantees } of module.functions.values()) {
        for (const guarantee of guarantees) given[`#${guarantee}`] = (given[`#${guarantee}`] ?? 0) + 1;
      }
      this.tally(given);
    });
  }

  async run(firstSeed: number, count: number): Promise<Failure[]> {
    const found: Failure[] = [];
    const seeds = Array.from({ length: count }, (_, index) => firstSeed + index);
    for await (const failure of this.failures(seeds)) found.push(failure);
    return found;
  }

  private tally(figures: Readonly<Record<string, number>>): void {
    for (const [name, times] of Object.entries(figures)) {
      const before = this.fired.get(name) ?? { programs: 0, times: 0 };
      if (times > 0) this.fired.set(name, { programs: before.programs + 1, times: before.times + times });
    }
  }

  private *trialsOf(seeds: Iterable<number>): Generator<Trial | Failure> {
    for (const seed of seeds) {
      const source = generateProgram(seed, this.settings.themes);
      let expected: Behaviour | undefined;
      try {
        expected = expectationOf(source);
        const missed = expected && missedForecast(expected.stdout);
        if (missed) throw new Error(missed);
      } catch (error) {
        yield referenceFailure(seed, source, error as Error);
        continue;
      }
      if (!expected) {
        this.passedOver++;
        continue;
      }
      this.programs++;
      this.outputLines += expected.stdout.split("\n").length - 1;
      for (const build of this.settings.builds(seed, source)) {
        const key = build.clang ? `${build.name} (${build.clang})` : build.name;
        this.builds.set(key, (this.builds.get(key) ?? 0) + 1);
        yield { seed, source, build, expected };
      }
    }
  }
}
