/**
 * Keeps each owner until the last value that borrows from it is gone.
 *
 * An owner is to be held wherever it was, or something that depends on it is. That follows from the old holdings
 * alone, so all paths into a block still agree. Only a plain release can be put off like this: a borrower whose owner
 * is consumed in any other way is refused. So is one for which the wait could cost a copy, a reuse or much memory.
 */
import type { DefinitionOrder } from "../../../analysis/flow/definition-order.js";
import { Holdings } from "../../../analysis/references/holdings.js";
import type { Transfer } from "../../../analysis/references/unowned.js";
import type { Func, Instr, Terminator, Var } from "../../../ir/ir.js";
import { consumedBy } from "../../shared/barriers.js";
import { jumpAsRelease } from "./owners.js";

type Statement = Instr | Terminator;

export interface Request {
  readonly order: DefinitionOrder;
  readonly dependencies: ReadonlyMap<Var, ReadonlySet<Var>>;
  /** The operands that become unowned values. */
  readonly lent: ReadonlyMap<Statement, readonly Transfer[]>;
  /** The owners that a borrower may keep for longer than it would have kept its own references. */
  readonly outstaying: ReadonlySet<Var>;
  /** Whether the instruction may do worse for a dead value that has not been released yet. */
  wantsPromptReleases(instr: Instr): boolean;
}

export class Schedule {
  /** The borrowers that cannot be served. The rest of the schedule holds only if there are none. */
  readonly refused = new Set<Var>();
  /** The owners whose last reference a statement no longer gives up. */
  readonly postponed = new Map<Statement, Set<Var>>();
  /** The owners to release after a statement, in order. */
  readonly released = new Map<Statement, Var[]>();

  private readonly holdings: Holdings;
  /** By owner, the held vars that depend on it. */
  private readonly dependents = new Map<Var, Set<Var>>();
  /** The owners that are held for their dependents alone. */
  private readonly waiting = new Set<Var>();
  /** Those of them whose present dependents are not in `exposed` yet. */
  private readonly unexposed = new Set<Var>();
  /** By owner, the borrowers that it waits for at an instruction that wants prompt releases. */
  private readonly exposed = new Map<Var, Set<Var>>();
  private readonly outstaying: Set<Var>;

  constructor(
    private readonly fn: Func,
    private readonly request: Request,
  ) {
    this.outstaying = new Set(request.outstaying);
    this.holdings = new Holdings(fn, {
      changed: (variable, count) => this.noteChange(variable, count),
      block: (id) => {
        const { instrs, terminator } = fn.blocks[id];
        for (const instr of instrs) this.step(instr);
        if (terminator.op === "jump") this.jump(terminator);
        if (terminator.op !== "invoke") return;
        const { call } = terminator;
        this.expose(call);
        this.holdings.during(call, () => this.keepOwners(call, consumedBy(call)));
      },
    });
    this.holdings.walk();
    for (const owner of this.outstaying)
      for (const borrower of this.exposed.get(owner) ?? []) this.refused.add(borrower);
  }

  private noteChange(variable: Var, count: number): void {
    this.review(variable);
    for (const owner of this.request.dependencies.get(variable) ?? []) {
      const dependents = this.dependents.get(owner) ?? new Set<Var>();
      this.dependents.set(owner, dependents);
      if (count > 0) dependents.add(variable);
      else dependents.delete(variable);
      this.review(owner);
    }
  }

  private review(owner: Var): void {
    const waits = this.holdings.countOf(owner) === 0 && (this.dependents.get(owner)?.size ?? 0) > 0;
    for (const set of [this.waiting, this.unexposed]) {
      if (waits) set.add(owner);
      else set.delete(owner);
    }
  }

  private isHeld(owner: Var): boolean {
    return this.holdings.countOf(owner) > 0 || this.waiting.has(owner);
  }

  private refuseDependents(owner: Var): void {
    for (const borrower of this.dependents.get(owner) ?? []) this.refused.add(borrower);
  }

  private expose(instr: Instr): void {
    if (this.unexposed.size === 0 || !this.request.wantsPromptReleases(instr)) return;
    for (const owner of this.unexposed) {
      const borrowers = this.exposed.get(owner) ?? new Set<Var>();
      this.exposed.set(owner, borrowers);
      for (const borrower of this.dependents.get(owner) ?? []) borrowers.add(borrower);
    }
    this.unexposed.clear();
  }

  private step(instr: Instr): void {
    const { holdings, request } = this;
    this.expose(instr);
    // An owner that is waiting has a reference which the old holdings do not show.
    const gaining = instr.op === "inc" ? instr.args : instr.op === "unpack" ? instr.args.slice(1) : [];
    for (const variable of gaining) if (this.waiting.has(variable)) this.refuseDependents(variable);
    holdings.give(instr);
    holdings.take(instr);
    if (instr.op !== "dec" && instr.op !== "unpack" && this.waiting.size === 0) return;
    this.keepOwners(instr, consumedBy(instr));
    if (instr.op !== "dec" && instr.op !== "unpack") return;
    const free = [...(request.dependencies.get(instr.args[0]) ?? [])].filter((owner) => !this.isHeld(owner));
    free.sort((left, right) => request.order.rankOf(right) - request.order.rankOf(left));
    if (free.length > 0) this.released.set(instr, free);
  }

  private keepOwners(statement: Statement, consumed: readonly Var[]): void {
    for (const owner of consumed)
      if (this.waiting.has(owner) && !this.postpone(statement, owner)) this.refuseDependents(owner);
  }

  /** Says whether the statement can leave the owner its last reference. */
  private postpone(statement: Statement, owner: Var): boolean {
    if (statement.op === "dec") this.outstaying.add(owner);
    else if (!this.request.lent.get(statement)?.some(({ from }) => from === owner)) return false;
    this.postponed.set(statement, (this.postponed.get(statement) ?? new Set<Var>()).add(owner));
    return true;
  }

  private jump(jump: Terminator): void {
    const { holdings, request } = this;
    const [target] = jump.targets;
    const needs = this.fn.blocks[target].params.flatMap((param) =>
      [...(request.dependencies.get(param) ?? [])].map((owner) => ({ param, owner })),
    );
    if (needs.length === 0 && this.dependents.size === 0) return;
    for (const { param, owner } of needs)
      if (!this.isHeld(owner) || !request.order.precedes(owner, target)) this.refused.add(param);
    const release = jumpAsRelease(this.fn, jump);
    holdings.during(release, () => {
      this.keepOwners(jump, release.args);
      const given = new Set(release.args);
      for (const { param, owner } of needs)
        if (given.has(owner) && holdings.countOf(owner) === 0 && !this.postpone(jump, owner)) this.refused.add(param);
    });
  }
}
