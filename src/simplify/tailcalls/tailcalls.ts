/**
 * Marks the tail calls that must use no stack: calls whose result is returned unchanged, on a cycle of such
 * calls. Any other tail call adds a bounded number of frames, so it is left free to be followed by releases.
 */
import { orderBlocks } from "../../analysis/flow/cfg.js";
import { forEachBody, forEachInstr } from "../../ir/edit.js";
import type { Func, Module } from "../../ir/ir.js";
import { newTerminator } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { cloneFunction } from "../../ir/splice.js";
import { defineFunction } from "../shared/calls/functions.js";
import { tailCyclesOf } from "../shared/calls/tail-cycles.js";
import { uncountBorrowers } from "./uncount.js";

export function markTailCalls(module: Module, context: PassContext): void {
  const bodies = new Map<string, string>();
  let cycles = tailCyclesOf(module);
  if (uncountBorrowers(module, cycles)) cycles = tailCyclesOf(module);
  for (const closure of cycles.closures) closure.onTailCycle = true;
  for (const [fn, sites] of cycles.calls) {
    for (const { call, block } of sites) {
      call.tail = true;
      block.terminator = newTerminator({ op: "return", args: [call.dest], targets: [], loc: block.terminator.loc });
    }
    orderBlocks(fn);
    context.count(fn, "tail_calls_marked", sites.length);
    if (fn.linkage !== "internal" && !fn.managed) bodies.set(fn.name, splitOffBody(module, fn).name);
  }
  if (bodies.size === 0) return;
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if (instr.op === "closure" || (instr.op === "call" && (instr.tail || !fn.managed)))
        instr.callee = bodies.get(instr.callee) ?? instr.callee;
    }),
  );
}

/** A written `[borrow]` could force a release after a tail call, so the cycle runs through an internal copy. */
function splitOffBody(module: Module, fn: Func): Func {
  const body = cloneFunction(module, fn, `${fn.name}$body`);
  body.ownership.fill("own");
  const signature = { name: fn.name, loc: fn.loc, params: fn.params.map((param) => fn.vars[param]), result: fn.result };
  const wrapper = defineFunction(module, signature, (code, params) => code.call(body, params));
  Object.assign(wrapper, { linkage: fn.linkage, c: fn.c, ownership: fn.ownership, guarantees: fn.guarantees });
  return body;
}
