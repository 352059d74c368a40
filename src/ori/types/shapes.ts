/**
 * From the evidence on a type to its fields. What is built is exact. No value can have a variant that is never built,
 * so there any guess that fits the reads keeps the meaning; a field that nothing tells of is `()`.
 */
import { abridged, type Reporter } from "../../ir/diagnostics/reporter.js";
import type { TypeSyntax } from "../../ir/syntax-tree.js";
import { typeKey, unitType } from "../syntax.js";
import type { Evidence, Read } from "./evidence.js";

/** A variant or a field is made up for every number below the largest that is named. */
const MAX_MEMBERS = 10_000;

type Named = { readonly name: string; readonly args: readonly unknown[] };
type Fields = (TypeSyntax | undefined)[];

/** Whether it is built as an enum, or read as no struct could be. */
export function mustBeEnum({ variants, reads }: Evidence): boolean {
  const byField = new Map(reads.map(({ field, type }) => [field, typeKey(type)]));
  return variants.size > 0 || reads.some(({ field, type }) => byField.get(field) !== typeKey(type));
}

/** Whether its `.0` is switched on, as a tag would be. */
export function mayBeEnum({ cases, reads }: Evidence): boolean {
  const isTag = ({ field, type }: Read): boolean => field > 0 || type.name === "int";
  return cases.size > 0 && reads.every(isTag) && [...cases].every((value) => value >= 0 && value < MAX_MEMBERS);
}

/** Whether all that is read of it, if anything, is a `.0` that may be a field or a tag. */
export function mayBeTag({ reads }: Evidence): boolean {
  return reads.every(({ field, type }) => field === 0 && type.name === "int");
}

export function structFields(evidence: Evidence, reporter: Reporter): TypeSyntax[] {
  checkSize(evidence, reporter);
  const fields: Fields = [];
  for (const { field, type } of evidence.reads) fields[field] ??= type;
  return filled(fields, evidence);
}

export function enumVariants(evidence: Evidence, reporter: Reporter): TypeSyntax[][] {
  const { variants: built, cases, reads } = evidence;
  checkSize(evidence, reporter);
  const matched = [...cases].filter((value) => value >= 0 && value < MAX_MEMBERS);
  const count = 1 + Math.max(0, ...built.keys(), ...matched);
  const variants = Array.from({ length: count }, (_, index): Fields => [...(built.get(index) ?? [])]);
  const slot = (field: number, type: TypeSyntax): string => `${field} ${typeKey(type)}`;
  const taken = new Set(variants.flatMap((fields) => fields.flatMap((type, at) => (type ? slot(at + 1, type) : []))));
  const hasRoom = (index: number, field: number): boolean =>
    variants[index] && !variants[index][field - 1] && (!built.has(index) || field <= variants[index].length);
  const place = (index: number, { field, type }: Read): void => {
    variants[index][field - 1] = type;
    taken.add(slot(field, type));
  };
  const ofFields = reads.filter(({ field }) => field > 0);
  for (const read of ofFields)
    if (read.variant !== undefined && hasRoom(read.variant, read.field)) place(read.variant, read);
  for (const read of ofFields) {
    if (taken.has(slot(read.field, read.type))) continue;
    const free = variants.findIndex((_, index) => !built.has(index) && hasRoom(index, read.field));
    // A read that its case contradicts is the checker's to refuse.
    if (read.variant === undefined) place(free >= 0 ? free : variants.push([]) - 1, read);
  }
  const untold = [...built.keys()].find((index) => variants[index].includes(undefined));
  if (untold !== undefined) {
    const hint = `write them on the operands' definitions, or add: ${enumDeclaration(evidence.type, variants)}`;
    const message = `undeclared type ${abridged(typeKey(evidence.type))}: the types of variant ${untold}'s fields are not written`;
    reporter.stop(evidence.loc, message, { hint });
  }
  return variants.map((fields) => filled(fields, evidence));
}

function filled(fields: Fields, { type }: Evidence): TypeSyntax[] {
  return Array.from(fields, (field) => field ?? unitType(type));
}

function checkSize({ type, loc, variants, reads }: Evidence, reporter: Reporter): void {
  if ([...variants.keys(), ...reads.map(({ field }) => field)].every((index) => index < MAX_MEMBERS)) return;
  const message = `undeclared type ${abridged(typeKey(type))}: it would have more than ${MAX_MEMBERS} variants or fields`;
  reporter.stop(loc, message, { hint: `if it does, declare it: ${declarationHead(type)} = ...` });
}

/** `type Tree<T>`, for a message. */
export function declarationHead({ name, args }: Named): string {
  const params = args.map((_, index) => (args.length > 1 ? `T${index}` : "T"));
  return `type ${abridged(name)}${args.length > 0 ? `<${params.join(", ")}>` : ""}`;
}

export function enumDeclaration(type: TypeSyntax, variants: readonly Fields[]): string {
  const texts = variants.map((fields, index) => {
    const types = Array.from(fields, (field) => (field ? typeKey(field) : "..."));
    return types.length > 0 ? `V${index}(${types.join(", ")})` : `V${index}`;
  });
  return `${declarationHead(type)} = enum { ${abridged(texts.join(", "))} }`;
}

export function structDeclaration(type: Named, fieldTypes: readonly string[], mayHaveMore: boolean): string {
  const fields = fieldTypes.map((field, index) => `field${index}: ${field}`);
  return `${declarationHead(type)} = struct { ${abridged(fields.concat(mayHaveMore ? "..." : []).join(", "))} }`;
}
