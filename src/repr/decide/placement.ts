/**
 * Chooses the stack, an arena or the heap for each class that does not escape its function.
 *
 * Without a header nothing can be counted, so a class leaves the heap only if it is unique, which makes its one release
 * known, or if nothing in it needs releasing and nothing asks whether it is shared.
 */
import type { BlockId, Instr } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import type { FlowClass } from "../graph/flow-class.js";
import type { FunctionFlow, Site } from "../graph/function-flow.js";
import type { SolvedGroup } from "../graph/solve-graph.js";
import type { FramePlan, Region } from "../plan.js";
import { because, type Cause } from "../reasons/causes.js";
import { type Callees, Lifetime, traceLifetimes } from "./lifetimes.js";

const FRAME_BYTES = 8192;
const RECURSIVE_FRAME_BYTES = 256;
const MAX_SLOTS_PER_CLASS = 32;
const MAX_ARENAS = 32;
/** Enough for the first buffer of a growing list, and a little more. */
const ARENA_HEAD_START = 640;
/** A class that is held by more classes than this is not followed. */
const MAX_HOLDERS = 64;

export interface PlacementScope extends Callees {
  readonly context: PassContext;
  /** Whether the class holds nothing but constants, and so needs no place. */
  isConstant(flow: FlowClass): boolean;
}

const NO_FRAME: FramePlan = {
  regions: [],
  large: false,
  regionOf: new Map(),
  endsAfter: new Map(),
  endsBefore: new Map(),
};

export class Placements {
  readonly placed = new Map<FlowClass, Region["placement"]>();
  /** Why each class that does not escape is on the heap all the same. */
  readonly obstacles = new Map<FlowClass, Cause>();
  /** The classes that are, or may hold, something that needs releasing. */
  readonly needsRelease = new Set<FlowClass>();
  private readonly startingInFrame = new Set<FlowClass>();
  private readonly frames = new Map<FunctionFlow, FramePlan>();

  constructor(
    members: readonly FunctionFlow[],
    private readonly group: SolvedGroup,
    private readonly scope: PlacementScope,
  ) {
    const lifetimes = members.map((member) => this.place(member));
    this.findReleases();
    members.forEach((member, index) => {
      const placed = lifetimes[index].filter((lifetime) => this.confirm(lifetime));
      if (placed.length > 0) this.frames.set(member, this.frameFor(placed));
    });
  }

  frameOf(member: FunctionFlow): FramePlan {
    return this.frames.get(member) ?? NO_FRAME;
  }

  private place(member: FunctionFlow): Lifetime[] {
    const { context } = this.scope;
    if (!context.enabled("stack") && !context.enabled("bump")) return [];
    const candidates = new Map<FlowClass, Lifetime>();
    for (const site of member.sites) {
      const flow = site.flow.current;
      if (this.group.outward.has(flow) || flow.fixed || flow.shared || this.scope.isConstant(flow)) continue;
      const lifetime = candidates.get(flow) ?? new Lifetime(flow);
      candidates.set(flow, lifetime);
      lifetime.sites.push(site);
    }
    const within = new Map<FlowClass, Lifetime[]>();
    for (const lifetime of candidates.values())
      lifetime.obstacle = obstacleIn(lifetime.flow) ?? this.addHolders(lifetime, within);
    const lifetimes = [...candidates.values()];
    if (within.size > 0) traceLifetimes(member, lifetimes, within, this.scope);
    const recursive = member.fn.blocks.some(
      (block) =>
        block.instrs.some((instr) => this.scope.mayRecur(member, instr)) ||
        (block.terminator.op === "invoke" && this.scope.mayRecur(member, block.terminator.call)),
    );
    const budget = { bytes: recursive ? RECURSIVE_FRAME_BYTES : FRAME_BYTES, arenas: MAX_ARENAS };
    for (const lifetime of lifetimes) {
      const obstacle = lifetime.obstacle ?? this.choose(lifetime, budget);
      if (obstacle) this.obstacles.set(lifetime.flow, obstacle);
    }
    for (const { flow } of lifetimes) {
      if (this.placed.get(flow) !== "arena" || budget.bytes < ARENA_HEAD_START) continue;
      budget.bytes -= ARENA_HEAD_START;
      this.startingInFrame.add(flow);
    }
    return lifetimes;
  }

  private addHolders(lifetime: Lifetime, within: Map<FlowClass, Lifetime[]>): Cause | undefined {
    const holders = new Set([lifetime.flow]);
    for (const holder of holders) {
      const outer = this.group.holders.get(holder) ?? [];
      if (holders.size + outer.length > MAX_HOLDERS)
        return because(lifetime.sites[0].instr.loc, "too many values may hold it");
      for (const each of outer) holders.add(each);
    }
    for (const holder of holders) if (!within.get(holder)?.push(lifetime)) within.set(holder, [lifetime]);
    return undefined;
  }

  private choose(
    { flow, sites, spansRecursion }: Lifetime,
    budget: { bytes: number; arenas: number },
  ): Cause | undefined {
    const { context } = this.scope;
    const [{ instr, type }] = sites;
    const makers = sites.filter(makesRoom);
    const bytes = makers.reduce((sum, site) => sum + (site.bytes ?? Number.POSITIVE_INFINITY), 0);
    if (context.enabled("stack") && bytes <= budget.bytes && makers.length <= MAX_SLOTS_PER_CLASS) {
      budget.bytes -= bytes;
      this.placed.set(flow, "stack");
      return undefined;
    }
    if (type.kind === "data" || type.kind === "closure") {
      return because(instr.loc, context.enabled("stack") ? "the frame has no room left for it" : "`stack` is disabled");
    }
    if (!context.enabled("bump")) return because(instr.loc, "`bump` is disabled");
    // Each frame of a deep recursion would keep a region of its own.
    if (spansRecursion) return spansRecursion;
    if (budget.arenas-- <= 0) return because(instr.loc, "the function has too many arenas");
    this.placed.set(flow, "arena");
    return undefined;
  }

  private findReleases(): void {
    const { needsRelease, group } = this;
    for (const flow of group.classes) {
      const free = !group.outward.has(flow) && (this.placed.has(flow) || this.scope.isConstant(flow));
      if (flow.fixed || (!flow.inline && !free)) needsRelease.add(flow);
    }
    for (const flow of needsRelease) for (const holder of group.holders.get(flow) ?? []) needsRelease.add(holder);
  }

  /** Going back to the heap changes nothing for the classes that hold this one: they needed releasing already. */
  private confirm({ flow, sites }: Lifetime): boolean {
    if (flow.bound > 1 && this.needsRelease.has(flow) && this.placed.delete(flow)) {
      this.obstacles.set(
        flow,
        because(sites[0].instr.loc, "it needs a count to release what it holds just once", flow.incremented),
      );
    }
    return this.placed.has(flow);
  }

  private frameFor(lifetimes: readonly Lifetime[]): FramePlan {
    const regionOf = new Map<Instr, Region>();
    const endsAfter = new Map<Instr, Region[]>();
    const endsBefore = new Map<BlockId, Region[]>();
    const regions = lifetimes.map((lifetime): Region => {
      const sites = new Map(lifetime.sites.filter(makesRoom).map((site) => [site.instr, site.bytes ?? 0]));
      const headStart = this.startingInFrame.has(lifetime.flow) ? ARENA_HEAD_START : 0;
      const region = { placement: this.placed.get(lifetime.flow) ?? "stack", sites, headStart };
      for (const instr of sites.keys()) regionOf.set(instr, region);
      for (const instr of lifetime.endsAfter) if (!endsAfter.get(instr)?.push(region)) endsAfter.set(instr, [region]);
      for (const block of lifetime.endsBefore)
        if (!endsBefore.get(block)?.push(region)) endsBefore.set(block, [region]);
      return region;
    });
    const slots = regions.flatMap(({ placement, sites, headStart }) =>
      placement === "stack" ? [...sites.values()] : headStart,
    );
    const large = slots.reduce((sum, bytes) => sum + bytes, 0) > RECURSIVE_FRAME_BYTES;
    return { regions, large, regionOf, endsAfter, endsBefore };
  }
}

function makesRoom(site: Site): boolean {
  return site.kind !== "change" && site.kind !== "reuse";
}

function obstacleIn(flow: FlowClass): Cause | undefined {
  if (flow.stored) return flow.stored;
  if (flow.madeElsewhere) return flow.madeElsewhere;
  return flow.tested && flow.bound > 1 ? { ...flow.tested, next: flow.incremented } : undefined;
}
