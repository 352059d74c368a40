/** Sprig's syntax: text to a tree in which every expression knows its place. */
import type { BinaryOperator, Origin } from "oric";

export type Ty =
  | { kind: "named"; name: string }
  | { kind: "list" | "ref"; element: Ty }
  | { kind: "function"; params: Ty[]; result: Ty };

export interface Param {
  name: string;
  type: Ty;
}

export interface Arm {
  at: Origin;
  /** `_` matches whatever is left. */
  variant: string;
  names: string[];
  body: Expr;
}

type Shape =
  | { kind: "literal"; value: bigint | boolean | string }
  | { kind: "name"; name: string }
  | { kind: "unary"; operator: "-" | "!"; operand: Expr }
  | { kind: "binary"; operator: BinaryOperator; left: Expr; right: Expr }
  | { kind: "call"; callee: Expr; args: Expr[] }
  | { kind: "list"; elements: Expr[]; element?: Ty }
  | { kind: "index"; list: Expr; index: Expr }
  | { kind: "lambda"; params: Param[]; body: Expr }
  | { kind: "if"; condition: Expr; yes: Expr; no?: Expr }
  | { kind: "while"; condition: Expr; body: Expr }
  | { kind: "match"; subject: Expr; arms: Arm[] }
  | { kind: "block"; steps: Expr[] }
  | { kind: "let"; mutable: boolean; name: string; value: Expr }
  | { kind: "assign"; name: string; value: Expr };

export type Expr = Shape & { at: Origin };

export interface Program {
  data: { at: Origin; name: string; variants: { name: string; fields: Ty[] }[] }[];
  /** A global is a function without parameters that runs once. */
  functions: {
    at: Origin;
    name: string;
    global: boolean;
    typeParams: string[];
    params: Param[];
    result: Ty;
    body: Expr;
  }[];
}

export class SprigError extends Error {
  constructor(at: Origin, message: string) {
    super(`${at.path}:${at.line}:${at.column}: error: ${message}`);
  }
}

export const named = (name: string): Ty => ({ kind: "named", name });

const TOKEN = /\/\/.*|"[^"]*"|\w+|[=!<>]=|[-=]>|&&|\|\||\S/g;
/** From the loosest to the tightest. */
const LEVELS: BinaryOperator[][] = [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "%"]];

export function parse(path: string, text: string): Program {
  return new Parser(path, text).program();
}

class Parser {
  /** Reversed, so that the next one is last. */
  private readonly tokens: { text: string; at: Origin }[];

  constructor(path: string, text: string) {
    const lines = text.split("\n");
    const tokens = lines.flatMap((line, index) =>
      [...line.matchAll(TOKEN)].map((match) => ({
        text: match[0],
        at: { path, line: index + 1, column: match.index + 1 },
      })),
    );
    const end = { text: "", at: { path, line: lines.length, column: 1 } };
    this.tokens = [...tokens.filter((token) => !token.text.startsWith("//")), end].reverse();
  }

  private get next(): { text: string; at: Origin } {
    return this.tokens[this.tokens.length - 1];
  }

  private accept(text: string): boolean {
    return this.next.text === text && this.tokens.pop() !== undefined;
  }

  private take(fits: boolean, what: string): string {
    const { text, at } = this.next;
    if (!fits) throw new SprigError(at, `expected ${what}, found ${text || "the end of the file"}`);
    this.tokens.pop();
    return text;
  }

  private expect(text: string): void {
    this.take(this.next.text === text, text);
  }

  private name(what = "a name"): string {
    return this.take(/^[A-Za-z_]/.test(this.next.text), what);
  }

  private until<T>(close: string, item: () => T, separator = ","): T[] {
    const items: T[] = [];
    while (!this.accept(close)) {
      items.push(item());
      if (this.next.text !== close) this.expect(separator);
    }
    return items;
  }

  program(): Program {
    const program: Program = { data: [], functions: [] };
    while (this.next.text !== "") {
      const { at } = this.next;
      if (this.accept("data")) program.data.push({ at, name: this.name(), variants: this.variants() });
      else {
        const global = this.accept("global");
        if (!global) this.expect("fun");
        const [name, typeParams] = [this.name(), this.accept("[") ? this.until("]", () => this.name()) : []];
        const [params, result] = [global ? [] : this.params(), this.accept(":") ? this.type() : named("Unit")];
        this.expect("=");
        program.functions.push({ at, name, global, typeParams, params, result, body: this.expression() });
      }
    }
    return program;
  }

  private variants(): Program["data"][number]["variants"] {
    this.expect("=");
    const variants = [];
    do variants.push({ name: this.name(), fields: this.accept("(") ? this.until(")", () => this.type()) : [] });
    while (this.accept("|"));
    return variants;
  }

  private params(): Param[] {
    this.expect("(");
    return this.until(")", () => {
      const name = this.name();
      this.expect(":");
      return { name, type: this.type() };
    });
  }

  private type(): Ty {
    if (this.accept("[")) return { kind: "list", element: this.closed(this.type(), "]") };
    if (this.accept("ref")) return { kind: "ref", element: this.type() };
    if (!this.accept("(")) return named(this.name("a type"));
    const params = this.until(")", () => this.type());
    this.expect("->");
    return { kind: "function", params, result: this.type() };
  }

  private closed<T>(inner: T, close: string): T {
    this.expect(close);
    return inner;
  }

  private expression(level = 0): Expr {
    if (level === LEVELS.length) return this.postfix();
    let left = this.expression(level + 1);
    for (;;) {
      const { at } = this.next;
      const operator = LEVELS[level].find((candidate) => this.accept(candidate));
      if (!operator) return left;
      left = { at, kind: "binary", operator, left, right: this.expression(level + 1) };
    }
  }

  private postfix(): Expr {
    const { at } = this.next;
    let expr: Expr = this.accept("(") ? this.closed(this.expression(), ")") : { at, ...this.primary() };
    for (;;) {
      if (this.accept("(")) expr = { at, kind: "call", callee: expr, args: this.until(")", () => this.expression()) };
      else if (this.accept("[")) expr = { at, kind: "index", list: expr, index: this.closed(this.expression(), "]") };
      else return expr;
    }
  }

  private primary(): Shape {
    const { text } = this.next;
    if (/^\d+$/.test(text) && this.accept(text)) return { kind: "literal", value: BigInt(text) };
    if (/^".*"$/.test(text) && this.accept(text)) return { kind: "literal", value: text.slice(1, -1) };
    if (this.accept("true") || this.accept("false")) return { kind: "literal", value: text === "true" };
    if ((text === "-" || text === "!") && this.accept(text))
      return { kind: "unary", operator: text, operand: this.postfix() };
    if (this.accept("{")) return { kind: "block", steps: this.until("}", () => this.step(), ";") };
    if (this.accept("[")) {
      if (this.accept("of")) return { kind: "list", elements: [], element: this.closed(this.type(), "]") };
      return { kind: "list", elements: this.until("]", () => this.expression()) };
    }
    if (this.accept("fun"))
      return { kind: "lambda", params: this.closed(this.params(), "=>"), body: this.expression() };
    if (this.accept("while")) return { kind: "while", condition: this.expression(), body: this.expression() };
    if (this.accept("if")) {
      const [condition, yes] = [this.expression(), this.expression()];
      return { kind: "if", condition, yes, no: this.accept("else") ? this.expression() : undefined };
    }
    if (this.accept("match")) {
      return { kind: "match", subject: this.closed(this.expression(), "{"), arms: this.until("}", () => this.arm()) };
    }
    return { kind: "name", name: this.name("an expression") };
  }

  private step(): Expr {
    const { text, at } = this.next;
    if (this.accept("let") || this.accept("var")) {
      return {
        at,
        kind: "let",
        mutable: text === "var",
        name: this.closed(this.name(), "="),
        value: this.expression(),
      };
    }
    const expr = this.expression();
    return expr.kind === "name" && this.accept("=")
      ? { at, kind: "assign", name: expr.name, value: this.expression() }
      : expr;
  }

  private arm(): Arm {
    const { at } = this.next;
    const [variant, names] = [this.name("a pattern"), this.accept("(") ? this.until(")", () => this.name()) : []];
    this.expect("=>");
    return { at, variant, names, body: this.expression() };
  }
}
