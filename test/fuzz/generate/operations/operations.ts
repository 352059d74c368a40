/** What can be done with a value of any type: make a changed version of it, or learn something from it. */

import { iteratedType } from "../../../../src/ir/types/iterators.js";
import { isFloat } from "../../../../src/ir/types/numbers.js";
import { holdsReference, isBoxed } from "../../../../src/ir/types/type-facts.js";
import { type ContainerType, type DataType, type MapType, SOME, type Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { attempt, call } from "../calls/panics.js";
import { isEquatable, isKey, isPrintable, parametersIn } from "../palette.js";
import { condition, literal, make, smallInt, use, useAll } from "../values.js";
import { queryIterator, updateIterator } from "./iterators.js";
import { managedUpdate } from "./managed.js";
import { queryScalar, updateScalar } from "./scalars.js";

const LONGEST_LIST = 12;

/** A changed version of `value`. Often the old one is dead by then, and as often it is read again later. */
export function update(body: Body, value: Value): Value {
  const { type } = value;
  if (body.random.chance(60)) body.retire(value);
  const iterated = iteratedType(type);
  if (iterated) return updateIterator(body, value, iterated);
  switch (type.kind) {
    case "list":
      return updateList(body, value, type);
    case "map":
      return updateMap(body, value, type);
    case "set":
      return body.apply(type, body.random.chance(70) ? "insert" : "remove", value, use(body, type.element));
    case "data":
      return updateData(body, value, type);
    case "parameter":
    case "closure":
    case "task":
    case "chan":
      return body.define(type, `Select ${condition(body).text} ? ${value.text} : ${make(body, type).text}`);
    default:
      return updateScalar(body, value);
  }
}

/** A new part for a container, made from the old part or not. */
function replacement(body: Body, old: Value): Value {
  return body.cramped || body.random.chance(20) ? use(body, old.type) : update(body, old);
}

/** Runs `withIndex` on an index that is in range, and gives `otherwise` if there is none. */
function atSomeIndex(body: Body, list: Value, withIndex: (index: Value) => Value, otherwise: () => Value): Value {
  const length = body.hidden(body.types.int, `Apply @len(${list.text})`);
  const inRange = (): Value[] => [withIndex(body.binary(smallInt(body, 255), "%", length))];
  return body.branch(body.compare(length, ">", body.int(0)), inRange, () => [otherwise()])[0];
}

function updateList(body: Body, list: Value, type: ContainerType): Value {
  const { random, types } = body;
  const element = (): Value => use(body, type.element);
  const count = (): Value => (random.chance(50) ? smallInt(body, 3) : literal(body, types.int));
  const shortened = (long: Value): Value => body.apply(type, "take", long, body.int(LONGEST_LIST));
  const changeElement = (index: Value): Value => {
    const changed = replacement(body, body.apply(type.element, "__index", list, index));
    return body.apply(type, random.pick(["set", "updated"]), list, index, changed);
  };
  const swap = (index: Value): Value => {
    const [first, other] = [body.int(0), index].map((at) => body.apply(type.element, "__index", list, at));
    return body.apply(type, "set", body.apply(type, "set", list, body.int(0), other), index, first);
  };
  const isSortable = isPrintable(type.element) && !isFloat(type.element);
  return random.weighted<() => Value>([
    [8, () => body.apply(type, "push", list, element())],
    [7, () => atSomeIndex(body, list, changeElement, () => list)],
    [1, () => atSomeIndex(body, list, swap, () => list)],
    [1, () => body.apply(type, "prepend", list, element())],
    [2, () => attempt(body, type, random.pick(["set", "insert"]), [list, count(), element()], list)],
    [1, () => attempt(body, type, "remove", [list, count()], list)],
    [1, () => shortened(body.binary(list, "+", use(body, type)))],
    [1, () => shortened(body.hidden(type, `Apply @concat(${textsOf([use(body, type), list])})`))],
    [1, () => body.offer(body.binary(list, "+", body.hidden(type, `Construct List(${element().text})`)))],
    [2, () => body.apply(type, isSortable && random.chance(60) ? "sort" : "reverse", list)],
    [1, () => body.apply(type, "slice", list, count(), count())],
    [1, () => body.apply(type, random.pick(["take", "skip"]), list, count())],
    [2, () => callBack(body, type, "map", [list], [type.element], type.element)],
    [1, () => callBack(body, type, "filter", [list], [type.element], types.bool)],
  ])();
}

function callBack(body: Body, result: Type, builtin: string, args: Value[], params: Type[], returns: Type): Value {
  return call(body, result, `@${builtin}(${textsOf([...args, use(body, body.types.closure(params, returns))])})`);
}

function someKey(body: Body, map: Value, type: MapType): Value {
  if (body.random.chance(60)) return use(body, type.key);
  const keys = body.hidden(body.types.list(type.key), `Apply @keys(${map.text})`);
  const present = (index: Value): Value => body.apply(type.key, "__index", keys, index);
  return atSomeIndex(body, keys, present, () => use(body, type.key));
}

function updateMap(body: Body, map: Value, type: MapType): Value {
  const { random } = body;
  const key = someKey(body, map, type);
  const insert = (value: Value): Value => body.apply(type, random.pick(["insert", "updated"]), map, key, value);
  if (random.chance(20)) return body.apply(type, "remove", map, key);
  if (random.chance(40)) return insert(use(body, type.value));
  const found = body.apply(body.types.option(type.value), "get", map, key);
  body.retire(found);
  const changed = (variant: number): Value =>
    variant === SOME ? replacement(body, body.project(found, SOME, 0)) : use(body, type.value);
  if (random.chance(50)) return insert(body.match(found, (variant) => [changed(variant)])[0]);
  return body.match(found, (variant) => [insert(changed(variant))])[0];
}

function updateData(body: Body, value: Value, type: DataType): Value {
  const { random } = body;
  if (isBoxed(type) && parametersIn([type]).length === 0 && random.chance(12)) return managedUpdate(body, value, type);
  const rebuild = (variant: number): Value => {
    if (type.variants[variant].fields.length === 0) return random.chance(50) ? value : make(body, type, 1);
    const fields = body.projectAll(value, variant);
    if (random.chance(25)) {
      const other = random.below(type.variants.length);
      return body.construct(type, other, useAll(body, type.variants[other].fields, 1));
    }
    const counted = [...fields.keys()].filter((field) => holdsReference(fields[field].type));
    const changed = counted.length > 0 && random.chance(60) ? random.pick(counted) : random.below(fields.length);
    return body.construct(type, variant, fields.with(changed, replacement(body, fields[changed])));
  };
  return body.match(value, (variant) => [rebuild(variant)])[0];
}

/** A part of `value`, or a fact about it. */
export function query(body: Body, value: Value): Value {
  const { random, types } = body;
  const { type } = value;
  const iterated = iteratedType(type);
  if (iterated) return queryIterator(body, value, iterated);
  if (isEquatable(type) && random.chance(15)) {
    return body.offer(body.compare(value, random.pick(["==", "!="]), use(body, type)));
  }
  if (["list", "map", "set"].includes(type.kind) && random.chance(15)) {
    return random.chance(70) ? body.apply(types.int, "len", value) : body.apply(types.bool, "is_empty", value);
  }
  switch (type.kind) {
    case "list":
      return queryList(body, value, type);
    case "map":
      return random.oneOf(
        () => body.apply(types.option(type.value), random.pick(["get", "__index"]), value, someKey(body, value, type)),
        () => body.apply(types.bool, random.pick(["contains", "contains_key"]), value, use(body, type.key)),
        () => body.apply(types.list(type.key), "keys", value),
        () => body.apply(types.list(type.value), "values", value),
        () => body.apply(types.list(types.tuple([type.key, type.value])), "entries", value),
      );
    case "set":
      if (random.chance(50)) return body.apply(types.list(type.element), "to_list", value);
      return body.apply(types.bool, "contains", value, use(body, type.element));
    case "parameter":
      return isKey(type) ? body.offer(body.compare(value, random.pick(["<", ">=", "=="]), use(body, type))) : value;
    case "closure":
      return call(body, type.result, `${value.text}(${textsOf(useAll(body, type.params))})`);
    case "task":
      return call(body, type.element, `@join(${value.text})`);
    case "chan":
      return body.traits.quiet ? value : body.apply(types.option(type.element), "recv", value);
    case "data":
      return queryData(body, value, type);
    default:
      return queryScalar(body, value);
  }
}

function fold(body: Body, items: Value, { element }: ContainerType): Value {
  const start = use(body, body.program.palette.any());
  return callBack(body, start.type, "fold", [items, start], [start.type, element], start.type);
}

function queryList(body: Body, list: Value, type: ContainerType): Value {
  const { random, types } = body;
  const { element } = type;
  const index = (at: Value): Value => body.apply(element, "__index", list, at);
  const mapped = body.program.palette.any();
  return random.weighted<() => Value>([
    [4, () => atSomeIndex(body, list, index, () => use(body, element))],
    [2, () => attempt(body, element, "__index", [list, smallInt(body, 3)])],
    [2, () => body.apply(types.option(element), random.pick(["first", "last"]), list)],
    [1, () => body.define(types.int, `Project ${list.text}.0`)],
    [isEquatable(element) ? 1 : 0, () => body.apply(types.bool, "contains", list, use(body, element))],
    [element.kind === "str" ? 3 : 0, () => body.apply(types.str, "join", list, literal(body, types.str))],
    [body.program.iterates ? 3 : 0, () => body.apply(body.program.palette.iterator(element), "iter", list)],
    [2, () => fold(body, list, type)],
    [1, () => callBack(body, types.list(mapped), "map", [list], [element], mapped)],
  ])();
}

function queryData(body: Body, value: Value, type: DataType): Value {
  const available = type.variants.flatMap(({ fields }) => fields);
  if (available.length === 0) return body.define(body.types.int, `Project ${value.text}.0`);
  const wanted = body.random.pick(available);
  return body.match(value, (variant) => {
    const field = type.variants[variant].fields[body.random.chance(50) ? "indexOf" : "lastIndexOf"](wanted);
    return [field < 0 ? use(body, wanted, 1) : body.project(value, variant, field)];
  })[0];
}
