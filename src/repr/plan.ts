/** The representation plan: everything that the emitter must not decide, and the classes by which the verifier checks it. */

import type { Note } from "../ir/diagnostics/diagnostics.js";
import type { Id } from "../ir/ids.js";
import type { BlockId, Func, Instr, MakeClosure, Ownership, Var } from "../ir/ir.js";
import type { Placement, Width } from "../ir/passes/decisions.js";
import type { Type } from "../ir/types/types.js";

export type ClassId = Id<"Class">;
export type ReprId = Id<"Repr">;
/** The name of an edge from a flow class: a field, an element, a capture, or a closure's parameter or result. */
export type Slot = Id<"Slot">;

/** Who can reach a cycle: one thread; any task; or also the threads of a C host. */
export type CycleScope = "local" | "shared" | "hosted";

/** What all the objects of a flow class have in common. */
export interface Storage {
  readonly placement: Placement;
  /** 0 unless the objects are on the heap and may be shared. */
  readonly width: Width;
  readonly atomic: boolean;
  /** No object ever has two references, so it is updated and released without a test. */
  readonly unique: boolean;
  /** Neither the objects nor anything that they hold needs releasing. */
  readonly inert: boolean;
  /** Set if the objects may lie on a cycle. For the default storage, that holds only for types that allow one. */
  readonly cycles?: CycleScope;
}

/** A type with a storage for every pointer in it. Equal ones are one object, so generated code is shared. */
export interface Repr {
  readonly id: ReprId;
  readonly type: Type;
  /** Meaningless for an inline type. */
  readonly storage: Storage;
  /** The repr of entry `index` of `containedTypes(type)`. */
  part(index: number): Repr;
}

/** A flow class as the verifier sees it: places that may hold the same object, with a class for each of their parts. */
export interface PlannedClass {
  /** Its place among the classes of its recursive group. */
  readonly id: ClassId;
  /** Its values are tuples, structs or enums that are not boxed. */
  readonly inline: boolean;
  readonly edges: ReadonlyMap<Slot, PlannedClass> | undefined;
  /** Why it has the default storage, as has all that it leads to, with or without an edge. */
  readonly fixed: Note | undefined;
  /** Why another thread may reach it. */
  readonly shared: Note | undefined;
}

/** The classes of a recursive group, and what one set of its instances is compiled for. */
export interface PlannedClasses {
  readonly all: Iterable<PlannedClass>;
  /** None if the code does not depend on it, so that callers may differ. Equal storages are one object. */
  storageOf(flow: PlannedClass): Storage | undefined;
}

export interface Slots {
  /** For entry `index` of `mentionedTypes(type)`. */
  slotOf(type: Type, index: number): Slot;
  captureSlotOf(type: Type): Slot;
  /** Whether an object keeps the edge's target alive. */
  isHeld(slot: Slot): boolean;
}

/** The frame's memory for one flow class: a stack slot for each of `sites`, or one arena. */
export interface Region {
  readonly placement: "stack" | "arena";
  /** The instructions that make its objects, with the bytes that each needs on the stack. */
  readonly sites: ReadonlyMap<Instr, number>;
  /** How much of the frame an arena uses before it takes memory from the runtime. */
  readonly headStart: number;
}

export interface FramePlan {
  readonly regions: readonly Region[];
  /** Its slots are more than a recursive caller could afford, so it must stay a frame of its own. */
  readonly large: boolean;
  /** For each instruction that makes or grows an object in the frame. */
  readonly regionOf: ReadonlyMap<Instr, Region>;
  /** The regions whose last object has died once an instruction is done. For an `Invoke`, on both edges. */
  readonly endsAfter: ReadonlyMap<Instr, readonly Region[]>;
  /** The same for the edges of an `Invoke`, by the block that they lead to. */
  readonly endsBefore: ReadonlyMap<BlockId, readonly Region[]>;
}

/** A function, compiled for one choice of storage for the classes in its signature. */
export interface Instance {
  readonly fn: Func;
  /** 0 for a function's first instance. */
  readonly ordinal: number;
  readonly frame: FramePlan;
  /** The vars, inline ones too, whose values are known at compile time and whose objects are static. */
  readonly constants: ReadonlySet<Var>;
  /** The lists that have just one reference, even where their class is not unique. */
  readonly unshared: ReadonlySet<Var>;
  /** For a `Reuse`, the field whose hole it need not write, since a context is certain to fill it. */
  readonly unclearedFields: ReadonlyMap<Instr, number>;
  /** The target of each call and closure, extern functions aside. */
  readonly callees: ReadonlyMap<Instr, Instance>;
  readonly classes: PlannedClasses;
  readonly resultClass: PlannedClass | undefined;
  classOf(variable: Var): PlannedClass | undefined;
  reprOf(variable: Var): Repr;
  /** The repr of argument `index` of calls through a closure that this instance makes. */
  argumentReprOf(closure: Var, index: number): Repr;
}

export interface ClosureSite {
  readonly instance: Instance;
  readonly instr: MakeClosure;
}

export interface ClosureCalls {
  /** How every call through a closure of the type passes argument `index`. */
  passing(type: Type, index: number): Ownership;
  /** The closures that such a call tests for, to call them directly so that they can be inlined. */
  guesses(type: Type): readonly ClosureSite[];
}

export interface ReprPlan {
  /** The instances of `@main` and of exported functions. */
  readonly roots: readonly Instance[];
  readonly instances: readonly Instance[];
  /** The default storage, which all that reaches C has. */
  foreignReprOf(type: Type): Repr;
  readonly closureCalls: ClosureCalls;
  readonly slots: Slots;
}
