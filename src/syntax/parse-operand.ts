/** Variables and literals where they are read, and variables where they are defined. */
import type { Ownership } from "../ir/ir.js";
import type { Binding, Operand, Parameter } from "../ir/syntax-tree.js";
import type { Cursor } from "./cursor.js";
import { parseType } from "./parse-type.js";

export const LITERAL_WORDS: ReadonlyMap<string, Operand["kind"]> = new Map([
  ["true", "bool"],
  ["false", "bool"],
  ["NaN", "decimal"],
  ["inf", "decimal"],
]);
const OWNERSHIPS: readonly Ownership[] = ["own", "borrow"];
const REPRS = ["Scalar", "RcPtr", "FatVal", "Aggregate"];

function operand(kind: Operand["kind"], text: string, line: number, column: number): Operand {
  return { kind, text, line, column, type: undefined, tag: undefined };
}

/** Whether the current `-` is the sign of a literal, which it is when a number follows at once. */
export function atSign(cursor: Cursor): boolean {
  return cursor.at("-") && /^(?:\d|inf)/.test(cursor.source.slice(cursor.end, cursor.end + 3));
}

export function parseOperand(cursor: Cursor): Operand {
  const { kind, text, line, column } = cursor;
  if (
    kind === "var" ||
    kind === "whole" ||
    kind === "decimal" ||
    kind === "quantity" ||
    kind === "text" ||
    kind === "char"
  ) {
    cursor.advance();
    return operand(kind, text, line, column);
  }
  if (atSign(cursor)) {
    cursor.advance();
    const magnitude = parseOperand(cursor);
    return operand(magnitude.kind, `-${magnitude.text}`, line, column);
  }
  if (cursor.accept("(")) return cursor.accept(")") ? operand("unit", "()", line, column) : parseTypedLiteral(cursor);
  const literal = kind === "word" ? LITERAL_WORDS.get(text) : undefined;
  if (!literal) cursor.unexpected("a %variable or a literal", [...LITERAL_WORDS.keys()]);
  cursor.advance();
  return operand(literal, text, line, column);
}

/** After the `(` of `(65: byte)`, `(None: int?)` or `(#hole: T)`. */
function parseTypedLiteral(cursor: Cursor): Operand {
  const { kind, text, line, column } = cursor;
  if (kind === "var" || kind === "(") {
    cursor.fail(cursor, "expressions do not nest", { hint: "give each step a line and a %variable of its own" });
  }
  const isNamed = cursor.accept("word") || (text === "#hole" && cursor.accept("own"));
  const literal = isNamed ? operand(kind === "word" ? "variant" : "hole", text, line, column) : parseOperand(cursor);
  cursor.expect(":");
  literal.type = parseType(cursor);
  cursor.expect(")");
  return literal;
}

export function parseArguments(cursor: Cursor): Operand[] {
  return cursor.list("(", ")", parseArgument);
}

export function parseArgument(cursor: Cursor): Operand {
  const argument = parseOperand(cursor);
  if (cursor.accept("[")) {
    argument.tag = cursor.keyword(OWNERSHIPS);
    cursor.expect("]");
  }
  return argument;
}

/** `%d: T [Repr] =`. */
export function parseDestination(cursor: Cursor): Binding {
  const { text: name, line, column } = cursor;
  cursor.advance();
  const type = cursor.accept(":") ? parseType(cursor) : undefined;
  if (cursor.accept("[")) {
    cursor.keyword(REPRS);
    cursor.expect("]");
  }
  cursor.expect("=");
  return { name, line, column, type };
}

export function parseParameters(cursor: Cursor, owner: "function" | "block"): Parameter[] {
  return cursor.list("(", ")", () => parseParameter(cursor, owner));
}

/** Types after the `...` are those of further arguments that every call has, as in a dump. */
export function parseExternParameters(cursor: Cursor): { params: Parameter[]; fixedCount: number | undefined } {
  const params: Parameter[] = [];
  let fixedCount: number | undefined;
  cursor.list("(", ")", () => {
    if (fixedCount === undefined && cursor.source.startsWith("...", cursor.start)) {
      for (const dot of [".", ".", "."] as const) cursor.expect(dot);
      fixedCount = params.length;
    } else params.push(parseParameter(cursor, "extern"));
  });
  return { params, fixedCount };
}

/** An extern function's parameters need no names, and only a block's have lenders. */
function parseParameter(cursor: Cursor, owner: "function" | "extern" | "block"): Parameter {
  const { line, column } = cursor;
  const name = owner === "extern" && !cursor.at("var") ? "" : cursor.take("var", "a parameter, as in %name: int");
  if (name !== "") cursor.expect(":");
  const type = parseType(cursor);
  let tag: Ownership | undefined;
  let lender: Operand | undefined;
  let isData = false;
  while (cursor.accept("[")) {
    if (owner === "extern" && cursor.acceptWord("data")) isData = true;
    else if (!REPRS.some((repr) => cursor.acceptWord(repr))) tag = cursor.keyword(OWNERSHIPS);
    if (owner === "block" && tag === "borrow" && !cursor.at("]")) lender = parseOperand(cursor);
    cursor.expect("]");
  }
  return { name, line, column, type, tag, lender, isData };
}
