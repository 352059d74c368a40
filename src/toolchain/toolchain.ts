/** From LLVM IR text to executables, shared libraries and objects. Every failure is a `ToolError`. */
import { renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type TargetName, targetNamed } from "../ir/c/targets.js";
import { type Clang, findClangFor, runClang, targetFlags } from "./clang.js";
import {
  knowsOpaquePointers,
  ltoFlags,
  mergeFlags,
  optimizationFlags,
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
  readonly target?: TargetName;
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
  const clang = await clangFor(options);
  const flags = [...(await programFlags(clang, options)), "-ffunction-sections"];
  const inputs = inputFlags(options);
  await produce(llvm, output, async (source, built, scratch) => {
    const mergesFirst = inlinesRuntime(options) && !knowsOpaquePointers(clang);
    const program = mergesFirst ? await withFastPaths(clang, source, scratch) : source;
    await runClang(clang, [program, ...inputs, ...flags, "-o", built], scratch, "link the program");
  });
}

/** The same for a shared library, which gets a copy of the runtime to itself. */
export async function linkSharedLibrary(llvm: string, output: string, options: LinkOptions): Promise<void> {
  const sanitizer = sanitizerOf(options.mode);
  const clang = await clangFor(options);
  const flags = [...inputFlags(options), ...codeFlags(clang, options), ...(await objectLinkFlags(clang, options))];
  flags.push("-fPIC", "-ffunction-sections", "-shared");
  // A missing function is better found now than at loading. A sanitizer's own are in the executable.
  if (!sanitizer) flags.push("-Wl,--no-undefined");
  await produce(llvm, output, async (source, built, scratch) => {
    const program = inlinesRuntime(options) ? await withFastPaths(clang, source, scratch) : source;
    await runClang(clang, [program, ...flags, "-o", built], scratch, "link the library");
  });
}

/** Compiles `llvm` to a native object that any C compiler links, given `linkFlags("obj", ...)` of the same mode. */
export async function compileObject(llvm: string, output: string, options: NativeOptions): Promise<void> {
  const clang = await clangFor(options);
  const flags = [...codeFlags(clang, options), "-fPIC", "-ffunction-sections", "-c"];
  await produce(llvm, output, async (source, built, scratch) => {
    const program = inlinesRuntime(options) ? await withFastPaths(clang, source, scratch) : source;
    await runClang(clang, [program, ...flags, "-o", built], scratch, "compile the program");
  });
}

/**
 * What to put after the inputs when linking by hand: for `ll`, on the command line of the clang that `findClang`
 * gives; for `obj`, on that of any C compiler (under a sanitizer, again that clang).
 */
export async function linkFlags(input: "ll" | "obj", options: NativeOptions): Promise<string[]> {
  const clang = await clangFor(options);
  if (input === "obj") return objectLinkFlags(clang, options);
  return [...targetFlags(clang), ...(await programFlags(clang, options))];
}

function clangFor({ target, mode }: NativeOptions): Promise<Clang> {
  return findClangFor(targetNamed(target), sanitizerOf(mode));
}

async function objectLinkFlags(clang: Clang, { mode }: NativeOptions): Promise<string[]> {
  const runtime = await builtRuntime(clang, mode, ["fast-paths.o", "runtime.o"]);
  return [...compileFlags(), ...sanitizerFlags(mode), ...runtime, ...SYSTEM_LIBRARIES];
}

/** What a C compiler needs to find `ori.h`. */
export function compileFlags(): string[] {
  return [`-I${join(runtimeDirectory(), "include")}`];
}

function inlinesRuntime(options: NativeOptions): boolean {
  return options.mode === "release" && options.optimize !== false;
}

function codeFlags(clang: Clang, options: NativeOptions): string[] {
  return [...optimizationFlags(clang, inlinesRuntime(options) ? 3 : 1), ...sanitizerFlags(options.mode)];
}

async function programFlags(clang: Clang, options: NativeOptions): Promise<string[]> {
  const lto = inlinesRuntime(options) && knowsOpaquePointers(clang);
  const runtime = await builtRuntime(clang, options.mode, [lto ? "fast-paths-lto.o" : "fast-paths.o", "runtime.o"]);
  return [
    ...compileFlags(),
    // The include path is for any C inputs. clang 22 would warn when there are none.
    "-Wno-unused-command-line-argument",
    ...codeFlags(clang, options),
    ...(lto ? ltoFlags(clang) : []),
    ...runtime,
    ...SYSTEM_LIBRARIES,
  ];
}

/**
 * Merges the fast paths into the program, for where the linker cannot be left to generate the code: for an object it
 * would not be position-independent, and with clang 14 it would run the passes that crash.
 */
async function withFastPaths(clang: Clang, source: string, scratch: Scratch): Promise<string> {
  const fastPaths = await builtRuntime(clang, "release", ["fast-paths-lto-pic.o"]);
  const merged = join(scratch.path, "merged.bc");
  await runClang(clang, [source, ...fastPaths, ...mergeFlags(clang), "-o", merged], scratch, "compile the program");
  return merged;
}

function inputFlags({ inputs = [], debugInfo, mode }: LinkOptions): string[] {
  return [...inputs.map(asLinkInput), ...(debugInfo || mode !== "release" ? ["-gdwarf-4"] : [])];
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
