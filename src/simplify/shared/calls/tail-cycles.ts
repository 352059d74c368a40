/**
 * The tail calls that could repeat without end. Only these must use no stack.
 *
 * Precision given up: a call through a closure is taken to reach every function that is made into one of its type.
 */
import { forEachBody, forEachInstr, functionNamed } from "../../../ir/edit.js";
import { stronglyConnected } from "../../../ir/graph.js";
import type { Func, MakeClosure, Module } from "../../../ir/ir.js";
import type { Type } from "../../../ir/types/types.js";
import { type TailCall, tailCallsOf } from "./tail-position.js";

export interface TailCycles {
  /** By caller. */
  readonly calls: ReadonlyMap<Func, readonly TailCall[]>;
  /** The closures through which one of those calls may stay on its cycle. */
  readonly closures: readonly MakeClosure[];
}

export function tailCyclesOf(module: Module): TailCycles {
  const tailCalls = new Map<Func, TailCall[]>();
  const calledTypes = new Map<Type, MakeClosure[]>();
  const targetOf = (fn: Func, { call }: TailCall): Func | Type =>
    call.op === "call" ? functionNamed(module, call.callee) : fn.vars[call.args[0]].type;
  forEachBody(module, (fn) => {
    const sites = tailCallsOf(fn);
    if (sites.length > 0) tailCalls.set(fn, sites);
    for (const { call } of sites) if (call.op === "callIndirect") calledTypes.set(fn.vars[call.args[0]].type, []);
  });
  if (calledTypes.size > 0) {
    forEachBody(module, (fn) =>
      forEachInstr(fn, (instr) => {
        if (instr.op === "closure") calledTypes.get(fn.vars[instr.dest].type)?.push(instr);
      }),
    );
  }
  const successors = (node: Func | Type): (Func | Type)[] =>
    "kind" in node
      ? (calledTypes.get(node) ?? []).map(({ callee }) => functionNamed(module, callee))
      : (tailCalls.get(node) ?? []).map((site) => targetOf(node, site));

  const calls = new Map<Func, TailCall[]>();
  const closures: MakeClosure[] = [];
  for (const group of stronglyConnected<Func | Type>(tailCalls.keys(), successors)) {
    const members = new Set(group);
    for (const node of group) {
      if ("kind" in node) {
        for (const made of calledTypes.get(node) ?? [])
          if (members.has(functionNamed(module, made.callee))) closures.push(made);
      } else {
        const sites = tailCalls.get(node)?.filter((site) => members.has(targetOf(node, site))) ?? [];
        if (sites.length > 0) calls.set(node, sites);
      }
    }
  }
  return { calls, closures };
}
