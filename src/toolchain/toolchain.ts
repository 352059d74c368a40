/** From LLVM IR text to executables and objects. Every failure is a `ToolError`. */
import { renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type Clang, findClang, runClang } from "./clang.js";
import {
  irFlags,
  ltoFlags,
  optimizationLevel,
  type RuntimeMode,
  SYSTEM_LIBRARIES,
  sanitizerFlags,
  sanitizerOf,
} from "./flags.js";
import { builtRuntime, runtimeDirectory } from "./runtime-cache.js";
import { type Scratch, withScratch } from "./scratch.js";
import { reasonOf, ToolError } from "./tool-error.js";

export { type Clang, findClang, type Sanitizer } from "./clang.js";
export type { RuntimeMode } from "./flags.js";
export { runtimeDirectory } from "./runtime-cache.js";
export { type Scratch, withScratch } from "./scratch.js";
export { ToolError } from "./tool-error.js";

export interface NativeOptions {
  readonly mode: RuntimeMode;
  /** `false` builds a release program sooner, with light optimization and calls to the runtime left in. */
  readonly optimize?: boolean;
  /** Gives C inputs debug information. The IR carries its own. */
  readonly debugInfo?: boolean;
}

export interface LinkOptions extends NativeOptions {
  /** Paths of `.c`, `.o`, `.a` and `.so` files, and `-lNAME` and `-LFOLDER` options, in link order. */
  readonly inputs?: readonly string[];
}

/** Compiles `llvm` and links it with the runtime. `output` is replaced in one step, or left as it was. */
export async function linkExecutable(llvm: string, output: string, options: LinkOptions): Promise<void> {
  const clang = await findClang(sanitizerOf(options.mode));
  const flags = await programFlags(clang, options);
  const inputs = (options.inputs ?? []).map(asLinkInput);
  if (options.debugInfo || options.mode !== "release") inputs.push("-gdwarf-4");
  await produce(llvm, output, (source, built, scratch) =>
    runClang(clang, [source, ...inputs, ...flags, "-o", built], scratch, "link the program"),
  );
}

/** Compiles `llvm` to a native object that any C compiler links, given `linkFlags("obj", ...)` of the same mode. */
export async function compileObject(llvm: string, output: string, options: NativeOptions): Promise<void> {
  const clang = await findClang(sanitizerOf(options.mode));
  const inlined = inlinesRuntime(options);
  const fastPaths = await builtRuntime(clang, options.mode, inlined ? ["fast-paths-pic.bc"] : []);
  await produce(llvm, output, async (source, built, scratch) => {
    const compile = (args: string[]): Promise<void> =>
      runClang(clang, ["-fPIC", ...irFlags(clang), ...args], scratch, "compile the program");
    if (!inlined) return compile([source, "-c", "-O1", ...sanitizerFlags(options.mode), "-o", built]);
    // The linker only merges the bitcode: code that it generated itself would not be position-independent.
    const merged = join(scratch.path, "merged.bc");
    await compile([source, ...fastPaths, ...ltoFlags(clang, "merge"), "-r", "-Wl,-plugin-opt=emit-llvm", "-o", merged]);
    await compile([merged, "-c", optimizationLevel(clang), "-ffunction-sections", "-o", built]);
  });
}

/**
 * What to put after the inputs when linking by hand: for `ll`, on the command line of the clang that `findClang`
 * gives; for `obj`, on that of any C compiler (under a sanitizer, again that clang).
 */
export async function linkFlags(input: "ll" | "obj", options: NativeOptions): Promise<string[]> {
  const { mode } = options;
  const clang = await findClang(sanitizerOf(mode));
  if (input === "ll") return programFlags(clang, options);
  const runtime = await builtRuntime(clang, mode, ["fast-paths.o", "runtime.o"]);
  return [...compileFlags(), ...sanitizerFlags(mode), ...runtime, ...SYSTEM_LIBRARIES];
}

/** What a C compiler needs to find `ori.h`. */
export function compileFlags(): string[] {
  return [`-I${runtimeDirectory()}`];
}

function inlinesRuntime(options: NativeOptions): boolean {
  return options.mode === "release" && options.optimize !== false;
}

async function programFlags(clang: Clang, options: NativeOptions): Promise<string[]> {
  const inlined = inlinesRuntime(options);
  const runtime = await builtRuntime(clang, options.mode, [inlined ? "fast-paths.bc" : "fast-paths.o", "runtime.o"]);
  const tuning = inlined ? ltoFlags(clang, "link") : ["-O1", ...sanitizerFlags(options.mode)];
  return [...compileFlags(), ...irFlags(clang), ...tuning, ...runtime, ...SYSTEM_LIBRARIES];
}

/** An absolute path cannot be taken for an option or a response file. */
function asLinkInput(input: string): string {
  const isOption = /^-[lL]./.test(input) && !statSync(input, { throwIfNoEntry: false })?.isFile();
  return isOption ? input : resolve(input);
}

type Build = (source: string, built: string, scratch: Scratch) => Promise<void>;

function produce(llvm: string, output: string, build: Build): Promise<void> {
  const target = resolve(output);
  // A device such as /dev/null is written to, not replaced.
  const isDevice = attempt(output, () => statSync(target, { throwIfNoEntry: false })?.isCharacterDevice());
  return withScratch(isDevice ? tmpdir() : dirname(target), async (scratch) => {
    const source = join(scratch.path, "program.ll");
    const built = isDevice ? target : join(scratch.path, "program");
    attempt(output, () => writeFileSync(source, llvm));
    await build(source, built, scratch);
    if (!isDevice) attempt(output, () => renameSync(built, target));
  });
}

function attempt<T>(output: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw new ToolError(`cannot write ${output} (${reasonOf(error)}); choose another path, or free some disk space`);
  }
}
