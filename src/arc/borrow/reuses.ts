/** Finds the values that are taken apart in a function which builds one of the same size, and so could give it their memory. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { dataTypeOf, forEachInstr, instrsOf } from "../../ir/edit.js";
import type { Func, Instr, Project, Var } from "../../ir/ir.js";
import { boxedLayoutOf } from "../../ir/types/layout.js";
import { isBoxed, recursiveGroupOf } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { isCopiableWalk } from "../shared/walks.js";

export interface PossibleReuse {
  readonly value: Var;
  /** Of the constructor. */
  readonly loc: Loc;
}

/** Where `isPromised`, a guarantee may depend on any of them. */
export function possibleReusesIn(fn: Func, isPromised: boolean): PossibleReuse[] {
  const built = new Map<number | undefined, Loc>();
  const builtTypes = new Set<Type>();
  forEachInstr(fn, (instr) => {
    const size = sizeBuiltBy(fn, instr);
    if (size === undefined) return;
    built.set(size, instr.loc);
    builtTypes.add(fn.vars[instr.dest].type);
  });
  if (built.size === 0) return [];
  const read = !isPromised && isCopiableWalk(fn) ? mostlyReadTypes(fn, builtTypes) : undefined;
  const reuses: PossibleReuse[] = [];
  forEachInstr(fn, (instr) => {
    if (instr.op !== "project" || read?.has(fn.vars[instr.args[0]].type)) return;
    const loc = built.get(sizeOf(fn, instr.args[0], instr.variant));
    if (loc) reuses.push({ value: instr.args[0], loc });
  });
  return reuses;
}

function sizeOf(fn: Func, variable: Var, variant: number): number | undefined {
  return variant >= 0 && isBoxed(fn.vars[variable].type)
    ? boxedLayoutOf(dataTypeOf(fn, variable), variant).size
    : undefined;
}

function sizeBuiltBy(fn: Func, instr: Instr): number | undefined {
  return instr.op === "construct" && !instr.immediate ? sizeOf(fn, instr.dest, instr.variant) : undefined;
}

/**
 * The recursive types that a walk never builds, and whose nodes fit what it does build for under half of their variants.
 * Such a fit is chance, as in a checker or an evaluator, and owning a shared tree for it costs counting at every node.
 * A caller that is done with the tree still gets the reuse, in the walk's `$last` copy.
 */
function mostlyReadTypes(fn: Func, builtTypes: ReadonlySet<Type>): Set<Type> {
  const fits = new Map<Type, Map<number, boolean>>();
  const note = ({ args: [value], variant }: Project, sizes: ReadonlySet<number | undefined>): void => {
    const { type } = fn.vars[value];
    const size = sizeOf(fn, value, variant);
    const group = recursiveGroupOf(type);
    if (size === undefined || group.length === 0 || group.some((member) => builtTypes.has(member))) return;
    const variants = fits.get(type) ?? new Map<number, boolean>();
    fits.set(type, variants.set(variant, variants.get(variant) || sizes.has(size)));
  };
  // The sizes that are built in each block, or after it in the same turn of a loop.
  const ahead: Set<number | undefined>[] = [];
  for (const [id, block] of [...fn.blocks.entries()].reverse()) {
    const instrs = instrsOf(block);
    const later = block.terminator.targets.flatMap((target) => (target > id ? [...ahead[target]] : []));
    ahead[id] = new Set([...later, ...instrs.map((instr) => sizeBuiltBy(fn, instr))]);
    for (const instr of instrs) if (instr.op === "project") note(instr, ahead[id]);
  }
  const isMostlyRead = (variants: ReadonlyMap<number, boolean>): boolean =>
    2 * [...variants.values()].filter(Boolean).length < variants.size;
  return new Set([...fits].filter(([, variants]) => isMostlyRead(variants)).map(([type]) => type));
}
