/** A module of LLVM IR as a graph of its top-level entities. It reads what oric and clang print, not all of the language. */

export type EntityKind = "function" | "variable" | "constant" | "declaration" | "node" | "attributes";

/** By the token that refers to it: `@name`, `!12` or `#0`. */
export type Scope = Map<string, Entity>;

/** Strings are matched only so that what is in them is passed over. */
const TOKEN = /@(?:[-\w$.]+|"[^"]*")|[!#]\d+|"[^"]*"/g;
const FIRST_SYMBOL = /@(?:[-\w$.]+|"[^"]*")/;
const VARIABLE = /^@(?:[-\w$.]+|"[^"]*") = (?:[\w()]+ )*?global /;
const LOCAL = /^(?:define|@(?:[-\w$.]+|"[^"]*") =) (?:internal|private) /;
/** Data costs clang far less than code. */
const DATA_BYTES_PER_LINE = 400;

export class Entity {
  /** The symbol that it is printed as, with its `@`. */
  name: string;
  private tokens?: string[];
  private knownLines?: number;

  constructor(
    readonly kind: EntityKind,
    private readonly token: string,
    public text: string,
    private readonly scope: Scope,
  ) {
    this.name = token;
  }

  get isDefinition(): boolean {
    return this.kind === "function" || this.kind === "variable" || this.kind === "constant";
  }

  /** A definition that the linker does not see. */
  get isLocal(): boolean {
    return LOCAL.test(this.text);
  }

  /** A function's first line. */
  get head(): string {
    return this.text.slice(0, this.text.indexOf("\n"));
  }

  /** The measure of size. Unlike bytes, it does not depend on how things are numbered. */
  get lines(): number {
    if (this.knownLines !== undefined) return this.knownLines;
    let lines = this.kind === "function" ? 1 : Math.ceil(this.text.length / DATA_BYTES_PER_LINE);
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) lines++;
    this.knownLines = lines;
    return lines;
  }

  /** The other entities that it mentions, in order. */
  get uses(): readonly Entity[] {
    this.tokens ??= [...new Set(this.text.match(TOKEN))];
    const found = new Set(this.tokens.map((token) => this.scope.get(token) ?? this));
    found.delete(this);
    return [...found];
  }

  /** `text`, which is its own or a part of it, with each mention of an entity spelled anew. */
  respell(text: string, spell: (entity: Entity) => string): string {
    return text.replace(TOKEN, (token) => {
      const entity = this.scope.get(token);
      return entity ? spell(entity) : token;
    });
  }

  /** From now on, whatever mentions this entity means `other`. */
  replaceWith(other: Entity): void {
    this.scope.set(this.token, other);
  }
}

export interface LlvmModule {
  /** The target and the named types. */
  readonly preamble: readonly string[];
  readonly scope: Scope;
  /** The nodes of each named list, such as `!llvm.module.flags`. */
  readonly lists: ReadonlyMap<string, readonly Entity[]>;
}

export function readLlvm(text: string): LlvmModule {
  const preamble: string[] = [];
  const scope: Scope = new Map();
  const lists = new Map<string, string[]>();
  for (let start = 0; start < text.length; ) {
    const isFunction = text.startsWith("define ", start);
    const found = text.indexOf(isFunction ? "\n}" : "\n", start);
    const end = found < 0 ? text.length : found + (isFunction ? 2 : 0);
    const item = text.slice(start, end);
    start = end + 1;
    const kind = kindOf(item);
    if (kind) {
      const token = (kind === "node" || kind === "attributes" ? /[!#]\d+/ : FIRST_SYMBOL).exec(item)?.[0] ?? "";
      scope.set(token, new Entity(kind, token, item, scope));
    } else if (item[0] === "!") lists.set(item.slice(0, item.indexOf(" ")), item.match(/!\d+/g) ?? []);
    else if (item[0] === "%" || item.startsWith("target ")) preamble.push(item);
  }
  const nodesOf = (tokens: string[]): Entity[] => tokens.flatMap((token) => scope.get(token) ?? []);
  return { preamble, scope, lists: new Map([...lists].map(([name, tokens]) => [name, nodesOf(tokens)])) };
}

function kindOf(item: string): EntityKind | undefined {
  if (item[0] === "@") {
    if (/^\S+ = external /.test(item)) return "declaration";
    return VARIABLE.test(item) ? "variable" : "constant";
  }
  if (item.startsWith("define ")) return "function";
  if (item.startsWith("declare ")) return "declaration";
  if (item.startsWith("attributes ")) return "attributes";
  return /^!\d/.test(item) ? "node" : undefined;
}
