/** Finding clang and running it. */
import { type ExecFileException, type ExecFileOptions, execFile } from "node:child_process";
import { accessSync, closeSync, constants, existsSync, openSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { isCross, type Target } from "../ir/c/targets.js";
import type { Scratch } from "./scratch.js";
import { ToolError } from "./tool-error.js";

const OLDEST_VERSION = 14;
const PREFERRED_VERSION = 19;
const INSTALL_ADVICE = `install clang ${OLDEST_VERSION} or newer (on Debian: apt-get install clang-${PREFERRED_VERSION}), or set ORI_CLANG to one`;

export type Sanitizer = "address" | "thread";

export interface Clang {
  readonly path: string;
  /** The major version. */
  readonly version: number;
  /** Set if it is to compile for another processor. */
  readonly cross?: Target;
}

/** `ORI_CLANG`, or else the newest clang on the `PATH`; for a sanitizer, the newest that has its runtime. */
export async function findClang(sanitizer?: Sanitizer): Promise<Clang> {
  const chosen = process.env.ORI_CLANG;
  const found = chosen ? [await chosenClang(chosen)] : await installedClangs();
  if (found.length === 0) throw new ToolError(`clang was not found; ${INSTALL_ADVICE}`);
  const [newest] = found;
  if (newest.version < OLDEST_VERSION) {
    throw new ToolError(`${newest.path} is clang ${newest.version}, which is too old; ${INSTALL_ADVICE}`);
  }
  if (!sanitizer) return newest;
  for (const clang of found) {
    if (clang.version >= OLDEST_VERSION && (await hasSanitizer(clang, sanitizer))) return clang;
  }
  throw new ToolError(
    `${newest.path} has no ${sanitizer} sanitizer runtime; install it ` +
      `(on Debian: apt-get install libclang-rt-${newest.version}-dev), or set ORI_CLANG to a clang that has one`,
  );
}

/** `findClang`, for a target that may be another processor. */
export async function findClangFor(target: Target, sanitizer: Sanitizer | undefined): Promise<Clang> {
  if (!isCross(target)) return findClang(sanitizer);
  if (sanitizer) throw new ToolError(`a sanitizer needs a build for this machine; use --debug with ${target.triple}`);
  return { ...(await findClang()), cross: target };
}

export function targetFlags({ cross }: Clang): string[] {
  return cross ? [`--target=${cross.triple}`] : [];
}

/** What a wrapper script said when it was asked for its version, since it may come to run another clang. */
const banners = new Map<string, string>();

/** Differs for two clangs that could compile differently. */
export function identityOf({ path, cross }: Clang): string {
  const { size, mtimeMs } = statSync(path);
  const overrides = process.env.CCC_OVERRIDE_OPTIONS;
  return JSON.stringify([realpathSync(path), size, mtimeMs, banners.get(path), overrides, cross?.triple]);
}

/** Runs clang, with its own temporary files in `scratch`. `purpose` completes "clang could not ...". */
export async function runClang(
  clang: Clang,
  args: string[],
  scratch: Scratch,
  purpose: string,
  cwd?: string,
): Promise<void> {
  // clang fills in every % in the path of a temporary file, so such a folder is named by a descriptor.
  const descriptor = scratch.path.includes("%") ? openSync(scratch.path, "r") : undefined;
  const temporary = descriptor === undefined ? scratch.path : `/proc/${process.pid}/fd/${descriptor}`;
  // The linker's messages are read, so they must be in English.
  const env = { ...process.env, TMPDIR: temporary, LC_ALL: "C" };
  const { error, stderr } = await run(clang.path, [...targetFlags(clang), ...args], {
    cwd,
    env,
    signal: scratch.signal,
  });
  if (descriptor !== undefined) closeSync(descriptor);
  if (!error) return;
  const output = stderr.trimEnd() || (error.signal ? `it was killed by ${error.signal}` : error.message.trimEnd());
  throw new ToolError(`${basename(clang.path)} could not ${purpose}:\n${output}${adviceFor(clang, output)}`);
}

const NO_CROSS_TOOLS =
  /unrecognised emulation|cannot find (\w*crt\w*\.o|-lgcc)|'(bits|gnu|sys)\/[\w-]+\.h' file not found/;

function adviceFor(clang: Clang, output: string): string {
  if (/No space left/i.test(output)) return "\nfree some disk space and try again";
  if (clang.cross && NO_CROSS_TOOLS.test(output))
    return `\ninstall the tools for ${clang.cross.triple} (on Debian: ${clang.cross.crossPackages})`;
  if (/LLVMgold/.test(output)) return `\ninstall the linker plugin (on Debian: llvm-${clang.version}-linker-tools)`;
  if (/undefined reference/.test(output)) return "\nname the .c, .o, .a or -l input that defines each missing symbol";
  if (/'std\w+\.h' file not found/.test(output)) return "\ninstall the C library's headers (on Debian: libc6-dev)";
  return "";
}

async function chosenClang(name: string): Promise<Clang> {
  const places = name.includes("/") ? [resolve(name)] : searchPath().map((folder) => join(folder, name));
  const path = places.find(isExecutable);
  if (!path) throw new ToolError(`ORI_CLANG names ${name}, which was not found; correct it or unset it`);
  const version = await versionOf(path);
  if (!version) throw new ToolError(`ORI_CLANG names ${name}, which does not run as clang; correct it or unset it`);
  return { path, version };
}

/** Newest first. */
async function installedClangs(): Promise<Clang[]> {
  const found: Clang[] = [];
  for (const folder of searchPath()) {
    for (const name of namesIn(folder)) {
      const path = /^clang(-\d+)?$/.test(name) && join(folder, name);
      const version = path && isExecutable(path) && (await versionOf(path));
      if (version) found.push({ path, version });
    }
  }
  return found.sort((a, b) => b.version - a.version);
}

/** Starting clang takes as long as compiling a small file, so it is asked only when its real path does not say. */
async function versionOf(path: string): Promise<number | undefined> {
  const named = /\/(?:llvm-(\d+)\/bin\/clang|clang-(\d+))$/.exec(realpathSync(path));
  if (named) return Number(named[1] ?? named[2]);
  const banner = await ask(path, "--version");
  banners.set(path, banner);
  return Number(/clang version (\d+)/.exec(banner)?.[1]) || undefined;
}

async function hasSanitizer(clang: Clang, sanitizer: Sanitizer): Promise<boolean> {
  const library = sanitizer === "address" ? /^libclang_rt\.asan[-.]/ : /^libclang_rt\.tsan[-.]/;
  const folder = await ask(clang.path, "-print-runtime-dir");
  // Some versions print a per-target folder even though their libraries are in the older, per-system one.
  const names = namesIn(existsSync(folder) ? folder : join(dirname(folder), "linux"));
  return names.some((name) => library.test(name));
}

async function ask(path: string, option: string): Promise<string> {
  return (await run(path, [option], {})).stdout.trimEnd();
}

interface Ran {
  readonly error: ExecFileException | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Not execa, which takes as long to load as clang does to compile a small file. */
function run(path: string, args: readonly string[], options: ExecFileOptions): Promise<Ran> {
  const limits = { encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY, killSignal: "SIGKILL" } as const;
  return new Promise((done) => {
    execFile(path, args, { ...options, ...limits }, (error, stdout, stderr) =>
      done({ error, stdout, stderr }),
    ).stdin?.end();
  });
}

function searchPath(): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "" && existsSync(folder));
  return [...new Set(folders.map((folder) => realpathSync(folder)))];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
