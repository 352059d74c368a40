/**
 * The statements that an increment may not be moved or cancelled across.
 *
 * In every function that is whatever gives up a reference to something that the value is borrowed from. Counts that
 * the compiler placed need no more: whoever else tests the object's uniqueness holds a reference of their own, and
 * still sees ours. An author's counts may guard an `IsShared` or unseen code, so there the barriers are also indirect
 * and C calls, and uniqueness tests and releases of possible aliases.
 */

import { BorrowTree } from "../../analysis/references/borrow-tree.js";
import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachInstr, functionNamed, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, isCallLike, ownsResult } from "../../ir/effects.js";
import { type Func, type Instr, type Module, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { mayLeadTo } from "../../ir/types/contents.js";

function updatesInPlace(instr: Instr): boolean {
  return instr.op === "builtin" && modeOf(instr.builtin, 0) === "update" && consumes(instr, 0);
}

/** Whether the instruction does nothing with the reference to `args[0]` but give it back, should that be shared. */
export function onlyReleases(instr: Instr): boolean {
  return instr.op === "dec" || instr.op === "unpack" || updatesInPlace(instr);
}

export function consumedBy(instr: Instr): Var[] {
  return instr.args.filter((_, index) => consumes(instr, index));
}

/** What a terminator consumes itself; the arguments of an `Invoke` are its call's. */
export function consumedOnExit(fn: Func, { op, args, targets }: Terminator): Var[] {
  if (op === "jump") return args.filter((_, index) => lenderOf(fn.blocks[targets[0]], index) === NO_VAR);
  return op === "return" ? args : [];
}

export class Barriers {
  private readonly borrows: BorrowTree;
  /** Releasing one of these gives back no more than the call that made it took. */
  private readonly callResults = new Set<Var>();

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
  ) {
    this.borrows = new BorrowTree(fn);
    if (!fn.handCounted) return;
    forEachInstr(fn, (instr) => {
      if (isCallLike(instr) && instr.op !== "closure" && ownsResult(instr)) this.callResults.add(instr.dest);
    });
  }

  /** Whether `value` needs its count by the time that a reference to another var, `given`, is given up. */
  endangers(given: Var, value: Var): boolean {
    return given !== value && isCounted(this.fn, given) && this.borrows.mayDependOn(value, given);
  }

  /** The further barriers of a hand-written function, for an instruction that is not the end of a bracket. */
  disturbs(instr: Instr, value: Var): boolean {
    if (!this.fn.handCounted) return false;
    if (instr.op === "callIndirect") return true;
    if (instr.op === "call") return functionNamed(this.module, instr.callee).linkage === "extern";
    const [subject] = instr.args;
    if (instr.op === "isShared") return this.mayHold(subject, value) || this.mayHold(value, subject);
    if (instr.op !== "dec" && instr.op !== "unpack" && !updatesInPlace(instr)) return false;
    return isCounted(this.fn, subject) && !this.callResults.has(subject) && this.mayHold(subject, value);
  }

  /** Whether `outer` may be `inner`, or refer to it, going by their types. */
  private mayHold(outer: Var, inner: Var): boolean {
    return mayLeadTo(this.fn.vars[outer].type, this.fn.vars[inner].type);
  }
}
