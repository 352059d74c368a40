/** Types are interned by a `TypeTable`, so two types are equal exactly when they are the same object. */
import type { NumberKind } from "./numbers.js";

export type PrimitiveKind = NumberKind | "bool" | "char" | "unit" | "never" | "str" | "token" | "ptr";

/** `token` is the memory that `Reset` keeps for `Reuse`. */
export interface PrimitiveType {
  readonly kind: PrimitiveKind;
  readonly id: number;
  /** Set on an `extern type` without `drop`, which is a `ptr` by another name. */
  readonly name?: string;
}

/** An `extern type` with `drop`: a counted object that holds C's pointer, or null once that has been given away. */
export interface HandleType {
  readonly kind: "handle";
  readonly id: number;
  readonly name: string;
  /** Filled in once the functions are declared. */
  drop?: { readonly symbol: string; readonly result: Type; readonly isExport: boolean };
}

export type ContainerKind = "list" | "set" | "cell" | "chan" | "task" | "context";

/** `context<T>` is a `T` under construction with one field still open; see `simplify/trmc.ts`. */
export interface ContainerType {
  readonly kind: ContainerKind;
  readonly id: number;
  readonly element: Type;
}

export interface MapType {
  readonly kind: "map";
  readonly id: number;
  readonly key: Type;
  readonly value: Type;
}

export interface ClosureType {
  readonly kind: "closure";
  readonly id: number;
  readonly params: readonly Type[];
  readonly result: Type;
}

export interface Variant {
  readonly name: string;
  readonly fields: readonly Type[];
  /** Only declared structs name their fields. */
  readonly fieldNames?: readonly string[];
}

/** Tuples and structs have one variant. `option` and `result` are the two built-in enums. */
export interface DataType {
  readonly kind: "data";
  readonly id: number;
  readonly form: "tuple" | "struct" | "enum" | "option" | "result";
  readonly name: string;
  readonly args: readonly Type[];
  /** Declared by the library, and so distinct from a program's type of the same name. */
  readonly builtIn: boolean;
  /** Filled in after the type is interned, since a type may contain itself. */
  variants: readonly Variant[];
  /** As written. `isBoxed` says whether values of the type are pointers. */
  markedBoxed: boolean;
  /** Kept here by `type-facts.ts`, which is asked about nearly every var in every pass. */
  facts: DataFacts | undefined;
}

export interface DataFacts {
  readonly boxed: boolean;
  readonly holdsReference: boolean;
  readonly words: number;
}

/** The `T` of a generic function. Only the checker meets one. */
export interface ParameterType {
  readonly kind: "parameter";
  readonly id: number;
  readonly name: string;
}

export type Type = PrimitiveType | ContainerType | MapType | ClosureType | DataType | HandleType | ParameterType;

export const SOME = 0;
export const NONE = 1;

export class TypeTable {
  private readonly interned = new Map<string, Type>();

  readonly int = this.primitive("int");
  readonly float = this.primitive("float");
  readonly bool = this.primitive("bool");
  readonly char = this.primitive("char");
  readonly byte = this.primitive("byte");
  readonly unit = this.primitive("unit");
  readonly never = this.primitive("never");
  readonly str = this.primitive("str");
  readonly token = this.primitive("token");

  all(): Iterable<Type> {
    return this.interned.values();
  }

  primitive(kind: PrimitiveKind): PrimitiveType {
    return (this.interned.get(kind) as PrimitiveType | undefined) ?? this.intern(kind, (id) => ({ kind, id }));
  }

  external(kind: "ptr" | "handle", name: string): PrimitiveType | HandleType {
    return this.intern<PrimitiveType | HandleType>(`${kind} ${name}`, (id) => ({ kind, id, name }));
  }

  parameter(name: string): ParameterType {
    return this.intern(`parameter ${name}`, (id) => ({ kind: "parameter", id, name }));
  }

  container(kind: ContainerKind, element: Type): ContainerType {
    return this.intern(`${kind} ${element.id}`, (id) => ({ kind, id, element }));
  }

  list(element: Type): ContainerType {
    return this.container("list", element);
  }

  map(key: Type, value: Type): MapType {
    return this.intern(`map ${key.id} ${value.id}`, (id) => ({ kind: "map", id, key, value }));
  }

  closure(params: readonly Type[], result: Type): ClosureType {
    return this.intern(`closure ${idsOf(params)} ${result.id}`, (id) => ({ kind: "closure", id, params, result }));
  }

  tuple(fields: readonly Type[]): DataType {
    return this.data("tuple", "Tuple", fields, [{ name: "Tuple", fields }]);
  }

  option(value: Type): DataType {
    const variants = [
      { name: "Some", fields: [value] },
      { name: "None", fields: [] },
    ];
    return this.data("option", "Option", [value], variants);
  }

  result(value: Type, error: Type): DataType {
    const variants = [
      { name: "Ok", fields: [value] },
      { name: "Err", fields: [error] },
    ];
    return this.data("result", "Result", [value, error], variants);
  }

  /** An instance of a named type. It has no variants until the checker fills them in. */
  named(form: "struct" | "enum", name: string, args: readonly Type[], builtIn = false): DataType {
    return this.data(form, name, args, [], builtIn);
  }

  private data(
    form: DataType["form"],
    name: string,
    args: readonly Type[],
    variants: Variant[],
    builtIn = false,
  ): DataType {
    const make = (id: number): DataType => ({
      kind: "data",
      id,
      form,
      name,
      args,
      builtIn,
      variants,
      markedBoxed: false,
      facts: undefined,
    });
    return this.intern(`${form} ${builtIn ? "#" : ""}${name} ${idsOf(args)}`, make);
  }

  private intern<T extends Type>(key: string, make: (id: number) => T): T {
    let type = this.interned.get(key);
    if (!type) {
      type = make(this.interned.size);
      this.interned.set(key, type);
    }
    return type as T;
  }
}

function idsOf(types: readonly Type[]): string {
  return types.map((type) => type.id).join(",");
}

export function isEnum(type: Type): boolean {
  return type.kind === "data" && type.form !== "tuple" && type.form !== "struct";
}

/** The types of the values that a value of `type` holds directly. A closure's captures are not in its type. */
export function containedTypes(type: Type): readonly Type[] {
  if (type.kind === "data") {
    const all: Type[] = [];
    for (const { fields } of type.variants) for (const field of fields) all.push(field);
    return all;
  }
  if (type.kind === "map") return [type.key, type.value];
  return "element" in type ? [type.element] : [];
}

/** Every type that `type` mentions directly: what it holds, or a closure's parameters and then its result. */
export function mentionedTypes(type: Type): readonly Type[] {
  return type.kind === "closure" ? [...type.params, type.result] : containedTypes(type);
}

const NO_NAMES: ReadonlySet<string> = new Set();

/** The type as the format spells it. */
export function typeText(type: Type): string {
  return typeTextHiding(type, NO_NAMES);
}

/** A built-in name that is `hidden` by a declaration gets a `#`. */
export function typeTextHiding(type: Type, hidden: ReadonlySet<string>): string {
  return spellType(type, (inner) => typeTextHiding(inner, hidden), hidden);
}

/** One level of a type; `text` spells those inside it. */
export function spellType(type: Type, text: (inner: Type) => string, hidden = NO_NAMES): string {
  const builtIn = (name: string): string => (hidden.has(name) ? `#${name}` : name);
  switch (type.kind) {
    case "unit":
      return "()";
    case "list":
      return `[${text(type.element)}]`;
    case "set":
      return `{${text(type.element)}}`;
    case "cell":
    case "chan":
    case "task":
    case "context":
      return `${builtIn(type.kind)}<${text(type.element)}>`;
    case "map":
      return `{${text(type.key)}: ${text(type.value)}}`;
    case "closure":
      return `(${type.params.map(text).join(", ")}) -> ${text(type.result)}`;
    case "data": {
      const args = type.args.map(text).join(", ");
      if (type.form === "tuple") return `(${args})`;
      if (type.form === "option") return type.args[0].kind === "closure" ? `(${args})?` : `${args}?`;
      if (type.form === "result") return `${builtIn("result")}<${args}>`;
      const name = type.builtIn ? builtIn(type.name) : type.name;
      return type.args.length > 0 ? `${name}<${args}>` : name;
    }
    case "parameter":
    case "handle":
      return type.name;
    default:
      return type.name ?? builtIn(type.kind);
  }
}

const variantStarts = new WeakMap<DataType, number[]>();

/** Where a variant's field comes in `containedTypes(type)`. */
export function partIndexOf(type: DataType, variant: number, field: number): number {
  let starts = variantStarts.get(type);
  if (!starts) {
    starts = [0];
    for (const { fields } of type.variants) starts.push(starts[starts.length - 1] + fields.length);
    variantStarts.set(type, starts);
  }
  return starts[variant] + field;
}
