/** The vars that could be unowned or shells, by how they are made and used. Each needs those that it goes into. */
import { isInlineVar, makesContainer, type Transfer, Transfers } from "../../../analysis/references/unowned.js";
import { isCounted, lenderOf } from "../../../ir/edit.js";
import { consumes } from "../../../ir/effects.js";
import { reachable } from "../../../ir/graph.js";
import { type Func, type Instr, NO_VAR, type Var } from "../../../ir/ir.js";

const MAX_NAMES = 128;

export class Candidates {
  readonly transfers: Transfers;
  readonly unowned = new Set<Var>();
  readonly shells = new Set<Var>();

  constructor(fn: Func) {
    const { unowned, shells } = this;
    const transfers = new Transfers(fn);
    this.transfers = transfers;
    const params: Var[] = [];
    for (const block of fn.blocks) {
      block.params.forEach((param, index) => {
        const { kind } = fn.vars[param].type;
        if (isCounted(fn, param) && lenderOf(block, index) === NO_VAR && kind !== "token" && kind !== "context")
          params.push(param);
      });
      for (const instr of block.instrs)
        if (makesContainer(fn, instr)) (isInlineVar(fn, instr.dest) ? unowned : shells).add(instr.dest);
    }
    const { counted, reset } = usesOf(fn);
    // A parameter is a shell if it only ever names containers made here, and otherwise an unowned value.
    const names = reachable(shells, (shell) => transfers.renamings(shell));
    const owned = new Set(params);
    const foreign = [...names].filter((name) => counted.has(name) || !(shells.has(name) || owned.has(name)));
    for (const name of names) shells.add(name);
    for (const name of reachable(foreign, (name) => transfers.renamings(name))) shells.delete(name);
    for (const param of params) if (!shells.has(param)) unowned.add(param);
    for (const { how, to } of transfers.all) if (how === "unpack") unowned.add(to);
    const unfit = [...unowned].filter((value) => counted.has(value) || reset.has(value));
    for (const { how, from, to } of transfers.all) {
      if (how === "copy") continue;
      if (!this.has(to)) unfit.push(from);
      if (how === "unpack" && !unowned.has(from)) unfit.push(to);
    }
    this.remove(unfit);
    this.removeVast();
  }

  /** Each name of a temporary borrows all that was put in it before, so very many of both would take quadratic time. */
  private removeVast(): void {
    const { transfers } = this;
    const linked = (variable: Var): Var[] =>
      [...transfers.into(variable), ...transfers.outOf(variable)].flatMap(({ from, to }) =>
        this.has(from) && this.has(to) ? [from, to] : [],
      );
    const unseen = new Set(this.size > MAX_NAMES ? [...this.unowned, ...this.shells] : []);
    for (const first of unseen) {
      const names = reachable([first], linked);
      let lent = 0;
      for (const name of names) {
        unseen.delete(name);
        lent += transfers.into(name).filter((transfer) => this.borrowsAt(transfer)).length;
      }
      if (Math.min(names.size, lent) > MAX_NAMES) this.remove(names);
    }
  }

  get size(): number {
    return this.unowned.size + this.shells.size;
  }

  has(variable: Var): boolean {
    return this.unowned.has(variable) || this.shells.has(variable);
  }

  /** Whether the transfer brings a candidate something from outside, which it would have to borrow. */
  borrowsAt({ how, from, to }: Transfer): boolean {
    if (how === "copy") return this.shells.has(to);
    return (how === "store" ? this.has(to) : how === "jump" && this.unowned.has(to)) && !this.unowned.has(from);
  }

  remove(variables: Iterable<Var>): void {
    const { transfers } = this;
    const work = [...variables];
    for (const variable of work) {
      const wasShell = this.shells.delete(variable);
      if (!wasShell && !this.unowned.delete(variable)) continue;
      for (const { how, from } of transfers.into(variable)) if (how !== "copy") work.push(from);
      for (const { how, to } of transfers.outOf(variable))
        if (how === "unpack" || (wasShell && (how === "jump" || how === "update"))) work.push(to);
    }
  }

  /** Removes those that none of `gains` leads to. */
  keepOnly(gains: readonly Var[]): void {
    const { transfers, shells } = this;
    const useful = reachable(gains, (variable) => [
      ...transfers.outOf(variable).flatMap(({ how, to }) => (how === "copy" ? [] : to)),
      ...(shells.has(variable) ? transfers.renamings(variable) : []),
    ]);
    this.remove([...this.unowned, ...shells].filter((variable) => !useful.has(variable)));
  }
}

/** `counted`: the vars that must hold real counts. `reset`: those that must own their memory. */
function usesOf(fn: Func): { counted: Set<Var>; reset: Set<Var> } {
  const counted = new Set<Var>();
  const reset = new Set<Var>();
  const takeAll = (instr: Instr): void => {
    for (let index = 0; index < instr.args.length; index++) if (consumes(instr, index)) counted.add(instr.args[index]);
  };
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) {
      const [subject] = instr.args;
      if (instr.op === "inc" || instr.op === "isShared") counted.add(subject);
      else if (instr.op === "unpack") {
        if (!isInlineVar(fn, subject)) (instr.args.length > 1 ? counted : reset).add(subject);
      } else if (instr.op !== "dec" && !makesContainer(fn, instr)) takeAll(instr);
      else if (instr.op === "builtin" && consumes(instr, 0)) reset.add(subject);
    }
    if (terminator.op === "invoke") takeAll(terminator.call);
    if (terminator.op === "return") counted.add(terminator.args[0]);
  }
  return { counted, reset };
}
