/** The scanner as the parser uses it: expecting tokens, saying what is wrong, and finding the next statement. */
import type { Loc, Origin, SourceFile } from "../ir/diagnostics/diagnostics.js";
import { type Advice, abridged, type Reporter } from "../ir/diagnostics/reporter.js";
import { didYouMean } from "../ir/diagnostics/suggest.js";
import type { Name, Position } from "../ir/syntax-tree.js";
import { type Punctuation, Scanner, type TokenKind, type TokenListener } from "./scanner.js";

/** A line that is far more likely a statement of its own than the rest of one. */
const STATEMENT_START =
  /[ \t]*(?:%[\w$]+ *(?::[^=\n]*)?=|(?:fn|type|extern|export) +[@\w]|(?:Return|Jump|Branch|Switch|Apply|Invoke)\w* |[\w$]+: *(?:$|\( *%))/my;
const MAX_POSITION = 2 ** 31 - 1;

export class Cursor extends Scanner {
  private statementLine = 1;
  private statementColumn = 1;

  constructor(
    readonly file: SourceFile,
    private readonly reporter: Reporter,
    listener?: TokenListener,
  ) {
    super(file.text, listener);
  }

  /** Moves to the first token of the next statement, if there is one. */
  beginStatement(): boolean {
    while (this.kind === "newline") this.advance();
    this.statementLine = this.line;
    this.statementColumn = this.column;
    return this.kind !== "end";
  }

  /** Reads the statement's source position, if it has one, and gives its place. */
  endStatement(): Loc {
    const origin = this.acceptWord("at") ? this.origin() : undefined;
    if (!this.atLineEnd()) this.unexpected("the end of the line");
    return { file: this.file, line: this.statementLine, column: this.statementColumn, origin };
  }

  private origin(): Origin {
    const path = this.take("text", 'a file name, as in at "main.ml":12:5');
    this.expect(":");
    const line = this.count("a line number");
    return this.accept(":") ? { path, line, column: this.count("a column number") } : { path, line };
  }

  count(what: string): number {
    if (this.kind === "whole" && Number(this.text) > MAX_POSITION) this.fail(this, `this is too large for ${what}`);
    return Number(this.take("whole", what));
  }

  /** Skips the rest of a statement that is at fault. */
  recover(): void {
    for (let checked = this.statementLine; !this.atLineEnd(); this.advance()) {
      if (this.line === checked) continue;
      checked = this.line;
      if (!this.looksLikeStatement()) continue;
      this.restartLine();
      return;
    }
  }

  private looksLikeStatement(): boolean {
    STATEMENT_START.lastIndex = this.lineStart;
    return STATEMENT_START.test(this.source);
  }

  atLineEnd(): boolean {
    return this.kind === "newline" || this.kind === "end";
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  acceptWord(word: string): boolean {
    return this.text === word && this.accept("word");
  }

  expect(mark: Punctuation): void {
    if (!this.accept(mark)) this.unexpected(`'${mark}'`);
  }

  /** The text of the current token, which must be of that kind. */
  take(kind: TokenKind, what: string): string {
    const { text } = this;
    if (!this.accept(kind)) this.unexpected(what);
    return text;
  }

  takeName(kind: TokenKind, what: string): Name {
    const { line, column } = this;
    return { name: this.take(kind, what), line, column };
  }

  keyword<Word extends string>(words: readonly Word[], what?: string): Word {
    const word = this.kind === "word" ? words.find((candidate) => candidate === this.text) : undefined;
    if (word === undefined) this.unexpected(what ?? words.map((choice) => `'${choice}'`).join(" or "), words);
    this.advance();
    return word;
  }

  /** Items with commas between them, and perhaps one after. */
  list<Item>(open: Punctuation, close: Punctuation, item: (cursor: Cursor) => Item): Item[] {
    // The scanner cannot tell angle brackets from comparisons.
    if (open === "<") this.depth++;
    this.expect(open);
    const items: Item[] = [];
    while (this.kind !== close) {
      items.push(item(this));
      if (!this.accept(",") && this.kind !== close) this.unexpected(`',' or '${close}'`);
    }
    if (open === "<") this.depth--;
    this.advance();
    // A copy has no spare room, and most of a tree's memory would be spare room in short lists.
    return items.slice();
  }

  unexpected(expected: string, keywords: readonly string[] = []): never {
    const ranOn = this.kind === "end" ? this.depth > 0 : this.line > this.statementLine && this.looksLikeStatement();
    if (ranOn) {
      const statement = { line: this.statementLine, column: this.statementColumn };
      this.fail(statement, `a bracket in this statement is never closed: expected ${expected}`);
    }
    if (this.kind === "invalid") this.fail(this, this.problem.message, this.problem);
    if (this.kind === "word")
      this.unknownWord({ name: this.text, line: this.line, column: this.column }, expected, keywords);
    const token = `'${abridged(this.source.slice(this.start, this.end))}'`;
    this.fail(this, `expected ${expected}, found ${this.atLineEnd() ? "the end of the line" : token}`);
  }

  unknownWord(word: Name, expected: string, keywords: readonly string[]): never {
    const meant = keywords.find((keyword) => keyword.toLowerCase() === word.name.toLowerCase());
    const message =
      meant === undefined || meant === word.name
        ? `expected ${expected}, found '${abridged(word.name)}'`
        : `'${word.name}' is in the wrong case: keywords are case-sensitive, and this one is '${meant}'`;
    this.fail(word, message, { hint: () => didYouMean(word.name, keywords) });
  }

  fail({ line, column }: Position, message: string, advice?: Advice): never {
    this.reporter.fail({ file: this.file, line, column }, message, advice);
  }
}
