/** How values of each type cross to C and back. */
import type { CView, Func } from "../ir.js";
import { numberFormatOf } from "../types/numbers.js";
import { isBoxed } from "../types/type-facts.js";
import type { HandleType, PrimitiveType, Type } from "../types/types.js";

export function withoutOption(type: Type): Type {
  return type.kind === "data" && type.form === "option" ? type.args[0] : type;
}

/** The `extern type` of a `Name` or a `Name?`. */
export function externTypeOf(type: Type): HandleType | PrimitiveType | undefined {
  const inner = withoutOption(type);
  return inner.kind === "handle" || (inner.kind === "ptr" && inner.name !== undefined) ? inner : undefined;
}

/** Whether C has a type with the same bits. */
export function isCScalar(type: Type): boolean {
  return type.kind === "ptr" || type.kind === "bool" || type.kind === "char" || numberFormatOf(type) !== undefined;
}

/** Whether the type crosses as a C struct, by value. The limit on an inline value's width bounds the recursion. */
export function isCStruct(type: Type): boolean {
  if (type.kind !== "data" || (type.form !== "struct" && type.form !== "tuple") || isBoxed(type)) return false;
  const fields = type.variants[0]?.fields ?? [];
  return fields.length > 0 && fields.every((field) => isCScalar(field) || isCStruct(field));
}

/** Of a parameter of an extern function, or past the last one of its result. */
export function viewAt(fn: Func, index: number): CView | undefined {
  return fn.linkage === "extern" ? fn.c?.views[index] : undefined;
}

/** Whether C only reads that argument's contents during the call, and so never learns how it is stored. */
export function isLentAsView(fn: Func, index: number): boolean {
  return index < fn.params.length && viewAt(fn, index) !== undefined;
}

/** Whether it is a panic for C to give `NULL` as a value of the type. */
export function refusesNull(type: Type): boolean {
  return externTypeOf(type) === type;
}

/** Whether a call of an extern function may panic as it converts an argument or the result. */
export function conversionMayPanic(fn: Func): boolean {
  const takesHandle = fn.params.some((param) => withoutOption(fn.vars[param].type).kind === "handle");
  return takesHandle || refusesNull(fn.result) || fn.c?.views.includes("cstr") === true;
}
