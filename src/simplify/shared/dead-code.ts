/** Removes the instructions and block parameters of an ordinary function that nothing with an effect depends on. */
import { operandsOf } from "../../ir/edit.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import { byteTable } from "../../ir/tables.js";
import { isHarmless } from "./constants.js";

/** Says how many instructions and parameters went. Those for which `mustStay` holds do not. */
export function removeDeadCode(fn: Func, mustStay?: (instr: Instr) => boolean): number {
  const needed = byteTable(fn.vars.length);
  /** What each var is computed from. */
  const inputs = new Array<Var[] | undefined>(fn.vars.length).fill(undefined);
  const work: Var[] = [];
  const need = (variable: Var): void => {
    if (!needed[variable]) work.push(variable);
    needed[variable] = 1;
  };
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) {
      inputs[instr.dest] = instr.args;
      if (!isHarmless(fn, instr) || mustStay?.(instr)) need(instr.dest);
    }
    if (terminator.op !== "jump") operandsOf(terminator).forEach(need);
    else {
      fn.blocks[terminator.targets[0]].params.forEach((param, index) => {
        inputs[param] ??= [];
        inputs[param].push(terminator.args[index]);
      });
    }
  }
  for (let next = work.pop(); next !== undefined; next = work.pop()) inputs[next]?.forEach(need);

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
