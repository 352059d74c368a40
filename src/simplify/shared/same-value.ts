import type { Func, Var } from "../../ir/ir.js";

/** The same var, or equal literals. */
export function isSameValue(fn: Func, one: Var, other: Var): boolean {
  if (one === other) return true;
  const left = fn.vars[one].literal;
  const right = fn.vars[other].literal;
  if (!left || !right || fn.vars[one].type !== fn.vars[other].type) return false;
  if (left.kind === "variant" && right.kind === "variant") return left.variant === right.variant;
  return "value" in left && "value" in right && Object.is(left.value, right.value);
}
