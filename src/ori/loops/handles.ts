import {
  type Binding,
  type BlockSyntax,
  ERROR_TYPE,
  type FunctionSyntax,
  type InstructionSyntax,
  type Operand,
  type Statement,
  type TerminatorSyntax,
  type TypeSyntax,
} from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { callIn, namedType } from "../syntax.js";

export type AnyStatement = Statement<InstructionSyntax | TerminatorSyntax>;

/** The calls of Ori's runtime that loops are made of, with how many operands each needs at least. */
const LOOP_CALLS = {
  __iter_next: 1,
  ori_iter_drop: 1,
  ori_list_new: 0,
  ori_list_push: 2,
  ori_list_take: 1,
  ori_list_free: 1,
};

export type LoopCall = keyof typeof LOOP_CALLS;

export function statementsOf({ instructions, terminator }: BlockSyntax): readonly AnyStatement[] {
  return terminator ? [...instructions, terminator] : instructions;
}

export function loopCallOf(statement: AnyStatement, program: OriProgram): LoopCall | undefined {
  const call = callIn(statement.operation);
  const name = call?.callee?.name;
  if (!call || !name || !Object.hasOwn(LOOP_CALLS, name) || program.defines(name)) return undefined;
  return call.operands.length >= LOOP_CALLS[name as LoopCall] ? (name as LoopCall) : undefined;
}

function isInt(type: TypeSyntax | undefined): boolean {
  return type?.kind === "name" && type.name === "int";
}

function usable(type: TypeSyntax | undefined): TypeSyntax | undefined {
  return type?.name === ERROR_TYPE ? undefined : type;
}

/** A variable that is changed in place. */
export interface Handle {
  readonly kind: "iterator" | "builder";
  /** Its true type, if the text tells it. */
  type: TypeSyntax | undefined;
  /** Whether anything looks at a builder's list. */
  taken: boolean;
}

export class Handles {
  /** By the name that first stands for them. */
  readonly changing = new Map<string, Handle>();
  /** For each result of `__iter_next`, the iterator. */
  readonly pairs = new Map<string, Handle>();
  readonly markers = new Set<string>();
  private readonly types = new Map<string, TypeSyntax | undefined>();
  /** What the markers say. It counts only where no element is read. */
  private readonly marked = new Map<Handle, TypeSyntax | undefined>();
  /** An alias that is typed `int` is the same handle. One with a true type is another value, as anywhere else. */
  private readonly originals = new Map<string, string>();

  /** `blocks` are in reverse postorder, so a definition is met before its uses. */
  constructor(
    fn: FunctionSyntax,
    blocks: readonly BlockSyntax[],
    private readonly program: OriProgram,
  ) {
    for (const param of fn.params) this.types.set(param.name, param.type);
    for (const block of blocks) {
      for (const param of block.params) this.types.set(param.name, param.type);
      for (const statement of statementsOf(block)) this.note(statement);
    }
    for (const [iterator, element] of this.marked) this.learnElement(iterator, element);
  }

  /** The first name of what a name stands for. */
  original(name: string): string {
    return this.originals.get(name) ?? name;
  }

  /** Whether the written type of a binding is a false `int`. */
  isMistyped({ name, type }: Binding): boolean {
    return isInt(type) && this.changing.has(name);
  }

  private typeOf(operand: Operand | undefined): TypeSyntax | undefined {
    return usable(operand?.kind === "var" ? this.types.get(operand.text) : operand?.type);
  }

  private note(statement: AnyStatement): void {
    const { dest, operation } = statement;
    const [first, second] = callIn(statement.operation)?.operands ?? operation.operands;
    const subject = first?.kind === "var" ? this.original(first.text) : "";
    const call = loopCallOf(statement, this.program);
    if (dest) this.types.set(dest.name, dest.type ?? (operation.op === "alias" ? this.typeOf(first) : undefined));
    if (dest && operation.op === "alias" && subject && isInt(this.types.get(dest.name))) {
      this.originals.set(dest.name, subject);
    } else if (operation.op === "project" && operation.path.field.name === "1") {
      this.learnElement(this.pairs.get(subject), usable(dest?.type));
    } else if (call === "__iter_next" && subject) {
      const written = this.typeOf(first);
      const iterator = this.changing.get(subject) ?? {
        kind: "iterator",
        type: isInt(written) ? undefined : written,
        taken: true,
      };
      this.changing.set(subject, iterator);
      if (dest) this.pairs.set(dest.name, iterator);
      if (second?.kind === "var") this.markers.add(second.text);
      this.marked.set(iterator, this.typeOf(second));
    } else if (call === "ori_list_new" && dest) {
      this.changing.set(dest.name, { kind: "builder", type: undefined, taken: false });
    } else if (call === "ori_list_push") {
      this.learnElement(this.changing.get(subject), this.typeOf(second));
    } else if (call === "ori_list_take") {
      const builder = this.changing.get(subject);
      if (builder) Object.assign(builder, { type: usable(dest?.type) ?? builder.type, taken: true });
    }
  }

  private learnElement(handle: Handle | undefined, element: TypeSyntax | undefined): void {
    if (!handle || handle.type || !element) return;
    const iterator = namedType("#Iterator", element, [element]);
    handle.type = handle.kind === "builder" ? { ...iterator, kind: "list", name: "" } : iterator;
  }
}
