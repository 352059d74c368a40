/** Ori builds its own `ordering` as `Variant(Ordering.N)` and its `Error` as `Struct(Error)`. Both are the library's. */
import type { FunctionSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { changeInstructions, type Instruction, makerOf, renamed, WrittenTypes } from "../syntax.js";

export function nameBuiltInTypes(program: OriProgram): void {
  const builders = (name: string): FunctionSyntax[] =>
    program
      .functionsWith("undeclared")
      .filter((fn) =>
        fn.blocks.some((block) => block.instructions.some((statement) => makerOf(statement)?.type.name === name)),
      );
  for (const fn of builders("Ordering")) {
    changeInstructions(fn, (statement) => {
      const written = statement.dest?.type?.name;
      const isBuiltIn = written ? written === "ordering" : !program.declares("Ordering");
      return isBuiltIn && makerOf(statement)?.kind === "Variant"
        ? renamed(statement, "Ordering", "#ordering")
        : statement;
    });
  }
  const hasOwnError =
    program.declares("Error") || program.trees.some((tree) => tree.instances.some(({ type }) => type.name === "Error"));
  const raisers = hasOwnError ? [] : builders("Error");
  const areMessages = raisers.every((fn) => {
    const types = new WrittenTypes(fn, fn.blocks, program);
    return fn.blocks.every((block) => block.instructions.every((statement) => !isOtherError(statement, types)));
  });
  if (areMessages) for (const fn of raisers) changeInstructions(fn, (each) => renamed(each, "Error", "#Error"));
}

/** Whether it builds a type that only shares the name. */
function isOtherError(statement: Instruction, types: WrittenTypes): boolean {
  const maker = makerOf(statement);
  if (maker?.type.name !== "Error") return false;
  const { dest, operation } = statement;
  const isPlain = maker.kind === "Struct" && operation.operands.length === 1 && !dest?.type?.args.length;
  return !isPlain || types.of(operation.operands[0])?.name !== "str";
}
