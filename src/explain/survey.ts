/** What the source asks for, noted before the passes inline, clone and delete it. */

import { BUILTINS, type Builtin } from "../ir/builtins/builtins.js";
import type { Instantiation, Loc, SourceFile } from "../ir/diagnostics/diagnostics.js";
import { forEachInstr, instrsOf, isCounted } from "../ir/edit.js";
import { reachable } from "../ir/graph.js";
import { type Func, type Instr, type Module, NO_VAR } from "../ir/ir.js";
import { isBoxed } from "../ir/types/type-facts.js";
import { type Type, typeText } from "../ir/types/types.js";

export interface Site {
  readonly kind: "allocation" | "update";
  readonly loc: Loc;
  readonly variable: string;
  readonly type: string;
}

export interface SourceFunction {
  readonly name: string;
  readonly loc: Loc;
  /** Those that hold references. */
  readonly parameters: readonly { readonly index: number; readonly variable: string; readonly type: string }[];
  readonly sites: readonly Site[];
  readonly lastLine: number;
}

export class Survey {
  /** In the order of the text. */
  readonly functions: readonly SourceFunction[];
  private readonly byFile = new Map<SourceFile, SourceFunction[]>();
  /** The instances of one generic function share their lines. */
  private readonly instances = new Map<Instantiation, SourceFunction>();

  constructor(module: Module) {
    for (const fn of module.functions.values()) {
      if (fn.linkage === "extern") continue;
      const inFile = this.byFile.get(fn.loc.file) ?? [];
      const source = surveyFunction(module, fn);
      inFile.push(source);
      if (fn.loc.instantiation) this.instances.set(fn.loc.instantiation, source);
      this.byFile.set(fn.loc.file, inFile);
    }
    this.functions = [...this.byFile.values()].flatMap((inFile) => inFile.sort((a, b) => a.loc.line - b.loc.line));
  }

  /** The function whose text holds `loc`. */
  functionAt(loc: Loc): SourceFunction | undefined {
    if (loc.instantiation) return this.instances.get(loc.instantiation);
    const inFile = this.byFile.get(loc.file) ?? [];
    let low = 0;
    let high = inFile.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (inFile[middle].loc.line <= loc.line) low = middle + 1;
      else high = middle;
    }
    return inFile[low - 1];
  }
}

function surveyFunction(module: Module, fn: Func): SourceFunction {
  const describe = (variable: number): { variable: string; type: string } => ({
    variable: fn.vars[variable].name,
    type: typeText(fn.vars[variable].type),
  });
  const parameters = fn.params.flatMap((param, index) => (isCounted(fn, param) ? [{ index, ...describe(param) }] : []));
  const sites: Site[] = [];
  let lastLine = fn.loc.line;
  forEachInstr(fn, (instr) => {
    const called = instr.op === "call" ? module.library.get(instr.callee) : undefined;
    const kind = called ? kindOfLibraryCall(module, called) : kindOf(fn, instr);
    if (kind) sites.push({ kind, loc: instr.loc, ...describe(kind === "update" ? instr.args[0] : instr.dest) });
  });
  for (const { terminator } of fn.blocks) lastLine = Math.max(lastLine, terminator.loc.line);
  return { name: fn.name, loc: fn.loc, parameters, sites, lastLine };
}

function isSequence({ kind }: Type): boolean {
  return kind === "list" || kind === "str";
}

/** It changes the collection that it takes over, or builds one, if anything that it runs does either. */
function kindOfLibraryCall(module: Module, callee: Func): Site["kind"] | undefined {
  const { result, params, vars, ownership } = callee;
  if (!isSequence(result) && result.kind !== "map" && result.kind !== "set") return undefined;
  const bodyOf = (fn: Func): Instr[] => fn.blocks.flatMap(instrsOf);
  const run = reachable([callee], (fn) =>
    bodyOf(fn).flatMap((instr) => (instr.op === "call" && module.library.get(instr.callee)) || []),
  );
  if (![...run].some((fn) => bodyOf(fn).some((instr) => kindOf(fn, instr)))) return undefined;
  return ownership[0] === "own" && vars[params[0]].type === result ? "update" : "allocation";
}

function kindOf(fn: Func, instr: Instr): Site["kind"] | undefined {
  if (instr.dest === NO_VAR) return undefined;
  const { type } = fn.vars[instr.dest];
  switch (instr.op) {
    case "construct":
      return instr.args.length > 0 && (type.kind !== "data" || isBoxed(type)) ? "allocation" : undefined;
    case "closure":
      return instr.args.length > 0 ? "allocation" : undefined;
    case "binary":
      return isSequence(type) ? "update" : undefined;
    case "builtin": {
      const builtin: Builtin = BUILTINS[instr.builtin];
      if (builtin.modes?.includes("update")) return "update";
      if (instr.builtin === "str" && fn.vars[instr.args[0]].type.kind === "str") return undefined;
      return builtin.allocates ? "allocation" : undefined;
    }
    default:
      return undefined;
  }
}
