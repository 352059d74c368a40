import { getSystemErrorMap } from "node:util";
import type { Io } from "../interp/interpret.js";
import { errorCode } from "../toolchain/output.js";
import { isTerminal, readStream, STDIN, STDOUT, say, writeStream } from "./terminal/streams.js";

const BUFFER_SIZE = 1 << 16;

/** Treats each failure as the runtime does. */
function readInput(buffer: Uint8Array): number {
  for (;;) {
    try {
      return readStream(STDIN, buffer);
    } catch (error) {
      if (errorCode(error) === "EINTR") continue;
      if (errorCode(error) === "EBADF") return 0;
      const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
      if (reason === undefined) throw error;
      say(`ori: cannot read standard input: ${reason}\n`);
      process.exit(1);
    }
  }
}

/** The interpreter's view of this process's streams, buffered as C's are. */
export class ProcessIo implements Io {
  private readonly flushAt = isTerminal(STDOUT) ? 0 : BUFFER_SIZE;
  private readonly buffer = Buffer.alloc(BUFFER_SIZE);
  private unwritten = "";
  /** One UTF-16 unit for each byte. */
  private unread = "";

  constructor(readonly args: readonly string[]) {}

  writeOut(text: string): void {
    this.unwritten += text;
    if (this.unwritten.length > this.flushAt) this.flush();
  }

  writeErr(text: string): void {
    this.flush();
    say(text);
  }

  flush(): void {
    writeStream(STDOUT, this.unwritten);
    this.unwritten = "";
  }

  readLine(): string | undefined {
    let line = "";
    for (;;) {
      const end = this.unread.indexOf("\n") + 1;
      line += end > 0 ? this.unread.slice(0, end) : this.unread;
      this.unread = end > 0 ? this.unread.slice(end) : "";
      if (end > 0 || !this.readMore()) return Buffer.from(line, "latin1").toString("utf8") || undefined;
    }
  }

  readRest(): string {
    while (this.readMore());
    const rest = this.unread;
    this.unread = "";
    return rest;
  }

  private readMore(): boolean {
    // Whoever is to answer must see the question first.
    this.flush();
    const length = readInput(this.buffer);
    this.unread += this.buffer.toString("latin1", 0, length);
    return length > 0;
  }
}
