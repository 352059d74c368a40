/** One quick look at a function, so that each step of the stage reads only those that may have its form. */
import type { Binding, FunctionSyntax, InstructionSyntax, Statement, TerminatorSyntax } from "../ir/syntax-tree.js";

/** `undeclared`: it builds a struct or enum that no file declares. `brackets`: a type is written in brackets. */
export type Sign =
  "loop" | "quantity" | "failure" | "range" | "brackets" | "undeclared" | "closure" | "optional closure";

const LOOP_CALL = /^(?:__iter_|ori_iter_|ori_list_)/;

export function survey(fn: FunctionSyntax, declaredTypes: ReadonlySet<string>, note: (sign: Sign) => void): void {
  const binding = ({ type }: Binding): void => {
    if (type?.name === "range") note("range");
    if (type?.brackets) note("brackets");
    if (type?.kind === "closure" && type.args.at(-1)?.kind === "option") note("optional closure");
  };
  const look = ({ dest, operation }: Statement<InstructionSyntax | TerminatorSyntax>): void => {
    if (dest) binding(dest);
    if (operation.op === "closure") note("closure");
    const direct = operation.op === "invoke" ? operation.call : operation;
    for (const { kind } of direct.operands) if (kind === "quantity") note("quantity");
    if (direct.op === "call" && direct.callee && LOOP_CALL.test(direct.callee.name)) note("loop");
    if ((operation.op !== "construct" && operation.op !== "reuse") || !("type" in operation.maker)) return;
    const { name } = operation.maker.type;
    if ((name === "Option" || name === "Result") && dest?.type?.name !== name) note("failure");
    else if (!declaredTypes.has(name) || name === "Ordering") note("undeclared");
  };
  for (const param of fn.params) binding(param);
  for (const { params, instructions, terminator } of fn.blocks) {
    for (const param of params) binding(param);
    for (const statement of instructions) look(statement);
    if (terminator) look(terminator);
  }
}
