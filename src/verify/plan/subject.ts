/** One instance under verification, and the questions that every rule asks of its plan. */
import { InternalError, type Loc } from "../../ir/diagnostics/diagnostics.js";
import { definitionsOf, isCounted } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Instr, Module, Terminator, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance, PlannedClass, ReprPlan, Slot, Storage } from "../../repr/plan.js";
import { nameOf } from "../fault.js";

export type Statement = Instr | Terminator;

export function wrongPlan(loc: Loc, message: string): never {
  throw new InternalError(`${loc.file.path}:${loc.line}: wrong plan: ${message}`);
}

/** All classes with the default storage are as good as one. */
export function areSame(left: PlannedClass, right: PlannedClass): boolean {
  return left === right || (left.fixed !== undefined && right.fixed !== undefined);
}

export function follow(from: PlannedClass, slot: Slot): PlannedClass | undefined {
  return from.fixed ? from : from.edges?.get(slot);
}

export class Subject {
  readonly fn: Func;
  private definitions: (Instr | undefined)[] | undefined;

  constructor(
    readonly module: Module,
    readonly plan: ReprPlan,
    readonly instance: Instance,
  ) {
    this.fn = instance.fn;
  }

  name(variable: Var): string {
    return nameOf(this.fn, variable);
  }

  definitionOf(variable: Var): Instr | undefined {
    this.definitions ??= definitionsOf(this.fn);
    return this.definitions[variable];
  }

  /** A literal, an empty collection or a closure without captures: static, and fit for any class. */
  isImmortal(variable: Var): boolean {
    if (!isCounted(this.fn, variable)) return true;
    const definition = this.definitionOf(variable);
    return (definition?.op === "construct" || definition?.op === "closure") && definition.args.length === 0;
  }

  classOf(variable: Var, loc: Loc): PlannedClass {
    return this.instance.classOf(variable) ?? wrongPlan(loc, `${this.name(variable)} has no class`);
  }

  /** The class of entry `index` of `mentionedTypes(type)`. */
  partOf(whole: PlannedClass, type: Type, index: number): PlannedClass | undefined {
    return follow(whole, this.plan.slots.slotOf(type, index));
  }

  /** For a class whose storage the code relies on. */
  storageOf(flow: PlannedClass, loc: Loc): Storage {
    return (
      this.instance.classes.storageOf(flow) ??
      wrongPlan(loc, "the code relies on a storage that its callers need not share")
    );
  }

  heldBy({ edges, fixed }: PlannedClass): PlannedClass[] {
    const held: PlannedClass[] = [];
    if (edges && !fixed) for (const [slot, target] of edges) if (this.plan.slots.isHeld(slot)) held.push(target);
    return held;
  }

  /** The classes of the objects that a value of the class points to directly. */
  objectsOf(flow: PlannedClass): PlannedClass[] {
    if (!flow.inline) return [flow];
    const found = new Set([flow]);
    for (const each of found) if (each.inline) for (const held of this.heldBy(each)) found.add(held);
    return [...found].filter(({ inline, fixed }) => !inline || fixed);
  }
}

/** All that a parameter or the result leads to, through closures too. */
export function signatureClassesOf({ instance, fn }: Subject): Set<PlannedClass> {
  const ends = [...fn.params.map((param) => instance.classOf(param)), instance.resultClass];
  return reachable(
    ends.filter((flow) => flow !== undefined),
    ({ edges }) => edges?.values() ?? [],
  );
}
