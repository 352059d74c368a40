/** `Construct`, and the constructor inside a `Reuse`. */

import { typeArguments } from "../../ir/builtins/patterns.js";
import { abandon, abridged, locAt } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import type { Var } from "../../ir/ir.js";
import type { Constructor, Name, Operand, TypeDeclaration, TypeSyntax } from "../../ir/syntax-tree.js";
import { type DataType, isEnum, SOME, type Type } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import { isBareDecimal } from "./literals.js";
import { memberIndex } from "./members.js";

export interface Built {
  readonly type: Type;
  readonly variant: number;
  readonly args: Var[];
}

export function checkConstructor(checker: StatementChecker, maker: Constructor, operands: readonly Operand[]): Built {
  switch (maker.kind) {
    case "Tuple":
      return buildTuple(checker, operands);
    case "Struct":
      return buildNamed(checker, maker.type, undefined, operands);
    case "Variant":
      return buildNamed(checker, maker.type, maker.variant, operands);
    default:
      return buildCollection(checker, maker.kind, operands);
  }
}

function buildTuple(checker: StatementChecker, operands: readonly Operand[]): Built {
  if (operands.length < 2) checker.fail(checker.loc, "a tuple has two fields or more");
  const type = checker.wanted ?? checker.table.tuple(operands.map((operand) => checker.typeOf(operand)));
  if (type.kind !== "data" || type.form !== "tuple") checker.wrongDestination("this gives a tuple");
  return { type, variant: 0, args: checker.readAll(operands, type.args, "this Tuple") };
}

const EXAMPLES = { List: "[int]", Set: "{int}", Map: "{str: int}" };

function buildCollection(checker: StatementChecker, maker: keyof typeof EXAMPLES, operands: readonly Operand[]): Built {
  const { table } = checker;
  const stride = maker === "Map" ? 2 : 1;
  if (operands.length % stride !== 0) {
    checker.fail(checker.loc, "Construct Map takes an even number of arguments: key, value, key, value, ...");
  }
  const column = (offset: number): Type => {
    if (operands.length === 0) checker.needsType(`an empty ${maker}`, EXAMPLES[maker]);
    return checker.commonType(operands.filter((_, index) => index % stride === offset)) ?? table.int;
  };
  const kind = maker === "Map" ? "map" : maker === "Set" ? "set" : "list";
  const type = checker.wanted ?? (kind === "map" ? table.map(column(0), column(1)) : table.container(kind, column(0)));
  if (type.kind !== kind) checker.wrongDestination(`this gives a ${kind}`);
  const columns = typeArguments(type);
  const receiver = `this ${maker}`;
  const args = operands.map((operand, index) => checker.readAs(operand, columns[index % stride], receiver, index));
  return { type, variant: 0, args };
}

/** A struct has no `written` variant. */
function buildNamed(
  checker: StatementChecker,
  name: Name,
  written: Name | undefined,
  operands: readonly Operand[],
): Built {
  const { types } = checker.program;
  const argument = checker.setting.typeArgs.get(name.name);
  const declaration = argument ? undefined : types.declarationOf(name.name, checker.loc);
  const isUndeclared = !argument && !checker.inLibrary && types.isUndeclaredStruct(name.name);
  const isBuiltIn = written !== undefined && (name.name === "Option" || name.name === "Result");
  if (argument && argument.kind !== "data") checker.fail(name, `cannot Construct ${name.name}: it is a type parameter`);
  if (!argument && !declaration && !isBuiltIn && !isUndeclared) {
    if (!written) checker.fail(name, `${name.name} is not a struct`);
    types.undeclared(name.name, locAt(checker.loc, name));
  }
  const type =
    argument ??
    checker.wanted ??
    (isUndeclared
      ? checker.table.named("struct", name.name, [])
      : inferNamed(checker, name, declaration, written, operands));
  if (type.kind !== "data" || (!argument && (type.name !== (declaration ?? name).name || type.form === "tuple"))) {
    checker.wrongDestination(`this gives ${abridged(name.name)}`);
  }
  checkForm(checker, name, isEnum(type), written);
  if (isUndeclared && type.variants.length === 0) {
    types.inferStruct(
      type,
      operands.map((operand) => checker.typeOf(operand)),
    );
  }
  const variant = written ? checker.variantIndex(type, written) : 0;
  const { name: receiver, fields } = types.variantsOf(type)[variant];
  return { type, variant, args: checker.readAll(operands, fields, receiver) };
}

function checkForm(checker: StatementChecker, name: Name, isAnEnum: boolean, variant: Name | undefined): void {
  if (isAnEnum === (variant !== undefined)) return;
  const hint = isAnEnum ? `write Variant(${name.name}.Case)` : `write Struct(${name.name})`;
  checker.fail(name, `${abridged(name.name)} is ${isAnEnum ? "an enum, not a struct" : "a struct, not an enum"}`, {
    hint,
  });
}

function inferNamed(
  checker: StatementChecker,
  name: Name,
  declaration: TypeDeclaration | undefined,
  variant: Name | undefined,
  operands: readonly Operand[],
): DataType {
  const { table, program } = checker;
  if (declaration) {
    checkForm(checker, name, declaration.form === "enum", variant);
    const args = declaration.params.length > 0 ? inferArguments(checker, declaration, variant, operands) : [];
    return program.types.instantiate(declaration, args, checker.loc);
  }
  if (!variant || name.name === "Result") checker.needsType("a Result", "result<int, str>");
  if (checker.variantIndex(table.option(table.int), variant) !== SOME) checker.needsType("None", "int?");
  checker.checkCount(operands, 1, "Some");
  return table.option(checker.typeOf(operands[0]));
}

/** Matches fields to operands by position alone; the operands are checked against the instance afterwards. */
function inferArguments(
  checker: StatementChecker,
  { name, params, variants }: TypeDeclaration,
  written: Name | undefined,
  operands: readonly Operand[],
): Type[] {
  const variant = variants[written ? memberIndex(variants, written.name) : 0];
  if (!variant) {
    if (!written) abandon();
    const names = variants.map((candidate) => candidate.name);
    checker.fail(written, `${name} has no variant ${abridged(written.name)}`, {
      hint: () => didYouMean(written.name, names),
    });
  }
  checker.checkCount(operands, variant.fields.length, variant.name);
  const bound = new Map<string, Type>();
  const bind = (field: TypeSyntax | undefined, type: Type | undefined): void => {
    if (!field || !type) return;
    if (field.height === 1 && !bound.has(field.name)) bound.set(field.name, type);
    for (const [index, argument] of typeArguments(type).entries()) bind(field.args[index], argument);
  };
  for (const [index, operand] of operands.entries())
    if (!isBareDecimal(operand)) bind(variant.fields[index], checker.fixedType(operand));
  for (const [index, operand] of operands.entries()) bind(variant.fields[index], checker.fixedType(operand));
  for (const [index, operand] of operands.entries()) bind(variant.fields[index], checker.typeOf(operand));
  const example = `${name}<${params.map(() => "int").join(", ")}>`;
  return params.map(
    (param) => bound.get(param.name) ?? checker.needsType(`${name}'s parameter ${param.name}`, example),
  );
}
