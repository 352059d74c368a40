/** The `expanded` builtins and collection literals, written in terms of the builtins that the back end knows. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import type { Var } from "../../ir/ir.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import type { Writer } from "../shared/writer.js";

/** A map or set literal with more entries is filled by a loop over lists, which can be static data. */
const MAX_UNROLLED_ENTRIES = 8;

type Expansion = (code: Writer, args: Var[], result: Type) => Var;

function lengthOf(code: Writer, value: Var): Var {
  const kind = code.typeOf(value).kind as "list" | "map" | "set" | "str";
  return code.builtin(`${kind}.len`, code.types.int, [value]);
}

function elementAt(code: Writer, list: Var, index: Var): Var {
  return code.builtin("list.at", containedTypes(code.typeOf(list))[0], [list, index]);
}

function foldList(code: Writer, list: Var, initial: Var, step: (accumulator: Var, element: Var) => Var): Var {
  return code.accumulate(lengthOf(code, list), initial, (sum, index) => step(sum, elementAt(code, list, index)));
}

const take: Expansion = (code, [list, count], result) => code.builtin("list.slice", result, [list, code.int(0), count]);

const skip: Expansion = (code, [list, count], result) =>
  code.builtin("list.slice", result, [list, count, lengthOf(code, list)]);

const fold: Expansion = (code, [list, start, step], result) =>
  foldList(code, list, start, (accumulator, element) => code.callClosure(result, [step, accumulator, element]));

function collect(code: Writer, iterator: Var): Var {
  return code.builtin("iterator.collect", code.types.list(containedTypes(code.typeOf(iterator))[0]), [iterator]);
}

function sliceOfIterator(slice: Expansion): Expansion {
  return (code, [iterator, count], result) => {
    const list = collect(code, iterator);
    return code.builtin("list.iter", result, [slice(code, [list, count], code.typeOf(list))]);
  };
}

export const EXPANSIONS: Partial<Record<BuiltinId, Expansion>> = {
  "iterator.take": sliceOfIterator(take),
  "iterator.skip": sliceOfIterator(skip),
  "iterator.fold": (code, [iterator, start, step], result) =>
    fold(code, [collect(code, iterator), start, step], result),
};

/** A map from its keys and values in turn, or a set from its elements. */
export function expandTableLiteral(code: Writer, args: readonly Var[], type: Type): Var {
  const parts = containedTypes(type);
  const insert = (table: Var, entry: Var[]): Var =>
    code.builtin(type.kind === "map" ? "map.insert" : "set.insert", type, [table, ...entry]);
  const entries = args.length / parts.length;
  if (entries <= MAX_UNROLLED_ENTRIES) {
    let table = code.construct(type, 0, []);
    for (let at = 0; at < args.length; at += parts.length) table = insert(table, args.slice(at, at + parts.length));
    return table;
  }
  const columns = parts.map((part, column) =>
    code.construct(
      code.types.list(part),
      0,
      args.filter((_, index) => index % parts.length === column),
    ),
  );
  return code.accumulate(code.int(entries), code.construct(type, 0, []), (table, index) =>
    insert(
      table,
      columns.map((column) => elementAt(code, column, index)),
    ),
  );
}
