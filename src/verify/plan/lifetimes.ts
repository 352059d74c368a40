/**
 * Nothing outlives its place in a frame: no caller can reach it, no tail call takes it along, and its region ends only
 * when the function holds nothing that may lead to it. A slot is not filled again, and an arena does not take in objects
 * turn after turn or outlast the function, without such an end in between.
 */
import { Holdings } from "../../analysis/references/holdings.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { isTailCall } from "../../ir/effects.js";
import { reachable, stronglyConnected } from "../../ir/graph.js";
import { type BlockId, NO_VAR, type Var } from "../../ir/ir.js";
import type { PlannedClass, Region } from "../../repr/plan.js";
import type { Seed } from "./flows.js";
import { growsInPlace } from "./homes.js";
import { type Statement, type Subject, signatureClassesOf, wrongPlan } from "./subject.js";

interface Point {
  readonly statement: Statement;
  readonly block: BlockId;
  /** Statements are counted through the function. */
  readonly position: number;
}

class RegionUse {
  /** To values that may be or hold one of its objects, at the point that the walk has reached. */
  references = 0;
  /** By block, the position of the last end in it. */
  readonly ends = new Map<BlockId, number>();
  readonly births: Point[] = [];
  readonly growths: Point[] = [];
  readonly seeds: Point[] = [];
}

const NONE: readonly RegionUse[] = [];

export interface FrameFacts {
  readonly residents: ReadonlyMap<Region, PlannedClass>;
  /** The classes that directly hold each class. */
  readonly holders: ReadonlyMap<PlannedClass, readonly PlannedClass[]>;
  readonly seeds: readonly Seed[];
}

export function checkLifetimes(subject: Subject, { residents, holders, seeds }: FrameFacts): void {
  const outward = signatureClassesOf(subject);
  const uses = new Map<Region, RegionUse>();
  const byClass = new Map<PlannedClass, RegionUse>();
  const within = new Map<PlannedClass | undefined, RegionUse[]>();
  for (const [region, flow] of residents) {
    const [site] = region.sites.keys();
    if (outward.has(flow)) wrongPlan(site.loc, `${subject.name(site.dest)} is in the frame, but a caller can reach it`);
    const use = new RegionUse();
    uses.set(region, use);
    if (region.placement === "arena") byClass.set(flow, use);
    for (const holder of reachable([flow], (each) => holders.get(each) ?? []))
      if (!within.get(holder)?.push(use)) within.set(holder, [use]);
  }
  const sown = new Map<Statement, RegionUse[]>();
  const sownByClosures = new Set<RegionUse>();
  for (const { statement, flow, slot } of seeds) {
    const use = slot === undefined ? byClass.get(flow) : undefined;
    if (use && statement.op === "closure") sownByClosures.add(use);
    else if (use && !sown.get(statement)?.push(use)) sown.set(statement, [use]);
  }
  const heldIn = (variable: Var): readonly RegionUse[] => within.get(subject.instance.classOf(variable)) ?? NONE;
  trace(subject, uses, heldIn, (statement) => {
    const candidates = sown.get(statement) ?? NONE;
    if (!("dest" in statement) || statement.dest === NO_VAR) return candidates;
    if (candidates.length === 0 && statement.op !== "callIndirect") return NONE;
    return heldIn(statement.dest).filter(
      (each) => candidates.includes(each) || (statement.op === "callIndirect" && sownByClosures.has(each)),
    );
  });
  for (const [region, use] of uses) checkEnds(subject, region, use);
}

/** Checks that no region ends too early, and notes where each gets objects and ends. */
function trace(
  subject: Subject,
  uses: ReadonlyMap<Region, RegionUse>,
  heldIn: (variable: Var) => readonly RegionUse[],
  sownBy: (statement: Statement) => readonly RegionUse[],
): void {
  const { fn } = subject;
  const { frame } = subject.instance;
  let position = 0;
  const end = (regions: readonly Region[] | undefined, block: BlockId, loc: Loc): void => {
    for (const region of regions ?? []) {
      const use = uses.get(region);
      if (use && use.references > 0) wrongPlan(loc, `an object outlives its place in the ${region.placement}`);
      use?.ends.set(block, position);
    }
  };
  const start = (statement: Statement, block: BlockId): void => {
    position++;
    for (const use of sownBy(statement)) use.seeds.push({ statement, block, position });
    if (!("dest" in statement)) return;
    const region = frame.regionOf.get(statement);
    const use = region && uses.get(region);
    if (use) (growsInPlace(subject, statement) ? use.growths : use.births).push({ statement, block, position });
    if (isTailCall(statement) && statement.args.some((arg) => heldIn(arg).length > 0))
      wrongPlan(statement.loc, "a tail call takes an object out of its frame");
  };
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, _count, delta): void {
      for (const use of heldIn(variable)) use.references += delta;
    },
    block(id): void {
      const { instrs, terminator } = fn.blocks[id];
      end(frame.endsBefore.get(id), id, (instrs[0] ?? terminator).loc);
      for (const instr of instrs) {
        start(instr, id);
        holdings.give(instr);
        holdings.take(instr);
        end(frame.endsAfter.get(instr), id, instr.loc);
      }
      start(terminator.op === "invoke" ? terminator.call : terminator, id);
    },
  });
  holdings.walk();
}

/** Follows control from each statement that leaves something in the region, up to the next end. */
function checkEnds(subject: Subject, { placement }: Region, { ends, births, growths, seeds }: RegionUse): void {
  const { blocks } = subject.fn;
  const open = [...births, ...growths, ...seeds].filter(({ block, position }) => (ends.get(block) ?? -1) < position);
  if (open.length === 0) return;
  const onwards = (id: BlockId): BlockId[] => blocks[id].terminator.targets.filter((target) => !ends.has(target));
  const components = stronglyConnected(new Set(open.map(({ block }) => block)), onwards);
  const repeating = new Set(
    components.filter(([first, second]) => second !== undefined || onwards(first).includes(first)).flat(),
  );
  const repeats = ({ block }: Point): boolean => repeating.has(block);
  // Growing a literal makes an object.
  const repeated = births.find(repeats) ?? (growths.some(repeats) ? seeds.find(repeats) : undefined);
  if (repeated && placement === "stack")
    wrongPlan(repeated.statement.loc, "a stack slot is filled again while it is in use");
  if (repeated) wrongPlan(repeated.statement.loc, "an arena gets an object in every turn, and is never emptied");
  for (const [id] of placement === "arena" ? components : []) {
    const { op, loc } = blocks[id].terminator;
    if (op === "return" || op === "resume") wrongPlan(loc, "an arena is not emptied before the function ends");
  }
}
