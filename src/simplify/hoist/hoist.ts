/**
 * Hoisting: a value that is still to be read keeps its parts shared, so its reads are moved above the point where
 * it, or a part of it, is handed on. It then dies there and the part moves out.
 *
 *     %xs = Project %s.items             %xs = Project %s.items
 *     %ys = Apply @push(%xs, 1)    =>    %n = Project %s.count
 *     %n = Project %s.count              %ys = Apply @push(%xs, 1)
 *
 * A read goes to the last place that dominates it before any consuming use. A projection goes there only if the same
 * variant was read by then, so it cannot fail. Precision given up: consuming uses are not followed round back edges.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { EMPTY, type VarSet, VarSets } from "../../analysis/flow/var-set.js";
import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, forEachInstr, isCounted, replaceUses } from "../../ir/edit.js";
import type { BlockId, Func, Instr, Module, Terminator, Var } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { mayChange, Wholes } from "../shared/consuming-uses.js";
import { Moves, type Place } from "../shared/moves.js";
import { Scoped } from "../shared/scoped.js";
import { hoistLookups } from "./lookups.js";

/** How many of the reads already moved to a place are searched for a repeat. */
const MAX_SEARCHED_READS = 64;

export function hoistProjections(module: Module, context: PassContext): void {
  forEachBody(module, (fn) => {
    if (!fn.managed) hoistInFunction(fn, context);
  });
}

export function hoistInFunction(fn: Func, context: PassContext): void {
  const hoisted = hoistLookups(fn) + hoistReads(fn);
  if (hoisted > 0) context.count(fn, "reads_hoisted", hoisted);
}

/** An instruction that needs nothing but the value, and cannot panic. */
function isRead(instr: Instr): boolean {
  return instr.op === "project" || instr.op === "tag" || (instr.op === "builtin" && instr.builtin.endsWith(".len"));
}

function hoistReads(fn: Func): number {
  const numbers = new Map<Var, number>();
  forEachInstr(fn, (instr) => {
    if (isRead(instr) && isCounted(fn, instr.args[0]) && !numbers.has(instr.args[0]))
      numbers.set(instr.args[0], numbers.size);
  });
  return numbers.size === 0 ? 0 : new Hoisting(fn, numbers).run();
}

interface Refuge {
  readonly place: Place;
  /** The variant that has been read by then, if any. */
  readonly variant: number | undefined;
  /** The value itself is handed on there, so a counted field that is read early would need a count of its own. */
  readonly isGivenWhole: boolean;
}

class Hoisting {
  private readonly predecessors: BlockId[][];
  private readonly dominators: Dominators;
  private readonly wholes: Wholes;
  private readonly sets: VarSets;
  private readonly refuges: Scoped<Refuge>;
  private readonly moves: Moves;
  private readonly repeats = new Map<Var, Var>();
  /** The values of which a part may have been handed on by now. */
  private opened: VarSet = EMPTY;
  private hoisted = 0;

  /** `numbers` has the values that are read, numbered densely. */
  constructor(
    private readonly fn: Func,
    private readonly numbers: ReadonlyMap<Var, number>,
  ) {
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    this.wholes = new Wholes(fn);
    this.sets = new VarSets(numbers.size);
    this.refuges = new Scoped(this.dominators);
    this.moves = new Moves(fn);
  }

  run(): number {
    const openedAfter = this.fn.blocks.map(() => EMPTY);
    for (const block of this.dominators.preorder()) {
      const { instrs, terminator } = this.fn.blocks[block];
      this.opened = this.predecessors[block].reduce((set, from) => this.sets.union(set, openedAfter[from]), EMPTY);
      instrs.forEach((instr, index) => {
        if (isRead(instr)) this.visitRead(instr, { block, before: instrs[index + 1] });
        else this.visitConsumingUses(instr, { block, before: instr });
      });
      this.visitConsumingUses(terminator.op === "invoke" ? terminator.call : terminator, { block });
      openedAfter[block] = this.opened;
    }
    this.moves.apply();
    if (this.repeats.size > 0) replaceUses(this.fn, (variable) => this.repeats.get(variable) ?? variable);
    return this.hoisted;
  }

  private visitConsumingUses(statement: Instr | Terminator, place: Place): void {
    statement.args.forEach((arg, index) => {
      if (!isCounted(this.fn, arg)) return;
      const isStored =
        statement.op === "construct" ||
        statement.op === "closure" ||
        (statement.op === "builtin" && modeOf(statement.builtin, index) === "own");
      if (!isStored && !mayChange(statement, index)) return;
      for (const value of this.wholes.around(arg)) {
        const number = this.numbers.get(value);
        if (number === undefined || this.sets.has(this.opened, number)) continue;
        this.opened = this.sets.with(this.opened, number);
        const variant = this.refuges.get(value, place.block)?.variant;
        this.refuges.set(value, place.block, { place, variant, isGivenWhole: value === arg });
      }
    });
  }

  private visitRead(read: Instr, after: Place): void {
    const [value] = read.args;
    const number = this.numbers.get(value);
    if (number === undefined) return;
    const refuge = this.refuges.get(value, after.block);
    if (!this.sets.has(this.opened, number)) {
      const variant = read.op === "project" ? read.variant : refuge?.variant;
      this.refuges.set(value, after.block, { place: after, variant, isGivenWhole: false });
    } else if (refuge && this.canMove(read, refuge)) this.hoist(read, refuge.place);
  }

  private canMove(read: Instr, { variant, isGivenWhole }: Refuge): boolean {
    if (read.op !== "project") return true;
    if (isGivenWhole && isCounted(this.fn, read.dest)) return false;
    const { type } = this.fn.vars[read.args[0]];
    return read.variant === variant || (type.kind === "data" && type.variants.length === 1);
  }

  private hoist(read: Instr, place: Place): void {
    const isSame = (other: Instr): boolean =>
      other.op === read.op &&
      other.args[0] === read.args[0] &&
      (read.op !== "project" || (other.op === "project" && other.field === read.field));
    const earlier = this.moves.at(place).slice(-MAX_SEARCHED_READS).find(isSame);
    this.moves.remove(read);
    if (earlier) this.repeats.set(read.dest, earlier.dest);
    else this.moves.at(place).push(read);
    this.hoisted++;
  }
}
