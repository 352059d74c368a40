/** Builds each shape at two sizes, a factor of ten apart: whole, and only to `.ll`. */
import { statSync, writeFileSync } from "node:fs";
import { bestOf, build, measureClean, type Options, SMALL_FILE, verdict } from "./builds.js";
import { type Harness, ORIC, printTable, type Sample } from "./harness.js";
import type { Shape } from "./shapes.js";

const MAX_GROWTH = 12;

interface Pair {
  readonly title: string;
  readonly lines: number;
  readonly small: Sample[];
  readonly large: Sample[];
}

/** The outputs are `small` and `large`, with that ending. */
async function measurePair(
  harness: Harness,
  shape: Shape,
  fullSize: number,
  ending: string,
  options: Options,
): Promise<Pair> {
  console.error(`${shape.name}...`);
  const size = Math.ceil((fullSize * options.scale) / 10);
  const text = shape.generate(size * 10);
  writeFileSync(harness.file("small.arc"), shape.generate(size));
  writeFileSync(harness.file("large.arc"), text);
  const pair: Pair = { title: `${size * 10} ${shape.unit}`, lines: text.split("\n").length, small: [], large: [] };
  for (let round = 0; round < options.runs; round++) {
    for (const name of ["small", "large"] as const)
      pair[name].push(await measureClean(harness, build(ORIC, `${name}.arc`, name + ending)));
  }
  return pair;
}

function growthOf({ small, large }: Pair, figure: "seconds" | "peakMiB"): number {
  return bestOf(large, figure) / bestOf(small, figure);
}

export async function measureWholeGrowth(harness: Harness, shapes: readonly Shape[], options: Options): Promise<void> {
  const rows: string[][] = [];
  for (const shape of shapes) {
    const pair = await measurePair(harness, shape, shape.buildSize, "", options);
    const [time, memory] = [growthOf(pair, "seconds"), growthOf(pair, "peakMiB")];
    rows.push([
      pair.title,
      ...[bestOf(pair.small), bestOf(pair.large)].map((seconds) => seconds.toFixed(2)),
      time.toFixed(1),
      ...[bestOf(pair.small, "peakMiB"), bestOf(pair.large, "peakMiB")].map((mebibytes) => mebibytes.toFixed(0)),
      memory.toFixed(1),
      verdict(Math.max(time, memory), MAX_GROWTH),
    ]);
  }
  printTable(
    ["Whole build", "Seconds, a tenth", "Seconds", "Time x", "MiB, a tenth", "MiB", "Memory x", "Target"],
    rows,
  );
  console.log("\nx: growth from a tenth of the input. MiB: the peak of the largest process, oric or a clang.");
}

export async function measureOwnGrowth(harness: Harness, shapes: readonly Shape[], options: Options): Promise<void> {
  const [startUp] = await harness.interleave([build(ORIC, SMALL_FILE, "small.ll")], options.runs * 3);
  const bytesOf = (name: string): number => statSync(harness.file(name)).size;
  const rows: string[][] = [];
  for (const shape of shapes) {
    const pair = await measurePair(harness, shape, shape.fullSize, ".ll", options);
    const growth = (figure: "seconds" | "peakMiB"): string => {
      const [before, after, fixed] = [pair.small, pair.large, startUp].map((samples) => bestOf(samples, figure));
      const net = before > fixed ? ((after - fixed) / (before - fixed)).toFixed(1) : "-";
      return `${growthOf(pair, figure).toFixed(1)} (${net})`;
    };
    rows.push([
      pair.title,
      bestOf(pair.large).toFixed(2),
      bestOf(pair.large, "peakMiB").toFixed(0),
      (pair.lines / bestOf(pair.large)).toFixed(0),
      growth("seconds"),
      growth("peakMiB"),
      (bytesOf("large.ll") / bytesOf("small.ll")).toFixed(1),
      (bytesOf("large.ll") / bytesOf("large.arc")).toFixed(1),
    ]);
  }
  printTable(["To `.ll`", "Seconds", "MiB", "Lines/s", "Time x", "Memory x", "Output x", ".ll/.arc"], rows);
  console.log("\nx: growth from a tenth of the input; in brackets, with start-up taken off both.");
}
