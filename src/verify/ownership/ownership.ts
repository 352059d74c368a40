/**
 * The ownership verifier. It shares no logic with insertion, so a mistake there, or in any pass after it, becomes an
 * error message and not a corrupt heap.
 *
 * It knows a value by its var. It does not know that a field of a new object is the value that was put there, nor
 * that an inline struct's count is the sum of its fields' counts, and refuses what relies on either.
 */

import { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { type Diagnostic, InputError, InternalError } from "../../ir/diagnostics/diagnostics.js";
import { forEachBody } from "../../ir/edit.js";
import type { Func, Module } from "../../ir/ir.js";
import { OwnershipFault } from "../fault.js";
import { checkBalance } from "./balance.js";
import { checkConventions, checkForms, checkLendersAreDefined } from "./forms.js";
import { checkUnowned } from "./unowned.js";
import { checkVacancies } from "./vacancies.js";

/** Checks the compiler's work on every function. */
export function verifyOwnership(module: Module): void {
  forEachBody(module, (fn) => {
    const found = faultIn(() => {
      checkConventions(module, fn);
      checkCounts(fn);
    });
    if (found) throw new InternalError(`${found.loc.file.path}:${found.loc.line}: ${found.message}`);
  });
}

/** Checks the canonical `#managed` functions of the input, taking the tags on their arguments at their word. */
export function verifyWritten(module: Module): void {
  const diagnostics: Diagnostic[] = [];
  forEachBody(module, (fn) => {
    const found = fn.managed ? faultIn(() => checkCounts(fn)) : undefined;
    if (found) diagnostics.push(found);
  });
  if (diagnostics.length > 0) throw new InputError(diagnostics);
}

function checkCounts(fn: Func): void {
  checkLendersAreDefined(fn);
  const borrows = new BorrowTree(fn);
  checkForms(fn, borrows);
  checkBalance(fn, borrows);
  checkUnowned(fn);
  checkVacancies(fn);
}

function faultIn(check: () => void): Diagnostic | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof OwnershipFault) return error.diagnostic;
    throw error;
  }
}
