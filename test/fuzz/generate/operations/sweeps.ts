/** Counted loops that index and set a list or one row of a grid, near their ends and past them. */
import type { Body, Value } from "../body.js";
import { observe } from "../observe.js";
import { inScope, named, smallInt, use } from "../values.js";

/** Rebuilds an element of a list of records in each arm of a branch, and stores it once they have joined. */
export function rebuildInArms(body: Body): void {
  const { random, types } = body;
  const row = types.list(types.int);
  const record = types.tuple([types.int, row]);
  const first = body.construct(record, 0, [smallInt(body, 3), body.apply(row, "filled", body.int(2), body.int(1))]);
  const start = body.apply(types.list(record), "filled", body.int(3), first);
  const [all] = body.repeat(body.int(5), [start], (turn, [list]) => {
    const at = body.binary(turn, "%", body.int(3));
    const [number, items] = body.projectAll(body.apply(record, "__index", list, at), 0);
    const arm = (grows: boolean) => (): Value[] => [
      body.construct(record, 0, [
        random.chance(50) ? number : body.binary(number, "+", turn),
        grows ? body.apply(row, "push", items, turn) : items,
      ]),
    ];
    const [rebuilt] = body.branch(body.compare(turn, ">", number), arm(true), arm(random.chance(30)));
    return [body.apply(list.type, "set", list, at, rebuilt)];
  });
  observe(body, all);
  if (random.chance(30)) observe(body, start);
}

export function sweep(body: Body): void {
  const { random, types } = body;
  const element = random.pick([types.int, types.str, body.program.palette.any()]);
  const type = types.list(element);
  const someList = (): Value =>
    inScope(body, type).length > 0 && random.chance(25)
      ? named(body, use(body, type))
      : body.apply(type, "filled", body.binary(smallInt(body, 3), "+", body.int(7)), use(body, element));
  const initial = someList();
  const source = random.chance(25) ? initial : someList();
  const isGrid = random.chance(35);
  const start = isGrid ? body.apply(types.list(type), "filled", body.int(random.between(1, 4)), initial) : initial;
  const item = use(body, element);
  const offset = smallInt(body, 1);
  const high = random.pick([
    body.int(random.between(2, 4)),
    body.binary(body.apply(types.int, "len", initial), "-", body.int(random.pick([0, 1, 2, 2, 3]))),
  ]);
  const low = body.int(random.pick([0, 1, 1, 2]));
  const [first, relation, bound, move] = random.pick([
    [low, "<", high, "+"],
    [low, "<=", high, "+"],
    [high, ">", low, "-"],
    [high, ">=", low, "-"],
  ] as const);
  const step = random.pick([body.int(1), body.int(1), body.int(2), body.binary(offset, "+", body.int(1))]);
  const [header, done] = [body.label(), body.label()];
  body.jump(header, [first, start]);
  const [counter, list] = body.begin(header, [types.int, start.type]);
  const index = (): Value =>
    random.weighted<() => Value>([
      [6, () => counter],
      [3, () => body.binary(counter, random.pick(["+", "-"]), random.pick([body.int(1), offset]))],
      [1, () => body.binary(counter, "*", body.int(2))],
      [1, () => body.binary(high, "-", counter)],
      [1, () => offset],
    ])();
  const changed = (old: Value, read: Value): Value => {
    const value = random.chance(25) ? item : body.apply(element, "__index", random.pick([source, read]), index());
    return body.apply(type, "set", old, index(), value);
  };
  const store = (old: Value): Value[] => {
    if (!isGrid) return [changed(old, old)];
    const rowAt = (at: Value): Value => body.apply(type, "__index", old, at);
    const row = changed(rowAt(offset), rowAt(random.pick([offset, body.int(1), body.int(2)])));
    return [body.apply(old.type, "set", old, random.chance(90) ? offset : body.int(0), row)];
  };
  const leave = (): undefined => void body.jump(done, [list]);
  const turn = (): undefined => {
    if (random.chance(20)) body.branch(body.compare(counter, "==", body.int(5)), leave, () => []);
    const sometimes = (): Value[] =>
      body.branch(
        body.compare(body.binary(counter, "%", body.int(3)), "==", offset),
        () => store(list),
        () => [list],
      );
    const stored = random.chance(30) ? sometimes() : store(list);
    const [next] = random.chance(70)
      ? stored
      : body.branch(
          body.compare(counter, ">", body.int(2)),
          () => store(stored[0]),
          () => stored,
        );
    body.jump(header, [body.binary(counter, move, step), next]);
  };
  body.branch(body.compare(counter, relation, bound), turn, leave);
  observe(body, body.offer(body.begin(done, [start.type])[0]));
  if (random.chance(30)) observe(body, start);
}
