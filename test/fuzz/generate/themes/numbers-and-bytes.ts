/** Numbers of every width in each place that holds one; and text as bytes, reordered and written out. */
import { INTEGER_KINDS, isFloat } from "../../../../src/ir/types/numbers.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { attempt, guarded } from "../calls/panics.js";
import { observe } from "../observe.js";
import { mathematics, queryNumber, someNumberType, unknownNumber, updateNumber } from "../operations/numbers.js";
import { update } from "../operations/operations.js";
import { condition, make, smallInt, use } from "../values.js";

function switchOn(body: Body, value: Value): void {
  const cases = body.random.shuffled(["0", "1", "7", value.type.kind[0] === "i" ? "-1" : "255"]).slice(2);
  const arms = [0, 1, 2].map((arm) => () => [body.int(arm)]);
  const table = ([a, b, c]: string[]): string => `${cases[0]} => ${a}, ${cases[1]} => ${b}, default => ${c}`;
  observe(body, body.fork((labels) => `Switch ${value.text} [${table(labels)}]`, arms)[0]);
}

/** Adds to a list's elements under a counter of the type, whose index may wrap, overflow or leave the list. */
function countedLoop(body: Body, type: Type): void {
  const { random, program, types } = body;
  const list = types.list(types.int);
  const name = program.helper("narrow", [list, type, type, type], list, (inner) => {
    const [xs, from, to, shift] = inner.params;
    const [head, rises] = [inner.label(), random.chance(70)];
    inner.jump(head, [rises ? from : to, xs]);
    const [counter, items] = inner.begin(head, [type, list]);
    const turn = (): undefined => {
      const moved = random.oneOf(
        () => inner.binary(counter, random.pick(["+", "-"]), shift),
        () => inner.apply(type, random.pick(["wrapping_add", "wrapping_sub", "wrapping_mul"]), counter, shift),
        () => inner.typed(types.primitive(random.pick(INTEGER_KINDS)), `Apply @truncate(${counter.text})`),
      );
      const index = inner.apply(types.int, "int", moved);
      const more = inner.binary(inner.apply(types.int, "__index", items, index), "+", index);
      const changed = inner.apply(list, "set", items, index, more);
      inner.jump(head, [inner.binary(counter, rises ? "+" : "-", { text: "1", type }), changed]);
    };
    const test = inner.compare(counter, (rises ? "<" : ">") + random.pick(["", "="]), rises ? to : from);
    return inner.branch(test, turn, () => [items])[0];
  });
  const near = (base: number): Value =>
    body.typed(type, `Apply @truncate(${body.binary(smallInt(body, 3), "+", body.int(base)).text})`);
  const base = random.pick([0, 0, 120]);
  const xs = body.apply(list, "filled", body.int(random.pick([6, 130, 300])), body.int(1));
  const shift = near(random.pick([-2, 0, 0, 120]));
  observe(body, guarded(body, list, `@${name}(${textsOf([xs, near(base), near(base + 5), shift])})`, xs));
}

export function numbers(body: Body): void {
  const { random, program, types } = body;
  const chosen = random.several(2, 3, () => someNumberType(random, types));
  for (const type of chosen) {
    let value = unknownNumber(body, type);
    for (let left = 3; left > 0; left--) value = updateNumber(body, value);
    observe(body, value);
    for (let left = 2; left > 0; left--) observe(body, queryNumber(body, value));
    for (const result of isFloat(type) ? mathematics(body, value) : []) observe(body, result);
    if (!isFloat(type) && random.chance(40)) switchOn(body, value);
    if (!isFloat(type) && random.chance(50)) countedLoop(body, type);
  }
  const fields = (): Type[] => random.several(1, 3, () => random.pick(chosen));
  const holder = random.oneOf<Type>(
    () => program.palette.enumeration(() => random.several(2, 4, fields)),
    () => program.palette.enumeration((self) => [fields(), [self, ...fields()], fields()]),
    () => program.palette.struct([types.str, ...fields()]),
    () => types.tuple([...fields(), ...fields()]),
    () => (isFloat(chosen[0]) ? chosen[0] : types.container("set", chosen[0])),
    () => chosen[0],
  );
  program.budget = Math.max(program.budget, 15);
  const list = make(body, types.list(holder), 3);
  const changed = update(body, list);
  for (const value of [changed, body.compare(list, "==", changed)]) observe(body, value);
}

function reorder(body: Body, list: Value, element: Type): Value {
  const { random, types } = body;
  if (random.chance(60)) body.retire(list);
  // Such a comparison may contradict itself, or panic.
  const less = (): Value => use(body, types.closure([element, element], types.bool));
  return random.oneOf(
    () => attempt(body, list.type, "swap", [list, smallInt(body, 1), smallInt(body, 3)], list),
    () => attempt(body, list.type, "sort_by", [list, less()], list),
  );
}

export function bytes(body: Body): void {
  const { random, program, types } = body;
  const { int, byte, char, str } = types;
  const text = body.offer(body.binary(use(body, str), "+", { text: '"né€"', type: str }));
  observe(body, attempt(body, byte, "byte_at", [text, smallInt(body, 7)]));
  observe(body, attempt(body, char, "char_at", [text, smallInt(body, 7)]));
  observe(body, body.apply(types.option(int), "index_from", text, use(body, str), use(body, int)));
  const reads = !body.traits.quiet && random.chance(25);
  const raw = reads ? body.apply(types.list(byte), "read_all") : body.apply(types.list(byte), "bytes", text);
  const changed = random.chance(50) ? update(body, raw) : reorder(body, raw, byte);
  observe(body, body.apply(types.option(str), "from_utf8", changed));
  program.budget = Math.max(program.budget, 15);
  const element = program.palette.any();
  observe(body, reorder(body, make(body, types.list(element), 3), element));
  if (body.traits.quiet) return;
  body.perform(random.pick(["write", "eprint"]), use(body, random.pick([str, char, someNumberType(random, types)])));
  body.perform("print", text);
  if (program.threaded || random.chance(50)) return;
  const leave = (): Value[] | undefined => {
    body.perform("exit", smallInt(body, 0));
    return random.chance(50) ? [] : void body.line("Unreachable");
  };
  body.branch(condition(body), leave, () => []);
}
