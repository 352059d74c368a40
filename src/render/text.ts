/** Makes text from the input safe and tidy on a terminal. */
import { Chalk, type ChalkInstance } from "chalk";
import type { Loc, SourceFile } from "../ir/diagnostics/diagnostics.js";

export type Paint = ChalkInstance;

export function paintFor(colour: boolean): Paint {
  return new Chalk({ level: colour ? 1 : 0 });
}

const TAB = "    ";
const MAX_EXCERPT = 160;
/** Control characters, and the invisible ones that would reorder or break the line around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => (char === "\t" ? TAB : `\\u{${char.charCodeAt(0).toString(16)}}`));
}

/** The terminal cells that printable text takes. Its patterns are too slow to make at every start. */
function cellsOf(text: string): number {
  const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}]/u;
  const doubleWidth =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
  let cells = 0;
  for (const char of text) if (!zeroWidth.test(char)) cells += doubleWidth.test(char) ? 2 : 1;
  return cells;
}

const linesOfFiles = new WeakMap<SourceFile, readonly string[]>();

export function linesOf(file: SourceFile): readonly string[] {
  let lines = linesOfFiles.get(file);
  if (!lines) {
    lines = file.text.split("\n");
    linesOfFiles.set(file, lines);
  }
  return lines;
}

export interface Excerpt {
  readonly text: string;
  /** How many cells of `text` come before the position. */
  readonly offset: number;
}

/** The line of `loc`, cut to a window around its column if it is very long. */
export function excerptAt(loc: Loc): Excerpt {
  const line = linesOf(loc.file)[loc.line - 1] ?? "";
  const at = Math.min(Math.max(loc.column - 1, 0), line.length);
  const from = wholeCharacter(line, Math.max(0, Math.min(at - MAX_EXCERPT / 2, line.length - MAX_EXCERPT)));
  const to = wholeCharacter(line, from + MAX_EXCERPT);
  const before = (from > 0 ? "..." : "") + printable(line.slice(from, at));
  const after = printable(line.slice(at, to)) + (to < line.length ? "..." : "");
  return { text: (before + after).trimEnd(), offset: cellsOf(before) };
}

/** Moves an index off the second half of a surrogate pair. */
function wholeCharacter(text: string, index: number): number {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00 ? index - 1 : index;
}

export function positionText(place: { path: string; line: number; column?: number }): string {
  return printable(`${place.path}:${place.line}${place.column === undefined ? "" : `:${place.column}`}`);
}
