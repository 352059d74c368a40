/** Builds the C programs of this folder against the runtime, and runs their scenarios. */
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { afterAll, expect } from "vitest";
import { runtimeFlags, sanitizerOf } from "../../../src/toolchain/flags.js";
import { findClang, linkFlags, type RuntimeMode, runtimeDirectory } from "../../../src/toolchain/toolchain.js";

const ABORTED = 128 + constants.signals.SIGABRT;
export const MEMCHECK = "valgrind -q --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=all";
export const HELGRIND = "valgrind -q --error-exitcode=9 --tool=helgrind --fair-sched=yes";

interface RunOptions {
  /** Shell words before the program, such as variables or valgrind. */
  under?: string;
  /** In KB, or `unlimited`. */
  stack?: string;
  input?: string | Uint8Array;
}

export function program(name: string) {
  const folder = mkdtempSync(path.join(tmpdir(), "oric-runtime-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const builds = new Map<RuntimeMode, Promise<string>>();

  async function build(mode: RuntimeMode) {
    const source = fileURLToPath(new URL(`${name}.c`, import.meta.url));
    const output = path.join(folder, mode);
    const clang = await findClang(sanitizerOf(mode));
    const flags = [`-I${runtimeDirectory()}`, ...runtimeFlags(mode), ...(await linkFlags("obj", { mode }))];
    await execa(clang.path, [source, ...flags, "-o", output]);
    return output;
  }

  /** `scenario` is shell text: its name and parameters, and any redirection. */
  async function run(mode: RuntimeMode, scenario: string, { under = "", stack = "8192", input = "" }: RunOptions = {}) {
    if (!builds.has(mode)) builds.set(mode, build(mode));
    const script = `set -o pipefail; ulimit -c 0 -s ${stack}; ${under} "$0" ${scenario}`;
    const options = { reject: false, input, env: { ORI_CHECK_LEAKS: "1" }, stripFinalNewline: false } as const;
    const { stdout, stderr, exitCode, signal } = await execa("bash", ["-c", script, await builds.get(mode)], options);
    return { stdout, stderr, code: signal ? 128 + constants.signals[signal] : exitCode };
  }

  async function passes(mode: RuntimeMode, scenario: string, options?: RunOptions) {
    const { stdout, ...ending } = await run(mode, scenario, options);
    expect(ending, `${scenario} (${mode})`).toEqual({ stderr: "", code: 0 });
    return stdout;
  }

  async function aborts(mode: RuntimeMode, scenario: string, message: RegExp, options?: RunOptions) {
    const { stdout, ...ending } = await run(mode, scenario, options);
    expect(ending, `${scenario} (${mode})`).toEqual({ stderr: expect.stringMatching(message), code: ABORTED });
    return stdout;
  }

  return { run, passes, aborts };
}
