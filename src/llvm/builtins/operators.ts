/** Arithmetic, comparison and conversion, with the checks that the format asks for. */
import type { Binary, ComparisonOperator, Unary } from "../../ir/ir.js";
import { type Scalar, scalarsOf } from "../../ir/types/layout.js";
import type { Code, Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { callRuntime, withOverflow } from "../module/runtime.js";
import { dataOf, lengthOf } from "../values/memory.js";
import { areEqual } from "../values/structure/equality.js";
import { narrow, widen } from "../values/values.js";

const INT_MIN = -(2n ** 63n);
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

export function emitBinary(step: Step<Binary>): string {
  const { code, args, name } = step;
  const { operator } = step.instr;
  const type = step.argType(0);
  if (operator === "==") return areEqual(code, type, args[0], args[1]);
  if (operator === "!=") return code.value(`xor i1 ${areEqual(code, type, args[0], args[1])}, true`, name);
  if (ORDERINGS[operator]) return order(step, operator as ComparisonOperator);
  const [scalar] = scalarsOf(type);
  const [[left], [right]] = args;
  if (type.kind === "float") {
    const result = code.value(`${FLOAT_OPERATIONS[operator]} double ${left}, ${right}`, name);
    return operator === "div" ? roundDown(code, result) : result;
  }
  if (BITWISE[operator]) return code.value(`${BITWISE[operator]} ${scalar} ${left}, ${right}`, name);
  const arithmetic = CHECKED[operator];
  if (arithmetic) return checked(step, arithmetic, left, right);
  return operator === "<<" || operator === ">>" ? shift(step, scalar) : divide(step, scalar);
}

/** 2 to the 52nd. From there on every float is whole. */
const ALL_WHOLE = "0x4330000000000000";

/** `llvm.floor` would be a call of C's `floor` on plain x86-64, and a program may export a `floor` of its own. */
function roundDown(code: Code, number: string): string {
  const truncated = code.value(`sitofp i64 ${code.value(`fptosi double ${number} to i64`)} to double`);
  const excess = code.value(`uitofp i1 ${code.value(`fcmp ogt double ${truncated}, ${number}`)} to double`);
  const rounded = callRuntime(code, "llvm.copysign.f64", [code.value(`fsub double ${truncated}, ${excess}`), number]);
  // Out of range `fptosi` gives poison, which a `select` does not pass on from the side that it leaves out.
  const isSmall = code.value(`fcmp olt double ${callRuntime(code, "llvm.fabs.f64", [number])}, ${ALL_WHOLE}`);
  return code.value(`select i1 ${isSmall}, double ${rounded}, double ${number}`);
}

function checked(step: Step, [operation, noun]: readonly [string, string], left: string, right: string): string {
  const [scalar] = scalarsOf(step.resultType);
  const [result, overflowed] = withOverflow(
    step.code,
    `${scalar === "i64" ? "s" : "u"}${operation}`,
    scalar,
    left,
    right,
  );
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
  const comparison = type.kind === "float" ? "fcmp o" : type.kind === "int" ? "icmp s" : "icmp u";
  return code.value(`${comparison}${relation} ${scalarsOf(type)[0]} ${left}, ${right}`, name);
}

function divide(step: Step<Binary>, scalar: Scalar): string {
  const { code, name } = step;
  const { operator } = step.instr;
  const [[left], [right]] = step.args;
  const plain = /^[1-9]/.test(right);
  if (!plain)
    step.panicIf(code.value(`icmp eq ${scalar} ${right}, 0`), operator === "%" ? "modulo by zero" : "division by zero");
  if (scalar === "i8") return code.value(`${operator === "%" ? "urem" : "udiv"} i8 ${left}, ${right}`, name);
  const byMinusOne = plain ? "false" : code.value(`icmp eq i64 ${right}, -1`);
  if (operator === "%") {
    const divisor = plain ? right : code.value(`select i1 ${byMinusOne}, i64 1, i64 ${right}`);
    return code.value(`srem i64 ${left}, ${divisor}`, name);
  }
  if (!plain) {
    step.panicIf(
      code.value(`and i1 ${byMinusOne}, ${code.value(`icmp eq i64 ${left}, ${INT_MIN}`)}`),
      "integer overflow in division",
    );
  }
  const quotient = code.value(`sdiv i64 ${left}, ${right}`, name);
  if (operator === "/") return quotient;
  const remainder = code.value(`srem i64 ${left}, ${right}`);
  const signsDiffer = code.value(`icmp slt i64 ${code.value(`xor i64 ${remainder}, ${right}`)}, 0`);
  const roundedUp = code.value(`and i1 ${signsDiffer}, ${code.value(`icmp ne i64 ${remainder}, 0`)}`);
  return code.value(`sub i64 ${quotient}, ${widen(code, roundedUp, "i1", "i64")}`, name);
}

function shift(step: Step<Binary>, scalar: Scalar): string {
  const { code, args } = step;
  const value = widen(code, args[0][0], scalar, "i64");
  const count = widen(code, args[1][0], scalarsOf(step.argType(1))[0], "i64");
  if (!/^[1-5]?\d$/.test(count)) {
    step.panicIf(code.value(`icmp slt i64 ${count}, 0`), "shift by negative count");
    step.panicIf(code.value(`icmp sgt i64 ${count}, 63`), "shift count overflow");
  }
  if (step.instr.operator === ">>") return narrow(code, code.value(`ashr i64 ${value}, ${count}`), "i64", scalar);
  const result = narrow(code, code.value(`shl i64 ${value}, ${count}`), "i64", scalar);
  const restored = code.value(`ashr i64 ${widen(code, result, scalar, "i64")}, ${count}`);
  step.panicIf(code.value(`icmp ne i64 ${restored}, ${value}`), "integer overflow on left shift");
  return result;
}

export function emitUnary(step: Step<Unary>): string {
  const { code, name } = step;
  const [[operand]] = step.args;
  const [scalar] = scalarsOf(step.resultType);
  if (step.instr.operator !== "-") return code.value(`xor ${scalar} ${operand}, -1`, name);
  return scalar === "double"
    ? code.value(`fneg double ${operand}`, name)
    : checked(step, ["sub", "negation"], "0", operand);
}

const OUT_OF_RANGE = "conversion out of range";
/** 2 to the 63rd, and its negation. */
const FLOAT_LIMITS = ["0x43E0000000000000", "0xC3E0000000000000"];

function wrapping(operation: string): (step: Step) => Value {
  return ({ code, args, name }) => [code.value(`${operation} i64 ${args[0][0]}, ${args[1][0]}`, name)];
}

export const NUMBER_BUILTINS: BuiltinEmitters = {
  wrapping_add: wrapping("add"),
  wrapping_sub: wrapping("sub"),
  wrapping_mul: wrapping("mul"),
  float: ({ code, args, name }) => [code.value(`sitofp i64 ${args[0][0]} to double`, name)],
  int(step): Value {
    const { code } = step;
    const [[operand]] = step.args;
    const [scalar] = scalarsOf(step.argType(0));
    if (scalar !== "double") return [widen(code, operand, scalar, "i64")];
    const tooHigh = code.value(`fcmp uge double ${operand}, ${FLOAT_LIMITS[0]}`);
    step.panicIf(
      code.value(`or i1 ${tooHigh}, ${code.value(`fcmp olt double ${operand}, ${FLOAT_LIMITS[1]}`)}`),
      OUT_OF_RANGE,
    );
    return [code.value(`fptosi double ${operand} to i64`, step.name)];
  },
  byte(step): Value {
    const [[operand]] = step.args;
    step.panicIf(step.code.value(`icmp ugt i64 ${operand}, 255`), OUT_OF_RANGE);
    return [narrow(step.code, operand, "i64", "i8")];
  },
  char(step): Value {
    const { code } = step;
    const [[operand]] = step.args;
    const surrogate = code.value(`icmp ult i64 ${code.value(`sub i64 ${operand}, ${0xd800}`)}, ${0x800}`);
    step.panicIf(code.value(`or i1 ${surrogate}, ${code.value(`icmp ugt i64 ${operand}, ${0x10ffff}`)}`), OUT_OF_RANGE);
    return [narrow(code, operand, "i64", "i32")];
  },
};
