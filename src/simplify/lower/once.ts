/**
 * Spells out `#once`. The function becomes a test and a load, which inline, and a first call, which stays out of line:
 *
 *     @f          @f$ensure(), then __once_get
 *     @f$ensure   unless __once_ready, @f$first()
 *     @f$first    if __once_begin, __once_set of @f$once(), the body; __once_abandon if that panics
 *
 * The test stays a call until the counts are placed, so that reading a global does not split a block.
 */
import { addBlock, addVar } from "../../ir/edit.js";
import type { Call, Func, Module, Var } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import { freshFunctionName } from "../../ir/splice.js";
import type { Type } from "../../ir/types/types.js";
import { defineFunction } from "../shared/calls/functions.js";
import type { Writer } from "../shared/writer.js";

export function expandOnceFunctions(module: Module): void {
  for (const fn of [...module.functions.values()]) if (fn.once && fn.linkage !== "extern") expand(module, fn);
}

function expand(module: Module, body: Func): void {
  const { name, loc, result, linkage, c, guarantees, tracksInlining } = body;
  const { unit, bool } = module.types;
  const define = (own: string, type: Type, write: (code: Writer) => Var): Func =>
    Object.assign(defineFunction(module, { name: own, loc, params: [], result: type }, write), { tracksInlining });
  const fresh = (suffix: string): string => freshFunctionName(module, `${name}$${suffix}`);
  Object.assign(body, { name: fresh("once"), once: false, linkage: "internal", c: undefined, guarantees: [] });
  module.functions.set(body.name, body);

  const first = define(fresh("first"), unit, (code) => {
    const mustRun = code.builtin("once.begin", bool, [code.text(name)]);
    return code.ifElse(
      mustRun,
      unit,
      () => runBody(code, body, name),
      () => code.fieldless(unit, 0),
    );
  });
  first.inlining = "never";
  const ensure = define(fresh("ensure"), unit, (code) => {
    const isReady = code.builtin("once.ready", bool, [code.text(name)]);
    code.ifElse(
      isReady,
      unit,
      () => code.fieldless(unit, 0),
      () => code.call(first, []),
    );
    return code.fieldless(unit, 0);
  });
  ensure.inlining = "late";
  const getter = define(name, result, (code) => {
    code.call(ensure, []);
    // A dump leaves out a destination of type (), and could then not be read back.
    return result === unit ? code.fieldless(unit, 0) : code.builtin("once.get", result, [code.text(name)]);
  });
  Object.assign(getter, { linkage, c, guarantees });
}

function runBody(code: Writer, body: Func, name: string): Var {
  const { fn, loc, types } = code;
  const call: Call = newInstr({ op: "call", dest: addVar(fn, body.result), args: [], loc, callee: body.name });
  const returned = addBlock(fn, "returned", newTerminator({ op: "unreachable", args: [], targets: [], loc }));
  const panicked = addBlock(fn, "panicked", newTerminator({ op: "resume", args: [], targets: [], loc }));
  code.block.terminator = newTerminator({ op: "invoke", args: [], targets: [returned, panicked], loc, call });
  code.block = fn.blocks[panicked];
  code.builtin("once.abandon", types.unit, [code.text(name)]);
  code.block = fn.blocks[returned];
  return code.builtin("once.set", types.unit, [code.text(name), call.dest]);
}
