/** How each value of a counted loop changes from turn to turn. */

import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { dataTypeOf, isCounted } from "../../ir/edit.js";
import { type BinaryOperator, type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { isInteger } from "../../ir/types/numbers.js";
import { type CountedLoop, isStore } from "./counted-loop.js";

/** A `linear` value is the counter times a fixed one, plus another. */
export type Trend = "fixed" | "linear" | "other";

const WRAPPING: Partial<Record<BinaryOperator, BuiltinId>> = {
  "+": "wrapping_add",
  "-": "wrapping_sub",
  "*": "wrapping_mul",
};

/** The unchecked form of a sum, difference or product of integers, or of a conversion between them. */
export function wrappingFormOf(fn: Func, instr: Instr): BuiltinId | undefined {
  if ((instr.op !== "binary" && instr.op !== "builtin") || !isInteger(fn.vars[instr.dest].type)) return undefined;
  if (instr.op === "binary") return WRAPPING[instr.operator];
  const converts = instr.builtin === "truncate" || instr.builtin === fn.vars[instr.dest].type.kind;
  if (converts) return isInteger(fn.vars[instr.args[0]].type) ? "truncate" : undefined;
  return Object.values(WRAPPING).find((id) => id === instr.builtin);
}

export class LoopValues {
  private readonly trends = new Map<Var, Trend>();
  /** For a list, the header's parameter or the other list that it comes from by nothing but `set`. */
  private readonly origins = new Map<Var, Var>();
  /** The header's lists that come back round the loop by nothing but `set`. */
  private readonly carried = new Set<Var>();
  /** The lists that may still be their origin, with no `set` since. */
  private readonly unchanged = new Set<Var>();
  /** The indexes that a branch in the loop compares. Such a test may be all that keeps a read from a hole. */
  private readonly tested: ReadonlySet<Var>;

  constructor(
    private readonly fn: Func,
    private readonly loop: CountedLoop,
    definitions: readonly (Instr | undefined)[],
  ) {
    this.tested = new Set(loop.blocks.slice(1).flatMap((id) => this.testedBy(fn.blocks[id].terminator, definitions)));
    this.traceLists(loop);
    for (const variable of loop.definitions.keys()) this.trends.set(variable, "other");
    this.trends.set(loop.counter, "linear");
    for (const [variable, instr] of loop.definitions) if (instr) this.trends.set(variable, this.classify(instr));
  }

  trendOf(variable: Var): Trend {
    return this.trends.get(variable) ?? "fixed";
  }

  /** A list, known before the loop, that has this one's length in every turn. */
  sameLengthAs(list: Var): Var | undefined {
    const origin = this.originOf(list);
    return origin !== NO_VAR && (this.carried.has(origin) || this.trendOf(origin) === "fixed") ? origin : undefined;
  }

  /** The stores to the header's list at that position, provided that nothing else changes it. */
  storesTo(position: number): Instr[] {
    const [header, ...rest] = this.loop.blocks.map((id) => this.fn.blocks[id]);
    const list = header.params[position];
    if (!this.carried.has(list)) return [];
    return rest.flatMap(({ instrs }) => instrs.filter((instr) => isStore(instr) && this.originOf(instr.dest) === list));
  }

  /** The same, provided that the first turn cannot end without one. */
  certainStoresTo(position: number): Instr[] {
    const { blocks, latches } = this.loop;
    const rest = blocks.slice(1).map((id) => this.fn.blocks[id]);
    const mayLeave = rest.some(({ terminator }) => !terminator.targets.every((to) => blocks.includes(to)));
    const maySkip = latches.some((latch) => this.unchanged.has(this.fn.blocks[latch].terminator.args[position]));
    return mayLeave || maySkip ? [] : this.storesTo(position);
  }

  originOf(list: Var): Var {
    return this.origins.get(list) ?? list;
  }

  private testedBy({ op, args }: Terminator, definitions: readonly (Instr | undefined)[]): Var[] {
    const test = op === "branch" ? definitions[args[0]] : undefined;
    if (test?.op !== "binary") return [];
    const varies = test.args.some((arg) => this.loop.definitions.has(arg));
    return test.args.filter((arg) => !(varies && this.fn.vars[arg].literal));
  }

  private traceLists({ blocks, latches }: CountedLoop): void {
    const { fn } = this;
    for (const param of fn.blocks[blocks[0]].params) this.unchanged.add(param);
    for (const id of blocks) {
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) if (isStore(instr)) this.origins.set(instr.dest, this.originOf(instr.args[0]));
      if (terminator.op !== "jump" || latches.includes(id)) continue;
      fn.blocks[terminator.targets[0]].params.forEach((param, index) => {
        const origin = this.originOf(terminator.args[index]);
        if (this.unchanged.has(terminator.args[index])) this.unchanged.add(param);
        this.origins.set(param, (this.origins.get(param) ?? origin) === origin ? origin : NO_VAR);
      });
    }
    fn.blocks[blocks[0]].params.forEach((param, index) => {
      if (latches.every((latch) => this.originOf(fn.blocks[latch].terminator.args[index]) === param))
        this.carried.add(param);
    });
  }

  private classify(instr: Instr): Trend {
    const trends = instr.args.map((arg) => this.trendOf(arg));
    const isFixed = trends.every((trend) => trend === "fixed");
    const arithmetic = wrappingFormOf(this.fn, instr);
    if (arithmetic) {
      if (trends.includes("other") || (arithmetic === "wrapping_mul" && !trends.includes("fixed"))) return "other";
      return isFixed ? "fixed" : "linear";
    }
    const builtin = instr.op === "builtin" && instr.builtin;
    if (builtin === "list.len") return this.sameLengthAs(instr.args[0]) === undefined ? "other" : "fixed";
    // A variant's field cannot be read ahead of the test of its tag.
    const isField = instr.op === "project" && dataTypeOf(this.fn, instr.args[0]).variants.length === 1;
    const isRead = builtin === "list.peek" || builtin === "list.at";
    const mayBeHole = isRead && isCounted(this.fn, instr.dest) && this.tested.has(instr.args[1]);
    return isFixed && (isField || (isRead && !mayBeHole)) ? "fixed" : "other";
  }
}
