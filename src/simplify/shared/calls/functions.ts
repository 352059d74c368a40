/** Adding functions to a module and removing them. */
import { referencesOf } from "../../../analysis/call-graph.js";
import type { Loc } from "../../../ir/diagnostics/diagnostics.js";
import { functionNamed, isRoot } from "../../../ir/edit.js";
import { reachable } from "../../../ir/graph.js";
import { idTable } from "../../../ir/ids.js";
import type { Func, Module, Var, VarInfo } from "../../../ir/ir.js";
import { newBlock, newFunc, newTerminator } from "../../../ir/make.js";
import type { Type } from "../../../ir/types/types.js";
import { Writer } from "../writer.js";

export interface Signature {
  readonly name: string;
  readonly loc: Loc;
  readonly params: readonly VarInfo[];
  readonly result: Type;
}

/** Adds an ordinary internal function that returns what `write` gives. It replaces any other of that name. */
export function defineFunction(
  module: Module,
  signature: Signature,
  write: (code: Writer, params: Var[]) => Var,
): Func {
  const { name, loc, params, result } = signature;
  const fn: Func = newFunc({
    name,
    loc,
    params: params.map((_, index) => index as Var),
    ownership: params.map(() => "own"),
    result,
    linkage: "internal",
    managed: false,
    guarantees: [],
    vars: idTable(params.map((param) => ({ name: param.name, type: param.type, literal: undefined }))),
    blocks: idTable([
      newBlock({
        label: "entry",
        params: [],
        instrs: [],
        terminator: newTerminator({ op: "unreachable", args: [], targets: [], loc }),
      }),
    ]),
  });
  const code = new Writer(module.types, fn, fn.blocks[0], loc);
  const value = write(code, fn.params.slice());
  code.block.terminator = newTerminator({ op: "return", args: [value], targets: [], loc });
  module.functions.set(name, fn);
  return fn;
}

/** A function with a guarantee stays even if nothing calls it, so that the guarantee is checked. */
export function mustStay(fn: Func): boolean {
  return isRoot(fn) || fn.guarantees.length > 0;
}

/** `references` is for a caller that has `referencesOf` each function at hand. */
export function removeUnreachedFunctions(
  module: Module,
  references: (fn: Func) => readonly string[] = referencesOf,
): void {
  const roots = [...module.functions.values()].filter(
    (fn) => mustStay(fn) || (fn.linkage === "extern" && fn.c?.isNamed),
  );
  const kept = reachable(roots, (fn) => references(fn).map((name) => functionNamed(module, name)));
  for (const fn of module.functions.values()) if (!kept.has(fn)) module.functions.delete(fn.name);
}
