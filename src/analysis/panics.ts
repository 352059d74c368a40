import { conversionMayPanic } from "../ir/c/crossing.js";
import { forEachBody, functionNamed } from "../ir/edit.js";
import { mayPanic } from "../ir/effects.js";
import { reachable } from "../ir/graph.js";
import type { Func, Instr, Module } from "../ir/ir.js";

/** Which functions a panic can leave. C functions never do, but converting for them may; a call through a closure always may. */
export class Panics {
  private readonly panicking: Set<Func>;

  constructor(private readonly module: Module) {
    const callers = new Map<Func, Func[]>();
    const sources = new Set<Func>();
    for (const fn of module.functions.values()) if (fn.linkage === "extern" && conversionMayPanic(fn)) sources.add(fn);
    forEachBody(module, (fn) => {
      for (const block of fn.blocks) {
        if (block.terminator.op === "resume") sources.add(fn);
        for (const instr of block.instrs) {
          if (instr.op === "call") {
            const callee = functionNamed(module, instr.callee);
            if (!callers.get(callee)?.push(fn)) callers.set(callee, [fn]);
          } else if (mayPanic(fn, instr)) sources.add(fn);
        }
      }
    });
    this.panicking = reachable(sources, (fn) => callers.get(fn) ?? []);
  }

  canLeave(fn: Func): boolean {
    return this.panicking.has(fn);
  }

  mayPanic(fn: Func, instr: Instr): boolean {
    return instr.op === "call" ? this.canLeave(functionNamed(this.module, instr.callee)) : mayPanic(fn, instr);
  }
}
