/** Calls of C functions. */
import { byNumberKind } from "../../../../src/ir/types/numbers.js";
import { isBoxed } from "../../../../src/ir/types/type-facts.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Foreign, FUNCTIONS, LARGE, SAY, untagged } from "../../foreign.js";
import { type Body, textsOf, type Value } from "../body.js";
import { observe } from "../observe.js";
import { parametersIn } from "../palette.js";
import { subject, use, useAll } from "../values.js";
import { call } from "./panics.js";

function typeSpelled({ types }: Body, spelling: string): Type {
  const { bool, char, str, unit } = types;
  const known: Record<string, Type> = { ...byNumberKind((kind) => types.primitive(kind)), bool, char, str, "()": unit };
  return known[spelling] ?? types.list(known[spelling.slice(1, -1)]);
}

function crossesAsPointer(type: Type): boolean {
  return type.kind === "data"
    ? isBoxed(type)
    : ["str", "list", "map", "set", "closure", "chan", "task"].includes(type.kind);
}

function callFunction(body: Body, foreign: Foreign): Value {
  const params = foreign.params.map((param) => typeSpelled(body, untagged(param)));
  const target = `@${body.program.foreign(foreign)}(${textsOf(useAll(body, params))})`;
  return call(body, typeSpelled(body, foreign.result), target);
}

/** Sends a value through C, which settles its representation and that of all that it meets. */
function passThrough(body: Body): void {
  const value = subject(body);
  const isConcrete = parametersIn([value.type]).length === 0;
  const name = isConcrete && crossesAsPointer(value.type) && body.program.identityFor(value.type);
  if (!name) return;
  if (body.random.chance(50)) body.retire(value);
  observe(body, body.apply(value.type, name, value));
}

export function callForeign(body: Body): void {
  const { random, program } = body;
  random.weighted<() => void>([
    [6, () => observe(body, callFunction(body, random.pick(FUNCTIONS)))],
    [3, () => passThrough(body)],
    [body.traits.quiet ? 0 : 1, () => body.perform(program.foreign(SAY), use(body, body.types.int))],
  ])();
}

/** More turns than the stack has room for frames. Nothing that is printed may depend on the number. */
export function large(body: Body): Value {
  return body.hidden(body.types.int, `Apply @${body.program.foreign(LARGE)}()`);
}
