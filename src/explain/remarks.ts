/** The words for each entry of a report. The terminal and the page both show these. */
import { counted } from "../ir/diagnostics/reporter.js";
import { variableText } from "../ir/diagnostics/wording.js";
import type {
  AllocationEntry,
  Cause,
  Entry,
  FunctionReport,
  ParameterEntry,
  ProfileEntry,
  Report,
  UpdateEntry,
} from "./report.js";

/** How much the outcome costs at run time. */
export type Cost = (typeof COSTS)[number];
export const COSTS = ["free", "small", "large"] as const;

export interface Chain {
  /** Empty where the verdict itself says what the causes explain. */
  readonly label: string;
  readonly causes: readonly Cause[];
}

export interface Remark {
  readonly entry: Entry;
  readonly cost: Cost;
  readonly verdict: string;
  readonly detail: string;
  readonly chains: readonly Chain[];
}

const MAX_NAMED = 3;

/** Empty for a function that is compiled under its own name. */
export function statusText({ status, inlinedInto }: FunctionReport): string {
  if (status === "inlined") return `inlined into ${listOf(inlinedInto, (name) => `@${name}`)}`;
  return status === "removed" ? "unused, or folded into its callers" : "";
}

/** The remarks on each line of a function, in the order of the text. */
export function remarksByLine(fn: FunctionReport): Map<number, Remark[]> {
  const all = [
    ...nameDifferingCopies(fn.parameters, (entry) => entry.index, parameterRemark),
    ...nameDifferingCopies(fn.updates, (entry) => entry.line, updateRemark),
    ...nameDifferingCopies(fn.allocations, (entry) => `${entry.line} ${entry.type}`, allocationRemark),
    ...(fn.profile ?? []).map(profileRemark),
  ];
  const lines = new Map<number, Remark[]>();
  for (const remark of all.sort((a, b) => a.entry.line - b.entry.line)) {
    const onLine = lines.get(remark.entry.line) ?? [];
    onLine.push({ ...remark, chains: remark.chains.filter((chain) => chain.causes.length > 0) });
    lines.set(remark.entry.line, onLine);
  }
  return lines;
}

function nameDifferingCopies<T extends Entry>(
  entries: readonly T[],
  subjectOf: (entry: T) => string | number,
  remarkOn: (entry: T) => Remark,
): Remark[] {
  const outcomes = new Map<string | number, T[]>();
  for (const entry of entries) outcomes.set(subjectOf(entry), [...(outcomes.get(subjectOf(entry)) ?? []), entry]);
  return [...outcomes.values()].flatMap((rivals) =>
    rivals.map((entry) => {
      const remark = remarkOn(entry);
      return rivals.length === 1 ? remark : { ...remark, detail: `${remark.detail} (in ${copiesText(entry, rivals)})` };
    }),
  );
}

/** Where a function is cloned, or holds several inlined copies, its name alone does not tell the rivals apart. */
function copiesText(entry: Entry, rivals: readonly Entry[]): string {
  return listOf(entry.compiledIn, (name) => {
    const sharing = rivals.filter((rival) => rival.compiledIn.includes(name));
    if (sharing.length === 1) return `@${name}`;
    return `${sharing[0] === entry ? "one" : "another"} copy of @${name}`;
  });
}

function listOf(names: readonly string[], textOf: (name: string) => string): string {
  const unnamed = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).map(textOf).join(", ") + (unnamed > 0 ? ` and ${unnamed} more` : "");
}

function parameterRemark(entry: ParameterEntry): Remark {
  const verdict = entry.ownership === "none" ? "never passed" : entry.ownership;
  const cost = entry.ownership === "owned" ? "small" : "free";
  // A lone cause on the header itself needs no line of its own.
  const [first] = entry.why;
  if (entry.why.length === 1 && first.file === entry.file && first.line === entry.line) {
    return { entry, cost, verdict, detail: `${variableText(entry.variable, "it")} (${first.message})`, chains: [] };
  }
  return {
    entry,
    cost,
    verdict,
    detail: variableText(entry.variable, "it"),
    chains: [{ label: "", causes: entry.why }],
  };
}

const UPDATE_WORDS: Readonly<Record<UpdateEntry["outcome"], [Cost, string, string]>> = {
  "in-place": ["free", "in place", "is never shared here"],
  tested: ["small", "tested at run time", "is copied only if shared"],
  copied: ["large", "always copied", "must stay as it is"],
  none: ["free", "no update", "is not changed: optimized away, or dead code"],
};

function updateRemark(entry: UpdateEntry): Remark {
  const [cost, verdict, predicate] = UPDATE_WORDS[entry.outcome];
  const subject = variableText(entry.variable, "the old value");
  return { entry, cost, verdict, detail: `${subject} ${predicate}`, chains: [{ label: "", causes: entry.why }] };
}

function profileRemark(entry: ProfileEntry): Remark {
  const { copiedBytes, allocs, counts } = entry;
  const parts = [
    copiedBytes > 0 && `${counted(copiedBytes, "byte")} copied`,
    allocs > 0 && counted(allocs, "allocation"),
    counts > 0 && counted(counts, "counting operation"),
  ];
  const cost = copiedBytes + allocs > 0 ? "large" : "small";
  return { entry, cost, verdict: "measured", detail: parts.filter(Boolean).join(", "), chains: [] };
}

function allocationRemark(entry: AllocationEntry): Remark {
  const { placement, type, reused } = entry;
  if (placement === "none") {
    return { entry, cost: "free", verdict: "no allocation", detail: "optimized away, or dead code", chains: [] };
  }
  const parts = [type, countText(entry)];
  if (entry.unboxed) {
    const detail = `${type}, in the pointer word; only a number that does not fit there is allocated`;
    return { entry, cost: "free", verdict: "unboxed", detail, chains: [] };
  }
  if (entry.whyCyclic.length > 0) parts.push("may lie on a cycle");
  if (reused) parts.push("reuses a dead object's memory if unshared");
  const chains = [
    { label: "heap", causes: entry.whyHeap },
    { label: "unbounded", causes: entry.whyUnbounded },
    { label: "atomic", causes: entry.whyShared },
    { label: "cyclic", causes: entry.whyCyclic },
  ];
  const cost = placement !== "heap" ? "free" : reused ? "small" : "large";
  return { entry, cost, verdict: placement, detail: parts.join(", "), chains };
}

function countText({ placement, width, mode, bound }: AllocationEntry): string {
  if (placement === "static") return "built at compile time";
  if (width === 0) return "no count";
  const limit = bound === null ? "" : ` (at most ${counted(bound, "reference")})`;
  return `${width}-bit ${mode === "atomic" ? "atomic" : "non-atomic"} count${limit}`;
}

/** Where a cause is, as briefly as is clear to someone reading about `subject`. */
export function causePlace(cause: Cause, subject: Entry): string {
  const place = cause.file === subject.file ? `line ${cause.line}` : `${cause.file}:${cause.line}`;
  return cause.origin ? `${place} (${cause.origin.file}:${cause.origin.line})` : place;
}

export interface Tally {
  readonly subject: string;
  readonly counts: readonly { readonly verdict: string; readonly cost: Cost; readonly count: number }[];
}

/** How often each verdict occurs. */
export function tallies({ functions }: Report): Tally[] {
  const tally = (subject: string, remarks: Remark[]): Tally => {
    const counts = new Map<string, { verdict: string; cost: Cost; count: number }>();
    for (const remark of remarks) {
      const verdict = remark.verdict === "heap" && remark.cost === "small" ? "heap with reuse" : remark.verdict;
      counts.set(verdict, { verdict, cost: remark.cost, count: (counts.get(verdict)?.count ?? 0) + 1 });
    }
    return { subject, counts: [...counts.values()].sort((a, b) => COSTS.indexOf(a.cost) - COSTS.indexOf(b.cost)) };
  };
  return [
    tally("allocations", functions.flatMap((fn) => fn.allocations).map(allocationRemark)),
    tally("updates", functions.flatMap((fn) => fn.updates).map(updateRemark)),
    tally("parameters", functions.flatMap((fn) => fn.parameters).map(parameterRemark)),
  ].filter(({ counts }) => counts.length > 0);
}
