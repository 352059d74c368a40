/** Chooses where to cut a function: into runs of its dominator tree, between loops where that can be done. */
import { stronglyConnected } from "../../ir/graph.js";
import type { TextBlock } from "./body.js";
import type { Graph } from "./graph.js";

/** In instructions. */
export interface Weights {
  /** A piece is about this heavy... */
  readonly piece: number;
  /** ...or up to this, to cut fewer edges of loops. A function that is no heavier is not cut at all. */
  readonly most: number;
  /** A piece may be this heavy if that leaves an outermost loop whole, as an interpreter's should be. */
  readonly loop: number;
}

export const WEIGHTS = {
  usual: { piece: 1500, most: 6000, loop: 15_000 },
  tiny: { piece: 40, most: 100, loop: 200 },
} satisfies Record<string, Weights>;

/** What LLVM may be expected to put in place of a call. */
const CALL_WEIGHT = 12;

const INLINABLE_CALL = /\b(?:call|invoke) (?!.*(?:@llvm\.|@ori_panic_| noinline))/g;

export function weightOf(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines + CALL_WEIGHT * (text.match(INLINABLE_CALL)?.length ?? 0);
}

/** The first piece starts with the entry. */
export function partition(graph: Graph<TextBlock>, { piece, most, loop }: Weights): TextBlock[][] {
  const weights = graph.nodes.map(
    ({ phis, lines, terminator }) => phis.length + weightOf([...lines, terminator].join("\n")),
  );
  const order = lightestFirst(graph, weights);
  const costs = loopEdgesBefore(graph, order);
  const pieces: TextBlock[][] = [];
  for (let start = 0; start < order.length; ) {
    let best = start + 1;
    let weight = weights[order[start]];
    const limit = costs[start] === 0 ? loop : most;
    for (let end = start + 1; end < order.length && weight + weights[order[end]] <= limit; end++) {
      const isTooLight = weight < piece;
      if (!isTooLight && costs[best] === 0) break;
      weight += weights[order[end]];
      if (weight > most ? costs[end + 1] === 0 : isTooLight || costs[end + 1] < costs[best]) best = end + 1;
    }
    pieces.push(order.slice(start, best).map((id) => graph.nodes[id]));
    start = best;
  }
  return pieces;
}

/** A preorder of the dominator tree. Taking light subtrees first keeps a short arm or loop next to its branch. */
function lightestFirst({ dominators: { immediate } }: Graph<TextBlock>, weights: readonly number[]): number[] {
  const totals = [...weights];
  const children = weights.map((): number[] => []);
  for (let id = weights.length - 1; id > 0; id--) {
    totals[immediate[id]] += totals[id];
    children[immediate[id]].push(id);
  }
  const order: number[] = [];
  const pending = [0];
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    order.push(id);
    for (const child of children[id].sort((left, right) => totals[right] - totals[left])) pending.push(child);
  }
  return order;
}

/** For each place in `order`, how many edges of loops a cut before it would cross. */
function loopEdgesBefore({ successors }: Graph<TextBlock>, order: readonly number[]): Int32Array {
  const places = new Int32Array(order.length);
  for (const [place, id] of order.entries()) places[id] = place;
  const crossing = new Int32Array(order.length + 1);
  for (const component of stronglyConnected<number>([0], (id) => successors[id])) {
    const members = new Set(component);
    for (const from of component) {
      for (const to of successors[from].filter((target) => members.has(target))) {
        crossing[Math.min(places[from], places[to]) + 1]++;
        crossing[Math.max(places[from], places[to]) + 1]--;
      }
    }
  }
  for (let place = 1; place < crossing.length; place++) crossing[place] += crossing[place - 1];
  return crossing;
}
