/**
 * Loans and shells (see `analysis/loans.ts`). The code that builds, updates and drops them is the ordinary code, for a
 * repr in which what is borrowed needs no counting. Only a shell that turns out to be shared takes more.
 */
import { DefinitionOrder } from "../../analysis/definition-order.js";
import { type Borrowers, borrowersOf, Handovers } from "../../analysis/loans.js";
import { forEachInstr } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Var } from "../../ir/ir.js";
import type { ClosureSite, Instance, Repr, ReprId } from "../../repr/plan.js";
import { releaseClosureShell } from "../closures/shells.js";
import type { Code, Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { fieldRepr, forEachHeld, release, retain } from "./counting.js";
import { readField } from "./memory.js";
import { isShared } from "./storage.js";
import { addressOf, isNotNull, tagOf, variantsWithFields } from "./values.js";

const loanReprs = new WeakMap<Repr, Repr>();
const shellReprs = new WeakMap<Repr, Repr>();

/** The ids of derived reprs are negative, so that they are none of the plan's. */
function asLoan(repr: Repr): Repr {
  const derived = loanReprs.get(repr) ?? {
    id: (-2 * repr.id - 1) as ReprId,
    type: repr.type,
    storage: { ...repr.storage, width: 0, inert: true },
    part: (index: number): Repr => asLoan(repr.part(index)),
  };
  loanReprs.set(repr, derived);
  return derived;
}

function asShell(repr: Repr): Repr {
  const derived = shellReprs.get(repr) ?? {
    ...asLoan(repr),
    id: (-2 * repr.id - 2) as ReprId,
    storage: { ...repr.storage, inert: repr.storage.placement !== "heap" },
  };
  shellReprs.set(repr, derived);
  return derived;
}

/** How one instance gives up each of its vars. */
export class Releases {
  private readonly borrowers: Borrowers;
  private order: DefinitionOrder | undefined;

  private readonly closureSites = new Map<Var, ClosureSite[]>();

  constructor(
    private readonly program: Program,
    private readonly instance: Instance,
  ) {
    this.borrowers = borrowersOf(instance.fn);
  }

  isShell(variable: Var): boolean {
    return this.borrowers.shells.has(variable);
  }

  /** The repr of the reference that the frame holds. */
  reprOf(variable: Var): Repr {
    const repr = this.instance.reprOf(variable);
    if (this.borrowers.loans.has(variable)) return asLoan(repr);
    return this.isShell(variable) ? asShell(repr) : repr;
  }

  /** A panic releases the greatest first. A shell may still have to count what it borrows, so it goes before that. */
  priorityOf(variable: Var): number {
    if (!this.isShell(variable)) return variable;
    this.order ??= new DefinitionOrder(this.instance.fn);
    return this.instance.fn.vars.length + this.order.rankOf(variable);
  }

  release(code: Code, variable: Var, value: Value): void {
    const repr = this.reprOf(variable);
    if (this.isShell(variable) && repr.type.kind === "closure")
      releaseClosureShell(this.program, code, this.instance.reprOf(variable), value[0], this.sitesOf(variable));
    else if (!this.mayBeKept(variable)) release(code, repr, value);
    else {
      const letGo = this.repayIfShared(code, variable, value);
      release(code, repr, value);
      letGo();
    }
  }

  /** The instructions that make the closures which a shell may name. */
  private sitesOf(shell: Var): readonly ClosureSite[] {
    const { instance, closureSites } = this;
    if (closureSites.size === 0) {
      const handovers = new Handovers(instance.fn);
      forEachInstr(instance.fn, (instr) => {
        if (instr.op !== "closure" || !this.isShell(instr.dest)) return;
        const sites = closureSites.get(instr.dest) ?? [];
        if (sites.push({ instance, instr }) > 1) return;
        for (const name of reachable([instr.dest], (each) => handovers.renamings(each))) closureSites.set(name, sites);
      });
    }
    return closureSites.get(shell) ?? [];
  }

  /** Whether the var is a shell that something else may have a reference to. */
  mayBeKept(variable: Var): boolean {
    const { instance } = this;
    return this.isShell(variable) && instance.reprOf(variable).storage.width > 0 && !instance.unshared.has(variable);
  }

  /**
   * Comes before whatever consumes such a shell, and makes an ordinary object of a shared one. An extra reference keeps
   * it shared whatever other threads do; the function returned gives that up, on each way out of the consumer.
   */
  repayIfShared(code: Code, shell: Var, value: Value): () => void {
    const repr = this.instance.reprOf(shell);
    const address = addressOf(code, repr.type, value[0]);
    const test = (): Value => [isShared(code, repr.storage, address)];
    const [shared] = code.choose(isNotNull(code, address), ["i1"], test, () => ["0"]);
    const repay = (): void => {
      retain(code, repr, value);
      retainContents(code, repr, value);
    };
    code.when(shared, repay, true);
    return () => code.when(shared, () => release(code, repr, value), true);
  }
}

function retainContents(code: Code, repr: Repr, value: Value): void {
  const { type } = repr;
  if (type.kind !== "data") {
    forEachHeld(code, repr, value[0], "retain", (part, held) => retain(code, part, held));
    return;
  }
  code.match(tagOf(code, type, value), variantsWithFields(type), false, [], (variant = 0) => {
    for (const field of type.variants[variant].fields.keys())
      retain(code, fieldRepr(repr, variant, field), readField(code, type, value, variant, field));
    return [];
  });
}
