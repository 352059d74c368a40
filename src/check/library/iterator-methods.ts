/**
 * The iterator methods, called straight on a collection or with a collection as their destination. Such a call gets a
 * function that puts `iter` before the method and `collect` after it.
 */
import { isIterator, iteratedType } from "../../ir/types/iterators.js";
import type { Type, TypeTable } from "../../ir/types/types.js";
import type { Derived, UnmetCall } from "./library.js";

interface Given {
  readonly element: Type;
  /** What the closure argument gives, or the elements of the other source. Failing both, `element`. */
  readonly other: Type;
  readonly table: TypeTable;
}

interface Method {
  /** What follows the receiver. A `seed` has the type that the closure gives. */
  readonly params: readonly ("closure" | "source" | "seed" | "int" | "str")[];
  /** The elements of the iterator that an adapter gives. */
  readonly yields?: (given: Given) => Type | undefined;
  /** A consumer's result in the text, where `T` is the element and `U` is `other`. */
  readonly result?: string;
}

const same = ({ element }: Given): Type => element;

const METHODS = new Map<string, Method>([
  ["map", { params: ["closure"], yields: ({ other }) => other }],
  ["filter", { params: ["closure"], yields: same }],
  ["take", { params: ["int"], yields: same }],
  ["skip", { params: ["int"], yields: same }],
  ["chain", { params: ["source"], yields: same }],
  ["zip", { params: ["source"], yields: ({ element, other, table }) => table.tuple([element, other]) }],
  ["enumerate", { params: [], yields: ({ element, table }) => table.tuple([table.int, element]) }],
  ["flatten", { params: [], yields: ({ element, table }) => partOf(element, table) }],
  ["flat_map", { params: ["closure"], yields: ({ other, table }) => partOf(other, table) }],
  ["cycle", { params: [], yields: same }],
  ["rev", { params: [], yields: same }],
  ["collect", { params: [], result: "[T]" }],
  ["__collect_set", { params: [], result: "{T}" }],
  ["count", { params: [], result: "int" }],
  ["fold", { params: ["seed", "closure"], result: "U" }],
  ["rfold", { params: ["seed", "closure"], result: "U" }],
  ["for_each", { params: ["closure"], result: "()" }],
  ["join", { params: ["str"], result: "str" }],
  ["any", { params: ["closure"], result: "bool" }],
  ["all", { params: ["closure"], result: "bool" }],
  ["find", { params: ["closure"], result: "T?" }],
  ["rfind", { params: ["closure"], result: "T?" }],
  ["last", { params: [], result: "T?" }],
  ["next", { params: [], result: "(T?, Iterator<T>)" }],
  ["next_back", { params: [], result: "(T?, Iterator<T>)" }],
]);

function elementOf(source: Type, table: TypeTable): Type | undefined {
  if (source.kind === "list" || source.kind === "set") return source.element;
  if (source.kind === "map") return table.tuple([source.key, source.value]);
  if (source.kind === "str") return table.char;
  return source === table.tuple([table.int, table.int, table.int, table.int]) ? table.int : iteratedType(source);
}

/** An option has methods of its own under these names, so it is a source only as a part to flatten. */
function partOf(part: Type, table: TypeTable): Type | undefined {
  return part.kind === "data" && part.form === "option" ? part.args[0] : elementOf(part, table);
}

export function deriveIteratorMethod({ name, args, wanted, program }: UnmetCall): Derived | undefined {
  const { table } = program.types;
  const method = METHODS.get(name);
  const [receiver, ...rest] = args;
  const element = method?.params.length === rest.length ? elementOf(receiver, table) : undefined;
  if (!method || !element) return undefined;
  const last = rest.at(-1);
  const role = method.params.at(-1);
  const other = last?.kind === "closure" ? last.result : last && role === "source" ? elementOf(last, table) : element;
  if (!other || (last && role !== "source" && last.kind !== role)) return undefined;
  const yielded = method.yields?.({ element, other, table });
  if (method.yields && !yielded) return undefined;

  const collects = (wanted?.kind === "list" || wanted?.kind === "set") && (yielded !== undefined || name === "collect");
  const part = name === "flatten" ? element : name === "flat_map" ? other : undefined;
  const sources = [receiver, ...(last && role === "source" ? [last] : []), ...(part ? [part] : [])];
  if (sources.every(isIterator) && !(collects && yielded)) return undefined;
  const made = collects && wanted.kind === "set" ? "{V}" : collects ? "[V]" : (method.result ?? "Iterator<V>");
  return {
    text: textOf(name, method, made),
    typeArgs: [receiver, last ?? receiver, element, other, yielded ?? element],
  };
}

function textOf(name: string, { params, yields }: Method, result: string): string {
  const lines = ["%source: Iterator<T> = Apply @iter(%receiver)"];
  if (params.includes("source")) lines.push("%second: Iterator<U> = Apply @iter(%last)");
  const operands = params.map((role) => (role === "seed" ? "%seed" : role === "source" ? "%second" : "%last"));
  const call = `Apply @${name}(${["%source", ...operands].join(", ")})`;
  if (name === "flatten" || name === "flat_map") {
    const isMapped = name === "flat_map";
    if (isMapped) lines.push("%mapped: Iterator<U> = Apply @map(%source, %last)");
    lines.push(
      "%open: (U) -> Iterator<V> = PartialApply @iter()",
      `%parts: Iterator<Iterator<V>> = Apply @map(${isMapped ? "%mapped" : "%source"}, %open)`,
      "%adapted: Iterator<V> = Apply @flatten(%parts)",
    );
  } else if (yields) lines.push(`%adapted: Iterator<V> = ${call}`);
  const value = !yields ? call : result === "Iterator<V>" ? "%adapted" : "Apply @collect(%adapted)";
  const header = ["%receiver: R", ...params.map((role) => (role === "seed" ? "%seed: U" : "%last: L"))];
  return [
    `fn @${name}<R, L, T, U, V>(${header.join(", ")}) -> ${result}`,
    "start:",
    ...lines,
    `%result: ${result} = ${value}`,
    "Return %result\n",
  ].join("\n");
}
