/** Lazy iterators: their sources, adapters and consumers. Whatever could be endless or double in length is cut short. */
import { iteratedType } from "../../../../src/ir/types/iterators.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { call } from "../calls/panics.js";
import { isKey, isPrintable } from "../palette.js";
import { literal, named, smallInt, use } from "../values.js";

const LONGEST = 7;

/** The type of what `iter` takes from a value of `type`, if it takes it and it surely ends. */
export function elementOf({ types }: Body, type: Type): Type | undefined {
  if (type.kind === "list" || type.kind === "set") return type.element;
  if (type.kind === "map") return types.tuple([type.key, type.value]);
  return type.kind === "str" ? types.char : iteratedType(type);
}

/** A few numbers, up or down, perhaps none. */
export function someRange(body: Body): Value {
  const { random, types } = body;
  const step = random.pick([1, 1, 1, 2, -1, -3]);
  const ends = [body.int(random.between(-1, 2)), smallInt(body, 3)];
  const fields = [...(step > 0 ? ends : ends.reverse()), body.int(step), body.int(random.below(2))];
  return body.hidden(types.tuple(fields.map(() => types.int)), `Construct Tuple(${textsOf(fields)})`);
}

/** Calls a builtin that is told apart by its destination too, so that is always written. */
function adapt(body: Body, type: Type, name: string, ...args: Value[]): Value {
  return body.typed(type, `Apply @${name}(${textsOf(args)})`);
}

function cutShort(body: Body, long: Value): Value {
  return body.offer(adapt(body, long.type, "take", long, body.int(body.random.between(2, LONGEST))));
}

export function makeIterator(body: Body, element: Type, room: number): Value {
  const { random, types } = body;
  const type = body.program.palette.iterator(element);
  const from = (source: Value): Value => body.apply(type, "iter", source);
  const known = body.scope.filter((value) => elementOf(body, value.type) === element);
  if (room <= 0) return from(use(body, types.list(element), room));
  return random.weighted<() => Value>([
    [5, () => from(use(body, types.list(element), room))],
    [known.length > 0 ? 5 : 0, () => from(random.pickRecent(known))],
    [1, () => from(use(body, types.option(element), room))],
    [isKey(element) ? 1 : 0, () => from(use(body, types.container("set", element), room))],
    [element === types.int ? 5 : 0, () => from(someRange(body))],
    [element === types.char ? 5 : 0, () => from(use(body, types.str))],
    [1, () => cutShort(body, adapt(body, type, "repeat", named(body, use(body, element, room - 1))))],
  ])();
}

function step(body: Body, iterator: Value, element: Type): Value {
  const pair = body.types.tuple([body.types.option(element), iterator.type]);
  return call(body, pair, `@${body.random.pick(["next", "next", "next_back"])}(${iterator.text})`);
}

export function updateIterator(body: Body, iterator: Value, element: Type): Value {
  const { random, types } = body;
  const { palette } = body.program;
  const { type } = iterator;
  const through = (name: string, source: Value, from: Type, to: Type): Value =>
    adapt(body, type, name, source, use(body, types.closure([from], to)));
  const paired = (name: string, fields: Type[], ...args: Value[]): Value => {
    const pair = types.tuple(fields);
    const pairs = adapt(body, palette.iterator(pair), name, iterator, ...args);
    const second = body.program.helper("second", [pair], element, (inner) => inner.project(inner.params[0], 0, 1));
    return adapt(body, type, "map", pairs, body.typed(types.closure([pair], element), `PartialApply @${second}()`));
  };
  const part = random.pick([type, types.list(element), types.option(element)]);
  const roomy = body.cramped ? 0 : 1;
  const next = random.weighted<() => Value>([
    [4, () => adapt(body, type, random.pick(["take", "skip"]), iterator, body.int(random.between(-1, 3)))],
    [4 * roomy, () => through("map", iterator, element, element)],
    [3 * roomy, () => through("filter", iterator, element, types.bool)],
    [2 * roomy, () => cutShort(body, through("flat_map", iterator, element, part))],
    [2, () => cutShort(body, adapt(body, type, "chain", ...random.shuffled([iterator, use(body, type)])))],
    [1, () => cutShort(body, adapt(body, type, "cycle", iterator))],
    [1, () => call(body, type, `@rev(${iterator.text})`)],
    [1, () => paired("enumerate", [types.int, element])],
    [1, () => paired("zip", [element, element], use(body, type))],
    [2, () => body.project(step(body, iterator, element), 0, 1)],
    [
      roomy,
      () => {
        const parts = body.hidden(types.list(type), `Construct List(${textsOf([iterator, use(body, type)])})`);
        return cutShort(
          body,
          adapt(body, type, "flatten", body.typed(palette.iterator(type), `Apply @iter(${parts.text})`)),
        );
      },
    ],
  ])();
  return body.scope.includes(next) ? next : body.offer(next);
}

export function queryIterator(body: Body, iterator: Value, element: Type): Value {
  const { random, types } = body;
  const consume = (result: Type, name: string, ...args: Value[]): Value =>
    call(body, result, `@${name}(${textsOf([iterator, ...args])})`);
  const test = (): Value => use(body, types.closure([element], types.bool));
  const fold = (): Value => {
    const start = named(body, use(body, body.program.palette.any()));
    return consume(
      start.type,
      random.pick(["fold", "rfold"]),
      start,
      use(body, types.closure([start.type, element], start.type)),
    );
  };
  return random.weighted<() => Value>([
    [4, () => consume(types.list(element), "collect")],
    [isKey(element) ? 1 : 0, () => consume(types.container("set", element), "__collect_set")],
    [3, fold],
    [1, () => consume(types.int, "count")],
    [1, () => consume(types.option(element), "last")],
    [2, () => consume(types.bool, random.pick(["any", "all"]), test())],
    [2, () => consume(types.option(element), random.pick(["find", "rfind"]), test())],
    [1, () => consume(types.unit, "for_each", use(body, types.closure([element], types.unit)))],
    [isPrintable(element) ? 2 : 0, () => consume(types.str, "join", literal(body, types.str))],
    [2, () => step(body, iterator, element)],
  ])();
}
