/** Calls of functions, builtins and closures, and the making of closures. */
import { BUILTINS, type Builtin, type BuiltinId, type Pattern } from "../../ir/builtins/builtins.js";
import { type Bindings, bindPattern, fillPattern } from "../../ir/builtins/patterns.js";
import { abandon, abridged, counted } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import type { AnyCall, BuiltinCall, Call, Func, IndirectCall, MakeClosure, Var } from "../../ir/ir.js";
import type { CallSyntax, Name, Operand } from "../../ir/syntax-tree.js";
import { stepsOf } from "../../ir/types/field-path.js";
import { type Type, TypeTable } from "../../ir/types/types.js";
import { operandText, type StatementChecker } from "../body/statement.js";
import { alternatives, shown, whyNotFit } from "../types/traits.js";

const OVERLOADS = new Map<string, BuiltinId[]>();
for (const id of Object.keys(BUILTINS) as BuiltinId[]) {
  for (const name of BUILTINS[id].names) OVERLOADS.set(name, [...(OVERLOADS.get(name) ?? []), id]);
}
const SUGGESTED_BUILTINS = Object.values(BUILTINS).flatMap((row) => (row.internal ? [] : row.names));

export function checkCall(checker: StatementChecker, { callee, operands, tail }: CallSyntax): AnyCall {
  if (!callee) return withTags(checker, checkIndirect(checker, operands), operands);
  const signature = checker.program.signatures.get(callee.name);
  if (tail && (!signature || signature.syntax.modifier === "extern")) {
    checker.fail(callee, "only a call of a defined function can be marked [tail]");
  }
  if (!signature) return withTags(checker, checkBuiltin(checker, callee, operands), operands);
  const target = signature.fn ?? abandon();
  const args = checker.readAll(operands, signature.params, `@${callee.name}`);
  const call: Call = { op: "call", dest: checker.result(target.result), args, loc: checker.loc, callee: target.name };
  if (tail) call.tail = true;
  return withTags(checker, call, operands);
}

function withTags<T extends AnyCall | MakeClosure>({ fn }: StatementChecker, call: T, operands: readonly Operand[]): T {
  if (fn.managed) call.passing = operands.map((operand) => operand.tag);
  return call;
}

function checkIndirect(checker: StatementChecker, [closure, ...operands]: readonly Operand[]): IndirectCall {
  const written = checker.typeOf(closure);
  const type = written.kind === "never" ? uncalledType(checker, operands) : written;
  if (type.kind !== "closure") checker.mismatch(closure, "a closure", "what is called");
  const callee = checker.readAs(closure, type, "what is called");
  const args = [callee, ...checker.readAll(operands, type.params, `the closure ${operandText(closure)}`)];
  return { op: "callIndirect", dest: checker.result(type.result), args, loc: checker.loc };
}

/** A `never` can be called with anything. */
function uncalledType(checker: StatementChecker, operands: readonly Operand[]): Type {
  const params = operands.map((operand) => checker.typeOf(operand));
  return checker.table.closure(params, checker.wanted ?? checker.table.never);
}

export function checkClosure(checker: StatementChecker, callee: Name, operands: readonly Operand[]): MakeClosure {
  const signature = checker.program.signatures.get(callee.name);
  const name = `@${abridged(callee.name)}`;
  if (!signature && !OVERLOADS.has(callee.name)) unknownFunction(checker, callee);
  if (!signature || signature.syntax.modifier === "extern") {
    const message = `a closure needs a defined function, and ${name} is ${signature ? "extern" : "a builtin"}`;
    checker.fail(callee, message, { hint: "define a function that calls it" });
  }
  const target: Func = signature.fn ?? abandon();
  const { params } = signature;
  if (operands.length > params.length) {
    const message = `too many arguments: ${name} has ${counted(params.length, "parameter")}, but ${operands.length} are captured`;
    checker.fail(operands[params.length], message);
  }
  const args = checker.readAll(operands, params.slice(0, operands.length), name);
  const dest = checker.result(checker.table.closure(params.slice(operands.length), target.result));
  return withTags(checker, { op: "closure", dest, args, loc: checker.loc, callee: target.name }, operands);
}

function unknownFunction(checker: StatementChecker, callee: Name): never {
  const hint = (): string | undefined =>
    didYouMean(callee.name, [...checker.program.signatures.keys(), ...SUGGESTED_BUILTINS], "@");
  checker.fail(callee, `unknown function ${callee.name[0] === "#" ? "" : "@"}${abridged(callee.name)}`, { hint });
}

function checkBuiltin(checker: StatementChecker, callee: Name, operands: readonly Operand[]): BuiltinCall {
  const { table, wanted, loc } = checker;
  const builtin = chooseOverload(checker, callee, operands[0]);
  const row: Builtin = BUILTINS[builtin];
  const name = `@${callee.name.replace("#", "")}`;
  checker.checkCount(operands, row.params.length, name);
  const bindings = inferBindings(checker, row, operands, name);
  const fill = (pattern: Pattern): Type => fillPattern(pattern, bindings, table) ?? needsType(checker, row, name);
  const args = checker.readAll(operands, row.params.map(fill), name);
  if (row.requires && bindings.T) {
    const reason = whyNotFit(bindings.T, row.requires);
    if (reason) checker.fail(operands[0], `${name} cannot be used on ${shown(bindings.T)}: ${reason}`);
  }
  if (builtin === "context.extend") checkOpenField(checker, args, operands[2]);
  const panicsForNever = builtin === "panic" && wanted?.kind === "never";
  const dest = panicsForNever ? checker.resultNeverGiven(table.unit, wanted) : checker.result(fill(row.result));
  return { op: "builtin", dest, args, loc, builtin };
}

function checkOpenField(checker: StatementChecker, args: readonly Var[], at: Operand): void {
  const [, { type }, { literal }] = args.map((arg) => checker.fn.vars[arg]);
  let reached: Type | undefined = type;
  for (const { variant, field } of stepsOf(literal?.kind === "text" ? literal.value : ""))
    reached = reached?.kind === "data" ? checker.program.types.variantsOf(reached)[variant]?.fields[field] : undefined;
  if (reached === type) return;
  checker.fail(
    at,
    `the open field is a literal such as "1.0": variants and fields that lead to another ${shown(type)}`,
  );
}

function chooseOverload(checker: StatementChecker, callee: Name, first: Operand | undefined): BuiltinId {
  const ids = OVERLOADS.get(callee.name[0] === "#" ? callee.name.slice(1) : callee.name);
  if (!ids) unknownFunction(checker, callee);
  if (ids.length === 1 || !first) return ids[0];
  const type = checker.typeOf(first);
  const chosen = ids.find((id) => type.kind === "never" || bindPattern(BUILTINS[id].params[0], type, {}));
  if (chosen) return chosen;
  const accepted = alternatives(ids.map((id) => patternText(BUILTINS[id].params[0], {})));
  return checker.mismatch(first, accepted, `argument 1 of @${callee.name}`);
}

/** The arguments decide first, then the destination; a whole number that is still free is an `int`. */
function inferBindings(checker: StatementChecker, row: Builtin, operands: readonly Operand[], name: string): Bindings {
  const bindings: Bindings = {};
  const bind = (index: number, type: Type): void => {
    const pattern = row.params[index];
    if (bindPattern(pattern, type, bindings)) return;
    checker.mismatch(operands[index], patternText(pattern, bindings), `argument ${index + 1} of ${name}`);
  };
  const free: Operand[] = [];
  operands.forEach((operand, index) => {
    const type = checker.fixedType(operand);
    if (type) bind(index, type);
    else if (operand.kind === "whole" && typeof row.params[index] !== "string") bind(index, checker.table.int);
    else free.push(operand);
  });
  const fitsDestination = !checker.wanted || bindPattern(row.result, checker.wanted, bindings);
  if (!fitsDestination && isGeneric([row.result]) && !isGeneric(row.params)) {
    checker.wrongDestination(`${name} gives ${patternText(row.result, bindings)}`);
  }
  if (free.length > 0 && isGeneric(row.params)) {
    bindings.T ??= row.requires === "convertible" && free[0].kind !== "whole" ? checker.table.bool : checker.table.int;
    bindings.U ??= checker.table.int;
  }
  return bindings;
}

function isGeneric(patterns: readonly Pattern[]): boolean {
  return patterns.some((pattern) => (typeof pattern === "string" ? /^[TU]$/.test(pattern) : isGeneric(pattern.args)));
}

function needsType(checker: StatementChecker, row: Builtin, name: string): never {
  checker.needsType(`${name}'s result`, patternText(row.result, { T: checker.table.int }));
}

function patternText(pattern: Pattern, { T, U }: Bindings): string {
  // Types of two tables may share an id, so each variable becomes a name that is spelled like its type.
  const table = new TypeTable();
  const standIn = (type: Type | undefined, name: string): Type => table.named("struct", type ? shown(type) : name, []);
  return shown(fillPattern(pattern, { T: standIn(T, "T"), U: standIn(U, "U") }, table) ?? table.never);
}
