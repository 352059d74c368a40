/**
 * Who lends to whom in an ordinary function: a forest in which a projection hangs under its parent, and a borrowed
 * block parameter under the var that all of its arguments are part of.
 *
 * A live var is borrowed exactly while one of its ancestors is live, or its root is a borrowed parameter. That depends
 * on nothing but the live set, so all paths into a block agree on what is owned there.
 */
import type { Liveness } from "../../analysis/flow/liveness.js";
import { EMPTY, type VarSet } from "../../analysis/flow/var-set.js";
import { instrsOf } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import { type BlockId, CALLER, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { byteTable, intTable } from "../../ir/tables.js";

/** A longer chain of projections starts a new tree, which keeps every walk up the forest short. */
const MAX_DEPTH = 16;
/** Past this many descendants it is quicker to search the live set than the tree. */
const MAX_SEARCHED_TREE = 64;
/** Rounds in which loop parameters are tried as borrowed, before all of them are taken to be owned. */
const MAX_ROUNDS = 4;

export class Lending {
  /** A var, `CALLER`, or `NO_VAR` for a root. */
  private readonly parents: IdArray<Var>;
  private readonly depths: Uint8Array;
  private readonly descendantCounts: Int32Array;
  private readonly children = new Map<Var, Var[]>();

  constructor(
    private readonly fn: Func,
    private readonly liveness: Liveness,
  ) {
    this.parents = idArray(fn.vars.length, NO_VAR);
    this.depths = byteTable(fn.vars.length);
    this.descendantCounts = intTable(fn.vars.length);
    const jumpsInto: BlockId[][] = fn.blocks.map(() => []);
    fn.blocks.forEach(({ terminator }, id) => {
      if (terminator.op === "jump") jumpsInto[terminator.targets[0]].push(id);
    });
    const mustOwn = new Set<Var>();
    for (let round = 1; ; round++) {
      this.assignParents(jumpsInto, mustOwn);
      const known = mustOwn.size;
      this.checkBackEdges(mustOwn, round >= MAX_ROUNDS);
      if (mustOwn.size === known) break;
    }
    fn.vars.forEach((_, child) => {
      const parent = this.parents[child];
      if (parent < 0) return;
      if (!this.children.get(parent)?.push(child)) this.children.set(parent, [child]);
      for (let above = parent; above >= 0; above = this.parents[above]) this.descendantCounts[above]++;
    });
  }

  parentOf(variable: Var): Var {
    return this.parents[variable];
  }

  /** Whether a counted var holds no reference of its own at a point where `live` is live. */
  isBorrowed(variable: Var, live: VarSet): boolean {
    let above = this.parents[variable];
    while (above >= 0 && !this.liveness.has(live, above)) above = this.parents[above];
    return above !== NO_VAR;
  }

  /** The live vars that would be left without a lender if `variable` died. */
  dependentsOf(variable: Var, live: VarSet): Var[] {
    const count = this.descendantCounts[variable];
    if (count === 0) return [];
    if (count > MAX_SEARCHED_TREE) {
      return this.liveness.difference(live, EMPTY).filter((candidate) => {
        let above = this.parents[candidate];
        while (above >= 0 && above !== variable && !this.liveness.has(live, above)) above = this.parents[above];
        return above === variable;
      });
    }
    return (this.children.get(variable) ?? []).flatMap((child) =>
      this.liveness.has(live, child) ? [child] : this.dependentsOf(child, live),
    );
  }

  private assignParents(jumpsInto: readonly BlockId[][], mustOwn: ReadonlySet<Var>): void {
    const { fn, liveness } = this;
    this.parents.fill(NO_VAR);
    this.depths.fill(0);
    fn.params.forEach((param, index) => {
      if (fn.ownership[index] === "borrow") this.parents[param] = CALLER;
    });
    fn.blocks.forEach((block, id) => {
      block.params.forEach((param, index) => {
        if (!liveness.isTracked(param) || mustOwn.has(param)) return;
        const args = jumpsInto[id].filter((from) => from < id).map((from) => fn.blocks[from].terminator.args[index]);
        this.link(param, this.commonLender(args, liveness.atEntry(id)));
      });
      for (const instr of instrsOf(block)) {
        if (!lendsResult(instr) || !liveness.isTracked(instr.dest)) continue;
        // A literal is immortal, so what is read from it lasts as long as anything that the caller lends.
        this.link(instr.dest, liveness.isTracked(instr.args[0]) ? instr.args[0] : CALLER);
      }
    });
  }

  private link(child: Var, parent: Var): void {
    if (parent === NO_VAR) return;
    if (parent === CALLER || this.parents[parent] === CALLER) this.parents[child] = CALLER;
    else if (this.depths[parent] < MAX_DEPTH) {
      this.parents[child] = parent;
      this.depths[child] = this.depths[parent] + 1;
    }
  }

  /** The nearest var that stays live and that every one of `args` is, or is part of. */
  private commonLender(args: readonly Var[], live: VarSet): Var {
    let lender = args.find((arg) => this.liveness.isTracked(arg)) ?? NO_VAR;
    for (; lender !== NO_VAR; lender = lender === CALLER ? NO_VAR : this.parents[lender]) {
      if (lender !== CALLER && !this.liveness.has(live, lender)) continue;
      if (args.every((arg) => this.isWithin(arg, lender))) break;
    }
    return lender;
  }

  private isWithin(variable: Var, lender: Var): boolean {
    if (!this.liveness.isTracked(variable)) return true;
    let above = variable;
    while (above >= 0 && above !== lender) above = this.parents[above];
    return above === lender;
  }

  /** Loop parameters were given lenders on the strength of the way in alone. */
  private checkBackEdges(mustOwn: Set<Var>, giveUp: boolean): void {
    this.fn.blocks.forEach(({ terminator }, id) => {
      if (terminator.op !== "jump" || terminator.targets[0] > id) return;
      this.fn.blocks[terminator.targets[0]].params.forEach((param, index) => {
        const lender = this.parents[param];
        if (giveUp || (lender !== NO_VAR && !this.isWithin(terminator.args[index], lender))) mustOwn.add(param);
      });
    });
  }
}
