/** Turns the facts of a solved class into its storage. */

import { reachable } from "../../ir/graph.js";
import type { Width } from "../../ir/passes/decisions.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import type { FlowClass } from "../graph/flow-class.js";
import { heldBy } from "../graph/slots.js";
import type { SolvedGroup } from "../graph/solve-graph.js";
import type { CycleScope, Storage } from "../plan.js";
import type { Cause } from "../reasons/causes.js";
import type { Placements } from "./placement.js";

/** A storage, with the class that it was decided for, whose facts are the reasons. */
export interface Verdict {
  readonly storage: Storage;
  readonly flow: FlowClass;
  /** Why a class that does not escape is on the heap. */
  readonly obstacle?: Cause;
  /** Its constants may be static objects. */
  readonly admitsConstants: boolean;
}

/** A count is exact up to its signed maximum. The top value, all ones, means immortal and is never reached. */
function widthFor(bound: number): Width {
  if (bound <= 1) return 0;
  if (bound < 2 ** 7) return 8;
  if (bound < 2 ** 15) return 16;
  return bound < 2 ** 31 ? 32 : 64;
}

/** Tells whether every object of a class is a constant that can be static, and none is ever changed. */
export function constantClassesOf({ classes, outward, holders }: SolvedGroup): (flow: FlowClass) => boolean {
  const isPlain = (each: FlowClass): boolean => !each.allocated && !each.tested && !each.fixed;
  let doubtful: ReadonlySet<FlowClass> | undefined;
  return (flow) => {
    if (!isPlain(flow)) return false;
    if (!flow.nestsConstants) return true;
    // What a constant holds must be static too, and a caller may rule that out for an outward class.
    doubtful ??= reachable(
      [...classes].filter((each) => !isPlain(each) || outward.has(each)),
      (each) => holders.get(each) ?? [],
    );
    for (const inner of heldBy(flow)) if (inner !== flow && doubtful.has(inner)) return false;
    return true;
  };
}

/** What decides the storage of a class of which nothing is known. */
export interface ProgramFacts {
  /** The program starts threads or talks to C, so such a class must be atomic. */
  readonly threaded: boolean;
  /** C may enter it, on any thread. */
  readonly hosted: boolean;
  /** It has a type of cell or channel that may hold itself. */
  readonly mayHaveCycles: boolean;
}

export class Verdicts {
  private readonly storages = new Map<string, Storage>();

  constructor(
    private readonly context: PassContext,
    private readonly program: ProgramFacts,
  ) {}

  /** Storages are interned, so that instances can be told apart by identity. */
  private intern(storage: Storage): Storage {
    const key = storageKey(storage);
    const known = this.storages.get(key) ?? storage;
    this.storages.set(key, known);
    return known;
  }

  forConstants(flow: FlowClass): Verdict {
    const storage = this.intern({ placement: "static", width: 0, atomic: false, unique: false, inert: true });
    return { storage, flow, admitsConstants: true };
  }

  forHeap(flow: FlowClass, obstacle?: Cause): Verdict {
    const { threaded, hosted, mayHaveCycles } = this.program;
    const crosses = flow.shared !== undefined || (flow.fixed !== undefined && threaded);
    let cycles: CycleScope | undefined;
    if (flow.fixed ? mayHaveCycles : flow.cyclic) cycles = !crosses ? "local" : hosted ? "hosted" : "shared";
    // The lock of a cell goes with an atomic count, and the collector takes references of its own.
    const needsFullCount = flow.isCell && (crosses || cycles !== undefined);
    const width = this.context.enabled("narrow") && !needsFullCount ? widthFor(flow.bound) : 64;
    const atomic = width > 0 && (crosses || !this.context.enabled("nonatomic"));
    const storage = this.intern({ placement: "heap", width, atomic, unique: width === 0, inert: false, cycles });
    // A static object needs a header to say so, and a static list would have to be copied before each update.
    return { storage, flow, obstacle, admitsConstants: width > 0 && !flow.updated };
  }

  forClass(flow: FlowClass, isConstant: boolean, placements: Placements): Verdict {
    const placement = placements.placed.get(flow);
    if (placement) {
      const inert = !placements.needsRelease.has(flow);
      const storage = this.intern({ placement, width: 0, atomic: false, unique: flow.bound === 1, inert });
      return { storage, flow, admitsConstants: false };
    }
    return isConstant ? this.forConstants(flow) : this.forHeap(flow, placements.obstacles.get(flow));
  }
}

export function storageKey({ placement, width, atomic, unique, inert, cycles }: Storage): string {
  return `${placement}${width}${atomic ? "a" : ""}${unique ? "u" : ""}${inert ? "i" : ""}${cycles ?? ""}`;
}
