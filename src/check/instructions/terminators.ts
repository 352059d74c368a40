/** The statements that end a block. */

import { abandon, abridged } from "../../ir/diagnostics/reporter.js";
import type { BlockId, Terminator } from "../../ir/ir.js";
import { newTerminator } from "../../ir/make.js";
import type { Name, Operand, TerminatorSyntax } from "../../ir/syntax-tree.js";
import { isSigned } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import { operandText, type StatementChecker } from "../body/statement.js";
import { mayBeOf, SWITCHED } from "../types/traits.js";
import { checkCall } from "./calls.js";
import { fits, rangeText, wholeValue } from "./literals.js";

/** `paramTypes` has each block's, or nothing where they are at fault. A `Switch` may be left without its default. */
export function checkTerminator(
  checker: StatementChecker,
  syntax: TerminatorSyntax,
  targets: BlockId[],
  paramTypes: readonly (readonly Type[] | undefined)[],
): Terminator {
  const { loc, table, fn } = checker;
  const { operands, labels } = syntax;
  if (targets.length < labels.length) abandon();
  if (syntax.op !== "jump") {
    const needy = targets.findIndex((target) => paramTypes[target]?.length);
    if (needy >= 0) refuseEdge(checker, labels[needy]);
  }
  switch (syntax.op) {
    case "return":
      return newTerminator({
        op: "return",
        args: [checker.readAs(operands[0], fn.result, "the value returned")],
        targets,
        loc,
      });
    case "jump": {
      const args = checker.readAll(operands, paramTypes[targets[0]] ?? abandon(), `block ${labels[0].name}`);
      return newTerminator({ op: "jump", args, targets, loc });
    }
    case "branch":
      return newTerminator({
        op: "branch",
        args: [checker.readAs(operands[0], table.bool, "the condition")],
        targets,
        loc,
      });
    case "switch": {
      const type = checker.fixedType(operands[0]) ?? table.int;
      if (!mayBeOf(type, SWITCHED)) checker.mismatch(operands[0], "an integer, bool or char", "the operand of Switch");
      const args = [checker.readAs(operands[0], type, "the operand of Switch")];
      return newTerminator({
        op: "switch",
        args,
        targets,
        loc,
        cases: type.kind === "parameter" ? [] : checkCases(checker, syntax.cases, type),
      });
    }
    case "invoke":
      if (syntax.call.tail) checker.fail(loc, "an Invoke cannot be marked [tail]");
      return newTerminator({
        op: "invoke",
        args: [],
        targets,
        loc,
        call: checkCall(checker, checker.plain(syntax.call)),
      });
    default:
      return newTerminator({ op: syntax.op, args: [], targets, loc });
  }
}

function refuseEdge(checker: StatementChecker, label: Name): never {
  const message = `block ${abridged(label.name)} has parameters, and only Jump passes arguments`;
  checker.fail(label, message, { hint: "go to a block that holds the Jump" });
}

function checkCases(checker: StatementChecker, cases: readonly Operand[], type: Type): bigint[] {
  const values = new Set<bigint>();
  for (const written of cases) {
    const value = caseValue(checker, written, type);
    if (values.has(value))
      checker.fail(written, `duplicate case ${operandText(written)}: a Switch's cases are distinct`);
    values.add(value);
  }
  return [...values];
}

function caseValue(checker: StatementChecker, written: Operand, type: Type): bigint {
  if (written.kind !== "whole") {
    const { literal } = checker.fn.vars[checker.readAs(written, type, "a case")];
    return literal?.kind === "integer" ? literal.value : checker.fail(written, "a case must be a number");
  }
  const whole = wholeValue(written.text);
  const value =
    whole !== undefined && isSigned(type) && whole > 0n && whole < 2n ** 64n ? BigInt.asIntN(64, whole) : whole;
  if (fits(value, type)) return value;
  const message = `case ${operandText(written)} does not fit in ${type.kind}: it is out of the range ${rangeText(type)}`;
  return checker.fail(written, message);
}
