/**
 * From syntax trees to the IR: names, types and SSA.
 *
 * Each function is checked in one walk, and a generic one again for each instance. The exception is a program with
 * undeclared structs, whose fields come from a `Construct` that may be anywhere: it gets quiet trial runs first.
 */

import type { Reporter } from "../ir/diagnostics/reporter.js";
import type { Module } from "../ir/ir.js";
import type { FileSyntax, FunctionSyntax } from "../ir/syntax-tree.js";
import { Bodies } from "./body/bodies.js";
import { type Flow, flowOf } from "./body/flow.js";
import type { Dialect, ProgramScope } from "./body/statement.js";
import { bindDrops } from "./c/boundary.js";
import { checkLibmNames } from "./c/libm-names.js";
import { checkSymbols } from "./c/names.js";
import { Instances } from "./generics/instances.js";
import { ForeignIterators } from "./library/foreign-iterators.js";
import { Library, type LibrarySource } from "./library/library.js";
import { checkBoundary, declareFunctions, isDeclared, isGeneric } from "./signatures.js";
import { TypeScope } from "./types/scope.js";

/** The module means nothing if `reporter` has errors afterwards. */
export function checkProgram(
  trees: readonly FileSyntax[],
  library: LibrarySource,
  reporter: Reporter,
  dialect?: Dialect,
): Module {
  const all = trees.flatMap((tree) => tree.functions);
  if (
    trees.length > 0 &&
    all.length === 0 &&
    trees.every((tree) => tree.types.length + tree.instances.length + tree.externTypes.length === 0)
  ) {
    reporter.stop({ file: trees[0].file, line: 1, column: 1 }, "the program is empty: it has no functions or types");
  }
  const flows = new Map(all.map((syntax) => [syntax, flowOf(syntax, reporter)]));
  const structs = new Map(all.map((syntax) => [syntax, constructedStructs(syntax, flows.get(syntax))]));
  const program = declareProgram(trees, [...structs.values()].flat(), library, reporter, dialect);
  const { types, signatures, instances } = program;
  const declared = [...signatures.values()].filter(isDeclared);
  const bodies = new Bodies(program, flows);
  const builders = declared.filter(({ syntax }) => structs.get(syntax)?.some((name) => types.isUndeclaredStruct(name)));
  bodies.inferStructs(declared, builders);
  for (const signature of declared) checkBoundary(signature, reporter);
  bindDrops(types, signatures, reporter);
  const headers = declared.map(({ fn }) => fn);
  checkSymbols(headers, reporter);
  const foreignIterators = new ForeignIterators(program, headers);
  bodies.checkAll(declared);

  const declarations = types.finish(all.some((syntax) => syntax.damaged));
  const module: Module = { types: types.table, declarations, functions: new Map(), library: new Map() };
  for (const { syntax, fn } of declared) if (!isGeneric(syntax)) module.functions.set(fn.name, fn);
  for (const { fn } of instances.all) (fn.builtin ? module.library : module.functions).set(fn.name, fn);
  for (const fn of program.variadics.values()) module.functions.set(fn.name, fn);
  if (!reporter.hasErrors) checkLibmNames(module, reporter);
  if (!reporter.hasErrors) foreignIterators.addTo(module);
  return module;
}

/** `constructed` has every name that follows a `Construct Struct`. */
export function declareProgram(
  trees: readonly FileSyntax[],
  constructed: readonly string[],
  source: LibrarySource,
  reporter: Reporter,
  dialect?: Dialect,
): ProgramScope {
  const types = new TypeScope(reporter, (name) => source.typeNamed(name));
  types.declare(trees, constructed);
  const signatures = declareFunctions(
    trees.flatMap((tree) => tree.functions),
    types,
    reporter,
  );
  const library = new Library(source, types, reporter, source.derivers.concat(dialect?.derive ?? []));
  return {
    reporter,
    types,
    signatures,
    library,
    dialect,
    variadics: new Map(),
    instances: new Instances(types, reporter, signatures.keys()),
  };
}

function constructedStructs({ typeParams }: FunctionSyntax, flow: Flow | undefined): string[] {
  const names: string[] = [];
  for (const { syntax } of flow?.blocks ?? []) {
    for (const { operation } of syntax.instructions) {
      if (operation.op === "construct" && operation.maker.kind === "Struct") names.push(operation.maker.type.name);
    }
  }
  return names.filter((name) => !typeParams.some((param) => param.name === name));
}
