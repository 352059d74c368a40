/** What the passes that copy counted functions have in common. */
import { calleesOf } from "../../analysis/call-graph.js";
import { hasUnowned } from "../../analysis/references/unowned.js";
import { isRoot } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Module } from "../../ir/ir.js";

/** Hand-written functions, and those with a guarantee or unowned values, keep their shape and their callees. */
export function mayReshape(fn: Func): boolean {
  return fn.managed && !fn.handCounted && fn.guarantees.length === 0 && !hasUnowned(fn);
}

/** Removes those of `copied` that only their copies have replaced. */
export function dropReplaced(module: Module, copied: Iterable<Func>): void {
  const doubtful = new Set([...copied].filter((fn) => !isRoot(fn)));
  if (doubtful.size === 0) return;
  const others = [...module.functions.values()].filter((fn) => !doubtful.has(fn));
  const needed = reachable(others, (fn) => calleesOf(module, fn));
  for (const fn of doubtful) if (!needed.has(fn)) module.functions.delete(fn.name);
}
