import type { Dominators } from "../../analysis/flow/dominators.js";
import type { BlockId, Var } from "../../ir/ir.js";

export interface Entry<T> {
  readonly value: T;
  readonly block: BlockId;
  /** The entry that this one hides. */
  readonly older: Entry<T> | undefined;
}

/** What is noted about each var during a preorder walk of the dominator tree. A note holds where its block dominates. */
export class Scoped<T> {
  private readonly entries = new Map<Var, Entry<T> | undefined>();

  constructor(private readonly dominators: Dominators) {}

  /** The walk never returns to a subtree, so notes that are out of scope are dropped for good. */
  newest(key: Var, block: BlockId): Entry<T> | undefined {
    if (this.entries.size === 0) return undefined;
    const top = this.entries.get(key);
    let entry = top;
    while (entry && !this.dominators.dominates(entry.block, block)) entry = entry.older;
    if (entry !== top) this.entries.set(key, entry);
    return entry;
  }

  get(key: Var, block: BlockId): T | undefined {
    return this.newest(key, block)?.value;
  }

  set(key: Var, block: BlockId, value: T): void {
    this.entries.set(key, { value, block, older: this.newest(key, block) });
  }
}
