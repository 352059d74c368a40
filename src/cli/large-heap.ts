/** V8 sizes its heap once, at start, for small jobs. A large input is therefore handed to a second process. */
import fs from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Input } from "./inputs.js";
import { runInForeground } from "./signals.js";
import { say } from "./terminal/streams.js";

/** About where the time saved in collecting garbage pays for starting Node again. */
const LARGE_INPUT_BYTES = 150_000;
/** Any more, and new objects no longer stay in the processor's cache. */
const YOUNG_MEGABYTES = 16;
const YOUNG_FLAG = "--min-semi-space-size";
const MAX_HELPER_THREADS = 4;
const FIXED_FLAGS = [
  `${YOUNG_FLAG}=${YOUNG_MEGABYTES}`,
  `--max-semi-space-size=${YOUNG_MEGABYTES}`,
  // Nearly all that survives is the program, which lives to the end, so an early full collection finds little.
  "--initial-old-space-size=384",
  "--no-allocation-site-pretenuring",
  // Each pass runs once, so what counts is how soon V8 has optimized it, not how well.
  "--no-turbo-inlining",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
  "--concurrent-recompilation-queue-length=64",
  // Types and the syntax tree have more than V8's usual four layouts.
  "--max-valid-polymorphic-map-count=10",
];

export function wantsLargeHeap(inputs: readonly Input[]): boolean {
  const bytes = inputs.reduce((sum, input) => sum + input.bytes.length, 0);
  if (bytes < LARGE_INPUT_BYTES || process.execArgv.some((flag) => flag.startsWith(YOUNG_FLAG))) return false;
  // What came from a named pipe cannot be read a second time.
  return inputs.every(({ name }) => name === "-" || (!name.startsWith("/dev/") && fs.statSync(name).isFile()));
}

/** Runs this same command again, and gives its exit code. */
export async function rerunWithLargeHeap(inputs: readonly Input[]): Promise<number> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  // V8's compiler and collector must leave a core to the one thread that everything waits for.
  const helpers = Math.max(1, Math.min(MAX_HELPER_THREADS, availableParallelism() - 1));
  const flags = [...FIXED_FLAGS, `--v8-pool-size=${helpers}`];
  const chosenByUser = /max.old.space.size/.test(`${process.env.NODE_OPTIONS} ${process.execArgv.join(" ")}`);
  if (!chosenByUser) flags.push(`--max-old-space-size=${Math.floor((memory * 0.8) / 2 ** 20)}`);
  const args = [...flags, ...process.execArgv, ...process.argv.slice(1)];
  const { code, signal } = await runInForeground(
    process.execPath,
    args,
    inputs.find(({ name }) => name === "-")?.bytes,
  );
  if (signal === "SIGABRT" || signal === "SIGKILL") say("oric: out of memory; split the program or free some memory\n");
  else if (signal) process.kill(process.pid, signal);
  return code;
}
