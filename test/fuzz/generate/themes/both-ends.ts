/** Lists, strings and maps that are long enough for their headers to slide and their blocks to shrink. */
import type { Type } from "../../../../src/ir/types/types.js";
import type { Body, Value } from "../body.js";
import { observe } from "../observe.js";
import { fresh } from "../values.js";

type Change = (collection: Value, turn: Value) => Value;

interface Subject {
  readonly start: Value;
  readonly changes: readonly Change[];
}

/** Around the sizes at which a header starts to slide, and a block leaves the pools and gets a region of its own. */
const LENGTHS = [0, 12, 40, 70, 130, 300, 600, 1500];

function lengthOf(body: Body, collection: Value): Value {
  return body.apply(body.types.int, "len", collection);
}

/** Leaves an empty collection as it is. */
function unlessEmpty(body: Body, change: Change): Change {
  return (collection, turn) =>
    body.branch(
      body.apply(body.types.bool, "is_empty", collection),
      () => [collection],
      () => [change(collection, turn)],
    )[0];
}

function someList(body: Body, length: Value): Subject {
  const { random, types, program } = body;
  const { int, byte, char, bool, str } = types;
  const element = random.pick([int, int, byte, char, str, types.tuple([char, bool]), program.palette.any()]);
  const type = types.list(element);
  const item = (turn: Value): Value => fresh(body, element, [turn]);
  const single = (turn: Value): Value => body.hidden(type, `Construct List(${item(turn).text})`);
  const fraction = (list: Value): Value => body.binary(lengthOf(body, list), "/", body.int(random.pick([2, 5, 40])));
  const lastIndex = (list: Value): Value => body.binary(lengthOf(body, list), "-", body.int(1));
  const changes: Change[] = [
    (list, turn) => body.apply(type, "push", list, item(turn)),
    (list, turn) => body.apply(type, "prepend", list, item(turn)),
    (list, turn) => body.apply(type, "insert", list, fraction(list), item(turn)),
    (list, turn) => body.binary(single(turn), "+", list),
    (list, turn) => body.binary(list, "+", single(turn)),
    (list, turn) => body.apply(type, "concat", body.apply(type, "filled", body.int(3), item(turn)), list),
    (list) => body.apply(type, "skip", list, body.int(random.pick([1, 1, 3]))),
    (list) => body.apply(type, "skip", list, fraction(list)),
    (list) => body.apply(type, "slice", list, body.int(1), lastIndex(list)),
    (list) => body.apply(type, "reverse", list),
    unlessEmpty(body, (list) => body.apply(type, "remove", list, body.int(0))),
    unlessEmpty(body, (list) => body.apply(type, "remove", list, fraction(list))),
    unlessEmpty(body, (list) => body.apply(type, "remove", list, lastIndex(list))),
    unlessEmpty(body, (list, turn) => body.apply(type, "set", list, body.int(0), item(turn))),
  ];
  const empty = body.typed(type, "Construct List()");
  const [start] = body.repeat(length, [empty], (turn, [list]) => [random.pick(changes.slice(0, 2))(list, turn)]);
  return { start, changes };
}

function someText(body: Body, length: Value): Subject {
  const { random, types } = body;
  const { str } = types;
  const piece: Value = { text: '"a literal that is longer than a header"', type: str };
  const rest = (text: Value, from: Value): Value => body.apply(str, "substring", text, from, lengthOf(body, text));
  const changes: Change[] = [
    (text) => rest(text, body.int(random.pick([1, 1, 3, 8]))),
    (text) => rest(text, body.binary(lengthOf(body, text), "/", body.int(random.pick([2, 9])))),
    (text) => body.apply(str, "substring", text, body.int(1), body.binary(lengthOf(body, text), "-", body.int(1))),
    (text, turn) => body.binary(text, "+", body.apply(str, "str", turn)),
    (text, turn) => body.binary(body.apply(str, "str", turn), "+", text),
  ];
  return {
    start: random.chance(30) ? piece : body.apply(str, "repeat", piece, body.binary(length, "/", body.int(9))),
    changes,
  };
}

function someMap(body: Body, length: Value): Subject {
  const { random, types } = body;
  const { int, str } = types;
  const [key, value] = random.several(2, 2, (): Type => random.pick([int, str]));
  const type = types.map(key, value);
  const keyFor = (turn: Value): Value => (key === int ? turn : body.apply(str, "str", turn));
  const add: Change = (map, turn) => body.apply(type, "insert", map, keyFor(turn), fresh(body, value, [turn]));
  const removeAt = (index: number): Change =>
    unlessEmpty(body, (map) => {
      const keys = body.hidden(types.list(key), `Apply @keys(${map.text})`);
      const isShort = body.compare(lengthOf(body, keys), "<=", body.int(index));
      const read = (at: number) => (): Value[] => [body.apply(key, "__index", keys, body.int(at))];
      return body.apply(type, "remove", map, body.branch(isShort, read(0), read(index))[0]);
    });
  const [start] = body.repeat(length, [body.typed(type, "Construct Map()")], (turn, [map]) => [add(map, turn)]);
  const remove: Change = (map, turn) => body.apply(type, "remove", map, keyFor(turn));
  return { start, changes: [add, remove, removeAt(0), removeAt(0), removeAt(2)] };
}

/** Changes one collection many times at both ends, while earlier versions of it may still be in use. */
export function bothEnds(body: Body): void {
  const { random } = body;
  const length = random.pick(LENGTHS);
  const { start, changes } = body.seeing([], () =>
    random.pick([someList, someList, someText, someMap])(body, body.int(length)),
  );
  const some = (): Change[] => random.several(1, 3, () => random.pick(changes));
  const keepsOld = random.chance(35);
  const turns = body.int(Math.min(length, random.pick([30, 700])) + 5);
  const versions = body.seeing([], () =>
    body.repeat(turns, keepsOld ? [start, start] : [start], (turn, [current, old]) => {
      const arm = () => (): Value[] => [some().reduce((changed, change) => change(changed, turn), current)];
      const [next] = body.choose(body.binary(turn, "%", body.int(random.pick([3, 7]))), [arm(), arm(), arm()]);
      if (!keepsOld) return [next];
      const isKept = body.compare(body.binary(turn, "%", body.int(23)), "==", body.int(0));
      return [
        next,
        body.branch(
          isKept,
          () => [next],
          () => [old],
        )[0],
      ];
    }),
  );
  for (const version of versions) observe(body, body.offer(version));
}
