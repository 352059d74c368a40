/** Calls and returns: one LLVM parameter for each scalar, and a few results in registers. */

import { COMMON_REGISTERS } from "../../ir/c/targets.js";
import { isFloatScalar, packedLayoutOf, type Scalar, scalarsOf } from "../../ir/types/layout.js";
import type { Type } from "../../ir/types/types.js";
import { type Code, typed, type Value } from "./code.js";

/** Where a function returns to when its result does not fit in registers. It is always the first parameter. */
export const RESULT_POINTER = "%result";

/** How scalars become LLVM's arguments and parameters, where that is not one for one. */
export interface Convention {
  /** For the definition. */
  readonly attributes: string;
  pass(code: Code, scalars: readonly Scalar[], operands: Value): string;
  receive(code: Code, scalars: readonly Scalar[], names: Value): { list: string; values: Value };
}

export interface Callee {
  readonly symbol: string;
  readonly params: readonly Type[];
  readonly result: Type;
  readonly convention?: Convention;
}

/** More would be returned through a hidden slot of LLVM's own, which rules out tail calls. */
function returnsInRegisters(scalars: readonly Scalar[]): boolean {
  const { integer, float } = COMMON_REGISTERS.results;
  return scalars.length <= (scalars.some(isFloatScalar) ? float : integer);
}

export function resultPointerScalars(result: Type): Scalar[] {
  return returnsInRegisters(scalarsOf(result)) ? [] : ["ptr"];
}

export function resultTypeOf(type: Type): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0 || !returnsInRegisters(scalars)) return "void";
  return scalars.length === 1 ? scalars[0] : `{ ${scalars.join(", ")} }`;
}

function flattened(callee: Callee, args: readonly Value[], resultPointer: string): [Scalar[], string[]] {
  const scalars = resultPointerScalars(callee.result);
  const operands = scalars.map(() => resultPointer);
  for (let index = 0; index < args.length; index++) {
    scalars.push(...scalarsOf(callee.params[index]));
    operands.push(...args[index]);
  }
  return [scalars, operands];
}

function signatureText(callee: Callee, list: string): string {
  return `fastcc ${resultTypeOf(callee.result)} ${callee.symbol}(${list})`;
}

function callText(code: Code, callee: Callee, args: readonly Value[], resultPointer: string): string {
  const [scalars, operands] = flattened(callee, args, resultPointer);
  return signatureText(callee, callee.convention?.pass(code, scalars, operands) ?? typed(scalars, operands).join(", "));
}

/** Starts the definition of `callee`. Gives its parameters, named after `hints`, and what follows `define`. */
export function beginFunction(code: Code, callee: Callee, hints: readonly string[]): { head: string; params: Value[] } {
  const { convention } = callee;
  const named = callee.params.map((type, index) => scalarsOf(type).map(() => `%${code.fresh(hints[index] || "arg")}`));
  const [scalars, names] = flattened(callee, named, RESULT_POINTER);
  if (!convention) return { head: signatureText(callee, typed(scalars, names).join(", ")), params: named };
  const { list, values } = convention.receive(code, scalars, names);
  let next = resultPointerScalars(callee.result).length;
  const params = named.map((param) => param.map(() => values[next++]));
  return { head: `${signatureText(callee, list)}${convention.attributes}`, params };
}

/** `landing` is the label of the landing pad for a panic, if the caller has one. */
export function emitCall(code: Code, callee: Callee, args: readonly Value[], landing?: string, hint = ""): Value {
  const scalars = scalarsOf(callee.result);
  const layout = returnsInRegisters(scalars) ? undefined : packedLayoutOf(scalars);
  const slot = layout ? code.scratch(layout.size) : "";
  const type = resultTypeOf(callee.result);
  const normal = landing && code.fresh("returned");
  const target = callText(code, callee, args, slot);
  const call = landing ? `invoke ${target} to label %${normal} unwind label %${landing}` : `call ${target}`;
  let result = "";
  if (type === "void") code.emit(call);
  else result = code.value(call, hint);
  if (normal) code.start(normal);
  if (layout)
    return layout.cells.map(({ scalar, offset }) => code.value(`load ${scalar}, ptr ${code.offset(slot, offset)}`));
  return scalars.length === 1
    ? [result]
    : scalars.map((_, index) => code.value(`extractvalue ${type} ${result}, ${index}`));
}

/** The caller and the callee must have one prototype; see `tail-calls.ts`. */
export function emitTailCall(code: Code, callee: Callee, args: readonly Value[]): void {
  const type = resultTypeOf(callee.result);
  const call = `musttail call ${callText(code, callee, args, RESULT_POINTER)}`;
  if (type === "void") code.emit(call);
  code.end(type === "void" ? "ret void" : `ret ${type} ${code.value(call)}`);
}

export function emitReturn(code: Code, result: Type, value: Value): void {
  const scalars = scalarsOf(result);
  const type = resultTypeOf(result);
  const operands = typed(scalars, value);
  if (type === "void") {
    packedLayoutOf(scalars).cells.forEach(({ offset }, index) => {
      code.emit(`store ${operands[index]}, ptr ${code.offset(RESULT_POINTER, offset)}`);
    });
    code.end("ret void");
  } else if (scalars.length === 1) code.end(`ret ${operands[0]}`);
  else
    code.end(
      `ret ${type} ${operands.reduce((whole, part, index) => code.value(`insertvalue ${type} ${whole}, ${part}, ${index}`), "undef")}`,
    );
}
