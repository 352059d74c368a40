/** Who keeps alive what the candidates would borrow. */
import { BorrowTree } from "../../../analysis/references/borrow-tree.js";
import { Holdings } from "../../../analysis/references/holdings.js";
import type { Transfer } from "../../../analysis/references/unowned.js";
import { type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../../ir/ir.js";
import { newInstr } from "../../../ir/make.js";
import { consumedOnExit } from "../../shared/barriers.js";
import type { Candidates } from "./candidates.js";

/** How many vars are looked at in search of a value's owners. */
const MAX_STEPS = 32;
/** A candidate that would depend on more owners is given up, which bounds the work for each statement. */
const MAX_OWNERS = 64;

/**
 * For each transfer whose value stays alive without the reference that is handed over, the held vars that see to that:
 * none if the caller does. A value that has no entry is moved.
 */
export type Owners = ReadonlyMap<Transfer, readonly Var[]>;

export function ownersOf(fn: Func, candidates: Candidates): Owners {
  const borrows = new BorrowTree(fn);
  const owners = new Map<Transfer, readonly Var[]>();
  const byStatement = new Map<Instr | Terminator, Transfer[]>();
  for (const transfer of candidates.transfers.all) {
    if (transfer.how === "update" || transfer.how === "unpack" || !candidates.has(transfer.to)) continue;
    if (!byStatement.get(transfer.statement)?.push(transfer)) byStatement.set(transfer.statement, [transfer]);
  }
  /** The outermost holder, since that is the one to outlast a loop over its parts. */
  const search = (value: Var): Var[] | undefined => {
    const found: Var[] = [];
    const work = [value];
    let steps = 0;
    for (const part of work) {
      if (borrows.outlivesCall(part)) continue;
      let holder = NO_VAR;
      for (let whole = part; whole >= 0 && steps++ < MAX_STEPS; whole = borrows.parentOf(whole))
        if (holdings.countOf(whole) > 0) holder = whole;
      const choices = borrows.choicesOf(borrows.rootOf(part));
      if (holder !== NO_VAR) found.push(holder);
      else if (choices.length > 0 && steps < MAX_STEPS) work.push(...choices);
      else return undefined;
    }
    return found;
  };
  const note = (statement: Instr | Terminator): void => {
    for (const transfer of byStatement.get(statement) ?? []) {
      const found = search(transfer.from);
      if (found) owners.set(transfer, found);
    }
  };
  const holdings: Holdings = new Holdings(fn, {
    block(id) {
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) {
        holdings.give(instr);
        note(instr);
        holdings.take(instr);
      }
      if (byStatement.has(terminator)) holdings.during(jumpAsRelease(fn, terminator), () => note(terminator));
    },
  });
  holdings.walk();
  return owners;
}

/** An instruction that gives up what the jump does. */
export function jumpAsRelease(fn: Func, jump: Terminator): Instr {
  return newInstr({ op: "dec", dest: NO_VAR, args: consumedOnExit(fn, jump), loc: jump.loc, strategy: "HeapPtr" });
}

/** By candidate, the vars that must be held while it is. The `excess` have too many, or an owner that is not known. */
export function dependenciesOf(
  candidates: Candidates,
  owners: Owners,
): { dependencies: Map<Var, Set<Var>>; excess: Set<Var> } {
  const dependencies = new Map<Var, Set<Var>>();
  const excess = new Set<Var>();
  /** By candidate, those that depend on whatever it does. */
  const heirs = new Map<Var, Var[]>();
  const work: { borrower: Var; owner: Var }[] = [];
  const add = (borrower: Var, owner: Var): void => {
    const known = dependencies.get(borrower) ?? new Set<Var>();
    if (known.has(owner)) return;
    if (known.size >= MAX_OWNERS) excess.add(borrower);
    else {
      dependencies.set(borrower, known.add(owner));
      work.push({ borrower, owner });
    }
  };
  for (const transfer of candidates.transfers.all) {
    const { how, from, to } = transfer;
    if (!candidates.has(to)) continue;
    const isBorrowed = candidates.borrowsAt(transfer);
    if (how === "copy" && !owners.has(transfer)) excess.add(to);
    for (const source of (isBorrowed && owners.get(transfer)) || [from]) {
      if (isBorrowed) add(to, source);
      if (candidates.has(source) && !heirs.get(source)?.push(to)) heirs.set(source, [to]);
    }
  }
  for (const { borrower, owner } of work) for (const heir of heirs.get(borrower) ?? []) add(heir, owner);
  return { dependencies, excess };
}
