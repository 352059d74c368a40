/** Which vars may not be kept alive through a region: their release can be seen, or spares an update there its copy. */

import { calleesOf } from "../../../analysis/call-graph.js";
import type { Liveness } from "../../../analysis/flow/liveness.js";
import { EMPTY, type VarSet } from "../../../analysis/flow/var-set.js";
import { handleHoldersOf } from "../../../analysis/references/handle-holders.js";
import { BUILTINS, modeOf } from "../../../ir/builtins/builtins.js";
import { instrsOf, isCounted } from "../../../ir/edit.js";
import { reachable } from "../../../ir/graph.js";
import type { Func, Instr, Module, Var } from "../../../ir/ir.js";
import { mayLeadTo, typesInside } from "../../../ir/types/contents.js";
import { holdsReference } from "../../../ir/types/type-facts.js";
import type { Type } from "../../../ir/types/types.js";
import type { Contracts } from "../contracts.js";
import type { Region } from "./regions.js";

export class Delays {
  private guaranteed: ReadonlySet<Func> | undefined;
  private handleHolders: ReadonlySet<Type> | undefined;

  constructor(
    private readonly module: Module,
    private readonly contracts: Contracts,
  ) {}

  /** A late release may cost a reuse, which a guarantee could depend on. */
  areAllowedIn(fn: Func): boolean {
    const { module } = this;
    this.guaranteed ??= reachable(
      [...module.functions.values()].filter(({ guarantees }) => guarantees.length > 0),
      (caller) => calleesOf(module, caller),
    );
    return !this.guaranteed.has(fn);
  }

  holdsHandle(type: Type): boolean {
    this.handleHolders ??= handleHoldersOf(this.module);
    return this.handleHolders.has(type);
  }

  /** Gives a function that takes the vars that cannot wait out of a set. */
  filterFor(fn: Func, liveness: Liveness): (vars: VarSet, region: Region) => VarSet {
    const varsByType = new Map<Type, VarSet>();
    for (const [variable, { type }] of fn.vars.entries())
      if (liveness.isTracked(variable)) varsByType.set(type, liveness.with(varsByType.get(type) ?? EMPTY, variable));
    const varsWhere = (test: (type: Type) => boolean): VarSet =>
      [...varsByType].reduce((all, [type, vars]) => (test(type) ? liveness.union(all, vars) : all), EMPTY);
    const handles = varsWhere((type) => this.holdsHandle(type));
    const sharers = new Map<Type, VarSet>();
    return (vars, region) =>
      [...this.typesChangedIn(fn, region)].reduce(
        (rest, changed) => {
          if (!sharers.has(changed))
            sharers.set(
              changed,
              varsWhere((type) => mayShare(type, changed)),
            );
          return liveness.minus(rest, sharers.get(changed) ?? EMPTY);
        },
        liveness.minus(vars, handles),
      );
  }

  /** Of the values that the region may update in place, other than those that it has just made. */
  private typesChangedIn(fn: Func, { blocks }: Region): Set<Type> {
    const instrs = blocks.flatMap(instrsOf);
    const made = new Set(instrs.filter((instr) => isNew(fn, instr)).map(({ dest }) => dest));
    const changed = instrs.flatMap((instr): Var[] => {
      if (instr.op === "builtin") return modeOf(instr.builtin, 0) === "update" ? [instr.args[0]] : [];
      if (instr.op !== "call" && instr.op !== "callIndirect") return [];
      const passing = this.contracts.passingOf(fn, instr);
      return instr.args.filter((_, index) => passing[index] === "own");
    });
    return new Set(changed.filter((arg) => isCounted(fn, arg) && !made.has(arg)).map((arg) => fn.vars[arg].type));
  }
}

/** Two strings are taken to be distinct: nearly every exit builds a message, and a wrong guess costs one copy. */
function mayShare(kept: Type, changed: Type): boolean {
  if (kept.kind === "str") return false;
  if (mayLeadTo(kept, changed) || mayLeadTo(changed, kept)) return true;
  for (const part of typesInside(kept))
    if (part.kind !== "str" && holdsReference(part) && mayLeadTo(changed, part)) return true;
  return false;
}

/** Whether the result is a collection that nothing else refers to. */
function isNew(fn: Func, instr: Instr): boolean {
  if (instr.op === "construct") return fn.vars[instr.dest].type.kind !== "data";
  return (
    instr.op === "builtin" && (modeOf(instr.builtin, 0) === "update" || BUILTINS[instr.builtin].allocates !== undefined)
  );
}
