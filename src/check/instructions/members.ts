/** Variants and fields by name or number, in constant time however many a type has. */
import { ANY_VARIANT } from "../../ir/ir.js";
import type { DataType, Type } from "../../ir/types/types.js";

const indexes = new WeakMap<object, Map<string, number>>();

/** The index of the member that `name` spells or numbers, or -1. `members` must stay the same array. */
export function memberIndex(members: readonly (string | { readonly name: string })[], name: string): number {
  if (/^\d/.test(name)) return Number(name) < members.length ? Number(name) : -1;
  let byName = indexes.get(members);
  if (!byName) {
    byName = new Map(members.map((member, index) => [typeof member === "string" ? member : member.name, index]));
    indexes.set(members, byName);
  }
  return byName.get(name) ?? -1;
}

const columns = new WeakMap<DataType, Map<Type, number>[]>();

/** The types that an enum's variants have at a field, each with the variant that has it, or `ANY_VARIANT` if several do. */
export function typesAtField(type: DataType, field: number): ReadonlyMap<Type, number> | undefined {
  let byField = columns.get(type);
  if (!byField) {
    byField = [];
    for (const [variant, { fields }] of type.variants.entries()) {
      for (const [index, fieldType] of fields.entries()) {
        byField[index] ??= new Map();
        byField[index].set(fieldType, byField[index].has(fieldType) ? ANY_VARIANT : variant);
      }
    }
    columns.set(type, byField);
  }
  return byField[field];
}
