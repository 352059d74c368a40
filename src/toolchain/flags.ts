/** What clang is told in each mode. */
import type { Clang, Sanitizer } from "./clang.js";

/** `release` has the pools. The others have the checking runtime: plain, or instrumented by a sanitizer. */
export type RuntimeMode = "release" | "debug" | Sanitizer;

export function sanitizerOf(mode: RuntimeMode): Sanitizer | undefined {
  return mode === "release" || mode === "debug" ? undefined : mode;
}

export function sanitizerFlags(mode: RuntimeMode): string[] {
  return sanitizerOf(mode) ? [`-fsanitize=${mode}`] : [];
}

/** For C that includes the runtime's own headers. */
export function runtimeFlags(mode: RuntimeMode): string[] {
  const common = ["-std=c11", "-D_GNU_SOURCE", "-Wall", "-Wextra", "-Werror", "-fno-strict-aliasing", "-O2"];
  // valgrind 3.19 cannot read DWARF 5.
  return mode === "release" ? common : [...common, "-DORI_CHECKING=1", "-gdwarf-4", ...sanitizerFlags(mode)];
}

/** For reading or writing LLVM IR, where opaque pointers are the default only from clang 15. */
export function irFlags(clang: Clang): string[] {
  return ["-Wno-override-module", ...(clang.version < 15 ? ["-mllvm", "-opaque-pointers"] : [])];
}

export function ltoFlags(clang: Clang): string[] {
  return ["-O3", "-flto", ...(clang.version < 15 ? ["-Wl,-plugin-opt=-opaque-pointers"] : [])];
}

export const SYSTEM_LIBRARIES = ["-pthread", "-lm", "-Wl,--gc-sections"];
