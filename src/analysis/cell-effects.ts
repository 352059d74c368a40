/** What an instruction may do to cells, itself or in what it calls. Cells of different types are different cells. */
import { BUILTINS } from "../ir/builtins/builtins.js";
import { readsCell, writesCell } from "../ir/builtins/cells.js";
import { forEachBody, forEachInstr, functionNamed } from "../ir/edit.js";
import { reachable } from "../ir/graph.js";
import type { Func, Instr, Module } from "../ir/ir.js";
import type { Type } from "../ir/types/types.js";
import { calleesOf } from "./call-graph.js";

type Test = (fn: Func, instr: Instr) => boolean;

export function usesCells(module: Module): boolean {
  return [...module.types.all()].some(({ kind }) => kind === "cell");
}

export class CellEffects {
  private readonly callers = new Map<Func, Func[]>();
  /** The instructions that matter to any question. */
  private readonly notable: [Func, Instr][] = [];
  private readonly doers = new Map<string, ReadonlySet<Func>>();
  /** What the `drop` of an extern type may run, at any release: an export, or C that calls one. */
  private readonly inDrops: readonly [Func, Instr][];
  private readonly dropAnswers = new Map<string, boolean>();

  constructor(private readonly module: Module) {
    forEachBody(module, (fn) =>
      forEachInstr(fn, (instr) => {
        if (this.isUnknown(instr) || hasOwnEffect(instr)) this.notable.push([fn, instr]);
        if (instr.op !== "call") return;
        const callee = functionNamed(module, instr.callee);
        if (!this.callers.get(callee)?.push(fn)) this.callers.set(callee, [fn]);
      }),
    );
    const hasDrops = [...module.types.all()].some(({ kind }) => kind === "handle");
    const exports = [...module.functions.values()].filter((fn) => fn.linkage === "export");
    const run = reachable(hasDrops ? exports : [], (fn) => calleesOf(module, fn));
    this.inDrops = this.notable.filter(([owner]) => run.has(owner));
  }

  mayRead(fn: Func, instr: Instr, cell: Type): boolean {
    return this.may(
      `read ${cell.id}`,
      fn,
      instr,
      ({ vars }, each) => readsCell(each) && vars[each.args[0]].type === cell,
    );
  }

  mayWrite(fn: Func, instr: Instr, cell: Type): boolean {
    return this.may(
      `write ${cell.id}`,
      fn,
      instr,
      ({ vars }, each) => writesCell(each) && vars[each.args[0]].type === cell,
    );
  }

  mayHaveEffect(fn: Func, instr: Instr): boolean {
    return this.may("effect", fn, instr, (_, each) => hasOwnEffect(each));
  }

  private may(question: string, fn: Func, instr: Instr, test: Test): boolean {
    const does: Test = (owner, each) => this.isUnknown(each) || test(owner, each);
    if (does(fn, instr) || this.mayDrop(question, test)) return true;
    if (instr.op !== "call") return false;
    let doers = this.doers.get(question);
    if (!doers) {
      const direct = this.notable.filter(([owner, each]) => does(owner, each)).map(([owner]) => owner);
      doers = reachable(direct, (callee) => this.callers.get(callee) ?? []);
      this.doers.set(question, doers);
    }
    return doers.has(functionNamed(this.module, instr.callee));
  }

  private mayDrop(question: string, test: Test): boolean {
    const does = ([owner, each]: [Func, Instr]): boolean => each.op === "callIndirect" || test(owner, each);
    const answer = this.dropAnswers.get(question) ?? this.inDrops.some(does);
    this.dropAnswers.set(question, answer);
    return answer;
  }

  /** C may call back, and a hand-written test of a count may lead to any change. */
  private isUnknown(instr: Instr): boolean {
    if (instr.op === "call") return functionNamed(this.module, instr.callee).linkage === "extern";
    return instr.op === "callIndirect" || instr.op === "isShared";
  }
}

function hasOwnEffect(instr: Instr): boolean {
  return instr.op === "builtin" && BUILTINS[instr.builtin].effects === true;
}
