/**
 * Lays out a file's own tokens afresh, so comments, spellings and line breaks all stay. Only the indentation, the
 * spaces between tokens and runs of blank lines change.
 */
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { Reporter } from "../ir/diagnostics/reporter.js";
import { KEYWORDS } from "./parse-statement.js";
import { ITEM_KEYWORDS, parseFile } from "./parser.js";
import type { TokenKind } from "./scanner.js";

interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly line: number;
  /** The brackets that are open after it. */
  readonly depth: number;
  /** No blank lies between it and the token before. */
  readonly touches: boolean;
}

type Role = "item" | "declaration" | "label" | "instruction" | "comment";

const INDENT = "  ";
const LEVELS: Record<Role, number> = { item: 0, declaration: 0, label: 1, instruction: 2, comment: 0 };

/** Throws an `InputError` if the file does not parse. */
export function formatSource(file: SourceFile): string {
  const statements = statementsOf(file);
  const roles = statements.map(roleOf);
  const lines: string[] = [];
  let previous: Token | undefined;
  let previousRole: Role | undefined;
  for (let start = 0, end = 0; start < statements.length; start = ++end) {
    // Comments go with the statement that they come right before.
    while (roles[end] === "comment" && statements[end + 1]?.[0].line === statements[end][0].line + 1) end++;
    const role = roles[end];
    const touchesLast = previous?.line === statements[start][0].line - 1;
    const isItem = role === "item" || role === "declaration";
    if (previous && (!touchesLast || (isItem && previousRole === "instruction"))) lines.push("");
    const level =
      role === "comment" ? looseCommentLevel(roles, end, touchesLast ? previousRole : undefined) : LEVELS[role];
    for (let index = start; index <= end; index++) layOut(statements[index], roles[index], level, lines);
    previous = statements[end].at(-1);
    if (role !== "comment") previousRole = role;
  }
  return lines.map((line) => `${line}\n`).join("");
}

/** A comment with a blank line after it lines up with what it follows at once, or else with what comes next. */
function looseCommentLevel(roles: readonly Role[], index: number, followed: Role | undefined): number {
  if (followed) return LEVELS[followed];
  let next = index;
  while (roles[next] === "comment" && next < index + 100) next++;
  return LEVELS[roles[next] ?? "comment"];
}

function statementsOf(file: SourceFile): Token[][] {
  const statements: Token[][] = [[]];
  const reporter = new Reporter([file]);
  let previousEnd = -1;
  parseFile(file, reporter, ({ kind, source, start, end, line, depth }) => {
    const current = statements[statements.length - 1];
    if (kind === "newline" || kind === "end") {
      if (current.length > 0) statements.push([]);
    } else
      current.push({ kind, text: source.slice(start, end).trimEnd(), line, depth, touches: start === previousEnd });
    previousEnd = end;
  });
  reporter.throwIfFailed();
  return statements.filter((tokens) => tokens.length > 0);
}

function roleOf([first, second]: readonly Token[]): Role {
  if (first.kind === "comment") return "comment";
  if (first.kind === "own" || (first.kind === "word" && second?.kind === ":")) return "label";
  if (first.text === "type" || first.text === "struct") return "declaration";
  return ITEM_KEYWORDS.includes(first.text) ? "item" : "instruction";
}

function layOut(tokens: readonly Token[], role: Role, level: number, lines: string[]): void {
  const spacing = new Spacing(tokens, role);
  let text = "";
  tokens.forEach((token, index) => {
    const before = tokens[index - 1];
    const isSpaced = spacing.comesBefore(index);
    if (before?.line === token.line) {
      text += (isSpaced ? " " : "") + token.text;
      return;
    }
    if (before) lines.push(text);
    const closes = [")", "]", "}", ">"].includes(token.kind);
    text = INDENT.repeat(level + (before ? Math.max(before.depth - Number(closes), 0) : 0)) + token.text;
  });
  lines.push(text);
}

const OPENERS: readonly TokenKind[] = ["(", "[", "."];
const CLOSERS: readonly TokenKind[] = [")", "]", ",", "."];
const VALUE_ENDS: readonly TokenKind[] = ["var", "whole", "decimal", "quantity", "text", "char", ")"];
const WORDS_THAT_ARE_VALUES = ["true", "false", "inf", "NaN"];

/** Decides on the space before each token of a statement; ask for each in order. */
class Spacing {
  /** Past the `=` of an instruction, where `<` and `>` outside brackets are operators. */
  private inRightSide = false;
  /** In a `Select` or a `Branch`, whose `?` and `:` stand apart. */
  private inChoice = false;
  private inPosition = false;
  /** The `{` of a declaration's body, as an index. */
  private readonly bodyStart: number;
  /** The statement's keyword, as an index. */
  private keyword = -1;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly role: Role,
  ) {
    const opensBody = ({ kind, depth }: Token): boolean => kind === "{" && depth === 1;
    this.bodyStart = role === "declaration" ? tokens.findIndex(opensBody) : -1;
  }

  /** After a keyword, `<` and `>` hold type arguments. */
  private get mayCompare(): boolean {
    return this.inRightSide && this.keyword < 0;
  }

  comesBefore(index: number): boolean {
    const { tokens } = this;
    const token = tokens[index];
    const before: Token | undefined = tokens[index - 1];
    const isSpaced = before !== undefined && this.isBetween(before, token, index);
    if (this.role !== "instruction") this.inRightSide = false;
    else if (token.kind === "=" && token.depth === 0) this.inRightSide = true;
    const mayBeKeyword = this.role === "instruction" && (index === 0 || (before?.kind === "=" && this.keyword < 0));
    if (mayBeKeyword && KEYWORDS.has(token.text)) {
      this.keyword = index;
      this.inChoice = token.text === "Select" || token.text === "Branch";
    }
    if (token.kind === "text" && before?.text === "at" && token.depth === 0) this.inPosition = true;
    return isSpaced;
  }

  private isBetween(before: Token, token: Token, index: number): boolean {
    const [left, right] = [before.kind, token.kind];
    if (right === "comment" || (left === "," && right === ".")) return true;
    // Ori's own counting lines follow no grammar of ours.
    if (this.role === "instruction" && this.keyword < 0 && this.tokens[0].kind === "word") return !token.touches;
    if (this.inPosition || OPENERS.includes(left) || CLOSERS.includes(right)) return false;
    if (index - 1 === this.bodyStart) return right !== "}";
    if (right === "}") return this.bodyStart >= 0 && token.depth === 0;
    if (left === "{" || left === "!" || left === "~") return false;
    if (right === "?" || right === ":") return this.inChoice && token.depth === 0;
    if (left === "-") return this.isAfterMinus(token, index);
    if (right === "-" && before.text === "non" && token.depth > 0) return false;
    const isOperator = this.mayCompare && token.depth === 0 && before.depth === 0;
    if (left === ">" && (right === ">" || right === "=") && isOperator) return false;
    if (left === "<" || right === "<" || right === ">") return this.mayCompare && before.depth === 0;
    return right !== "(" || !this.takesArguments(before, index - 1);
  }

  /** A binary minus is spaced and a sign is not; negating a literal keeps the space that tells it from a sign. */
  private isAfterMinus(token: Token, index: number): boolean {
    const operand = this.tokens[index - 2];
    const isBinary = VALUE_ENDS.includes(operand.kind) || WORDS_THAT_ARE_VALUES.includes(operand.text);
    return isBinary || (token.kind !== "var" && !token.touches);
  }

  private takesArguments({ kind, text, depth }: Token, index: number): boolean {
    if (kind === "word") return index !== this.keyword && !(text === "div" && this.keyword < 0 && depth === 0);
    if (kind === ">") return !this.mayCompare;
    return kind === "function" || kind === "own" || kind === "var" || kind === ")";
  }
}
