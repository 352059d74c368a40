/**
 * Solves a group's connection graph: spreads facts along its edges, and finds what escapes.
 *
 * Facts only flow from a container to its contents, and each is set at most once for each class, so this ends.
 * What is left in the classes that a signature reaches is the function's summary.
 */
import { reachable, stronglyConnected } from "../../ir/graph.js";
import type { ClassId } from "../plan.js";
import { because, type Cause } from "../reasons/causes.js";
import type { FlowClass } from "./flow-class.js";
import type { FunctionFlow } from "./function-flow.js";
import { heldBy, isHeld, MAX_CLASSES, targetsOf, tooLarge } from "./slots.js";

export interface SolvedGroup {
  readonly classes: ReadonlySet<FlowClass>;
  /** The classes that a parameter or a result of some member reaches. Callers have the last word on these. */
  readonly outward: ReadonlySet<FlowClass>;
  /** The classes that directly hold each class. */
  readonly holders: ReadonlyMap<FlowClass, readonly FlowClass[]>;
}

/** `whyDefault` says why the signatures must keep the default storage, if they must. */
export function solveGraph(
  members: readonly FunctionFlow[],
  recursive: boolean,
  whyDefault: string | undefined,
): SolvedGroup {
  for (const member of members) {
    const roots = member.signature();
    if (whyDefault) for (const root of roots) root.fixed ??= because(member.fn.loc, whyDefault);
    else if (exceedsLimit(roots)) for (const root of roots) tooLarge(root, member.fn.loc);
  }
  const outward = reachable(
    members.flatMap((member) => member.signature()),
    targetsOf,
  );
  const roots = new Set(outward);
  for (const member of members) for (const flow of member.allClasses()) roots.add(flow);
  for (const { bindings } of members) {
    for (const binding of bindings.values()) for (const flow of binding.values()) roots.add(flow.current);
  }
  const classes = reachable(roots, targetsOf);
  let nextId = 0;
  for (const flow of classes) flow.freeze(nextId++ as ClassId);
  spreadInlineIncrements(classes);
  for (const flow of recursive ? outward : []) {
    const { incremented } = flow;
    if (flow.perCall > 0 && incremented)
      flow.unbounded ??= { ...incremented, message: `${incremented.message}, in a recursion` };
  }
  const work = [...classes];
  for (let flow = work.pop(); flow; flow = work.pop()) spreadFacts(flow, work);
  for (const member of members) {
    for (const site of member.sites) {
      const flow = site.flow.current;
      if (site.kind === "change" || site.kind === "reuse" || !outward.has(flow)) continue;
      flow.madeElsewhere ??= because(
        site.instr.loc,
        `it is ${site.kind === "grow" ? "grown" : "made"} in @${member.fn.name}`,
      );
    }
  }
  findCycles(classes);
  const holders = new Map<FlowClass, FlowClass[]>();
  for (const flow of classes)
    for (const held of heldBy(flow)) if (!holders.get(held)?.push(flow)) holders.set(held, [flow]);
  return { classes, outward, holders };
}

/** Values that never change cannot form a cycle, so one needs a cell or a channel that is filled later. */
function findCycles(classes: ReadonlySet<FlowClass>): void {
  const filled = [...classes].filter((flow) => flow.filled && !flow.fixed);
  for (const group of stronglyConnected(filled, heldBy)) {
    if (group.length === 1 && !heldBy(group[0]).includes(group[0])) continue;
    const cause = group.find((flow) => flow.filled)?.filled;
    for (const flow of group) flow.cyclic = cause;
  }
}

function exceedsLimit(roots: readonly FlowClass[]): boolean {
  const seen = new Set(roots);
  for (const flow of seen) {
    if (seen.size > MAX_CLASSES + roots.length) return true;
    if (!flow.fixed) for (const target of targetsOf(flow)) seen.add(target);
  }
  return false;
}

/**
 * Hands the increments of inline values to the pointers in them, outermost first. A caller may add edges to a class
 * in a signature, but only for objects that this function can never have seen there.
 */
function spreadInlineIncrements(classes: ReadonlySet<FlowClass>): void {
  const counted = [...classes].filter((flow) => flow.inline && flow.perCall + flow.whileNew > 0);
  const order = stronglyConnected(counted, (flow) => heldBy(flow).filter((inner) => inner.inline));
  for (const flow of order.flat().reverse()) {
    for (const inner of heldBy(flow)) {
      inner.perCall += flow.perCall;
      inner.whileNew += flow.whileNew;
      inner.incremented ??= flow.incremented;
    }
    flow.whileNew = 0;
    flow.perCall = 0;
  }
}

function spreadFacts(flow: FlowClass, work: FlowClass[]): void {
  if (!flow.edges) return;
  let multiplied: Cause | undefined;
  if (flow.inline) multiplied = flow.unbounded;
  else if (flow.copied && flow.bound > 1) multiplied = { ...flow.copied, next: flow.unbounded ?? flow.incremented };
  for (const [slot, { current: target }] of flow.edges) {
    const held = isHeld(slot);
    const changes =
      (flow.fixed && !target.fixed) ||
      (held &&
        ((flow.shared && !target.shared) ||
          (flow.stored && !target.stored) ||
          (multiplied && !target.unbounded) ||
          (flow.touched && !target.touched)));
    if (!changes) continue;
    target.fixed ??= flow.fixed;
    if (held) {
      target.shared ??= flow.shared;
      target.stored ??= flow.stored;
      target.unbounded ??= multiplied;
      target.incremented ??= multiplied;
      target.touched ||= flow.touched;
    }
    work.push(target);
  }
}
