/** Links compiled programs with their C functions, and runs them. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { execa } from "execa";
import { codeFor } from "../../src/cli/signals.js";
import { sanitizerFlags, sanitizerOf } from "../../src/toolchain/flags.js";
import { linkOptionsFor, withNative } from "../../src/toolchain/native.js";
import {
  findClang,
  includeFlags,
  linkFlags,
  type RuntimeMode,
  ToolError,
  withScratch,
} from "../../src/toolchain/toolchain.js";
import { dispatcher, merged } from "./batch.js";
import type { Build } from "./builds.js";
import { cSource } from "./foreign.js";
import { ARGUMENTS, INPUT } from "./generate/program.js";
import type { Behaviour } from "./reference.js";

/** A small stack is quick to overflow, which is how a program shows that it runs in constant stack. */
const STACK_KILOBYTES = 1024;

const CHECKS = {
  ORI_CHECK_LEAKS: "1",
  ASAN_OPTIONS: "detect_stack_use_after_return=1",
  TSAN_OPTIONS: "atexit_sleep_ms=0",
};

const foreignObjects = new Map<RuntimeMode, string>();

/** The C functions, compiled once for each mode and kept until the process ends. */
async function foreignObject(mode: RuntimeMode): Promise<string> {
  const known = foreignObjects.get(mode);
  if (known) return known;
  const folder = mkdtempSync(path.join(tmpdir(), "oric-fuzz-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const object = path.join(folder, "foreign.o");
  const flags = [...includeFlags(), ...sanitizerFlags(mode), "-O2", "-fPIC", "-c", "-o", object];
  await execa((await findClang(sanitizerOf(mode))).path, [...flags, "-xc", "-"], { input: cSource() });
  foreignObjects.set(mode, object);
  return object;
}

function run(command: readonly string[], mode: RuntimeMode): Behaviour {
  const limited = `ulimit -s ${STACK_KILOBYTES} && ulimit -c 0 && exec "$@"`;
  const { stdout, stderr, status, signal, error } = spawnSync("sh", ["-c", limited, "sh", ...command, ...ARGUMENTS], {
    input: INPUT.join(""),
    env: { PATH: process.env.PATH, ...(mode === "release" ? {} : CHECKS) },
    encoding: "utf8",
    maxBuffer: 1 << 26,
    timeout: 20_000,
    killSignal: "SIGKILL",
  });
  const timedOut = (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
  return { stdout, stderr: timedOut ? "it did not end" : stderr, exitCode: signal ? codeFor(signal) : (status ?? -1) };
}

async function withClang<T>(clang: string | undefined, work: () => Promise<T>): Promise<T> {
  const before = process.env.ORI_CLANG;
  if (clang) process.env.ORI_CLANG = clang;
  try {
    return await work();
  } finally {
    if (before === undefined) delete process.env.ORI_CLANG;
    else process.env.ORI_CLANG = before;
  }
}

/** Throws if `clang` cannot be used. */
export async function checkClang(clang: string): Promise<void> {
  await withClang(clang, findClang);
}

/** What the program did, or why it could not be linked. It is linked by the very call that `oric build` makes. */
export async function runTuned(llvm: string, { options, clang, unitSize }: Build): Promise<Behaviour | Error> {
  const { mode } = linkOptionsFor(options);
  const link = linkOptionsFor({ ...options, unitSize }, [await foreignObject(mode)]);
  try {
    return await withClang(clang, () => withNative(llvm, "exe", link, (file) => run([file], mode)));
  } catch (error) {
    if (error instanceof ToolError) return error;
    throw error;
  }
}

/** Builds with the same key can share an executable. */
export function linkKeyOf({ options }: Build): string {
  return linkOptionsFor(options).mode;
}

/** What each program did, or why it could not be linked. All were compiled for builds with the link key of `build`. */
export function runBatch(programs: readonly string[], build: Build): Promise<(Behaviour | Error)[]> {
  const { mode } = linkOptionsFor(build.options);
  return withScratch(tmpdir(), async ({ path: cwd }) => {
    writeFileSync(path.join(cwd, "programs.ll"), merged(programs));
    writeFileSync(path.join(cwd, "main.c"), dispatcher(programs.length));
    const clang = await findClang(sanitizerOf(mode));
    const inputs = ["main.c", "programs.ll", await foreignObject(mode)];
    const flags = [...(await linkFlags("ll", { mode, optimize: false })), "-O0"];
    const linked = await execa(clang.path, [...inputs, ...flags, "-o", "batch"], { cwd, reject: false });
    const results: (Behaviour | Error)[] = [];
    for (const [index, program] of programs.entries()) {
      if (!linked.failed) results.push(run([path.join(cwd, "batch"), `${index}`], mode));
      else if (programs.length === 1) results.push(new Error(linked.stderr));
      else results.push(...(await runBatch([program], build)));
    }
    return results;
  });
}
