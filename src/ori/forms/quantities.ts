/**
 * Literals with a unit.
 *
 *     %2 = %1 + 90s      =>      %q = Construct Struct(#duration)(90000000000)
 *                                %2 = %1 + %q
 */
import { wholeValue } from "../../check/instructions/literals.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { abridged, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import type { FunctionSyntax, InstructionSyntax, Operand, TerminatorSyntax } from "../../ir/syntax-tree.js";
import { callIn, type Instruction, plainOperand } from "../syntax.js";

const NANOSECONDS = { ns: 1, us: 1e3, ms: 1e6, s: 1e9, m: 60e9, h: 3600e9 };
const BYTES = { b: 1, kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12 };
const SCALES: Readonly<Record<string, number>> = { ...NANOSECONDS, ...BYTES };

type Operation = InstructionSyntax | TerminatorSyntax;

const isQuantity = ({ kind }: Operand): boolean => kind === "quantity";
const hasQuantity = ({ operation }: { operation: Operation }): boolean =>
  (callIn(operation) ?? operation).operands.some(isQuantity);

export function spellOutQuantities(fn: FunctionSyntax, reporter: Reporter): void {
  for (const block of fn.blocks) {
    const { instructions, terminator } = block;
    if (!instructions.some(hasQuantity) && !(terminator && hasQuantity(terminator))) continue;
    const named = <T extends Operation>(operation: T, loc: Loc): T => {
      if (operation.op === "invoke") return { ...operation, call: named(operation.call, loc) };
      const operands = operation.operands.map((operand) => {
        if (!isQuantity(operand)) return operand;
        const name = `quantity$${operand.line}$${operand.column}`;
        const { line, column, type } = operand;
        instructions.push({ loc, dest: { name, line, column, type }, operation: construction(operand, loc, reporter) });
        return { ...plainOperand("var", name, operand), tag: operand.tag };
      });
      return { ...operation, operands };
    };
    for (const statement of instructions.splice(0)) {
      const operation = named(statement.operation, statement.loc);
      instructions.push({ ...statement, operation });
    }
    if (terminator) block.terminator = { ...terminator, operation: named(terminator.operation, terminator.loc) };
  }
}

function construction(literal: Operand, statement: Loc, reporter: Reporter): Instruction["operation"] {
  const [digits, unit] = literal.text.split(/(?<=\d)(?=[a-z])/);
  const name = unit in BYTES ? "size" : "duration";
  const amount = (wholeValue(digits) ?? 2n ** 64n) * BigInt(SCALES[unit]);
  const fits = amount === BigInt.asIntN(64, amount) && (name === "duration" || amount >= 0n);
  if (!fits) {
    const range = name === "size" ? "0 to 2^63 - 1 bytes" : "-2^63 to 2^63 - 1 nanoseconds";
    reporter.report(locAt(statement, literal), `${abridged(literal.text)} is out of range: a ${name} holds ${range}`);
  }
  const type = { name: `#${name}`, line: literal.line, column: literal.column };
  const operands = [plainOperand("whole", fits ? String(amount) : "0", literal)];
  return { op: "construct", maker: { kind: "Struct", type }, operands };
}
