/**
 * Ori's `e?` returns a `None` or an `Err` that has the type of `e`. It is built again with the function's.
 *
 *     %8: result<int, str> = Construct Variant(Result.1)(%7)
 *     Return %8                                                 =>   %r: result<str, str> = Construct Variant(Result.1)(%7)
 *                                                                    Return %r
 */
import type { BlockSyntax, FunctionSyntax, Operand } from "../../ir/syntax-tree.js";
import { buildsFailure, type Instruction, plainOperand, typeKey } from "../syntax.js";

export function retypeEarlyReturns(fn: FunctionSyntax): void {
  const { result } = fn;
  const form = result.kind === "option" ? "Option" : result.name === "result" ? "Result" : undefined;
  if (!form || fn.attributes.has("managed")) return;
  for (const block of fn.blocks) {
    const exit = block.terminator;
    if (exit?.operation.op !== "return") continue;
    const [returned] = exit.operation.operands;
    const built = definitionIn(block, returned);
    if (!built?.dest?.type || !buildsFailure(built.operation, form)) continue;
    if (typeKey(built.dest.type) === typeKey(result)) continue;
    const name = `failure$${returned.line}`;
    block.instructions.push({ ...built, dest: { ...built.dest, name, type: result } });
    block.terminator = { ...exit, operation: { ...exit.operation, operands: [plainOperand("var", name, returned)] } };
  }
}

/** Looks through aliases. */
function definitionIn({ instructions }: BlockSyntax, operand: Operand): Instruction | undefined {
  let wanted = operand;
  for (const statement of instructions.toReversed()) {
    if (wanted.kind !== "var" || statement.dest?.name !== wanted.text) continue;
    if (statement.operation.op !== "alias") return statement;
    wanted = statement.operation.operands[0];
  }
  return undefined;
}
