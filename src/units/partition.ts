/** Which unit each definition lives in. An edit moves nothing but what is next to it. */
import { immediateDominators } from "../analysis/flow/dominators.js";
import { stronglyConnected } from "../ir/graph.js";
import type { BlockId } from "../ir/ir.js";
import type { Entity } from "./entities.js";
import { digestOf } from "./stable-names.js";

/** A definition, with those that only it leads to. */
interface Cluster {
  readonly head: Entity;
  /** Fixed by the head's name. */
  readonly bits: string;
  readonly parts: Cluster[];
  lines: number;
}

/** The definitions of each unit, by its name. */
export function partition(definitions: readonly Entity[], unitLines: number): Map<string, Entity[]> {
  const units = new Map<string, Entity[]>();
  // A trie on the clusters' bits: a unit that outgrows the limit is halved, and no other notices.
  const pack = (prefix: string, clusters: readonly Cluster[]): void => {
    if (clusters.length === 0) return;
    if (clusters.length > 1 && clusters.reduce((sum, { lines }) => sum + lines, 0) > unitLines) {
      for (const bit of "01")
        pack(
          prefix + bit,
          clusters.filter(({ bits }) => bits[prefix.length] === bit),
        );
      return;
    }
    const all = [...clusters];
    for (const { parts } of all) for (const part of parts) all.push(part);
    units.set(`unit-${prefix || "all"}`, all.map(({ head }) => head).sort(byName));
  };
  pack("", clustersOf(definitions, unitLines));
  return units;
}

function byName(left: Entity, right: Entity): number {
  return left.name < right.name ? -1 : 1;
}

/** Subtrees of the dominator tree of "mentions", which keep a function with its only caller and a recursion whole. */
function clustersOf(definitions: readonly Entity[], unitLines: number): Cluster[] {
  const { order, parents } = dominatorTree(definitions);
  const clusters = order.map((head): Cluster => ({ head, bits: bitsOf(head), parts: [], lines: head.lines }));
  const apart: Cluster[] = [];
  for (let index = clusters.length - 1; index >= 0; index--) {
    const cluster = clusters[index];
    cluster.parts.sort((left, right) => left.lines - right.lines || byName(left.head, right.head));
    while (cluster.lines > unitLines && cluster.parts.length > 0) {
      const largest = cluster.parts.pop() as Cluster;
      cluster.lines -= largest.lines;
      apart.push(largest);
    }
    const parent = clusters[parents[index]];
    if (!parent || isNaturalCut(cluster, unitLines)) apart.push(cluster);
    else {
      parent.parts.push(cluster);
      parent.lines += cluster.lines;
    }
  }
  return apart;
}

/** Were a long chain of calls cut by size alone, one cut that moved would move all those above it. */
function isNaturalCut({ head, bits, lines }: Cluster, unitLines: number): boolean {
  const chance = Number.parseInt(bits.slice(-24), 2) / 2 ** 24;
  return lines > unitLines / 2 && chance < (4 * head.lines) / unitLines;
}

function bitsOf({ name }: Entity): string {
  return BigInt(`0x1${digestOf(name)}`)
    .toString(2)
    .slice(1);
}

/** Each definition comes after its parent, which is given by its index, or as -1. */
function dominatorTree(definitions: readonly Entity[]): { order: Entity[]; parents: number[] } {
  const isDefined = new Set(definitions);
  const uses = new Map(definitions.map((entity) => [entity, entity.uses.filter((used) => isDefined.has(used))]));
  const usesOf = (entity: Entity): Entity[] => uses.get(entity) ?? [];
  const roots = definitions.filter((entity) => !entity.isLocal);
  // Within a component, the order of discovery also puts every dominator first.
  const order = stronglyConnected(roots, usesOf).reverse().flat();
  const nodes = new Map(order.map((entity, index) => [entity, (index + 1) as BlockId]));
  const predecessors: BlockId[][] = [[], ...order.map((entity) => (entity.isLocal ? [] : [0 as BlockId]))];
  for (const [entity, node] of nodes) for (const used of usesOf(entity)) predecessors[nodes.get(used) ?? 0].push(node);
  const dominators = immediateDominators(predecessors);
  return { order, parents: order.map((_, index) => dominators[index + 1] - 1) };
}
