/** Calls of the builtins that have a row in the table. */

import { BUILTINS, type Builtin, type BuiltinId, type Pattern, type TypeVariable } from "../../ir/builtins/builtins.js";
import { type Bindings, bindPattern, fillPattern } from "../../ir/builtins/patterns.js";
import type { BuiltinCall, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { CalleeSyntax, Operand } from "../../ir/syntax-tree.js";
import { stepsOf } from "../../ir/types/field-path.js";
import { NUMBERS, numberFormatOf } from "../../ir/types/numbers.js";
import { type Type, TypeTable } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import { calleeText, checkTypeArgumentCount } from "../generics/calls.js";
import { shown, whyNotFit } from "../types/traits.js";
import { isBareDecimal, wholeValue } from "./literals.js";

const ROWS = new Map<string, BuiltinId[]>();
for (const id of Object.keys(BUILTINS) as BuiltinId[]) {
  for (const name of BUILTINS[id].names) ROWS.set(name, [...(ROWS.get(name) ?? []), id]);
}

export const ROW_NAMES: readonly string[] = Object.values(BUILTINS).flatMap((row) => (row.internal ? [] : row.names));

export function rowsNamed(name: string): readonly BuiltinId[] {
  return ROWS.get(name) ?? [];
}

/** Whether the row is the one for such a first argument. */
export function takesFirst(id: BuiltinId, type: Type): boolean {
  const [first] = BUILTINS[id].params;
  return first === undefined || type.kind === "never" || bindPattern(first, type, {});
}

export function firstParameterText(id: BuiltinId): string {
  return patternText(BUILTINS[id].params[0], {});
}

/** Whether the row leaves no reason to look in the library. */
export function suits(checker: StatementChecker, id: BuiltinId, operands: readonly Operand[]): boolean {
  const { params, result, requires }: Builtin = BUILTINS[id];
  const { wanted } = checker;
  if (operands.length !== params.length) return false;
  if (wanted && wanted.kind !== "never" && !bindPattern(result, wanted, {})) return false;
  if (operands.length === 0) return true;
  const bindings: Bindings = {};
  const type = checker.typeOf(operands[0]);
  // A `never` is taken for a list, wherever the builtin for lists is defined.
  if (type.kind === "never") return id.startsWith("list.");
  const fits = (operand: Operand, index: number): boolean => {
    const given = index === 0 ? type : checker.fixedType(operand);
    return given === undefined || bindPattern(params[index], given, bindings);
  };
  return operands.every(fits) && !(requires && bindings.T && whyNotFit(bindings.T, requires));
}

export function checkRow(
  checker: StatementChecker,
  builtin: BuiltinId,
  callee: CalleeSyntax,
  operands: readonly Operand[],
): BuiltinCall {
  const { table, wanted, loc } = checker;
  const row: Builtin = BUILTINS[builtin];
  const name = calleeText(callee);
  checkTypeArgumentCount(checker, callee, 0);
  checker.checkCount(operands, row.params.length, name);
  const bindings = inferBindings(checker, row, operands, name);
  const fill = (pattern: Pattern): Type => fillPattern(pattern, bindings, table) ?? needsType(checker, row, name);
  const args = checker.readAll(operands, row.params.map(fill), name);
  for (const type of [bindings.T, row.result === "U" && bindings.U]) {
    const reason = type && row.requires && whyNotFit(type, row.requires);
    if (reason) checker.fail(operands[0], `${name} cannot be used on ${shown(type)}: ${reason}`);
  }
  if (builtin === "reinterpret") checkSameWidth(checker, bindings, operands[0]);
  if (builtin === "context.extend") checkOpenField(checker, args, operands[2]);
  const panicsForNever = builtin === "panic" && wanted?.kind === "never";
  const dest = panicsForNever ? checker.resultNeverGiven(table.unit, wanted) : checker.result(fill(row.result));
  return newInstr({ op: "builtin", dest, args, loc, builtin });
}

function checkSameWidth(checker: StatementChecker, { T, U }: Bindings, at: Operand): void {
  const [from, to] = [T, U].map((type) => type && numberFormatOf(type));
  if (from && to && (from.bits !== to.bits || from.isFloat === to.isFloat))
    checker.fail(at, "@__reinterpret goes between a float and an integer of its width");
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

/** The arguments decide first, then the destination; a number that is still free has its usual type. */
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
    if (isBareDecimal(operand) && isVariable(row.params[index])) free.push(operand);
    else if (type) bind(index, type);
    else if (operand.kind === "whole" && typeof row.params[index] !== "string") bind(index, checker.table.int);
    else free.push(operand);
  });
  const fitsDestination = !checker.wanted || bindPattern(row.result, checker.wanted, bindings);
  if (!fitsDestination && isGeneric([row.result]) && !isGeneric(row.params)) {
    checker.wrongDestination(`${name} gives ${patternText(row.result, bindings)}`);
  }
  if (free.length > 0 && isGeneric(row.params)) {
    for (const operand of free) {
      const pattern = row.params[operands.indexOf(operand)];
      if (isBareDecimal(operand) && isVariable(pattern)) bindings[pattern] ??= checker.table.float;
    }
    bindings.T ??= typeOfFree(checker, row, free[0]);
    if (row.result !== "U") bindings.U ??= checker.table.int;
  }
  return bindings;
}

function typeOfFree({ table }: StatementChecker, { requires, params, result }: Builtin, operand: Operand): Type {
  if (requires === "float") return table.float;
  // What is converted has no other way to get the type that holds it.
  const isConverted = params.length === 1 && (result === "U" || (typeof result === "string" && result in NUMBERS));
  const isHuge = operand.kind === "whole" && (wholeValue(operand.text) ?? 0n) >= 2n ** 63n;
  return isConverted && isHuge ? table.primitive("u64") : table.int;
}

function isVariable(pattern: Pattern): pattern is TypeVariable {
  return pattern === "T" || pattern === "U";
}

function isGeneric(patterns: readonly Pattern[]): boolean {
  return patterns.some((pattern) => (typeof pattern === "string" ? isVariable(pattern) : isGeneric(pattern.args)));
}

function needsType(checker: StatementChecker, row: Builtin, name: string): never {
  checker.needsType(`${name}'s result`, patternText(row.result, { T: checker.table.int, U: checker.table.int }));
}

function patternText(pattern: Pattern, { T, U }: Bindings): string {
  // Types of two tables may share an id, so each variable becomes a name that is spelled like its type.
  const table = new TypeTable();
  const standIn = (type: Type | undefined, name: string): Type => table.named("struct", type ? shown(type) : name, []);
  return shown(fillPattern(pattern, { T: standIn(T, "T"), U: standIn(U, "U") }, table) ?? table.never);
}
