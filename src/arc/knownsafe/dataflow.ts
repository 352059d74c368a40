/**
 * KnownSafe's forward dataflow. It keeps, for each value, the stack of increments that are still open; its height is
 * the nesting depth. A value with a stack is Positive. One without is Unknown, or MaybeDecremented if a barrier took
 * the stack away, and those two allow the same: nothing.
 *
 * Invariant: an open value would be readable without its open increments. So a release may cancel the innermost one,
 * and whatever else needs a count closes the increment, at the last place where it could still be made.
 *
 * A join keeps the least depth. Depths are capped, and a sweep is repeated only when a back edge lowered one, so this
 * ends.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { forEachInstr } from "../../ir/edit.js";
import type { BlockId, Func, Inc, Instr, Module, Var } from "../../ir/ir.js";
import { Barriers, consumedBy, consumedOnExit, onlyReleases } from "../shared/barriers.js";

/** Past these the oldest increments are closed, which bounds the work for each statement and edge. */
const MAX_DEPTH = 64;
const MAX_OPEN_VALUES = 64;
/** After this many sweeps nothing stays open into a loop. */
const MAX_SWEEPS = 8;

/** Before an instruction, before a block's terminator, or on one of its edges. */
export type Place = { readonly before: Instr } | { readonly block: BlockId; readonly edge?: number };

/** The life of one reference over all paths. Spans that meet at a join are merged, and stay or go together. */
export class Span {
  private leader: Span = this;
  readonly increments: Inc[] = [];
  /** The statements that would do nothing but give the reference back. */
  readonly releases: Instr[] = [];
  /** Where the reference is needed after all. */
  readonly needs: Place[] = [];
  /** It is the outermost bracket of a hand-written function on some path. */
  outermost = false;

  constructor(readonly value: Var) {}

  merged(): Span {
    let span: Span = this;
    while (span.leader !== span) span = span.leader = span.leader.leader;
    return span;
  }

  absorb(other: Span): void {
    other.merged().leader = this.merged();
  }
}

type State = Map<Var, Span[]>;

interface Arrival {
  readonly state: State;
  readonly place: Place;
}

/** The spans of `fn`, each list being those that were merged into one. */
export function spansOf(module: Module, fn: Func): Span[][] {
  const candidates = candidatesOf(fn);
  if (candidates.size === 0) return [];
  const flow = new Flow(fn, new Barriers(module, fn), candidates);
  let spans: Span[] | undefined;
  for (let sweep = 1; !spans; sweep++) spans = flow.sweep(sweep < MAX_SWEEPS);
  const groups = new Map<Span, Span[]>();
  for (const span of spans) if (!groups.get(span.merged())?.push(span)) groups.set(span.merged(), [span]);
  return [...groups.values()];
}

function canCancel(fn: Func, instr: Instr): boolean {
  return fn.handCounted ? instr.op === "dec" : onlyReleases(instr);
}

function candidatesOf(fn: Func): Set<Var> {
  const incremented = new Set<Var>();
  const candidates = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (instr.op === "inc") incremented.add(instr.args[0]);
    else if (incremented.size > 0 && canCancel(fn, instr) && incremented.has(instr.args[0])) {
      candidates.add(instr.args[0]);
    }
  });
  return candidates;
}

class Flow {
  private readonly isHeader: boolean[];
  /** For each loop header, the depths that its back edges were found not to exceed. */
  private readonly limits = new Map<BlockId, Map<Var, number>>();
  private spans: Span[] = [];
  private state: State = new Map();

  constructor(
    private readonly fn: Func,
    private readonly barriers: Barriers,
    private readonly candidates: ReadonlySet<Var>,
  ) {
    this.isHeader = predecessorsOf(fn).map((sources, id) => sources.some((source) => source >= id));
  }

  /** Gives nothing if a loop turned out to keep less open than was assumed. */
  sweep(intoLoops: boolean): Span[] | undefined {
    const { blocks } = this.fn;
    const arrivals: Arrival[][] = blocks.map(() => []);
    const atHeaders = new Map<BlockId, State>();
    let stable = true;
    this.spans = [];
    blocks.forEach(({ instrs, terminator }, id) => {
      this.state = this.join(arrivals[id], this.limits.get(id), intoLoops || !this.isHeader[id] ? MAX_DEPTH : 0);
      arrivals[id] = [];
      if (this.isHeader[id]) atHeaders.set(id, copyOf(this.state));
      for (const instr of instrs) this.step(instr, { before: instr });
      if (terminator.op === "invoke") this.step(terminator.call, { block: id });
      else this.giveUp(consumedOnExit(this.fn, terminator), { block: id });
      terminator.targets.forEach((target, edge) => {
        if (blocks[target].terminator.op === "unreachable" && blocks[target].instrs.length === 0) return;
        const arrival = { state: this.state, place: terminator.op === "jump" ? { block: id } : { block: id, edge } };
        const header = atHeaders.get(target);
        if (!header) arrivals[target].push(arrival);
        else if (this.lowerLimits(target, header, this.state)) stable = false;
        else this.meet(header, arrival);
      });
    });
    return stable ? this.spans : undefined;
  }

  private join(arrivals: readonly Arrival[], limits: ReadonlyMap<Var, number> | undefined, most: number): State {
    const joined: State = new Map();
    for (const [value, stack] of arrivals[0]?.state ?? []) {
      let depth = Math.min(most, limits?.get(value) ?? most);
      for (const { state } of arrivals) depth = Math.min(depth, state.get(value)?.length ?? 0);
      if (depth > 0) joined.set(value, stack.slice(-depth));
    }
    for (const arrival of arrivals) this.meet(joined, arrival);
    return joined;
  }

  /** Stacks are aligned at the top, since every path brings the same count. What the join drops is needed here. */
  private meet(joined: State, { state, place }: Arrival): void {
    for (const [value, stack] of state) {
      const kept = joined.get(value) ?? [];
      const dropped = stack.length - kept.length;
      stack.forEach((span, index) => {
        if (index < dropped) span.needs.push(place);
        else kept[index - dropped].absorb(span);
      });
    }
  }

  private lowerLimits(id: BlockId, assumed: State, found: State): boolean {
    let lowered = false;
    for (const [value, stack] of assumed) {
      const depth = found.get(value)?.length ?? 0;
      if (depth >= stack.length) continue;
      const limits = this.limits.get(id) ?? new Map<Var, number>();
      this.limits.set(id, limits.set(value, Math.min(depth, limits.get(value) ?? depth)));
      lowered = true;
    }
    return lowered;
  }

  private step(instr: Instr, place: Place): void {
    const [subject] = instr.args;
    if (instr.op === "inc") this.open(instr, place);
    if (instr.op === "inc" || this.state.size === 0) return;
    if (instr.op !== "dec" || !this.state.has(subject)) {
      for (const value of this.state.keys()) if (this.barriers.disturbs(instr, value)) this.closeAll(value, place);
    }
    const consumed = consumedBy(instr);
    if (!canCancel(this.fn, instr)) this.giveUp(consumed, place);
    else {
      this.giveUp(consumed.slice(1), place);
      if (this.state.has(subject)) this.pop(subject).releases.push(instr);
      else this.giveUp([subject], place);
    }
  }

  private open(increment: Inc, place: Place): void {
    const [value] = increment.args;
    if (!this.candidates.has(value)) return;
    if ((this.state.get(value)?.length ?? 0) + increment.count > MAX_DEPTH) this.closeAll(value, place);
    const stack = this.state.get(value) ?? [];
    this.state.set(value, stack);
    for (let unit = Math.min(increment.count, MAX_DEPTH); unit > 0; unit--) {
      const span = new Span(value);
      span.increments.push(increment);
      span.outermost = this.fn.handCounted === true && stack.length === 0;
      stack.push(span);
      this.spans.push(span);
    }
    if (this.state.size > MAX_OPEN_VALUES) this.closeAll([...this.state.keys()][0], place);
  }

  private giveUp(consumed: readonly Var[], place: Place): void {
    for (const given of consumed) {
      if (!this.state.has(given)) {
        for (const value of this.state.keys()) if (this.barriers.endangers(given, value)) this.closeAll(value, place);
      } else if (this.fn.handCounted) this.closeAll(given, place);
      else this.pop(given).needs.push(place);
    }
  }

  private pop(value: Var): Span {
    const stack = this.state.get(value) ?? [];
    if (stack.length === 1) this.state.delete(value);
    return stack.splice(-1)[0];
  }

  private closeAll(value: Var, place: Place): void {
    for (const span of this.state.get(value) ?? []) span.needs.push(place);
    this.state.delete(value);
  }
}

function copyOf(state: State): State {
  return new Map([...state].map(([value, stack]) => [value, stack.slice()]));
}
