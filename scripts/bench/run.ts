/** Times the workloads against their peers, or against themselves with passes switched off. */
import { copyFileSync, readFileSync } from "node:fs";
import path from "node:path";
import { Argument, Command } from "commander";
import { SWITCH_NAMES } from "../../src/pipeline.js";
import {
  geometricMean,
  type Harness,
  medianOf,
  ORIC,
  positiveNumber,
  printTable,
  ROOT,
  type Sample,
  timeRatio,
  withHarness,
} from "./harness.js";
import { type Peer, WORKLOADS, type Workload } from "./workloads.js";

interface Options {
  readonly runs: number;
  readonly small?: boolean;
  readonly passes?: true | string[];
}

function sourceOf({ name }: Workload, extension: string): string {
  return path.join(ROOT, "examples/bench", `${name}.${extension}`);
}

async function buildArc(harness: Harness, workload: Workload, disable?: string): Promise<string> {
  const program = harness.file(`${workload.name}-${disable ?? "oric"}`);
  const flags = disable ? ["--disable", disable] : [];
  await harness.run([...ORIC, "build", sourceOf(workload, "arc"), ...flags, "-o", program]);
  return program;
}

async function buildPeer(harness: Harness, workload: Workload, peer: Peer): Promise<string> {
  const program = harness.file(`${workload.name}-${peer}`);
  if (peer === "C++") {
    const flags = ["--driver-mode=g++", "-std=c++17", "-O3"];
    await harness.run([harness.clang, ...flags, sourceOf(workload, "cpp"), "-lmimalloc", "-o", program]);
  } else if (peer === "OCaml") {
    // ocamlopt leaves files beside its source.
    copyFileSync(sourceOf(workload, "ml"), harness.file("main.ml"));
    await harness.run(["ocamlopt", "-O3", "main.ml", "-o", program]);
  } else if (peer === "indexed") {
    return buildArc(harness, { ...workload, name: `${workload.name}-indexed` });
  } else {
    return buildArc(harness, workload, peer);
  }
  return program;
}

/** Fails unless every run of every program prints the same. */
async function race(harness: Harness, workload: Workload, programs: string[], options: Options): Promise<Sample[][]> {
  const smallSize = /^\/\/ args: (.*)$/m.exec(readFileSync(sourceOf(workload, "arc"), "utf8"))?.slice(1) ?? [];
  const commands = programs.map((program) => [program, ...(options.small ? smallSize : [])]);
  const samples = await harness.interleave(commands, options.runs);
  const expected = samples[0][0].output;
  for (const [index, program] of programs.entries()) {
    const wrong = samples[index].find(({ output }) => output !== expected);
    if (wrong)
      throw new Error(`${path.basename(program)} prints\n${wrong.output}\nbut oric's build prints\n${expected}`);
  }
  return samples;
}

async function compareWithPeers(harness: Harness, workloads: readonly Workload[], options: Options): Promise<void> {
  const rows: string[][] = [];
  const toTarget: number[] = [];
  const toKoka: number[] = [];
  for (const workload of workloads) {
    const { name, peers, target, koka } = workload;
    console.error(`${name}...`);
    const programs = [await buildArc(harness, workload)];
    for (const peer of peers) programs.push(await buildPeer(harness, workload, peer));
    const [own, ...others] = await race(harness, workload, programs, options);
    const ratios = others.map((samples) => timeRatio(own, samples));
    const labels = peers.map((peer) => (["C++", "OCaml", "indexed"].includes(peer) ? peer : `--disable ${peer}`));
    const [first, second = ""] = ratios.map((ratio, index) => `${ratio.toFixed(2)} x ${labels[index]}`);
    rows.push([
      name,
      medianOf(own, "seconds").toFixed(3),
      first,
      `${target.toFixed(2)} ${ratios[0] <= target ? "met" : "missed"}`,
      koka?.ratio.toFixed(2) ?? "",
      second,
      medianOf(own, "peakMiB").toFixed(0),
      koka?.peakMiB.toFixed(0) ?? "",
      others.map((samples) => medianOf(samples, "peakMiB").toFixed(0)).join(", "),
    ]);
    if (koka) {
      toTarget.push(ratios[0] / target);
      toKoka.push(ratios[0] / koka.ratio);
    }
  }
  printTable(["Workload", "Seconds", "Time", "Target", "Koka", "Also", "Peak MiB", "Koka's", "Peers'"], rows);
  if (toKoka.length === 0) return;
  const means = `${geometricMean(toTarget).toFixed(2)} x the target, ${geometricMean(toKoka).toFixed(2)} x Koka`;
  console.log(`\nGeometric mean of the ${toKoka.length} with a figure for Koka: ${means}`);
}

/** One slow run of the full build would shift a whole column of paired ratios, and noise only ever adds time. */
function fastestOf(samples: readonly Sample[]): number {
  return Math.min(...samples.map(({ seconds }) => seconds));
}

async function weighPasses(harness: Harness, workloads: readonly Workload[], options: Options): Promise<void> {
  const switches = Array.isArray(options.passes) ? options.passes : SWITCH_NAMES;
  const rows = switches.map((name) => [name]);
  for (const workload of workloads) {
    console.error(`${workload.name}...`);
    const emit = (...flags: string[]): Promise<string> =>
      harness.run([...ORIC, "build", sourceOf(workload, "arc"), ...flags, "--emit", "ll", "-o", "-"]);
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
  .option("--passes [switches...]", "print what each pass is worth: all, or these values for --disable")
  .parse();
const chosen = WORKLOADS.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
const given = command.opts<Options>();
await withHarness((harness) => (given.passes ? weighPasses : compareWithPeers)(harness, chosen, given));
