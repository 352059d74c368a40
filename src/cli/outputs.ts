/** Where the results of a command go: a file, written atomically, or a standard stream. */
import fs from "node:fs";
import { checkWritable, followLinks, writeOutput } from "../toolchain/output.js";
import { holdSignals } from "./signals.js";
import { STDERR, STDOUT, writeStream } from "./terminal/streams.js";
import { UsageError } from "./terminal/usage-error.js";

const STREAMS = new Map([
  ["-", STDOUT],
  ["/dev/stdout", STDOUT],
  ["/dev/stderr", STDERR],
]);

export function streamOf(target: string): number | undefined {
  return STREAMS.get(target);
}

/** Refuses, before any work is done, outputs that cannot be written or that would replace an input or each other. */
export function checkOutputs(targets: readonly (string | undefined)[], inputs: readonly string[]): void {
  const taken = new Set<string>();
  for (const target of targets) {
    if (target === undefined || STREAMS.has(target)) continue;
    if (target === "") throw new UsageError("the name of an output file is empty");
    checkWritable(target);
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) continue;
    if (existing && inputs.some((input) => isSameFile(existing, input))) {
      throw new UsageError(`the output ${target} is also an input; choose another name`);
    }
    const destination = followLinks(target);
    if (taken.has(destination)) throw new UsageError(`two outputs would go to ${target}; choose another name for one`);
    taken.add(destination);
  }
}

function isSameFile(file: fs.Stats, input: string): boolean {
  const other = input === "-" ? fs.fstatSync(0) : fs.statSync(input, { throwIfNoEntry: false });
  return other?.dev === file.dev && other.ino === file.ino;
}

export function deliver(target: string, data: string | Uint8Array, options: { executable?: boolean } = {}): void {
  const stream = streamOf(target);
  // A named pipe may block for ever, and makes no temporary file, so it must stay open to Ctrl-C.
  const mayBlock = (): boolean => fs.statSync(target, { throwIfNoEntry: false })?.isFile() === false;
  if (stream !== undefined) writeStream(stream, data);
  else if (mayBlock()) writeOutput(target, data, options);
  else holdSignals(() => writeOutput(target, data, options));
}
