/** Matches types that have parameters in them against other types. */
import { typeArguments } from "../../ir/builtins/patterns.js";
import type { Type } from "../../ir/types/types.js";
import { mentionsParameter } from "../types/traits.js";

/** Binds nothing unless all of `type` fits. */
export function bind(pattern: Type, type: Type, bound: Map<string, Type>): boolean {
  const added = new Map<string, Type>();
  const unify = (outer: Type, actual: Type): boolean => {
    if (!mentionsParameter(outer)) return outer === actual;
    if (outer.kind === "parameter") {
      const earlier = bound.get(outer.name) ?? added.get(outer.name);
      if (!earlier) added.set(outer.name, actual);
      return !earlier || earlier === actual;
    }
    const [patterns, args] = [typeArguments(outer), typeArguments(actual)];
    if (!haveOneHead(outer, actual) || patterns.length !== args.length) return false;
    return patterns.every((inner, index) => unify(inner, args[index]));
  };
  if (!unify(pattern, type)) return false;
  for (const [name, argument] of added) bound.set(name, argument);
  return true;
}

function haveOneHead(one: Type, other: Type): boolean {
  if (one.kind !== "data" || other.kind !== "data") return one.kind === other.kind;
  return one.form === other.form && one.name === other.name && one.builtIn === other.builtIn;
}

export function parametersIn(type: Type): Set<string> {
  if (type.kind === "parameter") return new Set([type.name]);
  return new Set(mentionsParameter(type) ? typeArguments(type).flatMap((inner) => [...parametersIn(inner)]) : []);
}
