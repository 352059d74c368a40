/**
 * A tree of blocks that ends at one destination, in which the path from each exit passes just that exit's vars.
 *
 * The exits come in order, and the current path is a stack. Where values die in the reverse of their order of birth,
 * each gets one block. To take out a var from deeper down, twice that depth is rebuilt with the next to go on top, which
 * costs a logarithmic number of blocks for each, amortized.
 */
import type { Liveness } from "../../../analysis/flow/liveness.js";
import { EMPTY, type VarSet } from "../../../analysis/flow/var-set.js";
import type { BlockId, Var } from "../../../ir/ir.js";

/** A run of exits that all have the var. */
interface Stay {
  readonly variable: Var;
  /** The first exit that lacks it. */
  until: number;
}

/** Gives each exit's first block. `link` adds a block for a var, which goes on at `next`. */
export function buildChain(
  liveness: Liveness,
  exits: readonly VarSet[],
  last: BlockId,
  link: (variable: Var, next: BlockId) => BlockId,
): BlockId[] {
  const stack: { stay: Stay; block: BlockId }[] = [];
  const top = (): BlockId => stack.at(-1)?.block ?? last;
  return changesOf(liveness, exits).map(({ begun, ended }, exit) => {
    let depth = 0;
    for (let found = 0; found < ended; ) if (stack[stack.length - ++depth].stay.until === exit) found++;
    const lifted = stack.splice(Math.max(0, stack.length - 2 * depth + ended)).map(({ stay }) => stay);
    const pushed = [...lifted.filter(({ until }) => until > exit), ...begun];
    for (const stay of pushed.sort((left, right) => right.until - left.until))
      stack.push({ stay, block: link(stay.variable, top()) });
    return top();
  });
}

function changesOf(liveness: Liveness, exits: readonly VarSet[]): { begun: Stay[]; ended: number }[] {
  const open = new Map<Var, Stay>();
  return exits.map((vars, exit) => {
    const before = exits[exit - 1] ?? EMPTY;
    const gone = liveness.difference(before, vars);
    for (const stay of gone.flatMap((variable) => open.get(variable) ?? [])) stay.until = exit;
    const begun = liveness.difference(vars, before).map((variable) => ({ variable, until: exits.length }));
    for (const stay of begun) open.set(stay.variable, stay);
    return { begun, ended: gone.length };
  });
}
