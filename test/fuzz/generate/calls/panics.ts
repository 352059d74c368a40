/** Calls, with each way of meeting their panics: not at all, by passing them on, and by catching them. */
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "../body.js";
import { observe } from "../observe.js";
import { statements } from "../statements.js";
import { condition, subject, use, useAll } from "../values.js";

/** `target` is `@f(ARGS)` or `%closure(ARGS)`. */
export function call(body: Body, type: Type, target: string): Value {
  const { random } = body;
  if (body.handler) return body.invokeUnder(body.handler, type, target);
  if (body.cramped || random.chance(70)) {
    return body.define(type, `${target.startsWith("@") ? "Apply" : "ApplyIndirect"} ${target}`);
  }
  if (random.chance(50)) return guarded(body, type, target);
  return body.invoke(
    type,
    target,
    (result) => [result],
    () => cleanUpAndResume(body),
  )[0];
}

function cleanUpAndResume(body: Body): undefined {
  if (body.random.chance(50)) observe(body, subject(body));
  if (body.random.chance(30)) statements(body, 1);
  body.line("Resume");
}

/** Catches a panic of the call, and goes on with `fallback` or some other value. */
export function guarded(body: Body, type: Type, target: string, fallback?: Value): Value {
  const { random } = body;
  const recover = (): Value[] => {
    if (random.chance(15))
      body.branch(
        condition(body),
        () => cleanUpAndResume(body),
        () => [],
      );
    else if (random.chance(70)) observe(body, body.apply(body.types.str, "ori_catch_recover"));
    return [fallback && random.chance(60) ? fallback : use(body, type, 1)];
  };
  return body.invoke(type, target, (result) => [result], recover)[0];
}

/** A call of a builtin that is likely to panic. */
export function attempt(body: Body, type: Type, builtin: string, args: Value[], fallback?: Value): Value {
  if (body.handler) return call(body, type, `@${builtin}(${textsOf(args)})`);
  if (body.random.chance(body.traits.risky ? 70 : 5)) return body.apply(type, builtin, ...args);
  return guarded(body, type, `@${builtin}(${textsOf(args)})`, fallback);
}

/** `try`: the calls in `write` share one unwind block, which each reaches with other values alive. */
export function tryBlock(body: Body, initial: readonly Value[], write: () => Value[]): void {
  const outer = body.handler;
  const [handler, after] = [body.label(), body.label()];
  body.handler = handler;
  body.jump(after, body.nested(write));
  body.handler = outer;
  body.begin(handler);
  body.nested(() => {
    if (body.random.chance(15)) return cleanUpAndResume(body);
    observe(body, body.apply(body.types.str, "ori_catch_recover"));
    return body.jump(after, body.random.chance(50) ? initial : useAll(body, typesOf(initial), 1));
  });
  for (const value of body.begin(after, typesOf(initial))) body.offer(value);
}

export function panicSometimes(body: Body): void {
  const { random } = body;
  if (random.chance(20)) {
    body.perform("ori_assert", condition(body));
    return;
  }
  const panic = (): Value[] | undefined => {
    const name = random.pick(["panic", "ori_panic", "ori_panic_cstr"]);
    const message = use(body, body.types.str);
    if (body.handler) body.invokeUnder(body.handler, body.types.unit, `@${name}(${message.text})`);
    else body.perform(name, message);
    return random.chance(50) ? [] : void body.line("Unreachable");
  };
  body.branch(condition(body), panic, () => []);
}
