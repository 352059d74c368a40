/**
 * Brings a pair together across a call that is not inlined. An argument that is incremented for the call is certain to
 * be shared while it runs, so the increment moves into a copy of the callee that borrows it:
 *
 *     RcInc %tree                       Apply @insert$shared(%tree [borrow])
 *     Apply @insert(%tree [own])   =>   fn @insert$shared(%t [borrow]): RcInc %t; ...
 *
 * There it cancels the callee's release. The parts are then known to be shared too, so a recursion calls the copy and
 * walks the whole structure without counting or testing it. A copy in which nothing cancels is not kept.
 */
import { BorrowTree } from "../../../analysis/references/borrow-tree.js";
import { functionNamed, instrsOf, isCounted, sizeOf } from "../../../ir/edit.js";
import { consumes, isTailCall } from "../../../ir/effects.js";
import { type Call, ENTRY, type Func, type Inc, type Instr, type Module, type Var } from "../../../ir/ir.js";
import { copyFunction, freshFunctionName, growthBudget } from "../../../ir/splice.js";
import { consumedBy } from "../../shared/barriers.js";
import { dropSpentIncrements, increment } from "../../shared/counts.js";
import { mayReshape } from "../../shared/reshaping.js";
import { storedInTemporaries } from "../temporaries/temporaries.js";

const MAX_COPIED_SIZE = 400;
const MAX_COPIES_OF_ONE = 3;
/** Copies, kept or not, may add up to half the program's size and this much more. */
const BASE_BUDGET = 1200;
/** How far back from a call its increments are looked for. */
const MAX_DISTANCE = 16;

export class SharedCopies {
  /** By callee, then by the parameters that are lent. A copy that did not pay is `undefined`. */
  private readonly copies = new Map<Func, Map<string, Func | undefined>>();
  private readonly released = new Map<Func, ReadonlySet<number>>();
  private budget: number;

  /** `improve` removes the pairs in a new copy, and says whether to keep it. */
  constructor(
    private readonly module: Module,
    private readonly improve: (copy: Func) => boolean,
  ) {
    this.budget = growthBudget(module, BASE_BUDGET, 1 / 2);
  }

  /** The functions that were copied, some of which may have no caller left. */
  originals(): Func[] {
    return [...this.copies.keys()];
  }

  /** Redirects the calls in `fn`, and gives their number. */
  lendArguments(fn: Func): number {
    let borrows: BorrowTree | undefined;
    const redirections: { call: Call; copy: Func; increments: Map<number, Inc> }[] = [];
    for (const block of fn.blocks) {
      if (!block.instrs.some((instr) => instr.op === "inc")) continue;
      const instrs = instrsOf(block);
      instrs.forEach((call, at) => {
        if (call.op !== "call" || call.tail || !call.passing?.includes("own")) return;
        borrows ??= new BorrowTree(fn);
        const increments = spareIncrements(fn, borrows, call, instrs.slice(Math.max(0, at - MAX_DISTANCE), at));
        const callee = functionNamed(this.module, call.callee);
        for (const index of increments.keys()) if (!this.releasedBy(callee).has(index)) increments.delete(index);
        const copy = increments.size > 0 ? this.copyOf(callee, [...increments.keys()]) : undefined;
        if (copy) redirections.push({ call, copy, increments });
      });
    }
    // Only now, since `fn` itself may be among the functions that were copied.
    for (const { call, copy, increments } of redirections) {
      for (const spare of increments.values()) spare.count--;
      call.callee = copy.name;
      call.passing = copy.ownership.slice();
    }
    if (redirections.length > 0) dropSpentIncrements(fn);
    return redirections.length;
  }

  /** The parameters that a function fit for copying releases on some path, starts a loop with, or stores briefly. */
  private releasedBy(fn: Func): ReadonlySet<number> {
    let indexes = this.released.get(fn);
    if (indexes) return indexes;
    const values = new Set<Var>();
    const statements = sizeOf(fn) <= MAX_COPIED_SIZE && mayReshape(fn) ? fn.blocks : [];
    for (const { instrs, terminator } of statements) {
      for (const { op, args } of instrs) if (op === "dec" || op === "unpack") values.add(args[0]);
      if (terminator.op === "jump") for (const arg of terminator.args) values.add(arg);
    }
    if (statements.length > 0) for (const param of storedInTemporaries(fn)) values.add(param);
    const isUnfit = statements.some(
      ({ instrs, terminator }) => isTailCall(instrs.at(-1)) || terminator.targets.includes(ENTRY),
    );
    indexes = new Set([...fn.params.keys()].filter((index) => !isUnfit && values.has(fn.params[index])));
    this.released.set(fn, indexes);
    return indexes;
  }

  private copyOf(callee: Func, lent: readonly number[]): Func | undefined {
    const copies = this.copies.get(callee) ?? new Map<string, Func | undefined>();
    const key = lent.join();
    if (copies.has(key) || copies.size >= MAX_COPIES_OF_ONE) return copies.get(key);
    const size = sizeOf(callee);
    if (size > this.budget) return undefined;
    this.budget -= size;
    const copy = copyFunction(callee, freshFunctionName(this.module, `${callee.name}$shared`));
    for (const index of lent) {
      copy.ownership[index] = "borrow";
      copy.blocks[0].instrs.unshift(increment(copy, copy.params[index], copy.loc));
    }
    const kept = this.improve(copy) ? copy : undefined;
    if (kept) this.module.functions.set(kept.name, kept);
    this.copies.set(callee, copies.set(key, kept));
    return kept;
  }
}

/** By argument, the increment that is made for this call alone: without it the value would still outlast the call. */
function spareIncrements(fn: Func, borrows: BorrowTree, call: Call, before: readonly Instr[]): Map<number, Inc> {
  const increments = new Map<number, Inc>();
  call.args.forEach((arg, index) => {
    if (!consumes(call, index) || !isCounted(fn, arg)) return;
    const endangers = (given: Var): boolean => given === arg || borrows.mayDependOn(arg, given);
    if (call.args.some((other, i) => i !== index && consumes(call, i) && endangers(other))) return;
    const last = before.findLast((instr) => consumedBy(instr).some(endangers) || isIncrementOf(instr, arg));
    if (last?.op === "inc") increments.set(index, last);
  });
  return increments;
}

function isIncrementOf(instr: Instr, value: Var): boolean {
  return instr.op === "inc" && instr.args[0] === value;
}
