/** Where compiled code meets C: `main`, exported functions and extern calls. No panic unwinds past these. */
import type { Func } from "../../ir/ir.js";
import { scalarsOf } from "../../ir/types/layout.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance } from "../../repr/plan.js";
import {
  emitCall,
  emitReturn,
  parameterValue,
  resultTypeOf,
  typedValues,
  withResultPointer,
} from "../functions/calls.js";
import { Code, type Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { callRuntime } from "../module/runtime.js";
import { release } from "../values/counting.js";
import { cSymbolOf, resultReleaserOf } from "./types.js";

/** C widens `bool` and `uint8_t` when it passes them. */
function isWidened(type: Type): boolean {
  return type.kind === "bool" || type.kind === "byte";
}

function paramTypesOf(fn: Func): Type[] {
  return fn.params.map((param) => fn.vars[param].type);
}

function cOperands(types: readonly Type[], values: readonly Value[]): string[] {
  return types.flatMap((type, index) =>
    scalarsOf(type).map((scalar, at) => `${scalar}${isWidened(type) ? " zeroext" : ""} ${values[index][at]}`),
  );
}

function resultAttribute(fn: Func): string {
  return isWidened(fn.result) ? "zeroext " : "";
}

export function callExtern(code: Code, fn: Func, args: readonly Value[]): Value {
  const types = paramTypesOf(fn);
  const symbol = code.unit.declare(fn.name, () => {
    const params = cOperands(
      types,
      types.map(() => [""]),
    ).map((param) => param.trim());
    return `declare ${resultAttribute(fn)}${resultTypeOf(fn.result)} @${fn.name}(${params.join(", ")}) nounwind`;
  });
  return emitCall(code, { symbol, convention: resultAttribute(fn), result: fn.result }, cOperands(types, args));
}

export function emitEntryPoint(program: Program, instance: Instance): void {
  const { fn } = instance;
  const code = new Code(program.unit);
  const types = paramTypesOf(fn);
  const params = fn.params.map((param) => parameterValue(code, fn.vars[param].type, fn.vars[param].name));
  const isMain = fn.name === "main";
  // Code that LLVM inlines into a function with no debug information loses its own.
  const subprogram = program.debugInfo?.subprogram(`${fn.name} (entry)`, fn);
  if (subprogram) code.suffix = program.debugInfo?.suffixFor(subprogram, fn.loc) ?? "";
  if (isMain) callRuntime(code, "ori_start", [code.value("sext i32 %argc to i64"), "%argv"]);
  const landing = program.panics.canLeave(fn) ? "panicked" : undefined;
  const result = emitCall(code, program.calleeOf(instance), typedValues(types, params), landing);
  if (isMain)
    code.end(`ret i32 ${code.value(`trunc i64 ${callRuntime(code, "ori_finish", [result[0] ?? "0"])} to i32`)}`);
  else emitReturn(code, fn.result, result);
  if (landing) {
    code.landingPad(landing);
    callRuntime(code, "ori_panic_exit", []);
    code.end("unreachable");
  }
  const head = `${resultAttribute(fn)}${resultTypeOf(fn.result)} @${cSymbolOf(fn)}(${withResultPointer(fn.result, cOperands(types, params))})`;
  program.unit.define(
    `${isMain ? "i32 @main(i32 %argc, ptr %argv)" : head} nounwind`,
    code,
    subprogram && ` !dbg ${subprogram}`,
  );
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
