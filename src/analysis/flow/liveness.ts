import { isCounted } from "../../ir/edit.js";
import { lastId } from "../../ir/ids.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import { byteTable, intTable } from "../../ir/tables.js";
import { EMPTY, type VarSet, VarSets, WORD_SIZE } from "./var-set.js";

/** Which vars are still to be read at each point of a function whose blocks are ordered. */
export class Liveness {
  private readonly sets: VarSets;
  /** Tracked vars are numbered densely, so that most functions' sets fit in one word. */
  private readonly numbers: Int32Array;
  private readonly tracked: Var[] = [];
  private readonly entries: VarSet[];
  /** Where every set is one word, each var's bit in it, which is 0 if the var is not tracked. */
  private readonly bits: Int32Array | undefined;

  constructor(
    private readonly fn: Func,
    tracks: (variable: Var) => boolean = (variable) => isCounted(fn, variable),
  ) {
    this.numbers = intTable(fn.vars.length, -1);
    for (let variable = 0 as Var; variable < fn.vars.length; variable++) {
      if (tracks(variable)) this.numbers[variable] = this.tracked.push(variable) - 1;
    }
    this.sets = new VarSets(this.tracked.length);
    this.entries = fn.blocks.map(() => EMPTY);
    if (this.tracked.length <= WORD_SIZE) {
      this.bits = intTable(fn.vars.length);
      for (let number = 0; number < this.tracked.length; number++) this.bits[this.tracked[number]] = 1 << number;
    }
    if (this.tracked.length > 0) this.solve();
  }

  /** What is live on the way into a block. Its own parameters are not. */
  atEntry(block: BlockId): VarSet {
    return this.entries[block];
  }

  /** What is live after a block's terminator, the result of an `Invoke` included. */
  atExit(block: BlockId): VarSet {
    let live = EMPTY;
    for (const target of this.fn.blocks[block].terminator.targets) live = this.sets.union(live, this.entries[target]);
    return live;
  }

  beforeTerminator(block: BlockId): VarSet {
    const { terminator } = this.fn.blocks[block];
    const after = this.atExit(block);
    return terminator.op === "invoke" ? this.before(terminator.call, after) : this.withAll(after, terminator.args);
  }

  before(instr: Instr, after: VarSet): VarSet {
    return this.withAll(this.without(after, instr.dest), instr.args);
  }

  isTracked(variable: Var): boolean {
    return variable > NO_VAR && this.numbers[variable] >= 0;
  }

  has(set: VarSet, variable: Var): boolean {
    if (this.bits) return variable > NO_VAR && ((set as number) & this.bits[variable]) !== 0;
    return this.isTracked(variable) && this.sets.has(set, this.numbers[variable]);
  }

  with(set: VarSet, variable: Var): VarSet {
    return this.isTracked(variable) ? this.sets.with(set, this.numbers[variable]) : set;
  }

  withAll(set: VarSet, variables: readonly Var[]): VarSet {
    const { bits } = this;
    if (bits) {
      let word = set as number;
      for (const variable of variables) word |= bits[variable];
      return word;
    }
    let result = set;
    for (const variable of variables) result = this.with(result, variable);
    return result;
  }

  without(set: VarSet, variable: Var): VarSet {
    if (this.bits) return variable > NO_VAR ? (set as number) & ~this.bits[variable] : set;
    return this.isTracked(variable) ? this.sets.without(set, this.numbers[variable]) : set;
  }

  union(left: VarSet, right: VarSet): VarSet {
    return this.sets.union(left, right);
  }

  minus(set: VarSet, other: VarSet): VarSet {
    return this.sets.minus(set, other);
  }

  isLarger(set: VarSet, size: number): boolean {
    return this.sets.countUpTo(set, size + 1) > size;
  }

  isSubset(part: VarSet, whole: VarSet): boolean {
    return this.sets.isSubset(part, whole);
  }

  difference(set: VarSet, other: VarSet): Var[] {
    return this.sets.difference(set, other).map((number) => this.tracked[number]);
  }

  /** Sets only grow, and a sweep is repeated only when a loop header's did, so this ends. */
  private solve(): void {
    const { blocks } = this.fn;
    const isHeader = byteTable(blocks.length);
    blocks.forEach((block, id) => {
      for (const target of block.terminator.targets) if (target <= id) isHeader[target] = 1;
    });
    for (let again = true; again; ) {
      again = false;
      for (let id = lastId(blocks); id >= 0; id--) {
        const { instrs, params } = blocks[id];
        let live = this.beforeTerminator(id);
        for (let i = instrs.length - 1; i >= 0; i--) live = this.before(instrs[i], live);
        for (const param of params) live = this.without(live, param);
        if (isHeader[id] && !this.sets.isSubset(live, this.entries[id])) again = true;
        this.entries[id] = live;
      }
    }
  }
}
