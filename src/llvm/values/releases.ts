/**
 * How a frame gives up its vars. For unowned values and shells (see `analysis/references/unowned.ts`) that is the ordinary code,
 * for a repr in which what is borrowed needs no counting. Only a shell that turns out to be shared takes more.
 */

import { DefinitionOrder } from "../../analysis/flow/definition-order.js";
import { type Borrowers, borrowersOf, Transfers } from "../../analysis/references/unowned.js";
import { forEachInstr } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import type { Instr, Var } from "../../ir/ir.js";
import type { ClosureSite, Instance, Repr, ReprId } from "../../repr/plan.js";
import { lentLoadsOf } from "../cells/lent-loads.js";
import { releaseClosureShell } from "../closures/shells.js";
import type { Code, Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { fieldRepr, forEachHeld, release, retain } from "./counting.js";
import { readField } from "./memory.js";
import { isShared } from "./storage.js";
import { addressOf, isNotNull, tagOf, variantsWithFields } from "./values.js";

const unownedReprs = new WeakMap<Repr, Repr>();
const shellReprs = new WeakMap<Repr, Repr>();

/** The ids of derived reprs are negative, so that they are none of the plan's. */
function asUnowned(repr: Repr): Repr {
  const derived = unownedReprs.get(repr) ?? {
    id: (-2 * repr.id - 1) as ReprId,
    type: repr.type,
    storage: { ...repr.storage, width: 0, inert: true },
    part: (index: number): Repr => asUnowned(repr.part(index)),
  };
  unownedReprs.set(repr, derived);
  return derived;
}

function asShell(repr: Repr): Repr {
  const derived = shellReprs.get(repr) ?? {
    ...asUnowned(repr),
    id: (-2 * repr.id - 2) as ReprId,
    storage: { ...repr.storage, inert: repr.storage.placement !== "heap" },
  };
  shellReprs.set(repr, derived);
  return derived;
}

/** How one instance gives up each of its vars. */
export class Releases {
  private readonly borrowers: Borrowers;
  private readonly lentLoads: ReadonlySet<Var>;
  private readonly reprs: (Repr | undefined)[];
  private order: DefinitionOrder | undefined;

  private readonly closureSites = new Map<Var, ClosureSite[]>();

  constructor(
    private readonly program: Program,
    private readonly instance: Instance,
  ) {
    this.reprs = new Array(instance.fn.vars.length);
    this.borrowers = borrowersOf(instance.fn);
    this.lentLoads = lentLoadsOf(instance, program.cellEffects);
  }

  isShell(variable: Var): boolean {
    return this.borrowers.shells.has(variable);
  }

  /** The repr of the reference that the frame holds. */
  reprOf(variable: Var): Repr {
    this.reprs[variable] ??= this.findReprOf(variable);
    return this.reprs[variable];
  }

  private findReprOf(variable: Var): Repr {
    const repr = this.instance.reprOf(variable);
    if (this.borrowers.unowned.has(variable) || this.lentLoads.has(variable)) return asUnowned(repr);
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
      const letGo = this.countIfShared(code, variable, value);
      release(code, repr, value);
      letGo();
    }
  }

  /** Emits an instruction, with what it needs if it updates or resets a shell. `handler` is where a panic goes. */
  around(
    frame: { readonly code: Code; readonly cleanup: { label(): string }; operand(variable: Var): Value },
    instr: Instr,
    handler: string | undefined,
    emit: (handler: string | undefined) => Value,
  ): Value {
    const { code } = frame;
    if (this.borrowers.shells.size === 0) return emit(handler);
    const [shell] = instr.args;
    if (instr.op === "dec" || !consumes(instr, 0) || !this.mayBeKept(shell)) return emit(handler);
    const letGo = this.countIfShared(code, shell, frame.operand(shell));
    const panicked = this.program.panics.mayPanic(this.instance.fn, instr) ? code.fresh("panicked") : undefined;
    const value = emit(panicked);
    letGo();
    if (!panicked) return value;
    const next = code.fresh("ok");
    code.jump(next);
    code.start(panicked);
    letGo();
    code.jump(handler ?? frame.cleanup.label());
    code.start(next);
    return value;
  }

  /** The instructions that make the closures which a shell may name. */
  private sitesOf(shell: Var): readonly ClosureSite[] {
    const { instance, closureSites } = this;
    if (closureSites.size === 0) {
      const transfers = new Transfers(instance.fn);
      forEachInstr(instance.fn, (instr) => {
        if (instr.op !== "closure" || !this.isShell(instr.dest)) return;
        const sites = closureSites.get(instr.dest) ?? [];
        if (sites.push({ instance, instr }) > 1) return;
        for (const name of reachable([instr.dest], (each) => transfers.renamings(each))) closureSites.set(name, sites);
      });
    }
    return closureSites.get(shell) ?? [];
  }

  /** Whether the var is a shell that something else may have a reference to. */
  private mayBeKept(variable: Var): boolean {
    const { instance } = this;
    return this.isShell(variable) && instance.reprOf(variable).storage.width > 0 && !instance.unshared.has(variable);
  }

  /**
   * Comes before whatever consumes such a shell, and makes an ordinary object of a shared one. An extra reference keeps
   * it shared whatever other threads do; the function returned gives that up, on each way out of the consumer.
   */
  private countIfShared(code: Code, shell: Var, value: Value): () => void {
    const repr = this.instance.reprOf(shell);
    const address = addressOf(code, repr.type, value[0]);
    const test = (): Value => [isShared(code, repr.storage, address)];
    const [shared] = code.choose(isNotNull(code, address), ["i1"], test, () => ["0"]);
    const takeCounts = (): void => {
      retain(code, repr, value);
      retainContents(code, repr, value);
    };
    code.when(shared, takeCounts, true);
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
