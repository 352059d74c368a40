import { functionNamed } from "../ir/edit.js";
import { reachable, stronglyConnected } from "../ir/graph.js";
import type { Func, Guarantee, Module } from "../ir/ir.js";

/** The functions with a body that `fn` calls or makes a closure of, once each. */
export function calleesOf(module: Module, fn: Func): Func[] {
  const callees = new Set<Func>();
  for (const name of referencesOf(fn)) {
    const callee = functionNamed(module, name);
    if (callee.linkage !== "extern") callees.add(callee);
  }
  return [...callees];
}

/** The name in each call and closure of `fn`, repeats included. */
export function referencesOf(fn: Func): string[] {
  const names: string[] = [];
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) if (instr.op === "call" || instr.op === "closure") names.push(instr.callee);
    if (terminator.op === "invoke" && terminator.call.op === "call") names.push(terminator.call.callee);
  }
  return names;
}

/** The functions that have one of the guarantees, and all that they call or make closures of. */
export function withGuarantee(module: Module, guarantees: readonly Guarantee[]): Set<Func> {
  const marked = [...module.functions.values()].filter((fn) => fn.guarantees.some((each) => guarantees.includes(each)));
  return reachable(marked, (fn) => calleesOf(module, fn));
}

export interface CallGroup {
  readonly members: readonly Func[];
  readonly recursive: boolean;
  /** What `calleesOf` gave for each member when the groups were made. */
  readonly callees: readonly (readonly Func[])[];
}

/** The functions with a body, grouped by mutual recursion, callees before callers. */
export function callGroupsOf(module: Module): CallGroup[] {
  const callees = new Map<Func, Func[]>();
  for (const fn of module.functions.values()) if (fn.linkage !== "extern") callees.set(fn, calleesOf(module, fn));
  const successors = (fn: Func): Func[] => callees.get(fn) ?? [];
  return stronglyConnected(callees.keys(), successors).map((members) => ({
    members,
    recursive: members.length > 1 || successors(members[0]).includes(members[0]),
    callees: members.map(successors),
  }));
}
