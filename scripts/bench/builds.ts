/** What the parts of the compile benchmark share. */
import { rmSync } from "node:fs";
import path from "node:path";
import { type Harness, ROOT, type Sample } from "./harness.js";

export interface Options {
  readonly runs: number;
  readonly scale: number;
  readonly clang: boolean;
  readonly against?: string;
}

export const SMALL_FILE = path.join(ROOT, "examples/calculator.arc");

export function build(oric: readonly string[], source: string, output: string, ...flags: string[]): string[] {
  return [...oric, "build", source, "-o", output, ...flags];
}

/** Gives the builds a cache of their own, with the runtime in it, whose compilation is not to be counted. */
export async function prepareCache(harness: Harness, compilers: readonly (readonly string[])[]): Promise<void> {
  process.env.ORI_CACHE = harness.file("cache");
  for (const oric of compilers) {
    for (const level of ["-O2", "-O0"]) await harness.run(build(oric, SMALL_FILE, "program", level));
  }
}

/** Measures a build that finds none of the program in the cache. */
export function measureClean(harness: Harness, command: readonly string[]): Promise<Sample> {
  rmSync(harness.file("cache/units"), { recursive: true, force: true });
  return harness.measure(command);
}

export function bestOf(samples: readonly Sample[], figure: "seconds" | "peakMiB" = "seconds"): number {
  return Math.min(...samples.map((sample) => sample[figure]));
}

export function verdict(ratio: number, target: number): string {
  return `${target} ${ratio <= target ? "met" : "missed"}`;
}
