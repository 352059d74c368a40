/** Writes failures to a folder as file tests. Each is on disk before it is shrunk, so a run that is killed loses none. */
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, sourceFor } from "./builds.js";
import { cSource } from "./foreign.js";
import { type Failure, kindOf } from "./fuzz.js";
import { ARGUMENTS, INPUT } from "./generate/program.js";
import { shrink } from "./shrink.js";

const C_FILE = "foreign.c";
/** Failures of one kind may have several causes, so more than the first is kept. */
const FILES_PER_KIND = 10;

function asFileTest({ source, build, expected, stage, seed }: Failure): string {
  const directives = [
    ...(source.includes("extern fn") ? [`with: ${C_FILE}`] : []),
    ...ARGUMENTS.map((argument) => `args: ${argument}`),
    ...(/@read_(line|all)/.test(source) ? INPUT.map((line) => `stdin: ${line.trim()}`) : []),
    ...(build.options.disable?.length ? [`flags: --disable ${build.options.disable.join(",")}`] : []),
    ...expected.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => `out: ${line}`),
    ...(expected.exitCode === 0 ? [] : [`exit: ${expected.exitCode}`]),
  ];
  const comments = [`Seed ${seed}, the ${build.name} build ${describe(build)}`, ...directives];
  let text = source;
  try {
    text = sourceFor(source, build);
  } catch (error) {
    // Preparing the text is the very step that fails.
    if (stage !== "compile") throw error;
  }
  return comments.map((line) => `// ${line.trimEnd()}\n`).join("") + text;
}

export class Findings {
  readonly seedsByKind = new Map<string, number[]>();

  constructor(
    private readonly folder: string,
    private readonly shrinkAttempts: number,
    private readonly deadline: number,
  ) {}

  async add(failure: Failure): Promise<void> {
    const { seed, build } = failure;
    const kind = kindOf(failure);
    const seeds = this.seedsByKind.get(kind) ?? [];
    const isFirst = seeds.length === 0;
    if (!seeds.includes(seed)) seeds.push(seed);
    this.seedsByKind.set(kind, seeds);

    const file = path.join(this.folder, `${seed}-${build.name}.arc`);
    const line = `seed ${seed}, ${`${build.name} ${describe(build)}`.trim()}: ${kind}`;
    mkdirSync(this.folder, { recursive: true });
    appendFileSync(path.join(this.folder, "findings.log"), `${line}\n`);
    writeFileSync(path.join(this.folder, C_FILE), cSource());
    if (seeds.length <= FILES_PER_KIND) writeFileSync(file, asFileTest(failure));
    console.log(`FAIL ${line}`);
    if (!isFirst || failure.stage === "reference") return;
    const smallest = await shrink(failure, this.shrinkAttempts, this.deadline);
    writeFileSync(file, asFileTest(smallest));
    console.log([file, ...smallest.detail.split("\n").slice(0, 8)].map((text) => `  ${text.slice(0, 300)}`).join("\n"));
  }
}
