/** What is known of the order of terms during a walk down the dominator tree. Every search is short, so a fact may be missed. */
import type { Dominators } from "../../analysis/flow/dominators.js";
import { ENTRY, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { integerFormatOf, isInteger } from "../../ir/types/numbers.js";
import { Scoped } from "../shared/scoped.js";
import { plus, type Term } from "./terms.js";

/** How many facts are chained, and how many of the newest about each base are tried. */
const MAX_CHAIN = 2;
const MAX_TRIED = 6;
const LONGEST = 2n ** 63n - 1n;

export class Orderings {
  /** Where the walk is. It must follow `Dominators.preorder`. */
  block = ENTRY;
  /** For each base, the terms that it is at most, and at least. */
  private readonly above: Scoped<Term>;
  private readonly below: Scoped<Term>;

  constructor(
    private readonly fn: Func,
    private readonly nonNegative: (variable: Var) => boolean,
    dominators: Dominators,
  ) {
    this.above = new Scoped(dominators);
    this.below = new Scoped(dominators);
  }

  learnAtMost(low: Term, high: Term): void {
    if (low.base === high.base) return;
    if (low.base !== NO_VAR) this.above.set(low.base, this.block, plus(high, -low.offset));
    if (high.base !== NO_VAR) this.below.set(high.base, this.block, plus(low, -high.offset));
  }

  isAtMost(low: Term, high: Term): boolean {
    return this.leadsUpTo(low, high, MAX_CHAIN) || this.greatest(low) <= this.least(high);
  }

  /** Some terms that this one is at most, itself among them. */
  boundsOf(term: Term): Term[] {
    return [term, ...this.newest(this.above, term.base, 1).map((other) => plus(other, term.offset))];
  }

  greatest({ base, offset }: Term, chain = MAX_CHAIN): bigint {
    if (base === NO_VAR) return offset;
    const { type } = this.fn.vars[base];
    let bound = isInteger(type) ? integerFormatOf(type).most : LONGEST;
    for (const other of this.newest(this.above, base, chain)) {
      const through = this.greatest(other, chain - 1);
      if (through < bound) bound = through;
    }
    return bound + offset;
  }

  least({ base, offset }: Term, chain = MAX_CHAIN): bigint {
    if (base === NO_VAR) return offset;
    const { type } = this.fn.vars[base];
    let bound = isInteger(type) && !this.nonNegative(base) ? integerFormatOf(type).least : 0n;
    for (const other of this.newest(this.below, base, chain)) {
      const through = this.least(other, chain - 1);
      if (through > bound) bound = through;
    }
    return bound + offset;
  }

  private leadsUpTo(low: Term, high: Term, chain: number): boolean {
    if (low.base === high.base) return low.offset <= high.offset;
    return this.newest(this.above, low.base, chain).some((other) =>
      this.leadsUpTo(plus(other, low.offset), high, chain - 1),
    );
  }

  private newest(facts: Scoped<Term>, base: Var, chain: number): Term[] {
    const terms: Term[] = [];
    if (chain === 0) return terms;
    for (let entry = facts.newest(base, this.block); entry && terms.length < MAX_TRIED; entry = entry.older)
      terms.push(entry.value);
    return terms;
  }
}
