/** Calls of functions, builtins and closures, and the making of closures. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { abandon, abridged, counted } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import type { AnyCall, Call, IndirectCall, MakeClosure } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { CalleeSyntax, CallSyntax, Operand } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { operandText, type StatementChecker } from "../body/statement.js";
import { variadicTarget } from "../c/instructions.js";
import {
  calleeText,
  checkTypeArgumentCount,
  inferTypeArguments,
  instantiate,
  type Target,
  takesOperands,
  type Use,
} from "../generics/calls.js";
import { bind } from "../generics/matching.js";
import { selectFromLibrary } from "../library/overloads.js";
import { isDeclared, isGeneric, type Signature } from "../signatures.js";
import { alternatives, shown } from "../types/traits.js";
import { checkRow, firstParameterText, ROW_NAMES, rowsNamed, suits, takesFirst } from "./builtins.js";

export function checkCall(checker: StatementChecker, { callee, operands, tail }: CallSyntax): AnyCall {
  if (!callee) return withTags(checker, checkIndirect(checker, operands, tail), operands);
  const signature = definitionOf(checker, callee);
  if (tail && (!signature || signature.syntax.modifier === "extern")) {
    checker.fail(callee, "only a call of a defined function can be marked [tail]");
  }
  const use = { callee, operands, isClosure: false };
  const target = signature ? targetIn(checker, signature, use) : chooseBuiltin(checker, use);
  if (typeof target === "string") return withTags(checker, checkRow(checker, target, callee, operands), operands);
  const args = checker.readAll(operands, target.params, calleeText(callee));
  const call: Call = newInstr({
    op: "call",
    dest: checker.result(target.result),
    args,
    loc: checker.loc,
    callee: target.name,
  });
  if (tail) call.tail = true;
  return withTags(checker, call, operands);
}

/** The program's function of that name. The library sees none, but for those that a derived function is given. */
function definitionOf(
  { program, setting, inLibrary }: StatementChecker,
  { name }: CalleeSyntax,
): Signature | undefined {
  const meant = inLibrary ? setting.calls?.get(name) : name;
  return meant === undefined ? undefined : program.signatures.get(meant);
}

function targetIn(checker: StatementChecker, signature: Signature, use: Use): Target {
  if (!isDeclared(signature)) abandon();
  const { syntax, params, fn } = signature;
  const { callee, operands } = use;
  checkTypeArgumentCount(checker, callee, syntax.typeParams.length);
  if (syntax.fixedCount !== undefined) return variadicTarget(checker, signature, operands);
  if (!use.isClosure) checker.checkCount(operands, params.length, calleeText(callee));
  if (operands.length > params.length) {
    const message = `too many arguments: ${calleeText(callee)} has ${counted(params.length, "parameter")}, but ${operands.length} are captured`;
    checker.fail(operands[params.length], message);
  }
  if (!isGeneric(syntax) && !fn.builtin) return { name: fn.name, params, result: fn.result };
  return instantiate(checker, signature, inferTypeArguments(checker, signature, use), use);
}

/** The table comes before the library. If neither has a fit, the nearest miss says what is wrong. */
function chooseBuiltin(checker: StatementChecker, use: Use): BuiltinId | Target {
  const { callee, operands } = use;
  const name = callee.name[0] === "#" ? callee.name.slice(1) : callee.name;
  const rows = use.isClosure ? [] : rowsNamed(name);
  const suited = rows.find((id) => suits(checker, id, operands));
  if (suited) return suited;
  const overloads = checker.program.library.functionsNamed(name, checker.inLibrary);
  const selected = selectFromLibrary(checker, overloads, use);
  if (selected) return selected;
  if (rows.length + overloads.length === 0) unknownFunction(checker, callee);
  if (rows.length + overloads.length === 1 || operands.length === 0)
    return rows[0] ?? targetIn(checker, overloads[0], use);
  const type = checker.typeOf(operands[0]);
  const row = rows.find((id) => takesFirst(id, type));
  if (row) return row;
  const near = overloads.filter(
    ({ params: [first] }) => first && (type.kind === "never" || bind(first, type, new Map())),
  );
  if (near.length > 0) return targetIn(checker, near.find((overload) => takesOperands(overload, use)) ?? near[0], use);
  const accepted = [
    ...overloads.flatMap(({ params }) => params.slice(0, 1).map(shown)),
    ...rows.map(firstParameterText),
  ];
  return checker.mismatch(operands[0], alternatives([...new Set(accepted)]), `argument 1 of ${calleeText(callee)}`);
}

function withTags<T extends AnyCall | MakeClosure>({ fn }: StatementChecker, call: T, operands: readonly Operand[]): T {
  if (fn.managed) call.passing = operands.map((operand) => operand.tag);
  return call;
}

function checkIndirect(
  checker: StatementChecker,
  [closure, ...operands]: readonly Operand[],
  tail: boolean,
): IndirectCall {
  const written = checker.typeOf(closure);
  const type = written.kind === "never" ? uncalledType(checker, operands) : written;
  if (type.kind !== "closure") checker.mismatch(closure, "a closure", "what is called");
  const callee = checker.readAs(closure, type, "what is called");
  const args = [callee, ...checker.readAll(operands, type.params, `the closure ${operandText(closure)}`)];
  return newInstr({ op: "callIndirect", dest: checker.result(type.result), args, loc: checker.loc, tail });
}

/** A `never` can be called with anything. */
function uncalledType(checker: StatementChecker, operands: readonly Operand[]): Type {
  const params = operands.map((operand) => checker.typeOf(operand));
  return checker.table.closure(params, checker.wanted ?? checker.table.never);
}

export function checkClosure(
  checker: StatementChecker,
  callee: CalleeSyntax,
  operands: readonly Operand[],
): MakeClosure {
  const use = { callee, operands, isClosure: true };
  const signature = definitionOf(checker, callee);
  if (signature?.syntax.modifier === "extern") refuseClosure(checker, callee, "extern");
  if (!signature && !checker.inLibrary) {
    const name = callee.name.replace("#", "");
    if (rowsNamed(name).length + checker.program.library.functionsNamed(name, false).length === 0)
      unknownFunction(checker, callee);
    refuseClosure(checker, callee, "a builtin");
  }
  const target = signature ? targetIn(checker, signature, use) : chooseBuiltin(checker, use);
  if (typeof target === "string") refuseClosure(checker, callee, "a builtin");
  const args = checker.readAll(operands, target.params.slice(0, operands.length), calleeText(callee));
  const dest = checker.result(checker.table.closure(target.params.slice(operands.length), target.result));
  return withTags(checker, newInstr({ op: "closure", dest, args, loc: checker.loc, callee: target.name }), operands);
}

function refuseClosure(checker: StatementChecker, callee: CalleeSyntax, what: string): never {
  const message = `a closure needs a defined function, and ${calleeText(callee)} is ${what}`;
  checker.fail(callee, message, { hint: "define a function that calls it" });
}

function unknownFunction(checker: StatementChecker, callee: CalleeSyntax): never {
  const hint = (): string | undefined => similarFunction(checker, callee);
  checker.fail(callee, `unknown function ${callee.name[0] === "#" ? "" : "@"}${abridged(callee.name)}`, { hint });
}

export function similarFunction(
  { program: { signatures, library } }: StatementChecker,
  { name }: CalleeSyntax,
): string | undefined {
  const inLibrary = [...library.source.publicNames()].filter((each) => !each.startsWith("__"));
  return didYouMean(name, [...signatures.keys(), ...ROW_NAMES, ...inLibrary], "@");
}
