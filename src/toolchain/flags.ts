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

/** clang 14 crashes promoting opaque pointer arguments, which it tries at -O3 and when it optimizes in full LTO. */
export function optimizationLevel(clang: Clang): string {
  return clang.version < 15 ? "-O2" : "-O3";
}

/** `merge` only joins the bitcode, and leaves optimizing to a later step. */
export function ltoKind(clang: Clang, purpose: "link" | "merge"): string {
  return clang.version < 15 && purpose === "link" ? "-flto=thin" : "-flto";
}

export function ltoFlags(clang: Clang, purpose: "link" | "merge"): string[] {
  const plugin = clang.version < 15 ? ["-Wl,-plugin-opt=-opaque-pointers,-plugin-opt=-import-instr-limit=1000"] : [];
  return [optimizationLevel(clang), ltoKind(clang, purpose), ...plugin];
}

export const SYSTEM_LIBRARIES = ["-pthread", "-lm", "-Wl,--gc-sections"];
