/** One row per builtin that `library/` cannot say in terms of others. The checker, the counting passes and the flow analysis all read it. */
import { byNumberKind, NUMBER_ALIASES, NUMBERS } from "../types/numbers.js";
import type { ContainerKind, PrimitiveKind } from "../types/types.js";

export type TypeVariable = "T" | "U";

/** A type with variables in it. */
export type Pattern =
  | PrimitiveKind
  | TypeVariable
  | { readonly kind: ContainerKind | "option" | "map" | "tuple"; readonly args: readonly Pattern[] }
  /** `args`: the parameters, then the result. */
  | { readonly kind: "closure"; readonly args: readonly Pattern[] };

/**
 * `update` is the collection or string that the result is a changed version of. Given as owned it is changed in place
 * if it is unshared; given as borrowed it is copied.
 */
export type ParamMode = "own" | "borrow" | "update";

export interface Builtin {
  /** Its spellings; the printer uses the first. Rows that share one are told apart by the first argument's type. */
  readonly names: readonly string[];
  readonly params: readonly Pattern[];
  readonly result: Pattern;
  /** By parameter; "borrow" where there is no entry. A builtin that panics still releases what it owns. */
  readonly modes?: readonly ParamMode[];
  /** What `T` must be, and `U` if that is the result. */
  readonly requires?:
    | "printable"
    | "sortable"
    | "convertible"
    | "number"
    | "integer"
    | "float"
    | "peekable"
    | "pokable";
  readonly panics?: boolean;
  /** It does more than compute its result, so it stays where it is even when the result is unused. */
  readonly effects?: boolean;
  /** The result is borrowed from the first argument, as a `Project` is. */
  readonly lends?: boolean;
  /** It makes the object that is its result (or the string inside it), of a size known beforehand or not. */
  readonly allocates?: "fixed" | "dynamic";
  /** An update that may need more room. */
  readonly grows?: boolean;
  /** In a `#managed` function, what it updates is borrowed unless it is tagged `[own]`. */
  readonly borrowsUntagged?: boolean;
  /** It may take any number of further references to the `T`s that it is given. */
  readonly retains?: boolean;
  /** Made by passes, which check what it needs. Its name starts with `__` and is never suggested. */
  readonly internal?: boolean;
}

const of = (kind: Exclude<Pattern, string>["kind"], ...args: Pattern[]): Pattern => ({ kind, args });
const LIST = of("list", "T");
const BYTES = of("list", "byte");
const MAP = of("map", "T", "U");
const SET = of("set", "T");
const CELL = of("cell", "T");
const CHAN = of("chan", "T");
const CONTEXT = of("context", "T");

type Traits = Omit<Builtin, "names" | "params" | "result">;

function row(names: string, params: Pattern[], result: Pattern, traits: Traits = {}): Builtin {
  // Every row has every field, so that all have one layout.
  const { modes, requires, panics, effects, lends, allocates, grows, borrowsUntagged, retains, internal } = traits;
  return {
    names: names.split(" "),
    params,
    result,
    modes,
    requires,
    panics,
    effects,
    lends,
    allocates,
    grows,
    borrowsUntagged,
    retains,
    internal,
  } satisfies Record<keyof Builtin, unknown>;
}

const internal = true;
const panics = true;
const effects = true;
const lends = true;
const grows = true;
const retains = true;
const borrowsUntagged = true;
const allocates = "dynamic";

const onNumbers = { requires: "number" } as const;
const onIntegers = { requires: "integer" } as const;
const onFloats = { requires: "float" } as const;

/** `effects.ts` knows for which types those that panic really can. */
export const NUMBER_BUILTINS = {
  ...byNumberKind((kind) => {
    const names = `${kind} ${NUMBER_ALIASES[kind] ?? ""}`.trim();
    return row(names, ["T"], kind, NUMBERS[kind].isFloat ? onNumbers : { requires: "convertible", panics });
  }),
  char: row("char", ["int"], "char", { panics }),
  truncate: row("truncate", ["T"], "U", onIntegers),
  /** Between a float and an integer of its width. */
  reinterpret: row("__reinterpret", ["T"], "U", { ...onNumbers, internal }),
  wrapping_add: row("wrapping_add", ["T", "T"], "T", onIntegers),
  wrapping_sub: row("wrapping_sub", ["T", "T"], "T", onIntegers),
  wrapping_mul: row("wrapping_mul", ["T", "T"], "T", onIntegers),
  wrapping_shl: row("wrapping_shl", ["T", "T"], "T", onIntegers),
  checked_add: row("checked_add", ["T", "T"], of("option", "T"), onIntegers),
  checked_sub: row("checked_sub", ["T", "T"], of("option", "T"), onIntegers),
  checked_mul: row("checked_mul", ["T", "T"], of("option", "T"), onIntegers),
  mul_high: row("mul_high", ["T", "T"], "T", onIntegers),
  popcount: row("popcount", ["T"], "int", onIntegers),
  leading_zeros: row("leading_zeros", ["T"], "int", onIntegers),
  trailing_zeros: row("trailing_zeros", ["T"], "int", onIntegers),
  rotate_left: row("rotate_left", ["T", "int"], "T", onIntegers),
  abs: row("abs", ["T"], "T", { ...onNumbers, panics }),
  min: row("min", ["T", "T"], "T", onNumbers),
  max: row("max", ["T", "T"], "T", onNumbers),
  is_nan: row("is_nan", ["T"], "bool", onFloats),
  sqrt: row("sqrt", ["T"], "T", onFloats),
  floor: row("floor", ["T"], "T", onFloats),
  ceil: row("ceil", ["T"], "T", onFloats),
  trunc: row("trunc", ["T"], "T", onFloats),
  round: row("round", ["T"], "T", onFloats),
  fma: row("fma", ["T", "T", "T"], "T", onFloats),
  exp: row("exp", ["T"], "T", onFloats),
  log: row("log", ["T"], "T", onFloats),
  pow: row("pow", ["T", "T"], "T", onFloats),
  sin: row("sin", ["T"], "T", onFloats),
  cos: row("cos", ["T"], "T", onFloats),
  tan: row("tan", ["T"], "T", onFloats),
  atan2: row("atan2", ["T", "T"], "T", onFloats),
} satisfies Record<string, Builtin>;

export type NumberBuiltinId = keyof typeof NUMBER_BUILTINS;

/** On C's memory. */
export const POINTER_BUILTINS = {
  null: row("null", [], "ptr"),
  offset: row("offset", ["ptr", "int"], "ptr"),
  peek: row("peek", ["ptr"], "U", { requires: "peekable", panics, effects }),
  poke: row("poke", ["ptr", "T"], "unit", { requires: "pokable", effects }),
  copy_bytes: row("copy_bytes", ["ptr", "int"], BYTES, { effects, allocates }),
  keep_alive: row("keep_alive", ["T"], "unit", { effects }),
  /** `Address @f`, with the function's name as a literal. No call can spell it. */
  address: row("<address>", ["str"], "ptr", { internal }),
} satisfies Record<string, Builtin>;

export const BUILTINS = {
  ...POINTER_BUILTINS,
  ...NUMBER_BUILTINS,
  print: row("print ori_print ori_print_int ori_print_float ori_print_bool", ["T"], "unit", {
    requires: "printable",
    effects,
  }),
  write: row("write", ["T"], "unit", { requires: "printable", effects }),
  eprint: row("eprint", ["T"], "unit", { requires: "printable", effects }),
  /** `lower` turns `str` of a string into an alias. */
  str: row("str to_str", ["T"], "str", { requires: "printable", allocates: "fixed" }),
  parse_int: row("parse_int", ["str"], of("option", "int")),
  parse_float: row("parse_float", ["str"], of("option", "float")),
  from_utf8: row("from_utf8", [BYTES], of("option", "str"), { allocates }),
  exit: row("exit", ["int"], "never", { effects }),
  read_all: row("read_all", [], BYTES, { effects, allocates }),
  panic: row("panic ori_panic ori_panic_cstr", ["str"], "unit", { panics, effects }),
  recover: row("ori_catch_recover", [], "str", { effects, allocates }),
  /** The panic that this thread caught last, with its place, as text that only `__resume` reads. */
  caught: row("__caught", [], "str", { internal, effects, allocates }),
  resume: row("__resume", ["str"], "unit", { internal, panics, effects }),
  read_line: row("read_line", [], of("option", "str"), { effects, allocates }),
  /** A finite magnitude with 0 to 1100 decimals, as C's `%.Nf` writes it, or `%.Ne` if the last argument is true. */
  rounded: row("__rounded", ["float", "int", "bool"], "str", { internal, allocates }),
  /** The program's arguments, without its name. */
  arg_count: row("__arg_count", [], "int", { internal }),
  arg: row("__arg", ["int"], "str", { internal, allocates }),

  /** The same value as an unowned value: a reference that holds no count (see `analysis/references/unowned.ts`). */
  lend: row("__lend", ["T"], "T", { internal }),

  "list.len": row("len length", [LIST], "int"),
  "list.filled": row("filled", ["int", "T"], LIST, { allocates, retains }),
  "list.index": row("__index", [LIST, "int"], "T", { panics, retains }),
  "list.push": row("push", [LIST, "T"], LIST, { modes: ["update", "own"], grows }),
  "list.set": row("set updated", [LIST, "int", "T"], LIST, { modes: ["update", "borrow", "own"], panics }),
  "list.insert": row("insert", [LIST, "int", "T"], LIST, { modes: ["update", "borrow", "own"], panics, grows }),
  "list.remove": row("remove", [LIST, "int"], LIST, { modes: ["update"], panics }),
  "list.concat": row("concat", [LIST, LIST], LIST, { modes: ["update"], grows, retains }),
  "list.reverse": row("reverse", [LIST], LIST, { modes: ["update"] }),
  "list.sort": row("sort", [LIST], LIST, { modes: ["update"], requires: "sortable" }),
  "list.slice": row("slice", [LIST, "int", "int"], LIST, { modes: ["update"] }),
  /** `__index` without a count. */
  "list.peek": row("__peek", [LIST, "int"], "T", { internal, panics, lends }),
  /** `__peek` at an index that is known to be in range. */
  "list.at": row("__at", [LIST, "int"], "T", { internal, lends }),
  /** `set` at an index that is known to be in range. */
  "list.put": row("__put", [LIST, "int", "T"], LIST, { internal, modes: ["update", "borrow", "own"] }),
  /** The same list with one reference: an update that changes nothing. */
  "list.unshare": row("__unshare", [LIST], LIST, { internal, modes: ["update"] }),
  /** A hint that an update would be in place. Both answers must lead to the same result; the interpreter says true. */
  "list.is_unshared": row("__is_unshared", [LIST], "bool", { internal }),
  /** Panics as an update at that index would. The last argument is whether the length itself is an index. */
  "list.check": row("__check_index", [LIST, "int", "bool"], "unit", { internal, panics }),
  /** `push` onto a list that has room. A copy would have none, so the result of `__reserve` must never be shared. */
  "list.append": row("__append", [LIST, "T"], LIST, { internal, modes: ["update", "own"], grows }),
  /** An empty list with room for that many elements. */
  "list.reserve": row("__reserve", ["int"], LIST, { internal, allocates }),
  /** Moves an element out and leaves a hole, which may be overwritten, dropped or extracted, but never read. */
  "list.extract": row("__extract", [LIST, "int"], of("tuple", LIST, "T"), { internal, modes: ["update"], panics }),

  "map.len": row("len length", [MAP], "int"),
  "map.contains": row("contains contains_key", [MAP, "T"], "bool"),
  "map.insert": row("insert updated", [MAP, "T", "U"], MAP, { modes: ["update", "own", "own"], grows }),
  "map.remove": row("remove", [MAP, "T"], MAP, { modes: ["update"] }),
  /** `get` without a count. */
  "map.peek": row("__peek", [MAP, "T"], of("option", "U"), { internal, lends }),
  /** Moves a value out and leaves a hole, as for a list. */
  "map.extract": row("__extract", [MAP, "T"], of("tuple", MAP, of("option", "U")), { internal, modes: ["update"] }),
  "map.is_unshared": row("__is_unshared", [MAP], "bool", { internal }),
  /** Entries sit at positions below `__extent` in insertion order, with gaps where keys were removed. */
  "map.extent": row("__extent", [MAP], "int", { internal }),
  /** No entry sits before this position. */
  "map.start": row("__start", [MAP], "int", { internal }),
  "map.occupied": row("__occupied", [MAP, "int"], "bool", { internal }),
  "map.key_at": row("__key_at", [MAP, "int"], "T", { internal, lends }),
  "map.value_at": row("__value_at", [MAP, "int"], "U", { internal, lends }),

  "set.len": row("len length", [SET], "int"),
  "set.contains": row("contains", [SET, "T"], "bool"),
  "set.insert": row("insert", [SET, "T"], SET, { modes: ["update", "own"], grows }),
  "set.remove": row("remove", [SET, "T"], SET, { modes: ["update"] }),
  "set.extent": row("__extent", [SET], "int", { internal }),
  "set.start": row("__start", [SET], "int", { internal }),
  "set.occupied": row("__occupied", [SET, "int"], "bool", { internal }),
  "set.key_at": row("__key_at", [SET, "int"], "T", { internal, lends }),

  "str.len": row("len length", ["str"], "int"),
  "str.index": row("byte_at", ["str", "int"], "byte", { panics }),
  "str.bytes": row("bytes", ["str"], BYTES, { allocates }),
  "str.concat": row("concat", ["str", "str"], "str", { modes: ["update"], grows }),
  "str.starts_with": row("starts_with", ["str", "str"], "bool"),
  "str.ends_with": row("ends_with", ["str", "str"], "bool"),
  /** It `grows` since a literal, which needs no count to be owned, is copied. */
  "str.substring": row("substring", ["str", "int", "int"], "str", {
    modes: ["update"],
    panics,
    grows,
    borrowsUntagged,
  }),
  /** Panics as `substring` would. */
  "str.check": row("__check_cut", ["str", "int", "int"], "unit", { internal, panics }),
  "str.repeat": row("repeat", ["str", "int"], "str", { allocates }),
  /** The byte offset of the first match at or after an offset, or -1. */
  "str.find": row("__find", ["str", "str", "int"], "int", { internal }),
  /** `substring`, also in the middle of a character. */
  "str.cut": row("__cut", ["str", "int", "int"], "str", { internal, modes: ["update"], grows, borrowsUntagged }),
  /** The byte at an offset that is known to be in range. */
  "str.byte_at": row("__byte_at", ["str", "int"], "int", { internal }),
  /** The character that starts at a byte offset, and the offset after it. Each byte of a cut one is U+FFFD. */
  "str.decode": row("__decode", ["str", "int"], of("tuple", "char", "int"), { internal }),

  cell: row("cell", ["T"], CELL, { modes: ["own"], effects, allocates: "fixed" }),
  "cell.load": row("load", [CELL], "T", { effects, retains }),
  "cell.store": row("store", [CELL, "T"], "unit", { modes: ["borrow", "own"], effects }),
  "cell.exchange": row("exchange", [CELL, "T"], "T", { modes: ["borrow", "own"], effects }),
  "cell.same": row("same", [CELL, CELL], "bool"),
  /**
   * Releases the value and leaves a hole, which a `store` must fill before the cell is read. A cell that crosses threads
   * is locked until then if the last argument, a literal, is true, and is otherwise left as it is.
   */
  "cell.vacate": row("__vacate", [CELL, "bool"], "unit", { internal, effects }),
  /** `__vacate`, which also hands on a value: the one that was loaded, so that the two counts can cancel. */
  "cell.take": row("__take", [CELL, "T", "bool"], "T", { internal, modes: ["borrow", "own"], effects }),

  /** The parts of a `#once` function, which a literal names; see `simplify/lower/once.ts`. */
  "once.ready": row("__once_ready", ["str"], "bool", { internal, effects }),
  /** Whether the caller is to run it, and then to `__once_set` or `__once_abandon` it. */
  "once.begin": row("__once_begin", ["str"], "bool", { internal, effects, panics }),
  "once.set": row("__once_set", ["str", "T"], "unit", { internal, modes: ["borrow", "own"], effects }),
  "once.abandon": row("__once_abandon", ["str"], "unit", { internal, effects }),
  "once.get": row("__once_get", ["str"], "T", { internal, effects, retains }),

  spawn: row("spawn", [of("closure", "T")], of("task", "T"), { modes: ["own"], effects, allocates }),
  "task.join": row("join", [of("task", "T")], "T", { panics, effects, retains }),
  channel: row("channel", [], CHAN, { effects, allocates }),
  "chan.send": row("send", [CHAN, "T"], "unit", { modes: ["borrow", "own"], panics, effects }),
  "chan.recv": row("recv", [CHAN], of("option", "T"), { effects }),
  "chan.close": row("close", [CHAN], "unit", { effects }),

  /** A context that is nothing but its open field. It never leaves its function. */
  "context.open": row("__open", [], CONTEXT, { internal, effects }),
  /** Fills the open field with a value just built, which has a `hole` where the literal says (see `field-path.ts`). */
  "context.extend": row("__extend", [CONTEXT, "T", "str"], CONTEXT, {
    internal,
    modes: ["own", "own"],
    effects,
  }),
  "context.fill": row("__fill", [CONTEXT, "T"], "T", { internal, modes: ["own", "own"], effects }),
} satisfies Record<string, Builtin>;

export type BuiltinId = keyof typeof BUILTINS;

export function modeOf(id: BuiltinId, index: number): ParamMode {
  return BUILTINS[id].modes?.[index] ?? "borrow";
}
