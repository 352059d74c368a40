/** What a function's text tells about its tokens, which decides how little a `Reuse` has to do. */
import { definitionsOf, forEachInstr } from "../../ir/edit.js";
import { ANY_VARIANT, type Instr, type Reuse, type Unpack, type Var } from "../../ir/ir.js";
import { immediateFormsOf } from "../../ir/types/immediates.js";
import type { Instance } from "../../repr/plan.js";
import type { TokenFacts } from "./objects.js";

export class Tokens {
  private readonly definitions: (Instr | undefined)[];
  private readonly sometimesUnused = new Set<Var>();

  constructor(private readonly instance: Instance) {
    const { fn } = instance;
    this.definitions = definitionsOf(fn);
    forEachInstr(fn, (instr) => {
      if (instr.op === "reuse" && !instance.constants.has(instr.dest)) return;
      for (const arg of instr.args) if (fn.vars[arg].type.kind === "token") this.sometimesUnused.add(arg);
    });
    for (const { terminator } of fn.blocks) for (const arg of terminator.args) this.sometimesUnused.add(arg);
  }

  isAlwaysReused(reset: Unpack): boolean {
    return !this.sometimesUnused.has(reset.dest);
  }

  factsFor(reuse: Reuse): TokenFacts {
    const { dest, variant } = reuse;
    const [token, ...fields] = reuse.args;
    const { vars } = this.instance.fn;
    const reset = this.definitions[token];
    if (reset?.op !== "unpack" || reset.variant === ANY_VARIANT) return { neverEmpty: false, unchanged: [] };
    const [old] = reset.args;
    // Another library may have made it as an immediate.
    if (immediateFormsOf(vars[old].type).has(reset.variant)) return { neverEmpty: false, unchanged: [] };
    const sameShape = vars[old].type === vars[dest].type && reset.variant === variant;
    const unchanged = fields.map((arg, field) => {
      const read = this.definitions[arg];
      const isOld = read?.op === "project" && read.args[0] === old && read.field === field;
      return sameShape && (isOld || this.instance.unclearedFields.get(reuse) === field);
    });
    return { neverEmpty: this.instance.reprOf(old).storage.unique || this.isAlwaysReused(reset), unchanged };
  }
}
