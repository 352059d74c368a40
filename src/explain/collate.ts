/** Sorts the decisions, which are about compiled copies, back to the source functions and statements they came from. */

import type { Loc } from "../ir/diagnostics/diagnostics.js";
import { instrsOf } from "../ir/edit.js";
import type { Func, Module } from "../ir/ir.js";
import type {
  AllocationDecision,
  Decisions,
  ParameterDecision,
  Reason,
  UpdateDecision,
} from "../ir/passes/decisions.js";
import {
  type AllocationEntry,
  type Cause,
  type Entry,
  type FunctionReport,
  type ParameterEntry,
  placeOf,
  type Report,
  type UpdateEntry,
} from "./report.js";
import type { Site, SourceFunction, Survey } from "./survey.js";

/** The compiled functions that each source function became: itself, its clones and helpers made for its statements. */
export function compiledCopies(survey: Survey, compiled: Module): Map<SourceFunction, Func[]> {
  const bodies = [...compiled.functions.values()].filter((fn) => fn.linkage !== "extern");
  return groupBySource(survey, bodies);
}

export function collate(survey: Survey, compiled: Module, decisions: Decisions): Report {
  const copies = compiledCopies(survey, compiled);
  const hosts = hostsOf(survey, compiled);
  const allocations = groupBySource(survey, decisions.allocations);
  const updates = groupBySource(survey, decisions.updates);
  const parameters = groupBySource(survey, decisions.parameters);

  const functions = survey.functions.map((source): FunctionReport => {
    const own = (copies.get(source) ?? []).filter((fn) => fn.loc.line === source.loc.line);
    const made = (allocations.get(source) ?? []).filter((it) => !makesArguments(source, it)).map(allocationEntry);
    const changed = visibleUpdates(source, updates.get(source) ?? []).map(updateEntry);
    const decided = new Set([...made, ...changed].map((entry) => entry.line));
    for (const site of source.sites) {
      if (decided.has(site.loc.line)) continue;
      if (site.kind === "allocation") made.push(absentAllocation(site));
      else changed.push({ ...entryAt(site.loc, site.variable, []), outcome: "none", why: [] });
    }
    return {
      name: source.name,
      ...placeOf(source.loc),
      status: own.length > 0 ? "compiled" : hosts.has(source) ? "inlined" : "removed",
      inlinedInto: [...(hosts.get(source) ?? [])],
      parameters: parameterEntries(source, own, parameters.get(source) ?? []),
      allocations: merge(made, (e) => [e.type, e.placement, e.width, e.mode, e.bound, e.reused, e.unboxed]),
      updates: merge(changed, (entry) => [entry.outcome]),
    };
  });
  return { version: 1, functions };
}

function groupBySource<T extends { readonly loc: Loc }>(survey: Survey, items: readonly T[]): Map<SourceFunction, T[]> {
  const groups = new Map<SourceFunction, T[]>();
  for (const item of items) {
    const source = survey.functionAt(item.loc);
    if (!source) continue;
    const group = groups.get(source) ?? [];
    group.push(item);
    groups.set(source, group);
  }
  return groups;
}

/** For each source function, the compiled functions other than its own that hold some of its statements. */
function hostsOf(survey: Survey, compiled: Module): Map<SourceFunction, Set<string>> {
  const hosts = new Map<SourceFunction, Set<string>>();
  for (const fn of compiled.functions.values()) {
    for (const { loc } of fn.blocks.flatMap((block) => [...instrsOf(block), block.terminator])) {
      const source = survey.functionAt(loc);
      if (source && source.loc !== fn.loc) hosts.set(source, (hosts.get(source) ?? new Set<string>()).add(fn.name));
    }
  }
  return hosts;
}

function entryAt(loc: Loc, variable: string, compiledIn: string[]): Entry {
  return { ...placeOf(loc), variable, compiledIn };
}

function causes(reason: Reason): Cause[] {
  return reason.map(({ loc, message }) => ({ ...placeOf(loc), message }));
}

/** The list of command-line arguments is made by code that no statement stands for. */
function makesArguments(source: SourceFunction, decision: { readonly loc: Loc }): boolean {
  return source.name === "main" && decision.loc === source.loc;
}

/** Builtins such as `map` and `split` fill their result by updates, which are worth a word only if they may copy. */
function visibleUpdates(source: SourceFunction, decisions: readonly UpdateDecision[]): UpdateDecision[] {
  const building = new Set(source.sites.filter((site) => site.kind === "allocation").map((site) => site.loc.line));
  return decisions.filter(
    (update) => !makesArguments(source, update) && !(update.outcome === "in-place" && building.has(update.loc.line)),
  );
}

function updateEntry({ loc, variable, compiledIn, outcome, why }: UpdateDecision): UpdateEntry {
  return { ...entryAt(loc, variable, [compiledIn]), outcome, why: causes(why) };
}

function allocationEntry(decision: AllocationDecision): AllocationEntry {
  return {
    ...entryAt(decision.loc, decision.variable, [decision.compiledIn]),
    type: decision.type,
    placement: decision.placement,
    escape: decision.escape,
    width: decision.width,
    mode: decision.mode ?? null,
    bound: Number.isFinite(decision.bound) ? decision.bound : null,
    reused: decision.reused,
    unboxed: decision.unboxed,
    whyHeap: causes(decision.whyHeap),
    whyUnbounded: causes(decision.whyUnbounded),
    whyShared: causes(decision.whyShared),
    whyCyclic: causes(decision.whyCyclic),
  };
}

function absentAllocation({ loc, variable, type }: Site): AllocationEntry {
  const noReasons = { whyHeap: [], whyUnbounded: [], whyShared: [], whyCyclic: [] };
  const nothing = {
    placement: "none",
    escape: "NoEscape",
    width: 0,
    mode: null,
    bound: 0,
    reused: false,
    unboxed: false,
  } as const;
  return { ...entryAt(loc, variable, []), type, ...nothing, ...noReasons };
}

/** The compiled signatures say how each parameter is passed; the decisions, where there are any, say why. */
function parameterEntries(source: SourceFunction, copies: Func[], decisions: ParameterDecision[]): ParameterEntry[] {
  const reasons = new Map(decisions.map(({ variable, ownership, why }) => [`${ownership} ${variable}`, why]));
  for (const { functionName, variable, ownership, why } of decisions) {
    reasons.set(`${ownership} ${variable} ${functionName}`, why);
  }
  const signatures = copies.map((fn) => new Map(fn.params.map((p, index) => [fn.vars[p].name, fn.ownership[index]])));
  return source.parameters.flatMap(({ index, variable, type }): ParameterEntry[] => {
    const entries = copies.flatMap(({ name }, copy): ParameterEntry[] => {
      const passing = signatures[copy].get(variable);
      if (!passing) return [];
      const why = reasons.get(`${passing} ${variable} ${name}`) ?? reasons.get(`${passing} ${variable}`) ?? [];
      const ownership = passing === "own" ? "owned" : "borrowed";
      return [{ ...entryAt(source.loc, variable, [name]), index, type, ownership, why: causes(why) }];
    });
    if (entries.length > 0) return merge(entries, (entry) => [entry.ownership]);
    return [{ ...entryAt(source.loc, variable, []), index, type, ownership: "none", why: [] }];
  });
}

/** Joins the copies of a statement that have one outcome, keeping the first one's reasons. Sorts by line. */
function merge<T extends Entry>(entries: readonly T[], outcomeOf: (entry: T) => unknown[]): T[] {
  const merged = new Map<string, { entry: T; compiledIn: Set<string> }>();
  for (const entry of entries) {
    const key = `${entry.line} ${outcomeOf(entry).join(" ")}`;
    const group = merged.get(key) ?? { entry, compiledIn: new Set<string>() };
    for (const name of entry.compiledIn) group.compiledIn.add(name);
    merged.set(key, group);
  }
  return [...merged.values()]
    .map(({ entry, compiledIn }) => ({ ...entry, compiledIn: [...compiledIn] }))
    .sort((a, b) => a.line - b.line);
}
