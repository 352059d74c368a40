/** Removes the instructions and block parameters of an ordinary function that nothing with an effect depends on. */
import { operandsOf } from "../../ir/edit.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import { byteTable } from "../../ir/tables.js";
import { isHarmless } from "./constants.js";

/** Says how many instructions and parameters went. Those for which `mustStay` holds do not. */
export function removeDeadCode(fn: Func, mustStay?: (instr: Instr) => boolean): number {
  const needed = byteTable(fn.vars.length);
  /** What each var is computed from. */
  const inputs = new Array<Var[] | undefined>(fn.vars.length);
  const work: Var[] = [];
  let unneeded = 0;
  for (const { params, instrs, terminator } of fn.blocks) {
    unneeded += params.length + instrs.length;
    for (const instr of instrs) {
      inputs[instr.dest] = instr.args;
      if (!isHarmless(fn, instr) || mustStay?.(instr)) work.push(instr.dest);
    }
    if (terminator.op !== "jump") for (const operand of operandsOf(terminator)) work.push(operand);
    else {
      const receivers = fn.blocks[terminator.targets[0]].params;
      for (let index = 0; index < receivers.length; index++) {
        const arg = terminator.args[index];
        if (!inputs[receivers[index]]?.push(arg)) inputs[receivers[index]] = [arg];
      }
    }
  }
  for (let next = work.pop(); next !== undefined; next = work.pop()) {
    if (needed[next]) continue;
    needed[next] = 1;
    const sources = inputs[next];
    if (!sources) continue;
    unneeded--;
    for (const source of sources) if (!needed[source]) work.push(source);
  }
  if (unneeded === 0) return 0;

  const isNeeded = (variable: Var): boolean => needed[variable] === 1;
  const stays = (instr: Instr): boolean => needed[instr.dest] === 1;
  for (const { terminator } of fn.blocks) {
    if (terminator.op !== "jump") continue;
    const { params } = fn.blocks[terminator.targets[0]];
    if (!params.every(isNeeded)) terminator.args = terminator.args.filter((_, index) => isNeeded(params[index]));
  }
  let removed = 0;
  for (const block of fn.blocks) {
    const before = block.instrs.length + block.params.length;
    if (!block.instrs.every(stays)) block.instrs = block.instrs.filter(stays);
    if (!block.params.every(isNeeded)) block.params = block.params.filter(isNeeded);
    removed += before - block.instrs.length - block.params.length;
  }
  return removed;
}
