/**
 * Small functions that rebuild one variant of a boxed enum, called on values that are and are not shared. They are
 * small, and the variant is known, so that LLVM sees an object's allocation, counting and reuse all at once.
 */
import type { DataType } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { traitsFor } from "../calls/functions.js";
import { observe } from "../observe.js";
import { managedUpdate } from "../operations/managed.js";
import { fresh } from "../values.js";

function someEnum({ random, types, program }: Body): DataType {
  return program.palette.enumeration((self) => {
    const extras = () => random.several(0, 1, () => random.pick([types.int, types.str, types.byte, self]));
    const leaf = random.chance(50) ? [types.int] : [];
    const nodes = random.several(1, random.pick([2, 2, 9]), () => random.shuffled([types.int, ...extras()]));
    return [leaf, ...random.shuffled([[self, types.int], ...nodes])];
  });
}

/** Defines a function with a cold branch that is too long for oric to inline, and that LLVM may yet remove. */
function define(caller: Body, param: Value, result: Value["type"], write: (body: Body) => string): string {
  const { random, program, types } = caller;
  const body = program.start("f", [param.type], result, traitsFor(caller));
  const returned = write(body);
  if (random.chance(75)) {
    let padding =
      body.params[0].type === types.int ? body.params[0] : body.hidden(types.int, `Project ${body.params[0].text}.0`);
    const start = padding;
    for (let left = 45; left > 0; left--) padding = body.binary(padding, "^", start);
    const isOdd = body.compare(padding, "!=", body.int(0));
    body.branch(
      isOdd,
      () => void body.line("Unreachable"),
      () => [],
    );
  }
  body.line(`Return ${returned}`);
  program.add(body.text());
  return body.name;
}

export function sharedVariants(body: Body): void {
  const { random, types } = body;
  const { int, unit } = types;
  const [unknown] = body.params;
  const type = someEnum(body);
  for (let left = random.between(1, 2); left > 0; left--) {
    const variant = random.pick([...type.variants.keys()].filter((index) => type.variants[index].fields.length > 0));
    const { fields } = type.variants[variant];
    const field = fields.indexOf(int);
    const built = (inner: Body, number: Value): Value =>
      inner.construct(
        type,
        variant,
        fields.map((part, index) => (index === field ? number : fresh(inner, part, [number]))),
      );
    const maker = define(body, unknown, type, (inner) => built(inner, inner.params[0]).text);
    const make = (): Value => body.apply(type, maker, random.pick([unknown, body.int(random.below(50))]));
    const values = [random.chance(80) ? make() : built(body, unknown)];
    const bump = define(body, values[0], type, (inner) => {
      const parts = inner.projectAll(inner.params[0], variant);
      const more = inner.hidden(int, `Apply @wrapping_add(${textsOf([parts[field], inner.int(1)])})`);
      return inner.construct(type, variant, parts.with(field, more)).text;
    });
    const show = define(body, values[0], unit, (inner) => {
      inner.perform("print", inner.project(inner.params[0], variant, field));
      return "()";
    });
    for (let steps = random.between(1, 3); steps > 0; steps--) {
      const old = random.pick(values);
      if (random.chance(25)) values.splice(values.indexOf(old), 1);
      values.push(body.apply(type, bump, old));
    }
    for (const value of values) body.perform(show, value);
    if (random.chance(20)) observe(body, managedUpdate(body, values[0], type));
    if (random.chance(20)) observe(body, random.pick(values));
  }
}
