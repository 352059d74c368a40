/** From the names on the command line to their bytes. */
import fs from "node:fs";
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { decodeSource, MAX_SOURCE_BYTES } from "../syntax/decode.js";
import { errorCode } from "../toolchain/output.js";
import { readStream, STDIN } from "./terminal/streams.js";
import { UsageError } from "./terminal/usage-error.js";

export interface Input {
  /** As given: `-` is standard input. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const CHUNK_BYTES = 1 << 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder; name the .arc files in it",
  EACCES: "permission denied",
};

/** C source, assembly, objects and libraries go to clang and not to the parser. */
export function isLinkInput(name: string): boolean {
  return /\.([cSsoa]|so(\.\d+)*)$/.test(name);
}

function reading<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    throw new UsageError(`cannot read ${name}: ${CAUSES[code] ?? `the system says ${code}`}`);
  }
}

export function checkReadable(name: string): void {
  reading(name, () => fs.accessSync(name, fs.constants.R_OK));
}

export function readInput(name: string): Input {
  return reading(name, () => {
    if (name === "-") return { name, bytes: readBounded(STDIN) };
    const fd = fs.openSync(name, "r");
    try {
      return { name, bytes: readBounded(fd) };
    } finally {
      fs.closeSync(fd);
    }
  });
}

/** Stops just past the size that the decoder refuses, so that an endless stream ends in that refusal too. */
function readBounded(fd: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= MAX_SOURCE_BYTES; ) {
    const length = readStream(fd, buffer);
    if (length === 0) break;
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    total += length;
  }
  return Buffer.concat(chunks);
}

export function decodeInput({ name, bytes }: Input): SourceFile {
  return decodeSource(name === "-" ? "<stdin>" : name, bytes);
}
