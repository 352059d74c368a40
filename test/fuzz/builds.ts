/** The ways in which one generated program is compiled. */
import type { Module } from "../../src/ir/ir.js";
import { printFunction, printModule } from "../../src/ir/print/print.js";
import { type Compilation, type CompileOptions, compileModule, runPasses, SWITCH_NAMES } from "../../src/pipeline.js";
import { withGuarantees } from "./guarantees.js";
import { Random } from "./random.js";
import { HANG_MILLISECONDS, read, withDeadline } from "./reference.js";

/** Hooks that put a bug into one compilation of `module`, for the tests of the fuzzer itself. */
export type Plant = (module: Module) => CompileOptions;

export interface Build {
  readonly name: string;
  readonly options: CompileOptions;
  /** Compile the compiler's own `#managed` output in place of the source: all of it, or for every other function. */
  readonly readBack?: "all" | "mixed";
  /** Put each guarantee wherever it is accepted. */
  readonly guaranteed?: boolean;
  /** Link as `oric build` does. Otherwise programs share a link and clang does not optimize, which is far quicker. */
  readonly tuned?: boolean;
  /** As for `ORI_CLANG`. Only a tuned build has a choice. */
  readonly clang?: string;
  /** As `--unit-size`. Only a tuned build is split. */
  readonly unitSize?: number;
  readonly plant?: Plant;
}

export const BUILD_NAMES = ["release", "guarantees", "O0", "sanitized", "subset", "release-subset"] as const;
export type BuildName = (typeof BUILD_NAMES)[number];

export interface BuildChoice {
  /** The builds that every seed gets. */
  readonly always: readonly BuildName[];
  /** The percentage of seeds that get each of the other builds. */
  readonly others: number;
  /** Seeds take turns with these. With none, oric finds its own. */
  readonly clangs: readonly string[];
}

/** A seed's build of a given name is the same whichever others are chosen. */
export function buildsFor(seed: number, source: string, { always, others, clangs }: BuildChoice): Build[] {
  const random = new Random(~seed);
  const subset = (): string[] => {
    const share = random.pick([10, 30, 60]);
    return SWITCH_NAMES.filter(() => random.chance(share));
  };
  const readBack = random.pick([undefined, undefined, "all", "mixed"] as const);
  const sanitize = source.includes("@spawn(") && random.chance(70) ? "thread" : "address";
  const clang = clangs.at(seed % clangs.length);
  const unitSize = seed % 5 === 0 ? 300 + (seed % 1000) : undefined;
  const builds: Record<BuildName, Omit<Build, "name">> = {
    release: { options: {}, tuned: true, clang, unitSize },
    guarantees: { options: { debug: true }, guaranteed: true },
    O0: { options: { optimize: false, debug: true } },
    sanitized: { options: { sanitize } },
    subset: { options: { disable: subset(), debug: true }, readBack },
    "release-subset": { options: { disable: subset() }, tuned: true, clang, unitSize },
  };
  const chosen = BUILD_NAMES.filter((name) => random.chance(others) || always.includes(name));
  return chosen.map((name) => {
    const tinyLimits = name !== "release" && (seed + BUILD_NAMES.indexOf(name)) % 3 === 0;
    return { name, ...builds[name], options: { ...builds[name].options, tinyLimits } };
  });
}

/** The options of `oric run` that come closest to a build. */
export function describe({ options, readBack, clang, unitSize }: Build): string {
  return [
    options.optimize === false && "-O0",
    options.disable?.length && `--disable ${options.disable.join(",")}`,
    options.debug && "--debug",
    options.sanitize && `--sanitize ${options.sanitize}`,
    unitSize && `--unit-size ${unitSize}`,
    options.tinyLimits && "(tiny limits)",
    readBack && `(read back: ${readBack})`,
    clang && `(${clang})`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The text that a build compiles. */
export function sourceFor(source: string, { readBack, guaranteed, options }: Build): string {
  if (guaranteed) return withGuarantees(source, options);
  if (!readBack) return source;
  // Printing names the instances of generic functions, and both halves of a mixture must agree on that.
  const named = readBack === "all" ? source : printModule(read(source));
  const counted = read(named);
  if (readBack === "all") {
    compileModule(counted, { debug: options.debug });
    return printModule(counted);
  }
  // These passes keep every signature, so counted and ordinary functions can stand side by side.
  runPasses(counted, ["borrow", "insert", "reuse"]);
  const original = read(named);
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
