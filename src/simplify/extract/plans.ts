/** Where, and under which tests, each element that a function reads and changes leaves its collection. */
import { isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import type { BuiltinCall, Instr, Terminator, Var } from "../../ir/ir.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { containedTypes, type Type, type TypeTable } from "../../ir/types/types.js";
import { mayChange } from "../shared/consuming-uses.js";
import { isLookup } from "../shared/elements.js";
import { isSameValue } from "../shared/same-value.js";
import type { Changes } from "./changes.js";
import { certainFateOf, type Fate, fateOf, type Hole, isFilledInPlace, keepsSlots } from "./holes.js";
import type { Point, Survey } from "./survey.js";

/** How many changes of one element are tried as the place to extract it. */
const MAX_CHANGES = 16;
/** How many later versions of a collection, and uses of each, are searched for the one that holds the element. */
const MAX_VERSIONS = 16;
/** How many levels of nesting are followed. */
const MAX_DEPTH = 16;

export interface Plan extends Hole, Fate {
  readonly read: BuiltinCall;
  /** The extraction takes the read's place. Otherwise its element is dropped, as the read has given it already. */
  readonly replacesRead: boolean;
  /** The list came through a block parameter, and may be shorter than the one that was read. */
  readonly needsRangeTest: boolean;
}

interface Change extends Point {
  /** It is known to lead to an update, and is not just any call or jump. */
  readonly isReal: boolean;
  readonly isBuiltin: boolean;
}

interface Lookup {
  readonly read: BuiltinCall;
  readonly at: Point;
  /** Where the element, or a part of it, may be changed. */
  readonly changes: Change[];
  readonly plans: Plan[];
}

export interface Scope {
  readonly types: TypeTable;
  readonly changes: Changes;
  /** A guarantee covers the function, so it gets no update on a path that has none. */
  readonly isGuaranteed: boolean;
  /** Reads that are known to be of a shared list. */
  readonly ignored: ReadonlySet<Instr>;
}

/** Each plan is sound by itself on the unchanged code. An outer element's come before those of one inside it. */
export function planExtractions(survey: Survey, scope: Scope): Plan[] {
  return new Planner(survey, scope).run();
}

function isRemoval(statement: Instr | Terminator): boolean {
  return statement.op === "builtin" && statement.builtin === "list.remove";
}

class Planner {
  private readonly lookups = new Map<Var, Lookup>();

  constructor(
    private readonly survey: Survey,
    private readonly scope: Scope,
  ) {}

  run(): Plan[] {
    this.findLookups();
    for (const lookup of this.lookups.values()) if (!this.planAtRead(lookup)) this.planAtChanges(lookup);
    return [...this.lookups.values()].flatMap(({ plans }) => plans);
  }

  private findLookups(): void {
    const { fn, statements } = this.survey;
    const { types, changes, ignored } = this.scope;
    for (const { statement, block, index } of statements) {
      statement.args.forEach((arg, position) => {
        const around = isCounted(fn, arg) ? this.lookupsAround(arg) : [];
        const isReal = around.length > 0 && changes.changes(fn, statement, position);
        if (isReal || mayChange(statement, position))
          for (const lookup of around)
            lookup.changes.push({ block, index, isReal, isBuiltin: statement.op === "builtin" });
      });
      if (statement.op !== "builtin" || !isLookup(fn, statement) || ignored.has(statement)) continue;
      if (isBoxed(types.tuple([statement.args[0], statement.dest].map((each) => fn.vars[each].type)))) continue;
      this.lookups.set(statement.dest, { read: statement, at: { block, index }, changes: [], plans: [] });
    }
  }

  /** Those whose element the value is, or is part of, from the inside out. */
  private lookupsAround(value: Var): Lookup[] {
    const around: Lookup[] = [];
    let read = this.survey.definitions[value];
    for (let depth = 0; read && depth < MAX_DEPTH; depth++) {
      const lookup = this.lookups.get(read.dest);
      if (lookup) around.push(lookup);
      read = lookup || lendsResult(read) ? this.survey.definitions[read.args[0]] : undefined;
    }
    return around;
  }

  /** This costs no test and no counting. */
  private planAtRead({ read, at, changes, plans }: Lookup): boolean {
    const [collection, key] = read.args;
    const isStillHeld = (outer: Lookup): boolean => outer.plans.some(({ replacesRead }) => !replacesRead);
    if (read.builtin === "list.index" || this.lookupsAround(collection).some(isStillHeld)) return false;
    const isPopped = this.survey
      .usesOf(collection)
      .slice(-MAX_VERSIONS)
      .some(({ statement }) => isRemoval(statement));
    if (changes.length === 0 && !isPopped && !isBoxed(this.elementTypeOf(collection))) return false;
    const fate = certainFateOf(this.survey, read);
    if (!fate) return false;
    // An element that is removed anyway is moved, where reading it would count it up and down again.
    const gains = (filler: BuiltinCall): boolean => isRemoval(filler) || this.isNewBox(filler.args[2]);
    if (changes.length === 0 && !fate.fillers.some(gains)) return false;
    plans.push({ ...fate, at, collection, key, read, replacesRead: true, needsRangeTest: false });
    return true;
  }

  private planAtChanges({ read, changes, plans }: Lookup): void {
    const { survey } = this;
    const isTakenOut = (element: Var): boolean => (this.lookups.get(element)?.plans.length ?? 0) > 0;
    // A call that may only read the element is no reason to take it out before the change itself.
    const certain = changes.filter(({ isReal, isBuiltin }) => isReal || isBuiltin);
    for (const at of (certain.length > 0 ? certain : changes).slice(0, MAX_CHANGES)) {
      const isDone = (plan: Plan): boolean =>
        plan.conditions.length === 0 && survey.precedes(plan.at, { ...at, index: at.index + 1 });
      const holder = plans.some(isDone) ? undefined : this.holderAt(read, at);
      const hole = holder && { at, key: read.args[1], ...holder };
      const fate = hole && fateOf(survey, hole);
      if (!fate || !(isFilledInPlace(survey, fate) || (at.isReal && fate.mayDie))) continue;
      if (fate.mayDie && (this.scope.isGuaranteed || !survey.isOwned(hole.collection, at, isTakenOut))) continue;
      plans.push({ ...hole, ...fate, read, replacesRead: false });
    }
  }

  /** The collection that was read, or a later version with the same element, that is alive at a point. */
  private holderAt(read: BuiltinCall, at: Point): { collection: Var; needsRangeTest: boolean } | undefined {
    const { survey } = this;
    const [first, key] = read.args;
    const isList = survey.fn.vars[first].type.kind === "list";
    const versions = new Map([[first, false]]);
    for (const [collection, needsRangeTest] of versions) {
      if (survey.isLive(collection, at)) return { collection, needsRangeTest };
      if (versions.size > MAX_VERSIONS) break;
      for (const { statement, block } of survey.usesOf(collection).slice(-MAX_VERSIONS)) {
        if (block > at.block) continue;
        for (const param of survey.receiversOf(collection, statement))
          if (!versions.has(param)) versions.set(param, isList);
        if (statement.op !== "builtin" || statement.args[0] !== collection || !keepsSlots(statement)) continue;
        const isReplaced =
          statement.builtin !== "list.push" && isSameValue(survey.fn, statement.args.at(1) ?? first, key);
        if (!isReplaced) versions.set(statement.dest, needsRangeTest);
      }
    }
    return undefined;
  }

  private elementTypeOf(collection: Var): Type {
    const { type } = this.survey.fn.vars[collection];
    return containedTypes(type).at(-1) ?? type;
  }

  /** Such a value could take the memory of the element that it replaces. */
  private isNewBox(value: Var): boolean {
    return this.survey.definitions[value]?.op === "construct" && isBoxed(this.survey.fn.vars[value].type);
  }
}
