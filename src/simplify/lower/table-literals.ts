/** Map and set literals, as insertions. */
import type { Var } from "../../ir/ir.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import type { Writer } from "../shared/writer.js";

/** A map or set literal with more entries is filled by a loop over lists, which can be static data. */
const MAX_UNROLLED_ENTRIES = 8;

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
      columns.map((column, part) => code.builtin("list.at", parts[part], [column, index])),
    ),
  );
}
