/** Types and literals as the builder's user writes them. Each holds its spelling; the checker does the rest. */

import { floatText, quote } from "../ir/print/spelling.js";
import { byNumberKind, NUMBER_ALIASES } from "../ir/types/numbers.js";

/** Any text becomes a valid name, so what a front end's user calls a thing can never be read as syntax. */
export function escapeName(name: string): string {
  return name.replace(/^\d|[^\w$]/gu, (char) => `$${char.codePointAt(0)?.toString(16)}$`) || "$";
}

/** Type parameters or arguments, if there are any. */
export function angled(members: readonly (string | Type)[]): string {
  return members.length > 0 ? `<${members.join(", ")}>` : "";
}

export class Type {
  constructor(
    readonly text: string,
    /** What `Construct` calls it: set for structs and enums. */
    readonly name?: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

export const types = {
  // With a `#`, a name that a module may declare stays the built-in type.
  ...byNumberKind((kind) => new Type(NUMBER_ALIASES[kind] ? kind : `#${kind}`)),
  bool: new Type("bool"),
  char: new Type("char"),
  str: new Type("str"),
  ptr: new Type("#ptr"),
  /** Only in the signature of an extern function. */
  cstr: new Type("#cstr"),
  unit: new Type("()"),
  never: new Type("never"),
  list: (element: Type): Type => new Type(`[${element}]`),
  set: (element: Type): Type => new Type(`{${element}}`),
  map: (key: Type, value: Type): Type => new Type(`{${key}: ${value}}`),
  tuple: (fields: readonly Type[]): Type => new Type(`(${fields.join(", ")})`),
  closure: (params: readonly Type[], result: Type): Type => new Type(`(${params.join(", ")}) -> ${result}`),
  option: (value: Type): Type => new Type(/^\(.*->/.test(value.text) ? `(${value})?` : `${value}?`, "Option"),
  result: (value: Type, error: Type): Type => new Type(`#result<${value}, ${error}>`, "Result"),
  iterator: (element: Type): Type => new Type(`#Iterator<${element}>`),
  cell: (element: Type): Type => new Type(`#cell<${element}>`),
  chan: (element: Type): Type => new Type(`#chan<${element}>`),
  task: (value: Type): Type => new Type(`#task<${value}>`),
  /** A declared type, which may be declared later, or a type parameter inside its declaration or function. */
  named: (name: string, args: readonly Type[] = []): Type => {
    const escaped = escapeName(name);
    return new Type(escaped + angled(args), escaped);
  },
} as const;

export class Constant {
  constructor(readonly text: string) {}
}

/** The literals that no JavaScript value stands for. */
export const literals = {
  unit: new Constant("()"),
  float: (value: number): Constant => new Constant(floatText(value)),
  char: (value: string): Constant => new Constant(quote(value, "'")),
  byte: (value: number): Constant => new Constant(`(${value}: byte)`),
  /** A number of any number type. */
  number: (value: number | bigint, type: Type): Constant => new Constant(`(${constantOf(value).text}: ${type})`),
} as const;

/** A whole `number` is an `int`, or another number where one is wanted, as in the text format. */
export function constantOf(value: number | bigint | boolean | string): Constant {
  if (typeof value === "string") return new Constant(quote(value));
  if (typeof value === "number" && !Number.isSafeInteger(value)) return literals.float(value);
  return new Constant(Object.is(value, -0) ? "-0" : String(value));
}

/** A parameter of an extern or exported function that the callee only reads. */
export class Borrowed {
  constructor(
    readonly type: Type,
    readonly tag: "borrow" | "data" = "borrow",
  ) {}
}

export function borrowed(type: Type): Borrowed {
  return new Borrowed(type);
}

/** A string or list of which an extern function gets the elements. */
export function data(type: Type): Borrowed {
  return new Borrowed(type, "data");
}

export function parameterText(param: Type | Borrowed): string {
  return param instanceof Borrowed ? `${param.type} [${param.tag}]` : param.text;
}
