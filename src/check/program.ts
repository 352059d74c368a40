/**
 * From syntax trees to the IR: names, types and SSA.
 *
 * Each function is checked in one walk. The exception is a program with undeclared structs, whose fields come from a
 * `Construct` that may be anywhere: the functions that have one get quiet trial runs first.
 */

import type { Reporter } from "../ir/diagnostics/reporter.js";
import type { Module } from "../ir/ir.js";
import type { FileSyntax, FunctionSyntax } from "../ir/syntax-tree.js";
import type { DataType } from "../ir/types/types.js";
import { checkBody } from "./body/body.js";
import { type Flow, flowOf } from "./body/flow.js";
import type { ProgramScope } from "./body/statement.js";
import { checkBoundary, declareFunctions } from "./signatures.js";
import { TypeScope } from "./types/scope.js";

interface Body {
  readonly syntax: FunctionSyntax;
  readonly flow: Flow;
  /** The names after its `Construct Struct`s. */
  readonly structs: readonly string[];
}

/** The module means nothing if `reporter` has errors afterwards. */
export function checkProgram(trees: readonly FileSyntax[], reporter: Reporter): Module {
  const all = trees.flatMap((tree) => tree.functions);
  if (trees.length > 0 && all.length === 0 && trees.every((tree) => tree.types.length + tree.instances.length === 0)) {
    reporter.stop({ file: trees[0].file, line: 1, column: 1 }, "the program is empty: it has no functions or types");
  }
  const bodies = all.flatMap((syntax): Body[] => {
    const flow = flowOf(syntax, reporter);
    return flow ? [{ syntax, flow, structs: constructedStructs(flow) }] : [];
  });
  const types = new TypeScope(reporter);
  types.declare(
    trees,
    bodies.flatMap((body) => body.structs),
  );
  const signatures = declareFunctions(all, types, reporter);
  const program = { reporter, types, signatures };
  inferStructs(program, bodies);

  const functions: Module["functions"] = new Map();
  for (const [name, signature] of signatures) {
    checkBoundary(signature, reporter);
    if (signature.fn) functions.set(name, signature.fn);
  }
  for (const { syntax, flow } of bodies) {
    const signature = signatures.get(syntax.name);
    if (signature?.fn && signature.syntax === syntax) checkBody(program, signature.fn, syntax, flow);
  }
  const declarations = types.finish(all.some((syntax) => syntax.damaged));
  return { types: types.table, declarations, functions };
}

function constructedStructs({ blocks }: Flow): string[] {
  const names: string[] = [];
  for (const { syntax } of blocks) {
    for (const { operation } of syntax.instructions) {
      if (operation.op === "construct" && operation.maker.kind === "Struct") names.push(operation.maker.type.name);
    }
  }
  return names;
}

/** A body is tried again only when a struct that it lacked gets its fields, and each gets them once, so this ends. */
function inferStructs(program: ProgramScope, bodies: readonly Body[]): void {
  const { types, reporter, signatures } = program;
  const queue = new Set(bodies.filter((body) => body.structs.some((name) => types.isUndeclaredStruct(name))));
  const waiting = new Map<DataType, Set<Body>>();
  reporter.muted = true;
  for (const body of queue) {
    queue.delete(body);
    const signature = signatures.get(body.syntax.name);
    if (!signature?.fn || signature.syntax !== body.syntax) continue;
    const known = types.inferredStructs.length;
    types.onUnknownFields = (type) => waiting.set(type, (waiting.get(type) ?? new Set<Body>()).add(body));
    checkBody(program, { ...signature.fn, vars: signature.fn.vars.slice() }, body.syntax, body.flow);
    for (const type of types.inferredStructs.slice(known)) for (const next of waiting.get(type) ?? []) queue.add(next);
  }
  types.onUnknownFields = undefined;
  reporter.muted = false;
}
