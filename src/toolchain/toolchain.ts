/** From LLVM IR text to executables, shared libraries and objects. Every failure is a `ToolError`. */
import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { runClang, targetFlags } from "./clang.js";
import { compileUnits, type JobOptions } from "./compile-units.js";
import { knowsOpaquePointers, ltoFlags, SYSTEM_LIBRARIES, sanitizerFlags } from "./flags.js";
import {
  clangFor,
  codeFlags,
  inlinesRuntime,
  type NativeKind,
  type NativeOptions,
  type RecipeOptions,
  recipeFor,
} from "./recipe.js";
import { builtRuntime, includeFlags } from "./runtime-cache.js";
import { withScratch } from "./scratch.js";
import { attemptWrite } from "./tool-error.js";

export { type Clang, findClang, type Sanitizer } from "./clang.js";
export type { RuntimeMode } from "./flags.js";
export type { NativeKind, NativeOptions } from "./recipe.js";
export { includeFlags, runtimeDirectory } from "./runtime-cache.js";
export { type Scratch, withScratch } from "./scratch.js";
export { ToolError } from "./tool-error.js";

export interface LinkOptions extends RecipeOptions, JobOptions {}

const PURPOSES = { exe: "link the program", so: "link the library", obj: "join the program's units" };

/** `output` is replaced in one step, or left as it was. */
export async function buildNative(llvm: string, kind: NativeKind, output: string, options: LinkOptions): Promise<void> {
  const recipe = await recipeFor(llvm, kind, options);
  const target = resolve(output);
  // A device such as /dev/null is written to, not replaced.
  const isDevice = attemptWrite(output, () => statSync(target, { throwIfNoEntry: false })?.isCharacterDevice());
  await withScratch(isDevice ? tmpdir() : dirname(target), async (scratch) => {
    const objects = await compileUnits(recipe, scratch, options);
    const isWhole = kind === "obj" && objects.length === 1;
    const built = isWhole ? objects[0] : join(scratch.path, "program");
    const args = [...objects, ...recipe.inputs, ...recipe.runtimeObjects, ...recipe.linkFlags, "-o", built];
    if (!isWhole) await runClang(recipe.clang, args, scratch, PURPOSES[kind]);
    attemptWrite(output, () => (isDevice ? writeFileSync(target, readFileSync(built)) : renameSync(built, target)));
  });
}

/**
 * What to put after the inputs when linking by hand: for `ll`, on the command line of the clang that `findClang`
 * gives; for `obj`, on that of any C compiler (under a sanitizer, again that clang).
 */
export async function linkFlags(input: "ll" | "obj", options: NativeOptions): Promise<string[]> {
  const clang = await clangFor(options);
  const lto = input === "ll" && inlinesRuntime(options) && knowsOpaquePointers(clang);
  const { paths } = await builtRuntime(clang, options.mode, [lto ? "fast-paths-lto.o" : "fast-paths.o", "runtime.o"]);
  if (input === "obj") return [...includeFlags(), ...sanitizerFlags(options.mode), ...paths, ...SYSTEM_LIBRARIES];
  return [
    ...targetFlags(clang),
    ...includeFlags(),
    // The include path is for any C inputs. clang 22 would warn when there are none.
    "-Wno-unused-command-line-argument",
    ...codeFlags(clang, options),
    ...(lto ? ltoFlags(clang) : []),
    ...paths,
    ...SYSTEM_LIBRARIES,
  ];
}
