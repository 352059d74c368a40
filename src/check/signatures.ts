/** Function headers: their types, their linkage, and what `@main` and C ask of them. */

import { attempt, locAt, type Reporter } from "../ir/diagnostics/reporter.js";
import { idTable } from "../ir/ids.js";
import type { Func, Guarantee, Var } from "../ir/ir.js";
import { newFunc } from "../ir/make.js";
import type { FunctionSyntax } from "../ir/syntax-tree.js";
import type { Type } from "../ir/types/types.js";
import { checkCrossings, isSameInC, splitHeader } from "./c/boundary.js";
import { isReserved } from "./types/names.js";
import type { TypeArguments, TypeScope } from "./types/scope.js";
import { shown } from "./types/traits.js";

export interface Signature {
  readonly syntax: FunctionSyntax;
  /** Nothing if a type in the header is at fault. */
  readonly fn: Func | undefined;
  readonly params: readonly Type[];
  /** Of a derived function: the program's functions that it calls, by the names that it gives them. */
  readonly calls?: ReadonlyMap<string, string>;
}

/** The `fn` of a generic function has parameters in its types, and is never part of a module. */
export type Declared = Signature & { readonly fn: Func };

export function isDeclared(signature: Signature): signature is Declared {
  return signature.fn !== undefined;
}

export function isGeneric({ typeParams }: FunctionSyntax): boolean {
  return typeParams.length > 0;
}

/** Each type parameter as itself. */
export function opaqueArguments({ typeParams }: FunctionSyntax, { table }: TypeScope): TypeArguments {
  return new Map(typeParams.map(({ name }) => [name, table.parameter(name)]));
}

const GUARANTEES: readonly Guarantee[] = ["fbip", "noalloc", "nocopy", "noatomic"];

export function declareFunctions(
  all: readonly FunctionSyntax[],
  types: TypeScope,
  reporter: Reporter,
): Map<string, Signature> {
  const isLibrary = !all.some(({ name, modifier }) => name === "main" || modifier === "export");
  const signatures = new Map<string, Signature>();
  for (const syntax of all) {
    const signature = declareFunction(syntax, types, reporter, isLibrary && !isGeneric(syntax));
    const earlier = signatures.get(syntax.name);
    if (!earlier) signatures.set(syntax.name, signature);
    else if (!isSameExtern(earlier, signature))
      reporter.duplicate(`function @${syntax.name}`, earlier.syntax.loc, syntax.loc);
  }
  return signatures;
}

export function declareFunction(
  syntax: FunctionSyntax,
  types: TypeScope,
  reporter: Reporter,
  isExportedByDefault: boolean,
): Signature {
  const { loc } = syntax;
  const args = opaqueArguments(syntax, types);
  const { plain, c } = splitHeader(syntax, types);
  const params = types.resolveAll(plain.params, loc, args);
  const result = attempt(() => types.resolve(plain.result, loc, args));
  const isAllowed = attempt(() => checkTypeParameters(syntax, types, reporter));
  if (syntax.attributes.has("once") && syntax.params.length > 0)
    reporter.report(loc, `@${syntax.name} is #once, so it cannot have parameters`);
  const fn = isAllowed && params && result && emptyFunction(plain, params, result, isExportedByDefault);
  if (fn && c) fn.c = c;
  return { syntax, fn, params: params ?? [] };
}

function checkTypeParameters(syntax: FunctionSyntax, types: TypeScope, reporter: Reporter): true {
  const { name, loc, modifier, typeParams } = syntax;
  if (typeParams.length === 0) return true;
  if (name === "main") reporter.fail(loc, "@main cannot be generic");
  if (modifier === "export" || modifier === "extern") {
    const hint = modifier === "export" ? "export a function that calls one instance of it" : undefined;
    reporter.fail(loc, `an ${modifier} function cannot be generic: C sees one signature`, { hint });
  }
  const reserved = typeParams.find((param) => isReserved(param.name));
  if (reserved)
    reporter.fail(locAt(loc, reserved), `${reserved.name} is a built-in type and cannot be a type parameter`);
  types.checkDistinct(typeParams, "type parameter", loc);
  return true;
}

function emptyFunction(syntax: FunctionSyntax, params: readonly Type[], result: Type, isLibrary: boolean): Func {
  const { name, loc, modifier, attributes } = syntax;
  const linkage =
    name === "main" && modifier === "export" ? "internal" : (modifier ?? (isLibrary ? "library" : "internal"));
  const managed = attributes.has("managed");
  const tagsBind = managed || linkage !== "internal" || attributes.has("inferred");
  return newFunc({
    name,
    loc,
    params: params.map((_, index) => index as Var),
    ownership: syntax.params.map(({ tag }) => (tagsBind && tag) || "own"),
    result,
    linkage,
    managed,
    once: attributes.has("once"),
    guarantees: GUARANTEES.filter((guarantee) => attributes.has(guarantee)),
    vars: idTable(params.map((type, index) => ({ name: syntax.params[index].name, type, literal: undefined }))),
    blocks: idTable([]),
  });
}

/** Each file of a program may declare the C functions that it calls. */
function isSameExtern(one: Signature, other: Signature): boolean {
  const [left, right] = [one.fn, other.fn];
  if (left?.linkage !== "extern" || right?.linkage !== "extern" || left.loc.file === right.loc.file) return false;
  const agrees = (type: Type, index: number): boolean =>
    type === other.params[index] && left.ownership[index] === right.ownership[index];
  return (
    isSameInC(left, right) &&
    left.result === right.result &&
    one.params.length === other.params.length &&
    one.params.every(agrees)
  );
}

/** Call it once every type has its fields. */
export function checkBoundary({ syntax, fn, params }: Signature, reporter: Reporter): void {
  if (!fn) return;
  if (fn.name === "main") checkMain(fn, params, reporter);
  else if (fn.c) checkCrossings(fn, syntax, reporter);
}

function checkMain(fn: Func, params: readonly Type[], reporter: Reporter): void {
  const [first] = params;
  if (fn.linkage === "extern") reporter.report(fn.loc, "@main cannot be extern");
  else if (fn.c?.symbol !== undefined) reporter.report(fn.loc, "@main cannot have another C name");
  else if (params.length > 1 || (first && (first.kind !== "list" || first.element.kind !== "str"))) {
    reporter.report(fn.loc, "@main takes no parameter, or one [str] for the arguments");
  } else if (fn.result.kind !== "unit" && fn.result.kind !== "int") {
    reporter.report(fn.loc, `@main returns () or an int exit code, not ${shown(fn.result)}`);
  }
}
