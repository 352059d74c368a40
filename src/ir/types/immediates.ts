/**
 * Which variants of a recursive enum may lie in the pointer word itself, with no object.
 *
 * Such a value is always valid as an object too, so whoever reads one tests for both, and whoever builds one may choose.
 */
import { ADDRESS_BITS, SCALAR_BYTES, scalarsOf, shapeOf } from "./layout.js";
import { holdsReference } from "./type-facts.js";
import type { DataType, Type } from "./types.js";

/** `small` fields always fit. An `int` does if it has 48 bits, and a `float` if it is 0 or about 1e-76 to 1e77. */
export type ImmediateForm = "small" | "int" | "float";

/** The top two bits of the word mark an immediate, which leaves this many tags. */
const MAX_VARIANTS = 2 ** (62 - ADDRESS_BITS) - 1;

const known = new WeakMap<DataType, ReadonlyMap<number, ImmediateForm>>();
const NO_FORMS: ReadonlyMap<number, ImmediateForm> = new Map();

/** By variant. */
export function immediateFormsOf(type: Type): ReadonlyMap<number, ImmediateForm> {
  if (type.kind !== "data" || type.markedBoxed || shapeOf(type).encoding !== "taggedPointer") return NO_FORMS;
  let forms = known.get(type);
  if (!forms) {
    forms = type.variants.length > MAX_VARIANTS ? NO_FORMS : findForms(type);
    known.set(type, forms);
  }
  return forms;
}

function findForms({ variants }: DataType): Map<number, ImmediateForm> {
  const forms = new Map<number, ImmediateForm>();
  // A float leaves no room for a tag, so only one variant can have that form.
  let hasFloat = false;
  for (const [variant, { fields }] of variants.entries()) {
    if (fields.length === 0 || fields.some(holdsReference)) continue;
    const scalars = fields.flatMap(scalarsOf);
    const bits = scalars.reduce((sum, scalar) => sum + 8 * SCALAR_BYTES[scalar], 0);
    if (bits <= ADDRESS_BITS) forms.set(variant, "small");
    else if (scalars.join() === "i64") forms.set(variant, "int");
    else if (scalars.join() === "double" && !hasFloat) {
      forms.set(variant, "float");
      hasFloat = true;
    }
  }
  return forms;
}
