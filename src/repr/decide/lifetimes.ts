/**
 * When the objects of a function's own classes are alive, and so whether its frame can hold them.
 *
 * A class is alive while the function holds a reference to anything that may contain one of its objects. A site may
 * use the frame only if every cycle through it passes a point where its class is dead: then a stack slot is never
 * overwritten while in use, and an arena is emptied every turn. Growing a literal makes an object too, so for a class
 * that grows in a loop the same goes for each statement that brings a literal into it.
 */

import { NO_LOOP } from "../../analysis/flow/loops.js";
import { Holdings } from "../../analysis/references/holdings.js";
import { forEachInstr } from "../../ir/edit.js";

import { isTailCall } from "../../ir/effects.js";
import { type BlockId, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import type { FlowClass } from "../graph/flow-class.js";
import type { FunctionFlow, Site } from "../graph/function-flow.js";
import { type Seeds, seedsFor, seedsIn } from "../graph/seeds.js";
import { because, type Cause } from "../reasons/causes.js";

export class Lifetime {
  readonly sites: Site[] = [];
  /** Why the frame cannot hold the class. */
  obstacle: Cause | undefined;
  /** A call that may come back to this function while the class is alive. */
  spansRecursion: Cause | undefined;
  readonly endsAfter: Instr[] = [];
  readonly endsBefore: BlockId[] = [];
  /** How many references to its holders are held at the point that the walk has reached. */
  references = 0;

  constructor(readonly flow: FlowClass) {}
}

/** What is known of the functions that a function calls. */
export interface Callees {
  /** Whether a call in the member may lead back to it. */
  mayRecur(member: FunctionFlow, instr: Instr): boolean;
  seedsOfCallee(name: string): Seeds;
}

const NONE: readonly Lifetime[] = [];

/** `within` gives the lifetimes of the classes that a value of a class may be or hold. */
export function traceLifetimes(
  flow: FunctionFlow,
  lifetimes: readonly Lifetime[],
  within: ReadonlyMap<FlowClass, readonly Lifetime[]>,
  callees: Callees,
): void {
  const { fn, loops } = flow;
  const lifetimesIn = (variable: Var): readonly Lifetime[] => {
    const known = flow.known(variable);
    return (known && within.get(known)) ?? NONE;
  };
  const births = new Map<Instr | Terminator, Lifetime[]>();
  const bornInLoop = new Map<BlockId, Set<Lifetime>>();
  forEachRepeatedBirth(flow, lifetimes, lifetimesIn, callees, (statement, block, lifetime) => {
    if (!births.get(statement)?.push(lifetime)) births.set(statement, [lifetime]);
    const header = loops.irreducible ? NO_LOOP : loops.headerOf(block);
    if (header !== NO_LOOP) bornInLoop.set(header, (bornInLoop.get(header) ?? new Set<Lifetime>()).add(lifetime));
  });
  /** The lifetimes that are alive and have not yet met a recursive call. */
  const exposed = new Set<Lifetime>();

  const checkBirths = (statement: Instr | Terminator, block: BlockId): void => {
    for (const born of births.get(statement) ?? NONE) {
      if (born.references > 0 && !bornInLoop.get(loops.headerOf(block))?.has(born))
        born.obstacle ??= because(statement.loc, "one made in an earlier turn of the loop may still be alive");
    }
  };
  const start = (instr: Instr, block: BlockId): void => {
    checkBirths(instr, block);
    if (isTailCall(instr)) {
      for (const lifetime of instr.args.flatMap(lifetimesIn))
        lifetime.obstacle ??= because(instr.loc, "a tail call takes it out of the frame");
    }
    if (exposed.size === 0 || !callees.mayRecur(flow, instr)) return;
    for (const lifetime of exposed)
      lifetime.spansRecursion ??= because(instr.loc, "it is alive during a recursive call");
    exposed.clear();
  };
  const noteEnds = (instr: Instr, variable: Var): void => {
    for (const { references, endsAfter } of lifetimesIn(variable))
      if (references === 0 && endsAfter.at(-1) !== instr) endsAfter.push(instr);
  };

  const holdings: Holdings = new Holdings(fn, {
    changed(variable, _count, delta): void {
      for (const lifetime of lifetimesIn(variable)) {
        lifetime.references += delta;
        if (lifetime.references > 0 && !lifetime.spansRecursion) exposed.add(lifetime);
        else exposed.delete(lifetime);
      }
    },
    block(id): void {
      // Only the classes that are dead at the header stay listed for it.
      for (const lifetime of bornInLoop.get(id) ?? [])
        if (lifetime.references > 0) bornInLoop.get(id)?.delete(lifetime);
      for (const lifetime of passedTo.get(id) ?? []) if (lifetime.references === 0) lifetime.endsBefore.push(id);
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) {
        start(instr, id);
        holdings.give(instr);
        holdings.take(instr);
        for (const arg of instr.args) noteEnds(instr, arg);
        if (instr.dest !== NO_VAR) noteEnds(instr, instr.dest);
      }
      if (terminator.op === "invoke") start(terminator.call, id);
      else checkBirths(terminator, id);
    },
  });
  const passedTo = lifetimesPassedOnEdges(flow, lifetimesIn);
  holdings.walk();
}

/** Visits the statements in loops that give a class another object, or a literal that may grow into one. */
function forEachRepeatedBirth(
  flow: FunctionFlow,
  lifetimes: readonly Lifetime[],
  lifetimesIn: (variable: Var) => readonly Lifetime[],
  { seedsOfCallee }: Callees,
  visit: (statement: Instr | Terminator, block: BlockId, lifetime: Lifetime) => void,
): void {
  const { fn, loops } = flow;
  const growing = new Set<Lifetime>();
  for (const lifetime of lifetimes) {
    for (const { instr, block, kind } of lifetime.sites) {
      if (!loops.repeats(block)) continue;
      if (kind === "new" || kind === "copy") visit(instr, block, lifetime);
      else if (kind === "grow") growing.add(lifetime);
    }
  }
  if (growing.size === 0) return;
  const sow = (statement: Instr | Terminator, block: BlockId, receivers: readonly Var[]): void => {
    const seeds = loops.repeats(block) ? seedsIn(flow, statement, seedsOfCallee) : 0;
    for (const lifetime of seeds === 0 ? NONE : receivers.flatMap(lifetimesIn))
      if (growing.has(lifetime) && seeds & seedsFor(lifetime.sites[0].type)) visit(statement, block, lifetime);
  };
  forEachInstr(fn, (instr, block) => sow(instr, block, instr.dest === NO_VAR ? instr.args : [instr.dest]));
  fn.blocks.forEach(({ terminator }, block) => {
    if (terminator.op !== "jump") return;
    const { params } = fn.blocks[terminator.targets[0]];
    sow(
      terminator,
      block,
      params.filter((_, index) => fn.vars[terminator.args[index]].literal?.kind === "text"),
    );
  });
}

/** By block, the lifetimes that an `Invoke` that leads to it may have ended. */
function lifetimesPassedOnEdges(
  { fn }: FunctionFlow,
  lifetimesIn: (variable: Var) => readonly Lifetime[],
): Map<BlockId, Set<Lifetime>> {
  const passed = new Map<BlockId, Set<Lifetime>>();
  for (const { terminator } of fn.blocks) {
    if (terminator.op !== "invoke") continue;
    const involved = [...terminator.call.args, terminator.call.dest].flatMap(lifetimesIn);
    for (const target of terminator.targets) {
      for (const lifetime of involved) passed.set(target, (passed.get(target) ?? new Set<Lifetime>()).add(lifetime));
    }
  }
  return passed;
}
