/** The methods that go through a tuple, struct or enum field by field. A call on a field is chosen by its type in turn. */
import type { Derived } from "../../check/library/library.js";
import { numberFormatOf } from "../../ir/types/numbers.js";
import { type DataType, isEnum, type Type, type Variant } from "../../ir/types/types.js";
import { byVariant, type Case, derived } from "./writing.js";

/** Asks `method` of each pair of fields, until one answer is not a tie. The last call is a tail call. */
function firstDifference({ variant, id, read }: Case, method: string, result: string, tie: string): string[] {
  const lines = variant.fields.flatMap((_, field) => {
    const name = `${id}_${field}`;
    const ask = [
      `%a${name} = ${read("%a", field)}`,
      `%b${name} = ${read("%b", field)}`,
      `%${name}: ${result} = Apply @${method}(%a${name}, %b${name})`,
    ];
    if (field === variant.fields.length - 1) return [...ask, `Return %${name}`];
    const test = [`%tied${name} = %${name} == ${tie}`, `Branch %tied${name} ? after${name} : at${name}`];
    return [...ask, ...test, `at${name}:`, `Return %${name}`, `after${name}:`];
  });
  return lines.length > 0 ? lines : [`Return ${tie}`];
}

function pairwise(type: DataType, variants: readonly Variant[], method: string, result: string, tie: string): Derived {
  const byTags = [
    "%tag = Project %a.0",
    "%other = Project %b.0",
    "%alike = %tag == %other",
    "Branch %alike ? alike : unlike",
    "unlike:",
    `%by_tag: ${result} = Apply @${method}(%tag, %other)`,
    "Return %by_tag",
    "alike:",
  ];
  const byFields = byVariant(type, variants, (each) => firstDifference(each, method, result, tie));
  return derived(method, [type], `(%a: T0, %b: T0) -> ${result}`, [...(isEnum(type) ? byTags : []), ...byFields]);
}

export function structuralCompare(type: DataType, variants: readonly Variant[]): Derived {
  return pairwise(type, variants, "compare", "ordering", "(Equal: ordering)");
}

export function structuralEquals(type: DataType, variants: readonly Variant[]): Derived {
  return pairwise(type, variants, "equals", "bool", "true");
}

/** A derived hash starts from 0. A tuple's, and that of a type which only wraps a value, starts as its first field's. */
export function structuralHash(type: DataType, variants: readonly Variant[], startsFromZero: boolean): Derived {
  const start = isEnum(type) ? ["%tag = Project %x.0", "%seed = Apply @hash_combine(0, %tag)"] : ["%seed = 0"];
  const body = byVariant(type, variants, ({ variant, id, read }) => {
    const soFar = (fields: number): string => (fields > 0 ? `%${id}_${fields}` : "%seed");
    const steps = variant.fields.flatMap((_, field) => {
      const value = `%x${id}_${field}`;
      const call = field > 0 || startsFromZero ? `hash_onto(${soFar(field)}, ${value})` : `hash(${value})`;
      return [`${value} = ${read("%x", field)}`, `${soFar(field + 1)}: int = Apply @${call}`];
    });
    return [...steps, `Return ${soFar(variant.fields.length)}`];
  });
  return derived("hash", [type], "(%x: T0) -> int", [...start, ...body]);
}

const EMPTY_VALUES: Partial<Record<Type["kind"], string>> = {
  bool: "false",
  char: "'\\0'",
  unit: "()",
  str: '""',
  list: "Construct List()",
  set: "Construct Set()",
  map: "Construct Map()",
};

/** Nothing for a type that has no such value. */
export function emptyValue(type: Type, variantsOf: (type: DataType) => readonly Variant[]): Derived | undefined {
  const giving = (value: string, fields: readonly Type[] = []): Derived => {
    const parts = fields.map((_, index) => `%x${index}: T${index + 1} = Apply @default()`);
    return derived("default", [type, ...fields], "() -> T0", [...parts, `%value: T0 = ${value}`, "Return %value"]);
  };
  if (type.kind !== "data") {
    const value = numberFormatOf(type) ? "0" : EMPTY_VALUES[type.kind];
    return value === undefined ? undefined : giving(value);
  }
  if (type.form === "option") return giving("(None: T0)");
  if (isEnum(type)) return type.builtIn && type.name === "ordering" ? giving("(Equal: T0)") : undefined;
  const [{ fields }] = variantsOf(type);
  const operands = fields.map((_, index) => `%x${index}`).join(", ");
  return giving(`Construct ${type.form === "tuple" ? "Tuple" : "Struct(T0)"}(${operands})`, fields);
}
