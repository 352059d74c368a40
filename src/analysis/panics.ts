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
      const raises = (instr: Instr): boolean => instr.op !== "call" && mayPanic(fn, instr);
      if (fn.blocks.some(({ instrs, terminator }) => terminator.op === "resume" || instrs.some(raises))) {
        sources.add(fn);
        return;
      }
      for (const { instrs } of fn.blocks) {
        for (const instr of instrs) {
          if (instr.op !== "call") continue;
          const callee = functionNamed(module, instr.callee);
          if (!callers.get(callee)?.push(fn)) callers.set(callee, [fn]);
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
