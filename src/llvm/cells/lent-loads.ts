/**
 * The loads that need no count, since their cell keeps the value until it is released or taken: the cell stays in one
 * thread, stays alive, and is not written meanwhile. A `#once` function keeps its value for good.
 *
 * Only the plan knows which cells cross threads, so this comes after the passes that remove other counts.
 */
import type { CellEffects } from "../../analysis/cell-effects.js";
import { isBuiltin } from "../../ir/builtins/cells.js";
import { definitionsOf, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, lendsResult, ownsResult } from "../../ir/effects.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import type { Instance } from "../../repr/plan.js";

/** How many statements a load is followed through. */
const MAX_SPAN = 400;

export function lentLoadsOf(instance: Instance, effects: CellEffects | undefined): Set<Var> {
  const { fn } = instance;
  const lent = new Set<Var>();
  let definitions: (Instr | undefined)[] | undefined;
  const isLent = (load: Instr, block: BlockId, next: number): boolean => {
    if (isBuiltin(load, "once.get"))
      return staysLent(
        fn,
        load,
        block,
        next,
        () => false,
        () => false,
      );
    if (!effects || !isBuiltin(load, "cell.load") || instance.reprOf(load.args[0]).storage.atomic) return false;
    definitions ??= definitionsOf(fn);
    const { type } = fn.vars[load.args[0]];
    const mayFree = keepersOf(fn, definitions, load.args[0]);
    return staysLent(fn, load, block, next, (instr) => effects.mayWrite(fn, instr, type), mayFree);
  };
  if (fn.handCounted) return lent;
  fn.blocks.forEach(({ instrs }, block) => {
    instrs.forEach((instr, index) => {
      if (instr.op === "builtin" && isCounted(fn, instr.dest) && isLent(instr, block, index + 1)) lent.add(instr.dest);
    });
  });
  return lent;
}

/** Tells whether giving up a var may free the cell. */
function keepersOf(fn: Func, definitions: readonly (Instr | undefined)[], cell: Var): (given: Var) => boolean {
  const keepers = [cell];
  let source = definitions[cell];
  for (; source && lendsResult(source) && keepers.length < MAX_SPAN; source = definitions[source.args[0]])
    keepers.push(source.args[0]);
  if (isBuiltin(source, "once.get")) return () => false;
  // A block parameter may be borrowed from anything.
  const isKnown = source ? ownsResult(source) : fn.params.includes(keepers[keepers.length - 1]);
  return (given) => (isKnown ? keepers.includes(given) : isCounted(fn, given));
}

function staysLent(
  fn: Func,
  { dest: value, args: [cell] }: Instr,
  start: BlockId,
  first: number,
  mayWrite: (instr: Instr) => boolean,
  mayFree: (given: Var) => boolean,
): boolean {
  let budget = MAX_SPAN;
  const ends = (instr: Instr): boolean =>
    instr.op === "dec"
      ? instr.args[0] === value
      : isBuiltin(instr, "cell.take") && instr.args[0] === cell && instr.args[1] === value;
  const endangers = (given: Var): boolean => given === value || mayFree(given);
  const disturbs = (instr: Instr): boolean =>
    --budget < 0 ||
    mayWrite(instr) ||
    ((instr.op === "inc" || instr.op === "isShared") && instr.args[0] === value) ||
    instr.args.some((arg, index) => consumes(instr, index) && endangers(arg));
  const seen = new Set<BlockId>();
  const work = [{ id: start, from: first }];
  for (const { id, from } of work) {
    const { instrs, terminator } = fn.blocks[id];
    let index = from;
    for (; index < instrs.length && !ends(instrs[index]); index++) if (disturbs(instrs[index])) return false;
    if (index < instrs.length) continue;
    const { op, args, targets } = terminator;
    if (--budget < 0 || op === "return" || (op === "invoke" && disturbs(terminator.call))) return false;
    if (op === "jump" && args.some((arg, at) => lenderOf(fn.blocks[targets[0]], at) === NO_VAR && endangers(arg)))
      return false;
    for (const target of targets) {
      if (!seen.has(target)) work.push({ id: target, from: 0 });
      seen.add(target);
    }
  }
  return true;
}
