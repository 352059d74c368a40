/**
 * Puts a better copy of a counted loop before it, behind a guard that tests what the copy assumes:
 *
 *     guard: is there a first turn, and does all that the copy assumes hold?  If not, Jump loop(...)
 *     copy:  the same turns.  Wherever it would leave, Jump loop(...)
 *     loop:  as it was
 *
 * The original repeats the turn that the copy left, so it alone has exits, and it raises what the guard foresaw.
 */

import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, definitionsOf, forEachBody, jumpTo, sizeOf } from "../../ir/edit.js";
import { addTo, nextId } from "../../ir/ids.js";
import { type BinaryOperator, type BlockId, ENTRY, type Func, type Instr, type Module, type Var } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { copyBlock, growthBudget, type Rename } from "../../ir/splice.js";
import { conversionMayFail, integerFormatOf } from "../../ir/types/numbers.js";
import type { Type } from "../../ir/types/types.js";
import { Writer } from "../shared/writer.js";
import { type CountedLoop, countedLoopsOf } from "./counted-loop.js";
import { LoopValues, wrappingFormOf } from "./loop-values.js";

/** A pass's copies may add half the program's size, and this many statements more. */
const BASE_BUDGET = 2000;
/** The guard gives up on larger operands, so that its own sums and products are exact. */
const LARGEST_OPERAND = 2 ** 31 - 1;

export interface Versioning {
  readonly figure: string;
  /** Only a function with such an instruction is looked at. */
  concerns(fn: Func, instr: Instr): boolean;
  /** Gives what to add to the figure. If that is 0, it must not have opened the guard. */
  build(version: LoopVersion): number;
}

export function versionLoops(module: Module, context: PassContext, { figure, concerns, build }: Versioning): void {
  let budget = growthBudget(module, BASE_BUDGET, 1 / 2);
  forEachBody(module, (fn) => {
    if (fn.managed || budget <= 0 || !fn.blocks.some(({ instrs }) => instrs.some((it) => concerns(fn, it)))) return;
    let total = 0;
    const definitions = definitionsOf(fn);
    for (const loop of countedLoopsOf(fn)) {
      const firstNew = fn.blocks.length;
      const version = new LoopVersion(module, fn, loop, definitions);
      const isSteady = [loop.bound, ...loop.steps].every((value) => version.values.trendOf(value) === "fixed");
      if (isSteady && budget > 0) total += build(version);
      budget -= sizeOf({ blocks: fn.blocks.slice(firstNew) });
    }
    if (total === 0) return;
    context.count(fn, figure, total);
    tidyBlocks(fn);
  });
}

/** The first turn, or the last value that the counter may take. */
export type End = 0 | 1;

export interface Rewriting {
  /** What stands in the copy for a var of the loop, if not a twin. `rename` knows the vars before it. */
  replace?(variable: Var, instr: Instr | undefined, rename: Rename): Var | undefined;
  /** The instruction for the copy, if any. */
  rewrite(instr: Instr, block: BlockId, rename: Rename): Instr | undefined;
  /** Writes what makes the original's parameter at that position out of the copy's. */
  restore?(value: Var, position: number): Var;
}

export class LoopVersion {
  readonly values: LoopValues;
  /** Writes the guard. */
  readonly code: Writer;
  /** What the guard has for the header's parameters, and for the fixed values that it worked out. */
  private readonly fixed = new Map<Var, Var>();
  /** The same for linear values, at each end. */
  private readonly ends = [new Map<Var, Var>(), new Map<Var, Var>()];
  private readonly lengths = new Map<Var, Var>();
  private readonly small = new Set<Var>();
  private giveUp = ENTRY;

  constructor(
    module: Module,
    readonly fn: Func,
    readonly loop: CountedLoop,
    definitions: readonly (Instr | undefined)[],
  ) {
    const header = fn.blocks[loop.blocks[0]];
    this.values = new LoopValues(fn, loop, definitions);
    this.code = new Writer(module.types, fn, header, header.terminator.loc);
  }

  twin(variable: Var): Var {
    return addTo(this.fn.vars, this.fn.vars[variable]);
  }

  /** Leads the ways into the loop to the guard, and gives the values that they bring. */
  openGuard(): Var[] {
    const { fn, code } = this;
    const [header] = this.loop.blocks;
    const start = fn.blocks[header].params.map((param) => {
      this.fixed.set(param, this.twin(param));
      return this.valueAt(param, 0);
    });
    this.giveUp = addBlock(fn, "checked", jumpTo(header, start.slice(), code.loc));
    const guard = addBlock(fn, "guard", jumpTo(this.giveUp, [], code.loc));
    for (const entry of this.loop.entries) fn.blocks[entry].terminator.targets = [guard];
    code.block = fn.blocks[guard];
    code.block.params = start.slice();
    this.guardCounter();
    return start;
  }

  require(left: Var, operator: BinaryOperator, right: Var): void {
    this.requireTrue(this.code.test(left, operator, right));
  }

  requireTrue(condition: Var): void {
    this.code.leaveUnless(condition, this.giveUp);
  }

  private guardCounter(): void {
    const { code } = this;
    const { counter, rises, inclusive, steps } = this.loop;
    const first = this.valueAt(counter, 0);
    const bound = this.valueAt(this.loop.bound, 0);
    this.require(first, `${rises ? "<" : ">"}${inclusive ? "=" : ""}`, bound);
    // The counter must not wrap round after the last turn either.
    const type = code.typeOf(counter);
    const limit = this.smallOperand(this.widened(bound));
    if (inclusive && rises && type !== code.types.int) this.narrowed(code.plus(limit, code.int(1)), type);
    for (const step of steps)
      if (!this.isSmallLiteral(step, 0)) this.require(this.widened(this.valueAt(step, 0)), ">=", code.int(0));
    this.ends[1].set(counter, inclusive ? bound : this.narrowed(code.plus(limit, code.int(rises ? -1 : 1)), type));
  }

  /** The guard computes in `int`. */
  private widened(value: Var): Var {
    const { code } = this;
    const { type, literal } = this.fn.vars[value];
    if (type === code.types.int) return value;
    if (literal?.kind === "integer" && literal.value <= LARGEST_OPERAND) return code.int(Number(literal.value));
    const wide = code.builtin("truncate", code.types.int, [value]);
    if (conversionMayFail(type, code.types.int)) this.require(wide, ">=", code.int(0));
    return wide;
  }

  /** An `int`, required to fit in `type`. */
  private narrowed(value: Var, type: Type): Var {
    const { code } = this;
    if (type === code.types.int) return value;
    const { least, most, bits } = integerFormatOf(type);
    this.require(value, ">=", code.int(Number(least)));
    if (bits < 64) this.require(value, "<=", code.int(Number(most)));
    return code.builtin("truncate", type, [value]);
  }

  /** An index, required to be in range. */
  indexAt(list: Var, index: Var, end: End): Var {
    const value = this.valueAt(index, end);
    this.require(value, ">=", this.code.int(0));
    this.require(value, "<", this.lengthOf(list));
    return value;
  }

  private lengthOf(list: Var): Var {
    const { code } = this;
    const origin = this.valueAt(present(this.values.sameLengthAs(list), "list of fixed length"), 0);
    const length = this.lengths.get(origin) ?? code.builtin("list.len", code.types.int, [origin]);
    this.lengths.set(origin, length);
    return length;
  }

  private isSmallLiteral(value: Var, least: number): boolean {
    const { literal } = this.fn.vars[value];
    return literal?.kind === "integer" && literal.value >= least && literal.value <= LARGEST_OPERAND;
  }

  private smallOperand(value: Var): Var {
    if (this.small.has(value) || this.isSmallLiteral(value, -LARGEST_OPERAND)) return value;
    this.small.add(value);
    this.require(value, ">=", this.code.int(-LARGEST_OPERAND));
    this.require(value, "<=", this.code.int(LARGEST_OPERAND));
    return value;
  }

  /** Works a fixed or linear value out in the guard. The loop's size limits the recursion. */
  valueAt(variable: Var, end: End): Var {
    const known = this.ends[end].get(variable) ?? this.fixed.get(variable);
    const instr = this.loop.definitions.get(variable);
    if (known !== undefined || !instr) return known ?? variable;
    const value = this.workOut(instr, end);
    (this.values.trendOf(variable) === "fixed" ? this.fixed : this.ends[end]).set(variable, value);
    return value;
  }

  private workOut(instr: Instr, end: End): Var {
    const { code } = this;
    const { args } = instr;
    const type = code.typeOf(instr.dest);
    const arithmetic = wrappingFormOf(this.fn, instr);
    if (arithmetic === "truncate") return this.narrowed(this.widened(this.valueAt(args[0], end)), type);
    if (arithmetic) {
      const operands = args.map((arg) => this.smallOperand(this.widened(this.valueAt(arg, end))));
      return this.narrowed(code.builtin(arithmetic, code.types.int, operands), type);
    }
    if (instr.op === "project") return code.project(this.valueAt(args[0], end), instr.variant, instr.field);
    if (args.length === 1) return this.lengthOf(args[0]);
    return code.builtin("list.at", type, [this.valueAt(args[0], end), this.indexAt(args[0], args[1], end)]);
  }

  /** Whether the guard has shown that a linear value overflows in no turn. */
  isExact(variable: Var): boolean {
    return this.ends.every((end) => end.has(variable));
  }

  /** Ends the guard with a jump, with `state`, to the copy. That leaves out the fixed values that the guard has. */
  copyLoop(state: Var[], { replace, rewrite, restore }: Rewriting): void {
    const { fn, loop, code } = this;
    const renamed = new Map<Var, Var>();
    const rename = (variable: Var): Var => renamed.get(variable) ?? variable;
    for (const [variable, instr] of loop.definitions) {
      const known = (instr && this.fixed.get(variable)) ?? replace?.(variable, instr, rename);
      renamed.set(variable, known ?? this.twin(variable));
    }
    const [header] = loop.blocks;
    const leave = addBlock(fn, "rest", jumpTo(header, [], code.loc));
    const first = nextId(fn.blocks);
    code.block.terminator = jumpTo(first, state, code.loc);
    code.block = fn.blocks[leave];
    code.block.terminator.args = fn.blocks[header].params
      .map(rename)
      .map((value, position) => restore?.(value, position) ?? value);
    const retarget = (to: BlockId): BlockId =>
      loop.blocks.includes(to) ? ((first + loop.blocks.indexOf(to)) as BlockId) : leave;
    for (const id of loop.blocks) {
      const copy = copyBlock({ ...fn.blocks[id], instrs: [] }, rename, retarget);
      const kept = fn.blocks[id].instrs.filter(({ dest }) => !this.fixed.has(dest));
      copy.instrs = kept.flatMap((instr) => rewrite(instr, id, rename) ?? []);
      fn.blocks.push(copy);
    }
  }
}
