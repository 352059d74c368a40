/** The references that a canonical, managed function holds at each point: what a panic there must release. */
import { isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, ownsResult } from "../../ir/effects.js";
import type { IdTable } from "../../ir/ids.js";
import { type BlockId, ENTRY, type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import { byteTable } from "../../ir/tables.js";

export interface HoldingsVisitor {
  /** Called once per block, dominators first, with its entry state. It must `give` and `take` each of `instrs`. */
  block(id: BlockId): void;
  /** Called for each edge into a block that has been entered before, with the state that this edge brings. */
  rejoin?(from: BlockId, to: BlockId): void;
  /** Called for every change, the undoing of one too. */
  changed?(variable: Var, count: number, delta: number): void;
}

/**
 * One table, changed and undone along a depth-first walk, so the cost does not grow with how much is held.
 * Literals are never held; `settle` has made literals of the constructors without fields.
 */
export class Holdings {
  /** How many vars have a count other than zero. */
  size = 0;
  private readonly counts: IdTable<Var, number>;
  private readonly log: number[] = [];
  private logged = 0;

  constructor(
    private readonly fn: Func,
    private readonly visitor: HoldingsVisitor,
  ) {
    this.counts = fn.vars.map(() => 0);
  }

  countOf(variable: Var): number {
    return this.counts[variable] ?? 0;
  }

  /** The counts other than zero. It looks at every var, unless there are none. */
  list(): Map<Var, number> {
    return new Map(this.size === 0 ? [] : [...this.counts.entries()].filter(([, count]) => count !== 0));
  }

  /** The first half of an instruction. A panic in it comes after this and before `take`. */
  give(instr: Instr): void {
    for (let i = 0; i < instr.args.length; i++) if (consumes(instr, i)) this.add(instr.args[i], -1);
  }

  take(instr: Instr): void {
    if (instr.op === "inc") this.add(instr.args[0], instr.count);
    if (instr.op === "unpack") for (let i = 1; i < instr.args.length; i++) this.add(instr.args[i], 1);
    if (ownsResult(instr)) this.add(instr.dest, 1);
  }

  /** Runs `inspect` on the state during an `Invoke`'s call, which the walk itself passes only on the edges. */
  during(call: Instr, inspect: () => void): void {
    const mark = this.logged;
    this.give(call);
    inspect();
    this.undoTo(mark);
  }

  walk(): void {
    const { fn } = this;
    fn.params.forEach((param, index) => {
      if (fn.ownership[index] === "own") this.add(param, 1);
    });
    const entered = byteTable(fn.blocks.length);
    const path: { block: BlockId; nextEdge: number; mark: number }[] = [];
    const enter = (block: BlockId): void => {
      entered[block] = 1;
      this.visitor.block(block);
      path.push({ block, nextEdge: 0, mark: this.logged });
    };
    enter(ENTRY);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const { targets } = fn.blocks[step.block].terminator;
      if (step.nextEdge === targets.length) {
        path.pop();
        continue;
      }
      this.undoTo(step.mark);
      const edge = step.nextEdge++;
      this.cross(step.block, edge);
      if (entered[targets[edge]]) this.visitor.rejoin?.(step.block, targets[edge]);
      else enter(targets[edge]);
    }
  }

  private cross(from: BlockId, edge: number): void {
    const { terminator } = this.fn.blocks[from];
    if (terminator.op === "invoke") {
      this.give(terminator.call);
      if (edge === 0) this.take(terminator.call);
    } else if (terminator.op === "jump") {
      const target = this.fn.blocks[terminator.targets[0]];
      const { args } = terminator;
      for (let i = 0; i < args.length; i++) if (lenderOf(target, i) === NO_VAR) this.add(args[i], -1);
      for (let i = 0; i < args.length; i++) if (lenderOf(target, i) === NO_VAR) this.add(target.params[i], 1);
    }
  }

  private add(variable: Var, delta: number): void {
    if (!isCounted(this.fn, variable)) return;
    this.log[this.logged++] = variable;
    this.log[this.logged++] = delta;
    this.apply(variable, delta);
  }

  private undoTo(mark: number): void {
    for (let i = this.logged - 2; i >= mark; i -= 2) this.apply(this.log[i] as Var, -this.log[i + 1]);
    this.logged = mark;
  }

  private apply(variable: Var, delta: number): void {
    const count = this.countOf(variable) + delta;
    this.size += Number(count !== 0) - Number(count !== delta);
    this.counts[variable] = count;
    this.visitor.changed?.(variable, count, delta);
  }
}
