/** The types of the counting instructions in a `#managed` function. Whether the counts balance is checked later. */

import { abridged } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { type Instr, NO_VAR, type Strategy } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { CountSyntax, FieldPath, InstructionSyntax, Name, Operand, UnpackSyntax } from "../../ir/syntax-tree.js";
import { isIterator } from "../../ir/types/iterators.js";
import { isBoxed, strategyOf } from "../../ir/types/type-facts.js";
import { type DataType, isEnum, type Type } from "../../ir/types/types.js";
import type { StatementChecker } from "../body/statement.js";
import { alternatives, isPointer, mentionsParameter, shown } from "../types/traits.js";
import { checkConstructor } from "./constructors.js";
import { resolveField, resolveVariant } from "./fields.js";

const KEYWORDS = {
  inc: "RcInc",
  dec: "RcDec",
  isShared: "IsShared",
  reset: "Reset",
  unpack: "Unpack",
  reuse: "Reuse",
  setField: "Set",
  setTag: "SetTag",
  foreignCount: "a burden_* or rc_dec_* line",
};
const STRATEGIES: readonly Strategy[] = ["HeapPtr", "FatPtr", "Closure", "AggFields", "InlineEnum"];
const COUNT_TAGS = [...STRATEGIES, "non-atomic"];
const MAX_INCREMENT = 2 ** 31 - 1;

/** Nothing for a line that is dropped. */
export function checkCounting(checker: StatementChecker, syntax: InstructionSyntax): Instr | undefined {
  const { op, operands } = syntax;
  if (!checker.fn.managed) {
    if (op === "inc" || op === "dec" || op === "foreignCount") return undefined;
    const hint = "leave memory to the compiler, or mark the function #managed and count by hand";
    checker.fail(checker.loc, `${KEYWORDS[op as keyof typeof KEYWORDS]} is only allowed in a #managed function`, {
      hint,
    });
  }
  switch (syntax.op) {
    case "inc":
    case "dec":
      return checkCount(checker, syntax);
    case "isShared": {
      if (isIterator(checker.typeOf(operands[0]))) {
        // No one count speaks for an iterator's parts, and "shared" is the answer that is always safe.
        checker.read(operands[0]);
        const args = [checker.read({ ...operands[0], kind: "bool", text: "true", type: undefined })];
        return newInstr({ op: "alias", dest: checker.result(checker.table.bool), args, loc: checker.loc });
      }
      if (!layoutSays(checker, isPointer, checker.typeOf(operands[0]))) {
        checker.mismatch(operands[0], "a pointer to a counted object", "the operand of IsShared");
      }
      const args = [checker.read(operands[0])];
      return newInstr({ op: "isShared", dest: checker.result(checker.table.bool), args, loc: checker.loc });
    }
    case "reset":
    case "unpack":
      return checkUnpack(checker, syntax);
    case "reuse": {
      const token = checker.readAs(operands[0], checker.table.token, "the memory to reuse");
      const { type, variant, args } = checkConstructor(checker, syntax.maker, operands.slice(1));
      if (!layoutSays(checker, isBoxed, type))
        checker.fail(checker.loc, `Reuse needs a boxed type, not ${shown(type)}`);
      return newInstr({ op: "reuse", dest: checker.result(type), args: [token, ...args], loc: checker.loc, variant });
    }
    case "setField":
      return checkSet(checker, operands, syntax.path);
    case "setTag":
      return checkSetTag(checker, operands[0], syntax.variant);
    default:
      return checker.fail(checker.loc, `${KEYWORDS.foreignCount} has no meaning in a #managed function`, {
        hint: "count with RcInc and RcDec",
      });
  }
}

/**
 * Layouts are cached, so they must not be asked for in a trial run, while some structs still lack their fields. One that
 * depends on a type parameter is asked for in each instance.
 */
function layoutSays(checker: StatementChecker, question: (type: Type) => boolean, type: Type): boolean {
  return checker.program.reporter.muted || mentionsParameter(type) || question(type);
}

function checkCount(checker: StatementChecker, { op, operands, tags, count }: CountSyntax): Instr | undefined {
  const { fn, loc } = checker;
  if (checker.program.reporter.muted) return undefined;
  const args = [checker.read(operands[0])];
  const unknown = tags.find(({ name }) => !COUNT_TAGS.includes(name));
  if (unknown) {
    const hint = didYouMean(unknown.name, COUNT_TAGS) ?? `write ${alternatives(COUNT_TAGS)}`;
    checker.fail(unknown, `unknown strategy ${abridged(unknown.name)}`, { hint });
  }
  if (count < 1 || count > MAX_INCREMENT) checker.fail(loc, `RcInc adds a count in the range 1 to ${MAX_INCREMENT}`);
  const written = STRATEGIES.find((candidate) => tags.some(({ name }) => name === candidate));
  const strategy = written ?? (checker.setting.recording ? "HeapPtr" : strategyOf(fn.vars[args[0]].type));
  return op === "inc"
    ? newInstr({ op, dest: NO_VAR, args, loc, strategy, count })
    : newInstr({ op, dest: NO_VAR, args, loc, strategy });
}

function dataOperand(checker: StatementChecker, operand: Operand, keyword: string): DataType {
  const type = checker.typeOf(operand);
  return type.kind === "data"
    ? type
    : checker.mismatch(operand, "a tuple, struct or enum", `the operand of ${keyword}`);
}

function checkUnpack(checker: StatementChecker, syntax: UnpackSyntax): Instr {
  const [whole, ...kept] = syntax.operands;
  const type = dataOperand(checker, whole, KEYWORDS[syntax.op]);
  const isReset = syntax.op === "reset";
  if (isReset && !layoutSays(checker, isBoxed, type)) checker.mismatch(whole, "boxed", "the operand of Reset");
  const variant = resolveVariant(checker, type, syntax.variant);
  const args = [checker.read(whole)];
  const fields = syntax.fields.map((field, index) => {
    const found = resolveField(checker, type, { variant: syntax.variant, field }, checker.typeOf(kept[index]));
    args.push(checker.readAs(kept[index], found.type, `what is kept of field ${field.name}`));
    return found.field;
  });
  const dest = isReset ? checker.result(checker.table.token) : NO_VAR;
  return newInstr({ op: "unpack", dest, args, loc: checker.loc, variant, fields });
}

function checkSet(checker: StatementChecker, [target, value]: readonly Operand[], path: FieldPath): Instr {
  const owner = dataOperand(checker, target, "Set");
  const { variant, field, type } = resolveField(checker, owner, path, checker.typeOf(value));
  const args = [checker.read(target), checker.readAs(value, type, "the field's new value")];
  return newInstr({ op: "setField", dest: NO_VAR, args, loc: checker.loc, variant, field });
}

function checkSetTag(checker: StatementChecker, target: Operand, written: Name): Instr {
  const type = dataOperand(checker, target, "SetTag");
  if (!isEnum(type)) checker.mismatch(target, "an enum", "the operand of SetTag");
  const variant = checker.variantIndex(type, written);
  const { name, fields } = type.variants[variant];
  const agrees = (other: readonly Type[]): boolean =>
    other.length === fields.length && other.every((field, index) => field === fields[index]);
  const hasPeer = type.variants.some((other, index) => index !== variant && agrees(other.fields));
  if (fields.length > 0 && type.variants.length > 1 && !hasPeer) {
    const message = `SetTag keeps the fields, and no other variant of ${shown(type)} has those of ${name}`;
    checker.fail(written, message, { hint: "use Reset and Reuse" });
  }
  return newInstr({ op: "setTag", dest: NO_VAR, args: [checker.read(target)], loc: checker.loc, variant });
}
