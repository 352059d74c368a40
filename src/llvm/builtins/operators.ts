/** Arithmetic and comparison, with the checks that the format asks for. */

import type { Binary, ComparisonOperator, Unary } from "../../ir/ir.js";
import { type Scalar, scalarsOf } from "../../ir/types/layout.js";
import { type IntegerFormat, integerFormatOf, isFloat, isSigned, wrap } from "../../ir/types/numbers.js";
import type { Code } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import { callIntrinsic, callRuntime, withOverflow } from "../module/runtime.js";
import { dataOf, lengthOf } from "../values/memory.js";
import { floatConstant } from "../values/numbers.js";
import { areEqual } from "../values/structure/equality.js";
import { narrow, tagOf, widen } from "../values/values.js";

const ORDERINGS: Partial<Record<string, string>> = { "<": "lt", "<=": "le", ">": "gt", ">=": "ge" };
const BITWISE: Partial<Record<string, string>> = { "&": "and", "&&": "and", "|": "or", "||": "or", "^": "xor" };
const FLOAT_OPERATIONS: Partial<Record<string, string>> = {
  "+": "fadd",
  "-": "fsub",
  "*": "fmul",
  "/": "fdiv",
  div: "fdiv",
  "%": "frem",
};
const CHECKED: Partial<Record<string, readonly [string, string]>> = {
  "+": ["add", "addition"],
  "-": ["sub", "subtraction"],
  "*": ["mul", "multiplication"],
};

/** A value equals a variant without fields if it has its tag. */
function equalOperands(step: Step<Binary>): string {
  const { code, args } = step;
  const type = step.argType(0);
  for (const side of [0, 1]) {
    const literal = step.argLiteral(side);
    if (type.kind === "data" && literal?.kind === "variant")
      return code.value(`icmp eq i64 ${tagOf(code, type, args[1 - side])}, ${literal.variant}`);
  }
  return areEqual(code, type, args[0], args[1]);
}

export function emitBinary(step: Step<Binary>): string {
  const { code, args, name } = step;
  const { operator } = step.instr;
  const type = step.argType(0);
  if (operator === "==") return equalOperands(step);
  if (operator === "!=") return code.value(`xor i1 ${equalOperands(step)}, true`, name);
  if (ORDERINGS[operator]) return order(step, operator as ComparisonOperator);
  const [scalar] = scalarsOf(type);
  const [[left], [right]] = args;
  if (isFloat(type)) {
    const result = code.value(`${FLOAT_OPERATIONS[operator]} ${scalar} ${left}, ${right}`, name);
    return operator === "div" ? roundDown(code, scalar, result) : result;
  }
  if (BITWISE[operator]) return code.value(`${BITWISE[operator]} ${scalar} ${left}, ${right}`, name);
  const arithmetic = CHECKED[operator];
  if (arithmetic) return checked(step, arithmetic, left, right);
  return operator === "<<" || operator === ">>" ? shift(step, scalar) : divide(step, scalar);
}

/** From here on every float is whole. */
const ALL_WHOLE = floatConstant(2 ** 52);

/** `llvm.floor` would be a call of C's `floor` on plain x86-64, and a program may export a `floor` of its own. */
function roundDown(code: Code, scalar: Scalar, number: string): string {
  const truncated = code.value(`sitofp i64 ${code.value(`fptosi ${scalar} ${number} to i64`)} to ${scalar}`);
  const excess = code.value(`uitofp i1 ${code.value(`fcmp ogt ${scalar} ${truncated}, ${number}`)} to ${scalar}`);
  const rounded = callIntrinsic(code, "copysign", scalar, [
    code.value(`fsub ${scalar} ${truncated}, ${excess}`),
    number,
  ]);
  // Out of range `fptosi` gives poison, which a `select` does not pass on from the side that it leaves out.
  const isSmall = code.value(`fcmp olt ${scalar} ${callIntrinsic(code, "fabs", scalar, [number])}, ${ALL_WHOLE}`);
  return code.value(`select i1 ${isSmall}, ${scalar} ${rounded}, ${scalar} ${number}`);
}

function checked(step: Step, [operation, noun]: readonly [string, string], left: string, right: string): string {
  const [scalar] = scalarsOf(step.resultType);
  const sign = isSigned(step.resultType) ? "s" : "u";
  // `checks` has shown that the exact result fits.
  if (step.instr.cannotFail && !step.code.unit.options.checked)
    return step.code.value(`${operation} n${sign}w ${scalar} ${left}, ${right}`, step.name);
  const [result, overflowed] = withOverflow(step.code, sign + operation, scalar, left, right);
  step.panicIf(overflowed, `integer overflow in ${noun}`);
  return result;
}

function order(step: Step, operator: ComparisonOperator): string {
  const { code, name } = step;
  const [[left], [right]] = step.args;
  const type = step.argType(0);
  const relation = ORDERINGS[operator];
  if (type.kind === "str") {
    const sign = callRuntime(
      code,
      "ori_text_compare",
      [left, right].flatMap((text) => [dataOf(code, text), lengthOf(code, text)]),
    );
    return code.value(`icmp s${relation} i64 ${sign}, 0`, name);
  }
  const comparison = isFloat(type) ? "fcmp o" : isSigned(type) ? "icmp s" : "icmp u";
  return code.value(`${comparison}${relation} ${scalarsOf(type)[0]} ${left}, ${right}`, name);
}

/** The value of an operand that is a constant. */
function knownValue(operand: string, format: IntegerFormat): bigint | undefined {
  return /^-?\d+$/.test(operand) ? wrap(BigInt(operand), format) : undefined;
}

function divide(step: Step<Binary>, scalar: Scalar): string {
  const { code, name } = step;
  const { operator } = step.instr;
  const [[left], [right]] = step.args;
  const format = integerFormatOf(step.resultType);
  const plain = (knownValue(right, format) ?? 0n) > 0n;
  if (!plain)
    step.panicIf(code.value(`icmp eq ${scalar} ${right}, 0`), operator === "%" ? "modulo by zero" : "division by zero");
  if (!format.signed || step.instr.isUnsigned)
    return code.value(`${operator === "%" ? "urem" : "udiv"} ${scalar} ${left}, ${right}`, name);
  const byMinusOne = plain ? "false" : code.value(`icmp eq ${scalar} ${right}, -1`);
  if (operator === "%") {
    const divisor = plain ? right : code.value(`select i1 ${byMinusOne}, ${scalar} 1, ${scalar} ${right}`);
    return code.value(`srem ${scalar} ${left}, ${divisor}`, name);
  }
  if (!plain) {
    step.panicIf(
      code.value(`and i1 ${byMinusOne}, ${code.value(`icmp eq ${scalar} ${left}, ${format.least}`)}`),
      "integer overflow in division",
    );
  }
  const quotient = code.value(`sdiv ${scalar} ${left}, ${right}`, name);
  if (operator === "/") return quotient;
  const remainder = code.value(`srem ${scalar} ${left}, ${right}`);
  const signsDiffer = code.value(`icmp slt ${scalar} ${code.value(`xor ${scalar} ${remainder}, ${right}`)}, 0`);
  const roundedUp = code.value(`and i1 ${signsDiffer}, ${code.value(`icmp ne ${scalar} ${remainder}, 0`)}`);
  return code.value(`sub ${scalar} ${quotient}, ${widen(code, roundedUp, "i1", scalar)}`, name);
}

function shift(step: Step<Binary>, scalar: Scalar): string {
  const { code, args } = step;
  const format = integerFormatOf(step.resultType);
  const { signed, longestShift, bits } = format;
  const known = knownValue(args[1][0], format);
  // A byte may be shifted by more than its width.
  const wide = longestShift >= bits && (known ?? longestShift) >= bits ? "i64" : scalar;
  const [value, count] = args.map(([operand]) => widen(code, operand, scalar, wide));
  if (known === undefined || known < 0n || known > longestShift) {
    if (signed) step.panicIf(code.value(`icmp slt ${wide} ${count}, 0`), "shift by negative count");
    step.panicIf(code.value(`icmp ugt ${wide} ${count}, ${longestShift}`), "shift count overflow");
  }
  const down = (operand: string): string => code.value(`${signed ? "ashr" : "lshr"} ${wide} ${operand}, ${count}`);
  if (step.instr.operator === ">>") return narrow(code, down(value), wide, scalar);
  const result = narrow(code, code.value(`shl ${wide} ${value}, ${count}`), wide, scalar);
  const restored = down(widen(code, result, scalar, wide));
  step.panicIf(code.value(`icmp ne ${wide} ${restored}, ${value}`), "integer overflow on left shift");
  return result;
}

/** Of the first operand, an integer. */
export function negate(step: Step): string {
  return checked(step, ["sub", "negation"], "0", step.args[0][0]);
}

export function emitUnary(step: Step<Unary>): string {
  const { code, name } = step;
  const [[operand]] = step.args;
  const [scalar] = scalarsOf(step.resultType);
  if (step.instr.operator !== "-") return code.value(`xor ${scalar} ${operand}, -1`, name);
  return isFloat(step.resultType) ? code.value(`fneg ${scalar} ${operand}`, name) : negate(step);
}
