/** Checks one `.arc` file against the directives in its comments. They are listed in `test/native/cases.test.ts`. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { execa } from "execa";
import { isLinkInput } from "../../src/cli/inputs.js";
import { compileOptionsFrom } from "../../src/cli/options.js";
import { codeFor } from "../../src/cli/signals.js";
import { type BuildOptions, check, compile, explain, interpret, type Options, type Result } from "../../src/index.js";
import { readProgram } from "../../src/input/read.js";
import type { TargetName } from "../../src/ir/c/targets.js";
import type { SourceFile } from "../../src/ir/diagnostics/diagnostics.js";
import { printModule } from "../../src/ir/print/print.js";
import { type CompileOptions, runPasses } from "../../src/pipeline.js";
import { decodeSource } from "../../src/syntax/decode.js";
import { linkOptionsFor, withNative } from "../../src/toolchain/native.js";
import { launcherFor } from "./emulator.js";

const DIRECTIVES = new Set(
  "out exit err args stdin with ll ll-not stat error library heavy flags arc arc-not explain explain-not figure passes".split(
    " ",
  ),
);

const MODES = {
  checking: { debug: true },
  "-O0": { debug: true, optimize: false },
  release: {},
  split: { unitSize: 150 },
  address: { sanitize: "address" },
  thread: { sanitize: "thread" },
  "tiny-limits": { debug: true, tinyLimits: true },
} satisfies Record<string, BuildOptions & Pick<CompileOptions, "tinyLimits">>;

export type Mode = keyof typeof MODES | "interpreter";

const TARGET = process.env.TARGET as TargetName | undefined;

const CHECKING_ENVIRONMENT = {
  ORI_CHECK_LEAKS: "1",
  ORI_STATS: "1",
  ASAN_OPTIONS: "detect_stack_use_after_return=1",
};

export function casesUnder(place: string): string[] {
  if (!fs.statSync(place).isDirectory()) return [place];
  const names = fs.readdirSync(place, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".arc"));
  return names.sort().map((name) => path.join(place, name));
}

function accepted<T>(result: Result<T>, what: string): T {
  if (!result.ok) assert.fail(`${what} is refused:\n${result.message}`);
  return result;
}

function checkBound(bound: string, figureOf: (name: string) => number): void {
  const [, name, relation, limit] = bound.match(/^(\S+) (<=|>=|==) (\d+)$/) ?? assert.fail(`bad bound '${bound}'`);
  const value = figureOf(name);
  const holds = { "<=": value <= Number(limit), ">=": value >= Number(limit), "==": value === Number(limit) }[relation];
  assert.ok(holds, `${name} is ${value}, wanted ${bound}`);
}

export class FileCase {
  private readonly directives: RegExpMatchArray[];
  private readonly sources: SourceFile[];
  private readonly foreign: string[];
  private readonly flags: Options;

  constructor(private readonly file: string) {
    this.directives = [...fs.readFileSync(file, "utf8").matchAll(/^\/\/ ([a-z-]+):(?: (.*))?$/gm)];
    const files = [file, ...this.get("with").map((other) => path.join(path.dirname(file), other))];
    const { values } = parseArgs({
      args: this.get("flags").flatMap((line) => line.split(" ")),
      options: {
        O: { type: "string", short: "O" },
        g: { type: "boolean", short: "g" },
        l: { type: "string", short: "l", multiple: true, default: [] },
        disable: { type: "string", multiple: true, default: [] },
      },
    });
    const disable = values.disable.flatMap((list) => list.split(","));
    this.flags = compileOptionsFrom({ ...values, disable, target: TARGET, verifyEach: true });
    this.foreign = [...files.filter(isLinkInput), ...values.l.map((library) => `-l${library}`)];
    this.sources = files.filter((name) => !isLinkInput(name)).map((name) => decodeSource(name, fs.readFileSync(name)));
  }

  private get(name: string): string[] {
    return this.directives.filter((match) => match[1] === name).map((match) => match[2] ?? "");
  }

  private has(name: string): boolean {
    return this.get(name).length > 0;
  }

  async check(modes: readonly Mode[]): Promise<void> {
    for (const [line, name] of this.directives) {
      const isMisspelled = !DIRECTIVES.has(name) && DIRECTIVES.has(name.replace(/s$|^std|-not$/, ""));
      assert.ok(!isMisspelled, `there is no such directive: ${line}`);
    }
    if (this.has("error")) return this.checkRefusal();
    const release = this.checkOutputs();
    if (!/^\s*fn @main\s*\(/m.test(this.sources.map((source) => source.text).join("\n")) || this.has("library")) {
      assert.ok(!this.has("out"), "it has `out:` lines, but is not run");
      return withNative(release, "obj", linkOptionsFor(this.flags), () => {});
    }
    for (const mode of modes) {
      if (mode === "interpreter") this.checkInterpreted();
      else await this.checkNative(mode, release);
    }
  }

  private checkRefusal(): void {
    const result = compile(this.sources, this.flags);
    if (result.ok) assert.fail("it compiles, but should be refused");
    for (const directive of this.get("error")) {
      const [, line, pattern] = directive.match(/^(\d+) (.*)$/) ?? assert.fail(`bad directive 'error: ${directive}'`);
      const wanted = new RegExp(pattern, "i");
      const matching = result.diagnostics
        .filter((found) => found.file === this.file && [found, ...found.notes].some((at) => at.line === Number(line)))
        .filter(({ message, hint }) => wanted.test(hint ? `${message}; ${hint}` : message));
      assert.ok(matching.length > 0, `no error on line ${line} matches /${pattern}/:\n${result.message}`);
    }
  }

  /** Checks all that needs no run, and gives the LLVM IR of the release build. */
  private checkOutputs(): string {
    const compiled = accepted(compile(this.sources, this.flags), "the program");
    this.checkText("ll", compiled.llvm);
    let { arc, stats } = compiled;
    accepted(check({ path: "optimized.arc", text: arc }), "the printed optimized IR");
    if (this.has("passes")) {
      const module = readProgram(this.sources);
      stats = runPasses(module, this.get("passes").join(",").split(","), this.flags).totals;
      arc = printModule(module);
      accepted(check({ path: "after-passes.arc", text: arc }), "the IR printed after the passes");
    }
    this.checkText("arc", arc);
    for (const bound of this.get("figure")) checkBound(bound, (name) => stats[name] ?? 0);
    this.checkText("explain", accepted(explain(this.sources, this.flags), "explain").text);
    return compiled.llvm;
  }

  private checkText(name: string, text: string): void {
    const shown = name === "ll" ? "" : `:\n${text.slice(0, 6000)}`;
    for (const pattern of this.get(name)) {
      assert.ok(new RegExp(pattern, "m").test(text), `${name}: no match for /${pattern}/${shown}`);
    }
    for (const pattern of this.get(`${name}-not`)) {
      const found = new RegExp(pattern, "m").exec(text);
      assert.ok(!found, `${name}-not: /${pattern}/ matches '${found?.[0]}'${shown}`);
    }
  }

  private lines(name: string): string {
    return this.get(name)
      .map((line) => `${line}\n`)
      .join("");
  }

  private checkInterpreted(): void {
    const callsC = this.sources.some(({ text }) => /^\s*extern fn /m.test(text));
    if (this.has("heavy") || callsC) return;
    const ran = interpret(this.sources, { args: this.get("args"), stdin: this.lines("stdin") });
    this.checkBehaviour("interpreter", accepted(ran, "the program"));
  }

  private async checkNative(mode: keyof typeof MODES, release: string): Promise<void> {
    const options = { ...this.flags, ...MODES[mode] };
    const llvm = mode === "release" || mode === "split" ? release : accepted(compile(this.sources, options), mode).llvm;
    const ran = await withNative(llvm, "exe", linkOptionsFor(options, this.foreign), (program) =>
      execa("sh", ["-c", 'ulimit -s 8192; exec "$@"', "sh", ...launcherFor(TARGET), program, ...this.get("args")], {
        input: this.lines("stdin"),
        env: CHECKING_ENVIRONMENT,
        cwd: tmpdir(),
        reject: false,
        stripFinalNewline: false,
        timeout: 120_000,
      }),
    );
    assert.ok(!ran.timedOut, `${mode}: it did not end`);
    assert.doesNotMatch(ran.stderr, /Sanitizer|memory leak/, `${mode}: ${ran.stderr}`);
    this.checkBehaviour(mode, { ...ran, exitCode: ran.signal ? codeFor(ran.signal) : ran.exitCode });
    if (mode !== "checking") return;
    const figureOf = (name: string): number => Number(ran.stderr.match(`ori stats:.* ${name}=(\\d+)`)?.[1]);
    for (const bound of this.get("stat")) checkBound(bound, figureOf);
  }

  private checkBehaviour(mode: Mode, ran: { exitCode?: number; stdout: string; stderr: string }): void {
    const wanted = Number(this.get("exit")[0] ?? 0);
    assert.ok(ran.exitCode === wanted, `${mode}: exit ${ran.exitCode}, wanted ${wanted}\n${ran.stderr}`);
    assert.equal(ran.stdout, this.lines("out"), `${mode}: wrong output`);
    for (const text of this.get("err")) {
      assert.ok(ran.stderr.includes(text), `${mode}: standard error lacks '${text}':\n${ran.stderr}`);
    }
  }
}
