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
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private unwritten = "";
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
      if (end > 0) return line;
      // Whoever is to answer must see the question first.
      this.flush();
      const length = readInput(this.buffer);
      if (length === 0) return line + this.decoder.decode() || undefined;
      this.unread = this.decoder.decode(this.buffer.subarray(0, length), { stream: true });
    }
  }
}
