/** Calls of extern functions: what the program has becomes what C takes, and back. */
import { externTypeOf, isLentAsView, refusesNull, viewAt } from "../../ir/c/crossing.js";
import { cSymbolOf } from "../../ir/c/symbols.js";
import type { Func } from "../../ir/ir.js";
import { SCALAR_BYTES, scalarsOf } from "../../ir/types/layout.js";
import { isSigned } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import { release } from "../values/counting.js";
import { dataOf } from "../values/memory.js";
import { isNotNull } from "../values/values.js";
import { type CFunction, callC, declareC, toAddress } from "./calls.js";
import {
  addressIn,
  C_TYPES,
  fromAddress,
  GIVEN_AWAY,
  isNull,
  NULL_FROM_C,
  POINTER,
  recordPanic,
  refill,
} from "./handles.js";
import { CStrings, stringFromC } from "./strings.js";

/** An argument for `...` is at least an `int` or a `double`. */
function promoted(type: Type): Type {
  if (type.kind === "f32") return C_TYPES.float;
  return SCALAR_BYTES[scalarsOf(type)[0]] < 4 ? C_TYPES.primitive("i32") : type;
}

/** The function as C declares it. */
export function cFunctionOf(fn: Func): CFunction {
  const fixedCount = fn.c?.fixedCount;
  const seen = (type: Type, index: number): Type => (viewAt(fn, index) || externTypeOf(type) ? POINTER : type);
  const params = fn.params.map((param, index) => {
    const type = seen(fn.vars[param].type, index);
    return fixedCount !== undefined && index >= fixedCount ? promoted(type) : type;
  });
  return {
    symbol: cSymbolOf(fn),
    params,
    result: seen(fn.result, params.length),
    fixedCount,
    isFlat: fn.linkage === "library",
  };
}

export function addressOfFunction(code: Code, fn: Func): Value {
  return [toAddress(code, declareC(code, cFunctionOf(fn)))];
}

export function callExtern(step: Step, fn: Func): Value {
  const { code } = step;
  const target = cFunctionOf(fn);
  // Whatever can panic comes before the copies, which a panic would not free.
  const strings = new CStrings(step, fn);
  strings.check();
  const addresses = addressesOfExternTypes(step, fn);
  const args = step.args.map((value, index): Value => {
    const view = viewAt(fn, index);
    if (view) return [toAddress(code, view === "cstr" ? strings.lend(index) : dataOf(code, value[0]))];
    const address = addresses.get(index);
    if (address !== undefined) return [address];
    const [type, wanted] = [step.argType(index), target.params[index]];
    if (type === wanted) return value;
    const widen = type.kind === "f32" ? "fpext" : isSigned(type) ? "sext" : "zext";
    return [code.value(`${widen} ${scalarsOf(type)[0]} ${value[0]} to ${scalarsOf(wanted)[0]}`)];
  });
  const returned = callC(code, target, args);
  const isText = viewAt(fn, args.length) === "cstr";
  // It may point into an argument.
  const text = isText ? stringFromC(code, returned[0]) : undefined;
  strings.free();
  step.args.forEach((value, index) => {
    if (step.owns(index) && (addresses.has(index) || isLentAsView(fn, index)))
      release(code, step.argRepr(index), value);
  });
  if (refusesNull(fn.result) || (isText && fn.result.kind === "str")) {
    const isMissing = isNull(code, returned[0]);
    code.when(isMissing, () => recordPanic(code, NULL_FROM_C), true);
    step.passOnPanicIf(isMissing);
  }
  return (
    text ?? (externTypeOf(fn.result) ? fromAddress(code, fn.result, () => step.resultRepr, returned[0]) : returned)
  );
}

/** By argument. If one handle turns out to be empty, those that were emptied for this call are filled again. */
function addressesOfExternTypes(step: Step, fn: Func): Map<number, string> {
  const { code, args } = step;
  const addresses = new Map<number, string>();
  const emptied: [handle: string, address: string][] = [];
  args.forEach((value, index) => {
    const type = step.argType(index);
    if (!externTypeOf(type)) return;
    const isGiven = fn.ownership[index] === "own";
    const { address, isEmpty } = addressIn(code, type, value, isGiven);
    addresses.set(index, address);
    if (!isEmpty) return;
    step.panicIf(isEmpty, () => {
      for (const [handle, held] of emptied) code.when(isNotNull(code, handle), () => refill(code, handle, held));
      recordPanic(code, GIVEN_AWAY);
    });
    if (isGiven) emptied.push([value[0], address]);
  });
  return addresses;
}
