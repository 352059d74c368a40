/**
 * The holes that need not be cleared. A reused node still has the old value in the field that a context keeps open,
 * which does no harm if that field is certain to be filled before anything releases the node.
 */
import type { Panics } from "../../analysis/panics.js";
import { definitionsOf, forEachInstr } from "../../ir/edit.js";
import type { Func, Instr, Var } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { stepsOf } from "../../ir/types/field-path.js";

const NONE: ReadonlyMap<Instr, number> = new Map();

export function unclearedFieldsOf(fn: Func, panics: () => Panics): ReadonlyMap<Instr, number> {
  const isContext = (variable: Var): boolean => fn.vars[variable].type.kind === "context";
  if (!fn.vars.some(({ type }) => type.kind === "context") || panics().canLeave(fn)) return NONE;
  const uses = intTable(fn.vars.length);
  const extensions: Instr[] = [];
  let abandons = false;
  forEachInstr(fn, (instr) => {
    for (const arg of instr.args) uses[arg]++;
    const builtin = instr.op === "builtin" ? instr.builtin : undefined;
    if (builtin === "context.extend") extensions.push(instr);
    else if (builtin !== "context.fill" && instr.args.some(isContext)) abandons = true;
  });
  for (const { terminator } of fn.blocks) {
    for (const arg of terminator.args) uses[arg]++;
    if (terminator.op === "return" && isContext(terminator.args[0])) abandons = true;
  }
  if (abandons) return NONE;

  const definitions = definitionsOf(fn);
  const uncleared = new Map<Instr, number>();
  for (const { args } of extensions) {
    const path = fn.vars[args[2]].literal;
    let value = args[1];
    for (const { field } of path?.kind === "text" ? stepsOf(path.value) : []) {
      const node = definitions[value];
      if (uses[value] > 1 || (node?.op !== "construct" && node?.op !== "reuse")) break;
      value = node.args[node.op === "reuse" ? field + 1 : field];
      if (node.op === "reuse" && fn.vars[value]?.literal?.kind === "hole") uncleared.set(node, field);
    }
  }
  return uncleared;
}
