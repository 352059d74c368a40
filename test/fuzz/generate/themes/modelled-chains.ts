/**
 * Iterator chains and Ori's loops over numbers, whose output is worked out here as well. The interpreter shares their
 * library and their lowering with the compiler, so comparing the two would not show a mistake in either.
 */
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { forLoop } from "../operations/for-loops.js";

/** A line that starts so lists the lines that must follow it, up to `FORECAST_END`. */
const FORECAST_MARK = "forecast:";
const FORECAST_END = "end of forecast";

/** The first place at which `output` belies a forecast in it. */
export function missedForecast(output: string): string | undefined {
  const lines = output.split("\n");
  for (const [index, line] of lines.entries()) {
    if (!line.startsWith(FORECAST_MARK)) continue;
    const actual = [FORECAST_MARK, ...lines.slice(index + 1, lines.indexOf(FORECAST_END, index))].join(" ");
    if (actual !== line) return `a loop differs from its model\nwanted '${line}', got '${actual}'`;
  }
  return undefined;
}

/** A value of the program, and a way to get the same numbers, with the same lines printed on the way. */
interface Stream {
  readonly value: Value;
  readonly numbers: () => Iterable<number>;
}

function* range(start: number, end: number, step: number, inclusive: boolean): Generator<number> {
  for (let n = start; (step > 0 ? n < end : n > end) || (inclusive && n === end); n += step) yield n;
}

function* take(numbers: Iterable<number>, count: number): Generator<number> {
  let left = count;
  if (left <= 0) return;
  for (const n of numbers) {
    yield n;
    if (--left === 0) return;
  }
}

function* cycle(numbers: Iterable<number>): Generator<number> {
  const round: number[] = [];
  for (const n of numbers) {
    round.push(n);
    yield n;
  }
  while (round.length > 0) yield* round;
}

function* sums(left: Iterable<number>, right: Iterable<number>): Generator<number> {
  const others = right[Symbol.iterator]();
  for (const n of left) {
    const other = others.next();
    if (other.done) return;
    yield n + other.value;
  }
}

/** `each` gives what one element turns into. */
function* expanded(numbers: Iterable<number>, each: (n: number, index: number) => Iterable<number>): Generator<number> {
  let index = 0;
  for (const n of numbers) yield* each(n, index++);
}

class Chains {
  readonly printed: number[] = [];
  private readonly int: Type;
  private readonly iterator: Type;

  constructor(private readonly body: Body) {
    this.int = body.types.int;
    this.iterator = body.program.palette.iterator(this.int);
  }

  /** A collection or a range. */
  source(): Stream {
    const { body, int } = this;
    const { random, types } = body;
    const numbers = random.several(0, 6, () => random.below(9));
    const [start, end, step, inclusive] = [
      random.below(7),
      random.below(9),
      random.pick([1, 1, 2, -1, -2]),
      random.below(2),
    ];
    const of = (type: Type, right: string, model: () => Iterable<number>): Stream => ({
      value: body.typed(type, right),
      numbers: model,
    });
    return random.oneOf(
      () => of(types.list(int), `Construct List(${numbers.join(", ")})`, () => numbers),
      () => of(types.container("set", int), `Construct Set(${numbers.join(", ")})`, () => new Set(numbers)),
      () =>
        of(types.tuple([int, int, int, int]), `Construct Tuple(${[start, end, step, inclusive].join(", ")})`, () =>
          range(start, end, step, inclusive === 1),
        ),
    );
  }

  chain(length: number): Stream {
    if (length > 0) return this.adapted(this.chain(length - 1));
    const { value, numbers } = this.source();
    return this.stream("iter", [value], numbers);
  }

  private stream(name: string, args: readonly Value[], numbers: () => Iterable<number>): Stream {
    return { value: this.body.typed(this.iterator, `Apply @${name}(${textsOf(args)})`), numbers };
  }

  private closure(stem: string, param: Type, result: Type, write: (body: Body, argument: Value) => Value): Value {
    const { program, types } = this.body;
    const name = program.helper(stem, [param], result, (body) => write(body, body.params[0]));
    return this.body.typed(types.closure([param], result), `PartialApply @${name}()`);
  }

  /** An adapter whose closure prints its argument. `each` gives what becomes of one element. */
  private loud(
    from: Stream,
    name: string,
    result: Type,
    write: (body: Body, n: Value) => Value,
    each: (n: number) => number[],
  ): Stream {
    const closure = this.closure(`loud_${name}`, this.int, result, (body, n) => {
      body.perform("print", n);
      return write(body, n);
    });
    return this.stream(name, [from.value, closure], () =>
      expanded(from.numbers(), (n) => {
        this.printed.push(n);
        return each(n);
      }),
    );
  }

  /** An adapter that gives pairs, and then the sum of each. */
  private summed(name: string, args: readonly Value[], numbers: () => Iterable<number>): Stream {
    const { body, int } = this;
    const pair = body.types.tuple([int, int]);
    const pairs = body.typed(body.program.palette.iterator(pair), `Apply @${name}(${textsOf(args)})`);
    const sum = this.closure("sum", pair, int, (inner, both) =>
      inner.binary(inner.project(both, 0, 0), "+", inner.project(both, 0, 1)),
    );
    return this.stream("map", [pairs, sum], numbers);
  }

  private adapted(from: Stream): Stream {
    const { body, int } = this;
    const { random, types } = body;
    const { value, numbers } = from;
    const count = random.between(-1, 7);
    const taken = (long: Stream): Stream =>
      this.stream("take", [long.value, body.int(count)], () => take(long.numbers(), count));
    const isOdd = (inner: Body, n: Value): Value =>
      inner.compare(inner.binary(n, "&", inner.int(1)), "==", inner.int(1));
    const twice = (inner: Body, n: Value): Value => inner.typed(types.list(int), `Construct List(${n.text}, 1)`);
    return random.oneOf(
      () =>
        this.loud(
          from,
          "map",
          int,
          (inner, n) => inner.binary(n, "+", inner.int(3)),
          (n) => [n + 3],
        ),
      () => this.loud(from, "filter", types.bool, isOdd, (n) => (n & 1 ? [n] : [])),
      () => this.loud(from, "flat_map", types.list(int), twice, (n) => [n, 1]),
      () => taken(from),
      () => taken(this.stream("cycle", [value], () => cycle(numbers()))),
      () =>
        this.stream("skip", [value, body.int(count >> 1)], () =>
          expanded(numbers(), (n, index) => (index < count >> 1 ? [] : [n])),
        ),
      () => this.summed("enumerate", [value], () => expanded(numbers(), (n, index) => [n + index])),
      () => {
        const other = this.chain(random.below(2));
        if (random.chance(50)) return this.summed("zip", [value, other.value], () => sums(numbers(), other.numbers()));
        return this.stream("chain", [value, other.value], () =>
          expanded([0, 1], (side) => [from, other][side].numbers()),
        );
      },
      () => {
        const reversed = [...numbers()].reverse();
        return this.stream("rev", [value], () => reversed);
      },
    );
  }
}

/** A loop with a guard, a `continue` and a `break`, which prints and adds up its elements and perhaps yields them. */
function loopOver(body: Body, { value: source, numbers }: Stream, printed: number[]): void {
  const { random, types } = body;
  const { int } = types;
  const [barred, skipped, last] = [random.below(9), random.below(9), random.below(12)];
  const [yields, guards, yieldsLast] = [random.chance(50), random.chance(50), random.chance(50)];
  const is = (element: Value, n: number): Value => body.compare(element, "==", body.int(n));
  const [total, list] = forLoop(body, {
    source,
    element: int,
    initial: [body.int(0)],
    yields: yields ? int : undefined,
    guard: guards ? (element) => body.compare(element, "!=", body.int(barred)) : undefined,
    turn({ element, carried, push, continueWith, breakWith }): Value[] {
      body.perform("print", element);
      body.branch(
        is(element, skipped),
        () => continueWith(carried),
        () => [],
      );
      const larger = [body.binary(carried[0], "+", element)];
      const leave = (): undefined => {
        if (yieldsLast) push(element);
        return breakWith(larger);
      };
      body.branch(is(element, last), leave, () => []);
      push(larger[0]);
      return larger;
    },
  });
  body.perform("print", total);
  const showElement = ({ element }: { element: Value }): Value[] => {
    body.perform("print", element);
    return [];
  };
  if (yields) forLoop(body, { source: list, element: int, initial: [], turn: showElement });

  let sum = 0;
  const yielded: number[] = [];
  for (const n of numbers()) {
    if (guards && n === barred) continue;
    printed.push(n);
    if (n === skipped) continue;
    sum += n;
    if (n !== last || yieldsLast) yielded.push(n === last ? n : sum);
    if (n === last) break;
  }
  printed.push(sum, ...(yields ? yielded : []));
}

export function modelledChain(body: Body): void {
  const { random, program, types } = body;
  const worker = program.start("chain", [], types.unit, body.traits);
  const chains = new Chains(worker);
  for (let left = random.between(1, 2); left > 0; left--) {
    const stream = random.chance(15) ? chains.source() : chains.chain(random.between(1, 4));
    worker.seeing([], () => loopOver(worker, stream, chains.printed));
  }
  worker.line("Return ()");
  program.add(worker.text());
  const say = (line: string): void => body.perform("print", { text: `"${line}"`, type: types.str });
  say([FORECAST_MARK, ...chains.printed].join(" "));
  body.perform(worker.name);
  say(FORECAST_END);
}
