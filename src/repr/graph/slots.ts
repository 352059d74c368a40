/** The edges that a type gives its flow classes, and the making of classes in the shape of a type. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { holdsReference, isBoxed, recursiveGroupOf } from "../../ir/types/type-facts.js";
import { mentionedTypes, type Type } from "../../ir/types/types.js";
import type { Slot } from "../plan.js";
import { because } from "../reasons/causes.js";
import { FlowClass } from "./flow-class.js";

/** A value with more classes than this keeps the default storage, which bounds the cost of every call. */
export const MAX_CLASSES = 160;
/** Past this many classes in one parameter, places of one type share a class. */
const MAX_DISTINCT_CLASSES = 32;

/** Slots below this belong to closures. */
const FIRST_ELEMENT_SLOT = 0 as Slot;
/** Fields of different types have different slots, since reuse may put two types in one class. */
const FIRST_FIELD_SLOT = 2 as Slot;

export function captureSlot(type: Type): Slot {
  return (-2 * type.id - 2) as Slot;
}

/** Whether an object keeps the edge's target alive. A closure's parameters and result only pass through it. */
export function isHeld(slot: Slot): boolean {
  return slot >= 0 || slot % 2 === 0;
}

export function isInline(type: Type): boolean {
  return type.kind === "context" || (type.kind === "data" && !isBoxed(type));
}

export function targetsOf(flow: FlowClass): FlowClass[] {
  const targets: FlowClass[] = [];
  if (flow.edges) for (const target of flow.edges.values()) targets.push(target.current);
  return targets;
}

export function heldBy(flow: FlowClass): FlowClass[] {
  const held: FlowClass[] = [];
  if (flow.edges) for (const [slot, target] of flow.edges) if (isHeld(slot)) held.push(target.current);
  return held;
}

export class Shapes {
  private readonly known = new Map<Type, { parts: readonly Type[]; firstSlot: Slot }>();
  private nextSlot = FIRST_FIELD_SLOT;

  /** `mentionedTypes`, remembered. */
  partsOf(type: Type): readonly Type[] {
    return this.describe(type).parts;
  }

  slotOf(type: Type, index: number): Slot {
    return (type.kind === "closure" ? -2 * index - 1 : this.describe(type).firstSlot + index) as Slot;
  }

  /** A new class. All the places in a recursive value that have one type are one class from the start. */
  create(type: Type, loc: Loc): FlowClass {
    const group = recursiveGroupOf(type);
    if (group.length === 0) return new FlowClass(isInline(type));
    if (group.length > MAX_CLASSES) return tooLarge(new FlowClass(isInline(type)), loc);
    if (group.length === 1) return this.createSelfLinked(type);
    const classes = new Map(group.map((member) => [member, new FlowClass(isInline(member))]));
    for (const [member, flow] of classes) {
      this.partsOf(member).forEach((part, index) => {
        const target = classes.get(part);
        if (target) flow.connect(this.slotOf(member, index), target);
      });
    }
    return classes.get(type) as FlowClass;
  }

  /** Most recursive types mention no other that leads back to them. */
  private createSelfLinked(type: Type): FlowClass {
    const flow = new FlowClass(isInline(type));
    const parts = this.partsOf(type);
    for (let index = 0; index < parts.length; index++)
      if (parts[index] === type) flow.connect(this.slotOf(type, index), flow);
    return flow;
  }

  /** The class of entry `index` of `partsOf(type)`, made on first use. */
  part(flow: FlowClass, type: Type, index: number, loc: Loc): FlowClass {
    const slot = this.slotOf(type, index);
    return flow.edge(slot) ?? flow.connect(slot, this.create(this.partsOf(type)[index], loc));
  }

  /** A class with all of its edges, for a value that comes from outside and so may hold anything that its type allows. */
  createComplete(type: Type, loc: Loc): FlowClass {
    const root = this.create(type, loc);
    const types = new Map([[root, type]]);
    const byType = new Map<Type, FlowClass>();
    for (const [flow, owner] of types) {
      if (flow.fixed) continue;
      if (types.size > MAX_CLASSES) return tooLarge(new FlowClass(root.inline), loc);
      this.partsOf(owner).forEach((part, index) => {
        if (!holdsReference(part)) return;
        const slot = this.slotOf(owner, index);
        const twin = types.size > MAX_DISTINCT_CLASSES ? byType.get(part) : undefined;
        const target = flow.edge(slot) ?? flow.connect(slot, twin ?? this.create(part, loc));
        byType.set(part, target);
        types.set(target, part);
      });
    }
    return root;
  }

  private describe(type: Type): { parts: readonly Type[]; firstSlot: Slot } {
    let description = this.known.get(type);
    if (!description) {
      description = {
        parts: mentionedTypes(type),
        firstSlot: type.kind === "data" ? this.nextSlot : FIRST_ELEMENT_SLOT,
      };
      if (type.kind === "data") this.nextSlot = (this.nextSlot + description.parts.length) as Slot;
      this.known.set(type, description);
    }
    return description;
  }
}

export function tooLarge(flow: FlowClass, loc: Loc): FlowClass {
  flow.current.fixed ??= because(loc, "it is part of a value too intricate to follow");
  return flow;
}
