/**
 * The lists that have one reference for as long as they have their name, whatever else their class may hold: those
 * that were just made or updated, and are only indexed until they are handed on. Updating one needs no test.
 */
import { BUILTINS, type BuiltinId, modeOf } from "../../ir/builtins/builtins.js";
import { forEachInstr, lenderOf } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";

const READS = new Set<BuiltinId>(["list.len", "list.peek", "list.at", "list.is_unshared"]);

/** For each pair that `__extract` gives and that only hands its list over, that list. */
function restsOf(fn: Func): Map<Var, Var> {
  const rests = new Map<Var, Var>();
  for (const { instrs } of fn.blocks) {
    instrs.forEach((instr, start) => {
      if (instr.op !== "builtin" || instr.builtin !== "list.extract") return;
      let end = start + 1;
      let reads = 0;
      for (let next = instrs[end]; next?.op === "project"; next = instrs[++end])
        if (next.args[0] === instr.dest && next.field === 0) reads++;
      const unpack = instrs[end];
      if (reads !== 1 || unpack?.op !== "unpack" || unpack.args[0] !== instr.dest || !unpack.fields.includes(0)) return;
      rests.set(instr.dest, unpack.args[unpack.fields.indexOf(0) + 1]);
    });
  }
  return rests;
}

export function unsharedListsOf(fn: Func): Set<Var> {
  const isList = (variable: Var): boolean => fn.vars[variable].type.kind === "list";
  const makes = (instr: Instr): boolean =>
    instr.op === "builtin" &&
    isList(instr.dest) &&
    (BUILTINS[instr.builtin].allocates !== undefined || modeOf(instr.builtin, 0) === "update");
  const unshared = new Set<Var>();
  const doubtful: Var[] = [];
  const rests = restsOf(fn);
  for (const rest of rests.values()) unshared.add(rest);
  forEachInstr(fn, (instr) => {
    if (makes(instr)) unshared.add(instr.dest);
    if (instr.op === "builtin" && READS.has(instr.builtin)) return;
    for (let i = 0; i < instr.args.length; i++)
      if (isList(instr.args[i]) && !consumes(instr, i) && !(instr.op === "unpack" && rests.has(instr.args[0])))
        doubtful.push(instr.args[i]);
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
