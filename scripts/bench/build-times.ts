/** Times the builds of the realistic program and of a small file, beside another oric's. */
import { writeFileSync } from "node:fs";
import { bestOf, build, measureClean, type Options, SMALL_FILE, verdict } from "./builds.js";
import { type Harness, printTable, type Sample } from "./harness.js";
import { type RealisticProgram, realisticProgram } from "./realistic.js";

const LINES = 100_000;
/** A small file's build is short, and so needs more runs for one to be undisturbed. */
const SMALL_RUNS = 5;

/** `target` is a ratio to the other compiler, or for the build after an edit to this one's clean build. */
const ROWS = {
  own: { title: "To `.ll`", target: 0.6 },
  clean: { title: "Clean release build", target: 0.55 },
  edited: { title: "Release build after an edit", target: 0.3 },
  unoptimized: { title: "Clean `-O0` build", target: 0.6 },
  smallOwn: { title: "Small file, to `.ll`", target: 1 },
  small: { title: "Small file, release build", target: 1 },
};
type Row = keyof typeof ROWS;

class Contender {
  readonly samples = new Map<Row, Sample[]>();

  constructor(readonly oric: readonly string[]) {}

  note(row: Row, sample: Sample): void {
    this.samples.set(row, [...(this.samples.get(row) ?? []), sample]);
  }

  best(row: Row, figure?: "peakMiB"): number {
    return bestOf(this.samples.get(row) ?? [], figure);
  }
}

class Contest {
  /** What the program and the edited one print, which every build must agree on. */
  private readonly outputs = new Map<string, string>();

  constructor(
    private readonly harness: Harness,
    private readonly program: RealisticProgram,
    private readonly clang: boolean,
  ) {}

  async runRound(contenders: readonly Contender[]): Promise<void> {
    const { harness, program } = this;
    for (const each of contenders)
      each.note("own", await harness.measure(build(each.oric, this.write(program.text), "app.ll")));
    for (const each of this.clang ? contenders : []) {
      await this.buildAndRun(each, "clean", program.text);
      await this.buildAndRun(each, "edited", program.edited);
    }
    for (const each of this.clang ? contenders : []) await this.buildAndRun(each, "unoptimized", program.text, "-O0");
    for (let run = 0; run < SMALL_RUNS; run++) {
      for (const each of contenders) {
        each.note("smallOwn", await harness.measure(build(each.oric, SMALL_FILE, "small.ll")));
        if (this.clang) each.note("small", await measureClean(harness, build(each.oric, SMALL_FILE, "small")));
      }
    }
  }

  /** Both versions have one path, as a file that is edited does. */
  private write(text: string): string {
    writeFileSync(this.harness.file("app.arc"), text);
    return "app.arc";
  }

  private async buildAndRun(contender: Contender, row: Row, text: string, ...flags: string[]): Promise<void> {
    const { harness } = this;
    const command = build(contender.oric, this.write(text), "app", ...flags);
    contender.note(row, await (row === "edited" ? harness.measure(command) : measureClean(harness, command)));
    const output = await harness.run([harness.file("app")]);
    if (output !== (this.outputs.get(text) ?? output))
      throw new Error(`${command.join(" ")}: the program's output differs`);
    this.outputs.set(text, output);
  }
}

export async function measureBuildTimes(
  harness: Harness,
  compilers: readonly (readonly string[])[],
  options: Options,
): Promise<void> {
  const program = realisticProgram(LINES * options.scale);
  const contest = new Contest(harness, program, options.clang);
  const contenders = compilers.map((oric) => new Contender(oric));
  for (let round = 0; round < options.runs; round++) {
    console.error(`realistic, round ${round + 1}...`);
    await contest.runRound(round % 2 === 0 ? contenders : contenders.toReversed());
  }
  const [ours] = contenders;
  const other = contenders.at(1);
  const rows = (Object.keys(ROWS) as Row[]).filter((row) => ours.samples.has(row));
  const cellsOf = (row: Row): string[] => {
    const { title, target } = ROWS[row];
    const base = row === "edited" ? ours.best("clean") : other?.best(row);
    const ratio = base && ours.best(row) / base;
    return [
      title,
      ours.best(row).toFixed(3),
      ours.best(row, "peakMiB").toFixed(0),
      other?.best(row).toFixed(3) ?? "",
      ratio ? `${ratio.toFixed(2)} x ${row === "edited" ? "clean" : "the other"}` : "",
      ratio ? verdict(ratio, target) : "",
    ];
  };
  const title = `Realistic program, ${program.text.split("\n").length} lines`;
  printTable([title, "Seconds", "MiB", "The other's seconds", "Ratio", "Target"], rows.map(cellsOf));
}
