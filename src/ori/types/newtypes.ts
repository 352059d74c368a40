/**
 * Ori wraps and unwraps a newtype with an alias that changes the type. Here it is a struct of one field.
 *
 *     %2: UserId = %1      =>      %2: UserId = Construct Struct(UserId)(%1)
 *     %3: int = %2         =>      %3: int = Project %2.0
 */
import type { InstructionSyntax, TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { buildsFailure, changeInstructions, forEachStatement, typeKey, WrittenTypes } from "../syntax.js";
import type { Findings } from "./evidence.js";

/** What each newtype wraps, by `typeKey`. Of an alias's two sides, the wrapper is the one that has no other source. */
export function findNewtypes({ types, conversions }: Findings): Map<string, TypeSyntax> {
  const partners = new Map<string, { type: TypeSyntax; others: Set<string> }>();
  for (const sides of conversions) {
    if (sides.some(({ name }) => name === "never")) continue;
    const keys = sides.map(typeKey);
    // The source first: if neither side is ever built, that is taken for the inner one.
    for (const side of [1, 0]) {
      const entry = partners.get(keys[side]) ?? { type: sides[side], others: new Set() };
      partners.set(keys[side], entry);
      entry.others.add(keys[1 - side]);
    }
  }
  const hasValues = (key: string): boolean => {
    const evidence = types.get(key);
    return !evidence || evidence.isBuiltAsStruct || evidence.variants.size > 0;
  };
  const wrapped = new Map<string, TypeSyntax>();
  const resolved = new Set<string>();
  const spreadFrom = (roots: readonly string[]): void => {
    const queue = roots.filter((key) => !resolved.has(key));
    for (const key of queue) resolved.add(key);
    for (const key of queue) {
      const inner = partners.get(key);
      for (const other of inner?.others ?? []) {
        if (!inner || resolved.has(other)) continue;
        resolved.add(other);
        wrapped.set(other, inner.type);
        queue.push(other);
      }
    }
  };
  spreadFrom([...partners.keys()].filter(hasValues));
  for (const key of partners.keys()) spreadFrom([key]);
  return wrapped;
}

export function spellOutConversions(program: OriProgram, wrapped: ReadonlyMap<string, TypeSyntax>): void {
  const wraps = (outer: TypeSyntax, inner: TypeSyntax): boolean => {
    const field = wrapped.get(typeKey(outer));
    return field !== undefined && typeKey(field) === typeKey(inner);
  };
  for (const fn of wrapped.size > 0 ? program.functions : []) {
    const types = new WrittenTypes(fn, fn.blocks, program);
    // `e?` reads an error with the type that it wraps, only to build a result of it again.
    const errors = new Map<string, TypeSyntax>();
    forEachStatement(fn.blocks, ({ dest, operation }) => {
      const { operands } = operation;
      const error = buildsFailure(operation, "Result") ? dest?.type?.args[1] : undefined;
      const given = error && operands.length === 1 ? types.of(operands[0]) : undefined;
      if (error && given && wraps(error, given)) errors.set(operands[0].text, error);
    });
    changeInstructions(fn, (statement) => {
      const { dest } = statement;
      const { op, operands } = statement.operation;
      if (op === "project" && dest && errors.has(dest.name))
        return { ...statement, dest: { ...dest, type: errors.get(dest.name) } };
      const [to, from] = [statement.dest?.type, op === "alias" ? types.of(operands[0]) : undefined];
      if (!to || !from || to.name === from.name) return statement;
      const as = (operation: InstructionSyntax): typeof statement => ({ ...statement, operation });
      if (wraps(to, from)) return as({ op: "construct", maker: { kind: "Struct", type: to }, operands });
      const path = { variant: undefined, field: { name: "0", line: to.line, column: to.column } };
      return wraps(from, to) ? as({ op: "project", path, operands }) : statement;
    });
  }
}
