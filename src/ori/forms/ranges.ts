/** To the checker a range is a tuple, whose `len` is its width. Where the text says `range<int>`, `len` is `count`. */
import type { CallSyntax, FunctionSyntax } from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { changeInstructions, WrittenTypes } from "../syntax.js";

export function countRanges(fn: FunctionSyntax, program: OriProgram): void {
  if (program.declares("range")) return;
  const types = new WrittenTypes(fn, fn.blocks, program);
  const counting = (call: CallSyntax): CallSyntax => {
    const { callee, operands } = call;
    if (!callee || !/^#?(len|length)$/.test(callee.name) || operands.length !== 1) return call;
    const isBuiltin = !program.defines(callee.name) || program.isPrinted(fn.loc);
    return isBuiltin && types.of(operands[0])?.name === "range"
      ? { ...call, callee: { ...callee, name: "#count" } }
      : call;
  };
  changeInstructions(fn, (statement) =>
    statement.operation.op === "call" ? { ...statement, operation: counting(statement.operation) } : statement,
  );
  for (const block of fn.blocks) {
    const exit = block.terminator;
    if (exit?.operation.op !== "invoke") continue;
    block.terminator = { ...exit, operation: { ...exit.operation, call: counting(exit.operation.call) } };
  }
}
