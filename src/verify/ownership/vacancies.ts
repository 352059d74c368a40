/** A cell that was vacated is stored into on every path, before the function reads one of its type or ends. */
import { isBuiltin, readsCell, vacatesCell } from "../../ir/builtins/cells.js";
import type { BlockId, Func, Instr } from "../../ir/ir.js";
import { fault } from "../fault.js";

export function checkVacancies(fn: Func): void {
  fn.blocks.forEach(({ instrs }, block) => {
    instrs.forEach((instr, index) => {
      if (vacatesCell(instr)) checkFilled(fn, instr, block, index + 1);
    });
  });
}

function checkFilled(fn: Func, vacate: Instr, start: BlockId, first: number): void {
  const { type } = fn.vars[vacate.args[0]];
  const notes = [{ loc: vacate.loc, message: "it is vacated here" }];
  const isAccess = (instr: Instr): boolean =>
    (readsCell(instr) || isBuiltin(instr, "cell.store")) && fn.vars[instr.args[0]].type === type;
  const seen = new Set<BlockId>();
  const work = [{ id: start, from: first }];
  for (const { id, from } of work) {
    const { instrs, terminator } = fn.blocks[id];
    let index = from;
    while (index < instrs.length && !isAccess(instrs[index])) index++;
    if (index < instrs.length) {
      if (readsCell(instrs[index])) fault(instrs[index].loc, "this may read a cell that is empty", notes);
      continue;
    }
    if (terminator.op === "return" || terminator.op === "resume") fault(terminator.loc, "a cell is left empty", notes);
    for (const target of terminator.targets) {
      if (!seen.has(target)) work.push({ id: target, from: 0 });
      seen.add(target);
    }
  }
}
