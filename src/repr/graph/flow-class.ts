/**
 * Flow classes: the nodes of a function's connection graph. Places that may hold the same object are one class (alias
 * edges are unions), and a class points to the class of each field, element and capture (field-sensitive edges).
 */

import type { ClassId, PlannedClass, Slot } from "../plan.js";
import type { Cause } from "../reasons/causes.js";

export class FlowClass implements PlannedClass {
  /** Given once the graph is solved. */
  id = -1 as ClassId;
  /** A tuple, struct or enum held by value. An increment of it is one of each thing that it holds. */
  readonly inline: boolean;
  edges: Map<Slot, FlowClass> | undefined;

  /** It keeps the default storage, as does all that it reaches, whether or not there is an edge to say so. */
  fixed: Cause | undefined;
  /** Another thread may reach it. */
  shared: Cause | undefined;
  /** One object may be incremented any number of times. */
  unbounded: Cause | undefined;
  /** Some increment, if there is one. */
  incremented: Cause | undefined;
  /** The most increments that an object gets under the name that it was made with. */
  atBirth = 0;
  /** The most that it gets under other names while it is new. Repeating the call adds none. */
  whileNew = 0;
  /** The most other increments that one object gets during one call. */
  perCall = 0;
  /** Something depends on whether an object is unshared. */
  tested: Cause | undefined;
  /** A shared object hands out further references to what it holds when it is taken apart or copied. */
  copied: Cause | undefined;
  /** A list, string, map or set that may be changed in place. */
  updated = false;
  /** An object is made or grown at run time. */
  allocated = false;
  /** A constant object holds another one. */
  nestsConstants = false;
  /** An object is made or grown by another function, or by the runtime. */
  madeElsewhere: Cause | undefined;
  /** Its objects are cells, which two threads can change even through one reference. */
  isCell = false;
  /** A cell or channel that gets a value after it is made. */
  filled: Cause | undefined;
  /** A cell may hold it, directly or not, and so for longer than any statement shows. */
  stored: Cause | undefined;
  /** The store through which it may lead to itself. Each solved graph works that out anew. */
  cyclic: Cause | undefined;
  /** The function's code depends on the storage. */
  touched = false;

  private merged: FlowClass | undefined;

  constructor(inline: boolean) {
    this.inline = inline;
  }

  /** The class that this one has become part of. */
  get current(): FlowClass {
    let root: FlowClass = this;
    while (root.merged) root = root.merged;
    for (let step: FlowClass = this; step.merged && step.merged !== root; ) {
      const next: FlowClass = step.merged;
      step.merged = root;
      step = next;
    }
    return root;
  }

  /** The most references that one object has at once. */
  get bound(): number {
    return this.unbounded || this.fixed ? Number.POSITIVE_INFINITY : 1 + this.atBirth + this.whileNew + this.perCall;
  }

  edge(slot: Slot): FlowClass | undefined {
    return this.current.edges?.get(slot)?.current;
  }

  connect(slot: Slot, target: FlowClass): FlowClass {
    const root = this.current;
    root.edges ??= new Map();
    root.edges.set(slot, target);
    return target;
  }

  /** For a class that will not be unified again: its edges then lead straight to current classes. */
  freeze(id: ClassId): void {
    this.id = id;
    for (const [slot, target] of this.edges ?? []) if (target.merged) this.connect(slot, target.current);
  }

  /** Takes on the facts of `other`. `through` tells how each cause applies here. */
  absorb(other: FlowClass, through: (cause: Cause) => Cause): void {
    if (other.fixed) this.fixed ??= through(other.fixed);
    if (other.shared) this.shared ??= through(other.shared);
    if (other.unbounded) this.unbounded ??= through(other.unbounded);
    if (other.incremented) this.incremented ??= through(other.incremented);
    if (other.tested) this.tested ??= through(other.tested);
    if (other.madeElsewhere) this.madeElsewhere ??= through(other.madeElsewhere);
    if (other.stored) this.stored ??= through(other.stored);
    this.filled ??= other.filled;
    this.isCell ||= other.isCell;
    this.copied ??= other.copied;
    this.atBirth = Math.max(this.atBirth, other.atBirth);
    this.whileNew += other.whileNew;
    this.perCall += other.perCall;
    this.updated ||= other.updated;
    this.allocated ||= other.allocated;
    this.nestsConstants ||= other.nestsConstants;
    this.touched ||= other.touched;
  }

  /** Makes the two classes one, and likewise the ends of their edges. */
  unify(other: FlowClass): void {
    if (this.current === other.current) return;
    const work: FlowClass[] = [this, other];
    while (work.length > 0) {
      let loser = (work.pop() as FlowClass).current;
      let winner = (work.pop() as FlowClass).current;
      if (winner === loser) continue;
      if ((loser.edges?.size ?? 0) > (winner.edges?.size ?? 0)) [winner, loser] = [loser, winner];
      loser.merged = winner;
      winner.absorb(loser, unchanged);
      for (const [slot, target] of loser.edges ?? []) {
        const twin = winner.edge(slot);
        if (twin) work.push(twin, target);
        else winner.connect(slot, target);
      }
      loser.edges = undefined;
    }
  }
}

function unchanged(cause: Cause): Cause {
  return cause;
}
