/** The ways in which one generated program is compiled, and running it in the interpreter. */
import vm from "node:vm";
import { readProgram } from "../../src/input/read.js";
import { interpret } from "../../src/interp/interpret.js";
import type { Module } from "../../src/ir/ir.js";
import { printFunction, printModule } from "../../src/ir/print/print.js";
import { type Compilation, type CompileOptions, compileModule, runPasses, SWITCH_NAMES } from "../../src/pipeline.js";
import { ARGUMENTS, INPUT } from "./generate/program.js";
import { Random } from "./random.js";

export interface Behaviour {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

/** Hooks that put a bug into one compilation of `module`, for the tests of the fuzzer itself. */
export type Plant = (module: Module) => CompileOptions;

export interface Build {
  readonly name: string;
  readonly options: CompileOptions;
  /** Compile the compiler's own `#managed` output in place of the source: all of it, or for every other function. */
  readonly readBack?: "all" | "mixed";
  /** Link as `oric build` does. Otherwise clang does not optimize, which is many times quicker. */
  readonly tuned?: boolean;
  readonly plant?: Plant;
}

const TUNED_EVERY = 8;
const HANG_MILLISECONDS = 30_000;

export function buildsFor(seed: number, source: string): Build[] {
  const random = new Random(~seed);
  const subset = (): string[] => {
    const share = random.pick([10, 30, 60]);
    return SWITCH_NAMES.filter(() => random.chance(share));
  };
  const readBack = random.pick([undefined, undefined, "all", "mixed"] as const);
  const sanitize = source.includes("@spawn(") && random.chance(70) ? "thread" : "address";
  return [
    { name: "-O0", options: { optimize: false, debug: true } },
    { name: "full", options: { sanitize } },
    { name: "subset", options: { disable: subset(), debug: true }, readBack },
    { name: "release", options: { disable: random.chance(25) ? subset() : [] }, tuned: seed % TUNED_EVERY === 0 },
  ];
}

/** The options of `oric run` that come closest to a build. */
export function describe({ options, readBack }: Build): string {
  return [
    options.optimize === false && "-O0",
    options.disable?.length && `--disable ${options.disable.join(",")}`,
    options.debug && "--debug",
    options.sanitize && `--sanitize ${options.sanitize}`,
    readBack && `(read back: ${readBack})`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function read(text: string): Module {
  return readProgram([{ path: "fuzz.arc", text }]);
}

/** Throws if `work` seems to hang. */
function withDeadline<T>(work: () => T, timeout: number): T {
  return vm.runInNewContext("work()", { work }, { timeout });
}

export function interpreted(module: Module, timeout = HANG_MILLISECONDS): Behaviour {
  const lines = [...INPUT];
  let [stdout, stderr] = ["", ""];
  const io = {
    args: ARGUMENTS,
    writeOut(text: string): void {
      stdout += text;
    },
    writeErr(text: string): void {
      stderr += text;
    },
    readLine: () => lines.shift(),
  };
  const exitCode = withDeadline(() => interpret(module, io), timeout);
  return { stdout, stderr, exitCode };
}

/** The text that a build compiles. */
export function sourceFor(source: string, { readBack, options }: Build): string {
  if (!readBack) return source;
  const counted = read(source);
  if (readBack === "all") {
    compileModule(counted, { debug: options.debug });
    return printModule(counted);
  }
  // These passes keep every signature, so counted and ordinary functions can stand side by side.
  runPasses(counted, ["borrow", "insert", "reuse"]);
  const original = read(source);
  const ordinary = [...original.functions.values()].filter(
    ({ name }) => !counted.functions.has(name) || /[02468]$/.test(name),
  );
  for (const { name } of ordinary) counted.functions.delete(name);
  return [printModule(counted), ...ordinary.map((fn) => printFunction(fn, original))].join("\n");
}

export function compile(source: string, build: Build): Compilation & { module: Module } {
  return withDeadline(() => {
    const module = read(sourceFor(source, build));
    return { module, ...compileModule(module, { ...build.options, verifyEach: true, ...build.plant?.(module) }) };
  }, HANG_MILLISECONDS);
}
