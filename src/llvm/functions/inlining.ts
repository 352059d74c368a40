/** Where LLVM is kept from inlining helpers and the runtime's fast paths, because it would cost much and gain little. */
import { Loops } from "../../analysis/flow/loops.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { forEachInstr, sizeOf } from "../../ir/edit.js";
import type { BlockId, Func, Instr } from "../../ir/ir.js";
import { hasLongHelper } from "../builtins/builtins.js";

/** In a function of more statements, only loops get anything inlined. */
const HUGE_FUNCTION = 2000;
/** A function with more uses of one long helper has it inlined only in loops. */
const MAX_COPIES = 16;

export class Inlining {
  private readonly isHuge: boolean;
  private readonly overused = new Set<BuiltinId>();
  private loops: Loops | undefined;

  constructor(private readonly fn: Func) {
    this.isHuge = sizeOf(fn) > HUGE_FUNCTION;
    const uses = new Map<BuiltinId, number>();
    forEachInstr(fn, (instr) => {
      if (instr.op === "builtin") uses.set(instr.builtin, (uses.get(instr.builtin) ?? 0) + 1);
    });
    for (const [builtin, count] of uses) if (count > MAX_COPIES && hasLongHelper(builtin)) this.overused.add(builtin);
  }

  /** For the calls that an instruction makes. Without a block, for those that clean up after a panic. */
  attributesAt(block?: BlockId, instr?: Instr): string {
    if (!this.isHuge && !(instr?.op === "builtin" && this.overused.has(instr.builtin))) return "";
    this.loops ??= new Loops(this.fn);
    return block !== undefined && this.loops.repeats(block) ? "" : " noinline";
  }
}
