/** Runs the differential fuzzer of test/fuzz, and writes a shrunk file test for each kind of failure. */
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { describe, sourceFor } from "../test/fuzz/builds.js";
import { Campaign, type Failure, kindOf } from "../test/fuzz/fuzz.js";
import { ARGUMENTS, generateProgram, INPUT } from "../test/fuzz/generate/program.js";
import { shrink } from "../test/fuzz/shrink.js";
import { printTable } from "./bench/harness.js";

const BATCH_SIZE = 40;

interface Options {
  readonly seed: number;
  readonly count: number;
  readonly shrink: number;
  readonly out: string;
  readonly fast?: boolean;
  readonly print?: boolean;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function asFileTest({ source, build, expected, stage, seed }: Failure): string {
  const directives = [
    ...ARGUMENTS.map((argument) => `args: ${argument}`),
    ...(source.includes("@read_line") ? INPUT.map((line) => `stdin: ${line.trim()}`) : []),
    ...(build.options.disable?.length ? [`flags: --disable ${build.options.disable.join(",")}`] : []),
    ...expected.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => `out: ${line}`),
    ...(expected.exitCode === 0 ? [] : [`exit: ${expected.exitCode}`]),
  ];
  // Reading back may be the very step that fails.
  const text = stage === "compile" ? source : sourceFor(source, build);
  return (
    [`Seed ${seed}, built with ${describe(build) || "no options"}.`, ...directives]
      .map((line) => `// ${line.trimEnd()}\n`)
      .join("") + text
  );
}

async function report(failure: Failure, options: Options): Promise<void> {
  const smallest = await shrink(failure, options.shrink);
  const file = path.join(options.out, `${failure.seed}-${failure.build.name.replace("-", "")}.arc`);
  mkdirSync(options.out, { recursive: true });
  writeFileSync(file, asFileTest(smallest));
  const detail = smallest.detail.split("\n").slice(0, 8).join("\n  ");
  console.log(`FAIL ${file} ${describe(failure.build)}\n  ${failure.stage}: ${detail}`);
}

async function fuzz(options: Options): Promise<void> {
  const campaign = new Campaign({ native: !options.fast });
  const seedsByKind = new Map<string, number[]>();
  for (let done = 0; done < options.count; done += BATCH_SIZE) {
    const count = Math.min(BATCH_SIZE, options.count - done);
    for (const failure of await campaign.run(options.seed + done, count)) {
      const seeds = seedsByKind.get(kindOf(failure)) ?? [];
      if (seeds.length === 0) await report(failure, options);
      if (seeds.at(-1) !== failure.seed) seeds.push(failure.seed);
      seedsByKind.set(kindOf(failure), seeds);
    }
    console.error(`${done + count} of ${options.count} programs, ${seedsByKind.size} kinds of failure`);
  }
  const { programs, builds, outputLines, passedOver, fired } = campaign;
  const rows = [...fired].map(([name, tally]) => [name, `${tally.programs}`, `${tally.times}`]);
  printTable(["With every pass on", "Programs", "Times"], rows.sort());
  console.log(
    `\n${programs} programs, ${builds} builds, ${outputLines} lines of output; ${passedOver} too slow to try`,
  );
  for (const [kind, seeds] of seedsByKind)
    console.log(`${seeds.length} x ${kind} (seeds ${seeds.slice(0, 8).join(" ")})`);
  console.log(seedsByKind.size === 0 ? "No failures." : `Failures are in ${options.out}.`);
  process.exitCode = seedsByKind.size === 0 ? 0 : 1;
}

const given = new Command("npx tsx scripts/fuzz.ts")
  .description("Generates programs, and checks that each build of them does what the interpreter does.")
  .option("--seed <n>", "the first program's seed; the others follow it", wholeNumber, 1)
  .option("--count <n>", "how many programs", wholeNumber, 200)
  .option("--fast", "no clang: run the passes and verifiers, and interpret their result")
  .option("--shrink <n>", "the most attempts to make a failure smaller", wholeNumber, 600)
  .option("--out <folder>", "where failures go", "fuzz-failures")
  .option("--print", "print the first program, and do nothing else")
  .parse()
  .opts<Options>();
if (given.print) process.stdout.write(generateProgram(given.seed));
else await fuzz(given);
