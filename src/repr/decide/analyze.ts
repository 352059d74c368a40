/** Analyses the program bottom-up, a recursive group at a time: build the graph, solve it, place what stays inside. */
import { type CallGroup, calleesOf } from "../../analysis/call-graph.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { forEachBody, forEachInstr, functionNamed } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Instr, Module, Var } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { buildGraph } from "../graph/build-graph.js";
import type { FlowClass } from "../graph/flow-class.js";
import { FunctionFlow } from "../graph/function-flow.js";
import type { Shapes } from "../graph/slots.js";
import { Placements } from "./placement.js";
import { type SolvedGroup, solveGraph } from "./solve-graph.js";
import { unsharedListsOf } from "./unshared-lists.js";
import { constantClassesOf, type Verdict, type Verdicts } from "./verdict.js";

export interface GroupAnalysis extends SolvedGroup {
  readonly group: CallGroup;
  readonly placements: Placements;
  /** What the group would choose for a class if no caller had a say. */
  verdictOf(flow: FlowClass): Verdict;
}

export type Analysis = ReadonlyMap<Func, { readonly flow: FunctionFlow; readonly group: GroupAnalysis }>;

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
  const analysis = new Map<Func, { flow: FunctionFlow; group: GroupAnalysis }>();
  const flows = new Map<Func, FunctionFlow>();
  const closures = closureFacts(module, groups);
  const staticConstants = context.enabled("static");
  const unsharedIn = context.enabled("reuse") ? unsharedListsOf : (): Set<Var> => new Set();
  for (const group of groups) {
    const members = group.members.map((fn) => new FunctionFlow(fn, shapes, group.recursive, unsharedIn(fn)));
    for (const member of members) flows.set(member.fn, member);
    const graphScope = { module, shapes, flows, group: new Set(group.members), staticConstants };
    for (const member of members) inFunction(member.fn.name, () => buildGraph(member, graphScope));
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
      () => new Placements(members, solved, { context, isConstant, mayRecur }),
    );
    const known = new Map<FlowClass, Verdict>();
    const verdictOf = (flow: FlowClass): Verdict => {
      const verdict = known.get(flow) ?? verdicts.forClass(flow, isConstant(flow), placements);
      known.set(flow, verdict);
      return verdict;
    };
    const result = { ...solved, group, placements, verdictOf };
    for (const member of members) analysis.set(member.fn, { flow: member, group: result });
  }
  return analysis;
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
  for (const { members } of calling.size > 0 ? groups : []) {
    if (!members.some((fn) => calling.has(fn) || calleesOf(module, fn).some((callee) => calling.has(callee)))) continue;
    for (const fn of members) calling.add(fn);
  }
  return { reached: reachable(targets, (fn) => calleesOf(module, fn)), calling };
}
