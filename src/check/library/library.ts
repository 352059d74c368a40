/** The builtins that are written in `.arc`, as the checker sees them. Nothing is read until it is asked for. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import type { Reporter } from "../../ir/diagnostics/reporter.js";
import type { FunctionSyntax, TypeDeclaration } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { type Declared, declareFunction, isDeclared, type Signature } from "../signatures.js";
import type { TypeScope } from "../types/scope.js";

/** A call that no builtin fits. */
export interface UnmetCall {
  readonly name: string;
  readonly args: readonly Type[];
  /** The destination's type, if it is written. */
  readonly wanted: Type | undefined;
  readonly loc: Loc;
  readonly program: {
    readonly reporter: Reporter;
    readonly types: TypeScope;
    readonly signatures: ReadonlyMap<string, Signature>;
  };
}

/** A library function written for one type. It is checked only with its `typeArgs`, so it may take them apart. */
export interface Derived {
  readonly text: string;
  readonly typeArgs: readonly Type[];
  /** The program's functions that the text calls, by the names that it gives them. */
  readonly calls?: Readonly<Record<string, string>>;
}

export type Deriver = (call: UnmetCall) => Derived | undefined;

export interface LibrarySource {
  readonly derivers: readonly Deriver[];
  /** The names that programs can call. */
  publicNames(): Iterable<string>;
  functionsNamed(name: string): readonly FunctionSyntax[];
  typeNamed(name: string): TypeDeclaration | undefined;
  parseFunction(text: string): FunctionSyntax;
}

/** The library's headers, in the types of one program. */
export class Library {
  private readonly overloads = new Map<string, Declared[]>();
  private readonly derived = new Map<string, Declared>();

  constructor(
    readonly source: LibrarySource,
    private readonly types: TypeScope,
    private readonly reporter: Reporter,
    private readonly derivers: readonly Deriver[],
  ) {}

  functionsNamed(name: string, fromInside: boolean): readonly Declared[] {
    const all = this.overloads.get(name) ?? this.source.functionsNamed(name).flatMap((syntax) => this.declare(syntax));
    this.overloads.set(name, all);
    return fromInside ? all : all.filter(({ syntax }) => syntax.modifier !== "internal");
  }

  derive(call: UnmetCall): { generic: Declared; typeArgs: readonly Type[] } | undefined {
    for (const deriver of this.derivers) {
      const made = deriver(call);
      if (!made) continue;
      const { text, typeArgs, calls } = made;
      const key = text + JSON.stringify(calls);
      const generic = this.derived.get(key) ?? this.declare(this.source.parseFunction(text), calls)[0];
      if (!generic) continue;
      this.derived.set(key, generic);
      return { generic, typeArgs };
    }
    return undefined;
  }

  private declare(syntax: FunctionSyntax, calls?: Derived["calls"]): Declared[] {
    const signature = declareFunction(syntax, this.types, this.reporter, false);
    if (!isDeclared(signature)) return [];
    signature.fn.builtin = { name: syntax.name, shared: syntax.attributes.has("shared") };
    signature.fn.ownership = syntax.params.map(({ tag }) => tag ?? "borrow");
    return [{ ...signature, calls: calls && new Map(Object.entries(calls)) }];
  }
}
