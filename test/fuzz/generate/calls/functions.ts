/** Functions made on demand for a call: plain ones, and recursive ones that follow a count or a structure. */
import type { DataType, Type } from "../../../../src/ir/types/types.js";
import { type Body, type Traits, textsOf, typesOf, type Value } from "../body.js";
import { observe } from "../observe.js";
import { update } from "../operations/operations.js";
import { isPrintable, parametersIn } from "../palette.js";
import type { Signature } from "../program.js";
import { statements } from "../statements.js";
import { inScope, named, smallInt, subject, use, useAll, witnessesFor } from "../values.js";
import { call, guarded } from "./panics.js";

/** Functions whose names start so call each other by tail calls alone. */
export const TAIL_RECURSIVE_STEM = "spin";

export function traitsFor({ traits }: Body, given: Partial<Traits> = {}): Traits {
  return { quiet: given.quiet ?? traits.quiet, risky: given.risky ?? false, nesting: traits.nesting + 1 };
}

function crossesToC(type: Type): boolean {
  return type.kind === "list" ? crossesToC(type.element) : isPrintable(type);
}

/** Shows some of the values that are still in use, and returns. */
function finish(body: Body, most: number): undefined {
  const { random, scope, result } = body;
  const shown = scope.filter(({ type }) => type.kind !== "int" && type.kind !== "unit");
  if (!body.traits.quiet && body.traits.nesting <= 3) {
    for (const value of random.shuffled(shown).slice(0, random.between(most >> 1, most))) observe(body, value);
  }
  const value = use(body, result, body.cramped ? 3 - body.traits.nesting : 2);
  body.line(`Return ${(body.cramped || random.chance(50) ? value : update(body, value)).text}`);
}

/** A call of itself, which oric never inlines, under a test that only LLVM can tell is false. */
export function leaveInliningToLlvm(body: Body, number: Value): void {
  const even = body.hidden(number.type, `Apply @wrapping_mul(${number.text}, 2)`);
  const recurse = (): Value[] => {
    body.perform(body.name, ...body.params);
    return [];
  };
  body.branch(body.compare(body.binary(even, "&", body.int(1)), "==", body.int(1)), recurse, () => []);
}

export function plainFunction(
  caller: Body,
  params: readonly Type[],
  result: Type,
  options: Partial<Traits> & { statements: number },
): Signature {
  const { program, random } = caller;
  const isScenario = caller.traits.nesting === 0 && options.statements > 10;
  const isExported = !isScenario && [...params, result].every(crossesToC) && random.chance(25);
  const body = program.start(isExported ? "export" : "f", params, result, traitsFor(caller, options));
  const number = body.params.find(({ type }) => type.kind === "int");
  const isGeneric = body.typeParameters.length > 0;
  if (number && !isScenario && !isGeneric && random.chance(20)) leaveInliningToLlvm(body, number);
  statements(body, isScenario ? options.statements : random.between(0, options.statements));
  finish(body, isScenario ? 6 : 1);
  program.add(body.text({ prefix: isExported ? "export " : "" }));
  const signature = { name: body.name, params, result, quiet: body.traits.quiet };
  if (!isScenario && !isGeneric && !options.risky) program.callable.push(signature);
  return signature;
}

function someArguments(body: Body, low: number, high: number): Value[] {
  const args = body.random.several(low, high, () => subject(body));
  for (const value of args) if (body.random.chance(50)) body.retire(value);
  return [...args, ...witnessesFor(body, typesOf(args), body.types.unit)];
}

function someResult(body: Body, args: readonly Value[]): Type {
  return args.length > 0 && body.random.chance(50) ? body.random.pick(args).type : body.program.palette.any();
}

export function callFunction(body: Body): Value {
  const { random, program } = body;
  const known = program.callable.filter(({ quiet }) => quiet || !body.traits.quiet);
  if (known.length > 0 && random.chance(50)) {
    const { name, params, result } = random.pick(known);
    return call(body, result, `@${name}(${textsOf(useAll(body, params))})`);
  }
  const args = [...someArguments(body, 0, 3), use(body, body.types.int)];
  const { name, result } = plainFunction(body, typesOf(args), someResult(body, args), { statements: 4 });
  return call(body, result, `@${name}(${textsOf(args)})`);
}

export function callRisky(body: Body): Value {
  const args = [...someArguments(body, 1, 2), use(body, body.types.int)];
  const { name, result } = plainFunction(body, typesOf(args), someResult(body, args), { risky: true, statements: 6 });
  return guarded(body, result, `@${name}(${textsOf(args)})`);
}

/** Each way in which the format lets a tail call be written. `target` is `@f(ARGS)` or `%closure(ARGS)`. */
export function tailCall(body: Body, target: string): undefined {
  const { result, random } = body;
  const value = random.chance(75)
    ? body.hidden(result, `${target.startsWith("@") ? "Apply" : "ApplyIndirect"} ${target}`)
    : body.invoke(
        result,
        target,
        (returned) => [returned],
        () => void body.line("Resume"),
      )[0];
  body.line(`Return ${(random.chance(80) ? value : body.hidden(result, value.text)).text}`);
}

/** Whether a field of `owner` is a `link`, or wraps one where `owner` is that same type. */
function leadsTo(link: Type, owner: Type): (field: Type) => boolean {
  return (field) => field === link || (owner === link && linkedVariants(field, link).length > 0);
}

export function linkedVariants(type: Type, link: Type = type): number[] {
  if (type.kind !== "data") return [];
  return [...type.variants.keys()].filter((i) => type.variants[i].fields.some(leadsTo(link, type)));
}

/** A cell with the result of `recurse`, made after the other fields, as a link or inside an option or the like. */
export function cellAround(body: Body, type: DataType, variant: number, recurse: () => Value): Value {
  const { random, result } = body;
  const { fields } = type.variants[variant];
  const leadsOn = leadsTo(result, type);
  const link = random.chance(70) ? fields.findLastIndex(leadsOn) : fields.findIndex(leadsOn);
  const others = useAll(body, fields.toSpliced(link, 1), 1);
  const inner = fields[link] as DataType;
  const value = inner === result ? recurse() : cellAround(body, inner, linkedVariants(inner, result)[0], recurse);
  return body.construct(type, variant, others.toSpliced(link, 0, value));
}

/** A group of functions that call each other while a count lasts. */
export function callCounted(caller: Body): Value {
  const { program, random } = caller;
  const { int } = caller.types;
  const args = someArguments(caller, 1, 3);
  const linked = program.palette.chosen.filter((type) => linkedVariants(type).length > 0);
  const result = linked.length > 0 && random.chance(60) ? random.pick(linked) : someResult(caller, args);
  const onlyTailCalls = random.chance(35);
  const stem = onlyTailCalls ? TAIL_RECURSIVE_STEM : "count";
  const group = random.several(1, random.pick([1, 2, 3]), (index) => {
    // A member can only pass on the type parameters that it has itself.
    const extras = someArguments(caller, 0, 1).filter(({ type }) => parametersIn([type]).length === 0);
    const params = index === 0 ? args : [...random.shuffled(args), ...extras];
    return program.start(stem, [int, ...typesOf(params)], result, traitsFor(caller, { risky: random.chance(10) }));
  });
  for (const [index, body] of group.entries()) {
    const step = (): undefined => {
      const callee = group[(index + 1) % group.length];
      const less = body.binary(body.params[0], "-", body.int(1));
      statements(body, random.below(3));
      const next = useAll(body, typesOf(callee.params.slice(1)));
      const changed = next.map((value) => (!body.cramped && random.chance(40) ? update(body, value) : value));
      const target = `@${callee.name}(${textsOf([less, ...changed])})`;
      if (onlyTailCalls) return tailCall(body, target);
      const variants = linkedVariants(result);
      if (variants.length > 0 && random.chance(70)) {
        const cell = cellAround(body, result as DataType, random.pick(variants), () => call(body, result, target));
        return void body.line(`Return ${cell.text}`);
      }
      if (random.chance(40)) return tailCall(body, target);
      call(body, result, target);
      statements(body, 1);
      return finish(body, 1);
    };
    body.branch(body.compare(body.params[0], ">", body.int(0)), step, () => finish(body, 0));
    program.add(body.text());
  }
  const count = random.chance(50) ? smallInt(caller, 7) : caller.int(random.between(2, 6));
  return call(caller, result, `@${group[0].name}(${textsOf([count, ...args])})`);
}

/** A function that takes a recursive value apart, and mostly builds one like it. */
export function callStructural(caller: Body): void {
  const { program, random } = caller;
  const linked = program.palette.chosen.filter((type) => linkedVariants(type).length > 0);
  if (linked.length === 0) return;
  const type = random.pick(linked) as DataType;
  const root = named(caller, use(caller, type, 3));
  const extras = someArguments(caller, 0, 2);
  const result = random.chance(70) ? type : someResult(caller, extras);
  const traits = traitsFor(caller, { risky: random.chance(10) });
  const body = program.start("walk", [type, ...typesOf(extras)], result, traits);
  body.match(body.params[0], (variant) => walkVariant(body, variant));
  program.add(body.text());
  if (random.chance(50)) caller.retire(root);
  const target = `@${body.name}(${textsOf([root, ...extras])})`;
  observe(caller, (traits.risky ? guarded : call)(caller, result, target));
  if (inScope(caller, type).includes(root)) observe(caller, root);
}

function walkVariant(body: Body, variant: number): undefined {
  const { random, result } = body;
  const [whole, ...extras] = body.params;
  const fields = body.projectAll(whole, variant);
  const links = random.shuffled(fields.filter(({ type }) => type === whole.type));
  if (links.length === 0) return finish(body, 0);
  if (random.chance(85)) body.retire(whole);
  statements(body, random.below(2));
  const target = (link: Value): string => `@${body.name}(${textsOf([link, ...useAll(body, typesOf(extras))])})`;
  if (result === whole.type && random.chance(80)) {
    const rebuilt = fields.map((field) => (links.includes(field) || random.chance(60) ? field : update(body, field)));
    for (const link of links.slice(0, random.between(1, 2))) {
      rebuilt[fields.indexOf(link)] = call(body, result, target(link));
    }
    return void body.line(`Return ${body.construct(result as DataType, variant, rebuilt).text}`);
  }
  for (const link of links.slice(1)) call(body, result, target(link));
  if (random.chance(60)) return tailCall(body, target(links[0]));
  call(body, result, target(links[0]));
  return finish(body, 1);
}
