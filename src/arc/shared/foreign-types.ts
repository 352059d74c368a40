import { reachable } from "../../ir/graph.js";
import type { Module } from "../../ir/ir.js";
import { mentionedTypes, type Type } from "../../ir/types/types.js";

/** The types whose values may come from outside the program, or go there. */
export function foreignTypesOf(module: Module): Set<Type> {
  const boundary = [...module.functions.values()].filter((fn) => fn.linkage !== "internal");
  const signatures = boundary.flatMap((fn) => [fn.result, ...fn.params.map((param) => fn.vars[param].type)]);
  return reachable(signatures, mentionedTypes);
}
