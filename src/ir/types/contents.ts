/** What the values of a type may hold, at any depth. Types that hold each other are worked out once, together. */
import { reachable, stronglyConnected } from "../graph.js";
import { containedTypes, type Type } from "./types.js";

interface Contents {
  readonly kinds: ReadonlySet<Type["kind"]>;
  readonly isCyclic: boolean;
  inside?: ReadonlySet<Type>;
}

const known = new WeakMap<Type, Contents>();

function contentsOf(type: Type): Contents {
  const found = known.get(type);
  if (found) return found;
  for (const group of stronglyConnected([type], (outer) => containedTypes(outer).filter((t) => !known.has(t)))) {
    const kinds = new Set(group.map((member) => member.kind));
    const parts = group.flatMap(containedTypes);
    for (const part of parts) for (const kind of known.get(part)?.kinds ?? []) kinds.add(kind);
    const contents = { kinds, isCyclic: parts.includes(group[0]) };
    for (const member of group) known.set(member, contents);
  }
  return contentsOf(type);
}

/** The kinds of `type` and of everything inside its values. */
export function kindsIn(type: Type): ReadonlySet<Type["kind"]> {
  return contentsOf(type).kinds;
}

/** A closure's captures are not in its type, so they do not count. */
export function mayHold(outer: Type, inner: Type): boolean {
  const contents = contentsOf(outer);
  if (contents === contentsOf(inner)) return contents.isCyclic;
  return typesInside(outer).has(inner);
}

export function typesInside(outer: Type): ReadonlySet<Type> {
  const contents = contentsOf(outer);
  contents.inside ??= reachable(containedTypes(outer), containedTypes);
  return contents.inside;
}

/** Whether a value of `outer` may be one of `inner`, or refer to one, also through a closure. */
export function mayLeadTo(outer: Type, inner: Type): boolean {
  return outer === inner || kindsIn(outer).has("closure") || mayHold(outer, inner);
}
