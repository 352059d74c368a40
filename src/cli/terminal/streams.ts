/** The standard streams, used synchronously: nothing is left in a buffer at exit, and errors arrive where they arise. */
import fs from "node:fs";
import { isatty } from "node:tty";
import { type Paint, paintFor } from "../../render/text.js";
import { errorCode, writing } from "../../toolchain/output.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const RETRY_MILLISECONDS = 2;

/** Another process may have made a shared pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function writeStream(fd: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  writing(fd === STDOUT ? "to standard output" : "to standard error", () => {
    for (let done = 0; done < bytes.length; ) done += whenReady(() => fs.writeSync(fd, bytes, done));
  });
}

/** Fills part of `buffer`, and gives how much: 0 at the end of the input. */
export function readStream(fd: number, buffer: Uint8Array): number {
  return whenReady(() => fs.readSync(fd, buffer));
}

/** Writes to standard error. If that fails there is nowhere left to say so. */
export function say(text: string | Uint8Array): void {
  try {
    writeStream(STDERR, text);
  } catch {}
}

export function isTerminal(fd: number): boolean {
  return fs.fstatSync(fd).isCharacterDevice() && isatty(fd);
}

export function takesEscapes(fd: number): boolean {
  return isTerminal(fd) && process.env.TERM !== "dumb";
}

export function takesColour(fd: number): boolean {
  return takesEscapes(fd) && !process.env.NO_COLOR;
}

export function paintOn(fd: number): Paint {
  return paintFor(takesColour(fd));
}
