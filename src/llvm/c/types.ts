import { externTypeOf, isCStruct } from "../../ir/c/crossing.js";
import { byNumberKind, NUMBERS, type NumberFormat } from "../../ir/types/numbers.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";

export type CForm =
  | { readonly kind: "void" }
  | { readonly kind: "number"; readonly spelling: string }
  /** A string or list, which `ori.h` can make, read and release. */
  | { readonly kind: "buffer"; readonly spelling: string }
  /** A `ptr`, or an extern type, which is a pointer to a struct of that `tag`. */
  | { readonly kind: "pointer"; readonly tag?: string }
  | { readonly kind: "struct" }
  /** Any other pointer, which C can only hold and pass back. */
  | { readonly kind: "handle" };

function spellingOf(format: NumberFormat): string {
  if (format.isFloat) return format.bits === 32 ? "float" : "double";
  return `${format.signed ? "" : "u"}int${format.bits}_t`;
}

const FIXED_FORMS: Partial<Record<Type["kind"], CForm>> = {
  unit: { kind: "void" },
  never: { kind: "void" },
  ...byNumberKind((kind): CForm => ({ kind: "number", spelling: spellingOf(NUMBERS[kind]) })),
  bool: { kind: "number", spelling: "bool" },
  char: { kind: "number", spelling: "uint32_t" },
  ptr: { kind: "pointer" },
  str: { kind: "buffer", spelling: "OriStr" },
  list: { kind: "buffer", spelling: "OriList" },
};

/** `undefined` if the type cannot cross. */
export function cFormOf(type: Type): CForm | undefined {
  const external = externTypeOf(type);
  if (external) return { kind: "pointer", tag: external.name };
  if (isCStruct(type)) return { kind: "struct" };
  const fixed = FIXED_FORMS[type.kind];
  if (fixed) return fixed;
  return type.kind !== "data" || isBoxed(type) ? { kind: "handle" } : undefined;
}
