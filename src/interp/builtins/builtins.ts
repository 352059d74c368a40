/** The meaning of each builtin. */

import { isUtf8 } from "node:buffer";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { stepsOf } from "../../ir/types/field-path.js";
import { DOUBLE } from "../../ir/types/numbers.js";
import { floatValue } from "../../ir/types/rounding.js";
import type { Io } from "../io.js";
import { type BLOCKED, Cell, Channel, type Scheduler, type Thread } from "../threads.js";
import { type Entry, List, type Table } from "../values/collections.js";
import {
  type Bytes,
  type Closure,
  Context,
  checkedLength,
  clamp,
  type Data,
  Exit,
  Fault,
  HOLE,
  optionOf,
  Panic,
  pairOf,
  UNIT,
  type Value,
} from "../values/values.js";
import { roundedText } from "./floats.js";
import { NUMBER_MEANINGS, type TypedCall } from "./numbers.js";
import { concatLists, concatText } from "./operators.js";
import { POINTER_MEANINGS } from "./pointers.js";
import { characterAt, cut, decode, encode, show, substring } from "./text.js";

/** What a builtin may ask of the thread that calls it. */
export interface Caller extends TypedCall {
  readonly io: Io;
  readonly scheduler: Scheduler;
  readonly thread: Thread;
  spawn(job: Closure): Thread;
}

export type BuiltinResult = Value | typeof BLOCKED;

/** Each row states its own parameter types, which the checker has made sure of. */
type Meaning = (this: Caller, ...args: never[]) => BuiltinResult;

function checkedIndex(list: List | Bytes, index: bigint, limit = list.length): number {
  if (index < 0n || index >= limit) throw new Panic(`index out of bounds: index ${index}, length ${list.length}`);
  return Number(index);
}

function provenIndex(list: List, index: bigint): number {
  if (index < 0n || index >= list.length) throw new Fault(`there is no element at index ${index}`);
  return Number(index);
}

function entryAt(table: Table, position: bigint): Entry {
  const entry = table.entryAt(Number(position));
  if (!entry) throw new Fault(`there is no entry at position ${position}`);
  return entry;
}

function fill({ root, open }: Context, value: Value): Value {
  if (!open) return value;
  open.cell.fields[open.field] = value;
  return root;
}

function extend(context: Context, value: Data, path: Bytes): Context {
  const fields = stepsOf(path).map(({ field }) => field);
  const cell = fields.slice(0, -1).reduce((outer, field) => outer.fields[field] as Data, value);
  return new Context(fill(context, value), { cell, field: fields[fields.length - 1] });
}

function parseInteger(text: Bytes): bigint | undefined {
  return /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? BigInt(text) : undefined;
}

const FLOAT_LITERAL = /^(?:NaN|-?(?:inf|0[xX][\da-fA-F]+|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?))$/;

function byteList(bytes: Bytes): List {
  return List.of(Array.from(Buffer.from(bytes, "latin1"), BigInt));
}

function restOfInput(io: Io): Bytes {
  if (io.readRest) return io.readRest();
  let text = "";
  for (let line = io.readLine(); line !== undefined; line = io.readLine()) text += line;
  return encode(text);
}

function ascending(left: Value, right: Value): number {
  return left === right ? 0 : (left as bigint) < (right as bigint) ? -1 : 1;
}

const atLeastZero = (count: bigint): bigint => (count < 0n ? 0n : count);
const length = (sequence: List | Bytes): bigint => BigInt(sequence.length);
const index = (list: List, position: bigint): Value => list.at(checkedIndex(list, position));
const push = (list: List, item: Value): List => list.spliced(list.length, 0, [item]);
const size = (table: Table): bigint => BigInt(table.size);
const lookUp = (table: Table, key: Value): Data => optionOf(table.get(key));
const hasKey = (table: Table, key: Value): boolean => table.get(key) !== undefined;
const removeKey = (table: Table, key: Value): Table => table.without(key);
const extent = (table: Table): bigint => BigInt(table.extent);
const occupied = (table: Table, position: bigint): boolean => table.entryAt(Number(position)) !== undefined;
const keyAt = (table: Table, position: bigint): Value => entryAt(table, position).key;

const MEANINGS: Record<BuiltinId, Meaning> = {
  ...NUMBER_MEANINGS,
  print(value: Value) {
    this.io.writeOut(`${decode(show(value, this.firstArgumentType()))}\n`);
    return UNIT;
  },
  write(value: Value) {
    this.io.writeOut(decode(show(value, this.firstArgumentType())));
    return UNIT;
  },
  eprint(value: Value) {
    this.io.writeErr(`${decode(show(value, this.firstArgumentType()))}\n`);
    return UNIT;
  },
  str(value: Value) {
    return show(value, this.firstArgumentType());
  },
  parse_int: (text: Bytes) => optionOf(parseInteger(text)),
  parse_float: (text: Bytes) => optionOf(FLOAT_LITERAL.test(text) ? floatValue(text, DOUBLE) : undefined),
  from_utf8(list: List) {
    const bytes = Buffer.from(list.toArray().map(Number));
    return optionOf(isUtf8(bytes) ? bytes.toString("latin1") : undefined);
  },
  exit(code: bigint) {
    throw new Exit(code);
  },
  read_all() {
    return byteList(restOfInput(this.io));
  },
  panic(message: Bytes) {
    throw new Panic(message);
  },
  recover() {
    return this.thread.lastCaught.message;
  },
  caught() {
    const { place = "", message } = this.thread.lastCaught;
    return `${place}\0${message}`;
  },
  resume(saved: Bytes) {
    const end = saved.indexOf("\0");
    throw new Panic(saved.slice(end + 1), saved.slice(0, Math.max(0, end)));
  },
  read_line() {
    const line = this.io.readLine();
    return optionOf(line === undefined ? undefined : encode(line.replace(/\r?\n$/, "")));
  },
  rounded: roundedText,
  arg_count() {
    return BigInt(this.io.args.length);
  },
  arg(position: bigint) {
    return encode(this.io.args[Number(position)]);
  },

  "list.len": length,
  "list.filled": (count: bigint, item: Value) => List.of(new Array(checkedLength(atLeastZero(count))).fill(item)),
  "list.index": index,
  "list.push": push,
  "list.set": (list: List, position: bigint, item: Value) => list.with(checkedIndex(list, position), item),
  "list.insert": (list: List, position: bigint, item: Value) =>
    list.spliced(checkedIndex(list, position, list.length + 1), 0, [item]),
  "list.remove": (list: List, position: bigint) => list.spliced(checkedIndex(list, position), 1, []),
  "list.concat": concatLists,
  "list.reverse": (list: List) => List.of(list.toArray().reverse()),
  "list.sort": (list: List) => List.of(list.toArray().sort(ascending)),
  "list.slice": (list: List, from: bigint, to: bigint) =>
    List.of(list.toArray(clamp(from, list.length), clamp(to, list.length))),
  "list.peek": index,
  "list.at": (list: List, position: bigint) => list.at(provenIndex(list, position)),
  "list.put": (list: List, position: bigint, item: Value) => list.with(provenIndex(list, position), item),
  lend: (value: Value) => value,
  "list.unshare": (list: List) => list,
  "list.is_unshared": () => true,
  "list.append": push,
  "list.reserve": () => List.of([]),
  "list.extract": (list: List, position: bigint) => {
    const item = index(list, position);
    return pairOf(list.with(Number(position), HOLE), item);
  },

  "map.len": size,
  "map.contains": hasKey,
  "map.insert": (map: Table, key: Value, value: Value) => map.with(key, value),
  "map.remove": removeKey,
  "map.peek": lookUp,
  "map.extract": (map: Table, key: Value) => pairOf(hasKey(map, key) ? map.with(key, HOLE) : map, lookUp(map, key)),
  "map.start": () => 0n,
  "map.is_unshared": () => true,
  "map.extent": extent,
  "map.occupied": occupied,
  "map.key_at": keyAt,
  "map.value_at": (map: Table, position: bigint) => entryAt(map, position).value,

  "set.len": size,
  "set.contains": hasKey,
  "set.insert": (set: Table, key: Value) => set.with(key, UNIT),
  "set.remove": removeKey,
  "set.start": () => 0n,
  "set.extent": extent,
  "set.occupied": occupied,
  "set.key_at": keyAt,

  "str.len": length,
  "str.index": (text: Bytes, offset: bigint) => BigInt(text.charCodeAt(checkedIndex(text, offset))),
  "str.bytes": byteList,
  "str.concat": concatText,
  "str.starts_with": (text: Bytes, part: Bytes) => text.startsWith(part),
  "str.ends_with": (text: Bytes, part: Bytes) => text.endsWith(part),
  "str.substring": substring,
  "str.check"(text: Bytes, from: bigint, to: bigint) {
    substring(text, from, to);
    return UNIT;
  },
  "str.repeat": (text: Bytes, count: bigint) =>
    checkedLength(length(text) * atLeastZero(count)) === 0 ? "" : text.repeat(Number(count)),
  "str.find": (text: Bytes, part: Bytes, from: bigint) => BigInt(text.indexOf(part, Number(from))),
  "str.cut": cut,
  "str.byte_at": (text: Bytes, offset: bigint) => BigInt(text.charCodeAt(Number(offset))),
  "str.decode": (text: Bytes, start: bigint) => {
    const [scalar, end] = characterAt(text, Number(start));
    return pairOf(scalar, BigInt(end));
  },

  spawn(job: Closure) {
    return this.spawn(job);
  },
  "task.join"(task: Thread) {
    return this.scheduler.join(task, this.thread);
  },
  cell: (value: Value) => new Cell(value),
  "cell.load": (cell: Cell) => cell.value,
  "cell.store"(cell: Cell, value: Value) {
    cell.value = value;
    return UNIT;
  },
  "cell.exchange": (cell: Cell, value: Value) => cell.exchange(value),
  "cell.same": (left: Cell, right: Cell) => left === right,
  "cell.vacate": () => UNIT,
  "cell.take": (_: Cell, value: Value) => value,
  "list.check"(list: List, index: bigint, allowsEnd: boolean) {
    checkedIndex(list, index, list.length + Number(allowsEnd));
    return UNIT;
  },
  "once.ready"(name: Bytes) {
    return this.scheduler.once(name).value !== undefined;
  },
  "once.begin"(name: Bytes) {
    return this.scheduler.beginOnce(name, this.thread);
  },
  "once.set"(name: Bytes, value: Value) {
    return this.scheduler.endOnce(name, value);
  },
  "once.abandon"(name: Bytes) {
    return this.scheduler.endOnce(name);
  },
  "once.get"(name: Bytes) {
    return this.scheduler.once(name).value ?? HOLE;
  },
  channel: () => new Channel(),
  "chan.send"(channel: Channel, item: Value) {
    return this.scheduler.send(channel, item);
  },
  "chan.recv"(channel: Channel) {
    return this.scheduler.receive(channel, this.thread);
  },
  "chan.close"(channel: Channel) {
    return this.scheduler.close(channel);
  },

  ...POINTER_MEANINGS,

  "context.open": () => new Context(HOLE),
  "context.extend": extend,
  "context.fill": fill,
};

export function callBuiltin(id: BuiltinId, args: Value[], caller: Caller): BuiltinResult {
  return MEANINGS[id].apply(caller, args as never[]);
}
