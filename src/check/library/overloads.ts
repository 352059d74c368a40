/** Which of the library's functions of one name a use means. */

import { typeArguments } from "../../ir/builtins/patterns.js";
import { numberFormatOf } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import {
  calleeText,
  inferTypeArguments,
  instantiate,
  matchUse,
  type Target,
  takesOperands,
  type Use,
} from "../generics/calls.js";
import type { Declared } from "../signatures.js";
import { mentionsParameter } from "../types/traits.js";

interface Fit {
  readonly overload: Declared;
  readonly fitsDestination: boolean;
  readonly merits: readonly number[];
}

/** Nothing if none of `overloads` fits, and no function can be derived. */
export function selectFromLibrary(
  checker: StatementChecker,
  overloads: readonly Declared[],
  use: Use,
): Target | undefined {
  const best = bestFit(checker, overloads, use);
  const derived = best?.fitsDestination ? undefined : deriveFor(checker, overloads, use, best === undefined);
  return derived ?? (best && instantiate(checker, best.overload, inferTypeArguments(checker, best.overload, use), use));
}

function deriveFor(
  checker: StatementChecker,
  overloads: readonly Declared[],
  use: Use,
  mayWait: boolean,
): Target | undefined {
  if (use.isClosure || use.callee.typeArgs) return undefined;
  const { program, wanted } = checker;
  const args = use.operands.map((operand) => checker.typeOf(operand));
  const name = use.callee.name.replace("#", "");
  if (mayWait && (args.some(mentionsParameter) || (wanted && mentionsParameter(wanted)))) {
    const undecided = leaveToInstances(checker, overloads, args, use);
    if (undecided) return undecided;
  }
  const derived = program.library.derive({ name, args, wanted, loc: checker.loc, program });
  return derived && instantiate(checker, derived.generic, derived.typeArgs, use);
}

/** The destination counts most, then bare numbers that keep their type, then how much of the types the header spells. */
function bestFit(checker: StatementChecker, overloads: readonly Declared[], use: Use): Fit | undefined {
  const { operands, callee } = use;
  let best: Fit | undefined;
  for (const overload of overloads) {
    const { params, syntax } = overload;
    if (!takesOperands(overload, use)) continue;
    if (callee.typeArgs && callee.typeArgs.length !== syntax.typeParams.length) continue;
    const { misfit, fitsDestination } = matchUse(checker, overload, use);
    if (misfit >= 0) continue;
    const converted = operands.filter(
      (operand, index) =>
        !operand.type &&
        numberFormatOf(params[index]) &&
        params[index] !== checker.typeOf(operand) &&
        checker.typeOf(operand).kind !== "never",
    );
    const merits = [Number(fitsDestination), -converted.length, spelledParts(params)];
    const lead = merits.map((merit, index) => merit - (best?.merits[index] ?? 0)).find((margin) => margin !== 0);
    if (!best || (lead ?? 0) > 0) best = { overload, fitsDestination, merits };
  }
  return best;
}

function spelledParts(types: readonly Type[]): number {
  return types.reduce((sum, type) => sum + (type.kind === "parameter" ? 0 : 1 + spelledParts(typeArguments(type))), 0);
}

/**
 * In a generic body, the choice may depend on what a parameter stands for. A program can leave it open for builtins that
 * work on numbers, as it can for `print`; those that only look into collections need to be given one.
 */
function leaveToInstances(
  checker: StatementChecker,
  overloads: readonly Declared[],
  args: readonly Type[],
  use: Use,
): Target | undefined {
  const possible = overloads.filter((overload) => takesOperands(overload, use));
  const onNumbers = possible.some(({ params: [first] }) => first && numberFormatOf(first));
  if (!checker.inLibrary && !onNumbers) return undefined;
  const common = possible[0]?.fn.result;
  const agree = common && !mentionsParameter(common) && possible.every(({ fn }) => fn.result === common);
  const keepType = possible.length > 0 && possible.every(({ fn, params }) => fn.result === params[0]);
  const result = checker.wanted ?? (agree ? common : keepType ? args[0] : undefined);
  if (!result && possible.length === 0) return undefined;
  const name = calleeText(use.callee);
  return { name, params: args, result: result ?? checker.needsType(`${name}'s result`, "int") };
}
