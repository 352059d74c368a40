/**
 * Moves increments through a join, so that KnownSafe can follow the value to its release. An inlined callee that
 * returns one of several parts of its argument leaves this shape:
 *
 *     RcInc %a; Jump merge(%a)                Jump merge(%a)
 *     RcInc %b; Jump merge(%b)        =>      Jump merge(%b)
 *     merge: (%p)                             merge: (%p, borrowed from what %a and %b are part of)
 *                                               RcInc %p
 *
 * The same goes for a loop that takes a shared value apart, where each turn passes on a part of the last.
 */
import { predecessorsOf } from "../analysis/cfg.js";
import { Dominators } from "../analysis/dominators.js";
import { Holdings } from "../analysis/holdings.js";
import { Loans } from "../analysis/loans.js";
import { forEachInstr, instrsOf, isCounted, lenderOf } from "../ir/edit.js";
import { type Block, type BlockId, CALLER, type Func, type Inc, NO_VAR, type Var } from "../ir/ir.js";
import { consumedBy, onlyReleases } from "./barriers.js";
import { decrement, dropSpentIncrements, increment } from "./counts.js";

/** How far back from a jump an increment is looked for, and how far up from an argument a lender. */
const MAX_STEPS = 16;

interface Loan {
  readonly index: number;
  readonly args: readonly Var[];
  readonly increments: readonly Inc[];
  /** The back edges that pass a reference. */
  readonly turns: readonly Block[];
}

export function lendParameters(fn: Func): void {
  const offers = offersOf(fn);
  if (offers.size === 0) return;
  const loans = new Loans(fn);
  const dominators = new Dominators(fn);
  const homes = new Int32Array(fn.vars.length);
  const accepted: { block: Block; loan: Loan; lender: Var }[] = [];
  const holdings: Holdings = new Holdings(fn, {
    changed: (variable, count, delta) => loans.noteChange(variable, count, delta),
    block(id) {
      const block = fn.blocks[id];
      for (const param of block.params) homes[param] = id;
      const isSure = (lender: Var): boolean =>
        homes[lender] !== id && dominators.dominates(homes[lender], id) && loans.isReadable(lender);
      for (const loan of offers.get(id) ?? []) {
        const isPart = ({ terminator }: Block): boolean => {
          const [arg, param] = [terminator.args[loan.index], block.params[loan.index]];
          return arg !== param && loans.isWithin(arg, param);
        };
        const lender = !loan.turns.every(isPart) ? NO_VAR : commonLender(loans, loan.args);
        if (lender === CALLER || (lender !== NO_VAR && isSure(lender))) accepted.push({ block, loan, lender });
      }
      for (const { dest } of instrsOf(block)) if (dest !== NO_VAR) homes[dest] = id;
      for (const instr of block.instrs) {
        holdings.give(instr);
        holdings.take(instr);
      }
    },
  });
  holdings.walk();
  for (const { block, loan, lender } of accepted) {
    for (const each of loan.increments) each.count--;
    for (const { instrs, terminator } of loan.turns)
      instrs.push(decrement(fn, terminator.args[loan.index], terminator.loc));
    block.lenders = block.params.map((_, index) => (index === loan.index ? lender : lenderOf(block, index)));
    block.instrs.unshift(increment(fn, block.params[loan.index], loan.increments[0].loc));
  }
  dropSpentIncrements(fn);
}

/** The owned parameters that are released somewhere, and are entered with increments made just for the jump. */
function offersOf(fn: Func): Map<BlockId, Loan[]> {
  const offers = new Map<BlockId, Loan[]>();
  const released = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (onlyReleases(instr)) released.add(instr.args[0]);
  });
  if (released.size === 0) return offers;
  const claimed = new Set<Inc>();
  predecessorsOf(fn).forEach((sources, id) => {
    const block = fn.blocks[id];
    block.params.forEach((param, index) => {
      if (!released.has(param) || lenderOf(block, index) !== NO_VAR) return;
      const counted = sources.filter((from) => isCounted(fn, fn.blocks[from].terminator.args[index]));
      const ways = counted.filter((from) => from < id).map((from) => fn.blocks[from]);
      const turns = counted.filter((from) => from >= id).map((from) => fn.blocks[from]);
      const args = ways.map((way) => way.terminator.args[index]);
      const increments = ways.flatMap((way, i) => lastIncrement(way, args[i]) ?? []);
      if (ways.length === 0 || increments.length < ways.length || increments.some((each) => claimed.has(each))) return;
      for (const each of increments) claimed.add(each);
      const loan = { index, args, increments, turns };
      if (!offers.get(id)?.push(loan)) offers.set(id, [loan]);
    });
  });
  return offers;
}

function lastIncrement({ instrs }: Block, value: Var): Inc | undefined {
  for (const instr of instrs.slice(-MAX_STEPS).reverse()) {
    if (instr.op === "inc" && instr.args[0] === value) return instr;
    if (consumedBy(instr).includes(value)) break;
  }
  return undefined;
}

function commonLender(loans: Loans, args: readonly Var[]): Var {
  const parts = args.filter((arg) => !loans.outlivesCall(arg));
  if (parts.length === 0) return CALLER;
  for (let lender = parts[0], step = 0; lender >= 0 && step < MAX_STEPS; lender = loans.parentOf(lender), step++) {
    if (parts.every((part) => loans.isWithin(part, lender))) return lender;
  }
  return NO_VAR;
}
