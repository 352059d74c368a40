import { forEachInstr, functionNamed } from "../ir/edit.js";
import { reachable, stronglyConnected } from "../ir/graph.js";
import type { Func, Guarantee, Module } from "../ir/ir.js";

/** The functions with a body that `fn` calls or makes a closure of, once each. */
export function calleesOf(module: Module, fn: Func): Func[] {
  const callees = new Set<Func>();
  forEachInstr(fn, (instr) => {
    if (instr.op === "call" || instr.op === "closure") callees.add(functionNamed(module, instr.callee));
  });
  return [...callees].filter((callee) => callee.linkage !== "extern");
}

/** The functions that have one of the guarantees, and all that they call or make closures of. */
export function withGuarantee(module: Module, guarantees: readonly Guarantee[]): Set<Func> {
  const marked = [...module.functions.values()].filter((fn) => fn.guarantees.some((each) => guarantees.includes(each)));
  return reachable(marked, (fn) => calleesOf(module, fn));
}

export interface CallGroup {
  readonly members: readonly Func[];
  readonly recursive: boolean;
}

/** The functions with a body, grouped by mutual recursion, callees before callers. */
export function callGroupsOf(module: Module): CallGroup[] {
  const callees = new Map<Func, Func[]>();
  for (const fn of module.functions.values()) if (fn.linkage !== "extern") callees.set(fn, calleesOf(module, fn));
  const successors = (fn: Func): Func[] => callees.get(fn) ?? [];
  return stronglyConnected(callees.keys(), successors).map((members) => ({
    members,
    recursive: members.length > 1 || successors(members[0]).includes(members[0]),
  }));
}
