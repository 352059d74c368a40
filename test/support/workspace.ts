/** For tests that use the built `oric` and the scripts as a user does, in a folder of their own. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { execa, execaSync, type Options } from "execa";
import { test as plainTest } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const ORIC = path.join(ROOT, "bin/oric.js");
export const HELLO = fs.readFileSync(path.join(ROOT, "examples/hello.arc"), "utf8");
export const HELLO_OUTPUT = "Hello, world!\n770\n";

// Rebuilds dist/ if it is older than the source.
execaSync("bash", ["-c", "source scripts/lib/install.sh && install_oric"], { cwd: ROOT });

export class Workspace {
  readonly folder = fs.mkdtempSync(path.join(tmpdir(), "oric-test-"));

  path(name: string): string {
    return path.join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array, mode?: number): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content, { mode });
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  list(name = "."): string[] {
    return fs.readdirSync(this.path(name)).sort();
  }

  run(command: string, args: readonly string[] = [], options: Options = {}) {
    const defaults = { cwd: this.folder, input: "", reject: false, stripFinalNewline: false };
    return execa(command, args, { ...defaults, ...options, encoding: "utf8" });
  }

  oric(args: string | readonly string[], options: Options = {}) {
    return this.run(ORIC, typeof args === "string" ? args.split(" ") : args, options);
  }

  /** In `script`, `oric` is the built command. */
  shell(script: string, options: Options = {}) {
    return this.run("bash", ["-c", `set -o pipefail; oric() { "$0" "$@"; }; ${script}`, ORIC], options);
  }

  /** Runs `oric` with a terminal for all three streams. What the terminal shows is in `stdout`. */
  onTerminal(args: string, env: Record<string, string> = {}) {
    const variables = { TERM: "xterm", NO_COLOR: "", SHELL: "/bin/sh", ORIC, ...env };
    return this.run("script", ["-qec", `"$ORIC" ${args}`, "/dev/null"], { env: variables });
  }
}

/** Gives a test `space`, a fresh folder that holds hello.arc. */
export const test = plainTest.extend<{ space: Workspace }>({
  // biome-ignore lint/correctness/noEmptyPattern: vitest reads the pattern to learn which fixtures are needed
  space: async ({}, use) => {
    const space = new Workspace();
    space.write("hello.arc", HELLO);
    await use(space);
    fs.rmSync(space.folder, { recursive: true, force: true });
  },
});

/** A program of `count` functions that all stay, about 100 bytes each. */
export function manyFunctions(count: number): string {
  const body = '  start:\n    %text = Apply @str(%n)\n    %longer = %text + "!"\n    Return %longer\n';
  return Array.from({ length: count }, (_, index) => `fn @f${index}(%n: int) -> str\n${body}`).join("\n");
}
