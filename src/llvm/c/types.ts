/** How values look to C. A value can cross if it is a number, nothing, or a single pointer. */
import type { Func } from "../../ir/ir.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";

export type CForm =
  | { readonly kind: "void" }
  | { readonly kind: "number"; readonly spelling: string }
  /** A string or list, which `ori.h` can make, read and release. */
  | { readonly kind: "buffer"; readonly spelling: string }
  /** Any other pointer, which C can only hold and pass back. */
  | { readonly kind: "handle" };

const FIXED_FORMS: Partial<Record<Type["kind"], CForm>> = {
  unit: { kind: "void" },
  never: { kind: "void" },
  int: { kind: "number", spelling: "int64_t" },
  float: { kind: "number", spelling: "double" },
  bool: { kind: "number", spelling: "bool" },
  char: { kind: "number", spelling: "uint32_t" },
  byte: { kind: "number", spelling: "uint8_t" },
  str: { kind: "buffer", spelling: "OriStr" },
  list: { kind: "buffer", spelling: "OriList" },
  iterator: { kind: "buffer", spelling: "OriList" },
};

/** `undefined` if the type cannot cross. */
export function cFormOf(type: Type): CForm | undefined {
  const fixed = FIXED_FORMS[type.kind];
  if (fixed) return fixed;
  return type.kind !== "data" || isBoxed(type) ? { kind: "handle" } : undefined;
}

/** The symbol of a function that can be seen from outside. */
export function cSymbolOf(fn: Func): string {
  return fn.linkage === "library" ? `_ori_${fn.name}` : fn.name;
}

/** The function that releases `fn`'s result, for an export that returns a handle. */
export function resultReleaserOf(fn: Func): string | undefined {
  const returnsHandle = fn.linkage === "export" && cFormOf(fn.result)?.kind === "handle";
  return returnsHandle ? `${fn.name}_release_result` : undefined;
}
