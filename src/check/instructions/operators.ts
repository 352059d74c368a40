/** Aliases, operators and `Select`. */

import type { Alias, Binary, BinaryOperator, Select, Unary, UnaryOperator } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { Operand } from "../../ir/syntax-tree.js";
import { INTEGER_KINDS, NUMBER_KINDS } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import { kindsText, mayBeOf, ORDERED, shown, whyNotEquatable } from "../types/traits.js";

type Kinds = readonly Type["kind"][];

const NUMBERS: Kinds = NUMBER_KINDS;
const INTEGERS: Kinds = INTEGER_KINDS;
const BITS: Kinds = [...INTEGERS, "bool"];

const ARITHMETIC: Partial<Record<BinaryOperator, Kinds>> = {
  "+": [...NUMBERS, "str", "list"],
  "-": NUMBERS,
  "*": NUMBERS,
  "/": NUMBERS,
  "%": NUMBERS,
  div: NUMBERS,
  "&": BITS,
  "|": BITS,
  "^": BITS,
  "<<": INTEGERS,
  ">>": INTEGERS,
  "&&": ["bool"],
  "||": ["bool"],
};
const UNARY: Record<UnaryOperator, Kinds> = { "-": NUMBERS, "!": ["bool"], "~": INTEGERS };

export function checkAlias(checker: StatementChecker, source: Operand): Alias {
  const { wanted, loc } = checker;
  const fixed = checker.commonType([source], wanted);
  const adapts = wanted && (fixed ? fixed === wanted : source.kind !== "whole" || mayBeOf(wanted, NUMBERS));
  const value = adapts ? checker.readAs(source, wanted, "the value") : checker.read(source);
  return newInstr({ op: "alias", dest: checker.result(checker.fn.vars[value].type), args: [value], loc });
}

export function checkBinary(checker: StatementChecker, operator: BinaryOperator, operands: readonly Operand[]): Binary {
  const arithmetic = ARITHMETIC[operator];
  const type =
    checker.commonType(operands, arithmetic && checker.wanted) ??
    (arithmetic ? resultKind(checker, arithmetic) : checker.table.int);
  const args = operands.map((operand) => checker.readAs(operand, type, `each operand of '${operator}' here`));
  if (operator === "==" || operator === "!=") {
    // The answer is cached, and in a trial run some structs still lack their fields.
    const reason = !checker.program.reporter.muted && whyNotEquatable(type);
    if (reason) checker.fail(operands[0], `cannot compare ${shown(type)} with '${operator}': ${reason}`);
  } else requireKind(checker, operator, arithmetic ?? ORDERED, type, operands[0]);
  const dest = checker.result(arithmetic ? type : checker.table.bool);
  return newInstr({ op: "binary", dest, args, loc: checker.loc, operator });
}

export function checkUnary(checker: StatementChecker, operator: UnaryOperator, operand: Operand): Unary {
  const type = checker.commonType([operand], checker.wanted) ?? resultKind(checker, UNARY[operator]);
  requireKind(checker, operator, UNARY[operator], type, operand);
  const args = [checker.readAs(operand, type, `the operand of '${operator}'`)];
  return newInstr({ op: "unary", dest: checker.result(type), args, loc: checker.loc, operator });
}

/** When no operand fixes the type, the destination does, if the operator can give it. */
function resultKind({ wanted, table }: StatementChecker, kinds: Kinds): Type {
  if (wanted && mayBeOf(wanted, kinds)) return wanted;
  return kinds.includes("int") ? table.int : table.bool;
}

function requireKind(checker: StatementChecker, operator: string, kinds: Kinds, type: Type, at: Operand): void {
  if (mayBeOf(type, kinds)) return;
  checker.fail(at, `operator '${operator}' cannot be applied to ${shown(type)}: it takes ${kindsText(kinds)}`);
}

export function checkSelect(checker: StatementChecker, [condition, ...choices]: readonly Operand[]): Select {
  const args = [checker.readAs(condition, checker.table.bool, "the condition")];
  const type = checker.commonType(choices, checker.wanted) ?? checker.wanted ?? checker.table.int;
  for (const choice of choices) args.push(checker.readAs(choice, type, "each choice of this Select"));
  return newInstr({ op: "select", dest: checker.result(type), args, loc: checker.loc });
}
