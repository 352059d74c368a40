/** Sprig's types, and what they are to oric. */
import { type Type, types } from "oric";
import { named, type Param, type Program, type Ty } from "./parse.js";

export const [INT, BYTE, BOOL, TEXT, UNIT] = ["Int", "Byte", "Bool", "Text", "Unit"].map(named);
const PRIMITIVES = new Map(
  Object.entries({ Int: types.int, Byte: types.byte, Bool: types.bool, Text: types.str, Unit: types.unit }),
);
/** Each builtin's result, from the types of its arguments. */
export const BUILTINS = new Map<string, (args: Ty[]) => Ty | undefined>([
  ["print", () => UNIT],
  ["store", () => UNIT],
  ["cell", ([element]) => element && { kind: "ref", element }],
  ["load", ([ref]) => (ref?.kind === "ref" ? ref.element : undefined)],
  ["str", () => TEXT],
  ["byte_at", () => BYTE],
  ["filled", ([, element]) => element && { kind: "list", element }],
  ...["len", "int"].map((name) => [name, () => INT] as const),
  ...["push", "set", "remove", "substring"].map((name) => [name, ([first]: Ty[]) => first] as const),
]);

export function lower(type: Ty): Type {
  if (type.kind === "ref") return types.cell(lower(type.element));
  if (type.kind === "function") return types.closure(type.params.map(lower), lower(type.result));
  return type.kind === "named"
    ? (PRIMITIVES.get(type.name) ?? types.named(type.name))
    : types.list(lower(type.element));
}

export function functionType(params: readonly Param[], result: Ty): Ty {
  return { kind: "function", params: params.map((param) => param.type), result };
}

/** The result of a call, with the callee's type parameters filled in from the arguments. */
export function resultOf({ typeParams, params, result }: Program["functions"][number], args: readonly Ty[]): Ty {
  const bound = new Map<string, Ty>();
  const partsOf = (type: Ty): Ty[] =>
    type.kind === "named" ? [] : type.kind === "function" ? [...type.params, type.result] : [type.element];
  const bind = (pattern: Ty, actual: Ty | undefined): void => {
    if (!actual) return;
    if (pattern.kind === "named" && typeParams.includes(pattern.name)) bound.set(pattern.name, actual);
    for (const [index, part] of partsOf(pattern).entries()) bind(part, partsOf(actual)[index]);
  };
  const fill = (type: Ty): Ty => {
    if (type.kind === "named") return bound.get(type.name) ?? type;
    if (type.kind === "function") return { ...type, params: type.params.map(fill), result: fill(type.result) };
    return { ...type, element: fill(type.element) };
  };
  for (const [index, param] of params.entries()) bind(param.type, args[index]);
  return fill(result);
}
