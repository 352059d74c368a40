/** Where compiled code meets C: `main`, exported functions and extern calls. No panic unwinds past these. */

import { cSymbolOf, resultReleaserOf } from "../../ir/c-symbols.js";
import type { Func } from "../../ir/ir.js";
import { scalarsOf } from "../../ir/types/layout.js";
import { integerFormatOf, isFloat, isInteger, isSigned } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance } from "../../repr/plan.js";
import {
  beginFunction,
  type Callee,
  type Convention,
  emitCall,
  emitReturn,
  resultPointerScalars,
  resultTypeOf,
} from "../functions/calls.js";
import { Code, typed, type Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { callRuntime } from "../module/runtime.js";
import { release } from "../values/counting.js";

/**
 * What is narrower than 32 bits is widened when it goes to C, since clang's code on x86-64 relies on that. What comes
 * from C is not taken to be: neither processor's ABI promises it.
 */
function extensionOf(type: Type): string {
  const isNarrow = (isInteger(type) || type.kind === "bool") && integerFormatOf(type).bits < 32;
  return !isNarrow ? "" : isSigned(type) ? "signext " : "zeroext ";
}

/** Each scalar's type and attribute, ready for its operand. */
function outgoing(params: readonly Type[]): string[] {
  return params.flatMap((type) => scalarsOf(type).map((scalar) => `${scalar} ${extensionOf(type)}`));
}

function cCallee(fn: Func): Callee {
  const params = fn.params.map((param) => fn.vars[param].type);
  // A wide result's address comes first.
  const prefixes = [...resultPointerScalars(fn.result).map((scalar) => `${scalar} `), ...outgoing(params)];
  const convention: Convention = {
    attributes: "",
    pass: (_, __, operands) => prefixes.map((prefix, index) => prefix + operands[index]).join(", "),
    receive: (_, scalars, names) => ({ list: typed(scalars, names).join(", "), values: names }),
  };
  return { symbol: `@${cSymbolOf(fn)}`, params, result: fn.result, convention, isC: true };
}

export function callExtern(code: Code, fn: Func, args: readonly Value[]): Value {
  const callee = cCallee(fn);
  code.unit.declare(fn.name, () => {
    // LLVM knows the C library by name. That holds for its mathematics, but our pointers are not what the rest expects.
    const isMathematics = [fn.result, ...callee.params].every(isFloat);
    const params = outgoing(callee.params)
      .map((param) => param.trim())
      .join(", ");
    // `nounwind`: a panic in a callback ends the process at the exported function.
    return `declare ${resultTypeOf(fn.result)} ${callee.symbol}(${params}) nounwind${isMathematics ? "" : " nobuiltin"}`;
  });
  return emitCall(code, callee, args);
}

export function emitEntryPoint(program: Program, instance: Instance): void {
  const { fn } = instance;
  const code = new Code(program.unit);
  const hints = fn.params.map((param) => fn.vars[param].name);
  const { head, params } = beginFunction(code, cCallee(fn), hints);
  const isMain = fn.name === "main";
  // Code that LLVM inlines into a function with no debug information loses its own.
  const subprogram = program.debugInfo?.subprogram(`${fn.name} (entry)`, fn);
  if (subprogram) code.suffix = program.debugInfo?.suffixFor(subprogram, fn.loc) ?? "";
  if (isMain) callRuntime(code, "ori_start", [code.value("sext i32 %argc to i64"), "%argv"]);
  const landing = program.panics.canLeave(fn) ? "panicked" : undefined;
  const result = emitCall(code, program.calleeOf(instance), params, landing);
  if (isMain)
    code.end(`ret i32 ${code.value(`trunc i64 ${callRuntime(code, "ori_finish", [result[0] ?? "0"])} to i32`)}`);
  else emitReturn(code, fn.result, result);
  if (landing) {
    code.landingPad(landing);
    callRuntime(code, "ori_panic_exit", []);
    code.end("unreachable");
  }
  // `nobuiltin`: an export may have the name of a C library function, and another meaning.
  const signature = isMain ? "i32 @main(i32 %argc, ptr %argv)" : `${extensionOf(fn.result)}${head} nobuiltin`;
  program.unit.define(`${signature} nounwind`, code, subprogram && ` !dbg ${subprogram}`);
  emitResultReleaser(program, fn);
}

function emitResultReleaser(program: Program, fn: Func): void {
  const symbol = resultReleaserOf(fn);
  if (!symbol) return;
  const code = new Code(program.unit);
  release(code, program.plan.foreignReprOf(fn.result), ["%value"]);
  code.end("ret void");
  program.unit.define(`void @${symbol}(ptr %value) nounwind`, code);
}
