/** Runs many compiled programs natively at the cost of one link: each gets its own names, and a number picks it. */
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { codeFor } from "../../src/cli/signals.js";
import { sanitizerOf } from "../../src/toolchain/flags.js";
import { linkOptionsFor } from "../../src/toolchain/native.js";
import { findClang, linkFlags, withScratch } from "../../src/toolchain/toolchain.js";
import type { Behaviour, Build } from "./builds.js";
import { ARGUMENTS, INPUT } from "./generate/program.js";

const ENVIRONMENT = {
  ORI_CHECK_LEAKS: "1",
  ASAN_OPTIONS: "detect_stack_use_after_return=1",
  TSAN_OPTIONS: "atexit_sleep_ms=0",
};

/** Builds with the same key can share an executable. */
export function linkKeyOf({ options, tuned }: Build): string {
  return `${linkOptionsFor(options).mode} ${tuned === true}`;
}

const GLOBAL = /@("[^"\n]*"|[\w.$]+)(?=[(,) \n])/g;
const DEFINITION = /^(?:define [^@\n]*)?@("[^"\n]*"|[\w.$]+)/gm;
const METADATA_PER_PROGRAM = 1000;

function renamed(llvm: string, index: number): string {
  const defined = new Set(Array.from(llvm.matchAll(DEFINITION), ([, name]) => name));
  return llvm
    .replace(GLOBAL, (whole, name: string) => (defined.has(name) ? `@${name.replace(/^"?/, `$&p${index}_`)}` : whole))
    .replace(/(?<=[ {])!(\d+)|^!(\d+)/gm, (_, use, own) => `!${Number(use ?? own) + index * METADATA_PER_PROGRAM}`);
}

/** One module, since starting clang for each program would take longer than compiling it. */
function merged(programs: readonly string[]): string {
  const shared = new Set<string>();
  const bodies = programs.map((llvm, index) =>
    renamed(llvm, index).replace(/^(?:declare|attributes) .*$/gm, (line) => {
      shared.add(line);
      return "";
    }),
  );
  return [...bodies, ...shared].join("\n");
}

function dispatcher(count: number): string {
  const mains = Array.from({ length: count }, (_, index) => `p${index}_main`);
  return `int atoi(const char *);
typedef int Main(int, char **);
Main ${mains.join(", ")};
static Main *const mains[] = {${mains.join(", ")}};
int main(int argc, char **argv) { return mains[atoi(argv[1])](argc - 1, argv + 1); }
`;
}

/** What each program did, or why it could not be linked. All were compiled for builds with the link key of `build`. */
export function runBatch(programs: readonly string[], build: Build): Promise<(Behaviour | Error)[]> {
  const { mode } = linkOptionsFor(build.options);
  return withScratch(tmpdir(), async ({ path: cwd }) => {
    writeFileSync(path.join(cwd, "programs.ll"), merged(programs));
    writeFileSync(path.join(cwd, "main.c"), dispatcher(programs.length));
    const clang = await findClang(sanitizerOf(mode));
    const flags = [
      ...(await linkFlags("ll", { mode, optimize: build.tuned === true })),
      ...(build.tuned ? [] : ["-O0"]),
    ];
    const linked = await execa(clang.path, ["main.c", "programs.ll", ...flags, "-o", "batch"], { cwd, reject: false });
    const results: (Behaviour | Error)[] = [];
    for (const [index, program] of programs.entries()) {
      if (!linked.failed) results.push(await runOne(path.join(cwd, "batch"), index));
      else if (programs.length === 1) results.push(new Error(linked.stderr));
      else results.push(...(await runBatch([program], build)));
    }
    return results;
  });
}

async function runOne(batch: string, index: number): Promise<Behaviour> {
  const { stdout, stderr, exitCode, signal, timedOut } = await execa(batch, [`${index}`, ...ARGUMENTS], {
    input: INPUT.join(""),
    env: ENVIRONMENT,
    cwd: path.dirname(batch),
    reject: false,
    stripFinalNewline: false,
    timeout: 20_000,
  });
  return {
    stdout,
    stderr: timedOut ? "it did not end" : stderr,
    exitCode: signal ? codeFor(signal) : (exitCode ?? -1),
  };
}
