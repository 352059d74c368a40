/** Recursion under a constructor that is given up halfway, or whose result is dropped or shared. */
import type { DataType, Type } from "../../../../src/ir/types/types.js";
import { QUIT } from "../../foreign.js";
import type { Body, Value } from "../body.js";
import { traitsFor } from "../calls/functions.js";
import { guarded } from "../calls/panics.js";
import { observe } from "../observe.js";
import { fresh } from "../values.js";

const [END, LINK] = [0, 1];

/** The position in a link of the number and of the rest. */
function fieldsOf(type: Type): { number: number; rest: number } {
  const { fields } = (type as DataType).variants[LINK];
  return { number: fields.findIndex(({ kind }) => kind === "int"), rest: fields.indexOf(type) };
}

function countDown(caller: Body, type: DataType): string {
  return caller.program.helper("chain", [caller.types.int, type], type, (body) => {
    const [count, end] = body.params;
    const link = (): Value[] => {
      const others = type.variants[LINK].fields.map((field) => (field === type ? end : fresh(body, field, [count])));
      const rest = body.apply(type, body.name, body.binary(count, "-", body.int(1)), end);
      return [body.construct(type, LINK, others.with(fieldsOf(type).number, count).with(fieldsOf(type).rest, rest))];
    };
    return body.branch(body.compare(count, "<=", body.int(0)), () => [end], link)[0];
  });
}

/** What a rebuilding function does at the cell where it stops. */
function giveUp(body: Body, parts: readonly Value[]): undefined {
  const { random, program } = body;
  const type = body.result as DataType;
  const rest = parts[fieldsOf(type).rest];
  const recurse = (): Value => body.apply(type, body.name, rest, body.params[1]);
  const end = (callee: string, argument: Value): undefined => {
    // What the last finished cell used to point to is read here, after the half-built result is of no more use.
    body.match(rest, (variant) => {
      if (variant === LINK) body.perform("print", body.project(rest, LINK, fieldsOf(type).number));
      return [];
    });
    body.perform(callee, argument);
    body.line("Unreachable");
  };
  const give = (value: Value): undefined => void body.line(`Return ${value.text}`);
  return random.oneOf(
    () => end(program.foreign(QUIT), body.int(random.pick([0, 3]))),
    () => end(program.foreign(QUIT), body.int(random.pick([0, 3]))),
    () => end("panic", { text: '"given up"', type: body.types.str }),
    () => give(random.pick([rest, body.params[0]])),
    () => give(recurse()),
    () => {
      recurse();
      return give(rest);
    },
    () => {
      const shared = recurse();
      const cell = body.construct(type, LINK, parts.with(fieldsOf(type).rest, shared));
      observe(body, shared);
      return give(cell);
    },
  );
}

/** Goes down a chain to the cell with a number, and gives that cell, its rest, or a changed copy. */
function search(body: Body, chain: Value, wanted: Value): Value {
  const type = chain.type as DataType;
  const { number, rest } = fieldsOf(type);
  const [head, after] = [body.label(), body.label()];
  body.jump(head, [chain]);
  const [cell] = body.begin(head, [type]);
  body.match(cell, (variant) => {
    if (variant !== LINK) return void body.jump(after, [cell]);
    const parts = body.projectAll(cell, LINK);
    const changed = (): Value => body.construct(type, LINK, parts.with(number, body.int(-1)));
    const found = (): undefined =>
      void body.jump(after, [
        body.random.oneOf(
          () => cell,
          () => parts[rest],
          changed,
        ),
      ]);
    body.branch(body.compare(parts[number], "==", wanted), found, () => void body.jump(head, [parts[rest]]));
  });
  return body.offer(body.begin(after, [type])[0]);
}

export function halfBuilt(caller: Body): void {
  const { random, program, types } = caller;
  const type = program.palette.enumeration((self) => {
    const extras = random.several(0, 1, () => random.pick([types.str, types.float, types.list(types.int)]));
    return [[], random.shuffled([types.int, self, ...extras]), ...random.several(0, 1, () => [types.str])];
  });
  const { number, rest } = fieldsOf(type);
  const body = program.start("rebuild", [type, types.int], type, traitsFor(caller));
  const [whole, last] = body.params;
  body.match(whole, (variant) => {
    if (variant !== LINK) return void body.line(`Return ${whole.text}`);
    const parts = body.projectAll(whole, LINK);
    const rebuild = (): undefined => {
      const changed = parts.with(
        number,
        body.define(types.int, random.pick([`~${parts[number].text}`, `${parts[number].text} + 1`])),
      );
      const below = body.apply(type, body.name, parts[rest], last);
      body.line(`Return ${body.construct(type, LINK, changed.with(rest, below)).text}`);
    };
    body.branch(body.compare(parts[number], "==", last), () => giveUp(body, parts), rebuild);
  });
  program.add(body.text());

  const [unknown] = caller.params;
  const searched = caller.apply(type, countDown(caller, type), caller.int(6), caller.construct(type, END, []));
  observe(caller, search(caller, searched, unknown));
  if (random.chance(30)) observe(caller, searched);
  for (const stopAt of [caller.int(-1), caller.binary(unknown, "+", caller.int(random.below(3)))]) {
    const length = caller.binary(unknown, "+", caller.int(random.between(2, 5)));
    const chain = caller.apply(type, countDown(caller, type), length, caller.construct(type, END, []));
    const target = `@${body.name}(${chain.text}, ${stopAt.text})`;
    const rebuilt = random.chance(50)
      ? caller.define(type, `Apply ${target}`)
      : guarded(caller, type, target, caller.construct(type, END, []));
    if (random.chance(80)) observe(caller, rebuilt);
    if (random.chance(25)) observe(caller, chain);
  }
}
