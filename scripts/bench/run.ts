/** Times the workloads against their peers, another oric, or against themselves with passes switched off. */
import { Argument, Command } from "commander";
import { SWITCH_NAMES } from "../../src/pipeline.js";
import {
  geometricMean,
  type Harness,
  medianOf,
  ORIC,
  positiveNumber,
  printTable,
  type Sample,
  withHarness,
} from "./harness.js";
import { arcOf, buildArc, buildInUnits, buildPeer, buildWithOther, type Program, smallSizeOf } from "./programs.js";
import { WORKLOADS, type Workload } from "./workloads.js";

interface Options {
  readonly runs: number;
  readonly small?: boolean;
  readonly passes?: true | string[];
  readonly against?: string;
  readonly split?: number;
}

/** Fails unless every run of every program prints the same. */
async function race(harness: Harness, workload: Workload, programs: Program[], options: Options): Promise<Sample[][]> {
  const commands = programs.map(({ command }) => [...command, ...(options.small ? smallSizeOf(workload) : [])]);
  const samples = await harness.interleave(commands, options.runs);
  const expected = samples[0][0].output;
  for (const [index, program] of programs.entries()) {
    const wrong = samples[index].find(({ output }) => output !== expected);
    if (wrong)
      throw new Error(
        `${workload.name}, built as ${program.label}, prints\n${wrong.output}\nbut oric's build prints\n${expected}`,
      );
  }
  return samples;
}

async function compareWithPeers(harness: Harness, workloads: readonly Workload[], options: Options): Promise<void> {
  const rows: string[][] = [];
  const groups = new Map<string, number[]>();
  for (const workload of workloads) {
    const { name, group, peers, target } = workload;
    console.error(`${name}...`);
    const programs = [await buildArc(harness, workload)];
    if (options.split) programs.unshift(await buildInUnits(harness, workload, options.split));
    else if (options.against) programs.push(await buildWithOther(harness, workload, options.against));
    else for (const peer of peers) programs.push(await buildPeer(harness, workload, peer));
    const [own, ...others] = await race(harness, workload, programs, options);
    const ratios = others.map((samples) => fastestOf(own) / fastestOf(samples));
    const [first, second = ""] = ratios.map((ratio, index) => `${ratio.toFixed(2)} x ${programs[index + 1].label}`);
    rows.push([
      name,
      fastestOf(own).toFixed(3),
      first,
      options.against || options.split ? "" : `${target.toFixed(2)} ${ratios[0] <= target ? "met" : "missed"}`,
      second,
      medianOf(own, "peakMiB").toFixed(0),
      others.map((samples) => medianOf(samples, "peakMiB").toFixed(0)).join(", "),
    ]);
    if (group) groups.set(group, [...(groups.get(group) ?? []), ratios[0]]);
  }
  printTable(["Workload", "Seconds", "Time", "Target", "Also", "Peak MiB", "Peers'"], rows);
  for (const [group, ratios] of groups)
    console.log(`\nGeometric mean of the ${ratios.length} ${group} workloads: ${geometricMean(ratios).toFixed(2)}`);
}

/** Noise only ever adds time, and on a shared machine it moves a median by tens of percent. */
function fastestOf(samples: readonly Sample[]): number {
  return Math.min(...samples.map(({ seconds }) => seconds));
}

async function weighPasses(harness: Harness, workloads: readonly Workload[], options: Options): Promise<void> {
  const switches = Array.isArray(options.passes) ? options.passes : SWITCH_NAMES;
  const rows = switches.map((name) => [name]);
  for (const workload of workloads) {
    console.error(`${workload.name}...`);
    const source = await arcOf(harness, workload);
    const emit = (...flags: string[]): Promise<string> =>
      harness.run([...ORIC, "build", source, ...flags, "--emit", "ll", "-o", "-"]);
    const fullCode = await emit();
    const programs = [await buildArc(harness, workload)];
    const effective: string[] = [];
    for (const name of switches) {
      if ((await emit("--disable", name)) === fullCode) continue;
      effective.push(name);
      programs.push(await buildArc(harness, workload, name));
    }
    const [full, ...reduced] = await race(harness, workload, programs, options);
    for (const row of rows) {
      const samples = reduced[effective.indexOf(row[0])];
      const memory = samples ? medianOf(samples, "peakMiB") / medianOf(full, "peakMiB") : 1;
      const memoryNote = Math.abs(memory - 1) > 0.1 ? ` (${memory.toFixed(2)})` : "";
      row.push(samples ? (fastestOf(samples) / fastestOf(full)).toFixed(2) + memoryNote : "=");
    }
  }
  printTable(["--disable", ...workloads.map(({ name }) => name)], rows);
  console.log(
    "\nBest time without the pass over best time with it; in brackets the same for peak memory, if it moves by 10%.",
  );
  console.log("= means that the generated code is the same.");
}

const command = new Command("scripts/bench.sh")
  .description("Builds the workloads and their peers, runs them in turns, and checks that they print the same.")
  .addArgument(new Argument("[workloads...]", "all if none is named").choices(WORKLOADS.map(({ name }) => name)))
  .option("--runs <count>", "runs of each program", positiveNumber, 5)
  .option("--small", "use the small sizes that the tests use")
  .option("--against <oric>", "compare with the programs that another oric builds, and not with the peers")
  .option("--split <lines>", "compare builds in units of this size with the ordinary ones", positiveNumber)
  .option("--passes [switches...]", "print what each pass is worth: all, or these values for --disable")
  .parse();
const chosen = WORKLOADS.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
const given = command.opts<Options>();
await withHarness((harness) => (given.passes ? weighPasses : compareWithPeers)(harness, chosen, given));
