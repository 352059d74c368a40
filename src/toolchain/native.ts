/** What joins a compilation to the toolchain, for the command line and the library alike. */
import { tmpdir } from "node:os";
import path from "node:path";
import { buildNative, type LinkOptions, type NativeKind, withScratch } from "./toolchain.js";

/** The options of a compilation that also bear on its link. */
interface BuildOptions extends Pick<LinkOptions, "optimize" | "debugInfo" | "target" | "jobs" | "unitSize"> {
  readonly debug?: boolean;
  readonly sanitize?: "address" | "thread";
}

export function linkOptionsFor(options: BuildOptions, inputs: readonly string[] = []): LinkOptions {
  const mode = options.sanitize ?? (options.debug ? "debug" : "release");
  const { optimize, debugInfo, target, jobs, unitSize } = options;
  return { mode, optimize, debugInfo, target, jobs, unitSize, inputs };
}

/** Links in a temporary folder, which lasts as long as `use` does. */
export function withNative<T>(
  llvm: string,
  kind: NativeKind,
  options: LinkOptions,
  use: (file: string) => T | Promise<T>,
): Promise<T> {
  return withScratch(tmpdir(), async (scratch) => {
    const file = path.join(scratch.path, "program");
    await buildNative(llvm, kind, file, options);
    return use(file);
  });
}
