/** Analyses the program bottom-up, a recursive group at a time: build the graph, solve it, place what stays inside. */
import { type CallGroup, calleesOf } from "../analysis/call-graph.js";
import { Panics } from "../analysis/panics.js";
import { inFunction } from "../ir/diagnostics/diagnostics.js";
import { forEachBody, forEachInstr, functionNamed } from "../ir/edit.js";
import { reachable } from "../ir/graph.js";
import type { Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { unclearedFieldsOf } from "./decide/open-fields.js";
import { Placements } from "./decide/placement.js";
import { unsharedListsOf } from "./decide/unshared-lists.js";
import { constantClassesOf, type Verdict, type Verdicts } from "./decide/verdict.js";
import { buildGraph } from "./graph/build-graph.js";
import type { FlowClass } from "./graph/flow-class.js";
import { FunctionFlow } from "./graph/function-flow.js";
import { type Seeds, seedsOfGroup } from "./graph/seeds.js";
import type { Shapes } from "./graph/slots.js";
import { type SolvedGroup, solveGraph } from "./graph/solve-graph.js";
import type { Instance } from "./plan.js";

export interface GroupAnalysis extends SolvedGroup {
  readonly group: CallGroup;
  readonly placements: Placements;
  /** What the group would choose for a class if no caller had a say. */
  verdictOf(flow: FlowClass): Verdict;
}

export interface FunctionAnalysis extends Pick<Instance, "unshared" | "unclearedFields"> {
  readonly flow: FunctionFlow;
  readonly group: GroupAnalysis;
}

export type Analysis = ReadonlyMap<Func, FunctionAnalysis>;

export interface AnalysisScope {
  readonly module: Module;
  readonly context: PassContext;
  readonly shapes: Shapes;
  readonly verdicts: Verdicts;
}

/** The signatures of `uncloned` groups keep the default storage, so that each is compiled once. */
export function analyze(
  scope: AnalysisScope,
  groups: readonly CallGroup[],
  uncloned: ReadonlySet<CallGroup>,
): Analysis {
  const { module, context, shapes, verdicts } = scope;
  const analysis = new Map<Func, FunctionAnalysis>();
  const flows = new Map<Func, FunctionFlow>();
  const closures = closureFacts(module, groups);
  const staticConstants = context.enabled("static");
  const unsharedIn = context.enabled("reuse") ? unsharedListsOf : (): Set<Var> => new Set();
  const seeds = new Map<string, Seeds>();
  const seedsOfCallee = (name: string): Seeds => seeds.get(name) ?? 0;
  const uncalled = uncalledPromisers(module);
  let knownPanics: Panics | undefined;
  const panics = (): Panics => {
    knownPanics ??= new Panics(module);
    return knownPanics;
  };
  for (const group of groups) {
    const members = group.members.map((fn) => new FunctionFlow(fn, shapes, !group.recursive && !uncalled.has(fn)));
    for (const member of members) flows.set(member.fn, member);
    const graphScope = { module, shapes, flows, group: new Set(group.members), staticConstants };
    for (const member of members) inFunction(member.fn.name, () => buildGraph(member, graphScope));
    const handedOut = seedsOfGroup(members, seedsOfCallee);
    for (const { name } of group.members) seeds.set(name, handedOut);
    const why = uncloned.has(group)
      ? `@${group.members[0].name} is used in too many ways to be cloned for each`
      : undefined;
    const solved = solveGraph(members, group.recursive, why);
    const mayRecur = (member: FunctionFlow, instr: Instr): boolean => {
      const callee = instr.op === "call" ? functionNamed(module, instr.callee) : undefined;
      if (callee && graphScope.group.has(callee)) return true;
      return closures.reached.has(member.fn) && (callee ? closures.calling.has(callee) : instr.op === "callIndirect");
    };
    const isConstant = staticConstants ? constantClassesOf(solved) : (): boolean => false;
    const placements = inFunction(
      members[0].fn.name,
      () => new Placements(members, solved, { context, isConstant, mayRecur, seedsOfCallee }),
    );
    const known = new Map<FlowClass, Verdict>();
    const verdictOf = (flow: FlowClass): Verdict => {
      const verdict = known.get(flow) ?? verdicts.forClass(flow, isConstant(flow), placements);
      known.set(flow, verdict);
      return verdict;
    };
    const result = { ...solved, group, placements, verdictOf };
    for (const flow of members) {
      const { fn } = flow;
      analysis.set(fn, {
        flow,
        group: result,
        unshared: unsharedIn(fn),
        unclearedFields: unclearedFieldsOf(fn, panics),
      });
    }
  }
  return analysis;
}

/** The functions that are planned only so that their guarantees can be checked. */
function uncalledPromisers(module: Module): Set<Func> {
  const functions = [...module.functions.values()];
  const uncalled = new Set(functions.filter((fn) => fn.guarantees.length > 0));
  for (const fn of uncalled.size > 0 ? functions : [])
    for (const callee of calleesOf(module, fn)) uncalled.delete(callee);
  return uncalled;
}

/** A function can recur through closures only if some closure leads to it and it leads to a call of one. */
function closureFacts(module: Module, groups: readonly CallGroup[]): { reached: Set<Func>; calling: Set<Func> } {
  const targets = new Set<Func>();
  const calling = new Set<Func>();
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if (instr.op === "closure") targets.add(functionNamed(module, instr.callee));
      if (instr.op === "callIndirect") calling.add(fn);
    }),
  );
  const calleesBy = new Map<Func, readonly Func[]>();
  for (const { members, callees } of targets.size + calling.size > 0 ? groups : []) {
    members.forEach((fn, index) => {
      calleesBy.set(fn, callees[index]);
    });
    if (!members.some((fn, index) => calling.has(fn) || callees[index].some((callee) => calling.has(callee)))) continue;
    for (const fn of members) calling.add(fn);
  }
  return { reached: reachable(targets, (fn) => calleesBy.get(fn) ?? []), calling };
}
