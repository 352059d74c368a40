/** Runs many compiled programs natively at the cost of one link: each gets its own names, and a number picks it. */
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { codeFor } from "../../src/cli/signals.js";
import { linkOptionsFor } from "../../src/native.js";
import { sanitizerOf } from "../../src/toolchain/flags.js";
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

function renamed(llvm: string, index: number): string {
  const visible = [...llvm.matchAll(/^define (?!internal|private)[^@\n]*@("[^"]*"|[\w.$]+)\(/gm)].map(
    ([, name]) => name,
  );
  const rename = (name: string): string => (visible.includes(name) ? name.replace(/^"?/, `$&p${index}_`) : name);
  return llvm.replace(/@("[^"\n]*"|[\w.$]+)(?=[(,) \n])/g, (_, name: string) => `@${rename(name)}`);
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
    const files = programs.map((_, index) => `p${index}.ll`);
    for (const [index, file] of files.entries()) writeFileSync(path.join(cwd, file), renamed(programs[index], index));
    writeFileSync(path.join(cwd, "main.c"), dispatcher(programs.length));
    const clang = await findClang(sanitizerOf(mode));
    const flags = [
      ...(await linkFlags("ll", { mode, optimize: build.tuned === true })),
      ...(build.tuned ? [] : ["-O0"]),
    ];
    const linked = await execa(clang.path, ["main.c", ...files, ...flags, "-o", "batch"], { cwd, reject: false });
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
