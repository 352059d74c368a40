/**
 * Lets the exits of a function share their releases, where N live values and N exits would otherwise need N x N.
 *
 *     exit2:                 exit2:                 release2: (%r)        release1: (%r)
 *       RcDec %a       =>      Jump release2(-2)      RcDec %b              RcDec %a
 *       RcDec %b                                      Jump release1(%r)     Return %r
 *       Return -2
 *
 * It places no count itself. Each block of a chain gets a read of its var, and insertion does the rest, so the counts
 * balance whichever vars are chosen. What is given up: those vars live until the exit's own code has run.
 */
import { orderBlocks, predecessorsOf } from "../../../analysis/flow/cfg.js";
import { Dominators } from "../../../analysis/flow/dominators.js";
import type { Liveness } from "../../../analysis/flow/liveness.js";
import { EMPTY, type VarSet } from "../../../analysis/flow/var-set.js";
import { addBlock, addVar, jumpTo } from "../../../ir/edit.js";
import { type Block, type BlockId, type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../../ir/ir.js";
import { newInstr, newTerminator } from "../../../ir/make.js";
import type { Lending } from "../lending.js";
import { buildChain } from "./chain.js";
import type { Delays } from "./delays.js";
import { type Destination, type End, emptyRegion, type Region, regionBelow } from "./regions.js";

/** Exits keep their own releases, unless more than this many of them release more than this many vars each. */
export const FEW = { usual: 8, tiny: 0 };

interface Exit {
  readonly region: Region;
  /** What it releases at its ends. */
  readonly vars: VarSet;
}

/** Gives the reads that it has added, which are to be removed once the counts are placed; nothing if it changed nothing. */
export function shareExits(
  fn: Func,
  liveness: Liveness,
  lending: Lending,
  delays: Delays,
  few: number,
): Set<Instr> | undefined {
  const edges = fn.blocks.length > few ? costlyEdges(fn, liveness, lending, few) : [];
  if (edges.length <= few || !delays.areAllowedIn(fn)) return undefined;
  const reads = new Set<Instr>();
  const arrivals = new Map<Destination, { end: End; vars: VarSet }[]>();
  for (const { region, vars } of exitsAmong(fn, edges, delays.filterFor(fn, liveness))) {
    for (const end of region.ends)
      if (!arrivals.get(end.destination)?.push({ end, vars })) arrivals.set(end.destination, [{ end, vars }]);
  }
  for (const [destination, group] of arrivals) {
    const { loc } = group[0].end.from.terminator;
    const types =
      typeof destination === "number"
        ? fn.blocks[destination].params.map((param) => fn.vars[param].type)
        : destination === "return"
          ? [fn.result]
          : [];
    const addLink = (terminatorFor: (args: Var[]) => Terminator): BlockId => {
      const params = types.map((type) => addVar(fn, type));
      const id = addBlock(fn, "release", terminatorFor([...params]));
      fn.blocks[id].params = params;
      return id;
    };
    const last =
      typeof destination === "number"
        ? destination
        : addLink((args) => newTerminator({ op: destination, args, targets: [], loc }));
    const link = (variable: Var, next: BlockId): BlockId => {
      const id = addLink((args) => jumpTo(next, args, loc));
      const read: Instr = newInstr({ op: "isShared", dest: NO_VAR, args: [variable], loc });
      fn.blocks[id].instrs.push(read);
      reads.add(read);
      return id;
    };
    const starts = buildChain(
      liveness,
      group.map(({ vars }) => vars),
      last,
      link,
    );
    for (const [index, { end }] of group.entries()) redirect(end, starts[index]);
  }
  orderBlocks(fn);
  return reads;
}

function redirect({ from, edge, destination }: End, start: BlockId): void {
  const { args, loc, targets } = from.terminator;
  if (typeof destination === "number") targets[edge] = start;
  else from.terminator = jumpTo(start, args, loc);
}

interface CostlyEdge {
  readonly from: Block;
  readonly edge: number;
  readonly stranded: VarSet;
}

function costlyEdges(fn: Func, liveness: Liveness, lending: Lending, few: number): CostlyEdge[] {
  const edges: CostlyEdge[] = [];
  const ownedAmong = ownedVars(liveness, lending);
  fn.blocks.forEach((from, id) => {
    const { terminator } = from;
    if (terminator.targets.length < 2) return;
    const live = liveness.without(liveness.atExit(id), terminator.op === "invoke" ? terminator.call.dest : NO_VAR);
    if (!liveness.isLarger(live, few)) return;
    const owned = ownedAmong(live);
    for (const [edge, target] of terminator.targets.entries()) {
      const stranded = liveness.minus(owned, liveness.atEntry(target));
      if (liveness.isLarger(stranded, few)) edges.push({ from, edge, stranded });
    }
  });
  return edges;
}

/** Gives a function from live vars to those that are owned. Its cost is that of the change since its last call. */
function ownedVars(liveness: Liveness, lending: Lending): (live: VarSet) => VarSet {
  let [previous, owned] = [EMPTY, EMPTY];
  return (live) => {
    for (const changed of [...liveness.difference(live, previous), ...liveness.difference(previous, live)]) {
      for (const variable of [changed, ...lending.dependentsOf(changed, live)]) {
        const isOwned = liveness.has(live, variable) && !lending.isBorrowed(variable, live);
        owned = isOwned ? liveness.with(owned, variable) : liveness.without(owned, variable);
      }
    }
    previous = live;
    return owned;
  };
}

/** No two of their regions overlap. */
function exitsAmong(
  fn: Func,
  edges: readonly CostlyEdge[],
  thoseThatCanWait: (vars: VarSet, region: Region) => VarSet,
): Exit[] {
  const predecessors = predecessorsOf(fn);
  const dominators = new Dominators(fn, predecessors);
  const taken = new Set<Block>();
  return edges.flatMap(({ from, edge, stranded }) => {
    if (taken.has(from)) return [];
    const target = from.terminator.targets[edge];
    const isShared = predecessors[target].length > 1 || target === 0;
    const region = isShared ? emptyRegion(from, edge) : regionBelow(fn, target, dominators);
    if (!region) return [];
    for (const block of region.blocks) taken.add(block);
    return [{ region, vars: thoseThatCanWait(stranded, region) }];
  });
}
