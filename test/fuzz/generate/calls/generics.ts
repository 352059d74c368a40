/**
 * Generic functions. A function is generic in each type parameter that its signature mentions, so all that a generic
 * body has made for it (closures, recursions, digests) is generic too.
 */
import { iteratedType } from "../../../../src/ir/types/iterators.js";
import { type Type, typeText } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { observe } from "../observe.js";
import { isKey, type Palette, PRINTABLE_PARAMETER, parametersIn } from "../palette.js";
import type { Signature } from "../program.js";
import { named, use } from "../values.js";
import { plainFunction } from "./functions.js";
import { call } from "./panics.js";

function substituted(palette: Palette, type: Type, instances: ReadonlyMap<Type, Type>): Type {
  if (parametersIn([type]).length === 0) return type;
  const { table } = palette;
  const inner = (part: Type): Type => substituted(palette, part, instances);
  const iterated = iteratedType(type);
  if (iterated) return palette.iterator(inner(iterated));
  if (type.kind === "map") return table.map(inner(type.key), inner(type.value));
  if (type.kind === "closure") return table.closure(type.params.map(inner), inner(type.result));
  if ("element" in type) return table.container(type.kind, inner(type.element));
  if (type.kind !== "data") return instances.get(type) ?? type;
  if (type.form === "tuple") return table.tuple(type.variants[0].fields.map(inner));
  return type.form === "option" ? table.option(inner(type.args[0])) : palette.generic(type.args.map(inner));
}

function newGeneric(caller: Body): Signature {
  const { random, types, program } = caller;
  const { palette } = program;
  const all = ["T", "U", PRINTABLE_PARAMETER].map((name) => types.parameter(name));
  const parameters = random.shuffled(all).slice(0, random.pick([1, 1, 2]));
  const some = (): Type => random.pick(parameters);
  const around = (): Type =>
    random.oneOf<Type>(
      some,
      () => types.list(some()),
      () => types.list(some()),
      () => types.option(some()),
      () => types.tuple([some(), random.pick([some(), types.str])]),
      () => types.map(parameters.find(isKey) ?? types.int, some()),
      () => types.closure([some()], some()),
      () => palette.generic(random.several(1, 2, some)),
      () => palette.iterator(some()),
    );
  const params = random.shuffled([...parameters, ...random.several(1, 2, around), types.int]);
  const result = random.chance(60) ? random.pick(params) : around();
  const signature = plainFunction(caller, params, result, { statements: 8, quiet: caller.traits.quiet });
  program.generics.push(signature);
  return signature;
}

/** Calls a generic function, new or old, directly or as a closure, at types of the program or of the calling function. */
export function callGeneric(body: Body): void {
  const { random, types, program } = body;
  const known = program.generics.filter(({ quiet }) => quiet || !body.traits.quiet);
  const generic = known.length > 0 && random.chance(70) ? random.pickRecent(known) : newGeneric(body);
  const own = parametersIn(body.params.map(({ type }) => type));
  const instanceFor = (parameter: Type): Type =>
    isKey(parameter)
      ? random.pick([types.int, types.str, types.str, types.char, types.byte, types.bool, ...own.filter(isKey)])
      : random.pick([
          program.palette.any(),
          program.palette.any(),
          types.str,
          ...own,
          ...own.map((type) => types.list(type)),
        ]);
  const instances = new Map(parametersIn([...generic.params, generic.result]).map((each) => [each, instanceFor(each)]));
  const instance = (type: Type): Type => substituted(program.palette, type, instances);
  const args = generic.params.map((param): Value => named(body, use(body, instance(param))));
  const result = instance(generic.result);
  const written = random.chance(30) ? `<${[...instances.values()].map(typeText).join(", ")}>` : "";
  let target = `@${generic.name}${written}(${textsOf(args)})`;
  if (random.chance(20)) {
    const [held, rest] = [args.slice(0, 1), args.slice(1)];
    const type = types.closure(
      rest.map((value) => value.type),
      result,
    );
    target = `${body.typed(type, `PartialApply @${generic.name}${written}(${textsOf(held)})`).text}(${textsOf(rest)})`;
  }
  observe(body, call(body, result, target));
}

/** A value of a type parameter can only come from an argument. A function that has none panics instead. */
export function valueOfParameter(body: Body, type: Type): Value {
  const given = body.params.filter((param) => param.type === type);
  if (given.length > 0) return body.random.pick(given);
  body.program.palette.declarations.add('fn @absent<T>() -> T\n  start:\n    Apply @panic("absent")\n    Unreachable');
  return body.typed(type, "Apply @absent()");
}
