/** What the run-time and compile-time benchmarks share: measuring commands, and printing tables. */
import { readFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError } from "commander";
import { execa } from "execa";
import { findClang, withScratch } from "../../src/toolchain/toolchain.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ORIC = [process.execPath, path.join(ROOT, "bin/oric.js")];

export interface Sample {
  readonly seconds: number;
  readonly peakMiB: number;
  readonly output: string;
}

export class Harness {
  constructor(
    readonly folder: string,
    readonly clang: string,
  ) {}

  file(name: string): string {
    return path.join(this.folder, name);
  }

  async run([program, ...args]: readonly string[]): Promise<string> {
    return (await execa(program, args, { cwd: this.folder, stdin: "ignore" })).stdout;
  }

  /** Runs `command` with as much stack as the system allows. */
  async measure(command: readonly string[]): Promise<Sample> {
    const report = this.file("report");
    const output = await this.run([this.file("measure"), report, ...command]);
    const [seconds, peakKiB] = readFileSync(report, "utf8").split(" ").map(Number);
    return { seconds, peakMiB: peakKiB / 1024, output };
  }

  /** The samples of each command. They take turns, so that a slow spell of the machine hits them all. */
  async interleave(commands: readonly (readonly string[])[], runs: number): Promise<Sample[][]> {
    const samples = commands.map((): Sample[] => []);
    for (let round = 0; round < runs; round++) {
      for (let turn = 0; turn < commands.length; turn++) {
        const index = (turn + round) % commands.length;
        samples[index].push(await this.measure(commands[index]));
      }
    }
    return samples;
  }
}

export async function withHarness(work: (harness: Harness) => Promise<void>): Promise<void> {
  try {
    const clang = await findClang();
    await withScratch(tmpdir(), async (scratch) => {
      const harness = new Harness(scratch.path, clang.path);
      await harness.run([harness.clang, "-O2", path.join(ROOT, "scripts/bench/measure.c"), "-o", "measure"]);
      console.log(`${cpus().length} x ${cpus()[0]?.model}, clang ${clang.version}, Node ${process.version}\n`);
      await work(harness);
    });
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function medianOf(samples: readonly Sample[], figure: "seconds" | "peakMiB"): number {
  return median(samples.map((sample) => sample[figure]));
}

/** The median of the ratios within each round. */
export function timeRatio(samples: readonly Sample[], baseline: readonly Sample[]): number {
  return median(samples.map(({ seconds }, round) => seconds / baseline[round].seconds));
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** In Markdown, ready for the manual. */
export function printTable(header: readonly string[], rows: readonly (readonly string[])[]): void {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number above 0.");
  return Number(text);
}
