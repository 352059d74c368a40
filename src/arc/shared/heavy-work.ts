/** Finds parameters that are dead while their function goes on to allocate without bound. */
import { callGroupsOf } from "../../analysis/call-graph.js";
import { BUILTINS } from "../../ir/builtins/builtins.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { functionNamed, instrsOf, someInstr } from "../../ir/edit.js";
import type { Func, Instr, Module, Var } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { holdsReference, isBoxed } from "../../ir/types/type-facts.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import type { Provenance } from "./provenance.js";

interface Work {
  readonly loc: Loc;
  readonly block: number;
  readonly index: number;
}

export class HeavyWork {
  private readonly allocating = new Set<Func>();
  /** Each function's last statement, in block order, that may allocate any amount. */
  private readonly last = new Map<Func, Work>();

  constructor(private readonly module: Module) {
    for (const { members, recursive } of callGroupsOf(module)) {
      if (!members.some((fn) => someInstr(fn, (instr) => this.allocates(fn, instr)))) continue;
      for (const fn of members) this.allocating.add(fn);
      const group = new Set(recursive ? members : []);
      for (const fn of members) this.findLast(fn, group);
    }
  }

  /** The heavy statement, if any, that comes after every use of `param` and of its parts. */
  after(fn: Func, param: Var, provenance: Provenance): Loc | undefined {
    const work = this.last.get(fn);
    if (!work || !mayBeLarge(fn.vars[param].type)) return undefined;
    const related = provenance.spread([param]);
    const reads = (args: readonly Var[]): boolean => args.some((arg) => related.has(provenance.rootOf(arg)));
    const start = loopStarts(fn)[work.block];
    for (let id = start < 0 ? work.block : start; id < fn.blocks.length; id++) {
      const instrs = instrsOf(fn.blocks[id]).slice(start < 0 && id === work.block ? work.index : 0);
      if (instrs.some((instr) => reads(instr.args)) || reads(fn.blocks[id].terminator.args)) return undefined;
    }
    return work.loc;
  }

  /** Whether one run of the instruction may allocate any amount. */
  isHeavy(instr: Instr): boolean {
    if (instr.op === "call") return this.last.has(functionNamed(this.module, instr.callee));
    return instr.op === "builtin" && (instr.builtin === "list.filled" || instr.builtin === "str.repeat");
  }

  private allocates(fn: Func, instr: Instr): boolean {
    if (instr.op === "call") return this.allocating.has(functionNamed(this.module, instr.callee));
    if (instr.op === "builtin")
      return BUILTINS[instr.builtin].allocates !== undefined || BUILTINS[instr.builtin].grows === true;
    return instr.op === "construct" && (fn.vars[instr.dest].type.kind !== "data" || isBoxed(fn.vars[instr.dest].type));
  }

  private findLast(fn: Func, group: ReadonlySet<Func>): void {
    const starts = loopStarts(fn);
    for (let block = fn.blocks.length - 1; block >= 0; block--) {
      const instrs = instrsOf(fn.blocks[block]);
      for (let index = instrs.length - 1; index >= 0; index--) {
        const instr = instrs[index];
        if (!this.allocates(fn, instr)) continue;
        const recurses = instr.op === "call" && group.has(functionNamed(this.module, instr.callee));
        if (starts[block] < 0 && !recurses && !this.isHeavy(instr)) continue;
        this.last.set(fn, { loc: instr.loc, block, index });
        return;
      }
    }
  }
}

/** For each block, the earliest block that a back edge may lead to from it, or -1 if none can. */
function loopStarts(fn: Func): Int32Array {
  const starts = intTable(fn.blocks.length, -1);
  let end = fn.blocks.length - 1;
  let start = fn.blocks.length;
  for (let id = end; id >= 0; id--) {
    if (id < start) end = id;
    for (const target of fn.blocks[id].terminator.targets) if (target <= id) start = Math.min(start, target);
    if (id === start) starts.fill(start, start, end + 1);
  }
  return starts;
}

function mayBeLarge(type: Type): boolean {
  return type.kind === "data" ? containedTypes(type).some(holdsReference) : holdsReference(type);
}
