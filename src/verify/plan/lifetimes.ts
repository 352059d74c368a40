/**
 * Nothing outlives its place in a frame: no caller can reach it, no tail call takes it along, and its region ends only
 * when the function holds nothing that may lead to it. A slot is not filled again, and an arena does not take in objects
 * turn after turn or outlast the function, without such an end in between.
 */
import { Holdings } from "../../analysis/holdings.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { isTailCall } from "../../ir/effects.js";
import { reachable, stronglyConnected } from "../../ir/graph.js";
import { type BlockId, NO_VAR, type Var } from "../../ir/ir.js";
import type { PlannedClass, Region } from "../../repr/plan.js";
import type { Seed } from "./flows.js";
import { growsInPlace } from "./homes.js";
import { type Statement, type Subject, wrongPlan } from "./subject.js";
import { signatureClassesOf } from "./threads.js";

interface Point {
  readonly statement: Statement;
  readonly block: BlockId;
  /** Statements are counted through the function. */
  readonly position: number;
}

class Tenancy {
  /** To values that may be or hold one of its objects, at the point that the walk has reached. */
  references = 0;
  /** By block, the position of the last end in it. */
  readonly ends = new Map<BlockId, number>();
  readonly births: Point[] = [];
  readonly growths: Point[] = [];
  readonly seeds: Point[] = [];
}

const NONE: readonly Tenancy[] = [];

export interface FrameFacts {
  readonly residents: ReadonlyMap<Region, PlannedClass>;
  /** The classes that directly hold each class. */
  readonly holders: ReadonlyMap<PlannedClass, readonly PlannedClass[]>;
  readonly seeds: readonly Seed[];
}

export function checkLifetimes(subject: Subject, { residents, holders, seeds }: FrameFacts): void {
  const outward = signatureClassesOf(subject);
  const tenancies = new Map<Region, Tenancy>();
  const byClass = new Map<PlannedClass, Tenancy>();
  const within = new Map<PlannedClass | undefined, Tenancy[]>();
  for (const [region, flow] of residents) {
    const [site] = region.sites.keys();
    if (outward.has(flow)) wrongPlan(site.loc, `${subject.name(site.dest)} is in the frame, but a caller can reach it`);
    const tenancy = new Tenancy();
    tenancies.set(region, tenancy);
    if (region.placement === "arena") byClass.set(flow, tenancy);
    for (const holder of reachable([flow], (each) => holders.get(each) ?? []))
      if (!within.get(holder)?.push(tenancy)) within.set(holder, [tenancy]);
  }
  const sown = new Map<Statement, Tenancy[]>();
  const sownByClosures = new Set<Tenancy>();
  for (const { statement, flow, slot } of seeds) {
    const tenancy = slot === undefined ? byClass.get(flow) : undefined;
    if (tenancy && statement.op === "closure") sownByClosures.add(tenancy);
    else if (tenancy && !sown.get(statement)?.push(tenancy)) sown.set(statement, [tenancy]);
  }
  const heldIn = (variable: Var): readonly Tenancy[] => within.get(subject.instance.classOf(variable)) ?? NONE;
  trace(subject, tenancies, heldIn, (statement) => {
    const candidates = sown.get(statement) ?? NONE;
    if (!("dest" in statement) || statement.dest === NO_VAR) return candidates;
    if (candidates.length === 0 && statement.op !== "callIndirect") return NONE;
    return heldIn(statement.dest).filter(
      (each) => candidates.includes(each) || (statement.op === "callIndirect" && sownByClosures.has(each)),
    );
  });
  for (const [region, tenancy] of tenancies) checkEnds(subject, region, tenancy);
}

/** Checks that no region ends too early, and notes where each gets objects and ends. */
function trace(
  subject: Subject,
  tenancies: ReadonlyMap<Region, Tenancy>,
  heldIn: (variable: Var) => readonly Tenancy[],
  sownBy: (statement: Statement) => readonly Tenancy[],
): void {
  const { fn } = subject;
  const { frame } = subject.instance;
  let position = 0;
  const end = (regions: readonly Region[] | undefined, block: BlockId, loc: Loc): void => {
    for (const region of regions ?? []) {
      const tenancy = tenancies.get(region);
      if (tenancy && tenancy.references > 0) wrongPlan(loc, `an object outlives its place in the ${region.placement}`);
      tenancy?.ends.set(block, position);
    }
  };
  const start = (statement: Statement, block: BlockId): void => {
    position++;
    for (const tenancy of sownBy(statement)) tenancy.seeds.push({ statement, block, position });
    if (!("dest" in statement)) return;
    const region = frame.regionOf.get(statement);
    const tenancy = region && tenancies.get(region);
    if (tenancy)
      (growsInPlace(subject, statement) ? tenancy.growths : tenancy.births).push({ statement, block, position });
    if (isTailCall(statement) && statement.args.some((arg) => heldIn(arg).length > 0))
      wrongPlan(statement.loc, "a tail call takes an object out of its frame");
  };
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, _count, delta): void {
      for (const tenancy of heldIn(variable)) tenancy.references += delta;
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
function checkEnds(subject: Subject, { placement }: Region, { ends, births, growths, seeds }: Tenancy): void {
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
