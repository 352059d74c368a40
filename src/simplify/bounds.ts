/**
 * Bounds checks leave counted loops, so that LLVM can vectorize them. A copy without the checks goes before the loop:
 *
 *     guard: are the indexes in range for the counter's first value, and for its last?  If not, Jump loop(...)
 *     fast:  the same turns, with __at and __put.  Wherever it would leave, Jump loop(...)
 *     loop:  as it was
 *
 * An index that is linear in the counter lies between its values at the two ends, and so does each step of working it
 * out. The original loop repeats the turn that the copy left, so it alone has exits, and it raises any bad index.
 * Precision given up: an access that only some turns make keeps its check, unless every turn makes the same one.
 */
import { tidyBlocks } from "../analysis/tidy.js";
import { present } from "../ir/diagnostics.js";
import { addBlock, forEachBody, jumpTo, sizeOf } from "../ir/edit.js";
import type { BinaryOperator, BlockId, BuiltinCall, Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/pass-context.js";
import { copyBlock, copyInstr, growthBudget } from "../ir/splice.js";
import { type CountedLoop, countedLoopsOf, isStore } from "./counted-loop.js";
import { LoopValues, wrappingFormOf } from "./loop-values.js";
import { isSameValue } from "./values.js";
import { Writer } from "./writer.js";

/** Copies may add half the program's size, and this many statements more. */
const BASE_BUDGET = 2000;
/** The guard gives up on larger operands, so that its own sums and products are exact. */
const LARGEST_OPERAND = 2 ** 31 - 1;

export function hoistBoundsChecks(module: Module, context: PassContext): void {
  let budget = growthBudget(module, BASE_BUDGET, 1 / 2);
  forEachBody(module, (fn) => {
    if (fn.managed || budget <= 0 || !fn.blocks.some((block) => block.instrs.some(isAccess))) return;
    let removed = 0;
    for (const loop of countedLoopsOf(fn)) {
      const firstNew = fn.blocks.length;
      if (budget > 0) removed += new FastLoop(module, fn, loop).build();
      budget -= sizeOf({ blocks: fn.blocks.slice(firstNew) });
    }
    if (removed === 0) return;
    context.count(fn, "bounds_checks_hoisted", removed);
    tidyBlocks(fn);
  });
}

function isAccess(instr: Instr): instr is BuiltinCall {
  return isStore(instr) || (instr.op === "builtin" && instr.builtin === "list.peek");
}

class FastLoop {
  private readonly values: LoopValues;
  private readonly code: Writer;
  /** What the guard has for the header's parameters, and for the fixed values that it worked out. */
  private readonly fixed = new Map<Var, Var>();
  /** The linear values in the first turn, and for the last value that the counter may take. */
  private readonly ends = [new Map<Var, Var>(), new Map<Var, Var>()];
  private readonly lengths = new Map<Var, Var>();
  private readonly small = new Set<Var>();
  private giveUp: BlockId = 0;

  constructor(
    module: Module,
    private readonly fn: Func,
    private readonly loop: CountedLoop,
  ) {
    const header = fn.blocks[loop.blocks[0]];
    this.values = new LoopValues(fn, loop);
    this.code = new Writer(module.types, fn, header, header.terminator.loc);
  }

  /** Says how many checks the copy does without. If none, there is no copy. */
  build(): number {
    const { fn, loop, values, code } = this;
    if (![loop.bound, ...loop.steps].every((value) => values.trendOf(value) === "fixed")) return 0;
    const accessesIn = (blocks: Iterable<BlockId>): BuiltinCall[] =>
      [...blocks].flatMap((id) => fn.blocks[id].instrs.filter(isAccess));
    const guarded = accessesIn(loop.certain).filter(
      ({ args }) => values.sameLengthAs(args[0]) !== undefined && values.trendOf(args[1]) !== "other",
    );
    if (!guarded.some(({ args }) => values.trendOf(args[1]) === "linear")) return 0;
    const safe = accessesIn(loop.blocks.slice(1)).filter((access) => guarded.some((it) => this.isSame(it, access)));

    const start = this.enterGuard();
    this.guardCounter();
    for (const access of guarded) this.guardAccess(access);
    const state = start.map((value, index) => this.unsharedIfStored(value, index, guarded));
    code.block.terminator = jumpTo(this.copyLoop(new Set(safe)), state, code.loc);
    return safe.length;
  }

  private isSame({ args: [list, index] }: Instr, { args }: Instr): boolean {
    return this.values.sameLengthAs(list) === this.values.sameLengthAs(args[0]) && isSameValue(this.fn, index, args[1]);
  }

  private twin(variable: Var): Var {
    return this.fn.vars.push(this.fn.vars[variable]) - 1;
  }

  /** Leads the ways into the loop to a new block, and gives that block's parameters. */
  private enterGuard(): Var[] {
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
    return start;
  }

  private require(left: Var, operator: BinaryOperator, right: Var): void {
    this.code.leaveUnless(this.code.test(left, operator, right), this.giveUp);
  }

  private guardCounter(): void {
    const { code } = this;
    const { counter, rises, inclusive, steps } = this.loop;
    const first = this.valueAt(counter, 0);
    const bound = this.valueAt(this.loop.bound, 0);
    this.require(first, `${rises ? "<" : ">"}${inclusive ? "=" : ""}`, bound);
    // The counter must not wrap round after the last turn either.
    this.smallOperand(bound);
    for (const step of steps) if (!this.isSmallLiteral(step, 0)) this.require(this.valueAt(step, 0), ">=", code.int(0));
    this.ends[1].set(counter, inclusive ? bound : code.plus(bound, code.int(rises ? -1 : 1)));
  }

  private guardAccess({ args: [list, index], dest }: BuiltinCall): void {
    const { values } = this;
    if (values.trendOf(dest) === "fixed") this.valueAt(dest, 0);
    else for (const end of values.trendOf(index) === "fixed" ? [0] : [0, 1]) this.indexAt(list, index, end);
  }

  private indexAt(list: Var, index: Var, end: number): Var {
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
  private valueAt(variable: Var, end: number): Var {
    const known = this.ends[end].get(variable) ?? this.fixed.get(variable);
    const instr = this.loop.definitions.get(variable);
    if (known !== undefined || !instr) return known ?? variable;
    const value = this.workOut(instr, end);
    (this.values.trendOf(variable) === "fixed" ? this.fixed : this.ends[end]).set(variable, value);
    return value;
  }

  private workOut(instr: Instr, end: number): Var {
    const { code } = this;
    const { args } = instr;
    const type = code.typeOf(instr.dest);
    const arithmetic = wrappingFormOf(this.fn, instr);
    if (arithmetic) {
      const operands = args.map((arg) => this.smallOperand(this.valueAt(arg, end)));
      return code.builtin(arithmetic, type, operands);
    }
    if (instr.op === "project") return code.project(this.valueAt(args[0], end), instr.variant, instr.field);
    if (args.length === 1) return this.lengthOf(args[0]);
    return code.builtin("list.at", type, [this.valueAt(args[0], end), this.indexAt(args[0], args[1], end)]);
  }

  /** A list that the first turn is certain to change is made unshared beforehand, so that no turn has to ask. */
  private unsharedIfStored(value: Var, position: number, guarded: readonly Instr[]): Var {
    const { fn, code } = this;
    const [header, ...rest] = this.loop.blocks;
    const list = fn.blocks[header].params[position];
    const store = guarded.find((instr) => isStore(instr) && this.values.sameLengthAs(instr.args[0]) === list);
    const stays = (id: BlockId): boolean =>
      fn.blocks[id].terminator.targets.every((to) => this.loop.blocks.includes(to));
    if (!store || !rest.every(stays)) return value;
    const dest = this.twin(store.dest);
    code.block.instrs.push({ op: "builtin", builtin: "list.unshare", dest, args: [value], loc: store.loc });
    return dest;
  }

  /** Gives the copy's header. */
  private copyLoop(safe: ReadonlySet<Instr>): BlockId {
    const { fn, loop } = this;
    const renamed = new Map<Var, Var>();
    for (const [variable, instr] of loop.definitions)
      renamed.set(variable, (instr && this.fixed.get(variable)) ?? this.twin(variable));
    const rename = (variable: Var): Var => renamed.get(variable) ?? variable;
    const [header] = loop.blocks;
    const leave = addBlock(fn, "rest", jumpTo(header, fn.blocks[header].params.map(rename), this.code.loc));
    const first = fn.blocks.length;
    const retarget = (to: BlockId): BlockId => (loop.blocks.includes(to) ? first + loop.blocks.indexOf(to) : leave);
    for (const id of loop.blocks) {
      const copy = copyBlock({ ...fn.blocks[id], instrs: [] }, rename, retarget);
      for (const instr of fn.blocks[id].instrs) {
        if (this.fixed.has(instr.dest)) continue;
        // The header also runs for the counter's value past the last.
        const isExact = id !== header && this.ends[1].has(instr.dest);
        let builtin = isExact ? wrappingFormOf(fn, instr) : undefined;
        if (safe.has(instr)) builtin = isStore(instr) ? "list.put" : "list.at";
        const same = copyInstr(instr, rename);
        copy.instrs.push(builtin ? { op: "builtin", dest: same.dest, args: same.args, loc: same.loc, builtin } : same);
      }
      fn.blocks.push(copy);
    }
    return first;
  }
}
