import { forEachInstr, functionNamed } from "../ir/edit.js";
import { stronglyConnected } from "../ir/graph.js";
import type { Func, Module } from "../ir/ir.js";

/** The functions with a body that `fn` calls or makes a closure of, once each. */
export function calleesOf(module: Module, fn: Func): Func[] {
  const callees = new Set<Func>();
  forEachInstr(fn, (instr) => {
    if (instr.op === "call" || instr.op === "closure") callees.add(functionNamed(module, instr.callee));
  });
  return [...callees].filter((callee) => callee.linkage !== "extern");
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
