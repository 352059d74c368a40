/**
 * Follows what a function holds along every path: each reference is given up exactly once, and nothing is read once
 * its owner is gone. Each block is visited once, since all ways into it must bring the same state.
 *
 * States are compared by a 64-bit sum that is kept up to date, so a join costs the same however much is held.
 */

import type { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { Holdings, type HoldingsVisitor } from "../../analysis/references/holdings.js";
import type { Loc, Note } from "../../ir/diagnostics/diagnostics.js";
import { consumes, isCallLike, isTailCall, mayPanic } from "../../ir/effects.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { byteTable, intTable } from "../../ir/tables.js";
import { definitionNote, fault, nameOf, references } from "../fault.js";

export function checkBalance(fn: Func, borrows: BorrowTree): void {
  new Balance(fn, borrows).holdings.walk();
}

function scramble(variable: Var, count: number, seed: number): number {
  if (count === 0) return 0;
  let bits = Math.imul(variable + 1, seed);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) + count;
  bits = Math.imul(bits ^ (bits >>> 13), seed);
  return bits ^ (bits >>> 16);
}

const SEEDS = [0x9e3779b1, 0xc2b2ae35];

class Balance implements HoldingsVisitor {
  readonly holdings: Holdings;
  private readonly sum = intTable(SEEDS.length);
  private readonly sumsAtEntry: Int32Array;
  private readonly deadEnds: Uint8Array;
  /** The statement being checked; none between blocks, where changes are only undone or known to be sound. */
  private statement: Instr | Terminator | undefined;
  /** Where each var last gave up its last reference. */
  private readonly lastRelease: (Loc | undefined)[];

  constructor(
    private readonly fn: Func,
    private readonly borrows: BorrowTree,
  ) {
    this.holdings = new Holdings(fn, this);
    this.sumsAtEntry = new Int32Array(fn.blocks.length * SEEDS.length);
    this.deadEnds = deadEndsOf(fn);
    this.lastRelease = new Array<Loc | undefined>(fn.vars.length);
  }

  changed(variable: Var, count: number, delta: number): void {
    this.borrows.noteChange(variable, count, delta);
    for (let lane = 0; lane < SEEDS.length; lane++) {
      this.sum[lane] += scramble(variable, count, SEEDS[lane]) - scramble(variable, count - delta, SEEDS[lane]);
    }
    if (!this.statement) return;
    if (count < 0) this.overRelease(variable, this.statement);
    if (count === 0) this.lastRelease[variable] = this.statement.loc;
  }

  block(id: BlockId): void {
    const { holdings } = this;
    const { instrs, terminator } = this.fn.blocks[id];
    this.sumsAtEntry.set(this.sum, id * SEEDS.length);
    for (const instr of instrs) {
      this.begin(instr);
      holdings.give(instr);
      this.checkBorrows(instr);
      if (isTailCall(instr)) this.checkNothingHeld(instr.loc, "at this tail call");
      holdings.take(instr);
    }
    if (terminator.op === "invoke") {
      this.begin(terminator.call);
      holdings.during(terminator.call, () => this.checkBorrows(terminator.call));
    } else this.leave(terminator);
    // A jump's arguments are consumed as its edge is crossed, right after this.
    if (terminator.op !== "jump") this.statement = undefined;
  }

  rejoin(from: BlockId, to: BlockId): void {
    this.statement = undefined;
    if (this.deadEnds[to] || this.sum.every((sum, lane) => sum === this.sumsAtEntry[to * SEEDS.length + lane])) return;
    const { fn, holdings } = this;
    const first = firstEntryOf(fn, to);
    const variable = [...holdings.list().keys(), ...first.held.keys()].find(
      (each) => holdings.countOf(each) !== (first.held.get(each) ?? 0),
    ) as Var;
    const [here, there] = [holdings.countOf(variable), first.held.get(variable) ?? 0];
    const name = nameOf(fn, variable);
    const { label } = fn.blocks[to];
    const message =
      to <= from
        ? `unbalanced loop: ${name} has ${references(there)} on entering '${label}', but ${here} after a turn`
        : `unbalanced paths: ${name} has ${references(here)} on this way into '${label}', but ${there} on another`;
    const notes = [{ loc: first.loc, message: `'${label}' is entered from here with ${references(there)}` }];
    const hint = `a path with more references leaks, or one with fewer releases ${name} too often`;
    fault(fn.blocks[from].terminator.loc, message, [...notes, definitionNote(fn, variable)], hint);
  }

  private begin(instr: Instr): void {
    this.statement = instr;
    for (let i = 0; i < instr.args.length; i++) if (!consumes(instr, i)) this.read(instr.args[i], instr.loc);
  }

  private leave(terminator: Terminator): void {
    const { op, args, loc } = terminator;
    this.statement = terminator;
    for (const arg of args) this.read(arg, loc);
    if (op === "resume") this.checkNothingHeld(loc, "when the panic goes on");
    if (op !== "return") return;
    const release: Instr = newInstr({ op: "dec", dest: NO_VAR, args, loc, strategy: "HeapPtr" });
    this.holdings.during(release, () => this.checkNothingHeld(loc, "when the function returns"));
  }

  private read(variable: Var, loc: Loc): void {
    if (this.borrows.isReadable(variable)) return;
    const message = `use after release: ${nameOf(this.fn, variable)} is read when nothing keeps it alive`;
    fault(loc, message, this.releaseNotes(variable), "an RcInc before the release would keep it");
  }

  /** What a call borrows must outlast it, though the callee may release what it owns at once. */
  private checkBorrows(instr: Instr): void {
    if (!isCallLike(instr)) return;
    for (let i = 0; i < instr.args.length; i++) {
      const arg = instr.args[i];
      if (consumes(instr, i) || this.borrows.isReadable(arg)) continue;
      const given = instr.args.find((other, index) => consumes(instr, index) && this.borrows.isWithin(arg, other));
      const what =
        given === arg ? "it" : `${given === undefined ? "its owner" : nameOf(this.fn, given)}, which owns it`;
      const message = `${nameOf(this.fn, arg)} is lent to a call that also consumes the last reference to ${what}`;
      fault(instr.loc, message, [], "add an RcInc before the call and an RcDec after it");
    }
  }

  private checkNothingHeld(loc: Loc, when: string): void {
    for (const [variable, count] of this.holdings.list()) {
      const name = nameOf(this.fn, variable);
      const message = `leak: ${name} still has ${references(count)} ${when}`;
      fault(loc, message, [definitionNote(this.fn, variable)], `release it with RcDec ${name}`);
    }
  }

  private overRelease(variable: Var, { op, loc }: Instr | Terminator): never {
    const name = nameOf(this.fn, variable);
    const verb = op === "return" ? "returned" : op === "dec" || op === "unpack" ? "released" : "consumed";
    if (this.lastRelease[variable] && !this.borrows.isLent(variable)) {
      const message = `double release: ${name} is ${verb} after its last reference was given up`;
      fault(loc, message, this.releaseNotes(variable));
    }
    const message = `${name} is ${verb}, but it is only borrowed: the function holds no reference to it`;
    fault(loc, message, [definitionNote(this.fn, variable)], `take one first with RcInc ${name}`);
  }

  private releaseNotes(variable: Var): Note[] {
    for (let owner = variable; owner >= 0; owner = this.borrows.parentOf(owner)) {
      const loc = this.lastRelease[owner];
      const name = `${nameOf(this.fn, owner)}${owner === variable ? "" : ", which it is part of,"}`;
      if (loc) return [{ loc, message: `the last reference to ${name} is given up here` }];
    }
    return [definitionNote(this.fn, variable)];
  }
}

/** The blocks that can only end in `Unreachable`, with no panic on the way that would release what is held. */
function deadEndsOf(fn: Func): Uint8Array {
  const deadEnds = byteTable(fn.blocks.length);
  for (let id = fn.blocks.length - 1; id >= 0; id--) {
    const { instrs, terminator } = fn.blocks[id];
    const doomed = terminator.op === "unreachable" || (terminator.op === "jump" && deadEnds[terminator.targets[0]]);
    if (doomed && !instrs.some((instr) => mayPanic(fn, instr))) deadEnds[id] = 1;
  }
  return deadEnds;
}

/** Walks again to find the state that a block was first entered with, which only an error message needs. */
function firstEntryOf(fn: Func, target: BlockId): { held: ReadonlyMap<Var, number>; loc: Loc } {
  const entry = { held: new Map<Var, number>(), loc: fn.loc };
  let from = fn.loc;
  const holdings: Holdings = new Holdings(fn, {
    block(id) {
      if (id === target) Object.assign(entry, { held: holdings.list(), loc: from });
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) {
        holdings.give(instr);
        holdings.take(instr);
      }
      if (terminator.targets.includes(target)) from = terminator.loc;
    },
  });
  holdings.walk();
  return entry;
}
