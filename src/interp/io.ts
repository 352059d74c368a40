/** All that an interpreted program can see of the world. Every call is synchronous. */
export interface Io {
  /** Without the program's name. */
  readonly args: readonly string[];
  writeOut(text: string): void;
  writeErr(text: string): void;
  /** The next line of input with its line end, if it has one; `undefined` when there is no more. */
  readLine(): string | undefined;
}
