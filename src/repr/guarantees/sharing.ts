/**
 * What may be shared in a value: the value itself, and with it all that it holds, or the contents of certain fields at
 * any depth. Fields are told apart by their types alone, so this means the same in every function.
 */

import type { Note } from "../../ir/diagnostics/diagnostics.js";
import { mayHold } from "../../ir/types/contents.js";
import type { Type } from "../../ir/types/types.js";

/** Where the sharing arises, or the index of the parameter that brought it. */
export type Blame = Note | number;

/** A field of `holder`; without one, any place of that type. */
export interface Field {
  readonly key: string;
  readonly holder?: Type;
  readonly type: Type;
}

export interface Sharing {
  readonly whole?: Blame;
  readonly fields: ReadonlyMap<string, { readonly field: Field; readonly why: Blame }>;
}

export const UNSHARED: Sharing = { fields: new Map() };

export function fieldOf(holder: Type, index: number, type: Type): Field {
  return { key: `${holder.id}.${index}.${type.id}`, holder, type };
}

export function anyPlaceOf(type: Type): Field {
  return { key: `${type.id}`, type };
}

export function wholly(why: Blame): Sharing {
  return { whole: why, fields: UNSHARED.fields };
}

export function sharedAt(fields: readonly Field[], why: Blame): Sharing {
  return { fields: new Map(fields.map((field) => [field.key, { field, why }])) };
}

/** Gives `left` itself if `right` adds nothing. */
export function join(left: Sharing, right: Sharing): Sharing {
  if (right === UNSHARED) return left;
  const added = [...right.fields].filter(([key]) => !left.fields.has(key));
  if (added.length === 0 && (left.whole !== undefined || right.whole === undefined)) return left;
  return { whole: left.whole ?? right.whole, fields: new Map([...left.fields, ...added]) };
}

export function blameOf({ whole, fields }: Sharing): Blame | undefined {
  return whole ?? fields.values().next().value?.why;
}

export function reblamed(sharing: Sharing, change: (why: Blame) => Blame): Sharing {
  if (blameOf(sharing) === undefined) return UNSHARED;
  const fields = new Map(Array.from(sharing.fields, ([key, { field, why }]) => [key, { field, why: change(why) }]));
  return { whole: sharing.whole === undefined ? undefined : change(sharing.whole), fields };
}

export function keyOf({ whole, fields }: Sharing): string {
  return whole === undefined ? [...fields.keys()].sort().join() : "whole";
}

export function mayBeOrHold(outer: Type, inner: Type): boolean {
  return outer === inner || mayHold(outer, inner);
}

/** Without the fields that a value of `type` cannot have. */
export function narrowedTo(type: Type, sharing: Sharing): Sharing {
  if (blameOf(sharing) === undefined) return UNSHARED;
  const kept = [...sharing.fields].filter(([, { field }]) =>
    field.holder ? mayBeOrHold(type, field.holder) : mayHold(type, field.type),
  );
  return kept.length === sharing.fields.size ? sharing : { whole: sharing.whole, fields: new Map(kept) };
}

/** What is read from a field of a value. */
export function readFrom({ whole, fields }: Sharing, field: Field): Sharing {
  const why = whole ?? (fields.get(field.key) ?? fields.get(anyPlaceOf(field.type).key))?.why;
  return narrowedTo(field.type, { whole: why, fields });
}

/** What a value is to one that has it in `field`. */
export function storedIn(field: Field, sharing: Sharing): Sharing {
  return sharing.whole === undefined ? sharing : join({ fields: sharing.fields }, sharedAt([field], sharing.whole));
}

/** What a value of type `from` is to one of type `to` that may be it, hold it or be part of it. */
export function overlapping(from: Type, to: Type, sharing: Sharing): Sharing {
  const { fields } = storedIn(anyPlaceOf(from), sharing);
  const covering = [...fields.values()].find(({ field }) => mayBeOrHold(field.type, to));
  return narrowedTo(to, { whole: covering?.why, fields });
}
