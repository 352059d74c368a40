/** What the statements of a dump tell about the types that it never declares. Each instance stands alone. */
import { flowOf } from "../../check/body/flow.js";
import { BUILT_IN_TYPES } from "../../check/types/names.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { locAt } from "../../ir/diagnostics/reporter.js";
import { type BlockSyntax, ERROR_TYPE, type Operand, type TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { forEachWrittenType, type Instruction, makerOf, namedType, typeKey, WrittenTypes } from "../syntax.js";

/** A `Project`. Its `variant` is known if it stands in a case of a `Switch` on the same value. */
export interface Read {
  readonly field: number;
  readonly type: TypeSyntax;
  readonly variant: number | undefined;
}

export interface Evidence {
  readonly type: TypeSyntax;
  /** Its first mention. */
  readonly loc: Loc;
  /** The checker then learns its fields by itself. */
  isBuiltAsStruct: boolean;
  /** The fields of each variant that is built, as far as the operands' types are written. */
  readonly variants: Map<number, readonly (TypeSyntax | undefined)[]>;
  /** The cases of each `Switch` on its `.0`. */
  readonly cases: Set<number>;
  readonly reads: Read[];
}

export interface Findings {
  /** By `typeKey`. */
  readonly types: Map<string, Evidence>;
  /** The two sides of each alias that changes the type, the destination first. */
  readonly conversions: (readonly [TypeSyntax, TypeSyntax])[];
}

export function gatherEvidence(program: OriProgram): Findings {
  const findings: Findings = { types: new Map(), conversions: [] };
  const names = undeclaredNames(program);
  if (names.size === 0) return findings;
  const mention = (type: TypeSyntax, statement: Loc): void => {
    if (names.has(type.name) && !findings.types.has(typeKey(type))) {
      const loc = locAt(statement, type);
      const evidence = { type, loc, isBuiltAsStruct: false, variants: new Map(), cases: new Set<number>(), reads: [] };
      findings.types.set(typeKey(type), evidence);
    }
    for (const arg of type.args) mention(arg, statement);
  };
  const about = (type: TypeSyntax | undefined, statement: Loc): Evidence | undefined => {
    if (!type || !names.has(type.name)) return undefined;
    mention(type, statement);
    return findings.types.get(typeKey(type));
  };
  for (const fn of program.functions) {
    if (fn.typeParams.length > 0) continue;
    const blocks = flowOf(fn, program.reporter)?.blocks.map(({ syntax }) => syntax) ?? [];
    forEachWrittenType(fn, blocks, mention);
    examine(blocks, new WrittenTypes(fn, blocks, program), about, findings);
  }
  for (const { type, loc } of program.trees.flatMap((tree) => tree.instances)) {
    const evidence = about(type, loc);
    if (evidence) evidence.isBuiltAsStruct = true;
  }
  return findings;
}

/**
 * The names that Ori's functions mention, and those of the enums that any function builds as Ori does. In a hand-written
 * function, another unknown name is a slip.
 */
function undeclaredNames(program: OriProgram): Set<string> {
  const [mentioned, built, generic] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const mention = (type: TypeSyntax): void => {
    if (type.kind === "name") mentioned.add(type.name);
    for (const arg of type.args) mention(arg);
  };
  for (const fn of program.functions) {
    if (program.isPrinted(fn.loc) && fn.typeParams.length === 0) forEachWrittenType(fn, fn.blocks, mention);
  }
  for (const fn of program.functionsWith("undeclared")) {
    for (const { instructions } of fn.blocks) {
      for (const statement of instructions) {
        const maker = makerOf(statement);
        if (!maker) continue;
        const { name } = maker.type;
        (fn.typeParams.length > 0 ? generic : built).add(name);
        if (variantBuilt(statement) !== undefined && statement.dest?.type?.name === name) mentioned.add(name);
      }
    }
  }
  const isKnown = (name: string): boolean =>
    program.declares(name) ||
    BUILT_IN_TYPES.has(name) ||
    name === ERROR_TYPE ||
    name[0] === "#" ||
    generic.has(name) ||
    (!built.has(name) && program.library.typeNamed(name.replace("DoubleEnded", "")) !== undefined);
  return new Set([...mentioned].filter((name) => !isKnown(name)));
}

function variantBuilt(statement: Instruction): number | undefined {
  const maker = makerOf(statement);
  return maker?.kind === "Variant" && /^\d/.test(maker.variant.name) ? Number(maker.variant.name) : undefined;
}

/** `blocks` are in reverse postorder. */
function examine(
  blocks: readonly BlockSyntax[],
  types: WrittenTypes,
  about: (type: TypeSyntax | undefined, statement: Loc) => Evidence | undefined,
  { conversions }: Findings,
): void {
  const originals = new Map<string, string>();
  const original = ({ text }: Operand): string => originals.get(text) ?? text;
  const tags = new Map<string, { subject: string; evidence: Evidence }>();
  /** By label; no variant where several cases share the block. */
  const cases = new Map<string, { subject: string; variant: number | undefined }>();
  for (const { label, instructions, terminator } of blocks) {
    for (const statement of instructions) {
      const { dest, operation, loc } = statement;
      const [first] = operation.operands;
      if (!dest) continue;
      noteConstruction(statement, types, about);
      if (operation.op === "alias" && first.kind === "var") {
        originals.set(dest.name, original(first));
        const source = types.of(first);
        const [to, from] = [about(dest.type, loc), about(source, loc)];
        if (to !== from && dest.type && source && dest.type.name !== source.name) conversions.push([dest.type, source]);
      } else if (operation.op === "project" && !operation.path.variant && /^\d/.test(operation.path.field.name)) {
        const evidence = about(types.of(first), loc);
        if (!evidence) continue;
        const [field, subject, within] = [Number(operation.path.field.name), original(first), cases.get(label)];
        const variant = within?.subject === subject ? within.variant : undefined;
        if (dest.type) evidence.reads.push({ field, type: dest.type, variant });
        if (field === 0) tags.set(dest.name, { subject, evidence });
      }
    }
    if (terminator?.operation.op !== "switch") continue;
    const { operands, labels } = terminator.operation;
    const tag = tags.get(original(operands[0]));
    for (const [index, { kind, text }] of terminator.operation.cases.entries()) {
      if (!tag || kind !== "whole") continue;
      const { name } = labels[index];
      tag.evidence.cases.add(Number(text));
      cases.set(name, { subject: tag.subject, variant: cases.has(name) ? undefined : Number(text) });
    }
  }
}

function noteConstruction(
  statement: Instruction,
  types: WrittenTypes,
  about: (type: TypeSyntax | undefined, statement: Loc) => Evidence | undefined,
): void {
  const { dest, operation, loc } = statement;
  const maker = makerOf(statement);
  const evidence = maker && about(dest?.type ?? namedType(maker.type.name, maker.type), loc);
  if (!maker || evidence?.type.name !== maker.type.name) return;
  if (maker.kind === "Struct") evidence.isBuiltAsStruct = true;
  const variant = variantBuilt(statement);
  if (variant === undefined) return;
  const known = evidence.variants.get(variant);
  const fields = operation.operands.slice(Number(operation.op === "reuse")).map((operand) => types.of(operand));
  const better = (type: TypeSyntax | undefined, index: number): TypeSyntax | undefined =>
    !type || type.name === "never" ? (fields[index] ?? type) : type;
  evidence.variants.set(variant, known?.map(better) ?? fields);
}
