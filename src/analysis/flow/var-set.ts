/**
 * Immutable sets of small integers, as tries of bit words. Sets that differ little share their nodes, so the live
 * sets of a long function cost time and memory by how much they change, not by how large they are.
 */

/** A word of members at the lowest level; above it, 0 or an array of children. */
export type VarSet = number | readonly VarSet[];

export const EMPTY: VarSet = 0;

const WORD_BITS = 5;
export const WORD_SIZE = 1 << WORD_BITS;
const FAN_BITS = 3;
const FAN = 1 << FAN_BITS;
const NO_CHILDREN: readonly VarSet[] = new Array<VarSet>(FAN).fill(EMPTY);

function childrenOf(set: VarSet): readonly VarSet[] {
  return typeof set === "number" ? NO_CHILDREN : set;
}

/** The operations on sets whose members are all below one limit. */
export class VarSets {
  /** Where the root's child index starts in a member; below `WORD_BITS` when a set is a single word. */
  private readonly topShift: number;

  constructor(limit: number) {
    let shift = WORD_BITS - FAN_BITS;
    while (limit > 2 ** (shift + FAN_BITS)) shift += FAN_BITS;
    this.topShift = shift;
  }

  has(set: VarSet, member: number): boolean {
    let node = set;
    for (let shift = this.topShift; typeof node !== "number"; shift -= FAN_BITS) node = node[(member >> shift) % FAN];
    return (node & (1 << member)) !== 0;
  }

  with(set: VarSet, member: number): VarSet {
    return this.has(set, member) ? set : toggle(set, member, this.topShift);
  }

  without(set: VarSet, member: number): VarSet {
    return this.has(set, member) ? toggle(set, member, this.topShift) : set;
  }

  union(left: VarSet, right: VarSet): VarSet {
    if (left === right || right === EMPTY) return left;
    if (left === EMPTY) return right;
    if (typeof left === "number" || typeof right === "number") return (left as number) | (right as number);
    const merged = left.slice();
    let isLeft = true;
    let isRight = true;
    for (let index = 0; index < FAN; index++) {
      merged[index] = this.union(left[index], right[index]);
      isLeft &&= merged[index] === left[index];
      isRight &&= merged[index] === right[index];
    }
    return isLeft ? left : isRight ? right : merged;
  }

  minus(set: VarSet, other: VarSet): VarSet {
    if (set === EMPTY || other === EMPTY) return set;
    if (set === other) return EMPTY;
    if (typeof set === "number") return set & ~(other as number);
    const rest = set.map((child, index) => this.minus(child, childrenOf(other)[index]));
    if (rest.every((child, index) => child === set[index])) return set;
    return rest.every((child) => child === EMPTY) ? EMPTY : rest;
  }

  /** The number of members, or some number from `enough` up if it is that or more. */
  countUpTo(set: VarSet, enough: number): number {
    let count = 0;
    if (typeof set === "number") for (let bits = set; bits !== 0; bits &= bits - 1) count++;
    else
      for (let index = 0; index < FAN && count < enough; index++) count += this.countUpTo(set[index], enough - count);
    return count;
  }

  isSubset(part: VarSet, whole: VarSet): boolean {
    if (part === whole || part === EMPTY) return true;
    if (typeof part === "number") return (part & ~(whole as number)) === 0;
    const children = childrenOf(whole);
    for (let index = 0; index < FAN; index++) if (!this.isSubset(part[index], children[index])) return false;
    return true;
  }

  /** The members of `set` that are not in `other`, in increasing order. */
  difference(set: VarSet, other: VarSet): number[] {
    const members: number[] = [];
    collect(set, other, 0, this.topShift, members);
    return members;
  }
}

function toggle(set: VarSet, member: number, shift: number): VarSet {
  if (shift < WORD_BITS) return (set as number) ^ (1 << member);
  const children = childrenOf(set).slice();
  const index = (member >> shift) % FAN;
  children[index] = toggle(children[index], member, shift - FAN_BITS);
  for (const child of children) if (child !== EMPTY) return children;
  return EMPTY;
}

function collect(set: VarSet, other: VarSet, base: number, shift: number, members: number[]): void {
  if (set === other || set === EMPTY) return;
  if (typeof set === "number") {
    for (let bits = set & ~(other as number); bits !== 0; bits &= bits - 1) {
      members.push(base + 31 - Math.clz32(bits & -bits));
    }
    return;
  }
  for (let index = 0; index < FAN; index++) {
    collect(set[index], childrenOf(other)[index], base + (index << shift), shift - FAN_BITS, members);
  }
}
