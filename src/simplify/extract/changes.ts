import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, forEachInstr, functionNamed, isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Instr, Module, Terminator, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";

/** Which values of a program lead to an update of a list, map or set that they are or hold, in any function. */
export class Changes {
  private readonly changed: ReadonlySet<string>;

  constructor(private readonly module: Module) {
    const updated: string[] = [];
    const sources = new Map<string, string[]>();
    const link = (taker: string, giver: string): void => {
      if (!sources.get(taker)?.push(giver)) sources.set(taker, [giver]);
    };
    forEachBody(module, (fn) => {
      const visit = (statement: Instr | Terminator): void =>
        statement.args.forEach((arg, index) => {
          if (!isCounted(fn, arg)) return;
          if (updates(fn, statement, index)) updated.push(nameOf(fn, arg));
          const isRead = index === 0 && "dest" in statement && lendsResult(statement);
          const taker = isRead ? nameOf(fn, statement.dest) : this.takerOf(fn, statement, index);
          if (taker) link(taker, nameOf(fn, arg));
        });
      for (const { terminator } of fn.blocks) visit(terminator);
      forEachInstr(fn, (instr) => {
        visit(instr);
        if (instr.op !== "closure") return;
        const target = functionNamed(module, instr.callee);
        target.params.slice(instr.args.length).forEach((param, index) => {
          link(nameOf(target, param), argumentOf(fn.vars[instr.dest].type, index + 1));
        });
      });
    });
    this.changed = reachable(updated, (name) => sources.get(name) ?? []);
  }

  /** Whether the statement hands `args[index]` to such an update. */
  changes(fn: Func, statement: Instr | Terminator, index: number): boolean {
    return updates(fn, statement, index) || this.changed.has(this.takerOf(fn, statement, index) ?? "");
  }

  private takerOf(fn: Func, statement: Instr | Terminator, index: number): string | undefined {
    switch (statement.op) {
      case "jump":
        return nameOf(fn, fn.blocks[statement.targets[0]].params[index]);
      case "construct":
        return fn.vars[statement.dest].type.kind === "data" ? nameOf(fn, statement.dest) : undefined;
      case "call":
      case "closure": {
        const callee = functionNamed(this.module, statement.callee);
        return nameOf(callee, callee.params[index]);
      }
      case "callIndirect":
        return argumentOf(fn.vars[statement.args[0]].type, index);
      default:
        return undefined;
    }
  }
}

/** Strings are left out: a new one may be a temporary, which the old one's memory would keep out of an arena. */
function updates(fn: Func, statement: Instr | Terminator, index: number): boolean {
  if (statement.op !== "builtin" || modeOf(statement.builtin, index) !== "update") return false;
  return fn.vars[statement.args[index]].type.kind !== "str";
}

function nameOf(fn: Func, variable: Var): string {
  return `${variable}@${fn.name}`;
}

/** All closures of one type are taken together. */
function argumentOf(closure: Type, index: number): string {
  return `${index} of ${closure.id}`;
}
