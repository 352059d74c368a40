/**
 * Tarjan's strongly connected components of everything reachable from `roots`, without recursion.
 * A component comes after every component that it points to.
 */
export function stronglyConnected<Node>(roots: Iterable<Node>, successors: (node: Node) => readonly Node[]): Node[][] {
  interface Visit {
    node: Node;
    order: number;
    low: number;
    edges: readonly Node[];
    nextEdge: number;
    finished: boolean;
  }
  const visits = new Map<Node, Visit>();
  const components: Node[][] = [];
  const path: Visit[] = [];
  const pending: Visit[] = [];
  const enter = (node: Node): void => {
    const visit = { node, order: visits.size, low: visits.size, edges: successors(node), nextEdge: 0, finished: false };
    visits.set(node, visit);
    path.push(visit);
    pending.push(visit);
  };
  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.nextEdge < visit.edges.length) {
        const target = visit.edges[visit.nextEdge++];
        const seen = visits.get(target);
        if (!seen) enter(target);
        else if (!seen.finished) visit.low = Math.min(visit.low, seen.order);
        continue;
      }
      path.pop();
      if (path.length > 0) path[path.length - 1].low = Math.min(path[path.length - 1].low, visit.low);
      if (visit.low !== visit.order) continue;
      const members = pending.splice(pending.lastIndexOf(visit));
      for (const member of members) member.finished = true;
      components.push(members.map((member) => member.node));
    }
  }
  return components;
}

/** Everything reachable from `roots`, the roots included, in breadth-first order. */
export function reachable<Node>(roots: Iterable<Node>, successors: (node: Node) => Iterable<Node>): Set<Node> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}
