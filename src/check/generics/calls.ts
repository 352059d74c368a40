/** From a use of a generic or library function to the instance that it means. */

import { abridged, counted, locAt } from "../../ir/diagnostics/reporter.js";
import type { CalleeSyntax, Operand } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import { isBareDecimal } from "../instructions/literals.js";
import type { Declared } from "../signatures.js";
import { shown, takesWholeNumber } from "../types/traits.js";
import { bind, parametersIn } from "./matching.js";

/** A call, or the making of a closure, whose `operands` are the first arguments. */
export interface Use {
  readonly callee: CalleeSyntax;
  readonly operands: readonly Operand[];
  readonly isClosure: boolean;
}

/** The header of the function that a use means. */
export interface Target {
  readonly name: string;
  readonly params: readonly Type[];
  readonly result: Type;
}

export function takesOperands({ params }: Declared, { operands, isClosure }: Use): boolean {
  return isClosure ? operands.length <= params.length : operands.length === params.length;
}

interface Match {
  readonly bound: Map<string, Type>;
  /** The index of the first operand that does not fit its parameter, or -1. */
  readonly misfit: number;
  readonly fitsDestination: boolean;
}

/**
 * Typed operands decide first, then the destination, then bare numbers; a `never` decides nothing. The function must
 * take that many operands, and as many type arguments as are written.
 */
export function matchUse(checker: StatementChecker, { params, fn, syntax }: Declared, use: Use): Match {
  const { wanted, table } = checker;
  const { callee, operands } = use;
  const given = callee.typeArgs?.map((written) => checker.resolve(written)) ?? checker.inferredFor(callee);
  const bound = new Map(given?.map((type, index) => [syntax.typeParams[index].name, type]));
  const result = use.isClosure ? table.closure(params.slice(operands.length), fn.result) : fn.result;
  const types = operands.map((operand) => checker.fixedType(operand));
  if (operands.some(isBareDecimal)) {
    const asked = new Map(bound);
    for (const [index, type] of types.entries())
      if (type && !isBareDecimal(operands[index])) bind(params[index], type, asked);
    if (wanted) bind(result, wanted, asked);
    operands.forEach((operand, index) => {
      const param = params[index];
      if (isBareDecimal(operand))
        types[index] = checker.decimalType(param.kind === "parameter" ? asked.get(param.name) : param);
    });
  }
  let misfit = types.findIndex((type, index) => type !== undefined && !bind(params[index], type, bound));
  const fitsDestination = !wanted || bind(result, wanted, bound);
  operands.forEach((operand, index) => {
    if (types[index] || operand.kind !== "whole" || misfit >= 0) return;
    const param = params[index];
    if (param.kind === "parameter" && !bound.has(param.name)) bound.set(param.name, table.int);
    if (!takesWholeNumber((param.kind === "parameter" && bound.get(param.name)) || param)) misfit = index;
  });
  return { bound, misfit, fitsDestination };
}

export function checkTypeArgumentCount(checker: StatementChecker, callee: CalleeSyntax, count: number): void {
  if (!callee.typeArgs || callee.typeArgs.length === count) return;
  const takes = count === 0 ? "no type arguments" : counted(count, "type argument");
  checker.fail(callee, `${calleeText(callee)} takes ${takes}, but is given ${callee.typeArgs.length}`);
}

export function calleeText({ name }: CalleeSyntax): string {
  return `@${abridged(name.replace("#", ""))}`;
}

export function inferTypeArguments(checker: StatementChecker, generic: Declared, use: Use): Type[] {
  const { syntax, params, fn } = generic;
  const { callee, operands } = use;
  const { bound, misfit, fitsDestination } = matchUse(checker, generic, use);
  const soFar = (type: Type): string => shown(checker.program.types.substitute(type, bound, checker.loc));
  if (misfit >= 0) {
    checker.mismatch(operands[misfit], soFar(params[misfit]), `argument ${misfit + 1} of ${calleeText(callee)}`);
  }
  const ofOperands = new Set(params.slice(0, operands.length).flatMap((param) => [...parametersIn(param)]));
  return syntax.typeParams.map(({ name }) => {
    const type = bound.get(name);
    if (type) return type;
    // Only a `never` leaves its parameter open. A builtin then works on `int`, as one from the table does.
    if (ofOperands.has(name)) return fn.builtin ? checker.table.int : checker.table.never;
    if (!fitsDestination) {
      checker.wrongDestination(`${calleeText(callee)} gives ${use.isClosure ? "another closure" : soFar(fn.result)}`);
    }
    if (fn.builtin) checker.needsType(`${calleeText(callee)}'s result`, soFar(fn.result));
    const example = `${calleeText(callee)}<${syntax.typeParams.map(() => "int").join(", ")}>`;
    return checker.fail(callee, `cannot infer the type argument ${abridged(name)} of ${calleeText(callee)}`, {
      hint: `give the destination a type annotation, or write the type arguments out, as in ${example}(...)`,
    });
  });
}

/** While a generic body is checked for itself, no instance is made. */
export function instantiate(checker: StatementChecker, generic: Declared, args: readonly Type[], use: Use): Target {
  const { program, setting } = checker;
  const { syntax, params, fn } = generic;
  const loc = use.callee.line === checker.loc.line ? locAt(checker.loc, use.callee) : checker.loc;
  if (!setting.recording) {
    const { name, vars, result } = program.instances.of(generic, args, loc);
    return { name, params: params.map((_, index) => vars[index].type), result };
  }
  if (!fn.builtin) setting.recording.calls.set(use.callee, { callee: syntax, typeArgs: args, loc });
  const bound = new Map(syntax.typeParams.map(({ name }, index) => [name, args[index]]));
  const fill = (type: Type): Type => program.types.substitute(type, bound, loc);
  return { name: fn.name, params: params.map(fill), result: fill(fn.result) };
}
