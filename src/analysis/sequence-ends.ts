/** Recognizes the calls that are worth owning an argument for, because they then work at one end of it in constant time. */
import { definitionsOf } from "../ir/edit.js";
import type { BuiltinCall, Func, Instr, Var } from "../ir/ir.js";

/** A literal bound this large stands for the end of the text. */
const FAR_BOUND = 2n ** 16n;

export class SequenceEnds {
  private definitions: readonly (Instr | undefined)[] | undefined;

  constructor(private readonly fn: Func) {}

  /** A `substring` that stops well short of the end, as a token does, is best copied out of a text that is only lent. */
  isExcerpt({ builtin, args: [text, , to] }: BuiltinCall): boolean {
    if (builtin !== "str.substring" && builtin !== "str.cut") return false;
    const { literal } = this.fn.vars[to];
    if (literal) return literal.kind !== "integer" || literal.value < FAR_BOUND;
    const bound = this.definitionOf(to);
    const length = bound?.op === "binary" && bound.operator === "-" ? this.definitionOf(bound.args[0]) : bound;
    return length?.op !== "builtin" || length.builtin !== "str.len" || length.args[0] !== text;
  }

  /** A `concat` of a few elements in front of a list of any length. */
  isPrepending({ builtin, args: [left, right] }: BuiltinCall): boolean {
    const isWrittenOut = (list: Var): boolean => this.definitionOf(list)?.op === "construct";
    return builtin === "list.concat" && isWrittenOut(left) && !isWrittenOut(right);
  }

  private definitionOf(variable: Var): Instr | undefined {
    this.definitions ??= definitionsOf(this.fn);
    return this.definitions[variable];
  }
}
