/** Statements and control flow. */
import { holdsReference } from "../../../src/ir/types/type-facts.js";
import { type Body, textsOf, typesOf, type Value } from "./body.js";
import { callForeign } from "./calls/extern.js";
import { callCounted, callFunction, callRisky, callStructural, plainFunction } from "./calls/functions.js";
import { callGeneric } from "./calls/generics.js";
import { call, panicSometimes, tryBlock } from "./calls/panics.js";
import { observe } from "./observe.js";
import { forLoop } from "./operations/for-loops.js";
import { elementOf, someRange } from "./operations/iterators.js";
import { query, update } from "./operations/operations.js";
import { sweep } from "./operations/sweeps.js";
import { feedWorkers, runBeside } from "./operations/threads.js";
import { condition, inScope, make, makeClosure, named, smallInt, subject, use, useAll } from "./values.js";

export function statements(body: Body, most: number): void {
  for (let left = most; left > 0 && !body.cramped; left--) statement(body);
}

function statement(body: Body): void {
  const { random, program, traits } = body;
  const shown = (value: Value): void => (random.chance(50) ? observe(body, value) : undefined);
  const concurrent = program.threaded && body.loops.length === 0 ? 6 : 0;
  const mayIterate = program.iterates && body.loops.length < 2 && body.typeParameters.length === 0;
  random.weighted<(body: Body) => void>([
    [body.scope.length < 4 ? 25 : 7, () => named(body, make(body, program.palette.any()))],
    [14, () => shown(update(body, subject(body)))],
    [6, updateAnAlias],
    [12, () => shown(query(body, subject(body)))],
    [5, () => observe(body, subject(body))],
    [3, scalarWork],
    [3, select],
    [5, conditional],
    [2, multiway],
    [body.loops.length < 2 ? 8 : 0, loop],
    [body.loops.length < 1 ? 2 : 0, tangle],
    [body.loops.length > 0 ? 6 : 1, leaveEarly],
    [8, () => shown(callFunction(body))],
    [4, () => shown(callRisky(body))],
    [4, () => shown(callCounted(body))],
    [8, callStructural],
    [4, sweep],
    [2, callForeign],
    [program.isGeneric ? 6 : 0, callGeneric],
    [mayIterate ? 10 : 0, (inner) => loopOver(inner, someIterable(inner))],
    [3, temporary],
    [1, shareWidely],
    [body.depth === 0 ? 1 : 0, crowd],
    [traits.nesting === 1 && body.depth === 0 ? 3 : 0, hoard],
    [traits.risky || body.handler ? 12 : 0, panicSometimes],
    [4, tryAndCatch],
    [traits.nesting === 1 && body.depth === 0 ? 3 : 0, churn],
    [traits.quiet ? 0 : 1, () => observe(body, body.apply(body.types.option(body.types.str), "read_line"))],
    [1, () => observe(body, body.apply(body.types.str, "ori_catch_recover"))],
    [concurrent, runBeside],
    [concurrent / 2, feedWorkers],
  ])(body);
}

function updateAnAlias(body: Body): void {
  const old = subject(body);
  const changed = update(body, body.hidden(old.type, old.text));
  for (const value of body.random.shuffled([old, changed])) observe(body, value);
}

function scalarWork(body: Body): void {
  const { int, float, byte, bool, char, str } = body.types;
  const value = update(body, use(body, body.random.pick([int, int, float, byte, bool, char, str])));
  observe(body, body.random.chance(50) ? value : query(body, value));
}

function select(body: Body): void {
  const first = subject(body);
  const [test, second] = [condition(body), use(body, first.type)];
  const chosen = body.define(first.type, `Select ${test.text} ? ${first.text} : ${second.text}`);
  if (body.random.chance(50)) return;
  // Those of one condition may share a branch.
  const other = body.random.chance(50) ? second : update(body, chosen);
  body.define(first.type, `Select ${test.text} ? ${other.text} : ${first.text}`);
}

/** The values that a branch or loop is about to assign. Their old names mostly go out of use. */
function assigned(body: Body, most: number): Value[] {
  const values = body.random.several(1, most, () => subject(body));
  if (body.random.chance(30)) values.push(use(body, values[0].type));
  for (const value of values) if (body.random.chance(70)) body.retire(value);
  return values.map((value) => named(body, value));
}

/** Some statements, then the next version of each of `values`: changed, kept, swapped or new. */
function nextVersions(body: Body, values: readonly Value[]): Value[] {
  const { random } = body;
  for (const value of values) if (!body.scope.includes(value)) body.offer(value);
  statements(body, random.below(3));
  return values.map((value) =>
    random.weighted<() => Value>([
      [body.cramped ? 1 : 5, () => update(body, value)],
      [1, () => value],
      [2, () => random.pick(values.filter(({ type }) => type === value.type))],
      [2, () => use(body, value.type)],
      [1, () => make(body, value.type, 1)],
    ])(),
  );
}

function conditional(body: Body): void {
  const values = assigned(body, 2);
  const arm = (): Value[] => nextVersions(body, values);
  body.branch(condition(body), arm, body.random.chance(40) ? () => values : arm);
}

function tryAndCatch(body: Body): void {
  const values = assigned(body, 2);
  tryBlock(body, values, () => {
    const halfway = nextVersions(body, values);
    if (body.random.chance(50)) panicSometimes(body);
    return nextVersions(body, halfway);
  });
}

function multiway(body: Body): void {
  const { random, types } = body;
  const [selector, cases] = random.oneOf<[Value, string[]]>(
    () => [smallInt(body, 3), ["0", "2", "18446744073709551615"]],
    () => [use(body, types.int), ["-1", "1", "2"]],
    () => [condition(body), ["1"]],
    () => [use(body, types.byte), ["255", "1"]],
    () => [use(body, types.char), ["97", "233"]],
  );
  const values = assigned(body, 1);
  const arms = random.several(2, 3, () => () => nextVersions(body, values));
  // Two cases may share an arm. The last arm is the default.
  const table = (labels: string[]): string[] => cases.map((key, i) => `${key} => ${labels[i % (labels.length - 1)]}`);
  const reached = arms.slice(0, cases.length + 1);
  body.fork((labels) => `Switch ${selector.text} [${table(labels).join(", ")}, default => ${labels.at(-1)}]`, reached);
}

function loop(body: Body): void {
  const { random } = body;
  const isLong = body.traits.nesting === 1 && body.depth === 0 && random.chance(10);
  const count = random.chance(70) ? body.int(isLong ? 20 : random.between(1, 4)) : smallInt(body, 3);
  body.repeat(count, assigned(body, 3), (_, carried) => nextVersions(body, carried));
}

function someIterable(body: Body): Value {
  const { random, types } = body;
  const known = body.scope.filter(({ type }) => type.kind !== "str" && elementOf(body, type));
  if (known.length > 0 && random.chance(60)) return random.pickRecent(known);
  const element = body.program.palette.any();
  return random.oneOf(
    () => someRange(body),
    () => body.apply(types.str, "str", use(body, types.int)),
    () => use(body, types.list(element)),
    () => use(body, types.map(types.str, element)),
  );
}

/** Ori's `for`, with or without a guard and a `yield`. */
function loopOver(body: Body, source: Value): void {
  const { random } = body;
  const element = elementOf(body, source.type) ?? body.types.int;
  const yields = random.chance(40) ? random.pick([element, element, body.program.palette.any()]) : undefined;
  if (random.chance(50)) body.retire(source);
  const results = forLoop(body, {
    source,
    element,
    initial: random.chance(80) ? assigned(body, 2) : [],
    yields,
    guard: random.chance(30) ? () => condition(body) : undefined,
    turn({ element: current, carried, push }): Value[] {
      if (random.chance(60)) observe(body, random.chance(60) ? current : update(body, current));
      if (yields && random.chance(20)) push(use(body, yields));
      const next = nextVersions(body, carried);
      if (yields) push(use(body, yields));
      return next;
    },
  });
  for (const value of results) if (random.chance(60)) observe(body, value);
}

/** An iterator, adapted a few times, perhaps in a branch or a loop, and then used up. */
export function iteratorWork(body: Body): void {
  const { random, program, types } = body;
  let iterator = use(body, program.palette.iterator(random.pick([types.int, types.str, program.palette.any()])));
  for (let left = random.between(1, 3); left > 0; left--) {
    const old = iterator;
    iterator = random.weighted<() => Value>([
      [5, () => update(body, old)],
      [
        1,
        () =>
          body.branch(
            condition(body),
            () => [update(body, old)],
            () => [use(body, old.type)],
          )[0],
      ],
      [1, () => body.repeat(smallInt(body, 3), [old], (_, [carried]) => [update(body, carried)])[0]],
    ])();
  }
  if (random.chance(50)) loopOver(body, iterator);
  else observe(body, query(body, iterator));
}

/** Blocks that jump to each other, entered at two of them, so that they form no natural loop. */
function tangle(body: Body): void {
  const { random } = body;
  const initial = assigned(body, 2);
  const states = random.several(2, 3, () => body.label());
  const after = body.label();
  const goOn = (test: Value, [first, second]: string[], args: Value[]): void => {
    body.branch(
      test,
      () => void body.jump(first, args),
      () => void body.jump(second, args),
    );
  };
  goOn(condition(body), states, [body.int(random.between(2, 5)), ...initial]);
  for (const [index, state] of states.entries()) {
    const [fuel, ...values] = body.begin(state, [body.types.int, ...typesOf(initial)]);
    const step = (): undefined => {
      const less = body.offer(body.binary(fuel, "-", body.int(1)));
      body.loops.push({ carried: typesOf(initial), targets: [{ label: after, leading: [] }] });
      const next = nextVersions(body, values);
      body.loops.pop();
      goOn(condition(body), [states[(index + 1) % states.length], random.pick(states)], [less, ...next]);
    };
    body.branch(body.compare(fuel, ">", body.int(0)), step, () => void body.jump(after, values));
  }
  for (const value of body.begin(after, typesOf(initial))) body.offer(value);
}

/** `return`, or `break` or `continue` of any loop that is open. */
function leaveEarly(body: Body): void {
  const { random, loops } = body;
  const leave = (): undefined => {
    if (loops.length === 0 || random.chance(15)) {
      body.line(`Return ${use(body, body.result).text}`);
    } else {
      const { carried, targets } = random.pick(loops);
      const { label, leading } = random.pick(targets);
      body.jump(label, [...leading, ...useAll(body, carried)]);
    }
  };
  body.branch(body.compare(smallInt(body, 3), "==", body.int(random.below(4))), leave, () => []);
}

/** A value that is made, changed and lent, and dead by the end of the statement. */
function temporary(body: Body): void {
  const { random, types } = body;
  body.nested(() => {
    const type = random.pick([body.program.palette.any(), types.str, types.list(subject(body).type)]);
    let value = named(body, make(body, type));
    for (let left = random.below(3); left > 0; left--) value = update(body, value);
    observe(body, random.chance(50) ? value : query(body, value));
  });
}

/** A few statements, which may well panic, with dozens of objects alive. */
function crowd(body: Body): void {
  const { random, types, program } = body;
  const number = use(body, types.int);
  const texts = random.several(24, 30, () => body.hidden(types.str, `Apply @str(${number.text})`));
  program.budget += texts.length;
  statements(body, 3);
  if (random.chance(50)) panicSometimes(body);
  observe(body, body.hidden(types.list(types.str), `Construct List(${textsOf(texts)})`));
}

/** Enough updates for a collection to outgrow its first buffers, and for a table to fill up with gaps. */
function churn(body: Body): void {
  const { random, types } = body;
  const type = body.program.palette.chosen.find(({ kind }) => kind === "map" || kind === "set");
  const start = use(body, type ?? types.map(random.pick([types.int, types.str]), subject(body).type));
  if (random.chance(60)) body.retire(start);
  const [end] = body.repeat(body.int(random.between(20, 90)), [start], (index, [table]) => {
    const number = body.binary(body.binary(index, "*", body.int(7)), "%", body.int(random.pick([11, 41])));
    body.scope = [...body.scope.filter(({ type: { kind } }) => kind !== "int" && kind !== "str"), number];
    body.apply(types.str, "str", number);
    return [update(body, update(body, table))];
  });
  observe(body, end);
}

/** Keeps a result from each of more turns than a one-byte count holds, so that a count thought bounded overflows. */
function hoard(body: Body): void {
  const { random, types } = body;
  const source = named(body, subject(body));
  const list = types.list(source.type);
  const keep = (): Value => {
    body.scope = body.scope.filter(({ type }) => type !== source.type);
    body.offer(source);
    return random.oneOf(
      () => update(body, source),
      () => {
        const { name } = plainFunction(body, [source.type], source.type, { quiet: true, statements: 2 });
        return call(body, source.type, `@${name}(${source.text})`);
      },
      () => call(body, source.type, `${makeClosure(body, types.closure([], source.type)).text}()`),
    );
  };
  const empty = body.hidden(list, "Construct List()");
  const [kept] = body.repeat(body.int(135), [empty], (_, [xs]) => [body.apply(list, "push", xs, keep())]);
  body.retire(kept);
  observe(body, body.apply(types.option(source.type), "first", kept));
}

/** One new object with about as many references as a one-byte count holds. */
function shareWidely(body: Body): void {
  const { random, types } = body;
  const candidate = body.program.palette.any();
  const type = holdsReference(candidate) && inScope(body, candidate).length < 3 ? candidate : types.str;
  body.nested(() => {
    const shared = named(body, make(body, type));
    const list = types.list(type);
    const count = random.chance(80) ? random.between(125, 129) : 300;
    const holder = random.oneOf(
      () => body.hidden(list, `Construct List(${textsOf(new Array(count).fill(shared))})`),
      () => body.hidden(list, `Apply @filled(${count}, ${shared.text})`),
      () => {
        const empty = body.hidden(list, "Construct List()");
        return body.repeat(body.int(count), [empty], (_, [xs]) => [body.apply(list, "push", xs, shared)])[0];
      },
    );
    observe(body, body.apply(types.option(type), "last", holder));
    if (random.chance(60)) observe(body, update(body, shared));
    if (random.chance(50)) observe(body, body.apply(type, "__index", holder, smallInt(body, 63)));
  });
}
