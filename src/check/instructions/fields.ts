/** `Project`, and the naming of fields that it shares with `Set`, `Reset` and `Unpack`. */

import { abridged, counted } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { addLiteral } from "../../ir/edit.js";
import { ANY_VARIANT, type Instr } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { FieldPath, Name, Operand } from "../../ir/syntax-tree.js";
import { type DataType, isEnum, type Type } from "../../ir/types/types.js";
import { operandText, type StatementChecker } from "../body/statement.js";
import { alternatives, shown } from "../types/traits.js";
import { memberIndex, typesAtField } from "./members.js";

export interface Field {
  readonly variant: number;
  readonly field: number;
  readonly type: Type;
}

export function checkProject(checker: StatementChecker, operand: Operand, path: FieldPath): Instr {
  const { fn, table, loc, wanted } = checker;
  const args = [checker.read(operand)];
  const { type } = fn.vars[args[0]];
  const isFirst = !path.variant && Number(path.field.name) === 0;
  if (type.kind === "never") {
    const hole = addLiteral(fn, wanted ?? type, { kind: "hole" });
    return newInstr({ op: "alias", dest: checker.result(wanted ?? type), args: [hole], loc });
  }
  if (type.kind === "list" || type.kind === "str") {
    if (!isFirst)
      checker.fail(path.field, `${shown(type)} has no field ${abridged(path.field.name)}: only .0, its length`);
    return newInstr({ op: "builtin", dest: checker.result(table.int), args, loc, builtin: `${type.kind}.len` });
  }
  if (type.kind !== "data")
    checker.fail(operand, `cannot Project ${operandText(operand)}: ${shown(type)} has no fields`);
  if (isFirst && isEnum(type)) return newInstr({ op: "tag", dest: checker.result(table.int), args, loc });
  const { variant, field, type: result } = resolveField(checker, type, path, wanted);
  return newInstr({ op: "project", dest: checker.result(result), args, loc, variant, field });
}

/** The variant that is written; where none is, a struct's only one or whichever an enum holds. */
export function resolveVariant(checker: StatementChecker, type: DataType, written: Name | undefined): number {
  if (!written) return isEnum(type) ? ANY_VARIANT : 0;
  if (!isEnum(type))
    checker.fail(written, `${shown(type)} is not an enum, so it has no variant ${abridged(written.name)}`);
  return checker.variantIndex(type, written);
}

/** `expected` tells apart the variants of an enum when the path names none. */
export function resolveField(
  checker: StatementChecker,
  type: DataType,
  path: FieldPath,
  expected: Type | undefined,
): Field {
  const variants = checker.program.types.variantsOf(type);
  const variant = resolveVariant(checker, type, path.variant);
  const { name } = path.field;
  const names = variants[0].fieldNames ?? [];
  const field = /^\d/.test(name) ? Number(name) - Number(isEnum(type)) : memberIndex(names, name);
  if (variant === ANY_VARIANT) return resolveHeldField(checker, type, path.field, field, expected);
  const { fields, name: variantName } = variants[variant];
  if (fields[field]) return { variant, field, type: fields[field] };
  const owner = isEnum(type) ? `${shown(type)}.${variantName}` : shown(type);
  const extent = `it has ${counted(fields.length, "field")}, numbered from ${Number(isEnum(type))}`;
  const hint = (): string => didYouMean(name, names) ?? extent;
  return checker.fail(path.field, `${owner} has no field ${abridged(name)}`, { hint });
}

function resolveHeldField(
  checker: StatementChecker,
  type: DataType,
  at: Name,
  field: number,
  expected: Type | undefined,
): Field {
  const candidates = typesAtField(type, field);
  const name = abridged(at.name);
  if (!candidates) {
    checker.fail(at, `${shown(type)} has no field ${name} in any variant`, {
      hint: "an enum's fields are .N or .Variant.N, from 1",
    });
  }
  const chosen = candidates.size === 1 ? [...candidates.keys()][0] : expected;
  const variant = chosen && candidates.get(chosen);
  if (chosen && variant !== undefined) return { variant, field, type: chosen };
  const choices = abridged(alternatives([...candidates.keys()].map(shown)));
  if (chosen) checker.fail(at, `type mismatch: field ${name} of ${shown(type)} is ${choices}, not ${shown(chosen)}`);
  const message = `field ${name} of ${shown(type)} is ambiguous: the variants disagree on its type (${choices})`;
  return checker.fail(at, message, { hint: `give the destination a type, or name the variant as in .Variant.${name}` });
}
