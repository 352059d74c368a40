/** Loads and stores. Nothing is taken to be aligned, since an object is only aligned as far as its count needs. */
import {
  BUFFER_HEADER_BYTES,
  boxedLayoutOf,
  type Cell,
  elementLayoutOf,
  referencePositionsOf,
  type Scalar,
} from "../../ir/types/layout.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { DataType, Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import { outOfMemoryIf, withOverflow } from "../module/runtime.js";
import type { MemoryKind } from "../module/unit.js";
import { readImmediate } from "./immediates.js";
import {
  ADDRESS_MASK,
  addressOf,
  displace,
  inlineField,
  isConstant,
  narrow,
  stripTopBits,
  widen,
  zeroValue,
} from "./values.js";

/** The runtime refuses a block of 2^48 bytes, so a number of things that each take one is far below this. */
const LENGTH_LIMIT = 2n ** 56n;
/** Elements that take no memory are bounded only by the checks in `lengthSum`: up to the greatest `int`. */
const SIZELESS_LIMIT = -(2n ** 63n);
const CAPACITY_OFFSET = 8;

export function storedAs(scalar: Scalar): Scalar {
  return scalar === "i1" ? "i8" : scalar;
}

function load(code: Code, scalar: Scalar, address: string, kind: MemoryKind, hint = ""): string {
  const loaded = code.value(`load ${storedAs(scalar)}, ptr ${address}, align 1${code.unit.accessTag(kind)}`, hint);
  return narrow(code, loaded, storedAs(scalar), scalar);
}

function store(code: Code, scalar: Scalar, operand: string, address: string, kind: MemoryKind): void {
  const stored = widen(code, operand, scalar, storedAs(scalar));
  code.emit(`store ${storedAs(scalar)} ${stored}, ptr ${address}, align 1${code.unit.accessTag(kind)}`);
}

export function loadCells(code: Code, cells: readonly Cell[], base: string, kind: MemoryKind, hint = ""): Value {
  return cells.map(({ scalar, offset, shift = 0, hosts }) => {
    // Both supported processors are little-endian, so a byte in a pointer's top bits has an address of its own.
    const loaded = load(code, scalar, code.offset(base, offset + shift / 8), kind, hint);
    return hosts ? stripTopBits(code, loaded) : loaded;
  });
}

/** Stores each operand that is given, and leaves the cells of the others as they are. */
export function storeCells(
  code: Code,
  cells: readonly Cell[],
  operands: readonly (string | undefined)[],
  base: string,
  kind: MemoryKind,
): void {
  let words: Map<number, number[]> | undefined;
  cells.forEach((cell, index) => {
    const operand = operands[index];
    if (cell.hosts) {
      words ??= cellsByOffset(cells);
      storeSharedWord(code, cells, operands, index, words.get(cell.offset) ?? [], base);
    } else if (cell.shift === undefined && operand !== undefined)
      store(code, cell.scalar, operand, code.offset(base, cell.offset), kind);
  });
}

function cellsByOffset(cells: readonly Cell[]): Map<number, number[]> {
  const indexes = new Map<number, number[]>();
  for (const [index, { offset }] of cells.entries())
    if (!indexes.get(offset)?.push(index)) indexes.set(offset, [index]);
  return indexes;
}

/** The word is always written whole: a byte store would stall the next load of the pointer. */
function storeSharedWord(
  code: Code,
  cells: readonly Cell[],
  operands: readonly (string | undefined)[],
  host: number,
  parts: readonly number[],
  base: string,
): void {
  const { offset } = cells[host];
  if (parts.every((index) => operands[index] === undefined)) return;
  const address = code.offset(base, offset);
  let keptBits = 0n;
  let constantBits = 0n;
  const terms: string[] = [];
  for (const index of parts) {
    const { scalar, shift = 0 } = cells[index];
    const operand = operands[index];
    if (operand === undefined) keptBits |= index === host ? ADDRESS_MASK : 0xffn << BigInt(shift);
    else if (index !== host && isConstant(operand)) constantBits |= BigInt(operand) << BigInt(shift);
    else if (index !== host) terms.push(code.value(`shl i64 ${widen(code, operand, scalar, "i64")}, ${shift}`));
  }
  if (keptBits !== 0n) {
    const old = widen(code, load(code, "ptr", address, "field"), "ptr", "i64");
    terms.push(code.value(`and i64 ${old}, ${BigInt.asIntN(64, keptBits)}`));
  }
  const bits = terms.reduce((sum, term) => code.value(`or i64 ${sum}, ${term}`), `${BigInt.asIntN(64, constantBits)}`);
  const pointer = operands[host];
  // A pointer made by adding to null would be taken to point at nothing, so kept bits are converted instead.
  store(
    code,
    "ptr",
    pointer === undefined ? narrow(code, bits, "i64", "ptr") : displace(code, pointer, bits),
    address,
    "field",
  );
}

/** A field of a value that is known to hold `variant`. */
export function readField(code: Code, type: DataType, value: Value, variant: number, field: number, hint = ""): Value {
  if (!isBoxed(type)) return inlineField(code, type, value, variant, field);
  const cells = boxedLayoutOf(type, variant).fields[field];
  const load = (): Value => loadCells(code, cells, addressOf(code, type, value[0], variant), "field", hint);
  return readImmediate(code, type, value[0], [variant, field], load);
}

export function loadElement(code: Code, type: Type, address: string, hint = ""): Value {
  return loadCells(code, elementLayoutOf(type).cells, address, "element", hint);
}

export function storeElement(code: Code, type: Type, value: Value, address: string): void {
  storeCells(code, elementLayoutOf(type).cells, value, address, "element");
}

/** Clears only what may be a reference, which is enough for a release to do nothing. */
export function storeHole(code: Code, type: Type, address: string): void {
  const references = referencePositionsOf(type);
  const cleared = zeroValue(type).map((zero, position) => (references.has(position) ? zero : undefined));
  storeCells(code, elementLayoutOf(type).cells, cleared, address, "element");
}

/** A value in a stack slot, for the runtime to read. */
export function spill(code: Code, type: Type, value: Value): string {
  const slot = code.alloca(elementLayoutOf(type).size, "spill");
  storeElement(code, type, value, slot);
  return slot;
}

/**
 * Word `offset` of the header of a string, list, map or set. Its `!range` lets LLVM drop overflow checks. It is not
 * aligned, since the header of a string or list slides over the elements that are dropped from its front.
 */
export function headerWord(code: Code, object: string, offset: number, hint: string, elementSize = 1): string {
  const range = code.unit.node(`!{i64 0, i64 ${elementSize > 0 ? LENGTH_LIMIT : SIZELESS_LIMIT}}`);
  return code.value(
    `load i64, ptr ${code.offset(object, offset)}, align 1${code.unit.accessTag("header")}, !range ${range}`,
    hint,
  );
}

/** A list needs its `elementSize`. */
export function lengthOf(code: Code, object: string, elementSize?: number): string {
  return headerWord(code, object, 0, "length", elementSize);
}

/** Of a map or set. */
export function capacityOf(code: Code, table: string): string {
  return headerWord(code, table, CAPACITY_OFFSET, "capacity");
}

/** 0 in any constant collection, and negative in a string or list whose header has slid, so it has no `!range`. */
export function signedCapacityOf(code: Code, buffer: string): string {
  return load(code, "i64", code.offset(buffer, CAPACITY_OFFSET), "header", "capacity");
}

/** Adds to a length. It cannot wrap, since both are below `LENGTH_LIMIT`, or else is checked. */
export function lengthSum(code: Code, length: string, added: string, elementSize: number): string {
  if (elementSize > 0) return code.value(`add nuw nsw i64 ${length}, ${added}`);
  const [sum, overflowed] = withOverflow(code, "sadd", "i64", length, added);
  outOfMemoryIf(code, overflowed);
  return sum;
}

export function setLength(code: Code, buffer: string, length: string): void {
  store(code, "i64", length, buffer, "header");
}

export function setCapacity(code: Code, buffer: string, capacity: string): void {
  store(code, "i64", capacity, code.offset(buffer, CAPACITY_OFFSET), "header");
}

export function dataOf(code: Code, buffer: string): string {
  return code.offset(buffer, BUFFER_HEADER_BYTES);
}

/** The bytes of `count` elements that all lie in one block, so the product cannot wrap. */
export function scaled(code: Code, count: string, size: number): string {
  return size === 1 ? count : code.value(`mul nuw nsw i64 ${count}, ${size}`);
}

/** The address of an element of `size` bytes in a list or string. */
export function slotAt(code: Code, buffer: string, index: string, size: number): string {
  // In bytes, like every address: LLVM 14 merges address computations that differ only in their element type.
  return code.offset(dataOf(code, buffer), scaled(code, index, size));
}
