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
  // Each shared library keeps to its own copy of the runtime, and exports only what `ori.h` declares.
  common.push("-fvisibility=hidden");
  // A large frame must not step over the guard page. For AArch64, clang ignores the request before version 18.
  common.push("-fstack-clash-protection", "-Wno-unused-command-line-argument");
  // valgrind 3.19 cannot read DWARF 5.
  return mode === "release" ? common : [...common, "-DORI_CHECKING=1", "-gdwarf-4", ...sanitizerFlags(mode)];
}

/** Opaque pointers are the default, and safe in every pass, only from clang 15. */
export function knowsOpaquePointers(clang: Clang): boolean {
  return clang.version >= 15;
}

/**
 * With opaque pointers, clang 14 deletes a store that is followed by one to the same address, even by a narrower one.
 * It leaves the pair alone if the second is volatile.
 */
export function madeSafeFor(clang: Clang, llvm: string): string {
  return knowsOpaquePointers(clang) ? llvm : llvm.replace(/^ {2}store (?=(?:i1|i8|i16|i32|float) )/gm, "$&volatile ");
}

/** For reading or writing LLVM IR. */
export function irFlags(clang: Clang): string[] {
  return ["-Wno-override-module", ...(knowsOpaquePointers(clang) ? [] : ["-mllvm", "-opaque-pointers"])];
}

/**
 * For turning LLVM IR into machine code. Opaque pointers crash clang 14's argument promotion, which -O2 leaves out,
 * and its analysis of loop accesses, which the pipeline that prepares for ThinLTO stops short of.
 */
export function optimizationFlags(clang: Clang, level: 1 | 3): string[] {
  const flags = knowsOpaquePointers(clang) ? [`-O${level}`] : [`-O${Math.min(level, 2)}`, "-Xclang", "-flto=thin"];
  return [...irFlags(clang), ...flags, ...backEndFlags(clang)];
}

/** LLVM weighs a builtin's helper with the fast paths already inlined into it, and would find most too large. */
export const INLINING_FLAGS = ["-mllvm", "-inlinehint-threshold=1000"];

/** Before LLVM 16, shrink-wrapping can put a stack probe where it overwrites condition flags that are live. */
function backEndOptions(clang: Clang): string[] {
  return clang.version < 16 ? ["-enable-shrink-wrap=false"] : [];
}

/** For generating machine code in clang itself. */
export function backEndFlags(clang: Clang): string[] {
  return backEndOptions(clang).flatMap((option) => ["-mllvm", option]);
}

/** For generating machine code in the linker. */
export function ltoFlags(clang: Clang): string[] {
  return ["-flto", ...backEndOptions(clang).map((option) => `-Wl,-plugin-opt=${option}`)];
}

export const SYSTEM_LIBRARIES = ["-pthread", "-lm", "-Wl,--gc-sections"];
