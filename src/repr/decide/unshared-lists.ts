/**
 * The lists that have one reference for as long as they have their name, whatever else their class may hold: those
 * that were just made or updated, and are only indexed until they are handed on. Updating one needs no test.
 */
import { BUILTINS, type BuiltinId, modeOf } from "../../ir/builtins/builtins.js";
import { forEachInstr, lenderOf } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";

const READS = new Set<BuiltinId>(["list.len", "list.peek", "list.at"]);

export function unsharedListsOf(fn: Func): Set<Var> {
  const isList = (variable: Var): boolean => fn.vars[variable].type.kind === "list";
  const makes = (instr: Instr): boolean =>
    instr.op === "builtin" &&
    isList(instr.dest) &&
    (BUILTINS[instr.builtin].allocates !== undefined || modeOf(instr.builtin, 0) === "update");
  const unshared = new Set<Var>();
  const doubtful: Var[] = [];
  forEachInstr(fn, (instr) => {
    if (makes(instr)) unshared.add(instr.dest);
    if (instr.op === "builtin" && READS.has(instr.builtin)) return;
    for (let i = 0; i < instr.args.length; i++)
      if (isList(instr.args[i]) && !consumes(instr, i)) doubtful.push(instr.args[i]);
  });
  if (unshared.size === 0) return unshared;

  const passedTo = new Map<Var, Var[]>();
  for (const { terminator } of fn.blocks) {
    if (terminator.op !== "jump") continue;
    const target = fn.blocks[terminator.targets[0]];
    terminator.args.forEach((arg, index) => {
      const param = target.params[index];
      if (!isList(param)) return;
      if (lenderOf(target, index) === NO_VAR) unshared.add(param);
      else doubtful.push(arg);
      if (!passedTo.get(arg)?.push(param)) passedTo.set(arg, [param]);
    });
  }
  for (const arg of passedTo.keys()) if (!unshared.has(arg)) doubtful.push(arg);
  for (const variable of reachable(doubtful, (each) => passedTo.get(each) ?? [])) unshared.delete(variable);
  return unshared;
}
