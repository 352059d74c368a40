/** Instructions and terminators. */

import type { BinaryOperator } from "../ir/ir.js";
import type {
  CalleeSyntax,
  CallSyntax,
  Constructor,
  CountSyntax,
  FieldPath,
  InstructionSyntax,
  Name,
  Operand,
  TerminatorSyntax,
  UnpackSyntax,
} from "../ir/syntax-tree.js";
import type { Cursor } from "./cursor.js";
import { atSign, LITERAL_WORDS, parseArgument, parseArguments, parseOperand } from "./parse-operand.js";
import { parseType } from "./parse-type.js";

export type Operation = InstructionSyntax | TerminatorSyntax;

interface Keyword {
  /** Whether `%d =` comes before it. */
  readonly dest: "always" | "optional" | "never";
  readonly parse: (cursor: Cursor) => Operation;
}

const value = (parse: Keyword["parse"]): Keyword => ({ dest: "always", parse });
const call = (parse: Keyword["parse"]): Keyword => ({ dest: "optional", parse });
const effect = (parse: Keyword["parse"]): Keyword => ({ dest: "never", parse });

export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  Object.entries({
    Select: value(parseSelect),
    Apply: call(parseDirectCall),
    ApplyIndirect: call(parseIndirectCall),
    PartialApply: value((c) => ({ op: "closure", callee: parseCallee(c), operands: parseArguments(c) })),
    Address: value((c) => ({ op: "address", target: c.takeName("function", "a @function"), operands: [] })),
    Construct: value(parseConstruct),
    Project: value((c) => ({ op: "project", operands: [parseOperand(c)], path: parsePath(c) })),
    RcInc: effect((c) => parseCount(c, "inc")),
    RcDec: effect((c) => parseCount(c, "dec")),
    IsShared: value((c) => ({ op: "isShared", operands: [parseOperand(c)] })),
    Reset: value((c) => parseUnpack(c, "reset")),
    Unpack: effect((c) => parseUnpack(c, "unpack")),
    Reuse: value(parseReuse),
    Set: effect(parseSet),
    SetTag: effect(parseSetTag),
    Return: effect((c) => ({ op: "return", operands: [parseOperand(c)], labels: [] })),
    Jump: effect((c) => ({ op: "jump", labels: [parseLabel(c)], operands: c.at("(") ? parseArguments(c) : [] })),
    Branch: effect(parseBranch),
    Switch: effect(parseSwitch),
    Invoke: call((c) => parseInvoke(c, parseDirectCall(c))),
    InvokeIndirect: call((c) => parseInvoke(c, parseIndirectCall(c))),
    Resume: effect(() => ({ op: "resume", operands: [], labels: [] })),
    Unreachable: effect(() => ({ op: "unreachable", operands: [], labels: [] })),
  }),
);

const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map(
  (["+", "-", "*", "/", "%", "==", "!=", "<", "<=", "&&", "||", "&", "|", "^", "<<"] as const).map((op) => [op, op]),
);
const CONSTRUCTORS = ["Tuple", "List", "Set", "Map", "Struct", "Variant"] as const;
const CONSTRUCTORS_AND_CLOSURE = [...CONSTRUCTORS, "Closure"] as const;

/** What follows `%d =`. */
export function parseRightSide(cursor: Cursor): Operation {
  if (cursor.at("word") && !LITERAL_WORDS.has(cursor.text)) {
    const keyword = KEYWORDS.get(cursor.text);
    if (!keyword) cursor.unexpected("an instruction or a value", [...KEYWORDS.keys(), ...LITERAL_WORDS.keys()]);
    if (keyword.dest === "never") cursor.fail(cursor, `${cursor.text} gives no value, so it takes no destination`);
    cursor.advance();
    return keyword.parse(cursor);
  }
  const { kind } = cursor;
  if (kind === "!" || kind === "~" || (kind === "-" && !atSign(cursor))) {
    cursor.advance();
    return { op: "unary", operands: [parseOperand(cursor)], operator: kind };
  }
  const left = parseOperand(cursor);
  const operator = parseBinaryOperator(cursor);
  if (!operator) return { op: "alias", operands: [left] };
  return { op: "binary", operands: [left, parseOperand(cursor)], operator };
}

function parseBinaryOperator(cursor: Cursor): BinaryOperator | undefined {
  if (cursor.acceptWord("div")) return "div";
  const { end } = cursor;
  if (cursor.accept(">")) {
    if (cursor.start !== end) return ">";
    return cursor.accept(">") ? ">>" : cursor.accept("=") ? ">=" : ">";
  }
  const operator = BINARY_OPERATORS.get(cursor.kind);
  if (operator) cursor.advance();
  return operator;
}

/** What follows the first word of a statement without a destination. Nothing if `word` starts no such statement. */
export function parseAfterWord(cursor: Cursor, word: Name): Operation | undefined {
  const keyword = KEYWORDS.get(word.name);
  if (keyword?.dest === "always") cursor.fail(word, `${word.name} needs a destination, as in %d = ${word.name} ...`);
  if (keyword) return keyword.parse(cursor);
  if (!/^(?:burden|rc_dec)_/.test(word.name)) return undefined;
  cursor.recover();
  return { op: "foreignCount", operands: [] };
}

function parseLabel(cursor: Cursor): Name {
  return cursor.takeName("word", "a label");
}

function parseCallee(cursor: Cursor): CalleeSyntax {
  const name = cursor.takeName(cursor.at("own") ? "own" : "function", "a @function");
  return cursor.at("<") ? { ...name, typeArgs: cursor.list("<", ">", parseType) } : name;
}

/** A field or a variant, by name or by number. */
function parseMember(cursor: Cursor): Name {
  return cursor.takeName(cursor.at("whole") ? "whole" : "word", "a name or a number");
}

function parsePath(cursor: Cursor): FieldPath {
  cursor.expect(".");
  const first = parseMember(cursor);
  if (!cursor.at(".")) return { variant: undefined, field: first };
  if (/^\d/.test(first.name)) cursor.fail(cursor, "one field is read at a time; a variant's is .Variant.N");
  cursor.advance();
  return { variant: first, field: parseMember(cursor) };
}

function parseSelect(cursor: Cursor): Operation {
  const condition = parseOperand(cursor);
  cursor.expect("?");
  const chosen = parseOperand(cursor);
  cursor.expect(":");
  return { op: "select", operands: [condition, chosen, parseOperand(cursor)] };
}

function parseDirectCall(cursor: Cursor): CallSyntax {
  const callee = parseCallee(cursor);
  return { op: "call", operands: parseArguments(cursor), callee, tail: parseTailMark(cursor) };
}

function parseTailMark(cursor: Cursor): boolean {
  const tail = cursor.accept("[");
  if (tail) {
    cursor.keyword(["tail"]);
    cursor.expect("]");
  }
  return tail;
}

function parseIndirectCall(cursor: Cursor): CallSyntax {
  const operands = [parseArgument(cursor), ...parseArguments(cursor)];
  return { op: "call", operands, callee: undefined, tail: parseTailMark(cursor) };
}

function parseConstruct(cursor: Cursor): Operation {
  const kind = cursor.keyword(CONSTRUCTORS_AND_CLOSURE);
  if (kind !== "Closure") return { op: "construct", maker: parseMaker(cursor, kind), operands: parseArguments(cursor) };
  cursor.expect("(");
  const callee = parseCallee(cursor);
  cursor.expect(")");
  return { op: "closure", callee, operands: parseArguments(cursor) };
}

function parseMaker(cursor: Cursor, kind: Constructor["kind"]): Constructor {
  if (kind !== "Struct" && kind !== "Variant") return { kind };
  cursor.expect("(");
  const type = cursor.takeName(cursor.at("own") ? "own" : "word", "a type's name");
  if (kind === "Variant") cursor.expect(".");
  const maker = kind === "Struct" ? { kind, type } : { kind, type, variant: parseMember(cursor) };
  cursor.expect(")");
  return maker;
}

function parseReuse(cursor: Cursor): Operation {
  const token = parseOperand(cursor);
  const maker = parseMaker(cursor, cursor.keyword(CONSTRUCTORS));
  return { op: "reuse", maker, operands: [token, ...parseArguments(cursor)] };
}

function parseCount(cursor: Cursor, op: CountSyntax["op"]): Operation {
  const operands = [parseOperand(cursor)];
  const tags: Name[] = [];
  let count = 1;
  for (;;) {
    if (cursor.accept("[")) {
      const tag = cursor.takeName("word", "a strategy");
      tags.push(cursor.accept("-") ? { ...tag, name: `${tag.name}-${cursor.take("word", "'atomic'")}` } : tag);
      cursor.expect("]");
    } else if (op === "inc" && cursor.at("word") && /^x\d+$/.test(cursor.text)) {
      count = Number(cursor.text.slice(1));
      cursor.advance();
    } else return { op, operands, tags, count };
  }
}

function parseUnpack(cursor: Cursor, op: UnpackSyntax["op"]): Operation {
  const whole = parseOperand(cursor);
  const variant = cursor.accept(".") ? parseMember(cursor) : undefined;
  const fields: Name[] = [];
  const parseKept = (): Operand => {
    fields.push(parseMember(cursor));
    cursor.expect(":");
    return parseOperand(cursor);
  };
  return { op, variant, fields, operands: cursor.at("(") ? [whole, ...cursor.list("(", ")", parseKept)] : [whole] };
}

function parseSet(cursor: Cursor): Operation {
  const target = parseOperand(cursor);
  const path = parsePath(cursor);
  cursor.expect("=");
  return { op: "setField", operands: [target, parseOperand(cursor)], path };
}

function parseSetTag(cursor: Cursor): Operation {
  const target = parseOperand(cursor);
  cursor.expect(".");
  cursor.keyword(["tag"]);
  cursor.expect("=");
  return { op: "setTag", operands: [target], variant: parseMember(cursor) };
}

function parseBranch(cursor: Cursor): Operation {
  const condition = parseOperand(cursor);
  cursor.expect("?");
  const chosen = parseEdge(cursor);
  cursor.expect(":");
  return { op: "branch", operands: [condition], labels: [chosen, parseEdge(cursor)] };
}

function parseEdge(cursor: Cursor): Name {
  const label = parseLabel(cursor);
  if (!cursor.at("(")) return label;
  return cursor.fail(cursor, "only Jump passes block arguments", { hint: "go to a block that holds the Jump" });
}

function parseSwitch(cursor: Cursor): Operation {
  const operands = [parseOperand(cursor)];
  const cases: Operand[] = [];
  const labels: Name[] = [];
  let fallback: Name | undefined;
  cursor.list("[", "]", () => {
    const isDefault = cursor.at("word") && !LITERAL_WORDS.has(cursor.text) && cursor.keyword(["default"]);
    if (!isDefault) cases.push(parseOperand(cursor));
    cursor.expect("=>");
    if (isDefault && fallback) cursor.fail(cursor, "this Switch has a duplicate default");
    if (isDefault) fallback = parseEdge(cursor);
    else labels.push(parseEdge(cursor));
  });
  if (fallback) labels.push(fallback);
  return { op: "switch", operands, cases, labels };
}

function parseInvoke(cursor: Cursor, invoked: CallSyntax): Operation {
  cursor.keyword(["normal"]);
  const normal = parseEdge(cursor);
  cursor.keyword(["unwind"]);
  return { op: "invoke", operands: [], call: invoked, labels: [normal, parseEdge(cursor)] };
}
