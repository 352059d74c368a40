/**
 * How values are laid out. It depends on the type alone, so code that only reads works for every flow class.
 *
 * A value is a flat sequence of scalars. A struct is its fields' scalars in a row. An inline enum is a tag, then
 * scalars that its variants share. An option of a pointer is that pointer, null for `None`. A boxed value is one
 * pointer, whose top 16 bits hold the variant where a null test cannot tell it; a variant without fields has no address.
 */
import { byNumberKind, isFloat, NUMBERS, type NumberFormat } from "./numbers.js";
import { holdsReference, isBoxed } from "./type-facts.js";
import { type DataType, isEnum, type Type } from "./types.js";

export type Scalar = "i1" | "i8" | "i16" | "i32" | "i64" | "float" | "double" | "ptr";

export const SCALAR_BYTES: Readonly<Record<Scalar, number>> = {
  i1: 1,
  i8: 1,
  i16: 2,
  i32: 4,
  i64: 8,
  float: 4,
  double: 8,
  ptr: 8,
};

export function isFloatScalar(scalar: Scalar): boolean {
  return scalar === "float" || scalar === "double";
}

/** User-space addresses fit in this many bits on x86-64 and AArch64. */
export const ADDRESS_BITS = 48;
/** The length and the capacity, which come before a list's elements or a string's bytes. */
export const BUFFER_HEADER_BYTES = 16;

export type Encoding =
  /** One variant, inline. */
  | "product"
  /** Scalar 0 is the variant. */
  | "tagged"
  /** `Some` is its payload, which is never null. */
  | "nullable"
  /** Boxed, with one variant that has fields and at most one that has none, which is null. */
  | "pointer"
  /** Boxed, with the variant in the top bits. */
  | "taggedPointer";

export interface Shape {
  readonly encoding: Encoding;
  readonly scalars: readonly Scalar[];
  /** Inline types: for each variant and field, where each of the field's scalars sits among `scalars`. */
  readonly positions: readonly (readonly (readonly number[])[])[];
}

export interface Cell {
  readonly scalar: Scalar;
  readonly offset: number;
  /** A byte that lives in the top of the pointer at `offset`, from this bit. */
  readonly shift?: number;
  /** A pointer whose top bits hold other cells. */
  readonly hosts?: boolean;
}

export interface MemoryLayout {
  readonly size: number;
  /** One for each scalar, in the scalars' order. */
  readonly cells: readonly Cell[];
}

export interface BoxedLayout {
  readonly size: number;
  readonly fields: readonly (readonly Cell[])[];
}

function memoized<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}

function numberScalar({ isFloat, bits }: NumberFormat): Scalar {
  return !isFloat ? `i${bits}` : bits === 32 ? "float" : "double";
}

const FIXED_SCALARS: Partial<Record<Type["kind"], readonly Scalar[]>> = {
  ...byNumberKind((kind) => [numberScalar(NUMBERS[kind])]),
  bool: ["i1"],
  char: ["i32"],
  /** An integer, since a `ptr` scalar is taken to have spare bits and never to be null. */
  ptr: ["i64"],
  unit: [],
  never: [],
  /** The memory, or null, and its size. */
  token: ["ptr", "i64"],
  /** The address of the finished value, and of the field that is open. */
  context: ["ptr", "ptr"],
};
const ONE_POINTER: readonly Scalar[] = ["ptr"];

export function scalarsOf(type: Type): readonly Scalar[] {
  return type.kind === "data" ? shapeOf(type).scalars : (FIXED_SCALARS[type.kind] ?? ONE_POINTER);
}

export const shapeOf = memoized((type: DataType): Shape => {
  if (isBoxed(type)) {
    const filled = type.variants.filter((variant) => variant.fields.length > 0).length;
    const encoding = filled === 1 && type.variants.length <= 2 ? "pointer" : "taggedPointer";
    return { encoding, scalars: ONE_POINTER, positions: [] };
  }
  if (type.form === "option" && isNeverNull(type.args[0])) {
    return { encoding: "nullable", scalars: ONE_POINTER, positions: [[[0]], []] };
  }
  if (isEnum(type) && type.variants.length > 1) return taggedShape(type);
  const scalars: Scalar[] = [];
  const fields = type.variants[0]?.fields ?? [];
  const positions = fields.map((field) => scalarsOf(field).map((scalar) => scalars.push(scalar) - 1));
  return { encoding: "product", scalars, positions: [positions] };
});

/** The positions among a value's scalars at which some variant has a reference. */
export const referencePositionsOf: (type: Type) => ReadonlySet<number> = memoized((type: Type) => {
  if (type.kind !== "data" || isBoxed(type)) return new Set(holdsReference(type) ? scalarsOf(type).keys() : []);
  const { positions } = shapeOf(type);
  const inField = (field: Type, places: readonly number[]): number[] =>
    [...referencePositionsOf(field)].map((position) => places[position]);
  return new Set(
    type.variants.flatMap(({ fields }, variant) =>
      fields.flatMap((field, at) => inField(field, positions[variant][at])),
    ),
  );
});

function isNeverNull(type: Type): boolean {
  if (type.kind !== "data") return scalarsOf(type) === ONE_POINTER;
  if (!isBoxed(type)) return false;
  return shapeOf(type).encoding === "taggedPointer" || type.variants.length === 1;
}

/** Each variant's scalars, widest first, lie over the same positions. Where their kinds differ an integer serves. */
function taggedShape(type: DataType): Shape {
  const scalars: Scalar[] = [type.variants.length <= 256 ? "i8" : "i32"];
  const positions = type.variants.map((variant) => {
    const places = variant.fields.map((field) => scalarsOf(field).map((scalar) => ({ scalar, position: 0 })));
    widestFirst(places.flat()).forEach((place, rank) => {
      place.position = rank + 1;
      const shared = scalars[place.position] ?? place.scalar;
      const bits = 8 * Math.max(SCALAR_BYTES[shared], SCALAR_BYTES[place.scalar]);
      scalars[place.position] = shared === place.scalar ? shared : (`i${bits}` as Scalar);
    });
    return places.map((field) => field.map((place) => place.position));
  });
  return { encoding: "tagged", scalars, positions };
}

function widestFirst<T extends { readonly scalar: Scalar }>(items: readonly T[]): T[] {
  return items.toSorted((left, right) => SCALAR_BYTES[right.scalar] - SCALAR_BYTES[left.scalar]);
}

/** What goes in a tagged pointer's top bits. It is never 0, so that an option of it can use null. */
export function pointerTagOf(variant: number): bigint {
  return BigInt.asIntN(64, BigInt(variant + 1) << BigInt(ADDRESS_BITS));
}

/** Scalars in memory, widest first, so that there is no padding between them. */
export function packedLayoutOf(scalars: readonly Scalar[]): MemoryLayout {
  const cells = scalars.map((scalar) => ({ scalar, offset: 0 }));
  let size = 0;
  for (const cell of widestFirst(cells)) {
    cell.offset = size;
    size += SCALAR_BYTES[cell.scalar];
  }
  return { size, cells };
}

/** A value as an element of a collection. `size` is the stride. */
export const elementLayoutOf = memoized((type: Type): MemoryLayout => packedLayoutOf(scalarsOf(type)));

const boxedLayoutsOf = memoized((type: DataType): BoxedLayout[] =>
  type.variants.map(({ fields }) => layOutFields(fields)),
);

export function boxedLayoutOf(type: DataType, variant: number): BoxedLayout {
  return boxedLayoutsOf(type)[variant];
}

/** Where in a pointer's word the two bytes that it can host start. */
export const SPARE_SHIFTS = [ADDRESS_BITS, ADDRESS_BITS + 8];

/** Bytes move into the spare bits of pointers when all of them fit, since that saves a whole word once aligned. */
function layOutFields(fieldTypes: readonly Type[]): BoxedLayout {
  const fields = fieldTypes.map((type) =>
    scalarsOf(type).map((scalar): { -readonly [K in keyof Cell]: Cell[K] } => ({ scalar, offset: 0 })),
  );
  const bytes = fields.flat().filter((cell) => SCALAR_BYTES[cell.scalar] === 1);
  const hosts = fields
    .filter((_, index) => hasSpareBits(fieldTypes[index]))
    .flat()
    .reverse();
  const guests = bytes.length <= hosts.length * SPARE_SHIFTS.length ? new Set(bytes) : new Set();
  const placed = fields.flat().filter((cell) => !guests.has(cell));
  const { size, cells } = packedLayoutOf(placed.map((cell) => cell.scalar));
  placed.forEach((cell, index) => {
    cell.offset = cells[index].offset;
  });
  bytes.slice(0, guests.size).forEach((guest, index) => {
    const host = hosts[Math.floor(index / SPARE_SHIFTS.length)];
    host.hosts = true;
    guest.offset = host.offset;
    guest.shift = SPARE_SHIFTS[index % SPARE_SHIFTS.length];
  });
  return { size: Math.max(size, 1), fields };
}

function hasSpareBits(type: Type): boolean {
  return type.kind === "data" ? shapeOf(type).encoding === "pointer" : scalarsOf(type) === ONE_POINTER;
}

/** The bytes of a string or list with room for `capacity` elements. The runtime's `ori_buffer_size` agrees. */
export function bufferBytes(capacity: number, elementSize: number): number {
  return BUFFER_HEADER_BYTES + 8 * Math.ceil((capacity * elementSize) / 8);
}

/** Room for the text of any value of a printable type. A float is printed without an exponent. */
export function printedBytesOf(type: Type): number {
  return isFloat(type) ? 352 : 24;
}

/** A closure's object: its code, the function that drops it, a descriptor if it has one, then its captures. */
export function closureLayoutOf(captures: readonly Type[], hasDescriptor: boolean): MemoryLayout {
  const words: Scalar[] = hasDescriptor ? ["ptr", "ptr", "ptr"] : ["ptr", "ptr"];
  return packedLayoutOf([...words, ...captures.flatMap(scalarsOf)]);
}
