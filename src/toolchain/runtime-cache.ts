/**
 * The built runtime, cached per clang, flags and source text.
 *
 * A file appears in the cache by a rename, and so does the checksum beside it. Builds are reproducible, so parallel
 * builds of one file agree and need no lock. A file that does not match its checksum is built again.
 */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Clang, identityOf, runClang } from "./clang.js";
import { backEndFlags, irFlags, type RuntimeMode, runtimeFlags } from "./flags.js";
import { privateTemporaryFolder } from "./private-folder.js";
import { withScratch } from "./scratch.js";
import { reasonOf, ToolError } from "./tool-error.js";

const NATIVE = ["-fPIC", "-ffunction-sections", "-fdata-sections"];
const IN_EXECUTABLE = ["-fPIE", "-DORI_EXECUTABLE"];
/** `-flto` stops before loops are unrolled. The markers' signature differs between versions, and programs have them too. */
const AS_TEXT = ["-flto", "-S", "-Xclang", "-disable-lifetime-markers"];

const PARTS = {
  /** Everything but the fast paths. */
  "runtime.o": { source: "runtime.c", flags: NATIVE },
  /** The fast paths as functions to call. */
  "fast-paths.o": { source: "fast_paths.c", flags: NATIVE },
  /** The fast paths for inlining into the units of an executable. */
  "fast-paths.ll": { source: "fast_paths.c", flags: [...AS_TEXT, ...IN_EXECUTABLE] },
  /** The same for an object, which may end up in a shared library. */
  "fast-paths-pic.ll": { source: "fast_paths.c", flags: [...AS_TEXT, "-fPIC"] },
  /** The same for a `.ll` that is linked by hand. Bitcode named `.o` goes straight to the linker. */
  "fast-paths-lto.o": { source: "fast_paths.c", flags: ["-flto", ...IN_EXECUTABLE] },
} as const;

export type RuntimePart = keyof typeof PARTS;

/** The runtime annotates its memory for valgrind only if this is there when it is built. */
const VALGRIND_HEADER = "/usr/include/valgrind/helgrind.h";

/** The folder of the runtime's sources, looked for upwards so that a bundle finds it too. */
export function runtimeDirectory(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); ; folder = dirname(folder)) {
    if (fs.existsSync(join(folder, "runtime", "runtime.c"))) return join(folder, "runtime");
    if (folder === dirname(folder)) throw new ToolError("oric's runtime folder is missing; install oric again");
  }
}

/** What a C compiler needs to find `ori.h`. */
export function includeFlags(): string[] {
  return [`-I${join(runtimeDirectory(), "include")}`];
}

export interface BuiltRuntime {
  /** Of the parts that were asked for. */
  readonly paths: readonly string[];
  /** Covers the clang, the target, the mode and the runtime's sources. */
  readonly key: string;
  readonly cacheRoot: string;
}

/** Builds `parts` first if need be. */
export async function builtRuntime(clang: Clang, mode: RuntimeMode, parts: RuntimePart[]): Promise<BuiltRuntime> {
  const key = `clang${clang.version}-${mode}-${cacheKey(clang, mode)}`;
  const { folder, missing } = cacheFolder(key, parts);
  const builds = await Promise.allSettled(missing.map((part) => buildPart(clang, mode, part, folder)));
  for (const build of builds) if (build.status === "rejected") throw build.reason;
  return { paths: parts.map((part) => join(folder, part)), key, cacheRoot: dirname(folder) };
}

function cacheKey(clang: Clang, mode: RuntimeMode): string {
  const tools = [identityOf(clang), fs.existsSync(VALGRIND_HEADER)];
  const sources = runtimeDirectory();
  const hash = createHash("sha256").update(JSON.stringify([tools, sources, runtimeFlags(mode), PARTS]));
  for (const name of fs.readdirSync(sources, { recursive: true, encoding: "utf8" }).sort()) {
    if (/\.[ch]$/.test(name)) hash.update(name).update(fs.readFileSync(join(sources, name)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** The first place that has all of `parts`, though it be read-only, or where the missing ones can be built. */
function cacheFolder(name: string, parts: RuntimePart[]): { folder: string; missing: RuntimePart[] } {
  const { ORI_CACHE, XDG_CACHE_HOME } = process.env;
  const choices = ORI_CACHE
    ? [(): string => resolve(ORI_CACHE)]
    : [(): string => resolve(XDG_CACHE_HOME || join(homedir(), ".cache"), "oric"), privateTemporaryFolder];
  let reason = "";
  for (const root of choices) {
    try {
      const folder = join(root(), name);
      const missing = parts.filter((part) => !isIntact(join(folder, part)));
      if (missing.length === 0) return { folder, missing };
      if (fs.statSync(folder, { throwIfNoEntry: false })?.isFile()) fs.rmSync(folder, { force: true });
      fs.mkdirSync(folder, { recursive: true });
      fs.accessSync(folder, fs.constants.W_OK);
      return { folder, missing };
    } catch (error) {
      reason = reasonOf(error);
    }
  }
  throw new ToolError(`cannot write the runtime cache (${reason}); set ORI_CACHE to a writable folder`);
}

function checksum(path: string): string {
  return createHash("sha256").update(fs.readFileSync(path)).digest("hex");
}

function isIntact(path: string): boolean {
  try {
    return checksum(path) === fs.readFileSync(`${path}.sha256`, "utf8");
  } catch {
    return false;
  }
}

function buildPart(clang: Clang, mode: RuntimeMode, part: RuntimePart, folder: string): Promise<void> {
  return withScratch(folder, async (scratch) => {
    const { source, flags } = PARTS[part];
    const built = join(scratch.path, part);
    const isIr = flags.some((flag) => flag === "-flto");
    const args = [...runtimeFlags(mode), ...flags, ...(isIr ? irFlags(clang) : backEndFlags(clang))];
    args.push("-fdebug-compilation-dir=.", "-c", join(runtimeDirectory(), source), "-o", built);
    await runClang(clang, args, scratch, "build the runtime");
    try {
      fs.writeFileSync(`${built}.sha256`, checksum(built));
      for (const name of [part, `${part}.sha256`]) fs.renameSync(join(scratch.path, name), join(folder, name));
    } catch (error) {
      throw new ToolError(`cannot write the runtime cache (${reasonOf(error)}); remove ${folder}, or set ORI_CACHE`);
    }
  });
}
