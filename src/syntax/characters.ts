/** Quoted literals, and names for the characters that do not belong outside them. */

export interface Problem {
  readonly message: string;
  readonly hint?: string;
}

export interface Quoted {
  /** The offset after the literal, or after as much of it as there is. */
  readonly end: number;
  readonly value: string;
  readonly problem?: Problem;
}

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  0: "\0",
  "\\": "\\",
  '"': '"',
  "'": "'",
};
const UNICODE_ESCAPE = /\\u\{([0-9a-fA-F]+)\}/y;

/** Reads the string or character whose opening quote is at `start`. */
export function readQuoted(source: string, start: number): Quoted {
  const mark = source[start];
  // Ori prints these two characters without an escape.
  if (source.startsWith("'''", start)) return { end: start + 3, value: "'" };
  if (source.startsWith("'\\'", start) && source[start + 3] !== "'") return { end: start + 3, value: "\\" };
  let value = "";
  let problem: Problem | undefined;
  let copied = start + 1;
  let at = copied;
  for (; source[at] !== mark; at++) {
    if (at >= source.length || source[at] === "\n") return { end: at, value, problem: unclosed(source, start, at) };
    if (source[at] !== "\\") continue;
    const escaped = readEscape(source, at);
    problem ??= escaped.problem;
    value += source.slice(copied, at) + escaped.value;
    copied = escaped.end;
    at = copied - 1;
  }
  value += source.slice(copied, at);
  if (mark === "'" && !/^.$/su.test(value)) {
    problem ??= { message: "a character literal holds exactly one character", hint: 'text goes in "double quotes"' };
  }
  return { end: at + 1, value, problem };
}

function readEscape(source: string, at: number): Quoted {
  const simple = ESCAPES[source[at + 1]];
  if (simple !== undefined) return { end: at + 2, value: simple };
  if (!source.startsWith("u{", at + 1)) return { end: at + 1, value: "\\" };
  UNICODE_ESCAPE.lastIndex = at;
  const scalar = Number.parseInt(UNICODE_ESCAPE.exec(source)?.[1] ?? "", 16);
  if (scalar <= 0x10ffff && (scalar < 0xd800 || scalar > 0xdfff)) {
    return { end: UNICODE_ESCAPE.lastIndex, value: String.fromCodePoint(scalar) };
  }
  const hint = "write hex digits up to 10FFFF, outside the surrogates D800 to DFFF";
  return { end: at + 1, value: "", problem: { message: "this \\u{...} escape is not a Unicode scalar value", hint } };
}

const SMART_QUOTES = /[\u2018-\u201f\u00ab\u00bb]/;
const SMART_QUOTE_HINT = "write a straight quote, \" or '";

function unclosed(source: string, start: number, end: number): Problem {
  const what = source[start] === '"' ? "string" : "character literal";
  if (SMART_QUOTES.test(source.slice(start, end))) {
    return { message: `unterminated ${what}: a smart quote does not close it`, hint: SMART_QUOTE_HINT };
  }
  return { message: `unterminated ${what}: it is not closed on its line`, hint: "a line break is written \\n" };
}

/** A function, since these patterns are too slow to make at every start. */
const strays = (): readonly (readonly [chars: RegExp, what: string, hint?: string])[] => [
  [SMART_QUOTES, "smart quote", SMART_QUOTE_HINT],
  [/[\u00a0\u202f\u2007]/, "non-breaking space", "replace it with an ordinary space"],
  [/\p{Z}/u, "Unicode space", "replace it with an ordinary space"],
  [/\p{Cf}/u, "invisible character", "delete it"],
  [/[\u2010-\u2015\u2212]/, "typographic dash", "write - instead"],
  [/[\u2192\u21d2]/, "arrow character", "write -> or => instead"],
  [/\0/, "NUL character", "the file may be binary, not text"],
  [/\p{Cc}/u, "control character", "delete it"],
  [/[\p{L}\p{M}\p{N}]/u, "non-ASCII letter", "names are ASCII: letters, digits, _ and $"],
];

export function strayCharacter(char: string): Problem {
  if (char === "\x1b")
    return { message: "unexpected terminal colour code (U+001B)", hint: "save the text without colour" };
  if (char === "@") return { message: "expected a function's name after @" };
  if (char === "#") return { message: "expected an attribute's name after #", hint: "a comment starts with // or ;" };
  const code = `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const [, what = `character '${char}'`, hint] = strays().find(([chars]) => chars.test(char)) ?? [];
  return { message: `unexpected ${what} (${code})`, hint };
}
