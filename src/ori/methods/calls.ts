/** Which function a bare name means. Ori tells by the arguments, where the plain format goes by the name alone. */
import type { StatementChecker } from "../../check/body/statement.js";
import { rowsNamed } from "../../check/instructions/builtins.js";
import { similarFunction } from "../../check/instructions/calls.js";
import { shown } from "../../check/types/traits.js";
import { abridged } from "../../ir/diagnostics/reporter.js";
import type { CalleeSyntax, CallSyntax, Operand } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { isDerivable } from "./derive.js";
import { fits, isFunctionInstance, isUserType, type UserTypes } from "./user-types.js";

/** Where Ori means something else by a builtin: the receiver's kind and the name, and the builtin that it means. */
const ORI_MEANINGS: ReadonlyMap<string, string> = new Map([
  ["list set", "#__ori_set"],
  ["list insert", "#__ori_insert"],
  ["list remove", "#__ori_remove"],
  ["str split", "#__ori_split"],
  ["str substring", "#slice"],
]);

export function rewriteCall(checker: StatementChecker, call: CallSyntax, users: UserTypes): CallSyntax | undefined {
  const { callee, operands } = call;
  if (!callee || callee.name[0] === "#" || callee.typeArgs || !users.program.isPrinted(checker.fn.loc))
    return undefined;
  const name = meaningOf(checker, callee, operands, users);
  return name === callee.name ? undefined : { ...call, callee: { ...callee, name } };
}

function meaningOf(
  checker: StatementChecker,
  callee: CalleeSyntax,
  operands: readonly Operand[],
  users: UserTypes,
): string {
  const { signatures, library } = checker.program;
  const { name } = callee;
  const args = operands.map((operand) => checker.fixedType(operand));
  const defined = signatures.get(name);
  if (defined && (!defined.fn || fits(defined, args, checker.wanted))) return name;
  const isBuiltin = rowsNamed(name).length > 0 || isDerivable(name) || library.functionsNamed(name, false).length > 0;
  const own = users.method(signatures, name, args, checker.wanted);
  if (own && !isBuiltin) return own;
  // An instance of a generic function may wrap the builtin of its name.
  const isWrapper = own === checker.fn.name && isFunctionInstance(own);
  if (own && !isWrapper && (isUserType(args[0]) || !users.isCalledInFull(own))) return own;
  if (isBuiltin) return builtinMeaning(checker, name, args[0], users) ?? (defined ? `#${name}` : name);
  return defined ? name : refuseMissing(checker, callee, operands);
}

function builtinMeaning(
  { loc, program }: StatementChecker,
  name: string,
  receiver: Type | undefined,
  users: UserTypes,
): string | undefined {
  if (name === "contains" && receiver?.kind === "list" && users.overridesEquality(program.signatures, receiver))
    return "#__contains_equal";
  return users.program.hasOriMeanings(loc) ? ORI_MEANINGS.get(`${receiver?.kind} ${name}`) : undefined;
}

function refuseMissing(checker: StatementChecker, callee: CalleeSyntax, operands: readonly Operand[]): never {
  const params = operands.map((operand, index) => `%${index}: ${shown(checker.typeOf(operand))}`);
  const name = `@${abridged(callee.name)}`;
  const header = `fn ${name}(${abridged(params.join(", "))}) -> ${shown(checker.wanted ?? checker.table.unit)}`;
  const hint = (): string =>
    [similarFunction(checker, callee), `add ${header}, or give oric the dump that has its body`]
      .filter(Boolean)
      .join(" Or ");
  checker.fail(callee, `unknown function ${name}`, { hint });
}
