import { forEachInstr } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Module } from "../../ir/ir.js";
import { containedTypes, type Type } from "../../ir/types/types.js";

/** The types whose release may run the `drop` of an extern type. That can be seen, so no pass may put it off. */
export function handleHoldersOf(module: Module): ReadonlySet<Type> {
  if (!module.declarations.some((text) => text.startsWith("extern type"))) return new Set();
  const holders = new Map<Type, Type[]>();
  const add = (part: Type, holder: Type): void => {
    if (!holders.get(part)?.push(holder)) holders.set(part, [holder]);
  };
  const used = new Set<Type>();
  for (const fn of module.functions.values()) {
    for (const { type } of fn.vars) used.add(type);
    forEachInstr(fn, ({ op, args, dest }) => {
      if (op === "closure") for (const arg of args) add(fn.vars[arg].type, fn.vars[dest].type);
    });
  }
  const types = [...reachable(used, containedTypes)];
  for (const type of types) for (const part of containedTypes(type)) add(part, type);
  const handles = types.filter(({ kind }) => kind === "handle");
  return reachable(handles, (type) => holders.get(type) ?? []);
}
