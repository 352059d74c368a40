/** Operators on types that the plain format has none for. They become calls of the methods that Ori names them by. */
import type { StatementChecker } from "../../check/body/statement.js";
import type { BinaryOperator, UnaryOperator } from "../../ir/ir.js";
import type { CallSyntax, InstructionSyntax } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { isUserType, type UserTypes } from "./user-types.js";

const COMPARISONS: Partial<Record<BinaryOperator, string>> = {
  "<": "is_less",
  "<=": "is_less_or_equal",
  ">": "is_greater",
  ">=": "is_greater_or_equal",
};
const OF_QUANTITIES: Partial<Record<BinaryOperator, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
};
const BINARY: Partial<Record<BinaryOperator, string>> = {
  ...OF_QUANTITIES,
  div: "floor_divide",
  "&": "bit_and",
  "|": "bit_or",
  "^": "bit_xor",
  "<<": "shift_left",
  ">>": "shift_right",
};
const UNARY: Record<UnaryOperator, string> = { "-": "negate", "!": "not", "~": "bit_not" };

type Operator = Extract<InstructionSyntax, { op: "binary" | "unary" }>;

export function rewriteOperator(
  checker: StatementChecker,
  operation: Operator,
  users: UserTypes,
): CallSyntax | undefined {
  const { operands } = operation;
  // Only a product may have a plain number on the left.
  const left = checker.typeOf(operands[0]);
  const type = operation.operator === "*" && left.kind === "int" ? checker.typeOf(operands[1]) : left;
  if (type.kind !== "data" && type.kind !== "list" && type.kind !== "map" && type.kind !== "unit") return undefined;
  const name = methodFor(checker, operation, type, users);
  const { line, column } = operands[0];
  return name ? { op: "call", operands, callee: { name, line, column }, tail: false } : undefined;
}

function methodFor(checker: StatementChecker, operation: Operator, type: Type, users: UserTypes): string | undefined {
  const { signatures } = checker.program;
  const isPrinted = users.program.isPrinted(checker.fn.loc);
  const builtIn = type.kind === "data" && type.builtIn ? type.name : undefined;
  const isQuantity = builtIn === "duration" || builtIn === "size";
  if (operation.op === "binary") {
    const { operator } = operation;
    if (operator === "==" || operator === "!=") {
      if (!isPrinted || !users.overridesEquality(signatures, type)) return undefined;
      return operator === "==" ? "#equals" : "#__differs";
    }
    if (COMPARISONS[operator])
      return isPrinted || isQuantity || builtIn === "ordering" ? `#${COMPARISONS[operator]}` : undefined;
    if (isQuantity && OF_QUANTITIES[operator]) return `#${OF_QUANTITIES[operator]}`;
  } else if (builtIn === "duration" && operation.operator === "-") return "#negate";
  const name = operation.op === "binary" ? BINARY[operation.operator] : UNARY[operation.operator];
  if (!name || !isPrinted || !isUserType(type)) return undefined;
  const args = operation.operands.map((operand) => checker.fixedType(operand));
  return users.method(signatures, name, args, checker.wanted);
}
