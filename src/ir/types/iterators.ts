/** `Iterator<T>` is a struct of the library. This is all that the compiler knows of it. */
import { stronglyConnected } from "../graph.js";
import { mentionedTypes, type Type } from "./types.js";

/** The `T` of an `Iterator<T>`; nothing for another type. */
export function iteratedType(type: Type): Type | undefined {
  return type.kind === "data" && type.builtIn && type.name === "Iterator" ? type.args[0] : undefined;
}

export function isIterator(type: Type): boolean {
  return iteratedType(type) !== undefined;
}

const involvement = new WeakMap<Type, boolean>();

/** Whether it is an iterator, or holds, takes or gives one, at any depth. Ask only once every variant is filled in. */
export function involvesIterator(type: Type): boolean {
  const known = involvement.get(type);
  if (known !== undefined) return known;
  for (const group of stronglyConnected([type], (outer) => mentionedTypes(outer).filter((t) => !involvement.has(t)))) {
    const involves = group.some(
      (member) => isIterator(member) || mentionedTypes(member).some((t) => involvement.get(t)),
    );
    for (const member of group) involvement.set(member, involves);
  }
  return involvesIterator(type);
}
