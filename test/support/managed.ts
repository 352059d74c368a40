/** Short ways to write `#managed` functions in tests. */
import { readProgram } from "../../src/input/read.js";

export function read(text: string) {
  return readProgram([{ path: "test.arc", text }]);
}

/** `body` has its statements separated by `;`. The header is on the first line, and the body starts on the fourth. */
export function managed(header: string, body: string): string {
  return `fn @${header}\n#managed\nstart:\n${body.replaceAll(";", "\n")}\n`;
}

export function repeated(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(";");
}
