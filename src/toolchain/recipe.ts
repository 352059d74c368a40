/** All that it takes to build a program, whether oric runs the commands or Ninja does. */
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type TargetName, targetNamed } from "../ir/c/targets.js";
import { type CodeUnit, splitIntoUnits } from "../units/units.js";
import { type Clang, findClangFor } from "./clang.js";
import {
  INLINING_FLAGS,
  madeSafeFor,
  optimizationFlags,
  type RuntimeMode,
  SYSTEM_LIBRARIES,
  sanitizerFlags,
  sanitizerOf,
} from "./flags.js";
import { type BuiltRuntime, builtRuntime, includeFlags, type RuntimePart } from "./runtime-cache.js";

/** An executable; a shared library, which gets a copy of the runtime to itself; or an object, which gets none. */
export type NativeKind = "exe" | "so" | "obj";

export interface NativeOptions {
  readonly mode: RuntimeMode;
  readonly target?: TargetName;
  /** `false` builds a release program sooner, with light optimization and calls to the runtime left in. */
  readonly optimize?: boolean;
  /** Gives C inputs debug information. The IR carries its own. */
  readonly debugInfo?: boolean;
}

export interface RecipeOptions extends NativeOptions {
  /** Paths of `.c`, `.o`, `.a` and `.so` files, and `-lNAME` and `-LFOLDER` options, in link order. */
  readonly inputs?: readonly string[];
  /** The most lines of LLVM IR in a unit. */
  readonly unitSize?: number;
}

export interface Recipe {
  readonly clang: Clang;
  readonly runtime: BuiltRuntime;
  readonly units: readonly CodeUnit[];
  /** For each unit. */
  readonly compileFlags: readonly string[];
  /** For the C files among the inputs. The flags of the link have them too. */
  readonly cFlags: readonly string[];
  /** The link takes the units' objects, then these three. */
  readonly inputs: readonly string[];
  readonly runtimeObjects: readonly string[];
  readonly linkFlags: readonly string[];
}

export async function recipeFor(llvm: string, kind: NativeKind, options: RecipeOptions): Promise<Recipe> {
  const clang = await clangFor(options);
  const objects: RuntimePart[] = kind === "obj" ? [] : ["fast-paths.o", "runtime.o"];
  const inlined: RuntimePart[] = inlinesRuntime(options)
    ? [kind === "exe" ? "fast-paths.ll" : "fast-paths-pic.ll"]
    : [];
  const runtime = await builtRuntime(clang, options.mode, [...objects, ...inlined]);
  const fastPaths = inlined.length > 0 ? readFileSync(runtime.paths[objects.length], "utf8") : undefined;
  const code = [...codeFlags(clang, options), kind === "exe" ? "-fPIE" : "-fPIC", "-ffunction-sections"];
  const cFlags = [...flagsForC(options), ...code];
  return {
    clang,
    cFlags,
    runtime,
    units: splitIntoUnits(madeSafeFor(clang, llvm), {
      fastPaths,
      unitLines: options.unitSize,
      amongOthers: kind === "obj",
    }),
    compileFlags: [...code, ...(inlinesRuntime(options) ? INLINING_FLAGS : []), "-c"],
    inputs: (options.inputs ?? []).map(asLinkInput),
    runtimeObjects: runtime.paths.slice(0, objects.length),
    linkFlags: kind === "obj" ? ["-r", "-nostdlib"] : [...cFlags, ...binaryFlags(kind, options)],
  };
}

export function clangFor({ target, mode }: NativeOptions): Promise<Clang> {
  return findClangFor(targetNamed(target), sanitizerOf(mode));
}

export function inlinesRuntime(options: NativeOptions): boolean {
  return options.mode === "release" && options.optimize !== false;
}

export function codeFlags(clang: Clang, options: NativeOptions): string[] {
  return [...optimizationFlags(clang, inlinesRuntime(options) ? 3 : 1), ...sanitizerFlags(options.mode)];
}

/** For any C among the inputs. clang would warn of them when there is none. */
function flagsForC({ debugInfo, mode }: NativeOptions): string[] {
  return [
    ...includeFlags(),
    "-Wno-unused-command-line-argument",
    ...(debugInfo || mode !== "release" ? ["-gdwarf-4"] : []),
  ];
}

function binaryFlags(kind: "exe" | "so", { mode }: NativeOptions): string[] {
  if (kind === "exe") return SYSTEM_LIBRARIES;
  // A missing function is better found now than at loading. A sanitizer's own are in the executable.
  return [...SYSTEM_LIBRARIES, "-shared", ...(sanitizerOf(mode) ? [] : ["-Wl,--no-undefined"])];
}

/** An absolute path cannot be taken for an option or a response file, and means the same in Ninja's folder. */
function asLinkInput(input: string): string {
  const isOption = /^-[lL]./.test(input) && !statSync(input, { throwIfNoEntry: false })?.isFile();
  if (!isOption) return resolve(input);
  return input.startsWith("-L") ? `-L${resolve(input.slice(2))}` : input;
}
