/**
 * Ori makes a closure of a generic function or a builtin by its bare name. Here it is one of a function that calls that
 * name, so that the types choose as they do for any call.
 *
 *     %1: (int) -> str = PartialApply @show()      =>      %1: (int) -> str = PartialApply @show$value$0()
 */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import type { CalleeSyntax, FunctionSyntax, TypeSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { changeInstructions, plainOperand } from "../syntax.js";

export function wrapFunctionValues(program: OriProgram): void {
  let serial = 0;
  for (const fn of program.functionsWith("closure")) {
    if (!program.isPrinted(fn.loc) || fn.typeParams.length > 0) continue;
    changeInstructions(fn, (statement) => {
      const { dest, operation, loc } = statement;
      if (operation.op !== "closure" || operation.operands.length > 0 || dest?.type?.kind !== "closure")
        return statement;
      const { callee } = operation;
      if (program.defines(callee.name)) return statement;
      let name: string;
      do name = `${callee.name.replace("#", "")}$value$${serial++}`;
      while (program.defines(name));
      program.add(caller(name, callee, dest.type, loc));
      return { ...statement, operation: { ...operation, callee: { ...callee, name } } };
    });
  }
}

function caller(name: string, callee: CalleeSyntax, { args }: TypeSyntax, loc: Loc): FunctionSyntax {
  const { line, column } = callee;
  const params = args
    .slice(0, -1)
    .map((type, index) => ({ name: `${index}`, line, column, type, tag: undefined, lender: undefined }));
  const result = args[params.length];
  const operands = params.map((param) => plainOperand("var", param.name, callee));
  const returned = [plainOperand("var", "result", callee)];
  return {
    loc,
    name,
    modifier: "internal",
    typeParams: [],
    params,
    result,
    entry: undefined,
    attributes: new Set(),
    damaged: false,
    blocks: [
      {
        loc,
        label: "start",
        params: [],
        instructions: [
          {
            loc,
            dest: { name: "result", line, column, type: result },
            operation: { op: "call", callee, operands, tail: false },
          },
        ],
        terminator: { loc, dest: undefined, operation: { op: "return", operands: returned, labels: [] } },
        surplus: undefined,
      },
    ],
  };
}
