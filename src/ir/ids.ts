/** Ids are small integers that index arrays. Each kind is a type of its own, so one cannot stand in for another. */
import { intTable } from "./tables.js";

declare const KIND: unique symbol;

export type Id<Kind extends string> = number & { readonly [KIND]: Kind };

/** A compact array of ids. Unlike a plain `Int32Array`, it gives back the kind of id that was put in. */
export interface IdArray<Element extends number> extends Iterable<Element> {
  [index: number]: Element;
  readonly length: number;
  fill(value: Element): this;
}

export function idArray<Element extends number>(length: number, initial: Element): IdArray<Element> {
  return intTable(length, initial) as unknown as IdArray<Element>;
}

/** Each id of the table, at its own position. */
export function identityOf<Key extends number>(table: IdTable<Key, unknown>): IdArray<Key> {
  const ids = intTable(table.length);
  for (let id = 0; id < ids.length; id++) ids[id] = id;
  return ids as unknown as IdArray<Key>;
}

/** An array whose positions are ids: walking it gives them with their kind. */
export interface IdTable<Key extends number, Value> extends Array<Value> {
  forEach(visit: (value: Value, id: Key, table: Value[]) => void): void;
  map<Result>(make: (value: Value, id: Key, table: Value[]) => Result): IdTable<Key, Result>;
  keys(): ArrayIterator<Key>;
  entries(): ArrayIterator<[Key, Value]>;
  slice(): IdTable<Key, Value>;
  slice(start: number, end?: number): Value[];
}

export function idTable<Key extends number, Value>(values: Value[]): IdTable<Key, Value> {
  return values as IdTable<Key, Value>;
}

/** The id that the next value added to the table will have. */
export function nextId<Key extends number, Value>(table: IdTable<Key, Value>): Key {
  return table.length as Key;
}

export function lastId<Key extends number, Value>(table: IdTable<Key, Value>): Key {
  return (table.length - 1) as Key;
}

export function addTo<Key extends number, Value>(table: IdTable<Key, Value>, value: Value): Key {
  return (table.push(value) - 1) as Key;
}
