/** How each call wants its arguments, once every function's `ownership` is known. */
import { modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, forEachInstr, functionNamed } from "../../ir/edit.js";
import type { AnyCall, Func, Module, Ownership } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import { foreignTypesOf } from "../shared/foreign-types.js";

export class Contracts {
  /** Every closure of a type is called the same way: an argument is owned if any function behind one owns it. */
  private readonly ownedByClosures = new Map<Type, Set<number>>();
  /** Closures of these types may come from outside the program, so they own all of their arguments. */
  private readonly foreignTypes: Set<Type>;

  /** The types of the closures that give their captures to a call that consumes them. */
  private readonly givingTypes = new Set<Type>();

  constructor(private readonly module: Module) {
    this.foreignTypes = foreignTypesOf(module);
    forEachBody(module, (fn) =>
      forEachInstr(fn, (instr) => {
        if (instr.op !== "closure") return;
        const { type } = fn.vars[instr.dest];
        if (instr.givesCaptures) this.givingTypes.add(type);
        const owned = this.ownedByClosures.get(type) ?? new Set();
        this.ownedByClosures.set(type, owned);
        functionNamed(module, instr.callee).ownership.forEach((ownership, index) => {
          if (ownership === "own") owned.add(index - instr.args.length);
        });
      }),
    );
  }

  /** Whether the last call of a closure of the type should consume it. */
  mayGiveCaptures(type: Type): boolean {
    return this.givingTypes.has(type);
  }

  /** An `update` argument is listed as owned, though it may also be lent. */
  passingOf(fn: Func, call: AnyCall): Ownership[] {
    if (call.op === "call") return functionNamed(this.module, call.callee).ownership.slice();
    if (call.op === "builtin")
      return call.args.map((_, i) => (modeOf(call.builtin, i) === "borrow" ? "borrow" : "own"));
    const { type } = fn.vars[call.args[0]];
    const owns = (index: number): boolean =>
      this.foreignTypes.has(type) || this.ownedByClosures.get(type)?.has(index) === true;
    const closure = call.passing?.[0] ?? "borrow";
    return call.args.map((_, index) => (index === 0 ? closure : owns(index - 1) ? "own" : "borrow"));
  }
}
