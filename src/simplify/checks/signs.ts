/** The integers that are never negative, whatever way the program takes: counters that only rise from 0, and the like. */
import { reachable } from "../../ir/graph.js";
import type { BinaryOperator, Func, Instr, Var } from "../../ir/ir.js";
import { isInteger, isSigned } from "../../ir/types/numbers.js";
import type { Arrival, Terms } from "./terms.js";

/** How many of its first operands must not be negative for an operator's result not to be. */
const KEEPS_SIGN: Partial<Record<BinaryOperator, number>> = {
  "+": 2,
  "*": 2,
  "/": 2,
  div: 2,
  "%": 1,
  ">>": 1,
  "<<": 1,
};

/** `cleared` are arguments of jumps that are known not to be negative there. */
export function mayBeNegativeIn(
  fn: Func,
  definitions: readonly (Instr | undefined)[],
  terms: Terms,
  cleared: ReadonlySet<Arrival>,
): Set<Var> {
  const sourcesOf = (variable: Var): readonly Var[] | undefined => {
    const { literal, type } = fn.vars[variable];
    if (literal) return literal.kind === "integer" && literal.value >= 0n ? [] : undefined;
    const instr = definitions[variable];
    if (!instr)
      return terms.incoming.get(variable)?.flatMap((arrival) => (cleared.has(arrival) ? [] : [arrival.value]));
    if (instr.op === "binary")
      return KEEPS_SIGN[instr.operator] ? instr.args.slice(0, KEEPS_SIGN[instr.operator]) : undefined;
    if (instr.op !== "builtin") return undefined;
    if (instr.builtin === type.kind && isInteger(fn.vars[instr.args[0]].type)) return instr.args;
    return instr.builtin.endsWith(".len") ? [] : undefined;
  };
  const doubtful: Var[] = [];
  const dependents = new Map<Var, Var[]>();
  for (const [variable, { type }] of fn.vars.entries()) {
    if (!isInteger(type) || !isSigned(type)) continue;
    const sources = sourcesOf(variable);
    if (!sources) doubtful.push(variable);
    else for (const source of sources) if (!dependents.get(source)?.push(variable)) dependents.set(source, [variable]);
  }
  return reachable(doubtful, (variable) => dependents.get(variable) ?? []);
}
