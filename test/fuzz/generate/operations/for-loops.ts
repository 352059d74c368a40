/** `for` loops in the form that Ori prints, false types and all. */
import { isIterator } from "../../../../src/ir/types/iterators.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "../body.js";

/** What a loop's body can do besides going on to the next turn. */
export interface Turn {
  readonly element: Value;
  readonly carried: readonly Value[];
  /** Appends to the list that the loop yields. */
  push(value: Value): void;
  /** End the block. */
  continueWith(carried: readonly Value[]): undefined;
  breakWith(carried: readonly Value[]): undefined;
}

export interface ForLoop {
  readonly source: Value;
  readonly element: Type;
  readonly initial: readonly Value[];
  /** The element type of the list to build, for a `for ... yield`. */
  readonly yields?: Type;
  readonly guard?: (element: Value) => Value;
  /** Gives the carried values for the next turn. */
  readonly turn: (turn: Turn) => Value[];
}

function callOri(body: Body, type: Type, name: string, ...args: Value[]): Value {
  const target = `@${name}(${textsOf(args)})`;
  if (body.random.chance(80)) return body.typed(type, `Apply ${target}`);
  const unwind = body.handler ?? body.resumeBlock();
  const result = body.invokeUnder(unwind, type, target);
  body.retire(result);
  return result;
}

/** Gives the last values of `initial`, and then the list if the loop yields one. */
export function forLoop(body: Body, { source, element, initial, yields, guard, turn }: ForLoop): Value[] {
  const { random, types } = body;
  const { int, unit } = types;
  const eight = body.int(8);
  const iterator = isIterator(source.type) ? body.typed(source.type, source.text) : callOri(body, int, "iter", source);
  const builder = yields && callOri(body, int, "ori_list_new", eight, eight);
  const [head, exit] = [body.label(), body.label()];
  const leading = builder ? [] : [{ text: "()", type: unit }];
  const continueWith = (values: readonly Value[]): undefined => void body.jump(head, values);
  const breakWith = (values: readonly Value[]): undefined => void body.jump(exit, [...leading, ...values]);

  continueWith(initial);
  const carried = body.begin(head, typesOf(initial));
  const pulled = callOri(body, int, "__iter_next", iterator, body.typed(element, "0"));
  const current = (): Value => body.offer(body.typed(element, `Project ${pulled.text}.1`));
  const hasElement = body.compare(body.typed(int, `Project ${pulled.text}.0`), "!=", body.int(0));
  const takeTurn = (): undefined => {
    body.scope.push(...carried);
    if (guard)
      body.branch(
        guard(current()),
        () => [],
        () => continueWith(carried),
      );
    const targets = [
      { label: head, leading: [] },
      { label: exit, leading },
    ];
    body.loops.push({ carried: typesOf(initial), targets });
    const push = (value: Value): void => void (builder && callOri(body, unit, "ori_list_push", builder, value, eight));
    const next = turn({ element: current(), carried, push, continueWith, breakWith });
    body.loops.pop();
    continueWith(next);
  };
  body.branch(hasElement, takeTurn, () => breakWith(carried));

  const results = body.begin(exit, typesOf([...leading, ...initial])).slice(leading.length);
  if (random.chance(90)) callOri(body, unit, "ori_iter_drop", iterator);
  if (builder) results.push(callOri(body, types.list(yields), "ori_list_take", builder));
  return results.map((value) => body.offer(value));
}
