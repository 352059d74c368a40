import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, forEachInstr, functionNamed, isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Instr, Module, Terminator, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";

/** A var, or an argument of the closures of a type. */
type Node = number;
const NO_NODE: Node = -1;

/** Which values of a program lead to an update of a list, map or set that they are or hold, in any function. */
export class Changes {
  private readonly changed: ReadonlySet<Node>;
  /** Each function's vars are numbered on from those of the last. */
  private readonly ranges = new Map<Func, { readonly first: number; readonly count: number }>();
  private readonly closureArguments = new Map<Type, Node[]>();
  private nodeCount = 0;

  constructor(private readonly module: Module) {
    const updated: Node[] = [];
    const sources = new Map<Node, Node[]>();
    const link = (taker: Node, giver: Node): void => {
      if (!sources.get(taker)?.push(giver)) sources.set(taker, [giver]);
    };
    forEachBody(module, (fn) => {
      const visit = (statement: Instr | Terminator): void => {
        for (let index = 0; index < statement.args.length; index++) {
          const arg = statement.args[index];
          if (!isCounted(fn, arg)) continue;
          if (updates(fn, statement, index)) updated.push(this.nodeOf(fn, arg));
          const isRead = index === 0 && "dest" in statement && lendsResult(statement);
          const taker = isRead ? this.nodeOf(fn, statement.dest) : this.takerOf(fn, statement, index);
          if (taker !== NO_NODE) link(taker, this.nodeOf(fn, arg));
        }
      };
      for (const { terminator } of fn.blocks) visit(terminator);
      forEachInstr(fn, (instr) => {
        visit(instr);
        if (instr.op !== "closure") return;
        const target = functionNamed(module, instr.callee);
        target.params.slice(instr.args.length).forEach((param, index) => {
          link(this.nodeOf(target, param), this.argumentOf(fn.vars[instr.dest].type, index + 1));
        });
      });
    });
    this.changed = reachable(updated, (node) => sources.get(node) ?? []);
  }

  /** Whether the statement hands `args[index]` to such an update. */
  changes(fn: Func, statement: Instr | Terminator, index: number): boolean {
    return updates(fn, statement, index) || this.changed.has(this.takerOf(fn, statement, index));
  }

  private takerOf(fn: Func, statement: Instr | Terminator, index: number): Node {
    switch (statement.op) {
      case "jump":
        return this.nodeOf(fn, fn.blocks[statement.targets[0]].params[index]);
      case "construct":
        return fn.vars[statement.dest].type.kind === "data" ? this.nodeOf(fn, statement.dest) : NO_NODE;
      case "call":
      case "closure": {
        const callee = functionNamed(this.module, statement.callee);
        return this.nodeOf(callee, callee.params[index]);
      }
      case "callIndirect":
        return this.argumentOf(fn.vars[statement.args[0]].type, index);
      default:
        return NO_NODE;
    }
  }

  /** A var that was added since is no part of the graph. */
  private nodeOf(fn: Func, variable: Var): Node {
    let range = this.ranges.get(fn);
    if (!range) {
      range = { first: this.nodeCount, count: fn.vars.length };
      this.ranges.set(fn, range);
      this.nodeCount += range.count;
    }
    return variable < range.count ? range.first + variable : NO_NODE;
  }

  /** All closures of one type are taken together. */
  private argumentOf(closure: Type, index: number): Node {
    const nodes = this.closureArguments.get(closure) ?? [];
    this.closureArguments.set(closure, nodes);
    nodes[index] ??= this.nodeCount++;
    return nodes[index];
  }
}

/** Strings are left out: a new one may be a temporary, which the old one's memory would keep out of an arena. */
function updates(fn: Func, statement: Instr | Terminator, index: number): boolean {
  if (statement.op !== "builtin" || modeOf(statement.builtin, index) !== "update") return false;
  return fn.vars[statement.args[index]].type.kind !== "str";
}
