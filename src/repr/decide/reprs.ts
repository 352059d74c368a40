/** Interns `Repr`s by structure, so that classes which are stored alike share their generated code. */
import { holdsReference, recursiveGroupOf } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { FlowClass } from "../graph/flow-class.js";
import { isInline, type Shapes } from "../graph/slots.js";
import type { Repr, ReprId } from "../plan.js";
import { storageKey, type Verdict, type Verdicts } from "./verdict.js";

/** The storage of each class, as one variant of a group has it. */
export interface ClassView {
  verdictOf(flow: FlowClass): Verdict;
}

export class Reprs {
  private readonly byStructure = new Map<string, Repr>();
  private readonly byPlace = new Map<ClassView, Map<FlowClass | undefined, Map<Type, Repr>>>();
  /** For a place that no object ever reaches: it can only hold literals. */
  private readonly nothing: Verdict;

  constructor(
    private readonly shapes: Shapes,
    verdicts: Verdicts,
  ) {
    this.nothing = verdicts.forConstants(new FlowClass(false));
  }

  of(view: ClassView, flow: FlowClass | undefined, type: Type): Repr {
    return this.byPlace.get(view)?.get(flow)?.get(type) ?? this.intern(view, flow, type);
  }

  private intern(view: ClassView, flow: FlowClass | undefined, type: Type): Repr {
    const places = this.byPlace.get(view) ?? new Map<FlowClass | undefined, Map<Type, Repr>>();
    const reprs = places.get(flow) ?? new Map<Type, Repr>();
    this.byPlace.set(view, places.set(flow, reprs));
    const key = this.structureOf(view, flow, type);
    const repr = this.byStructure.get(key) ?? {
      id: this.byStructure.size as ReprId,
      type,
      storage: this.verdictOf(view, flow).storage,
      part: (index: number): Repr => this.partOf(view, flow, type, index),
    };
    this.byStructure.set(key, repr);
    reprs.set(type, repr);
    return repr;
  }

  partOf(view: ClassView, flow: FlowClass | undefined, type: Type, index: number): Repr {
    return this.of(view, this.follow(flow, type, index), this.shapes.partsOf(type)[index]);
  }

  private verdictOf(view: ClassView, flow: FlowClass | undefined): Verdict {
    return flow ? view.verdictOf(flow) : this.nothing;
  }

  private follow(flow: FlowClass | undefined, type: Type, index: number): FlowClass | undefined {
    if (!holdsReference(this.shapes.partsOf(type)[index])) return undefined;
    return flow?.fixed ? flow : flow?.edge(this.shapes.slotOf(type, index));
  }

  /** Spells out the part of the graph that may lead back to `type`, and refers to the rest by number. */
  private structureOf(view: ClassView, root: FlowClass | undefined, type: Type): string {
    if (!root || root.fixed) return `${type.id} ${root ? "fixed" : "nothing"}`;
    const group = recursiveGroupOf(type);
    const places = [{ flow: root, type }];
    let text = "";
    for (const place of places) {
      text += `${place.type.id} ${isInline(place.type) ? "" : storageKey(view.verdictOf(place.flow).storage)}(`;
      const parts = place.type.kind === "closure" ? [] : this.shapes.partsOf(place.type);
      parts.forEach((part, index) => {
        const flow = this.follow(place.flow, place.type, index);
        if (!flow) text += "-";
        else if (flow.fixed || group.length === 0 || recursiveGroupOf(part) !== group)
          text += `#${this.of(view, flow, part).id}`;
        else {
          const seen = places.findIndex((other) => other.flow === flow && other.type === part);
          text += `@${seen >= 0 ? seen : places.push({ flow, type: part }) - 1}`;
        }
      });
    }
    return text;
  }
}
