/**
 * What each var of a canonical, managed function is borrowed from: a forest in which a projection hangs under its
 * parent and a borrowed block parameter under its lender. A var may be read while it, or any ancestor, is held.
 */
import { forEachInstr, isCounted, lenderOf } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { type IdArray, idArray, identityOf } from "../../ir/ids.js";
import { CALLER, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { byteTable, intTable } from "../../ir/tables.js";

export class BorrowTree {
  /** A var, `CALLER` for a borrowed parameter, or `NO_VAR`. */
  private readonly parents: IdArray<Var>;
  private readonly roots: IdArray<Var>;
  /** Whether the var outlives the call, whatever the function does. */
  private readonly lasting: Uint8Array;
  /** A var's subtree is the range `first[var]` up to `first[var] + size[var]` of a preorder walk. */
  private readonly first: Int32Array;
  private readonly size: Int32Array;
  /** A Fenwick tree over that walk, whose prefix sums count the held ancestors: a chain may be very long. */
  private readonly heldAbove: Int32Array;
  /** A `Select` is a root that borrows from both of its choices. */
  private readonly choices = new Map<Var, readonly Var[]>();
  private readonly chosenFrom = new Set<Var>();
  /** The `Select`s found readable since a tree that any of them chooses from last lost a reference. */
  private readonly readableSelects = new Set<Var>();

  /** Each lender must be defined before the block that borrows from it. */
  constructor(fn: Func) {
    const count = fn.vars.length;
    this.parents = idArray(count, NO_VAR);
    this.roots = identityOf(fn.vars);
    this.lasting = byteTable(count);
    this.first = intTable(count);
    this.size = intTable(count, 1);
    this.heldAbove = intTable(count + 1);
    for (let variable = 0 as Var; variable < count; variable++) {
      if (!isCounted(fn, variable)) this.lasting[variable] = 1;
    }
    this.number(this.link(fn));
  }

  parentOf(variable: Var): Var {
    return this.parents[variable];
  }

  rootOf(variable: Var): Var {
    return this.roots[variable];
  }

  /** What a `Select` chooses between; nothing for any other var. */
  choicesOf(variable: Var): readonly Var[] {
    return this.choices.get(variable) ?? [];
  }

  /** Whether the var is a literal, holds no reference, or is part of what the caller lends. */
  outlivesCall(variable: Var): boolean {
    return this.lasting[variable] === 1;
  }

  /** Whether `variable` is `whole`, or is borrowed from it at any remove. */
  isWithin(variable: Var, whole: Var): boolean {
    const offset = this.first[variable] - this.first[whole];
    return offset >= 0 && offset < this.size[whole];
  }

  /** Whether the var may be among those that `owner` keeps alive. */
  mayDependOn(variable: Var, owner: Var): boolean {
    if (this.lasting[variable]) return false;
    // A choice among choices is not followed, so that the answer takes constant time.
    const mayBeWithin = (choice: Var): boolean => this.isWithin(choice, owner) || this.choices.has(this.roots[choice]);
    return this.isWithin(variable, owner) || this.choices.get(this.roots[variable])?.some(mayBeWithin) === true;
  }

  /** To be told of every change that `Holdings` makes. */
  noteChange(variable: Var, count: number, delta: number): void {
    const change = Number(count > 0) - Number(count - delta > 0);
    if (change === 0) return;
    if (change < 0 && this.readableSelects.size > 0 && this.chosenFrom.has(this.roots[variable])) {
      this.readableSelects.clear();
    }
    this.addFrom(this.first[variable], change);
    this.addFrom(this.first[variable] + this.size[variable], -change);
  }

  /** Whether something that the function holds now keeps the var alive. */
  isReadable(variable: Var): boolean {
    if (this.isCovered(variable)) return true;
    const selects = new Set([this.roots[variable]]);
    for (const select of selects) {
      if (this.readableSelects.has(select)) continue;
      const choices = this.choices.get(select);
      if (!choices) return false;
      for (const choice of choices) if (!this.isCovered(choice)) selects.add(this.roots[choice]);
    }
    for (const select of selects) this.readableSelects.add(select);
    return true;
  }

  /** Whether the var would stay alive without any reference of its own. */
  isLent(variable: Var): boolean {
    return this.outlivesCall(variable) || (this.parents[variable] >= 0 && this.isReadable(this.parents[variable]));
  }

  private isCovered(variable: Var): boolean {
    if (this.lasting[variable]) return true;
    let held = 0;
    for (let node = this.first[variable] + 1; node > 0; node -= node & -node) held += this.heldAbove[node];
    return held > 0;
  }

  private addFrom(position: number, amount: number): void {
    for (let node = position + 1; node < this.heldAbove.length; node += node & -node) this.heldAbove[node] += amount;
  }

  /** Gives the vars that have a parent, each after that parent. */
  private link(fn: Func): Var[] {
    const children: Var[] = [];
    const hang = (child: Var, parent: Var): void => {
      if (parent === NO_VAR || this.lasting[child]) return;
      this.parents[child] = parent;
      this.lasting[child] = parent === CALLER ? 1 : this.lasting[parent];
      if (parent === CALLER) return;
      this.roots[child] = this.roots[parent];
      children.push(child);
    };
    fn.params.forEach((param, index) => {
      if (fn.ownership[index] === "borrow") hang(param, CALLER);
    });
    let entered = 0;
    const enterUpTo = (last: number): void => {
      for (; entered <= last; entered++) {
        const block = fn.blocks[entered];
        for (let i = 0; block.lenders && i < block.params.length; i++) hang(block.params[i], lenderOf(block, i));
      }
    };
    forEachInstr(fn, (instr, block) => {
      enterUpTo(block);
      if (lendsResult(instr)) hang(instr.dest, instr.args[0]);
      if (instr.op !== "select" || this.lasting[instr.dest]) return;
      const choices = instr.args.slice(1);
      this.choices.set(instr.dest, choices);
      for (const choice of choices) this.chosenFrom.add(this.roots[choice]);
      this.lasting[instr.dest] = Number(choices.every((choice) => this.lasting[choice]));
    });
    enterUpTo(fn.blocks.length - 1);
    return children;
  }

  private number(children: readonly Var[]): void {
    const { parents, first, size } = this;
    for (let i = children.length - 1; i >= 0; i--) size[parents[children[i]]] += size[children[i]];
    let position = 0;
    for (let variable = 0; variable < parents.length; variable++) {
      if (parents[variable] >= 0) continue;
      first[variable] = position;
      position += size[variable];
    }
    const taken = intTable(parents.length);
    for (const child of children) {
      const parent = parents[child];
      first[child] = first[parent] + 1 + taken[parent];
      taken[parent] += size[child];
    }
  }
}
