/** The `expanded` builtins and collection literals, written in terms of the builtins that the back end knows. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import type { Var } from "../../ir/ir.js";
import { containedTypes, NONE, SOME, type Type } from "../../ir/types/types.js";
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

function push(code: Writer, list: Var, element: Var): Var {
  return code.builtin("list.push", code.typeOf(list), [list, element]);
}

/** For a list that was reserved with room for all that is put in it. */
function append(code: Writer, list: Var, element: Var): Var {
  return code.builtin("list.append", code.typeOf(list), [list, element]);
}

function concat(code: Writer, left: Var, right: Var): Var {
  return code.builtin("str.concat", code.types.str, [left, right]);
}

function find(code: Writer, text: Var, part: Var, from: Var): Var {
  return code.builtin("str.find", code.types.int, [text, part, from]);
}

function foldList(code: Writer, list: Var, initial: Var, step: (accumulator: Var, element: Var) => Var): Var {
  return code.accumulate(lengthOf(code, list), initial, (sum, index) => step(sum, elementAt(code, list, index)));
}

const isEmpty: Expansion = (code, [value]) => code.test(lengthOf(code, value), "==", code.int(0));

const take: Expansion = (code, [list, count], result) => code.builtin("list.slice", result, [list, code.int(0), count]);

const skip: Expansion = (code, [list, count], result) =>
  code.builtin("list.slice", result, [list, count, lengthOf(code, list)]);

const fold: Expansion = (code, [list, start, step], result) =>
  foldList(code, list, start, (accumulator, element) => code.callClosure(result, [step, accumulator, element]));

function endOfList(indexFor: (code: Writer, length: Var) => Var): Expansion {
  return (code, [list], result) => {
    const length = lengthOf(code, list);
    return code.ifElse(
      code.test(length, ">", code.int(0)),
      result,
      () => code.construct(result, SOME, [elementAt(code, list, indexFor(code, length))]),
      () => code.fieldless(result, NONE),
    );
  };
}

function collect(code: Writer, iterator: Var): Var {
  return code.builtin("iterator.collect", code.types.list(containedTypes(code.typeOf(iterator))[0]), [iterator]);
}

function sliceOfIterator(slice: Expansion): Expansion {
  return (code, [iterator, count], result) => {
    const list = collect(code, iterator);
    return code.builtin("list.iter", result, [slice(code, [list, count], code.typeOf(list))]);
  };
}

/** A list with an element for each entry of a map or set: one of the entry's parts, or a tuple of them. */
function listEntries(kind: "map" | "set", reads: readonly BuiltinId[]): Expansion {
  return (code, [table], result) => {
    const [element] = containedTypes(result);
    const entryAt = (position: Var): Var => {
      if (reads.length === 1) return code.builtin(reads[0], element, [table, position]);
      const parts = containedTypes(element).map((type, index) => code.builtin(reads[index], type, [table, position]));
      return code.construct(element, 0, parts);
    };
    const empty = code.builtin("list.reserve", result, [lengthOf(code, table)]);
    return code.accumulate(code.builtin(`${kind}.extent`, code.types.int, [table]), empty, (list, position) =>
      code.ifElse(
        code.builtin(`${kind}.occupied`, code.types.bool, [table, position]),
        result,
        () => append(code, list, entryAt(position)),
        () => list,
      ),
    );
  };
}

const contains: Expansion = (code, [list, wanted]) => {
  const length = lengthOf(code, list);
  const differsAt = (index: Var): Var => code.test(elementAt(code, list, index), "!=", wanted);
  const [stop] = code.loop(
    [code.int(0)],
    ([index]) =>
      code.ifElse(
        code.test(index, "<", length),
        code.types.bool,
        () => differsAt(index),
        () => code.bool(false),
      ),
    ([index]) => [code.plus(index, code.int(1))],
  );
  return code.test(stop, "<", length);
};

const map: Expansion = (code, [list, change], result) =>
  foldList(code, list, code.builtin("list.reserve", result, [lengthOf(code, list)]), (mapped, element) =>
    append(code, mapped, code.callClosure(containedTypes(result)[0], [change, element])),
  );

const filter: Expansion = (code, [list, keeps], result) =>
  foldList(code, list, code.builtin("list.reserve", result, [code.int(0)]), (kept, element) =>
    code.ifElse(
      code.callClosure(code.types.bool, [keeps, element]),
      result,
      () => push(code, kept, element),
      () => kept,
    ),
  );

const join: Expansion = (code, [list, separator], result) =>
  code.accumulate(lengthOf(code, list), code.text(""), (text, index) => {
    const isLater = code.test(index, ">", code.int(0));
    const before = code.ifElse(
      isLater,
      result,
      () => concat(code, text, separator),
      () => text,
    );
    return concat(code, before, elementAt(code, list, index));
  });

const split: Expansion = (code, [text, separator], result) => {
  const width = lengthOf(code, separator);
  code.panicUnless(code.test(width, ">", code.int(0)), "empty separator");
  const withPiece = (pieces: Var, from: Var, to: Var): Var =>
    push(code, pieces, code.builtin("str.substring", code.types.str, [text, from, to]));
  const start = code.int(0);
  const [pieces, rest] = code.loop(
    [code.builtin("list.reserve", result, [start]), start, find(code, text, separator, start)],
    ([, , match]) => code.test(match, ">=", start),
    ([earlier, from, match]) => {
      const next = code.plus(match, width);
      return [withPiece(earlier, from, match), next, find(code, text, separator, next)];
    },
  );
  return withPiece(pieces, rest, lengthOf(code, text));
};

const chars: Expansion = (code, [text], result) => {
  const length = lengthOf(code, text);
  return code.loop(
    [code.builtin("list.reserve", result, [length]), code.int(0)],
    ([, offset]) => code.test(offset, "<", length),
    ([list, offset]) => {
      const decoded = code.builtin("str.decode", code.types.tuple([code.types.char, code.types.int]), [text, offset]);
      return [append(code, list, code.project(decoded, 0, 0)), code.project(decoded, 0, 1)];
    },
  )[0];
};

export const EXPANSIONS: Partial<Record<BuiltinId, Expansion>> = {
  assert: (code, [condition], result) => {
    code.panicUnless(condition, "assertion failed");
    return code.fieldless(result, 0);
  },
  "list.is_empty": isEmpty,
  "list.first": endOfList((code) => code.int(0)),
  "list.last": endOfList((code, length) => code.plus(length, code.int(-1))),
  "list.contains": contains,
  "list.prepend": (code, [list, element], result) => code.builtin("list.insert", result, [list, code.int(0), element]),
  "list.take": take,
  "list.skip": skip,
  "list.map": map,
  "list.filter": filter,
  "list.fold": fold,
  "list.join": join,
  "iterator.take": sliceOfIterator(take),
  "iterator.skip": sliceOfIterator(skip),
  "iterator.fold": (code, [iterator, start, step], result) =>
    fold(code, [collect(code, iterator), start, step], result),
  "map.is_empty": isEmpty,
  "map.get": (code, args, result) => code.builtin("map.peek", result, args),
  "map.keys": listEntries("map", ["map.key_at"]),
  "map.values": listEntries("map", ["map.value_at"]),
  "map.entries": listEntries("map", ["map.key_at", "map.value_at"]),
  "set.is_empty": isEmpty,
  "set.to_list": listEntries("set", ["set.key_at"]),
  "str.is_empty": isEmpty,
  "str.contains": (code, [text, part]) => code.test(find(code, text, part, code.int(0)), ">=", code.int(0)),
  "str.split": split,
  "str.chars": chars,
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
