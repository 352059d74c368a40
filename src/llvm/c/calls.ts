/** Calls and definitions in C's convention. A struct is reshaped by way of memory, which LLVM then optimizes away. */
import type { Scalar } from "../../ir/types/layout.js";
import { isFloat } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import { emitReturn, RESULT_POINTER, resultPointerScalars, resultTypeOf } from "../functions/calls.js";
import type { Code, Value } from "../functions/code.js";
import { abiOf, flatAbiOf, type Passing, type Piece, roundUp, type StructLayout } from "./abi.js";

/** In the types that C sees. */
export interface CFunction {
  readonly symbol: string;
  readonly params: readonly Type[];
  readonly result: Type;
  /** How many of `params` come before the `...`, if there is one. */
  readonly fixedCount?: number;
  /** A library's plain `fn` may have any signature, and takes and gives scalars as our own functions do. */
  readonly isFlat?: boolean;
}

export function toPointer(code: Code, address: string): string {
  return code.value(`inttoptr i64 ${address} to ptr`);
}

export function toAddress(code: Code, pointer: string): string {
  return code.value(`ptrtoint ptr ${pointer} to i64`);
}

function storeStruct(code: Code, { cells }: StructLayout, value: Value, at: string): void {
  cells.forEach(({ scalar, offset }, index) => {
    const stored = scalar === "i1" ? `i8 ${code.value(`zext i1 ${value[index]} to i8`)}` : `${scalar} ${value[index]}`;
    code.emit(`store ${stored}, ptr ${code.offset(at, offset)}`);
  });
}

function loadStruct(code: Code, { cells }: StructLayout, at: string): Value {
  return cells.map(({ scalar, offset }) => {
    const loaded = code.value(`load ${scalar === "i1" ? "i8" : scalar}, ptr ${code.offset(at, offset)}`);
    return scalar === "i1" ? code.value(`trunc i8 ${loaded} to i1`) : loaded;
  });
}

/** Room for the most that goes in registers: four doubles. */
const PIECES_BYTES = 32;

type InPieces = Extract<Passing, { kind: "pieces" }>;

function toPieces(code: Code, { layout, pieces }: InPieces, value: Value): Value {
  const room = code.scratch(PIECES_BYTES);
  storeStruct(code, layout, value, room);
  return pieces.map(({ type, offset }) => code.value(`load ${type}, ptr ${code.offset(room, offset)}, align 8`));
}

function fromPieces(code: Code, { layout, pieces }: InPieces, parts: Value): Value {
  const room = code.scratch(PIECES_BYTES);
  pieces.forEach(({ type, offset }, index) => {
    code.emit(`store ${type} ${parts[index]}, ptr ${code.offset(room, offset)}, align 8`);
  });
  return loadStruct(code, layout, room);
}

function joined(pieces: readonly Piece[]): string {
  return pieces.length === 1 ? pieces[0].type : `{ ${pieces.map(({ type }) => type).join(", ")} }`;
}

function returnedType(passing: Passing, type: Type): string {
  if (passing.kind === "scalars") return type.kind === "ptr" ? "ptr" : resultTypeOf(type);
  return passing.kind === "pieces" ? joined(passing.pieces) : "void";
}

/** LLVM's parameters for one of C's. A definition does not rely on its callers to extend. */
function parameterTypes(passing: Passing, isDefinition = false): string[] {
  if (passing.kind === "pieces") return passing.pieces.map(({ type }) => type);
  if (passing.kind === "memory") return [`ptr${passing.attribute}`];
  return passing.types.map((type: Scalar) => type + (isDefinition ? "" : passing.attribute));
}

/** Declares `fn`, unless the module has it already. Calls state their own types, so any declaration serves all. */
export function declareC({ unit }: Code, fn: CFunction): string {
  return unit.declare(fn.symbol, () => {
    const abi = abiOf(unit.target, fn.params.slice(0, fn.fixedCount), fn.result);
    const params = [...(abi.result.kind === "memory" ? [abi.result] : []), ...abi.params].flatMap((passing) =>
      parameterTypes(passing),
    );
    if (fn.fixedCount !== undefined) params.push("...");
    // LLVM knows the C library by name. That holds for its mathematics, but our pointers are not what the rest expects.
    const isMathematics = [fn.result, ...fn.params].every(isFloat);
    // `nounwind`: a panic in a callback ends the process at the exported function.
    return `declare ${returnedType(abi.result, fn.result)} @${fn.symbol}(${params.join(", ")}) nounwind${isMathematics ? "" : " nobuiltin"}`;
  });
}

export function callC(code: Code, fn: CFunction, args: readonly Value[]): Value {
  const { params, result } = abiOf(code.unit.target, fn.params, fn.result);
  const roomFor = (passing: Passing): number => (passing.kind === "memory" ? roundUp(passing.layout.size, 8) : 0);
  const bytes = [result, ...params].reduce((sum, passing) => sum + roomFor(passing), 0);
  // Copies come after the room for pieces, so that the two are never one scratch area.
  let used = PIECES_BYTES;
  const place = (passing: Passing): string => {
    const at = code.offset(code.scratch(PIECES_BYTES + bytes), used);
    used += roomFor(passing);
    return at;
  };
  const resultAt = result.kind === "memory" ? place(result) : undefined;
  const operands = resultAt ? [`${parameterTypes(result)[0]} ${resultAt}`] : [];
  const fixed = resultAt ? ["ptr"] : [];
  params.forEach((passing, index) => {
    let parts = args[index];
    if (passing.kind === "pieces") parts = toPieces(code, passing, parts);
    else if (passing.kind === "memory") {
      parts = [place(passing)];
      storeStruct(code, passing.layout, args[index], parts[0]);
    } else if (fn.params[index].kind === "ptr") parts = [toPointer(code, parts[0])];
    operands.push(...parameterTypes(passing).map((type, part) => `${type} ${parts[part]}`));
    if (index < (fn.fixedCount ?? 0))
      fixed.push(...(passing.kind === "memory" ? ["ptr"] : parameterTypes(passing, true)));
  });
  const type = returnedType(result, fn.result);
  const prototype = fn.fixedCount === undefined ? type : `${type} (${[...fixed, "..."].join(", ")})`;
  const call = `call ${prototype} ${declareC(code, fn)}(${operands.join(", ")})`;
  if (type === "void") {
    code.emit(call);
    return resultAt && result.kind === "memory" ? loadStruct(code, result.layout, resultAt) : [];
  }
  const returned = code.value(call);
  if (result.kind !== "pieces") return [fn.result.kind === "ptr" ? toAddress(code, returned) : returned];
  const { pieces } = result;
  const parts =
    pieces.length === 1
      ? [returned]
      : pieces.map((_, index) => code.value(`extractvalue ${type} ${returned}, ${index}`));
  return fromPieces(code, result, parts);
}

export interface CDefinition {
  /** What follows `define`. */
  readonly head: string;
  readonly params: readonly Value[];
  leave(value: Value): void;
}

export function defineC(code: Code, fn: CFunction, hints: readonly string[]): CDefinition {
  const abi = fn.isFlat ? flatAbiOf(fn.params, fn.result) : abiOf(code.unit.target, fn.params, fn.result);
  const { result } = abi;
  const hidden =
    result.kind === "memory"
      ? parameterTypes(result)
      : result.kind === "scalars"
        ? resultPointerScalars(fn.result)
        : [];
  const list = hidden.map((type) => `${type} ${RESULT_POINTER}`);
  const params = abi.params.map((passing, index): Value => {
    const types = parameterTypes(passing, true);
    const names = types.map(() => `%${code.fresh(hints[index] || "arg")}`);
    list.push(...types.map((type, part) => `${type} ${names[part]}`));
    if (passing.kind === "pieces") return fromPieces(code, passing, names);
    if (passing.kind === "memory") return loadStruct(code, passing.layout, names[0]);
    return fn.params[index].kind === "ptr" ? [toAddress(code, names[0])] : names;
  });
  const type = returnedType(result, fn.result);
  const leave = (value: Value): void => {
    if (result.kind === "memory") {
      storeStruct(code, result.layout, value, RESULT_POINTER);
      code.end("ret void");
    } else if (result.kind === "pieces") {
      const parts = toPieces(code, result, value);
      const insert = (whole: string, part: string, index: number): string =>
        code.value(`insertvalue ${type} ${whole}, ${result.pieces[index].type} ${part}, ${index}`);
      code.end(`ret ${type} ${parts.length === 1 ? parts[0] : parts.reduce(insert, "undef")}`);
    } else if (fn.result.kind === "ptr") code.end(`ret ptr ${toPointer(code, value[0])}`);
    else emitReturn(code, fn.result, value);
  };
  const extension = result.kind === "scalars" && result.attribute ? `${result.attribute.trim()} ` : "";
  return { head: `${extension}${type} @${fn.symbol}(${list.join(", ")})`, params, leave };
}
