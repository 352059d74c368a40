/** Tasks and channels, in patterns whose results do not depend on the order in which threads run. */
import { type ContainerType, SOME } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "../body.js";
import { plainFunction } from "../calls/functions.js";
import { call, guarded } from "../calls/panics.js";
import { digest, observe } from "../observe.js";
import { isEquatable } from "../palette.js";
import { statements } from "../statements.js";
import { subject, use, useAll } from "../values.js";
import { update } from "./operations.js";

function spawn(body: Body, target: Pick<Body, "name" | "result">, captures: readonly Value[]): Value {
  const { types } = body;
  const job = body.hidden(types.closure([], target.result), `PartialApply @${target.name}(${textsOf(captures)})`);
  return body.hidden(types.container("task", target.result), `Apply @spawn(${job.text})`);
}

function sendAndClose(body: Body, channel: Value, items: readonly Value[]): void {
  for (const item of items) body.perform("send", channel, item);
  body.perform("close", channel);
}

/** A channel that is closed already, or that one task fills and is sure to close. */
export function makeChannel(body: Body, type: ContainerType): Value {
  const { random, program } = body;
  const { unit } = body.types;
  const items = useAll(
    body,
    random.several(0, body.cramped ? 0 : 3, () => type.element),
    1,
  );
  const channel = body.define(type, "Apply @channel()");
  if (random.chance(50)) {
    sendAndClose(body, channel, items);
    if (items.length > 0 && random.chance(30)) guarded(body, unit, `@send(${textsOf([channel, items[0]])})`);
  } else {
    const name = program.helper("produce", [type, ...typesOf(items)], unit, (producer) => {
      sendAndClose(producer, producer.params[0], producer.params.slice(1));
      return { text: "()", type: unit };
    });
    spawn(body, { name, result: unit }, [channel, ...items]);
  }
  return channel;
}

/** Tasks that work on values which this thread goes on using. */
export function runBeside(body: Body): void {
  const { random } = body;
  const captures = random.several(1, 2, () => subject(body));
  const result = random.chance(50) ? captures[0].type : body.program.palette.any();
  const job = plainFunction(body, typesOf(captures), result, { quiet: true, risky: random.chance(15), statements: 4 });
  const tasks = random.several(1, 2, () => spawn(body, job, captures));
  for (const value of captures) if (random.chance(50)) observe(body, update(body, value));
  statements(body, random.below(2));
  for (const task of tasks) {
    if (random.chance(90)) observe(body, call(body, result, `@join(${task.text})`));
    if (random.chance(30)) body.offer(task);
  }
}

/** Workers share a channel and add up what they take from it, so only the sum of their sums is fixed. */
export function feedWorkers(body: Body): void {
  const { random, types } = body;
  const { int } = types;
  const first = subject(body);
  // What a closure gives may depend on its thread's last panic, and then which worker took it would matter.
  if (!isEquatable(first.type)) return;
  const items = [first, ...random.several(0, 3, () => use(body, first.type))];
  const type = types.container("chan", first.type);
  const name = body.program.helper("drain", [type, int], int, (worker) => {
    const [channel, sum] = worker.params;
    const taken = worker.apply(types.option(first.type), "recv", channel);
    return worker.match(taken, (variant) => {
      if (variant !== SOME) return [sum];
      const larger = worker.apply(int, "wrapping_add", sum, digest(worker, worker.project(taken, SOME, 0)));
      return [worker.apply(int, worker.name, channel, larger)];
    })[0];
  });
  const channel = body.hidden(type, "Apply @channel()");
  const workers = random.several(1, 2, () => spawn(body, { name, result: int }, [channel, body.int(0)]));
  sendAndClose(body, channel, items);
  const sums = workers.map((worker) => body.hidden(int, `Apply @join(${worker.text})`));
  observe(
    body,
    sums.reduce((left, right) => body.hidden(int, `Apply @wrapping_add(${textsOf([left, right])})`)),
  );
}
