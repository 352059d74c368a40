/** Builds a program as `.arc` text, so that it meets the same checks, and gets the same errors, as a written one. */
import type { Origin, SourceFile } from "../ir/diagnostics/diagnostics.js";
import { braced, originText } from "../ir/print/spelling.js";
import { type Callee, calleeText, FunctionBuilder, type FunctionOptions, symbolText } from "./function.js";
import { angled, type Borrowed, escapeName, parameterText, type Type, types } from "./types.js";

export interface TypeOptions {
  /** Type parameters. Fields mention them, and users give them arguments, through `types.named`. */
  readonly params?: readonly string[];
  readonly boxed?: boolean;
  readonly at?: Origin;
}

export interface ExternOptions {
  /** The C name, if it is not the function's. */
  readonly symbol?: string;
  /** It takes further arguments, as with `...`. */
  readonly variadic?: boolean;
}

/** It is a `SourceFile`, so `compile`, `check`, `explain` and the rest take it as it is. */
export class ModuleBuilder implements SourceFile {
  private readonly declarations: string[] = [];
  private readonly functions: FunctionBuilder[] = [];

  /** `path` is what errors call the generated text. */
  constructor(readonly path = "module.arc") {}

  struct(name: string, fields: Readonly<Record<string, Type>>, options: TypeOptions = {}): Type {
    const members = Object.entries(fields).map(([field, type]) => `${escapeName(field)}: ${type}`);
    return this.declare(name, `struct ${braced(members)}`, options);
  }

  /** Variants are numbered from 0 in the order given. */
  enum(name: string, variants: Readonly<Record<string, readonly Type[]>>, options: TypeOptions = {}): Type {
    const members = Object.entries(variants).map(
      ([variant, fields]) => escapeName(variant) + (fields.length > 0 ? `(${fields.join(", ")})` : ""),
    );
    return this.declare(name, `enum ${braced(members)}`, options);
  }

  extern(name: string, params: readonly (Type | Borrowed)[], result: Type, options: ExternOptions = {}): Callee {
    const list = [...params.map(parameterText), ...(options.variadic ? ["..."] : [])].join(", ");
    this.declarations.push(`extern fn ${calleeText(name)}(${list}) -> ${result}${symbolText(options.symbol)}`);
    return { name };
  }

  /** A C pointer. With `drop`, an extern function that may be declared later, it is counted. */
  externType(name: string, drop?: Callee): Type {
    this.declarations.push(`extern type ${escapeName(name)}${drop === undefined ? "" : ` drop ${calleeText(drop)}`}`);
    return types.named(name);
  }

  function<Param extends string>(
    name: string,
    params: Readonly<Record<Param, Type | Borrowed>>,
    result: Type,
    options?: FunctionOptions,
  ): FunctionBuilder<Param> {
    const fn = new FunctionBuilder(name, params, result, options);
    this.functions.push(fn);
    return fn;
  }

  get text(): string {
    const declarations = this.declarations.length > 0 ? [this.declarations.join("\n")] : [];
    return `${[...declarations, ...this.functions].join("\n\n")}\n`;
  }

  private declare(name: string, body: string, { params = [], boxed, at }: TypeOptions): Type {
    const generics = angled(params.map(escapeName));
    this.declarations.push(`type ${escapeName(name)}${generics} = ${boxed ? "boxed " : ""}${body}${originText(at)}`);
    return types.named(name);
  }
}
