/**
 * Small functions that rebuild one variant of a boxed enum, called on values that are and are not shared. Most are
 * inlined by LLVM and not by oric, so that LLVM sees at once code that knows an object's variant and code that does not.
 */
import type { DataType, Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { leaveInliningToLlvm, traitsFor } from "../calls/functions.js";
import { observe } from "../observe.js";
import { managedUpdate } from "../operations/managed.js";
import { condition, fresh } from "../values.js";

function someEnum({ random, types, program }: Body, extra: Type): DataType {
  return program.palette.enumeration((self) => {
    const extras = (): Type[] => random.several(0, 1, () => random.pick([types.int, extra, self]));
    const leaf = random.chance(50) ? [types.int] : [];
    const nodes = random.several(1, random.pick([2, 2, 9]), () => random.shuffled([types.int, ...extras()]));
    return [leaf, ...random.shuffled([[self, types.int], ...nodes])];
  });
}

export function sharedVariants(caller: Body): void {
  const { random, program, types } = caller;
  const { int, unit } = types;
  const [unknown] = caller.params;
  const extra = random.pick([types.str, types.byte, types.float]);
  const type = someEnum(caller, extra);
  const variant = random.pick([...type.variants.keys()].filter((index) => type.variants[index].fields.length > 0));
  const { name: variantName, fields } = type.variants[variant];
  const field = fields.indexOf(int);

  // oric inlines no function that has a guarantee. A string might meet one that crosses threads.
  const promises = extra !== types.str && random.chance(70);
  const define = (param: Type, result: Type, write: (body: Body, argument: Value) => string): string => {
    const body = program.start("f", [param], result, traitsFor(caller));
    const [own] = body.params;
    if (!promises && random.chance(85)) {
      leaveInliningToLlvm(body, param === int ? own : body.hidden(int, `Project ${own.text}.0`));
    }
    body.line(`Return ${write(body, own)}`);
    program.add(body.text({ attributes: promises ? "  #noatomic\n" : "" }));
    return body.name;
  };
  const part = (body: Body, whole: Value, index: number): Value =>
    body.hidden(fields[index], `Project ${whole.text}.${variantName}.${index + 1}`);
  const make = define(int, type, (body, number) => {
    const parts = fields.map((each, index) => (index === field ? number : fresh(body, each, [number])));
    return body.construct(type, variant, parts).text;
  });
  const bump = define(type, type, (body, whole) => {
    const parts = fields.map((_, index) => part(body, whole, index));
    const more = body.hidden(int, `Apply @wrapping_add(${textsOf([parts[field], body.int(1)])})`);
    return body.construct(type, variant, parts.with(field, more)).text;
  });
  const show = define(type, unit, (body, whole) => {
    body.perform("print", part(body, whole, field));
    return "()";
  });

  for (let left = random.between(1, 3); left > 0; left--) {
    const made = (): Value => caller.apply(type, make, random.pick([unknown, caller.int(random.below(50))]));
    const values = [made()];
    for (let steps = random.between(1, 2); steps > 0; steps--) {
      const old = random.pick(values);
      const fate = random.pick(["kept", "kept", "kept", "dead", "perhaps kept"] as const);
      if (fate !== "kept") values.splice(values.indexOf(old), 1);
      if (fate === "perhaps kept") {
        values.push(caller.hidden(type, `Select ${condition(caller).text} ? ${old.text} : ${made().text}`));
      }
      values.push(caller.apply(type, bump, old));
    }
    for (const value of values) caller.perform(show, value);
    if (random.chance(10)) observe(caller, managedUpdate(caller, values[0], type));
  }
}
