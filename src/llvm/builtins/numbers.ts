/** The builtins on numbers. Each is what a C compiler makes of the same operation, and a check where one is due. */
import type { NumberBuiltinId } from "../../ir/builtins/builtins.js";
import { type Scalar, scalarsOf } from "../../ir/types/layout.js";
import {
  byNumberKind,
  conversionMayFail,
  floatFormatOf,
  type IntegerFormat,
  integerFormatOf,
  isFloat,
} from "../../ir/types/numbers.js";
import type { DataType } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import { callIntrinsic, withOverflow } from "../module/runtime.js";
import { floatConstant, integerConstant } from "../values/numbers.js";
import { narrow, optionValue, widen } from "../values/values.js";
import { negate } from "./operators.js";

const OUT_OF_RANGE = "conversion out of range";

/** A builtin's operands, with what the first one's type says. */
interface Operands extends IntegerFormat {
  readonly code: Code;
  readonly scalar: Scalar;
  /** The letter with which LLVM tells signed operations from unsigned ones. */
  readonly sign: "s" | "u";
  readonly values: readonly string[];
}

type Emitter = (step: Step) => Value;

function operandsOf(step: Step): Operands {
  const format = integerFormatOf(step.argType(0));
  const [scalar] = scalarsOf(step.argType(0));
  const { bits, signed, least, most, longestShift } = format;
  const values = step.args.map(([value]) => value);
  return {
    isFloat: false,
    bits,
    signed,
    least,
    most,
    longestShift,
    code: step.code,
    scalar,
    sign: signed ? "s" : "u",
    values,
  };
}

function giving(emit: (operands: Operands, step: Step) => string): Emitter {
  return (step) => [emit(operandsOf(step), step)];
}

/** The first operand modulo 2 to the width of `to`. */
function resize({ code, scalar, bits, signed, values: [value] }: Operands, to: IntegerFormat): string {
  const target: Scalar = `i${to.bits}`;
  if (to.bits < bits) return narrow(code, value, scalar, target);
  return signed && to.bits > bits
    ? code.value(`sext ${scalar} ${value} to ${target}`)
    : widen(code, value, scalar, target);
}

function integerToInteger(operands: Operands, step: Step): string {
  const { code, scalar, sign, least, most, values } = operands;
  const to = integerFormatOf(step.resultType);
  const beyond = (relation: string, limit: bigint): string =>
    code.value(`icmp ${sign}${relation} ${scalar} ${values[0]}, ${integerConstant(limit, operands)}`);
  if (conversionMayFail(step.argType(0), step.resultType)) {
    const low = least < to.least ? beyond("lt", to.least) : "false";
    step.panicIf(code.value(`or i1 ${low}, ${most > to.most ? beyond("gt", to.most) : "false"}`), OUT_OF_RANGE);
  }
  return resize(operands, to);
}

function floatToInteger({ code, scalar, values: [value] }: Operands, step: Step): string {
  const { least, most, signed, bits } = integerFormatOf(step.resultType);
  const below = floatFormatOf(step.argType(0)).round(Number(least - 1n));
  // Where floats lie too far apart to hold that number, none lies between it and the least.
  const low = code.value(`fcmp ${below === Number(least) ? "olt" : "ole"} ${scalar} ${value}, ${floatConstant(below)}`);
  const highOrNan = code.value(`fcmp uge ${scalar} ${value}, ${floatConstant(Number(most + 1n))}`);
  step.panicIf(code.value(`or i1 ${highOrNan}, ${low}`), OUT_OF_RANGE);
  return code.value(`fpto${signed ? "s" : "u"}i ${scalar} ${value} to i${bits}`, step.name);
}

function convert(operands: Operands, step: Step): string {
  const { code, scalar, sign, values } = operands;
  const fromFloat = isFloat(step.argType(0));
  if (!isFloat(step.resultType)) return (fromFloat ? floatToInteger : integerToInteger)(operands, step);
  const [target] = scalarsOf(step.resultType);
  if (target === scalar) return values[0];
  const conversion = !fromFloat ? `${sign}itofp` : target === "double" ? "fpext" : "fptrunc";
  return code.value(`${conversion} ${scalar} ${values[0]} to ${target}`, step.name);
}

function toChar({ code, values: [value] }: Operands, step: Step): string {
  const surrogate = code.value(`icmp ult i64 ${code.value(`sub i64 ${value}, ${0xd800}`)}, ${0x800}`);
  step.panicIf(code.value(`or i1 ${surrogate}, ${code.value(`icmp ugt i64 ${value}, ${0x10ffff}`)}`), OUT_OF_RANGE);
  return narrow(code, value, "i64", "i32");
}

const wrapping = (operation: string): Emitter =>
  giving(({ code, scalar, values }, { name }) => code.value(`${operation} ${scalar} ${values.join(", ")}`, name));

function checked(operation: string): Emitter {
  return (step) => {
    const { code, scalar, sign, values } = operandsOf(step);
    const [result, overflowed] = withOverflow(code, sign + operation, scalar, values[0], values[1]);
    return optionValue(code, step.resultType as DataType, code.value(`xor i1 ${overflowed}, true`), () => [result]);
  };
}

function multiplyHigh({ code, scalar, bits, signed, values }: Operands): string {
  const wide = `i${2 * bits}`;
  const factors = values.map((value) => code.value(`${signed ? "sext" : "zext"} ${scalar} ${value} to ${wide}`));
  const high = code.value(`lshr ${wide} ${code.value(`mul ${wide} ${factors.join(", ")}`)}, ${bits}`);
  return code.value(`trunc ${wide} ${high} to ${scalar}`);
}

/** `takesFlag`: the intrinsic asks whether 0 may give poison. */
const counting = (name: string, takesFlag: boolean): Emitter =>
  giving(({ code, scalar, values }) =>
    widen(code, callIntrinsic(code, name, scalar, values, takesFlag ? "false" : undefined), scalar, "i64"),
  );

function absolute({ code, scalar, signed, values: [value] }: Operands, step: Step): string {
  if (isFloat(step.resultType)) return callIntrinsic(code, "fabs", scalar, [value]);
  return signed ? callIntrinsic(code, "smax", scalar, [value, negate(step)]) : value;
}

/** `llvm.minnum` would leave the choice between two zeros open, and may become a call. */
function extreme(name: "min" | "max"): Emitter {
  return giving(({ code, scalar, sign, values }, step) => {
    if (!isFloat(step.resultType)) return callIntrinsic(code, sign + name, scalar, values);
    const [left, right] = values.map((value) => `${scalar} ${value}`);
    const wins = code.value(`fcmp ${name === "min" ? "olt" : "ogt"} ${right}, ${values[0]}`);
    const ordered = code.value(`select i1 ${wins}, ${right}, ${left}`);
    return code.value(`select i1 ${code.value(`fcmp uno ${left}, 0.0`)}, ${right}, ${scalar} ${ordered}`, step.name);
  });
}

const intrinsic = (name: string): Emitter =>
  giving(({ code, scalar, values }) => callIntrinsic(code, name, scalar, values));

/** For the functions that LLVM 14 has no intrinsic for. */
function fromLibm(name: string): Emitter {
  return giving(({ code, scalar, values }) => {
    const symbol = scalar === "float" ? `${name}f` : name;
    code.unit.declare(symbol, () => `declare ${scalar} @${symbol}(${values.map(() => scalar).join(", ")}) nounwind`);
    return code.value(`call ${scalar} @${symbol}(${values.map((value) => `${scalar} ${value}`).join(", ")}) readnone`);
  });
}

export const NUMBER_EMITTERS: Record<NumberBuiltinId, Emitter> = {
  ...byNumberKind(() => giving(convert)),
  char: giving(toChar),
  truncate: giving((operands, step) => resize(operands, integerFormatOf(step.resultType))),
  reinterpret: giving(({ code, scalar, values }, { resultType }) =>
    code.value(`bitcast ${scalar} ${values[0]} to ${scalarsOf(resultType)[0]}`),
  ),
  wrapping_add: wrapping("add"),
  wrapping_sub: wrapping("sub"),
  wrapping_mul: wrapping("mul"),
  wrapping_shl: giving(({ code, scalar, bits, values: [value, count] }, { name }) =>
    code.value(`shl ${scalar} ${value}, ${code.value(`and ${scalar} ${count}, ${bits - 1}`)}`, name),
  ),
  checked_add: checked("add"),
  checked_sub: checked("sub"),
  checked_mul: checked("mul"),
  mul_high: giving(multiplyHigh),
  popcount: counting("ctpop", false),
  leading_zeros: counting("ctlz", true),
  trailing_zeros: counting("cttz", true),
  rotate_left: giving(({ code, scalar, values: [value, by] }) =>
    callIntrinsic(code, "fshl", scalar, [value, value, narrow(code, by, "i64", scalar)]),
  ),
  abs: giving(absolute),
  min: extreme("min"),
  max: extreme("max"),
  is_nan: giving(({ code, scalar, values }, { name }) => code.value(`fcmp uno ${scalar} ${values[0]}, 0.0`, name)),
  sqrt: intrinsic("sqrt"),
  floor: intrinsic("floor"),
  ceil: intrinsic("ceil"),
  trunc: intrinsic("trunc"),
  round: intrinsic("round"),
  fma: intrinsic("fma"),
  exp: intrinsic("exp"),
  log: intrinsic("log"),
  pow: intrinsic("pow"),
  sin: intrinsic("sin"),
  cos: intrinsic("cos"),
  tan: fromLibm("tan"),
  atan2: fromLibm("atan2"),
};
