/** The control flow analyses, for blocks that are known by name. */
import { reversePostorder } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import type { BlockId } from "../../ir/ir.js";

export class Graph<Node> {
  /** What the first node reaches, in reverse postorder. A node's id is its place here. */
  readonly nodes: readonly Node[];
  readonly successors: readonly (readonly BlockId[])[];
  readonly dominators: Dominators;
  private readonly ids: ReadonlyMap<Node, BlockId>;

  constructor(all: readonly Node[], successorsOf: (node: Node) => readonly Node[]) {
    this.ids = idsOf(all);
    const given = all.map((node) => successorsOf(node).map((next) => this.idOf(next)));
    const order = reversePostorder({ blocks: given.map(asBlock) });
    this.nodes = order.map((id) => all[id]);
    this.ids = idsOf(this.nodes);
    this.successors = order.map((id) => given[id].map((next) => this.idOf(all[next])));
    this.dominators = new Dominators({ blocks: this.successors.map(asBlock) });
  }

  dominates(above: Node, below: Node): boolean {
    return this.dominators.dominates(this.idOf(above), this.idOf(below));
  }

  private idOf(node: Node): BlockId {
    return present(this.ids.get(node), "block");
  }
}

function idsOf<Node>(nodes: readonly Node[]): Map<Node, BlockId> {
  return new Map(nodes.map((node, id) => [node, id as BlockId]));
}

function asBlock(targets: readonly BlockId[]): { terminator: { targets: readonly BlockId[] } } {
  return { terminator: { targets } };
}
