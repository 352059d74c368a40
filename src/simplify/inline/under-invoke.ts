/** Inlines the callee of an `Invoke`: each statement of the copy that may panic becomes an `Invoke` with that handler. */
import { addBlock, addVar, jumpTo } from "../../ir/edit.js";
import { mayPanic } from "../../ir/effects.js";
import { nextId } from "../../ir/ids.js";
import type { AnyCall, Block, BlockId, Call, Func, Instr, Module } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import { appendBody, freshFunctionName } from "../../ir/splice.js";
import { defineFunction } from "../shared/calls/functions.js";
import { isHarmless } from "../shared/constants.js";

/** Says how many calls were replaced. Blocks are left unordered. */
export function spliceUnderInvokes(module: Module, caller: Func, choose: (call: Call) => Func | undefined): number {
  let spliced = 0;
  for (const block of caller.blocks.slice()) {
    const { terminator } = block;
    if (terminator.op !== "invoke" || terminator.call.op !== "call") continue;
    const { call, targets, loc } = terminator;
    const catches = module.functions.get(call.callee)?.blocks.some((each) => each.terminator.op === "invoke");
    const callee = catches ? undefined : choose(call);
    if (!callee) continue;
    const onward = addBlock(caller, block.label, jumpTo(targets[0], [], loc));
    caller.blocks[onward].params = [call.dest];
    const first = nextId(caller.blocks);
    block.terminator = jumpTo(appendBody(caller, callee, call, onward), [], loc);
    for (const copy of caller.blocks.slice(first)) routePanics(module, caller, copy, targets[1]);
    spliced++;
  }
  return spliced;
}

function routePanics(module: Module, fn: Func, block: Block, handler: BlockId): void {
  const { instrs, terminator } = block;
  let current = block;
  current.instrs = [];
  for (const instr of instrs) {
    if (!mayPanic(fn, instr) || isHarmless(fn, instr)) {
      current.instrs.push(instr);
      continue;
    }
    const rest = addBlock(fn, block.label, terminator);
    const call = asCall(module, fn, instr);
    current.terminator = newTerminator({ op: "invoke", call, args: [], targets: [rest, handler], loc: instr.loc });
    current = fn.blocks[rest];
  }
}

/** An `Invoke` guards neither an operator nor a builtin that lends. */
function asCall(module: Module, fn: Func, instr: Instr): AnyCall {
  if (instr.op === "builtin")
    return instr.builtin === "list.peek" ? newInstr({ ...instr, builtin: "list.index" }) : instr;
  if (instr.op === "call" || instr.op === "callIndirect") return instr;
  const { dest, args, loc } = instr;
  const name = freshFunctionName(module, `${fn.name}$operator`);
  const result = fn.vars[dest].type;
  defineFunction(module, { name, loc, params: args.map((arg) => fn.vars[arg]), result }, (code, params) => {
    const value = addVar(code.fn, result);
    code.block.instrs.push(newInstr({ ...instr, dest: value, args: params }));
    return value;
  });
  return newInstr({ op: "call", dest, args, loc, callee: name });
}
