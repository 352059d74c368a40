/**
 * The convention of functions that guaranteed tail calls join.
 *
 * They all get one prototype for each result type, with no more parameters than there are argument registers, so
 * `musttail` is a plain jump in the ordinary convention. Further arguments go through a thread-local area, which the
 * caller fills just before the call and the callee empties before it does anything else.
 */

import { COMMON_REGISTERS } from "../../ir/c/targets.js";
import { forEachInstr } from "../../ir/edit.js";
import { isTailCall } from "../../ir/effects.js";
import { isFloatScalar, type Scalar, scalarsOf } from "../../ir/types/layout.js";
import type { ClosureType, Type } from "../../ir/types/types.js";
import type { Instance } from "../../repr/plan.js";
import { narrow, widen } from "../values/values.js";
import { type Convention, resultPointerScalars } from "./calls.js";
import type { Code, Value } from "./code.js";

const AREA = "tail.arguments";

/** A register of one kind, or a word of the area. */
interface Place {
  readonly bank: "integer" | "float" | "area";
  readonly index: number;
}

function placesOf(scalars: readonly Scalar[]): Place[] {
  const used = { integer: 0, float: 0, area: 0 };
  return scalars.map((scalar) => {
    const wanted = isFloatScalar(scalar) ? "float" : "integer";
    const bank = used[wanted] < COMMON_REGISTERS.arguments[wanted] ? wanted : "area";
    return { bank, index: used[bank]++ };
  });
}

class Prototype implements Convention {
  private readonly registers = { integer: [] as Scalar[], float: [] as Scalar[] };
  /** `musttail` is only safe from LLVM's accumulator rewrite if that pass is off. It does not affect `musttail` itself. */
  readonly attributes = ' "disable-tail-calls"="true"';

  constructor(private readonly area: { words: number }) {}

  /** Widens the prototype to serve one more signature. A register is a `ptr` only if it is one in all of them. */
  admit(scalars: readonly Scalar[]): void {
    placesOf(scalars).forEach(({ bank, index }, at) => {
      if (bank === "area") this.area.words = Math.max(this.area.words, index + 1);
      else if (bank === "float")
        this.registers.float[index] = this.registers.float[index] === "double" ? "double" : scalars[at];
      else
        this.registers.integer[index] =
          scalars[at] === "ptr" && this.registers.integer[index] !== "i64" ? "ptr" : "i64";
    });
  }

  pass(code: Code, scalars: readonly Scalar[], operands: Value): string {
    const passed = { integer: [] as string[], float: [] as string[] };
    placesOf(scalars).forEach(({ bank, index }, at) => {
      if (bank === "area") code.emit(`store ${scalars[at]} ${operands[at]}, ptr ${this.word(code, index)}`);
      else passed[bank][index] = widen(code, operands[at], scalars[at], this.registers[bank][index]);
    });
    return this.list((bank, index) => passed[bank][index] ?? "undef");
  }

  receive(code: Code, scalars: readonly Scalar[], names: Value): { list: string; values: Value } {
    const received = { integer: [] as string[], float: [] as string[] };
    const values = placesOf(scalars).map(({ bank, index }, at) => {
      if (bank === "area") return code.value(`load ${scalars[at]}, ptr ${this.word(code, index)}`);
      received[bank][index] = names[at];
      return narrow(code, names[at], this.registers[bank][index], scalars[at]);
    });
    return { values, list: this.list((bank, index) => received[bank][index] ?? `%${code.fresh("unused")}`) };
  }

  private list(operand: (bank: "integer" | "float", index: number) => string): string {
    return (["integer", "float"] as const)
      .flatMap((bank) => this.registers[bank].map((scalar, index) => `${scalar} ${operand(bank, index)}`))
      .join(", ");
  }

  private word(code: Code, index: number): string {
    const definition = `@${AREA} = internal thread_local global [${this.area.words} x i64] zeroinitializer, align 8`;
    return code.offset(
      code.unit.declare(AREA, () => definition),
      8 * index,
    );
  }
}

export class TailCalls {
  private readonly area = { words: 0 };
  private readonly prototypes = new Map<Type, Prototype>();
  private readonly members = new Set<Instance>();

  constructor(instances: readonly Instance[]) {
    for (const instance of instances) {
      const { fn } = instance;
      forEachInstr(fn, (instr) => {
        const isTail = isTailCall(instr);
        if (!isTail && !(instr.op === "closure" && instr.onTailCycle)) return;
        const target = instance.callees.get(instr);
        if (isTail) this.addMember(instance);
        if (target) this.addMember(target);
        if (isTail && instr.op === "callIndirect") this.addClosureCall(fn.vars[instr.args[0]].type as ClosureType);
      });
    }
  }

  /** Nothing for an instance that no tail call enters or leaves. */
  conventionOf(instance: Instance): Convention | undefined {
    return this.members.has(instance) ? this.conventionFor(instance.fn.result) : undefined;
  }

  conventionFor(result: Type): Prototype {
    const prototype = this.prototypes.get(result) ?? new Prototype(this.area);
    this.prototypes.set(result, prototype);
    return prototype;
  }

  private addMember(instance: Instance): void {
    if (this.members.has(instance)) return;
    this.members.add(instance);
    const { params, vars, result } = instance.fn;
    this.admit(
      params.map((param) => vars[param].type),
      result,
    );
  }

  private addClosureCall(type: ClosureType): void {
    this.admit([type, ...type.params], type.result);
  }

  private admit(params: readonly Type[], result: Type): void {
    this.conventionFor(result).admit([...resultPointerScalars(result), ...params.flatMap(scalarsOf)]);
  }
}
