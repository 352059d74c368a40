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
 * A choice between two values with different owners becomes a `Select`, which borrows from both.
 */

import { predecessorsOf } from "../../../analysis/flow/cfg.js";
import { DefinitionOrder } from "../../../analysis/flow/definition-order.js";
import { BorrowTree } from "../../../analysis/references/borrow-tree.js";
import { Holdings } from "../../../analysis/references/holdings.js";
import { addLiteral, addVar, forEachInstr, hasInstr, isCounted, lenderOf } from "../../../ir/edit.js";
import {
  type Block,
  type BlockId,
  CALLER,
  type Func,
  type Inc,
  type Module,
  NO_VAR,
  type Var,
} from "../../../ir/ir.js";
import { newInstr } from "../../../ir/make.js";
import { consumedBy, onlyReleases } from "../../shared/barriers.js";
import { decrement, dropSpentIncrements, increment } from "../../shared/counts.js";

/** How far back from a jump an increment is looked for, and how far up from an argument a lender. */
const MAX_STEPS = 16;

interface Offer {
  readonly block: Block;
  readonly index: number;
  /** The forward edges that pass a reference, with the argument and the increment of each. */
  readonly ways: readonly Block[];
  readonly args: readonly Var[];
  readonly increments: readonly Inc[];
  /** The back edges that pass a reference. */
  readonly turns: readonly Block[];
  /** There are two ways, and no other edge. */
  readonly isPlainChoice: boolean;
}

/** The lender of a parameter that becomes a `Select`. */
const EITHER = -3 as Var;

export function lendParameters(module: Module, fn: Func): void {
  const offers = offersOf(fn);
  if (offers.size === 0) return;
  for (const [offer, lender] of lendersOf(fn, offers)) {
    const { block, index, args, increments, ways, turns } = offer;
    const param = block.params[index];
    const { loc } = increments[0];
    for (const each of increments) each.count--;
    for (const { instrs, terminator } of turns) instrs.push(decrement(fn, terminator.args[index], terminator.loc));
    block.instrs.unshift(increment(fn, param, loc));
    if (lender !== EITHER) {
      block.lenders = block.params.map((_, each) => (each === index ? lender : lenderOf(block, each)));
      continue;
    }
    const { bool } = module.types;
    block.params[index] = addVar(fn, bool, "is_first");
    ways.forEach(({ terminator }, way) => {
      terminator.args[index] = addLiteral(fn, bool, { kind: "integer", value: way === 0 ? 1n : 0n });
    });
    block.instrs.unshift(newInstr({ op: "select", dest: param, args: [block.params[index], ...args], loc }));
  }
  dropSpentIncrements(fn);
}

/** For each offer that can be taken, what is still alive at the join to borrow from. */
function lendersOf(fn: Func, offers: ReadonlyMap<BlockId, readonly Offer[]>): Map<Offer, Var> {
  const borrows = new BorrowTree(fn);
  const order = new DefinitionOrder(fn);
  const lenders = new Map<Offer, Var>();
  const lenderFor = ({ block, index, args, turns, isPlainChoice }: Offer, id: BlockId): Var => {
    const isSure = (value: Var): boolean => order.precedes(value, id) && borrows.isReadable(value);
    const isPart = (arg: Var): boolean => arg !== block.params[index] && borrows.isWithin(arg, block.params[index]);
    if (!turns.every(({ terminator }) => isPart(terminator.args[index]))) return NO_VAR;
    const lender = commonLender(borrows, args);
    if (lender === CALLER || (lender !== NO_VAR && isSure(lender))) return lender;
    return isPlainChoice && args.every(isSure) ? EITHER : NO_VAR;
  };
  const holdings: Holdings = new Holdings(fn, {
    changed: (variable, count, delta) => borrows.noteChange(variable, count, delta),
    block(id) {
      for (const offer of offers.get(id) ?? []) {
        const lender = lenderFor(offer, id);
        if (lender !== NO_VAR) lenders.set(offer, lender);
      }
      for (const instr of fn.blocks[id].instrs) {
        holdings.give(instr);
        holdings.take(instr);
      }
    },
  });
  holdings.walk();
  return lenders;
}

/** The owned parameters that are released somewhere, and are entered with increments made just for the jump. */
function offersOf(fn: Func): Map<BlockId, Offer[]> {
  const offers = new Map<BlockId, Offer[]>();
  if (!hasInstr(fn, "inc")) return offers;
  const released = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (onlyReleases(instr)) released.add(instr.args[0]);
  });
  if (!fn.blocks.some(({ params }) => params.some((param) => released.has(param)))) return offers;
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
      const isPlainChoice = sources.length === 2 && ways.length === 2;
      const offer = { block, index, ways, args, increments, turns, isPlainChoice };
      if (!offers.get(id)?.push(offer)) offers.set(id, [offer]);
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

function commonLender(borrows: BorrowTree, args: readonly Var[]): Var {
  const parts = args.filter((arg) => !borrows.outlivesCall(arg));
  if (parts.length === 0) return CALLER;
  for (let lender = parts[0], step = 0; lender >= 0 && step < MAX_STEPS; lender = borrows.parentOf(lender), step++) {
    if (parts.every((part) => borrows.isWithin(part, lender))) return lender;
  }
  return NO_VAR;
}
