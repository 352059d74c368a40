import type { BlockId, Terminator } from "../../ir/ir.js";

/** Makes a `Branch` or `Switch` lead only to `taken`, which are some of its targets. Says whether that is a change. */
export function keepTargets(terminator: Terminator, taken: readonly BlockId[]): boolean {
  const { targets } = terminator;
  const fallback = targets.findLast((target) => taken.includes(target));
  if (fallback === undefined || targets.every((target) => taken.includes(target))) return false;
  if (terminator.op === "switch") {
    const edges = [...terminator.cases.keys()].filter(
      (edge) => targets[edge] !== fallback && taken.includes(targets[edge]),
    );
    terminator.cases = edges.map((edge) => terminator.cases[edge]);
    terminator.targets = [...edges.map((edge) => targets[edge]), fallback];
  } else terminator.targets = targets.map(() => fallback);
  return true;
}
