import { forEachInstr, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { isInline } from "../graph/slots.js";

/**
 * The inline values and block parameters that are only read and released, as is all that is read from them. What goes
 * into one is shared only for as long as the function holds it.
 */
export function readOnlyTemporariesOf(fn: Func): Set<Var> {
  const candidates = new Set<Var>();
  const sources = new Map<Var, Var[]>();
  const passedOn: Var[] = [];
  const flow = (from: Var, to: Var): void => {
    if (!sources.get(to)?.push(from)) sources.set(to, [from]);
  };
  forEachInstr(fn, (instr) => {
    const { op, args, dest } = instr;
    const isInlineValue = op === "construct" && isInline(fn.vars[dest].type);
    if (isInlineValue && isCounted(fn, dest)) candidates.add(dest);
    const onlyReleases = op === "dec" || (op === "unpack" && dest === NO_VAR);
    const mayAlias = isInlineValue || op === "select" || lendsResult(instr);
    const mayKeep = !mayAlias && dest !== NO_VAR && isCounted(fn, dest);
    args.forEach((arg, index) => {
      if (mayAlias) flow(arg, dest);
      else if (mayKeep || (consumes(instr, index) && !onlyReleases)) passedOn.push(arg);
    });
  });
  for (const { terminator } of fn.blocks) {
    if (terminator.op === "return") passedOn.push(terminator.args[0]);
    if (terminator.op !== "jump") continue;
    const target = fn.blocks[terminator.targets[0]];
    target.params.forEach((param, index) => {
      flow(terminator.args[index], param);
      if (isCounted(fn, param) && lenderOf(target, index) === NO_VAR) candidates.add(param);
    });
  }
  const holdersOf = (variable: Var): Var[] => (isCounted(fn, variable) ? (sources.get(variable) ?? []) : []);
  for (const variable of reachable(passedOn, holdersOf)) candidates.delete(variable);
  return candidates;
}
