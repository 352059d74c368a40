/** `Address`, and calls with more arguments than an extern function has parameters. */
import { isCScalar } from "../../ir/c/crossing.js";
import { cSymbolOf } from "../../ir/c/symbols.js";
import { abandon, abridged, counted } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { addLiteral, addVar } from "../../ir/edit.js";
import { idTable } from "../../ir/ids.js";
import type { BuiltinCall, Func } from "../../ir/ir.js";
import { newFunc, newInstr } from "../../ir/make.js";
import type { Name, Operand } from "../../ir/syntax-tree.js";
import { type Type, typeText } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import type { Target } from "../generics/calls.js";
import { wholeValue } from "../instructions/literals.js";
import type { Declared } from "../signatures.js";

export function checkAddress(checker: StatementChecker, target: Name): BuiltinCall {
  const { program, fn, table, loc } = checker;
  const { name } = target;
  const signature = program.signatures.get(name);
  const hint = (): string | undefined => didYouMean(name, [...program.signatures.keys()], "@");
  if (!signature) return checker.fail(target, `unknown function @${abridged(name)}`, { hint });
  const { c } = signature.fn ?? abandon();
  if (!c || name === "main")
    return checker.fail(target, `only an export or extern function has an Address, and @${abridged(name)} is neither`);
  c.isNamed = true;
  const args = [addLiteral(fn, table.str, { kind: "text", value: name })];
  return newInstr({ op: "builtin", builtin: "address", dest: checker.result(table.primitive("ptr")), args, loc });
}

/** Each list of further types gets an extern function of its own, so that no pass meets a call that fits no header. */
export function variadicTarget(checker: StatementChecker, signature: Declared, operands: readonly Operand[]): Target {
  const { fn, params } = signature;
  if (operands.length < params.length) {
    const least = counted(params.length, "argument");
    checker.fail(checker.loc, `@${abridged(fn.name)} takes at least ${least}, but is given ${operands.length}`);
  }
  const further = operands.slice(params.length).map((operand) => furtherType(checker, operand));
  const target = { name: fn.name, params: [...params, ...further], result: fn.result };
  if (further.length === 0 || checker.setting.recording) return target;
  // An extern type may be spelled as a built-in one is.
  const spelled = further.map((type) => ("name" in type ? `extern ${type.name}` : typeText(type)));
  const name = `${fn.name}<${spelled.join(", ")}>`;
  const { variadics } = checker.program;
  if (!variadics.has(name)) variadics.set(name, withFurther(fn, name, further));
  return { ...target, name };
}

function furtherType(checker: StatementChecker, operand: Operand): Type {
  const { table } = checker;
  const isHuge = operand.kind === "whole" && !operand.type && (wholeValue(operand.text) ?? 0n) >= 2n ** 63n;
  const type = isHuge ? table.primitive("u64") : checker.typeOf(operand);
  if (type.kind === "never") return table.int;
  if (isCScalar(type) || type.kind === "str" || type.kind === "parameter") return type;
  return checker.mismatch(operand, "a number, ptr or str", "an argument for ...");
}

function withFurther(fn: Func, name: string, further: readonly Type[]): Func {
  const views = (fn.c?.views ?? []).slice();
  views.splice(fn.params.length, 0, ...further.map((type) => (type.kind === "str" ? ("cstr" as const) : undefined)));
  const c = { symbol: cSymbolOf(fn), views, fixedCount: fn.c?.fixedCount, isNamed: false };
  const made: Func = newFunc({ ...fn, name, c, vars: idTable([...fn.vars]), blocks: idTable([]) });
  made.params = [...fn.params, ...further.map((type) => addVar(made, type))];
  made.ownership = [...fn.ownership, ...further.map(() => "borrow" as const)];
  return made;
}
