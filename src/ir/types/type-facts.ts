/** What follows from a type's definition. Ask only once the checker has filled in every variant. */

import { stronglyConnected } from "../graph.js";
import type { Strategy } from "../ir.js";
import { numberFormatOf } from "./numbers.js";
import { containedTypes, type DataFacts, type DataType, isEnum, mentionedTypes, type Type } from "./types.js";

/** Wider values go behind a pointer, so that nested tuples cannot grow exponentially in registers and frames. */
const MAX_INLINE_WORDS = 64;

const recursiveGroups = new WeakMap<Type, readonly Type[]>();

/** Whether a value is a pointer to its fields. */
export function isBoxed(type: Type): boolean {
  return type.kind === "data" && factsOf(type).boxed;
}

/** Whether values of the type need counting at all. */
export function holdsReference(type: Type): boolean {
  switch (type.kind) {
    case "data":
      return (type.facts ?? workOutFacts(type)).holdsReference;
    case "list":
    case "str":
      return true;
    case "int":
    case "bool":
    case "char":
    case "ptr":
    case "unit":
    case "never":
      return false;
    default:
      return !numberFormatOf(type);
  }
}

export function strategyOf(type: Type): Strategy {
  if (type.kind === "str") return "FatPtr";
  if (type.kind === "closure") return "Closure";
  if (type.kind !== "data" || isBoxed(type)) return "HeapPtr";
  return isEnum(type) ? "InlineEnum" : "AggFields";
}

/** The types that both mention `type` and are mentioned by it, at any depth; empty unless it is recursive. */
export function recursiveGroupOf(type: Type): readonly Type[] {
  if (!recursiveGroups.has(type)) {
    const ungrouped = (outer: Type): Type[] => mentionedTypes(outer).filter((inner) => !recursiveGroups.has(inner));
    for (const group of stronglyConnected([type], ungrouped)) {
      const recursive = group.length > 1 || mentionedTypes(group[0]).includes(group[0]);
      for (const member of group) recursiveGroups.set(member, recursive ? group : []);
    }
  }
  return recursiveGroups.get(type) ?? [];
}

function factsOf(type: DataType): DataFacts {
  return type.facts ?? workOutFacts(type);
}

function workOutFacts(type: DataType): DataFacts {
  // Named types on a cycle of direct containment are boxed. That breaks every cycle, so the rest can be measured.
  const order = stronglyConnected([type], unmeasuredFields);
  for (const group of order) {
    if (group.length === 1 && !containedTypes(group[0]).includes(group[0])) continue;
    for (const member of group) if (member.form === "struct" || member.form === "enum") member.facts = POINTER;
  }
  for (const [member] of stronglyConnected(order.flat(), unmeasuredFields)) {
    member.facts ??= measure(member);
  }
  return factsOf(type);
}

const POINTER: DataFacts = { boxed: true, holdsReference: true, words: 1 };

function unmeasuredFields(type: DataType): DataType[] {
  if (type.facts) return [];
  return containedTypes(type).filter((field): field is DataType => field.kind === "data" && !field.facts);
}

function measure(type: DataType): DataFacts {
  const fields = containedTypes(type);
  let words = 0;
  for (const variant of type.variants) {
    const wordsOf = (field: Type): number => (field.kind === "data" ? factsOf(field).words : 1);
    words = Math.max(
      words,
      variant.fields.map(wordsOf).reduce((sum, count) => sum + count, 0),
    );
  }
  const tooWide = words > MAX_INLINE_WORDS && type.form !== "option" && type.form !== "result";
  if (tooWide || (type.markedBoxed && fields.length > 0)) return POINTER;
  return { boxed: false, holdsReference: fields.some(holdsReference), words: isEnum(type) ? words + 1 : words };
}
