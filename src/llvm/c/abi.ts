/** C's layout of structs, and how each target's calling convention passes a signature in LLVM's terms. */
import { isCScalar, isCStruct } from "../../ir/c/crossing.js";
import type { Target } from "../../ir/c/targets.js";
import { type Cell, isFloatScalar, SCALAR_BYTES, type Scalar, scalarsOf } from "../../ir/types/layout.js";
import { integerFormatOf, isInteger, isSigned } from "../../ir/types/numbers.js";
import { containedTypes, type Type } from "../../ir/types/types.js";

export interface StructLayout {
  readonly size: number;
  readonly align: number;
  /** One for each of the value's scalars. */
  readonly cells: readonly Cell[];
}

/** A part of a struct's bytes that travels as one LLVM value. */
export interface Piece {
  readonly type: string;
  readonly offset: number;
}

export type Passing =
  /** One LLVM value for each scalar. `attribute` is empty, or has a space before it. */
  | { readonly kind: "scalars"; readonly types: readonly Scalar[]; readonly attribute: string }
  | { readonly kind: "pieces"; readonly layout: StructLayout; readonly pieces: readonly Piece[] }
  /** LLVM is given the address of a copy. */
  | { readonly kind: "memory"; readonly layout: StructLayout; readonly attribute: string };

export interface Abi {
  readonly params: readonly Passing[];
  readonly result: Passing;
}

export function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}

function layoutOf(type: Type): StructLayout {
  if (isCScalar(type)) {
    const [scalar] = scalarsOf(type);
    return { size: SCALAR_BYTES[scalar], align: SCALAR_BYTES[scalar], cells: [{ scalar, offset: 0 }] };
  }
  const cells: Cell[] = [];
  let [size, align] = [0, 1];
  for (const field of containedTypes(type).map(layoutOf)) {
    const start = roundUp(size, field.align);
    for (const { scalar, offset } of field.cells) cells.push({ scalar, offset: start + offset });
    size = start + field.size;
    align = Math.max(align, field.align);
  }
  return { size: roundUp(size, align), align, cells };
}

/**
 * What is narrower than 32 bits is widened when it goes to C, since clang's code on x86-64 relies on that. What comes
 * from C is not taken to be: neither processor's ABI promises it.
 */
function asScalars(type: Type): Passing {
  const isNarrow = (isInteger(type) || type.kind === "bool") && integerFormatOf(type).bits < 32;
  const attribute = !isNarrow ? "" : isSigned(type) ? " signext" : " zeroext";
  return { kind: "scalars", types: type.kind === "ptr" ? ["ptr"] : scalarsOf(type), attribute };
}

function inMemory(layout: StructLayout, attribute: "byval" | "sret"): Passing {
  const align = attribute === "byval" ? 8 : layout.align;
  return { kind: "memory", layout, attribute: ` ${attribute}([${layout.size} x i8]) align ${align}` };
}

/** System V: each eight bytes of a small struct take a register, which is a float's if they hold only floats. */
function eightbytesOf({ size, cells }: StructLayout): Piece[] | undefined {
  if (size > 16) return undefined;
  return (size > 8 ? [0, 8] : [0]).map((offset) => {
    const scalars = cells.filter((cell) => cell.offset >> 3 === offset >> 3).map(({ scalar }) => scalar);
    if (!scalars.every(isFloatScalar)) return { type: `i${8 * Math.min(8, size - offset)}`, offset };
    return { type: scalars.length > 1 ? "<2 x float>" : scalars[0], offset };
  });
}

function systemV(target: Target, params: readonly Type[], result: Type): Abi {
  const free = { ...target.argumentRegisters };
  const bankOf = (type: string): "float" | "integer" => (/float|double/.test(type) ? "float" : "integer");
  const take = (type: string): void => {
    free[bankOf(type)] = Math.max(0, free[bankOf(type)] - 1);
  };
  const pass = (type: Type, isResult: boolean): Passing => {
    if (!isCStruct(type)) {
      if (!isResult) scalarsOf(type).forEach(take);
      return asScalars(type);
    }
    const layout = layoutOf(type);
    const pieces = eightbytesOf(layout);
    if (isResult) {
      if (!pieces) take("ptr");
      return pieces ? { kind: "pieces", layout, pieces } : inMemory(layout, "sret");
    }
    // A struct is never split between registers and the stack.
    const banks = pieces?.map((piece) => bankOf(piece.type)) ?? [];
    if (!pieces || banks.some((bank) => banks.filter((each) => each === bank).length > free[bank]))
      return inMemory(layout, "byval");
    for (const piece of pieces) take(piece.type);
    return { kind: "pieces", layout, pieces };
  };
  return { result: pass(result, true), params: params.map((type) => pass(type, false)) };
}

/** AAPCS64. LLVM itself keeps an array whole, in consecutive registers or on the stack. */
function aapcs(_: Target, params: readonly Type[], result: Type): Abi {
  const pass = (type: Type, isResult: boolean): Passing => {
    if (!isCStruct(type)) return asScalars(type);
    const layout = layoutOf(type);
    const { size, cells } = layout;
    const whole = (piece: string): Passing => ({ kind: "pieces", layout, pieces: [{ type: piece, offset: 0 }] });
    const [{ scalar }] = cells;
    if (isFloatScalar(scalar) && cells.length <= 4 && cells.every((cell) => cell.scalar === scalar))
      return whole(`[${cells.length} x ${scalar}]`);
    if (size <= 16) return whole(size > 8 ? "[2 x i64]" : "i64");
    return isResult ? inMemory(layout, "sret") : { kind: "memory", layout, attribute: "" };
  };
  return { result: pass(result, true), params: params.map((type) => pass(type, false)) };
}

export function abiOf(target: Target, params: readonly Type[], result: Type): Abi {
  return { sysv: systemV, aapcs }[target.abi](target, params, result);
}

/** Each value as its scalars, structs too. */
export function flatAbiOf(params: readonly Type[], result: Type): Abi {
  return { params: params.map(asScalars), result: asScalars(result) };
}
