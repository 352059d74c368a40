/** Pieces of the `.arc` text of derived functions. */
import type { Derived } from "../../check/library/library.js";
import { type DataType, isEnum, type Type, type Variant } from "../../ir/types/types.js";

/** A function whose type parameters are `T0`, `T1` and so on. `signature` follows its name and those. */
export function derived(name: string, typeArgs: readonly Type[], signature: string, body: readonly string[]): Derived {
  const params = typeArgs.length > 0 ? `<${typeArgs.map((_, index) => `T${index}`).join(", ")}>` : "";
  return { text: [`fn @${name}${params}${signature}`, "start:", ...body, ""].join("\n"), typeArgs };
}

/** A function that passes its arguments on, to a builtin or to one of the program's. */
export function forwarding(name: string, args: readonly Type[], result: Type, callee: string, isOwn = false): Derived {
  const params = args.map((_, index) => `%x${index}: T${index}`).join(", ");
  const passed = args.map((_, index) => `%x${index}`).join(", ");
  const last = `T${args.length}`;
  const body = [`%result: ${last} = Apply @${isOwn ? "own" : callee}(${passed})`, "Return %result"];
  return {
    ...derived(name, [...args, result], `(${params}) -> ${last}`, body),
    calls: isOwn ? { own: callee } : undefined,
  };
}

export interface Case {
  readonly variant: Variant;
  /** Starts the names of its variables and labels. */
  readonly id: string;
  /** The instruction that reads a field of a value that holds the variant. */
  read(value: string, field: number): string;
}

/** The statements for each variant, after a `Switch` on `%tag` if the type is an enum. */
export function byVariant(type: DataType, variants: readonly Variant[], write: (each: Case) => string[]): string[] {
  const cases = variants.map((variant, index) => {
    const path = (field: number): string => (isEnum(type) ? `${variant.name}.${field + 1}` : `${field}`);
    return write({ variant, id: `v${index}`, read: (value, field) => `Project ${value}.${path(field)}` });
  });
  if (!isEnum(type)) return cases[0];
  const targets = cases.map((_, index) => `${index} => v${index}`).join(", ");
  return [`Switch %tag [${targets}]`, ...cases.flatMap((lines, index) => [`v${index}:`, ...lines])];
}
