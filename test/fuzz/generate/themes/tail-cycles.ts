/**
 * Functions with wide and mixed signatures that call each other by tail calls. The first parameter counts down by two.
 * A short run starts even, and ends by printing every argument. A run that would overflow the stack starts odd, and
 * ends in silence.
 */

import { isFloat } from "../../../../src/ir/types/numbers.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "../body.js";
import { large } from "../calls/extern.js";
import { tailCall, traitsFor } from "../calls/functions.js";
import { guarded } from "../calls/panics.js";
import { observe } from "../observe.js";
import { someNumberType } from "../operations/numbers.js";
import { isEquatable } from "../palette.js";
import { fresh } from "../values.js";

/** Below this count a call may be an ordinary one. */
const SHALLOW = 24;
const UNREACHED_COUNT = 1n << 40n;

interface Cycle {
  readonly members: readonly Body[];
  /** The percentage of calls that go through a closure. */
  readonly indirect: number;
  readonly panics: boolean;
}

/** The few types that one cycle passes around. */
function someTypes({ random, types, program }: Body): Type[] {
  const { int, float, byte, bool, char, str, unit } = types;
  const scalar = (): Type =>
    random.pick([int, int, float, float, byte, bool, char, types.primitive("f32"), someNumberType(random, types)]);
  const compound = (): Type =>
    random.oneOf<Type>(
      () => str,
      () => types.tuple(random.several(2, 5, () => (random.chance(15) ? str : scalar()))),
      () => types.option(random.pick([scalar(), str])),
      () => program.palette.enumeration(() => random.several(2, 3, () => random.several(0, 3, scalar))),
      () => [program.palette.any()].find(isEquatable) ?? unit,
    );
  return [int, ...random.several(0, 3, scalar), ...random.several(0, 2, compound)];
}

/** An argument for the next turn: one of this turn's, changed or not, or a new one. */
function nextArgument(body: Body, type: Type): Value {
  const { random, params } = body;
  const known = params.filter((param) => param.type === type);
  if (known.length === 0 || random.chance(10)) return fresh(body, type, params);
  const value = random.pick(known);
  if (random.chance(70)) return value;
  if (type.kind === "int") return body.hidden(type, `Apply @wrapping_add(${textsOf([value, random.pick(known)])})`);
  if (isFloat(type)) return body.binary(value, "+", { text: "0.5", type });
  return type.kind === "byte" ? body.binary(value, "^", { text: "0x55", type }) : value;
}

/** A closure of `callee` that holds the first of `args`, often in a form that hides its target, applied to the rest. */
function throughClosure(body: Body, callee: Body, args: readonly Value[]): string {
  const { random, types } = body;
  const held = random.pick([0, 1, random.below(args.length + 1)]);
  const type = types.closure(typesOf(args.slice(held)), callee.result);
  const made = (): Value => body.hidden(type, `PartialApply @${callee.name}(${textsOf(args.slice(0, held))})`);
  const bit = (): Value => body.binary(body.binary(body.params[0], ">>", body.int(3)), "&", body.int(1));
  const closure = random.oneOf(
    made,
    () => body.hidden(type, `Select ${body.compare(bit(), "==", body.int(0)).text} ? ${made().text} : ${made().text}`),
    () => {
      const both = body.hidden(types.list(type), `Construct List(${textsOf([made(), made()])})`);
      return body.hidden(type, `Apply @__index(${textsOf([both, bit()])})`);
    },
    () => {
      const [name, value] = [body.program.identityFor(type), made()];
      return name ? body.hidden(type, `Apply @${name}(${value.text})`) : value;
    },
  );
  return `${closure.text}(${textsOf(args.slice(held))})`;
}

function nextCall(body: Body, callee: Body, { indirect }: Cycle): string {
  const less = body.hidden(body.types.int, `Apply @wrapping_sub(${body.params[0].text}, 2)`);
  const args = [less, ...callee.params.slice(1).map(({ type }) => nextArgument(body, type))];
  return body.random.chance(indirect) ? throughClosure(body, callee, args) : `@${callee.name}(${textsOf(args)})`;
}

/** An ordinary call beside the tail calls. LLVM turns one whose result is added to into a loop. */
function accumulate(body: Body, cycle: Cycle): undefined {
  const { random, result } = body;
  const target = nextCall(body, random.chance(70) ? body : random.pick(cycle.members), cycle);
  const below = body.hidden(result, `${target.startsWith("@") ? "Apply" : "ApplyIndirect"} ${target}`);
  const total = body.hidden(
    result,
    `Apply @${random.pick(["wrapping_add", "wrapping_mul"])}(${textsOf([below, body.params[0]])})`,
  );
  body.line(`Return ${total.text}`);
}

function goOn(body: Body, cycle: Cycle): undefined {
  const { random, types } = body;
  const { members } = cycle;
  const [count] = body.params;
  const successor = members[(members.indexOf(body) + 1) % members.length];
  const callees = random.shuffled([successor, ...random.several(0, 2, () => random.pick(members))]);
  const arms = callees.map((callee) => () => tailCall(body, nextCall(body, callee, cycle)));
  const onwards = (): undefined =>
    void body.choose(body.binary(body.binary(count, ">>", body.int(1)), "%", body.int(random.between(3, 5))), arms);
  if (body.result !== types.int || random.chance(60)) return onwards();
  const isShallow = body.compare(count, "<", body.int(SHALLOW));
  const isDue = body.compare(body.binary(count, "&", body.int(6)), "!=", body.int(0));
  body.branch(body.binary(isShallow, "&&", isDue), () => accumulate(body, cycle), onwards);
}

/** Code that never runs, and is too long to inline. */
function addBallast(body: Body): void {
  const [count] = body.params;
  const ballast = (): Value[] => {
    for (let left = 10; left > 0; left--) body.perform("print", count);
    return [];
  };
  body.branch(body.compare(count, "==", body.int(UNREACHED_COUNT)), ballast, () => []);
}

function stop(body: Body, cycle: Cycle): undefined {
  const { random, params, result } = body;
  const showAll = (): Value[] => {
    for (const param of params.slice(1)) observe(body, param);
    return [];
  };
  if (params.length > 1) body.branch(body.compare(params[0], "==", body.int(0)), showAll, () => []);
  if (cycle.panics && random.chance(60)) {
    body.perform("panic", { text: `"in ${body.name}"`, type: body.types.str });
    body.line("Unreachable");
  } else {
    body.line(`Return ${nextArgument(body, result).text}`);
  }
}

export function tailCycle(caller: Body, indirect: number): void {
  const { random, program, types } = caller;
  const passed = someTypes(caller);
  const wideResult = (): Type => types.tuple(random.several(3, 9, () => random.pick(passed)));
  const result = random.oneOf<Type>(
    () => types.int,
    () => types.int,
    () => types.unit,
    () => random.pick(passed),
    wideResult,
  );
  const members = random.several(indirect > 0 ? 1 : 2, 4, () => {
    const [fewest, most] = random.pick([
      [0, 2],
      [0, 2],
      [4, 8],
      [7, 14],
    ]);
    const params = random.several(fewest, most, () => random.pick(passed));
    return program.start("relay", [types.int, ...params], result, traitsFor(caller));
  });
  const cycle = { members, indirect, panics: random.chance(45) };
  for (const body of members) {
    const turn = (): undefined => {
      if (random.chance(70)) addBallast(body);
      return goOn(body, cycle);
    };
    body.branch(body.compare(body.params[0], "<=", body.int(0)), () => stop(body, cycle), turn);
    program.add(body.text());
  }

  const [unknown] = caller.params;
  const entry = (count: Value): string => {
    const { name, params } = random.pick(members);
    return `@${name}(${textsOf([count, ...params.slice(1).map(({ type }) => fresh(caller, type, [unknown]))])})`;
  };
  // The caller has a value of its own to release, and to find intact, after each run.
  const kept = caller.apply(types.str, "str", unknown);
  for (let left = random.between(2, 3); left > 0; left--) {
    const target = entry(caller.binary(unknown, "*", caller.int(random.below(9))));
    observe(caller, cycle.panics ? guarded(caller, result, target) : caller.define(result, `Apply ${target}`));
  }
  const turns = caller.binary(caller.binary(large(caller), "*", caller.int(2)), "+", caller.int(1));
  const forgetMessage = (): Value[] =>
    caller.invoke(
      types.unit,
      '@panic("deep")',
      () => [],
      () => [],
    );
  caller.invoke(
    result,
    entry(turns),
    () => [],
    () => [],
  );
  if (cycle.panics) forgetMessage();
  observe(caller, kept);
}
