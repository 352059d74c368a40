/**
 * Perceus insertion: one backward scan of each block, driven by liveness.
 *
 * A var is released as soon as it is dead (but see `exits/`), and incremented as late as possible. Projections are not counted while
 * what they were read from is alive (see `lending.ts`); when that dies they take over its references:
 *
 *     %head = Project %cell.1          %head = Project %cell.1
 *     %tail = Project %cell.2    =>    %tail = Project %cell.2
 *     Apply @use(%tail)                Unpack %cell, keeping %tail
 *                                      Apply @use(%tail [own])
 *
 * Nothing is inserted for panics outside an `Invoke`: the emitter releases whatever is held at such a point.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Liveness } from "../../analysis/flow/liveness.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import type { VarSet } from "../../analysis/flow/var-set.js";
import { modeOf } from "../../ir/builtins/builtins.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, definitionsOf, forEachBody, functionNamed, jumpTo } from "../../ir/edit.js";
import { consumes, isTailCall, lendsResult } from "../../ir/effects.js";
import {
  type Block,
  type BlockId,
  CALLER,
  ENTRY,
  type Func,
  type IndirectCall,
  type Instr,
  type MakeClosure,
  type Module,
  NO_VAR,
  type Ownership,
  type Var,
} from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { conformCalls } from "../settle/settle.js";
import { localClosuresOf } from "../shared/closure-uses.js";
import { decrement, increment } from "../shared/counts.js";
import { aliasOwnedBorrowers } from "./borrowers.js";
import { Contracts } from "./contracts.js";
import { Delays } from "./exits/delays.js";
import { FEW, shareExits } from "./exits/exits.js";
import { freeOnLastWalks } from "./last-walks.js";
import { Lending } from "./lending.js";
import { holdSearched } from "./searches.js";

export function insertCounts(module: Module, context: PassContext): void {
  if (context.enabled("borrow")) freeOnLastWalks(module, context);
  const contracts = new Contracts(module);
  const delays = new Delays(module, contracts);
  forEachBody(module, (fn) => {
    if (fn.managed) {
      const expected = (instr: Instr): Ownership[] | undefined =>
        instr.op === "call" || instr.op === "callIndirect" ? contracts.passingOf(fn, instr) : undefined;
      aliasOwnedBorrowers(module, fn, expected);
      conformCalls(fn, expected);
      return;
    }
    const reads = new Set(context.enabled("borrow") ? holdSearched(fn, delays) : []);
    insertInto(module, fn, contracts, delays, context.tinyLimits ? FEW.tiny : FEW.usual);
    if (reads.size > 0) {
      removeReads(fn, reads);
      context.count(fn, "searches_borrowing", reads.size);
    }
    fn.managed = true;
  });
}

function insertInto(module: Module, fn: Func, contracts: Contracts, delays: Delays, few: number): void {
  const insertion = new Insertion(module, fn, contracts);
  const reads = shareExits(fn, insertion.liveness, insertion.lending, delays, few);
  if (!reads) {
    insertion.run();
    return;
  }
  new Insertion(module, fn, contracts).run();
  removeReads(fn, reads);
  tidyBlocks(fn);
}

/** They were only there to keep their vars alive. */
function removeReads(fn: Func, reads: ReadonlySet<Instr>): void {
  for (const block of fn.blocks) block.instrs = block.instrs.filter((instr) => !reads.has(instr));
}

/** A way out of a branch or an `Invoke`, with what is live as it is taken. */
interface Edge {
  readonly from: Block;
  readonly index: number;
  readonly live: VarSet;
}

class Insertion {
  readonly liveness: Liveness;
  readonly lending: Lending;
  private readonly definitions: (Instr | undefined)[];
  private readonly edgesInto = new Map<BlockId, Edge[]>();
  private readonly localClosures: ReadonlySet<Var>;

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
    private readonly contracts: Contracts,
  ) {
    this.liveness = new Liveness(fn);
    this.lending = new Lending(fn, this.liveness);
    this.definitions = definitionsOf(fn);
    this.localClosures = localClosuresOf(fn);
  }

  run(): void {
    const { fn } = this;
    for (const block of fn.blocks) {
      const lenders = block.params.map((param) => this.lending.parentOf(param));
      if (lenders.some((lender) => lender !== NO_VAR)) block.lenders = lenders;
    }
    for (let id = ENTRY; id < fn.blocks.length; id++) this.countBlock(id);
    const predecessors = predecessorsOf(fn);
    const blockCount = fn.blocks.length;
    for (const [target, edges] of this.edgesInto) this.cleanEdges(target, edges, predecessors[target].length === 1);
    if (fn.blocks.length > blockCount) tidyBlocks(fn);
  }

  private countBlock(id: BlockId): void {
    const { liveness } = this;
    const block = this.fn.blocks[id];
    const backwards = this.countTerminator(id).reverse();
    const emit = (instrs: readonly Instr[]): void => {
      for (let i = instrs.length - 1; i >= 0; i--) backwards.push(instrs[i]);
    };
    let live = liveness.beforeTerminator(id);
    for (let i = block.instrs.length - 1; i >= 0; i--) {
      const instr = block.instrs[i];
      const { increments, during } = this.passArguments(instr, liveness.without(live, instr.dest));
      const releases = this.afterInstr(instr, during, live);
      // Only a callee whose contract is written can want to borrow what this frame must release.
      if (isTailCall(instr) && releases.length > 0) instr.tail = false;
      emit(releases);
      backwards.push(instr);
      emit(increments);
      live = liveness.before(instr, live);
    }
    const params = id === 0 ? this.fn.params : block.params;
    const loc = id === 0 ? this.fn.loc : (block.instrs[0] ?? block.terminator).loc;
    emit(this.releaseStranded(liveness.withAll(live, params), live, loc));
    block.instrs = backwards.reverse();
  }

  /** Gives the increments that go before the terminator, and notes its edges for `cleanEdges`. */
  private countTerminator(id: BlockId): Instr[] {
    const { liveness } = this;
    const block = this.fn.blocks[id];
    const { terminator } = block;
    let live = liveness.atExit(id);
    if (terminator.op === "return" || terminator.op === "jump") {
      const lenders = terminator.op === "jump" ? this.fn.blocks[terminator.targets[0]].lenders : undefined;
      const isConsumed = (index: number): boolean => (lenders?.[index] ?? NO_VAR) === NO_VAR;
      return this.giveUp(terminator.args, isConsumed, live, terminator.loc).increments;
    }
    let increments: Instr[] = [];
    let result = NO_VAR;
    if (terminator.op === "invoke") {
      result = terminator.call.dest;
      ({ increments, during: live } = this.passArguments(terminator.call, liveness.without(live, result)));
    }
    terminator.targets.forEach((target, index) => {
      const edge = { from: block, index, live: index === 0 ? liveness.with(live, result) : live };
      if (!this.edgesInto.get(target)?.push(edge)) this.edgesInto.set(target, [edge]);
    });
    return increments;
  }

  /** Decides how each argument is passed. `after` is what is live after the instruction, without its result. */
  private passArguments(instr: Instr, after: VarSet): { increments: Instr[]; during: VarSet } {
    if (instr.op === "closure") instr.passing = this.capturesOf(instr);
    else if (instr.op === "call" || instr.op === "callIndirect" || instr.op === "builtin") {
      instr.passing = this.contracts.passingOf(this.fn, instr);
      if (instr.op === "callIndirect" && this.consumesClosure(instr, after)) instr.passing[0] = "own";
      if (instr.op === "builtin" && modeOf(instr.builtin, 0) === "update" && !this.canMove(instr, after)) {
        instr.passing[0] = "borrow";
      }
    }
    return this.giveUp(instr.args, (index) => consumes(instr, index), after, instr.loc);
  }

  private consumesClosure(call: IndirectCall, after: VarSet): boolean {
    const [closure] = call.args;
    // The frame is gone before the closure is done with, so it takes along one that the caller did not lend.
    if (call.tail) return this.lending.parentOf(closure) !== CALLER;
    const made = this.definitions[closure];
    if (made?.op === "closure" && !made.givesCaptures) return false;
    return this.contracts.mayGiveCaptures(this.fn.vars[closure].type) && this.canMove(call, after);
  }

  /** A first operand that is certain to be shared is lent, rather than incremented and then found shared. */
  private canMove(instr: Instr, after: VarSet): boolean {
    const [old, ...others] = instr.args;
    const stillNeeded = this.liveness.withAll(after, others);
    if (!this.liveness.isTracked(old) || this.liveness.has(stillNeeded, old)) return false;
    return !this.lending.isBorrowed(old, stillNeeded);
  }

  /** The increments that consuming some of `args` takes, and what stays live while the statement runs. */
  private giveUp(
    args: readonly Var[],
    isConsumed: (index: number) => boolean,
    after: VarSet,
    loc: Loc,
  ): { increments: Instr[]; during: VarSet } {
    const { liveness, lending } = this;
    let during = after;
    let occurrences: Map<Var, number> | undefined;
    for (let index = 0; index < args.length; index++) {
      if (!liveness.isTracked(args[index])) continue;
      if (isConsumed(index)) {
        occurrences ??= new Map();
        occurrences.set(args[index], (occurrences.get(args[index]) ?? 0) + 1);
      } else during = liveness.with(during, args[index]);
    }
    const increments: Instr[] = [];
    if (!occurrences) return { increments, during };
    const before = liveness.withAll(during, args);
    for (const [arg, count] of occurrences) {
      const moves = !liveness.has(during, arg) && !lending.isBorrowed(arg, before);
      if (count > Number(moves)) increments.push(increment(this.fn, arg, loc, count - Number(moves)));
      if (moves) for (const part of lending.dependentsOf(arg, during)) increments.push(increment(this.fn, part, loc));
    }
    return { increments, during };
  }

  private afterInstr(instr: Instr, during: VarSet, after: VarSet): Instr[] {
    const { liveness } = this;
    if (!lendsResult(instr)) return this.releaseStranded(liveness.with(during, instr.dest), after, instr.loc);
    const releases = this.releaseStranded(during, after, instr.loc);
    const startsTree = liveness.has(after, instr.dest) && this.lending.parentOf(instr.dest) === NO_VAR;
    return startsTree ? [increment(this.fn, instr.dest, instr.loc), ...releases] : releases;
  }

  /** Releases the owned vars that are live in `from` and dead in `to`. */
  private releaseStranded(from: VarSet, to: VarSet, loc: Loc): Instr[] {
    const releases: Instr[] = [];
    if (from === to) return releases;
    for (const dead of this.liveness.difference(from, to)) {
      if (!this.lending.isBorrowed(dead, from)) this.release(dead, this.lending.dependentsOf(dead, to), loc, releases);
    }
    return releases;
  }

  /** Releases `dead`, after each of `dependents` has got a reference of its own: by a move, where it is a field. */
  private release(dead: Var, dependents: readonly Var[], loc: Loc, out: Instr[]): void {
    const kept = new Map<number, { field: Var; dependents: Var[] }>();
    let variant: number | undefined;
    for (const dependent of dependents) {
      let field = dependent;
      while (this.lending.parentOf(field) !== dead) field = this.lending.parentOf(field);
      const read = this.definitions[field];
      if (read?.op === "project" && read.variant === (variant ?? read.variant)) {
        variant = read.variant;
        const entry = kept.get(read.field) ?? { field, dependents: [] };
        kept.set(read.field, entry);
        if (entry.field === field) {
          entry.dependents.push(dependent);
          continue;
        }
      }
      out.push(increment(this.fn, dependent, loc));
    }
    if (variant === undefined) {
      out.push(decrement(this.fn, dead, loc));
      return;
    }
    const entries = [...kept.values()];
    const args = [dead, ...entries.map((entry) => entry.field)];
    out.push(newInstr({ op: "unpack", dest: NO_VAR, args, loc, variant, fields: [...kept.keys()] }));
    for (const entry of entries)
      if (entry.dependents[0] !== entry.field) this.release(entry.field, entry.dependents, loc, out);
  }

  /**
   * Releases what each edge into `target` strands. Edges that strand the same vars share a trampoline, which merges
   * with the target if all of them do; one that strands more releases the rest and goes on to the previous trampoline.
   */
  private cleanEdges(target: BlockId, edges: Edge[], onlyWayIn: boolean): void {
    const { fn, liveness } = this;
    const block = fn.blocks[target];
    const entry = { block: target, live: liveness.atEntry(target) };
    if (onlyWayIn) {
      block.instrs = this.releaseStranded(edges[0].live, entry.live, edges[0].from.terminator.loc).concat(block.instrs);
      return;
    }
    if (!liveness.isSubset(edges[0].live, edges[edges.length - 1].live)) edges.reverse();
    let previous = entry;
    for (const { from, index, live } of edges) {
      if (!liveness.isSubset(previous.live, live)) previous = entry;
      const { loc } = from.terminator;
      const releases = this.releaseStranded(live, previous.live, loc);
      if (releases.length > 0) {
        previous = { block: addBlock(fn, block.label, jumpTo(previous.block, [], loc)), live };
        fn.blocks[previous.block].instrs = releases;
      }
      from.terminator.targets[index] = previous.block;
    }
  }

  /** What the caller lends outlives a closure that stays in its block, so it is captured without a count. */
  private capturesOf(closure: MakeClosure): Ownership[] {
    const { ownership } = functionNamed(this.module, closure.callee);
    const isLent = (capture: Var, index: number): boolean =>
      this.localClosures.has(closure.dest) &&
      !closure.givesCaptures &&
      ownership[index] === "borrow" &&
      this.lending.parentOf(capture) === CALLER;
    return closure.args.map((capture, index) => (isLent(capture, index) ? "borrow" : "own"));
  }
}
