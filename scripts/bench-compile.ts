/** Measures how the compiler's time, memory and output grow with its input. Run `npm run build` first. */
import { statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Argument, Command } from "commander";
import {
  type Harness,
  medianOf,
  ORIC,
  positiveNumber,
  printTable,
  ROOT,
  type Sample,
  timeRatio,
  withHarness,
} from "./bench/harness.js";
import { SHAPES, type Shape } from "./bench/shapes.js";

interface Options {
  readonly runs: number;
  readonly scale: number;
  readonly clang: boolean;
}

function build(source: string, output = `${source}.ll`): string[] {
  return [...ORIC, "build", source, "-o", output];
}

async function measureShape(harness: Harness, shape: Shape, startUp: Sample[], options: Options): Promise<string[]> {
  const size = Math.ceil((shape.fullSize * options.scale) / 10);
  const [smallFile, largeFile] = [harness.file("small.arc"), harness.file("large.arc")];
  const largeText = shape.generate(size * 10);
  writeFileSync(smallFile, shape.generate(size));
  writeFileSync(largeFile, largeText);
  const [small, large] = await harness.interleave([build(smallFile), build(largeFile)], options.runs);
  const growth = (figure: "seconds" | "peakMiB"): string => {
    const [before, after, fixed] = [small, large, startUp].map((samples) => medianOf(samples, figure));
    const net = before > fixed ? ((after - fixed) / (before - fixed)).toFixed(1) : "-";
    return `${(after / before).toFixed(1)} (${net})`;
  };
  const seconds = medianOf(large, "seconds");
  const outputBytes = statSync(`${largeFile}.ll`).size;
  const fullBuild = options.clang ? await harness.measure(build(smallFile, "program")) : undefined;
  return [
    `${size * 10} ${shape.unit}`,
    seconds.toFixed(2),
    medianOf(large, "peakMiB").toFixed(0),
    (largeText.split("\n").length / seconds).toFixed(0),
    growth("seconds"),
    growth("peakMiB"),
    (outputBytes / statSync(`${smallFile}.ll`).size).toFixed(1),
    (outputBytes / largeText.length).toFixed(1),
    fullBuild ? `${((100 * medianOf(small, "seconds")) / fullBuild.seconds).toFixed(0)}%` : "",
  ];
}

async function measureAll(harness: Harness, shapes: readonly Shape[], options: Options): Promise<void> {
  const hello = path.join(ROOT, "examples/hello.arc");
  const bareNode = [process.execPath, "-e", "0"];
  const [startUp, node] = await harness.interleave([build(hello, "hello.ll"), bareNode], options.runs * 3);
  // The first link also builds the runtime, which is not to be counted.
  if (options.clang) await harness.run(build(hello, "program"));
  const rows: string[][] = [];
  for (const shape of shapes) {
    console.error(`${shape.name}...`);
    rows.push(await measureShape(harness, shape, startUp, options));
  }
  printTable(["Input", "Seconds", "MiB", "Lines/s", "Time x", "Memory x", "Output x", ".ll/.arc", "Share"], rows);
  console.log(`
x: growth from a tenth of the input (target: 12 at most); in brackets, with start-up taken off both.
Share: oric's part of a build with clang, at a tenth of the input (target: 25% at most).
A small file takes ${(medianOf(startUp, "seconds") * 1000).toFixed(0)} ms, \
${timeRatio(startUp, node).toFixed(1)} x node -e 0 (target: 3 at most).`);
}

const command = new Command("npx tsx scripts/bench-compile.ts")
  .description("Compiles five shapes of huge program, each at its full size and at a tenth of it.")
  .addArgument(new Argument("[shapes...]", "all if none is named").choices(SHAPES.map(({ name }) => name)))
  .option("--runs <count>", "runs of each; the median counts", positiveNumber, 3)
  .option("--scale <factor>", "multiplies every size", positiveNumber, 1)
  .option("--no-clang", "leave out the builds with clang")
  .parse();
const chosen = SHAPES.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
await withHarness((harness) => measureAll(harness, chosen, command.opts<Options>()));
