/** The themes that change the elements of collections: one at a time, and all in a sweep. */
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { traitsFor } from "../calls/functions.js";
import { guarded } from "../calls/panics.js";
import { digest, observe } from "../observe.js";
import { editor } from "./editor.js";
import { build, collectionType, elementOf, elementType, KEYS } from "./nests.js";

/** Calls `step` for every pair of keys. Its value is sometimes still in use, and otherwise given up. */
function forAllKeys(caller: Body, type: Type, step: string, result = type): void {
  const { random } = caller;
  const [unknown] = caller.params;
  const isKept = random.chance(25);
  const turns = caller.binary(unknown, "+", caller.int(KEYS * KEYS));
  caller.repeat(turns, [build(caller, type, unknown)], (turn, [old]) => {
    const keys = ["%", "/"].map((operator) => caller.binary(turn, operator, caller.int(KEYS)));
    const anew = (like: Type): Value => build(caller, like, turn);
    const call = `@${step}(${textsOf([old, ...keys])})`;
    const next = isKept
      ? guarded(caller, result, call, anew(result))
      : caller.invoke(
          result,
          call,
          (value) => [value],
          () => [anew(result)],
        )[0];
    if (isKept) observe(caller, old);
    observe(caller, next);
    return [result === type ? next : anew(type)];
  });
}

export function putBack(caller: Body): void {
  const type = collectionType(caller, caller.random.pick([0, 0, 0, 1, 1, 2]));
  forAllKeys(caller, type, editor(caller, type, 2));
}

/** A closure that changes an element and may panic, and gives what `finish` makes of it. */
function closureOver(caller: Body, element: Type, result: Type, finish: (body: Body, changed: Value) => Value): Value {
  const { program, types } = caller;
  const body = program.start("each", [types.int, types.int, element], result, traitsFor(caller));
  const [first, second, value] = body.params;
  const changed =
    element.kind === "int"
      ? body.binary(value, "/", first)
      : body.apply(element, editor(body, element), value, first, second);
  body.line(`Return ${finish(body, changed).text}`);
  program.add(body.text());
  return caller.define(
    types.closure([element], result),
    `PartialApply @${body.name}(${textsOf(caller.params.slice(1))})`,
  );
}

/** A loop such as `map` and `filter` are, with the departures from them that a front end's own loops have. */
function sweepByHand(body: Body, list: Value): Value {
  const { random, types } = body;
  const { type } = list;
  const element = elementOf(type);
  const change = closureOver(body, element, element, (_, changed) => changed);
  const length = body.apply(types.int, "len", list);
  return body.repeat(length, [body.typed(type, "Construct List()")], (index, [so]) => {
    const taken = body.apply(element, "__index", list, index);
    const changed = body.define(element, `ApplyIndirect ${change.text}(${taken.text})`);
    if (random.chance(25)) observe(body, body.apply(element, "__index", list, random.pick([index, body.params[1]])));
    const push = (onto: Value): Value[] => [body.apply(type, "push", onto, changed)];
    const otherwise = (): Value[] =>
      random.oneOf(
        () => [so],
        () => [so],
        () => push(push(so)[0]),
        () => [body.typed(type, "Construct List()")],
      );
    return body.branch(body.compare(index, "!=", body.params[2]), () => push(so), otherwise);
  })[0];
}

export function sweeps(caller: Body): void {
  const { random, program, types } = caller;
  const element = random.chance(25) ? types.int : elementType(caller, random.pick([0, 0, 1]));
  const type = types.list(element);
  const wrapped = program.palette.struct([types.int, element]);
  const result = random.chance(25) ? types.list(wrapped) : type;
  const body = program.start("sweep", [type, types.int, types.int], result, traitsFor(caller));
  const keeps = (inner: Body, changed: Value): Value =>
    inner.compare(inner.binary(digest(inner, changed), "&", inner.int(3)), "!=", inner.params[1]);
  let [list] = body.params;
  for (let left = random.between(1, 3); left > 0; left--) {
    const source = list;
    list = random.oneOf(
      () =>
        body.apply(
          type,
          "map",
          source,
          closureOver(body, element, element, (_, changed) => changed),
        ),
      () => body.apply(type, "filter", source, closureOver(body, element, types.bool, keeps)),
      () => sweepByHand(body, source),
    );
    if (random.chance(10)) observe(body, source);
  }
  const wrap = (inner: Body, changed: Value): Value => inner.construct(wrapped, 0, [inner.params[0], changed]);
  if (result !== type) list = body.apply(result, "map", list, closureOver(body, element, wrapped, wrap));
  body.line(`Return ${list.text}`);
  program.add(body.text());
  forAllKeys(caller, type, body.name, result);
}
