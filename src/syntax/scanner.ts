/** Text to tokens, one at a time and without allocating them. It never fails: what is wrong is an `invalid` token. */
import { ERROR_TYPE } from "../ir/syntax-tree.js";
import { type Problem, readQuoted, strayCharacter } from "./characters.js";

const SINGLES = ["(", ")", "[", "]", "{", "}", ",", ":", ".", "?", "=", "<", ">", "!", "~"] as const;
const OPERATORS = ["+", "-", "*", "/", "%", "&", "|", "^"] as const;
/** `>>` and `>=` are not here, since `>` also closes type arguments; the parser joins them. */
const PAIRS = ["->", "=>", "==", "!=", "<=", "<<", "&&", "||"] as const;

export type Punctuation = (typeof SINGLES | typeof OPERATORS | typeof PAIRS)[number];
/** `own` is a name with a `#`. A `comment` is only shown to the listener; lines that are skipped count as comments. */
export type TokenKind =
  | Punctuation
  | "word"
  | "var"
  | "function"
  | "own"
  | "whole"
  | "decimal"
  | "quantity"
  | "text"
  | "char"
  | "newline"
  | "end"
  | "invalid"
  | "comment";

export type TokenListener = (scanner: Scanner) => void;

const code = (char: string): number => char.charCodeAt(0);
const [TAB, NEWLINE, RETURN, SPACE, BYTE_ORDER_MARK] = [..."\t\n\r \uFEFF"].map(code);
const [PERCENT, AT, HASH, DOT, SLASH, SEMICOLON, EQUALS, QUOTE, APOSTROPHE, LESS] = [..."%@#./;=\"'<"].map(code);

const DIGIT = 1;
const LETTER = 2;
const NAME_CLASSES = Uint8Array.from({ length: 128 }, (_, char) => {
  const text = String.fromCharCode(char);
  return /\d/.test(text) ? DIGIT : /[\w$]/.test(text) ? LETTER : 0;
});
const SINGLE_BY_CODE = new Map([...SINGLES, ...OPERATORS].map((mark) => [code(mark), mark]));
const PAIR_BY_CODES = new Map(PAIRS.map((pair) => [(code(pair) << 16) | code(pair[1]), pair]));

const SKIPPED_LINE = /===|\d+[ \t]+functions?[ \t\r]*(?:$|\/\/|;)/my;
const NUMBER = /0[xX][0-9a-fA-F]+|\d+(\.\d+)?([eE][-+]?\d+)?/y;
const QUANTITY = /^\d+(?:[num]?s|m|h|[kmgt]?b)$/;

function classOf(char: number): number {
  return char < 128 ? NAME_CLASSES[char] : 0;
}

export class Scanner {
  kind: TokenKind = "newline";
  /** A name without its sigil (but with a `#`), a number as written, or the value of a quoted literal. */
  text = "";
  /** What is wrong with an `invalid` token. */
  problem: Problem = { message: "" };
  start = 0;
  end = 0;
  line = 1;
  lineStart = 0;
  /** The brackets that are open, this token included. While there are any, line ends are not tokens. */
  depth = 0;
  private startsLine = true;

  constructor(
    readonly source: string,
    private readonly listener?: TokenListener,
  ) {
    // Empty lines at the top are most of a library item's text, so they go in one step.
    this.end = listener ? 0 : Math.max(0, source.search(/[^\n]/));
    this.line = Math.max(1, this.end);
  }

  get column(): number {
    return this.start - this.lineStart + 1;
  }

  advance(): void {
    if (this.kind === "newline" && this.end > 0) this.beginLine(this.end);
    this.skipBlanks();
    this.kind = this.scan();
    this.startsLine = false;
    this.listener?.(this);
  }

  /** Goes back to the first token of the current line, as if no bracket were open. */
  restartLine(): void {
    this.depth = 0;
    this.end = this.lineStart;
    this.kind = "comment";
    this.advance();
  }

  private beginLine(offset: number): void {
    this.line++;
    this.lineStart = offset;
    this.startsLine = true;
  }

  private skipBlanks(): void {
    const { source } = this;
    let at = this.end;
    while (at < source.length) {
      const char = source.charCodeAt(at);
      if (char === SPACE || char === TAB || char === RETURN || char === BYTE_ORDER_MARK) at++;
      else if (char === NEWLINE && this.depth > 0) this.beginLine(++at);
      else if (this.startsComment(char, at)) at = this.skipComment(at);
      else break;
    }
    this.start = at;
  }

  private startsComment(char: number, at: number): boolean {
    if (char === SEMICOLON || (char === SLASH && this.source.charCodeAt(at + 1) === SLASH)) return true;
    if (!this.startsLine || (char !== EQUALS && classOf(char) !== DIGIT)) return false;
    SKIPPED_LINE.lastIndex = at;
    return SKIPPED_LINE.test(this.source);
  }

  private skipComment(at: number): number {
    const lineEnd = this.source.indexOf("\n", at);
    this.kind = "comment";
    this.start = at;
    this.end = lineEnd < 0 ? this.source.length : lineEnd;
    this.listener?.(this);
    return this.end;
  }

  private scan(): TokenKind {
    const { source, start } = this;
    this.end = start;
    if (start >= source.length) return "end";
    const char = source.charCodeAt(start);
    if (classOf(char) === LETTER) return this.name("word", start, start);
    if (classOf(char) === DIGIT) return this.number();
    this.end = start + 1;
    if (char === NEWLINE) return "newline";
    if (char === QUOTE || char === APOSTROPHE) return this.quoted(char === QUOTE ? "text" : "char");
    const next = start + 1 < source.length ? source.charCodeAt(start + 1) : 0;
    if (classOf(next) !== 0) {
      if (char === PERCENT) return this.name("var", start + 1, start + 1);
      if (char === AT) return this.name("function", start + 1, start + 1);
      if (char === HASH) return this.name("own", start, start + 1);
    }
    if (char === LESS && this.isErrorType(start)) return this.name("word", start, start + ERROR_TYPE.length);
    if (char === LESS && this.isErrorType(start + 1)) return "<";
    return this.punctuation(char, next);
  }

  /** `Box<error>` names a type called `error`. */
  private isErrorType(at: number): boolean {
    return this.source.startsWith(ERROR_TYPE, at) && classOf(this.source.charCodeAt(at - 1)) === 0;
  }

  private punctuation(char: number, next: number): TokenKind {
    const pair = next > SPACE ? PAIR_BY_CODES.get((char << 16) | next) : undefined;
    if (pair) {
      this.end++;
      return pair;
    }
    const mark = SINGLE_BY_CODE.get(char);
    if (mark === "(" || mark === "[" || mark === "{") this.depth++;
    else if (this.depth > 0 && (mark === ")" || mark === "]" || mark === "}")) this.depth--;
    if (mark) return mark;
    const stray = String.fromCodePoint(this.source.codePointAt(this.start) ?? char);
    this.end = this.start + stray.length;
    return this.invalid(strayCharacter(stray));
  }

  private name(kind: TokenKind, textStart: number, from: number): TokenKind {
    const { source } = this;
    let at = from;
    while (at < source.length && classOf(source.charCodeAt(at)) !== 0) at++;
    this.end = at;
    this.text = source.slice(textStart, at);
    return kind;
  }

  private number(): TokenKind {
    const { source, start } = this;
    let at = start;
    while (classOf(source.charCodeAt(at)) === DIGIT) at++;
    let kind: TokenKind = "whole";
    const next = source.charCodeAt(at);
    // After a dot comes a field, so `%pair.0.1` holds no fraction.
    if ((next === DOT || classOf(next) === LETTER) && source.charCodeAt(start - 1) !== DOT) {
      NUMBER.lastIndex = start;
      const match = NUMBER.exec(source);
      if (match?.[1] || match?.[2]) kind = "decimal";
      at = NUMBER.lastIndex;
    }
    this.name(kind, start, at);
    if (this.end === at) return kind;
    if (QUANTITY.test(this.text)) return "quantity";
    return this.invalid({ message: "malformed number", hint: "labels and type names cannot start with a digit" });
  }

  private quoted(kind: TokenKind): TokenKind {
    const { end, value, problem } = readQuoted(this.source, this.start);
    this.end = end;
    this.text = value;
    return problem ? this.invalid(problem) : kind;
  }

  private invalid(problem: Problem): TokenKind {
    this.problem = problem;
    return "invalid";
  }
}
