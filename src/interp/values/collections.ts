/** Lists, maps and sets as immutable values, and the two walks over whole values: equality and keys. */
import { type Container, Data, type Value } from "./values.js";
import { type Edit, type StateKind, Versioned } from "./versioned.js";

const ITEMS: StateKind<Value[]> = { size: (items) => items.length, copy: (items) => items.slice() };

function replaceItem(index: number, item: Value): Edit<Value[]> {
  return (items) => {
    const old = items[index];
    items[index] = item;
    return replaceItem(index, old);
  };
}

function spliceItems(start: number, count: number, added: readonly Value[]): Edit<Value[]> {
  return (items) => {
    const removed = items.splice(start, count);
    if (start === items.length) for (const item of added) items.push(item);
    else for (let i = 0; i < added.length; i++) items.splice(start + i, 0, added[i]);
    return spliceItems(start, added.length, removed);
  };
}

export class List implements Container {
  declare readonly kind: "list";
  private constructor(
    private readonly version: Versioned<Value[]>,
    readonly length: number,
  ) {}

  /** Takes `items` over. */
  static of(items: Value[]): List {
    return new List(Versioned.of(ITEMS, items), items.length);
  }

  at(index: number): Value {
    return this.version.read()[index];
  }

  toArray(from = 0, to = this.length): Value[] {
    return this.version.read().slice(from, to);
  }

  with(index: number, item: Value): List {
    return new List(this.version.changed(replaceItem(index, item)), this.length);
  }

  spliced(start: number, count: number, added: readonly Value[]): List {
    return new List(this.version.changed(spliceItems(start, count, added)), this.length - count + added.length);
  }
}

export interface Entry {
  readonly key: Value;
  readonly value: Value;
}

/** Equal exactly when the values that they stand for are. */
type Key = bigint | boolean | string;

interface Slots {
  /** In insertion order, with gaps where keys were removed. */
  readonly entries: (Entry | undefined)[];
  readonly positions: Map<Key, number>;
}

const SLOTS: StateKind<Slots> = {
  size: ({ entries }) => entries.length,
  copy: ({ entries, positions }) => ({ entries: entries.slice(), positions: new Map(positions) }),
};

function putEntry(key: Key, position: number, entry: Entry | undefined): Edit<Slots> {
  return ({ entries, positions }) => {
    const old = entries[position];
    entries[position] = entry;
    if (entry) positions.set(key, position);
    else positions.delete(key);
    return putEntry(key, position, old);
  };
}

/** A map, or a set, whose values are all `()`. */
export class Table implements Container {
  declare readonly kind: "table";
  private constructor(
    private readonly version: Versioned<Slots>,
    readonly size: number,
    /** Every entry's position is below it. */
    readonly extent: number,
  ) {}

  static of(given: readonly Entry[]): Table {
    const slots: Slots = { entries: [], positions: new Map() };
    for (const entry of given) {
      const key = keyOf(entry.key);
      putEntry(key, slots.positions.get(key) ?? slots.entries.length, entry)(slots);
    }
    return new Table(Versioned.of(SLOTS, slots), slots.entries.length, slots.entries.length);
  }

  get(key: Value): Value | undefined {
    const position = this.version.read().positions.get(keyOf(key));
    return position === undefined ? undefined : this.entryAt(position)?.value;
  }

  entryAt(position: number): Entry | undefined {
    return this.version.read().entries[position];
  }

  entries(): Entry[] {
    return this.version.read().entries.filter((entry) => entry !== undefined);
  }

  with(key: Value, value: Value): Table {
    const id = keyOf(key);
    const position = this.version.read().positions.get(id);
    const added = position === undefined ? 1 : 0;
    const version = this.version.changed(putEntry(id, position ?? this.extent, { key, value }));
    return new Table(version, this.size + added, this.extent + added);
  }

  without(key: Value): Table {
    const id = keyOf(key);
    const position = this.version.read().positions.get(id);
    if (position === undefined) return this;
    const smaller = new Table(this.version.changed(putEntry(id, position, undefined)), this.size - 1, this.extent);
    const mostlyGaps = smaller.extent > 2 * this.size;
    return mostlyGaps ? Table.of(smaller.entries()) : smaller;
  }
}

function keyOf(root: Value): Key {
  if (typeof root === "bigint" || typeof root === "boolean" || typeof root === "string") return root;
  const parts: string[] = [];
  const pending: Value[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (value instanceof Data) {
      parts.push(`${value.variant}`);
      for (const field of value.fields) pending.push(field);
    } else if (value instanceof List) {
      parts.push(`${value.length}`);
      for (const item of value.toArray()) pending.push(item);
    } else {
      parts.push(typeof value === "string" ? `${value.length}:${value}` : `${value}`);
    }
  }
  return parts.join(",");
}

/** `==`. There is no shortcut for one and the same object, since it may hold a NaN. */
export function areEqual(first: Value, second: Value): boolean {
  if (typeof first !== "object") return first === second;
  const pending: (Value | undefined)[] = [first, second];
  while (pending.length > 0) {
    const right = pending.pop();
    const left = pending.pop();
    if (left instanceof Data && right instanceof Data) {
      if (left.variant !== right.variant) return false;
      for (let i = 0; i < left.fields.length; i++) pending.push(left.fields[i], right.fields[i]);
    } else if (left instanceof List && right instanceof List) {
      if (left.length !== right.length) return false;
      for (const [index, item] of left.toArray().entries()) pending.push(item, right.at(index));
    } else if (left instanceof Table && right instanceof Table) {
      if (left.size !== right.size) return false;
      for (const { key, value } of left.entries()) pending.push(value, right.get(key));
    } else if (left !== right) {
      return false;
    }
  }
  return true;
}
