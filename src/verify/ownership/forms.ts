/** The ownership rules that hold statement by statement, whatever path leads there. */

import { Dominators } from "../../analysis/flow/dominators.js";
import type { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { modeOf } from "../../ir/builtins/builtins.js";
import { definitionsOf, forEachInstr, functionNamed, instrsOf, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { idArray } from "../../ir/ids.js";
import {
  ANY_VARIANT,
  CALLER,
  type Func,
  type Instr,
  type Module,
  NO_BLOCK,
  NO_VAR,
  type Ownership,
  type Unpack,
  type Var,
} from "../../ir/ir.js";
import { strategyOf } from "../../ir/types/type-facts.js";
import { definitionNote, fault, nameOf } from "../fault.js";

/** A lender is defined before the block that borrows from it, so borrows form a forest. */
export function checkLendersAreDefined(fn: Func): void {
  if (!fn.blocks.some((block) => block.lenders)) return;
  const dominators = new Dominators(fn);
  const homes = idArray(fn.vars.length, NO_BLOCK);
  fn.blocks.forEach((block, id) => {
    for (const param of block.params) homes[param] = id;
    for (const { dest } of instrsOf(block)) if (dest !== NO_VAR) homes[dest] = id;
  });
  fn.blocks.forEach((block, id) => {
    for (const lender of block.lenders ?? []) {
      if (lender < 0 || homes[lender] < 0 || (homes[lender] !== id && dominators.dominates(homes[lender], id)))
        continue;
      const message = `'${block.label}' borrows from ${nameOf(fn, lender)}, which is not defined before it`;
      fault((block.instrs[0] ?? block.terminator).loc, message, [definitionNote(fn, lender)]);
    }
  });
}

export function checkForms(fn: Func, borrows: BorrowTree): void {
  let definitions: (Instr | undefined)[] | undefined;
  const borrowingClosures = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (instr.op === "unpack") {
      definitions ??= definitionsOf(fn);
      checkKeptFields(fn, instr, definitions);
    } else if (instr.op === "inc" && fn.vars[instr.args[0]].type.kind === "token") {
      fault(instr.loc, `${nameOf(fn, instr.args[0])} is the memory that Reset kept, which cannot be shared`);
    } else if (instr.op === "closure") {
      instr.args.forEach((capture, index) => {
        if (consumes(instr, index) || !isCounted(fn, capture)) return;
        borrowingClosures.add(instr.dest);
        if (borrows.outlivesCall(capture)) return;
        const message = `the closure borrows ${nameOf(fn, capture)}, which it could outlive`;
        fault(instr.loc, message, [], "only what the caller lends may be captured as [borrow]");
      });
    }
  });
  if (borrowingClosures.size > 0) checkClosuresStay(fn, borrowingClosures);
  checkLentArguments(fn, borrows);
}

function checkKeptFields(fn: Func, unpack: Unpack, definitions: readonly (Instr | undefined)[]): void {
  const [parent, ...kept] = unpack.args;
  if (new Set(unpack.fields).size !== kept.length) fault(unpack.loc, "each kept value must be a different field");
  kept.forEach((variable, index) => {
    const read = definitions[variable];
    const isField =
      read?.op === "project" &&
      isSameValue(fn, read.args[0], parent) &&
      read.field === unpack.fields[index] &&
      (read.variant === unpack.variant || read.variant === ANY_VARIANT || unpack.variant === ANY_VARIANT);
    if (isField) return;
    const message = `${nameOf(fn, variable)} is kept, but is not a Project of that field of ${nameOf(fn, parent)}`;
    fault(unpack.loc, message, [definitionNote(fn, variable)]);
  });
}

/** Each mention of a literal may be a var of its own. */
function isSameValue(fn: Func, left: Var, right: Var): boolean {
  return left === right || (fn.vars[left].literal !== undefined && fn.vars[right].literal !== undefined);
}

function checkClosuresStay(fn: Func, closures: ReadonlySet<Var>): void {
  for (const block of fn.blocks) {
    for (const statement of [...instrsOf(block), block.terminator]) {
      if (statement.op === "dec" || statement.op === "inc") continue;
      const escaping = statement.args
        .slice(Number(statement.op === "callIndirect" && !consumes(statement, 0)))
        .find((arg) => closures.has(arg));
      if (escaping === undefined) continue;
      const message = `${nameOf(fn, escaping)} borrows a capture, so it may only be called and released`;
      fault(statement.loc, message, [definitionNote(fn, escaping)]);
    }
  }
}

function checkLentArguments(fn: Func, borrows: BorrowTree): void {
  for (const { terminator } of fn.blocks) {
    if (terminator.op !== "jump") continue;
    const target = fn.blocks[terminator.targets[0]];
    terminator.args.forEach((arg, index) => {
      const lender = lenderOf(target, index);
      if (lender === NO_VAR || borrows.outlivesCall(arg) || (lender !== CALLER && borrows.isWithin(arg, lender)))
        return;
      const source = lender === CALLER ? "the caller" : nameOf(fn, lender);
      const param = nameOf(fn, target.params[index]);
      fault(terminator.loc, `${param} borrows from ${source}, but ${nameOf(fn, arg)} does not`);
    });
  }
}

/** What must hold by the time that code is emitted, but need not in the text of a `#managed` function. */
export function checkConventions(module: Module, fn: Func): void {
  if (!fn.managed) fault(fn.loc, "the function has no counts");
  forEachInstr(fn, (instr) => {
    switch (instr.op) {
      case "alias":
      case "setField":
      case "setTag":
        return fault(instr.loc, `a canonical function has no '${instr.op}'`);
      case "inc":
      case "dec": {
        const strategy = strategyOf(fn.vars[instr.args[0]].type);
        if (instr.strategy === strategy) return;
        return fault(instr.loc, `${nameOf(fn, instr.args[0])} is counted as ${instr.strategy}, not ${strategy}`);
      }
      case "call": {
        const { ownership } = functionNamed(module, instr.callee);
        return checkPassing(fn, instr, (index) => ownership[index]);
      }
      case "builtin":
        return checkPassing(fn, instr, (index) => modeOf(instr.builtin, index));
      case "callIndirect":
      case "closure":
        return checkPassing(fn, instr, () => "either");
      default:
        return;
    }
  });
}

function checkPassing(
  fn: Func,
  { args, passing, loc }: Extract<Instr, { passing?: unknown }>,
  expected: (index: number) => Ownership | "update" | "either",
): void {
  for (let index = 0; index < args.length; index++) {
    if (!isCounted(fn, args[index])) continue;
    const [given, wanted] = [passing?.[index], expected(index)];
    if (given !== undefined && (given === wanted || wanted === "update" || wanted === "either")) continue;
    fault(loc, `${nameOf(fn, args[index])} is passed as [${given ?? "untagged"}] where the callee takes [${wanted}]`);
  }
}
