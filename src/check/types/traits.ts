/** What may be done with the values of a type. Ask only once every variant is filled in. */

import type { Builtin } from "../../ir/builtins/builtins.js";
import { typeArguments } from "../../ir/builtins/patterns.js";
import { externTypeOf, withoutOption } from "../../ir/c/crossing.js";
import { abridged } from "../../ir/diagnostics/reporter.js";
import { kindsIn } from "../../ir/types/contents.js";
import { isIterator } from "../../ir/types/iterators.js";
import { FLOAT_KINDS, INTEGER_KINDS, NUMBER_KINDS } from "../../ir/types/numbers.js";
import { holdsReference, isBoxed } from "../../ir/types/type-facts.js";
import { spellType, type Type } from "../../ir/types/types.js";

type Kind = Type["kind"];

const OPAQUE: readonly Kind[] = ["closure", "cell", "chan", "task", "token", "context", "handle"];
const UNHASHABLE: readonly Kind[] = [...OPAQUE, ...FLOAT_KINDS, "map", "set"];
const NOUNS: Partial<Record<Kind, string>> = { f32: "an f32", chan: "a channel" };

export const SWITCHED: readonly Kind[] = [...INTEGER_KINDS, "bool", "char"];
const SORTABLE: readonly Kind[] = [...INTEGER_KINDS, "char", "bool", "str"];
export const ORDERED: readonly Kind[] = [...SORTABLE, ...FLOAT_KINDS];
const STORED: readonly Kind[] = [...NUMBER_KINDS, "ptr"];
const REQUIRED_KINDS = {
  printable: ORDERED,
  sortable: SORTABLE,
  convertible: [...SWITCHED, ...FLOAT_KINDS],
  number: NUMBER_KINDS,
  integer: INTEGER_KINDS,
  float: FLOAT_KINDS,
  peekable: STORED,
  pokable: STORED,
};

function obstacle(type: Type, forbidden: readonly Kind[]): string | undefined {
  if (isIterator(type)) return "it is an iterator";
  const kinds = kindsIn(type);
  const kind = forbidden.find((candidate) => kinds.has(candidate));
  return kind && `it ${kind === type.kind ? "is" : "holds"} ${NOUNS[kind] ?? `a ${kind}`}`;
}

export function whyNotEquatable(type: Type): string | undefined {
  return obstacle(type, OPAQUE);
}

export function whyNotKey(type: Type): string | undefined {
  return obstacle(type, UNHASHABLE);
}

export function whyNotFit(type: Type, requires: NonNullable<Builtin["requires"]>): string | undefined {
  const kinds = REQUIRED_KINDS[requires];
  const isExternal = externTypeOf(type) !== undefined;
  if (requires === "peekable")
    return isExternal || mayBeOf(withoutOption(type), []) || mayBeOf(type, kinds)
      ? undefined
      : "only on numbers, ptr or extern types";
  if (isExternal) return `only on ${kindsText(kinds)}`;
  return mayBeOf(type, kinds) ? undefined : `only on ${kindsText(kinds)}`;
}

const FAMILIES = { numbers: NUMBER_KINDS, integers: INTEGER_KINDS };

export function kindsText(kinds: readonly Kind[]): string {
  const family = Object.entries(FAMILIES).find(([, members]) => members.every((kind) => kinds.includes(kind)));
  if (!family) return alternatives(kinds);
  return alternatives([family[0], ...kinds.filter((kind) => !family[1].some((member) => member === kind))]);
}

/** What a parameter stands for is checked in each instance. */
export function mayBeOf({ kind }: Type, kinds: readonly Kind[]): boolean {
  return kind === "parameter" || kinds.includes(kind);
}

export function takesWholeNumber(type: Type): boolean {
  return mayBeOf(type, NUMBER_KINDS);
}

export function takesDecimal(type: Type): boolean {
  return mayBeOf(type, FLOAT_KINDS);
}

const openness = new WeakMap<Type, boolean>();

export function mentionsParameter(type: Type): boolean {
  let mentions = openness.get(type);
  if (mentions === undefined) {
    mentions = type.kind === "parameter" || typeArguments(type).some(mentionsParameter);
    openness.set(type, mentions);
  }
  return mentions;
}

/** Whether a value is one pointer to a counted object. */
export function isPointer(type: Type): boolean {
  if (type.kind === "data") return isBoxed(type);
  return holdsReference(type) && type.kind !== "token" && type.kind !== "context";
}

const shownTexts = new WeakMap<Type, string>();

/** The type for a message or an instance's name. Its parts are cut short too, so a huge type costs no more. */
export function shown(type: Type): string {
  const text = shownTexts.get(type) ?? abridged(spellType(type, shown));
  shownTexts.set(type, text);
  return text;
}

export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words[0];
}
