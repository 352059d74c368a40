/**
 * Turns mutable variables into block parameters: parameters on the iterated dominance frontier of the assignments,
 * one renaming walk down the dominator tree, and then only the parameters that some read needs are kept.
 */
import { type ControlFlow, predecessorsOf, reversePostorder } from "../analysis/cfg.js";
import { Dominators } from "../analysis/dominators.js";
import { present } from "../ir/diagnostics/diagnostics.js";
import { reachable } from "../ir/graph.js";
import type { IdTable } from "../ir/ids.js";
import type { BlockId } from "../ir/ir.js";
import { type Block, Value, type Variable } from "./draft.js";

export interface Join {
  readonly variable: Variable;
  readonly value: Value;
  /** What each predecessor passes; nothing where the variable has not been assigned. */
  readonly inputs: Map<Block, Value | undefined>;
}

export interface SsaForm {
  /** Those that can be reached, the entry first. */
  readonly blocks: readonly Block[];
  readonly joins: ReadonlyMap<Block, readonly Join[]>;
  /** What each read of a variable gives, unless it comes before any assignment. */
  readonly reads: ReadonlyMap<Value, Value | undefined>;
}

export function toSsa(written: readonly Block[]): SsaForm {
  const blocks = reversePostorder(flowOf(written)).map((id) => written[id]);
  const flow = flowOf(blocks);
  const predecessors = predecessorsOf(flow);
  const dominators = new Dominators(flow, predecessors);
  const joins = placeJoins(blocks, dominators, frontiersOf(predecessors, dominators));
  const reads = rename(blocks, dominators, joins);

  const joinOf = new Map<Value | undefined, Join>([...joins.values()].flat().map((join) => [join.value, join]));
  const needed = reachable(reads.values(), (value) => joinOf.get(value)?.inputs.values() ?? []);
  for (const [block, all] of joins) {
    joins.set(
      block,
      all.filter((join) => needed.has(join.value)),
    );
  }
  return { blocks, joins, reads };
}

function flowOf(blocks: readonly Block[]): ControlFlow {
  const ids = new Map(blocks.map((block, id) => [block, id as BlockId]));
  const targetsOf = (block: Block): BlockId[] => block.targets.map((target) => present(ids.get(target), "block"));
  return { blocks: blocks.map((block) => ({ terminator: { targets: targetsOf(block) } })) };
}

function frontiersOf(predecessors: IdTable<BlockId, BlockId[]>, { immediate }: Dominators): BlockId[][] {
  const frontiers: BlockId[][] = predecessors.map(() => []);
  predecessors.forEach((entries, block) => {
    for (let above of entries) {
      for (; above !== immediate[block] && frontiers[above].at(-1) !== block; above = immediate[above]) {
        frontiers[above].push(block);
      }
    }
  });
  return frontiers;
}

/** A variable holds nothing on entry to the nearest block that dominates all its accesses, so no join lies outside it. */
function placeJoins(
  blocks: IdTable<BlockId, Block>,
  dominators: Dominators,
  frontiers: BlockId[][],
): Map<Block, Join[]> {
  const extents = new Map<Variable, { top: BlockId; writers: Set<BlockId> }>();
  blocks.forEach((block, id) => {
    for (const { kind, variable } of block.accesses) {
      const extent = extents.get(variable) ?? { top: id, writers: new Set<BlockId>() };
      extents.set(variable, extent);
      while (!dominators.dominates(extent.top, id)) extent.top = dominators.immediate[extent.top];
      if (kind === "write") extent.writers.add(id);
    }
  });
  const joins = new Map<Block, Join[]>(blocks.map((block) => [block, []]));
  for (const [variable, { top, writers }] of extents) {
    const next = (id: BlockId): BlockId[] => frontiers[id].filter((to) => to !== top && dominators.dominates(top, to));
    for (const id of reachable([...writers].flatMap(next), next)) {
      joins.get(blocks[id])?.push({ variable, value: new Value(variable.owner, variable.name), inputs: new Map() });
    }
  }
  return joins;
}

function rename(blocks: readonly Block[], dominators: Dominators, joins: Map<Block, Join[]>): SsaForm["reads"] {
  interface Assignment {
    readonly value: Value;
    readonly block: BlockId;
    readonly previous: Assignment | undefined;
  }
  const latest = new Map<Variable, Assignment | undefined>();
  const reads = new Map<Value, Value | undefined>();
  for (const id of dominators.preorder()) {
    // In a preorder, an assignment that does not dominate this block dominates no later one.
    const current = (variable: Variable): Assignment | undefined => {
      let assignment = latest.get(variable);
      while (assignment && !dominators.dominates(assignment.block, id)) assignment = assignment.previous;
      latest.set(variable, assignment);
      return assignment;
    };
    const assign = (variable: Variable, value: Value): void => {
      latest.set(variable, { value, block: id, previous: current(variable) });
    };
    const block = blocks[id];
    for (const { variable, value } of joins.get(block) ?? []) assign(variable, value);
    for (const { kind, variable, value } of block.accesses) {
      if (kind === "write") assign(variable, value);
      else reads.set(value, current(variable)?.value);
    }
    for (const target of block.targets) {
      for (const { variable, inputs } of joins.get(target) ?? []) inputs.set(block, current(variable)?.value);
    }
  }
  return reads;
}
