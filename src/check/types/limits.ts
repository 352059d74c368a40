/** Keeps types finite, shallow enough to recurse on, short enough to write out, and their keys hashable. */

import { typeArguments } from "../../ir/builtins/patterns.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import { stronglyConnected } from "../../ir/graph.js";
import { MAX_BOXED_VARIANTS, MAX_EXPANDED_PARTS, MAX_TYPE_DEPTH, MAX_TYPE_PARTS } from "../../ir/limits.js";
import type { Name, TypeDeclaration, TypeSyntax } from "../../ir/syntax-tree.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { containedTypes, mentionedTypes, type Type } from "../../ir/types/types.js";
import { shown, whyNotKey } from "./traits.js";

/** Of a type's spelling, with the place where it was first met. */
interface Measure {
  readonly height: number;
  readonly parts: number;
  readonly loc: Loc;
}

const DEPTH_LIMIT = `the limit is ${MAX_TYPE_DEPTH} levels`;

export class TypeLimits {
  private readonly measures = new Map<Type, Measure>();
  private expandedParts = 0;

  constructor(private readonly reporter: Reporter) {}

  /** Every type of the program comes through here, written or inferred. */
  admit(type: Type, loc: Loc): Measure {
    const known = this.measures.get(type);
    if (known) return known;
    const measure = { height: 1, parts: 1, loc };
    for (const argument of typeArguments(type)) {
      const inner = this.admit(argument, loc);
      measure.height = Math.max(measure.height, inner.height + 1);
      measure.parts += inner.parts;
    }
    if (measure.height > MAX_TYPE_DEPTH) this.reporter.stop(loc, `this type is nested too deeply: ${DEPTH_LIMIT}`);
    if (measure.parts > MAX_TYPE_PARTS) {
      this.reporter.stop(loc, `this type is too large: written out, it passes the limit of ${MAX_TYPE_PARTS} parts`);
    }
    this.measures.set(type, measure);
    return measure;
  }

  countExpandedPart(loc: Loc): void {
    if (++this.expandedParts <= MAX_EXPANDED_PARTS) return;
    this.reporter.stop(loc, `generic types expand too far from here: the limit is ${MAX_EXPANDED_PARTS} parts in all`);
  }

  /** What can only be known once every type has its fields. */
  finish(): void {
    this.checkDepthThroughDeclarations();
    for (const [type, { loc }] of this.measures) {
      const key = type.kind === "map" ? type.key : type.kind === "set" ? type.element : undefined;
      const reason = key && whyNotKey(key);
      const role = type.kind === "map" ? "a map's key" : "a set's element (a key)";
      if (reason) this.reporter.report(loc, `${shown(key)} cannot be ${role}: ${reason}`);
      if (type.kind === "data" && type.variants.length > MAX_BOXED_VARIANTS && isBoxed(type))
        this.reporter.report(loc, `${shown(type)} has too many variants: a boxed enum may have ${MAX_BOXED_VARIANTS}`);
    }
  }

  /** Within a recursive group a walk stops at each pointer, so only what is held inline there is nested. */
  private checkDepthThroughDeclarations(): void {
    const depths = new Map<Type, number>();
    for (const group of stronglyConnected(this.measures.keys(), mentionedTypes)) {
      const below = group.flatMap(mentionedTypes).reduce((most, inner) => Math.max(most, depths.get(inner) ?? 0), 0);
      const depth = below + inlineNestingOf(group);
      for (const member of group) depths.set(member, depth);
      const loc = this.measures.get(group[0])?.loc;
      if (depth <= MAX_TYPE_DEPTH || !loc) continue;
      this.reporter.stop(
        loc,
        `${shown(group[0])} is nested too deeply, counting the types it contains: ${DEPTH_LIMIT}`,
      );
    }
  }
}

/** The longest run of members in which each but the last holds the next by value. Boxing leaves no cycle of them. */
function inlineNestingOf(group: readonly Type[]): number {
  if (group.length === 1) return 1;
  const levels = new Map(group.map((member) => [member, 0]));
  const inlineParts = (type: Type): Type[] =>
    type.kind === "data" && !isBoxed(type) ? containedTypes(type).filter((part) => levels.has(part)) : [];
  let deepest = 0;
  for (const [member] of stronglyConnected(group, inlineParts)) {
    const level = 1 + inlineParts(member).reduce((most, part) => Math.max(most, levels.get(part) ?? 0), 0);
    levels.set(member, level);
    deepest = Math.max(deepest, level);
  }
  return deepest;
}

/** A type parameter is given for another, alone or inside a larger type. */
export interface Handover {
  readonly from: Name;
  readonly to: Name;
  readonly grows: boolean;
}

/** There are endless instances exactly when a parameter comes back to itself inside a larger argument. */
export function findEndlessGrowth<T extends Handover>(handovers: readonly T[]): T | undefined {
  const passedTo = new Map<Name, Name[]>();
  for (const { from, to } of handovers) if (!passedTo.get(from)?.push(to)) passedTo.set(from, [to]);
  const groups = new Map<Name, Name[]>();
  for (const group of stronglyConnected(passedTo.keys(), (param) => passedTo.get(param) ?? [])) {
    for (const param of group) groups.set(param, group);
  }
  return handovers.find(({ from, to, grows }) => grows && groups.get(from) === groups.get(to));
}

export function refuseEndlessExpansion(declarations: ReadonlyMap<string, TypeDeclaration>, reporter: Reporter): void {
  const handovers: (Handover & { owner: TypeDeclaration; use: TypeSyntax })[] = [];
  for (const owner of declarations.values()) {
    if (owner.params.length === 0) continue;
    const params = new Map(owner.params.map((param) => [param.name, param]));
    const paramsIn = (use: TypeSyntax): Name[] => {
      const param = params.get(use.name);
      if (param) return [param];
      const mentioned = use.args.map(paramsIn);
      declarations.get(use.name)?.params.forEach((to, index) => {
        for (const from of mentioned[index] ?? []) {
          handovers.push({ from, to, grows: use.args[index].height > 1, owner, use });
        }
      });
      return [...new Set(mentioned.flat())];
    };
    for (const variant of owner.variants) variant.fields.forEach(paramsIn);
  }
  const endless = findEndlessGrowth(handovers);
  if (!endless) return;
  const { owner, use, from } = endless;
  const message = `the generic type ${owner.name} expands forever: each level nests ${from.name} deeper, without limit`;
  reporter.stop(locAt(owner.loc, use), message, { hint: "a recursive use must pass the type's parameters unchanged" });
}
