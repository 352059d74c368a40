/** The type names that need no declaration. */

import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { NUMBER_ALIASES, NUMBER_KINDS } from "../../ir/types/numbers.js";
import type { ContainerKind, PrimitiveKind, Type, TypeTable } from "../../ir/types/types.js";

export interface BuiltInType {
  readonly arity: number;
  readonly make: (types: TypeTable, args: readonly Type[]) => Type;
}

/** A program may declare any other built-in name, and then reaches the built-in type as `#name`. */
const RESERVED_TYPE_NAMES: readonly PrimitiveKind[] = ["int", "float", "bool", "char", "byte", "never", "str"];

export function isReserved(name: string): boolean {
  return RESERVED_TYPE_NAMES.some((reserved) => reserved === name);
}

const primitive = (kind: PrimitiveKind): BuiltInType => ({ arity: 0, make: (types) => types.primitive(kind) });
const container = (kind: ContainerKind): BuiltInType => ({
  arity: 1,
  make: (types, [element]) => types.container(kind, element),
});

export const BUILT_IN_TYPES: ReadonlyMap<string, BuiltInType> = new Map<string, BuiltInType>([
  ...RESERVED_TYPE_NAMES.map((kind) => [kind, primitive(kind)] as const),
  ...NUMBER_KINDS.map((kind) => [NUMBER_ALIASES[kind] ?? kind, primitive(kind)] as const),
  ["result", { arity: 2, make: (types, [value, error]) => types.result(value, error) }],
  ["range", { arity: 1, make: (types) => types.tuple([types.int, types.int, types.int, types.int]) }],
  ["cell", container("cell")],
  ["chan", container("chan")],
  ["task", container("task")],
  ["ptr", primitive("ptr")],
  ["token", primitive("token")],
  ["context", container("context")],
]);

const FOREIGN_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^string$/i, "str"],
  [/^(?:isize|integer|long)$/i, "int"],
  [/^double$/i, "float"],
  [/^(?:usize|uint)$/i, "u64"],
  [/^boolean$/i, "bool"],
  [/^(?:unit|void)$/i, "()"],
  [/^option$/i, "T?"],
  [/^(?:list|vec|array)$/i, "[T]"],
  [/^map$/i, "{K: V}"],
  [/^set$/i, "{T}"],
];

export function undeclaredTypeHint(name: string, declared: Iterable<string>): string {
  if (name === "cstr") return "cstr is only for the parameters and the result of an extern function; use str";
  const spelling = FOREIGN_SPELLINGS.find(([foreign]) => foreign.test(name))?.[1];
  return (
    didYouMean(name, [...declared, ...BUILT_IN_TYPES.keys(), "Iterator"]) ??
    (spelling ? `did you mean ${spelling}?` : "declare it with type, or give oric the file that does")
  );
}
