/** All that an interpreted program can see of the world. Every call is synchronous. */
export interface Io {
  /** Without the program's name. */
  readonly args: readonly string[];
  writeOut(text: string): void;
  writeErr(text: string): void;
  /** The next line of input with its line end, if it has one; `undefined` when there is no more. */
  readLine(): string | undefined;
  /** The rest of the input, with one UTF-16 unit for each byte. Not needed where the input is text. */
  readRest?(): string;
}
