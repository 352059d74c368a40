/** Fits types to the patterns of the builtin table, and back. */

import type { Type, TypeTable } from "../types/types.js";
import type { Pattern, TypeVariable } from "./builtins.js";

export type Bindings = Partial<Record<TypeVariable, Type>>;

/** The types that are written inside `type`'s spelling, in order. */
export function typeArguments(type: Type): readonly Type[] {
  if (type.kind === "data") return type.args;
  if (type.kind === "map") return [type.key, type.value];
  if (type.kind === "closure") return [...type.params, type.result];
  return "element" in type ? [type.element] : [];
}

/** Whether `type` has the pattern's shape. Variables that are not yet bound get bound; the others are not compared. */
export function bindPattern(pattern: Pattern, type: Type, bindings: Bindings): boolean {
  if (pattern === "T" || pattern === "U") {
    bindings[pattern] ??= type;
    return true;
  }
  if (typeof pattern === "string") return type.kind === pattern;
  if (pattern.kind !== (type.kind === "data" ? type.form : type.kind)) return false;
  const args = typeArguments(type);
  return args.length === pattern.args.length && pattern.args.every((arg, i) => bindPattern(arg, args[i], bindings));
}

/** The type that a pattern stands for, unless one of its variables is not bound. */
export function fillPattern(pattern: Pattern, bindings: Bindings, types: TypeTable): Type | undefined {
  if (pattern === "T" || pattern === "U") return bindings[pattern];
  if (typeof pattern === "string") return types.primitive(pattern);
  const args = pattern.args.map((arg) => fillPattern(arg, bindings, types));
  if (!args.every((arg) => arg !== undefined)) return undefined;
  return compose(pattern.kind, args, types);
}

/** The type of that kind whose `typeArguments` are `args`. */
export function compose(kind: Exclude<Pattern, string>["kind"], args: readonly Type[], types: TypeTable): Type {
  switch (kind) {
    case "option":
      return types.option(args[0]);
    case "map":
      return types.map(args[0], args[1]);
    case "tuple":
      return types.tuple(args);
    case "closure":
      return types.closure(args.slice(0, -1), args[args.length - 1]);
    default:
      return types.container(kind, args[0]);
  }
}
