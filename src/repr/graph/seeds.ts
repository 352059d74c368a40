/**
 * Seeds: string literals and empty collections. One costs nothing, and is not counted, until it grows into an object,
 * so a statement that brings one into a class is as good as an allocation there.
 */
import { BUILTINS } from "../../ir/builtins/builtins.js";
import { forEachInstr } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import type { Func, Instr, Terminator, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";

/** Kinds of seed, as bits. */
export type Seeds = number;
const TEXT: Seeds = 1;
const COLLECTION: Seeds = 2;

export function seedsFor(type: Type): Seeds {
  return type.kind === "str" ? TEXT : COLLECTION;
}

export interface SeedScope {
  readonly fn: Func;
  /** The empty collections, among others. */
  readonly immortals: ReadonlySet<Var>;
}

/** What a statement may hand on to its result or its target. `seedsOfCallee` is the same for a whole function. */
export function seedsIn(
  scope: SeedScope,
  statement: Instr | Terminator,
  seedsOfCallee: (name: string) => Seeds,
): Seeds {
  const { op, args } = statement;
  if (op === "callIndirect") return TEXT | COLLECTION;
  let seeds = op === "call" ? seedsOfCallee(statement.callee) : 0;
  if (op === "construct" && isEmpty(scope, statement.dest)) seeds |= COLLECTION;
  if (op === "binary" || op === "isShared" || op === "dec") return seeds;
  for (let index = 0; index < args.length; index++) {
    if ((op === "inc" || op === "call") && isEmpty(scope, args[index])) seeds |= COLLECTION;
    if (scope.fn.vars[args[index]].literal?.kind !== "text") continue;
    if (op !== "builtin" || consumes(statement, index) || BUILTINS[statement.builtin].retains) seeds |= TEXT;
  }
  return seeds;
}

function isEmpty({ fn, immortals }: SeedScope, variable: Var): boolean {
  return immortals.has(variable) && !["closure", "data"].includes(fn.vars[variable].type.kind);
}

/** What a call of any of a recursive group may hand out. */
export function seedsOfGroup(members: readonly SeedScope[], seedsOfCallee: (name: string) => Seeds): Seeds {
  let seeds = 0;
  for (const member of members) {
    forEachInstr(member.fn, (instr) => {
      seeds |= seedsIn(member, instr, seedsOfCallee);
    });
    for (const { terminator } of member.fn.blocks) seeds |= seedsIn(member, terminator, seedsOfCallee);
  }
  return seeds;
}
