/**
 * Turns mutable variables into block parameters: parameters on the iterated dominance frontier of the assignments,
 * one renaming walk down the dominator tree, and then only the parameters that some read needs are kept.
 */

import { present } from "../../ir/diagnostics/diagnostics.js";
import { reachable } from "../../ir/graph.js";
import type { IdTable } from "../../ir/ids.js";
import type { BlockId } from "../../ir/ir.js";
import { type ControlFlow, predecessorsOf, reversePostorder } from "./cfg.js";
import { Dominators } from "./dominators.js";

/** A read has a value of its own, which stands for whatever the variable then holds. */
export interface Access<Variable, Value> {
  readonly kind: "read" | "write";
  readonly variable: Variable;
  readonly value: Value;
}

/** A block, as far as it matters here. */
export interface Place<Variable, Value> {
  readonly accesses: readonly Access<Variable, Value>[];
  readonly targets: readonly Place<Variable, Value>[];
}

export interface Join<Variable, Value> {
  readonly variable: Variable;
  readonly value: Value;
  /** What each predecessor passes; nothing where the variable has not been assigned. */
  readonly inputs: Map<Place<Variable, Value>, Value | undefined>;
}

export interface SsaForm<Block, Variable, Value> {
  /** Those that can be reached, the entry first. */
  readonly blocks: readonly Block[];
  readonly joins: ReadonlyMap<Block, readonly Join<Variable, Value>[]>;
  /** What each read of a variable gives, unless it comes before any assignment. */
  readonly reads: ReadonlyMap<Value, Value | undefined>;
}

/** `joinValue` makes the value of a new parameter. */
export function toSsa<Block extends Place<Variable, Value>, Variable, Value>(
  written: readonly Block[],
  joinValue: (variable: Variable) => Value,
): SsaForm<Block, Variable, Value> {
  const blocks = reversePostorder(flowOf(written)).map((id) => written[id]);
  const flow = flowOf(blocks);
  const predecessors = predecessorsOf(flow);
  const dominators = new Dominators(flow, predecessors);
  const joins = placeJoins(blocks, dominators, frontiersOf(predecessors, dominators), joinValue);
  const reads = rename(blocks, dominators, joins);

  const joinOf = new Map<Value | undefined, Join<Variable, Value>>(
    [...joins.values()].flat().map((join) => [join.value, join]),
  );
  const needed = reachable(reads.values(), (value) => joinOf.get(value)?.inputs.values() ?? []);
  for (const [block, all] of joins) {
    joins.set(
      block,
      all.filter((join) => needed.has(join.value)),
    );
  }
  return { blocks, joins, reads };
}

function flowOf(blocks: readonly Place<unknown, unknown>[]): ControlFlow {
  const ids = new Map(blocks.map((block, id) => [block, id as BlockId]));
  const targetsOf = (block: Place<unknown, unknown>): BlockId[] =>
    block.targets.map((target) => present(ids.get(target), "block"));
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
function placeJoins<Block extends Place<Variable, Value>, Variable, Value>(
  blocks: IdTable<BlockId, Block>,
  dominators: Dominators,
  frontiers: BlockId[][],
  joinValue: (variable: Variable) => Value,
): Map<Block, Join<Variable, Value>[]> {
  const extents = new Map<Variable, { top: BlockId; writers: Set<BlockId> }>();
  blocks.forEach((block, id) => {
    for (const { kind, variable } of block.accesses) {
      const extent = extents.get(variable) ?? { top: id, writers: new Set<BlockId>() };
      extents.set(variable, extent);
      while (!dominators.dominates(extent.top, id)) extent.top = dominators.immediate[extent.top];
      if (kind === "write") extent.writers.add(id);
    }
  });
  const joins = new Map<Block, Join<Variable, Value>[]>(blocks.map((block) => [block, []]));
  for (const [variable, { top, writers }] of extents) {
    const next = (id: BlockId): BlockId[] => frontiers[id].filter((to) => to !== top && dominators.dominates(top, to));
    for (const id of reachable([...writers].flatMap(next), next)) {
      joins.get(blocks[id])?.push({ variable, value: joinValue(variable), inputs: new Map() });
    }
  }
  return joins;
}

function rename<Variable, Value>(
  blocks: readonly Place<Variable, Value>[],
  dominators: Dominators,
  joins: ReadonlyMap<Place<Variable, Value>, Join<Variable, Value>[]>,
): Map<Value, Value | undefined> {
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
