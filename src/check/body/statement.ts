/**
 * What the rule for each instruction works with: the statement being checked, its operands and its result.
 * A rule gives up at its first fault, and quietly when an operand was itself at fault.
 */

import type { Instantiation, Loc } from "../../ir/diagnostics/diagnostics.js";
import { type Advice, abandon, abridged, counted, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { addLiteral, addVar } from "../../ir/edit.js";
import { ENTRY, type Func, type Literal, NO_VAR, type Var } from "../../ir/ir.js";
import { quote } from "../../ir/print/spelling.js";
import type {
  Binding,
  CallSyntax,
  InstructionSyntax,
  Name,
  Operand,
  Position,
  TypeSyntax,
} from "../../ir/syntax-tree.js";
import { floatFormatOf, isFloat, isInteger } from "../../ir/types/numbers.js";
import { floatValue } from "../../ir/types/rounding.js";
import type { DataType, Type, TypeTable } from "../../ir/types/types.js";
import type { Instances } from "../generics/instances.js";
import type { Template } from "../generics/template.js";
import { fits, isBareDecimal, rangeText, wholeValue } from "../instructions/literals.js";
import { memberIndex } from "../instructions/members.js";
import type { Deriver, Library } from "../library/library.js";
import type { Signature } from "../signatures.js";
import type { TypeArguments, TypeScope } from "../types/scope.js";
import { shown, takesDecimal, takesWholeNumber } from "../types/traits.js";
import type { Names } from "./names.js";

/** What a dialect can decide only once types are known. */
export interface Dialect {
  /** The call that a statement of the program stands for, if it is not to be taken as written. */
  rewrite(checker: StatementChecker, operation: InstructionSyntax): CallSyntax | undefined;
  /** Asked for a call that no builtin fits. */
  readonly derive: Deriver;
}

export interface ProgramScope {
  readonly dialect: Dialect | undefined;
  readonly reporter: Reporter;
  readonly types: TypeScope;
  readonly signatures: ReadonlyMap<string, Signature>;
  readonly library: Library;
  readonly instances: Instances;
  /** By name, the variadic functions with the further parameters that calls have given them. */
  readonly variadics: Map<string, Func>;
}

/** How a body is checked: plainly, as a generic one with its parameters opaque, or as an instance. */
export interface Setting {
  readonly typeArgs: TypeArguments;
  /** Filled in while the parameters are opaque. */
  readonly recording?: Template;
  /** What an instance of a program's function is held to. */
  readonly template?: Template;
  readonly instantiation?: Instantiation;
  /** See `Signature.calls`. */
  readonly calls?: ReadonlyMap<string, string>;
}

export class StatementChecker {
  readonly table: TypeTable;
  block = ENTRY;
  loc: Loc;
  dest: Binding | undefined;
  /** The type written on the destination. */
  wanted: Type | undefined;
  /** What the destination's name will stand for. */
  named: Var = NO_VAR;

  constructor(
    readonly program: ProgramScope,
    readonly fn: Func,
    private readonly names: Names,
    readonly setting: Setting,
  ) {
    this.table = program.types.table;
    this.loc = fn.loc;
  }

  get inLibrary(): boolean {
    return this.fn.builtin !== undefined;
  }

  /** The operation in the plain format, which the library is written in. */
  plain<Operation extends InstructionSyntax>(operation: Operation): Operation | CallSyntax {
    return this.inLibrary ? operation : (this.program.dialect?.rewrite(this, operation) ?? operation);
  }

  /** A place in the text, as this instance has it. */
  place(loc: Loc): Loc {
    const { instantiation } = this.setting;
    return instantiation ? { ...loc, instantiation } : loc;
  }

  resolve(written: TypeSyntax): Type {
    return this.program.types.resolve(written, this.loc, this.setting.typeArgs);
  }

  /** In an instance, the type arguments that the generic body gives to a callee. */
  inferredFor(callee: Name): Type[] | undefined {
    return this.setting.template?.calls.get(callee)?.typeArgs.map((type) => this.instantiated(type));
  }

  private instantiated(type: Type): Type {
    return this.program.types.substitute(type, this.setting.typeArgs, this.loc);
  }

  begin(loc: Loc, dest: Binding | undefined): void {
    this.loc = this.place(loc);
    this.dest = dest;
    this.named = NO_VAR;
    // Cleared first, since resolving may give up.
    this.wanted = undefined;
    const inferred = dest && this.setting.template?.results.get(dest);
    if (dest?.type) this.wanted = this.resolve(dest.type);
    else if (inferred) this.wanted = this.instantiated(inferred);
  }

  /** The error is always on the statement's first line; a place further down becomes a note. */
  fail(at: Position, message: string, advice: Advice = {}): never {
    const place = locAt(this.loc, at);
    if (at.line === this.loc.line) this.program.reporter.fail(place, message, advice);
    const notes = [{ loc: place, message: "here" }, ...(advice.notes ?? [])];
    return this.program.reporter.fail(this.loc, message, { hint: advice.hint, notes });
  }

  /** The destination's var, for an instruction that gives a `type`. */
  result(type: Type): Var {
    const { wanted, dest } = this;
    if (wanted && wanted !== type && type.kind === "never") return this.resultNeverGiven(type, wanted);
    if (wanted && wanted !== type) this.wrongDestination(`this gives ${shown(type)}`);
    this.program.types.admit(type, this.loc);
    this.named = addVar(this.fn, type, dest?.name);
    return this.named;
  }

  /** For an instruction that does not come back, whose destination may then claim another type. */
  resultNeverGiven(type: Type, claimed: Type): Var {
    this.named = addLiteral(this.fn, claimed, { kind: "hole" });
    return addVar(this.fn, type, this.dest?.name);
  }

  wrongDestination(actual: string): never {
    const { wanted, dest } = this;
    // Either side may be the wrong one, so later uses are not held to the written type.
    this.wanted = undefined;
    const declared = wanted && dest ? `%${abridged(dest.name)} is declared as ${shown(wanted)}, but ` : "";
    this.fail(dest?.type ?? this.loc, `type mismatch: ${declared}${actual}`);
  }

  needsType(reason: string, example: string): never {
    const hint = `write it on the destination, as in %${abridged(this.dest?.name ?? "d")}: ${example} = ...`;
    this.fail(this.loc, `cannot infer the type of ${reason}: the destination needs a type annotation`, { hint });
  }

  /** The operand's type, unless it takes one from its surroundings, as a whole number and a `never` do. */
  fixedType(operand: Operand): Type | undefined {
    if (operand.kind === "whole" && !operand.type) return undefined;
    const type = this.typeOf(operand);
    return type.kind === "never" ? undefined : type;
  }

  /** The first type that any of the operands fixes. Bare decimals yield to the others, and then to `wanted`. */
  commonType(operands: readonly Operand[], wanted?: Type): Type | undefined {
    let hasDecimal = false;
    for (const operand of operands) {
      hasDecimal ||= isBareDecimal(operand);
      const type = isBareDecimal(operand) ? undefined : this.fixedType(operand);
      if (type) return hasDecimal ? this.decimalType(type) : type;
    }
    return hasDecimal ? this.decimalType(wanted) : undefined;
  }

  /** The type of a bare decimal where `wanted` is. */
  decimalType(wanted: Type | undefined): Type {
    return wanted && takesDecimal(wanted) ? wanted : this.table.float;
  }

  /** The operand's type when nothing asks for another. */
  typeOf(operand: Operand): Type {
    const { kind } = operand;
    if (kind === "var") return this.fn.vars[this.variable(operand)].type;
    if (operand.type) return this.resolve(operand.type);
    if (kind === "bool" || kind === "char" || kind === "unit") return this.table[kind];
    return kind === "text" ? this.table.str : kind === "decimal" ? this.table.float : this.table.int;
  }

  read(operand: Operand): Var {
    return operand.kind === "var" ? this.variable(operand) : this.literal(operand, this.typeOf(operand));
  }

  /** `role` says what the operand is, for a message; `position` is which of several. */
  readAs(operand: Operand, type: Type, role: string, position?: number): Var {
    const adapts = isBareDecimal(operand)
      ? takesDecimal(type)
      : operand.kind === "whole" && !operand.type && takesWholeNumber(type);
    const variable = adapts ? this.literal(operand, type) : this.read(operand);
    const actual = this.fn.vars[variable].type;
    if (actual === type) return variable;
    if (actual.kind === "never") return addLiteral(this.fn, type, { kind: "hole" });
    return this.mismatch(operand, shown(type), position === undefined ? role : `argument ${position + 1} of ${role}`);
  }

  mismatch(operand: Operand, expected: string, role: string): never {
    const actual = shown(this.typeOf(operand));
    this.fail(
      operand,
      `type mismatch: ${abridged(role)} must be ${expected}, but ${operandText(operand)} is ${actual}`,
    );
  }

  readAll(operands: readonly Operand[], types: readonly Type[], receiver: string): Var[] {
    this.checkCount(operands, types.length, receiver);
    return operands.map((operand, index) => this.readAs(operand, types[index], receiver, index));
  }

  checkCount(operands: readonly Operand[], count: number, receiver: string): void {
    if (operands.length === count) return;
    const message = `${abridged(receiver)} takes ${counted(count, "argument")}, but is given ${operands.length}`;
    this.fail(operands[count] ?? this.loc, message);
  }

  variantIndex(type: DataType, variant: Name): number {
    const variants = this.program.types.variantsOf(type);
    const index = memberIndex(variants, variant.name);
    if (index >= 0) return index;
    const names = variants.map(({ name }) => name);
    const hint = (): string => didYouMean(variant.name, names) ?? `its variants, from 0: ${abridged(names.join(", "))}`;
    return this.fail(variant, `${shown(type)} has no variant ${abridged(variant.name)}`, { hint });
  }

  private variable(operand: Operand): Var {
    const variable = this.names.lookUp(operand.text, this.block);
    if (variable !== undefined && variable !== NO_VAR) return variable;
    const fault = variable === undefined ? this.names.explainMissing(operand.text) : undefined;
    return fault ? this.fail(operand, fault.message, fault) : abandon();
  }

  private literal(operand: Operand, type: Type): Var {
    const literal = this.literalValue(operand, type);
    if (!literal) this.fail(operand, `type mismatch: ${operandText(operand)} is not a literal of type ${shown(type)}`);
    return addLiteral(this.fn, type, literal);
  }

  private literalValue(operand: Operand, type: Type): Literal | undefined {
    const { text } = operand;
    // In `(inf: f32)`, only the type tells that the word is no variant.
    const kind =
      operand.kind === "variant" && /^(inf|NaN)$/.test(text) && takesDecimal(type) ? "decimal" : operand.kind;
    if (kind === "hole") return { kind };
    // Whether the number is one of that type is known for each instance.
    if ((kind === "whole" || kind === "decimal") && type.kind === "parameter") return { kind: "hole" };
    if ((kind === "whole" || kind === "decimal") && isFloat(type)) {
      const value = floatValue(text, floatFormatOf(type));
      return value === undefined
        ? this.fail(operand, `${abridged(text)} is too large: out of range`)
        : { kind: "float", value };
    }
    if (kind === "whole" && isInteger(type)) {
      const value = wholeValue(text);
      if (fits(value, type)) return { kind: "integer", value };
      this.fail(operand, `${abridged(text)} does not fit in ${type.kind}: it is out of the range ${rangeText(type)}`);
    }
    if (kind === "variant" && type.kind === "data") {
      const variant = this.variantIndex(type, { name: text, line: operand.line, column: operand.column });
      return type.variants[variant].fields.length === 0 ? { kind, variant } : undefined;
    }
    if (kind === "text") return type.kind === "str" ? { kind, value: text } : undefined;
    if (kind !== type.kind) return undefined;
    if (kind === "unit") return { kind: "variant", variant: 0 };
    return { kind: "integer", value: BigInt(kind === "bool" ? text === "true" : (text.codePointAt(0) ?? 0)) };
  }
}

export function operandText({ kind, text }: Operand): string {
  if (kind === "text" || kind === "char") return abridged(quote(text, kind === "text" ? '"' : "'"));
  return abridged(kind === "var" ? `%${text}` : text);
}
