import { explainedByExterns } from "../toolchain/link-errors.js";
import { linkOptionsFor, withNative } from "../toolchain/native.js";
import type { LinkOptions, NativeKind } from "../toolchain/toolchain.js";
import { compileOptionsFrom, type Invocation } from "./options.js";
import type { Session } from "./session.js";
import { announceInterruption } from "./signals.js";
import { progress } from "./terminal/progress.js";

/** The C files, objects and library options of a call, in link order. */
export function foreignInputs({ linkInputs, options: { L = [], l = [] } }: Invocation): string[] {
  return [...linkInputs, ...L.map((folder) => `-L${folder}`), ...l.map((library) => `-l${library}`)];
}

export function linkOptionsFrom(invocation: Invocation): LinkOptions {
  const { jobs, unitSize } = invocation.options;
  return linkOptionsFor({ ...compileOptionsFrom(invocation.options), jobs, unitSize }, foreignInputs(invocation));
}

/** Compiles the program, runs clang on it, and hands the temporary result to `use`. */
export async function link<T>(session: Session, kind: NativeKind, use: (file: string) => T | Promise<T>): Promise<T> {
  const { invocation, module } = session;
  const llvm = session.compile();
  const onProgress = (done: number, total: number): void =>
    progress.waitFor(done === total ? "link" : total === 1 ? "clang" : `clang, ${done} of ${total} units`);
  const options = { ...linkOptionsFrom(invocation), onProgress };
  const stopAnnouncing = announceInterruption();
  const linked = (): void => {
    stopAnnouncing();
    progress.clear();
  };
  progress.waitFor("clang");
  try {
    return await withNative(llvm, kind, options, (file) => {
      linked();
      return use(file);
    });
  } catch (error) {
    throw explainedByExterns(error, module);
  } finally {
    linked();
  }
}
