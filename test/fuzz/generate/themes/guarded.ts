/** Indexing and arithmetic behind tests that nearly, or just, make their checks needless. */
import { type Body, textsOf, type Value } from "../body.js";
import { observe } from "../observe.js";

const MOST = 2n ** 63n - 1n;
const EDGES = [-MOST - 1n, -MOST, -1n, 0n, 1n, 2n, 3n, 4n, MOST - 1n, MOST];
const RELATIONS = ["<", "<", "<=", ">", ">=", ">=", "!=", "=="];

interface State {
  list: Value;
  readonly numbers: Value[];
  /** Sums up what has been read and worked out. */
  digest: Value;
}

function term(body: Body, { list, numbers }: State): Value {
  const { random } = body;
  const base = random.weighted<() => Value>([
    [6, () => random.pickRecent(numbers)],
    [3, () => body.apply(body.types.int, "len", list)],
    [1, () => body.int(random.pick(EDGES))],
  ])();
  return random.chance(35) ? body.binary(base, random.pick(["+", "-"]), body.int(random.between(1, 2))) : base;
}

function step(body: Body, state: State, depth: number): void {
  const { random, types } = body;
  const note = (value: Value): void => {
    state.digest = body.binary(body.apply(types.int, "rotate_left", state.digest, body.int(5)), "^", value);
  };
  const require = (left: Value, relation: string, right: Value): void => {
    const leave = (): undefined => void body.line(`Return ${state.digest.text}`);
    const test = body.compare(left, relation, right);
    if (random.chance(85)) body.branch(test, () => [], leave);
    else body.branch(body.hidden(types.bool, `!${test.text}`), leave, () => []);
  };
  const change = (builtin: string, ...args: Value[]): void => {
    state.list = body.apply(state.list.type, builtin, state.list, ...args);
  };
  const fence = (): void => {
    const index = random.pickRecent(state.numbers);
    require(index, random.pick([">=", ">"]), body.int(random.pick([-1, 0, 0, 1])));
    require(index, random.pick(["<", "<", "<="]), body.apply(types.int, "len", state.list));
  };
  const compute = (): void => {
    const operator = random.pick(["+", "-", "-", "*", "%", "%", "/", "div", "&"]);
    state.numbers.push(body.binary(term(body, state), operator, term(body, state)));
    note(state.numbers[state.numbers.length - 1]);
  };
  const loop = (): void => {
    const start = random.pickRecent(state.numbers);
    const move = random.pick(["+", "-"]);
    [state.list, state.digest] = body.repeat(
      body.int(3),
      [state.list, state.digest, start],
      (turn, [list, digest, at]) => {
        const inner = { list, digest, numbers: [...state.numbers, ...random.shuffled([turn, at])] };
        for (let left = random.between(1, 3); left > 0; left--) step(body, inner, depth + 1);
        return [inner.list, inner.digest, body.binary(at, move, body.int(1))];
      },
    );
  };
  const fork = (): void => {
    const arm = (): Value[] => {
      const inner = { ...state, numbers: [...state.numbers] };
      step(body, inner, depth + 1);
      return [inner.list, inner.digest, term(body, inner)];
    };
    const test = body.compare(term(body, state), random.pick(RELATIONS), term(body, state));
    const [list, digest, number] = body.branch(test, arm, arm);
    Object.assign(state, { list, digest }).numbers.push(number);
  };
  random.weighted<() => void>([
    [3, fence],
    [3, () => require(term(body, state), random.pick(RELATIONS), term(body, state))],
    [4, () => note(body.apply(types.int, "__index", state.list, term(body, state)))],
    [2, () => change("set", term(body, state), state.digest)],
    [2, () => change("remove", term(body, state))],
    [1, () => change("push", state.digest)],
    [3, compute],
    [depth < 2 ? 2 : 0, loop],
    [depth < 2 ? 2 : 0, fork],
  ])();
}

export function guardedChecks(body: Body): void {
  const { random, types, program } = body;
  const { int } = types;
  const list = types.list(int);
  const edges = body.typed(list, `Construct List(${EDGES.join(", ")})`);
  const count = body.int(EDGES.length);
  for (let left = 3; left > 0; left--) {
    const name = program.helper(`fenced${random.below(1000)}`, [list, int, int], int, (inner) => {
      const state = { list: inner.params[0], numbers: inner.params.slice(1), digest: inner.int(1) };
      for (let steps = random.between(3, 7); steps > 0; steps--) step(inner, state, 0);
      return state.digest;
    });
    body.repeat(count, [], (first) =>
      body.repeat(count, [], (second) => {
        const given = body.apply(list, "filled", body.binary(body.binary(first, "+", second), "%", body.int(5)), first);
        const args = [given, ...[first, second].map((at) => body.apply(int, "__index", edges, at))];
        const call = `@${name}(${textsOf(args)})`;
        const recover = (): Value[] => [body.apply(int, "len", body.apply(types.str, "ori_catch_recover"))];
        observe(body, body.invoke(int, call, (result) => [result], recover)[0]);
        return [];
      }),
    );
  }
}
