/**
 * In the plain format `(int)` is `int`. In a program that builds or takes apart a tuple of one, as none in the plain
 * format can, it is that tuple: the library's `__Single<int>`.
 */
import type { FunctionSyntax, TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { changeInstructions, changeTypes, namedType, typeKey, WrittenTypes } from "../syntax.js";

export const ONE_TUPLE = "__Single";

export function wrapOneTuples(program: OriProgram): void {
  if (!program.functionsWith("brackets").some((fn) => usesOneTuple(fn, program))) return;
  for (const tree of program.trees) changeTypes(tree, wrapped);
  for (const fn of program.functions) {
    changeInstructions(fn, (statement) => {
      const { operation, loc } = statement;
      if (operation.op !== "construct" || operation.maker.kind !== "Tuple" || operation.operands.length !== 1)
        return statement;
      return {
        ...statement,
        operation: { ...operation, maker: { kind: "Struct", type: namedType(`#${ONE_TUPLE}`, loc) } },
      };
    });
  }
}

function usesOneTuple(fn: FunctionSyntax, program: OriProgram): boolean {
  const types = new WrittenTypes(fn, fn.blocks, program);
  return fn.blocks.some(({ instructions }) =>
    instructions.some(({ dest, operation }) => {
      if (!dest?.type || operation.operands.length !== 1) return false;
      if (operation.op === "construct") return operation.maker.kind === "Tuple" && dest.type.brackets !== undefined;
      const whole = operation.op === "project" ? types.of(operation.operands[0]) : undefined;
      const isOneLevelIn = whole?.brackets === (dest.type.brackets ?? 0) + 1;
      return isOneLevelIn && typeKey(whole) === typeKey(dest.type);
    }),
  );
}

function wrapped(type: TypeSyntax, { brackets = 0 }: TypeSyntax, outer: TypeSyntax | undefined): TypeSyntax {
  // An optional closure needs one pair of brackets for itself.
  const levels = brackets - Number(type.kind === "closure" && outer?.kind === "option");
  let whole = type;
  for (let level = 0; level < levels; level++) whole = namedType(`#${ONE_TUPLE}`, type, [whole]);
  return whole;
}
