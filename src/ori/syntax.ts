/** Reading and changing a function before it is checked, by the types that are written in it. */
import type {
  Binding,
  BlockSyntax,
  CallSyntax,
  Constructor,
  FileSyntax,
  FunctionSyntax,
  InstructionSyntax,
  Operand,
  Position,
  Statement,
  TerminatorSyntax,
  TypeSyntax,
} from "../ir/syntax-tree.js";
import type { OriProgram } from "./program.js";

export type Instruction = Statement<InstructionSyntax>;

export function namedType(name: string, { line, column }: Position, args: readonly TypeSyntax[] = []): TypeSyntax {
  const height = 1 + args.reduce((highest, arg) => Math.max(highest, arg.height), 0);
  return { kind: "name", name, args, height, line, column };
}

export function unitType(at: Position): TypeSyntax {
  return { ...namedType("", at), kind: "tuple" };
}

export function plainOperand(kind: Operand["kind"], text: string, { line, column }: Position): Operand {
  return { kind, text, line, column, type: undefined, tag: undefined };
}

/** As the checker spells the type, so that two ways to write one type agree. */
export function typeKey({ kind, name, args }: TypeSyntax): string {
  const inner = args.map(typeKey);
  switch (kind) {
    case "list":
      return `[${inner[0]}]`;
    case "set":
    case "map":
      return `{${inner.join(": ")}}`;
    case "tuple":
      return `(${inner.join(", ")})`;
    case "option":
      return args[0].kind === "closure" ? `(${inner[0]})?` : `${inner[0]}?`;
    case "closure":
      return `(${inner.slice(0, -1).join(", ")}) -> ${inner.at(-1)}`;
    case "name":
      if (name === "range" && inner[0] === "int") return "(int, int, int, int)";
      return inner.length > 0 ? `${name.replace(/^DoubleEnded(?=Iterator$)/, "")}<${inner.join(", ")}>` : name;
  }
}

/** The call that a statement makes, as an `Apply` or an `Invoke`. */
export function callIn(operation: InstructionSyntax | TerminatorSyntax): CallSyntax | undefined {
  return operation.op === "invoke" ? operation.call : operation.op === "call" ? operation : undefined;
}

export function forEachStatement(
  blocks: readonly BlockSyntax[],
  visit: (statement: Statement<InstructionSyntax | TerminatorSyntax>) => void,
): void {
  for (const { instructions, terminator } of blocks) {
    for (const statement of instructions) visit(statement);
    if (terminator) visit(terminator);
  }
}

/** The type of every parameter and destination that has one written, and the result's. */
export function forEachWrittenType(
  fn: FunctionSyntax,
  blocks: readonly BlockSyntax[],
  visit: (type: TypeSyntax, statement: FunctionSyntax["loc"]) => void,
): void {
  for (const { type } of fn.params) visit(type, fn.loc);
  visit(fn.result, fn.loc);
  for (const { params, loc } of blocks) for (const { type } of params) visit(type, loc);
  forEachStatement(blocks, ({ dest, loc }) => dest?.type && visit(dest.type, loc));
}

/** `change` gives the statement itself to leave it. */
export function changeInstructions(fn: FunctionSyntax, change: (statement: Instruction) => Instruction): void {
  for (const { instructions } of fn.blocks) {
    for (let index = 0; index < instructions.length; index++) instructions[index] = change(instructions[index]);
  }
}

export function makerOf({ operation }: Instruction): Extract<Constructor, { type: unknown }> | undefined {
  return (operation.op === "construct" || operation.op === "reuse") && "type" in operation.maker
    ? operation.maker
    : undefined;
}

/** Whether it builds a `None` or an `Err`, as Ori writes them. */
export function buildsFailure(operation: InstructionSyntax | TerminatorSyntax, form: "Option" | "Result"): boolean {
  const maker = operation.op === "construct" ? operation.maker : undefined;
  return maker?.kind === "Variant" && maker.type.name === form && maker.variant.name === "1";
}

/** The statement, building `to` if it builds `from`. */
export function renamed(statement: Instruction, from: string, to: string): Instruction {
  const { operation } = statement;
  const maker = makerOf(statement);
  if (maker?.type.name !== from || !("maker" in operation)) return statement;
  return { ...statement, operation: { ...operation, maker: { ...maker, type: { ...maker.type, name: to } } } };
}

const LITERAL_TYPES: Partial<Record<Operand["kind"], string>> = {
  whole: "int",
  decimal: "float",
  text: "str",
  char: "char",
  bool: "bool",
};

/** Ori writes the type of every variable. Elsewhere, this knows those of literals, aliases and the program's calls. */
export class WrittenTypes {
  private readonly types = new Map<string, TypeSyntax>();

  constructor(fn: FunctionSyntax, blocks: readonly BlockSyntax[], program: OriProgram) {
    for (const { params } of [fn, ...blocks]) for (const { name, type } of params) this.types.set(name, type);
    forEachStatement(blocks, ({ dest, operation }) => {
      if (!dest) return;
      const callee = callIn(operation)?.callee;
      const implied =
        operation.op === "alias" ? this.of(operation.operands[0]) : callee && program.resultOf(callee.name);
      const type = dest.type ?? implied;
      if (type) this.types.set(dest.name, type);
    });
  }

  of(operand: Operand): TypeSyntax | undefined {
    if (operand.kind === "var") return this.types.get(operand.text);
    const name = LITERAL_TYPES[operand.kind];
    return operand.type ?? (name ? namedType(name, operand) : operand.kind === "unit" ? unitType(operand) : undefined);
  }
}

/** `type` is `written` with its arguments changed already; `outer` is the type that it is written in. */
type TypeChange = (type: TypeSyntax, written: TypeSyntax, outer: TypeSyntax | undefined) => TypeSyntax;

/** Replaces every type that a file writes. */
export function changeTypes(tree: FileSyntax, change: TypeChange): void {
  const nested = (type: TypeSyntax, outer?: TypeSyntax): TypeSyntax => {
    const args = type.args.map((arg) => nested(arg, type));
    return change(args.length > 0 ? { ...type, args, height: namedType("", type, args).height } : type, type, outer);
  };
  const whole = (type: TypeSyntax): TypeSyntax => nested(type);
  const bound = <T extends Binding>(binding: T): T => ({ ...binding, type: binding.type && whole(binding.type) });
  const retyped = <T extends Statement<InstructionSyntax | TerminatorSyntax>>(statement: T): T => {
    const { dest, operation } = statement;
    for (const operand of (callIn(operation) ?? operation).operands) operand.type &&= whole(operand.type);
    return { ...statement, dest: dest && bound(dest) };
  };
  const replaceAll = <T>(items: T[], replace: (item: T) => T): void => {
    for (const [index, item] of items.entries()) items[index] = replace(item);
  };
  replaceAll(tree.types, (declaration) => ({
    ...declaration,
    variants: declaration.variants.map((variant) => ({ ...variant, fields: variant.fields.map(whole) })),
  }));
  replaceAll(tree.instances, ({ loc, type, fields }) => ({ loc, type: whole(type), fields: fields.map(whole) }));
  replaceAll(tree.functions, (fn) => ({
    ...fn,
    params: fn.params.map(bound),
    result: whole(fn.result),
    blocks: fn.blocks.map((block) => ({
      ...block,
      params: block.params.map(bound),
      instructions: block.instructions.map(retyped),
      terminator: block.terminator && retyped(block.terminator),
    })),
  }));
}
