/** The steps that the compiling commands share, with their dumps, log, progress and `--stats`. */

import { readProgram } from "../input/read.js";
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { didYouMean } from "../ir/diagnostics/suggest.js";
import type { Func, Module } from "../ir/ir.js";
import { now } from "../ir/passes/clock.js";
import type { Stats } from "../ir/passes/stats.js";
import { printModule } from "../ir/print/print.js";
import { type CompileOptions, compileModule } from "../pipeline.js";
import { checkReadable, decodeInput } from "./inputs.js";
import { compileOptionsFrom, type Invocation } from "./options.js";
import { checkOutputs, deliver } from "./outputs.js";
import { logStats } from "./terminal/log.js";
import { progress } from "./terminal/progress.js";
import { say } from "./terminal/streams.js";
import { UsageError } from "./terminal/usage-error.js";

export class Session {
  readonly files: SourceFile[];
  readonly module: Module;
  private readonly start = now();
  private readonly readMilliseconds: number;

  /** Reads the program, then checks the outputs: a `.ll` given by mistake is better told so than that it is the output. */
  constructor(
    readonly invocation: Invocation,
    output?: string,
  ) {
    const { inputs, linkInputs, options } = invocation;
    linkInputs.forEach(checkReadable);
    progress.step("read");
    this.files = inputs.map(decodeInput);
    this.module = readProgram(this.files, options);
    this.readMilliseconds = now() - this.start;
    checkOutputs([output, options.stats], [...inputs.map(({ name }) => name), ...linkInputs]);
  }

  get compileOptions(): CompileOptions {
    const { options } = this.invocation;
    return {
      ...compileOptionsFrom(options),
      beforePass: (name) => progress.step(name),
      afterPass: (name, module) => {
        if (!options.dumpAfter?.includes(name)) return;
        progress.clear();
        say(`=== after ${name} ===\n${printModule(module)}`);
      },
    };
  }

  /** The function that `--function` names, if it is given, or the instances of a generic one. */
  chosenFunctions(): Func[] | undefined {
    const name = this.invocation.options.function?.replace(/^@/, "");
    if (name === undefined) return undefined;
    const fn = this.module.functions.get(name);
    if (fn && fn.linkage !== "extern") return [fn];
    const instances = [...this.module.functions.values()].filter((each) => each.name.startsWith(`${name}<`));
    if (instances.length > 0) return instances;
    const hint = didYouMean(name, this.module.functions.keys(), "@");
    throw new UsageError(`--function: the program does not define @${name}${hint && !fn ? `; ${hint}` : ""}`);
  }

  compile(): string {
    const { llvm, stats } = compileModule(this.module, this.compileOptions);
    this.finish(stats);
    return llvm;
  }

  /** Ends the compilation: writes the log and the `--stats` file. */
  finish(stats: Stats): void {
    progress.clear();
    logStats(stats);
    const target = this.invocation.options.stats;
    if (target === undefined) return;
    const rounded = (milliseconds: number): number => Math.round(milliseconds * 100) / 100;
    const summary = {
      ...stats.totals,
      read_ms: rounded(this.readMilliseconds),
      total_ms: rounded(now() - this.start),
      passes: stats.passes.map(({ name, milliseconds, figures }) => ({ name, ms: rounded(milliseconds), ...figures })),
    };
    deliver(target, `${JSON.stringify(summary, null, 2)}\n`);
  }
}
