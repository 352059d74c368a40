/** The calling convention of compiled functions: one LLVM parameter for each scalar, and a few results in registers. */

import { forEachInstr } from "../../ir/edit.js";
import { spellName } from "../../ir/print/spelling.js";
import { packedLayoutOf, type Scalar, scalarsOf } from "../../ir/types/layout.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance, ReprPlan } from "../../repr/plan.js";
import { type Code, typed, type Value } from "./code.js";

/** Where a function returns to when its result does not fit in registers. */
const RESULT_POINTER = "%result";

export interface Callee {
  readonly symbol: string;
  readonly convention: string;
  readonly result: Type;
}

/** More would be returned through a hidden slot of LLVM's own, which rules out tail calls. */
function returnsInRegisters(scalars: readonly Scalar[]): boolean {
  return scalars.length <= 2 || (scalars.length === 3 && scalars.includes("double") === false);
}

export function resultTypeOf(type: Type): string {
  const scalars = scalarsOf(type);
  if (scalars.length === 0 || !returnsInRegisters(scalars)) return "void";
  return scalars.length === 1 ? scalars[0] : `{ ${scalars.join(", ")} }`;
}

/** A parameter or argument list, with the place for a large result first. */
export function withResultPointer(result: Type, operands: readonly string[], pointer = RESULT_POINTER): string {
  return (returnsInRegisters(scalarsOf(result)) ? operands : [`ptr ${pointer}`, ...operands]).join(", ");
}

export function typedValues(types: readonly Type[], values: readonly Value[]): string[] {
  const operands: string[] = [];
  for (let index = 0; index < types.length; index++) operands.push(...typed(scalarsOf(types[index]), values[index]));
  return operands;
}

export function parameterValue(code: Code, type: Type, name: string): Value {
  return scalarsOf(type).map(() => `%${code.fresh(name === "" ? "arg" : name)}`);
}

/** `landing` is the label of the landing pad for a panic, if the caller has one. */
export function emitCall(code: Code, callee: Callee, operands: readonly string[], landing?: string, hint = ""): Value {
  const scalars = scalarsOf(callee.result);
  const layout = returnsInRegisters(scalars) ? undefined : packedLayoutOf(scalars);
  const slot = layout ? code.scratch(layout.size) : "";
  const type = resultTypeOf(callee.result);
  const normal = landing && code.fresh("returned");
  const target = `${callee.convention}${type} ${callee.symbol}(${withResultPointer(callee.result, operands, slot)})`;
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

export function emitTailCall(code: Code, callee: Callee, operands: readonly string[]): void {
  const type = resultTypeOf(callee.result);
  const call = `musttail call ${callee.convention}${type} ${callee.symbol}(${withResultPointer(callee.result, operands)})`;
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

export const INTERNAL_CONVENTION = "fastcc ";

/** Names the instances. The prefix keeps the program's own names apart from those of C and of the runtime. */
export class Symbols {
  /** Both ends of a guaranteed tail call need the convention in which the callee pops its arguments. */
  private readonly tailCalling = new Set<Instance | undefined>();

  constructor(plan: ReprPlan) {
    for (const instance of plan.instances) {
      forEachInstr(instance.fn, (instr) => {
        if (instr.op === "call" && instr.tail) this.tailCalling.add(instance).add(instance.callees.get(instr));
      });
    }
  }

  calleeOf(instance: Instance): Callee {
    const { fn, ordinal } = instance;
    const convention = this.tailCalling.has(instance) ? "tailcc " : INTERNAL_CONVENTION;
    return {
      symbol: `@arc.${spellName(fn.name, "-")}${ordinal > 0 ? `.${ordinal}` : ""}`,
      convention,
      result: fn.result,
    };
  }
}
