/** Where C enters compiled code: `main` and exported functions. No panic unwinds past these. */

import { externTypeOf, refusesNull, withoutOption } from "../../ir/c/crossing.js";
import { resultReleaserOf } from "../../ir/c/symbols.js";
import type { Func } from "../../ir/ir.js";
import type { Instance } from "../../repr/plan.js";
import { emitCall } from "../functions/calls.js";
import { Code, type Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { callRuntime } from "../module/runtime.js";
import { release } from "../values/counting.js";
import { defineC } from "./calls.js";
import { cFunctionOf } from "./externs.js";
import { addressIn, fromAddress, GIVEN_AWAY, isNull, NULL_FROM_C, recordPanic } from "./handles.js";

export function emitEntryPoint(program: Program, instance: Instance): void {
  const { fn } = instance;
  const code = new Code(program.unit);
  const isMain = fn.name === "main";
  // Code that LLVM inlines into a function with no debug information loses its own.
  const subprogram = program.debugInfo?.subprogram(`${fn.name} (entry)`, fn);
  if (subprogram) code.suffix = program.debugInfo?.suffixFor(subprogram, fn.loc) ?? "";
  const hints = fn.params.map((param) => fn.vars[param].name);
  const target = cFunctionOf(fn);
  const { head, params, leave } = defineC(code, target, hints);
  if (isMain) callRuntime(code, "ori_start", [code.value("sext i32 %argc to i64"), "%argv"]);
  const landing = program.panics.canLeave(fn) ? "panicked" : undefined;
  const args = params.map((value, index) => received(code, program, fn, index, value));
  const returned = emitCall(code, program.calleeOf(instance), args, landing);
  const result = handedOver(code, program, fn, returned);
  endLoans(code, program, fn, args);
  if (isMain)
    code.end(`ret i32 ${code.value(`trunc i64 ${callRuntime(code, "ori_finish", [result[0] ?? "0"])} to i32`)}`);
  else leave(result);
  if (landing) {
    code.landingPad(landing);
    exitWithPanic(code);
  }
  // `nobuiltin`: an export may have the name of a C library function, and another meaning.
  const signature = isMain ? "i32 @main(i32 %argc, ptr %argv)" : `${head} nobuiltin`;
  program.unit.define(`${signature} nounwind`, code, subprogram && ` !dbg ${subprogram}`);
  program.unit.noteDefined(target.symbol);
  emitResultReleaser(program, fn);
}

function exitWithPanic(code: Code, message?: string): void {
  if (message) recordPanic(code, message);
  callRuntime(code, "ori_panic_exit", []);
  code.end("unreachable");
}

function received(code: Code, { plan }: Program, fn: Func, index: number, value: Value): Value {
  const { type } = fn.vars[fn.params[index]];
  if (!externTypeOf(type)) return value;
  if (refusesNull(type)) code.when(isNull(code, value[0]), () => exitWithPanic(code, NULL_FROM_C), true);
  return fromAddress(code, type, () => plan.foreignReprOf(type), value[0]);
}

function handedOver(code: Code, { plan }: Program, { result }: Func, value: Value): Value {
  if (!externTypeOf(result)) return value;
  const { address, isEmpty } = addressIn(code, result, value, true);
  if (isEmpty) {
    code.when(isEmpty, () => exitWithPanic(code, GIVEN_AWAY), true);
    release(code, plan.foreignReprOf(result), value);
  }
  return [address];
}

/** A pointer that C only lent is not ours to drop, nor to use later, so its handle is emptied. */
function endLoans(code: Code, { plan }: Program, fn: Func, args: readonly Value[]): void {
  fn.params.forEach((param, index) => {
    const { type } = fn.vars[param];
    if (fn.ownership[index] !== "borrow" || withoutOption(type).kind !== "handle") return;
    addressIn(code, type, args[index], true);
    release(code, plan.foreignReprOf(type), args[index]);
  });
}

function emitResultReleaser(program: Program, fn: Func): void {
  const symbol = resultReleaserOf(fn);
  if (!symbol) return;
  const code = new Code(program.unit);
  release(code, program.plan.foreignReprOf(fn.result), ["%value"]);
  code.end("ret void");
  program.unit.define(`void @${symbol}(ptr %value) nounwind`, code);
}
