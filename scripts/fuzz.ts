/** Runs the differential fuzzer of test/fuzz, and writes a shrunk file test for each kind of failure. */
import { Command, InvalidArgumentError } from "commander";
import { ToolError } from "../src/toolchain/toolchain.js";
import { BUILD_NAMES, type BuildName, buildsFor } from "../test/fuzz/builds.js";
import { Findings } from "../test/fuzz/findings.js";
import { Campaign } from "../test/fuzz/fuzz.js";
import { generateProgram } from "../test/fuzz/generate/program.js";
import { THEME_NAMES, type ThemeName } from "../test/fuzz/generate/themes/themes.js";
import { checkClang } from "../test/fuzz/native.js";
import { positiveNumber, printTable } from "./bench/harness.js";

/** The builds that share a link are run after this many seeds. */
const BATCH_SIZE = 100;
const PROGRESS_MILLISECONDS = 15_000;

interface Options {
  readonly seed: number;
  readonly count: number;
  readonly minutes?: number;
  readonly builds: readonly BuildName[];
  readonly others: number;
  readonly clang?: readonly string[];
  readonly themes: readonly ThemeName[];
  readonly shrink: number;
  readonly out: string;
  readonly fast?: boolean;
  readonly print?: boolean;
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

function someOf(names: readonly string[]): (text: string) => readonly string[] {
  return (text) => {
    const given = text === "all" ? names : text === "none" ? [] : text.split(",");
    if (given.every((name) => names.includes(name))) return given;
    throw new InvalidArgumentError(`Give all, none, or some of ${names.join(",")}.`);
  };
}

function printSummary({ programs, builds, outputLines, passedOver, fired }: Campaign, findings: Findings): void {
  const figures = [...fired].map(([name, tally]) => [name, `${tally.programs}`, `${tally.times}`]);
  printTable(["Figure", "Programs", "Times"], figures.sort());
  console.log();
  printTable(["Build", "Programs"], [...builds].map(([name, count]) => [name, `${count}`]).sort());
  console.log(`\n${programs} programs, ${outputLines} lines of output; ${passedOver} too slow to try`);
  for (const [kind, seeds] of findings.seedsByKind) {
    console.log(`${seeds.length} x ${kind} (seeds ${seeds.slice(0, 12).join(" ")})`);
  }
}

async function fuzz(options: Options): Promise<void> {
  const started = Date.now();
  const deadline = started + (options.minutes ?? Number.POSITIVE_INFINITY) * 60_000;
  const choice = { always: options.builds, others: options.others, clangs: options.clang ?? [] };
  if (!options.fast) for (const clang of choice.clangs) await checkClang(clang);
  const campaign = new Campaign({
    native: !options.fast,
    themes: options.themes,
    builds: (seed, source) => buildsFor(seed, source, choice),
  });
  const findings = new Findings(options.out, options.shrink, deadline);
  let done = 0;
  let reported = started;
  const goesOn = (): boolean => done < options.count && Date.now() < deadline;
  const reportProgress = (): void => {
    reported = Date.now();
    const state = `${Math.round((reported - started) / 1000)} s, ${findings.seedsByKind.size} kinds of failure`;
    console.error(`${done} of ${options.count} programs, ${state}; the next seed is ${options.seed + done}`);
  };
  function* nextBatch(): Generator<number> {
    for (let left = BATCH_SIZE; left > 0 && goesOn(); left--, done++) {
      if (Date.now() - reported > PROGRESS_MILLISECONDS) reportProgress();
      yield options.seed + done;
    }
  }
  while (goesOn()) for await (const failure of campaign.failures(nextBatch())) await findings.add(failure);
  reportProgress();
  printSummary(campaign, findings);
  console.log(findings.seedsByKind.size === 0 ? "No failures." : `Failures are in ${options.out}.`);
  process.exitCode = findings.seedsByKind.size === 0 ? 0 : 1;
}

const command = new Command("npx tsx scripts/fuzz.ts")
  .description("Generates programs, and checks that each build of them does what the interpreter does.")
  .option("--seed <n>", "the first program's seed; the others follow it", wholeNumber, 1)
  .option("--count <n>", "how many programs", wholeNumber, 200)
  .option("--minutes <n>", "start no program after this long", positiveNumber)
  .option("--builds <names>", `what every seed gets: ${BUILD_NAMES.join(", ")}`, someOf(BUILD_NAMES), ["release"])
  .option("--others <percent>", "the share of seeds that gets each other build", wholeNumber, 10)
  .option("--clang <names>", "the clangs that take turns with the release builds", (text) => text.split(","))
  .option("--themes <names>", "what the programs may dwell on", someOf(THEME_NAMES), THEME_NAMES)
  .option("--fast", "no clang: run the passes and verifiers, and interpret their result")
  .option("--shrink <n>", "the most attempts to make a failure smaller", wholeNumber, 300)
  .option("--out <folder>", "where failures go", "fuzz-failures")
  .option("--print", "print the first program, and do nothing else");
const given = command.parse().opts<Options>();
try {
  if (given.print) process.stdout.write(generateProgram(given.seed, given.themes));
  else await fuzz(given);
} catch (error) {
  if (!(error instanceof ToolError)) throw error;
  command.error(error.message, { exitCode: 2 });
}
