/** Recursive enums whose variants may fit in the pointer's own word, with values on both sides of what fits. */

import type { Type } from "../../../../src/ir/types/types.js";
import type { Body, Value } from "../body.js";
import { observe } from "../observe.js";
import { managedUpdate } from "../operations/managed.js";
import { someNumberType } from "../operations/numbers.js";
import { update } from "../operations/operations.js";
import { statements } from "../statements.js";
import { use } from "../values.js";

const BITS = [0, 31, 32, 46, 47, 47, 47, 48, 48, 62, 63];
const FLOATS = [
  "0.0",
  "-0.0",
  "1.5",
  "-0.1",
  "5e-324",
  "1e-300",
  "1e-77",
  "1e-38",
  "1e38",
  "1e77",
  "-1e300",
  "inf",
  "-inf",
  "NaN",
];

/** A number at an edge, often one that the compiler cannot know. */
function edgeValue(body: Body, type: Type, zero: Value): Value {
  const { random, types } = body;
  const isKnown = random.chance(30);
  if (type === types.float) {
    const value = { text: random.pick(FLOATS), type };
    return isKnown ? value : body.binary(value, "-", body.apply(type, "float", zero));
  }
  if (type !== types.int) return use(body, type);
  const power = (1n << BigInt(random.pick(BITS))) * random.pick([1n, -1n]);
  const value = body.int(BigInt.asIntN(64, power + BigInt(random.between(-2, 1))));
  return isKnown ? value : body.binary(value, "^", zero);
}

export function smallVariants(body: Body): void {
  const { random, program, types } = body;
  const { int, float, byte, bool, char, unit } = types;
  const small = (): Type[] =>
    random.several(1, 3, () => random.pick([byte, bool, char, unit, someNumberType(random, types)]));
  const type = program.palette.enumeration((self) => [
    [int],
    ...random.shuffled([
      [self, self],
      ...random.several(1, 4, () => random.pick([[int], [float], [float], small(), []])),
    ]),
  ]);
  const pair = type.variants.findIndex(({ fields }) => fields.includes(type));
  const zero = body.binary(body.params[0], "&", body.int(1));
  const leaf = (): Value => {
    const variant = random.pick([...type.variants.keys()].filter((index) => index !== pair));
    return body.construct(
      type,
      variant,
      type.variants[variant].fields.map((field) => edgeValue(body, field, zero)),
    );
  };
  const shift = program.helper("shift", [type, int], type, (inner) => {
    const [whole, by] = inner.params;
    const shifted = (field: Value): Value => {
      if (field.type === type) return inner.apply(type, inner.name, field, by);
      if (field.type === int) return inner.apply(int, "wrapping_add", field, by);
      return field.type === float ? inner.binary(field, "*", { text: "1e30", type: float }) : field;
    };
    return inner.match(whole, (variant) => [
      inner.construct(type, variant, inner.projectAll(whole, variant).map(shifted)),
    ])[0];
  });
  let tree = leaf();
  for (let left = random.between(3, 5); left > 0; left--)
    tree = body.construct(type, pair, random.shuffled([tree, leaf()]));
  observe(body, tree);
  const there = body.apply(type, shift, tree, body.int(2));
  observe(body, there);
  const back = body.apply(type, shift, there, body.int(-2));
  observe(body, random.chance(60) ? body.compare(back, "==", tree) : back);
  if (random.chance(50))
    observe(
      body,
      random.oneOf(
        () => update(body, leaf()),
        () => managedUpdate(body, leaf(), type),
      ),
    );
  program.budget = Math.min(program.budget, 10);
  statements(body, 2);
}
