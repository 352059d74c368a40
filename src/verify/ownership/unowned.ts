/** Checks that unowned values and shells are never taken for counted ones, and that what they borrow outlives them. */

import { DefinitionOrder } from "../../analysis/flow/definition-order.js";
import { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { Holdings } from "../../analysis/references/holdings.js";
import {
  type Borrowers,
  borrowersOf,
  isInlineVar,
  isLend,
  makesContainer,
  type Transfer,
  Transfers,
} from "../../analysis/references/unowned.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr, instrsOf, isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import { definitionNote, fault, nameOf } from "../fault.js";

const ONLY_RELEASED = "it may only be read, released, or stored in a value that borrows all of its contents";

/** The function must balance. */
export function checkUnowned(fn: Func): void {
  const borrowers = borrowersOf(fn);
  if (borrowers.unowned.size === 0) return;
  const transfers = new Transfers(fn);
  for (const transfer of transfers.all) checkTransfer(fn, borrowers, transfer);
  checkUses(fn, borrowers);
  const borrows = new BorrowTree(fn);
  checkLendersLive(fn, borrows, lendersOf(fn, borrows, borrowers, transfers));
}

function checkTransfer(fn: Func, { unowned, shells }: Borrowers, { how, from, to, statement }: Transfer): void {
  const borrows = (variable: Var): boolean => unowned.has(variable) || shells.has(variable);
  if (how === "copy" || (!borrows(from) && !borrows(to))) return;
  if (!borrows(from)) {
    const message = `${nameOf(fn, to)} borrows its contents, so it would never release ${nameOf(fn, from)}`;
    fault(statement.loc, message, [], `hand it a __lend of ${nameOf(fn, from)}`);
  }
  const isSound = shells.has(from)
    ? !unowned.has(from) && (how === "jump" || how === "update")
    : how !== "update" && (how !== "unpack" || isInlineVar(fn, from));
  if (!isSound) misuse(fn, from, statement.loc);
}

function checkUses(fn: Func, { unowned, shells }: Borrowers): void {
  const made = new Set(fn.blocks.flatMap((block) => block.params));
  const mayTake = (instr: Instr, arg: Var): boolean => {
    if (instr.op === "unpack") return shells.has(arg) || isInlineVar(fn, arg);
    return instr.op === "dec" || (makesContainer(fn, instr) && fn.vars[arg].type.kind !== "token");
  };
  forEachInstr(fn, (instr) => {
    if (makesContainer(fn, instr)) made.add(instr.dest);
    instr.args.forEach((arg, index) => {
      if (!unowned.has(arg) && !shells.has(arg)) return;
      if (instr.op === "inc" || (consumes(instr, index) && !mayTake(instr, arg))) misuse(fn, arg, instr.loc);
    });
  });
  for (const { op, args, loc } of fn.blocks.map((block) => block.terminator))
    if (op === "return" && (unowned.has(args[0]) || shells.has(args[0]))) misuse(fn, args[0], loc);
  for (const shell of shells) {
    if (made.has(shell)) continue;
    const { loc } = definitionNote(fn, shell);
    fault(loc, `${nameOf(fn, shell)} counts its contents, so a __lend cannot be stored in it`);
  }
}

function misuse(fn: Func, borrower: Var, loc: Loc): never {
  const message = `${nameOf(fn, borrower)} holds no count on its contents: ${ONLY_RELEASED}`;
  fault(loc, message, [definitionNote(fn, borrower)]);
}

/** By borrower, the vars that must be readable while it is held. Each is defined before it, so is not redefined. */
function lendersOf(fn: Func, borrows: BorrowTree, { shells }: Borrowers, transfers: Transfers): Map<Var, Set<Var>> {
  const order = new DefinitionOrder(fn);
  const lenders = new Map<Var, Set<Var>>();
  const work: { borrower: Var; lender: Var }[] = [];
  const add = (borrower: Var, lender: Var): void => {
    const known = lenders.get(borrower) ?? new Set<Var>();
    if (borrows.outlivesCall(lender) || known.has(lender)) return;
    lenders.set(borrower, known.add(lender));
    work.push({ borrower, lender });
  };
  forEachInstr(fn, (instr) => {
    if (isLend(instr) && isCounted(fn, instr.dest)) add(instr.dest, instr.args[0]);
  });
  for (const { how, from, to } of transfers.all) if (how === "copy" && shells.has(to)) add(to, from);
  for (const { borrower, lender } of work) {
    for (const { how, to, statement } of transfers.outOf(borrower)) {
      if (how === "copy") continue;
      const wholes = new Set([lender]);
      for (const whole of wholes) {
        if (statement.op !== "jump" || borrows.outlivesCall(whole) || order.precedes(whole, statement.targets[0])) {
          add(to, whole);
          continue;
        }
        const outer = borrows.parentOf(whole) === NO_VAR ? borrows.choicesOf(whole) : [borrows.parentOf(whole)];
        if (outer.length === 0) {
          const message = `${nameOf(fn, to)} borrows from ${nameOf(fn, whole)}, which is not defined before it`;
          fault(statement.loc, message, [definitionNote(fn, whole)]);
        }
        for (const each of outer) wholes.add(each);
      }
    }
  }
  return lenders;
}

function checkLendersLive(fn: Func, borrows: BorrowTree, lenders: ReadonlyMap<Var, ReadonlySet<Var>>): void {
  /** By the root of their tree, the lenders in use and who borrows from each. `Select`s are all under `NO_VAR`. */
  const inUse = new Map<Var, Map<Var, Set<Var>>>();
  /** Since the last check: the vars that lost their last reference, and the lenders that came into use. */
  const released = new Set<Var>();
  const borrowed = new Set<Var>();
  const treeOf = (lender: Var): Var =>
    borrows.choicesOf(borrows.rootOf(lender)).length > 0 ? NO_VAR : borrows.rootOf(lender);
  const check = (loc: Loc): void => {
    const trees = [...released].flatMap((variable) => (borrows.isReadable(variable) ? [] : [treeOf(variable), NO_VAR]));
    for (const tree of new Set(trees)) for (const lender of inUse.get(tree)?.keys() ?? []) borrowed.add(lender);
    for (const lender of borrowed) {
      const [borrower] = inUse.get(treeOf(lender))?.get(lender) ?? [];
      if (borrower === undefined || borrows.isReadable(lender)) continue;
      const message = `nothing keeps ${nameOf(fn, lender)} alive, but ${nameOf(fn, borrower)} still borrows it`;
      fault(loc, message, [definitionNote(fn, borrower)], `release ${nameOf(fn, borrower)} first`);
    }
    released.clear();
    borrowed.clear();
  };
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, count, delta) {
      borrows.noteChange(variable, count, delta);
      if (count === 0) released.add(variable);
      for (const lender of lenders.get(variable) ?? []) {
        const tree = inUse.get(treeOf(lender)) ?? new Map<Var, Set<Var>>();
        const users = tree.get(lender) ?? new Set<Var>();
        inUse.set(treeOf(lender), tree.set(lender, users));
        if (count > 0) users.add(variable);
        else users.delete(variable);
        if (users.size === 0) tree.delete(lender);
        else if (users.size === 1) borrowed.add(lender);
      }
    },
    block(id) {
      const block = fn.blocks[id];
      check((instrsOf(block)[0] ?? block.terminator).loc);
      for (const instr of block.instrs) {
        holdings.give(instr);
        holdings.take(instr);
        check(instr.loc);
      }
    },
  });
  holdings.walk();
}
