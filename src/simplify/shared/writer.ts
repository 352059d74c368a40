/** Writes new ordinary code, with structured branches and loops, in place of one statement. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addLiteral, addVar, dataTypeOf, jumpTo } from "../../ir/edit.js";
import type { BinaryOperator, Block, BlockId, Func, Instr, Terminator, Var } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type, TypeTable } from "../../ir/types/types.js";

export class Writer {
  /** The var that the new code computes. Its intermediate versions share its name, for `explain`. */
  goal: Var | undefined;

  constructor(
    readonly types: TypeTable,
    readonly fn: Func,
    public block: Block,
    public loc: Loc,
  ) {}

  typeOf(variable: Var): Type {
    return this.fn.vars[variable].type;
  }

  int(value: number): Var {
    return addLiteral(this.fn, this.types.int, { kind: "integer", value: BigInt(value) });
  }

  bool(value: boolean): Var {
    return addLiteral(this.fn, this.types.bool, { kind: "integer", value: value ? 1n : 0n });
  }

  text(value: string): Var {
    return addLiteral(this.fn, this.types.str, { kind: "text", value });
  }

  fieldless(type: Type, variant: number): Var {
    return addLiteral(this.fn, type, { kind: "variant", variant });
  }

  builtin(builtin: BuiltinId, type: Type, args: Var[]): Var {
    return this.add(newInstr({ op: "builtin", dest: this.fresh(type), args, loc: this.loc, builtin }));
  }

  call(callee: Func, args: Var[]): Var {
    return this.add(
      newInstr({ op: "call", dest: this.fresh(callee.result), args, loc: this.loc, callee: callee.name }),
    );
  }

  callClosure(type: Type, args: Var[]): Var {
    return this.add(newInstr({ op: "callIndirect", dest: this.fresh(type), args, loc: this.loc }));
  }

  /** An operator that gives a `bool`. */
  test(left: Var, operator: BinaryOperator, right: Var): Var {
    return this.add(
      newInstr({ op: "binary", dest: this.fresh(this.types.bool), args: [left, right], loc: this.loc, operator }),
    );
  }

  /** A sum that is known to fit. */
  plus(left: Var, right: Var): Var {
    return this.builtin("wrapping_add", this.types.int, [left, right]);
  }

  construct(type: Type, variant: number, args: Var[]): Var {
    return this.add(newInstr({ op: "construct", dest: this.fresh(type), args, loc: this.loc, variant }));
  }

  project(value: Var, variant: number, field: number, dest?: Var): Var {
    const type = dataTypeOf(this.fn, value).variants[variant].fields[field];
    return this.add(
      newInstr({ op: "project", dest: dest ?? this.fresh(type), args: [value], loc: this.loc, variant, field }),
    );
  }

  tag(value: Var): Var {
    return this.add(newInstr({ op: "tag", dest: this.fresh(this.types.int), args: [value], loc: this.loc }));
  }

  panicUnless(condition: Var, message: string): void {
    const [fine, failed] = this.branch(condition, "fine", "failed");
    this.enter(failed).builtin("panic", this.types.unit, [this.text(message)]);
    this.enter(fine);
  }

  leaveUnless(condition: Var, otherwise: BlockId): void {
    const fine = this.newBlock("fine");
    this.block.terminator = newTerminator({
      op: "branch",
      args: [condition],
      targets: [fine, otherwise],
      loc: this.loc,
    });
    this.enter(fine);
  }

  ifElse(condition: Var, type: Type, whenTrue: () => Var, whenFalse: () => Var): Var {
    return this.join(type, this.branch(condition, "then", "else"), [whenTrue, whenFalse]);
  }

  /** Gives the first of the two `choices` if the condition holds, and else the second, in vars like `goals`. */
  chooseAll(condition: Var, goals: readonly Var[], choices: readonly Var[][]): Var[] {
    const starts = this.branch(condition, "then", "else");
    const join = this.newBlock("join");
    for (const [side, start] of starts.entries())
      this.enter(start).block.terminator = jumpTo(join, choices[side], this.loc);
    this.enter(join).block.params = goals.map((goal) => addVar(this.fn, this.typeOf(goal), this.fn.vars[goal].name));
    return this.block.params.slice();
  }

  /** The last of `cases` is the default. */
  switchOn(subject: Var, type: Type, cases: readonly number[], arm: (value: number) => Var): Var {
    const targets = cases.map(() => this.newBlock("case"));
    this.block.terminator = newTerminator({
      op: "switch",
      args: [subject],
      targets,
      loc: this.loc,
      cases: cases.slice(0, -1).map(BigInt),
    });
    return this.join(
      type,
      targets,
      cases.map((value) => () => arm(value)),
    );
  }

  /** Gives the state in which `goesOn` first fails. */
  loop(initial: Var[], goesOn: (state: Var[]) => Var, step: (state: Var[]) => Var[]): Var[] {
    const header = this.newBlock("each");
    const state = initial.map((value) => this.fresh(this.typeOf(value)));
    this.block.terminator = jumpTo(header, initial, this.loc);
    this.enter(header).block.params = state;
    const [body, done] = this.branch(goesOn(state), "turn", "finished");
    this.enter(body);
    const next = step(state);
    this.block.terminator = jumpTo(header, next, this.loc);
    this.enter(done);
    return state.slice();
  }

  /** Folds `step` over the numbers from 0 up to `count`. */
  accumulate(count: Var, initial: Var, step: (accumulator: Var, index: Var) => Var): Var {
    return this.loop(
      [initial, this.int(0)],
      ([, index]) => this.test(index, "<", count),
      ([accumulator, index]) => [step(accumulator, index), this.plus(index, this.int(1))],
    )[0];
  }

  private join(type: Type, starts: readonly BlockId[], arms: readonly (() => Var)[]): Var {
    const join = this.newBlock("join");
    starts.forEach((start, index) => {
      this.enter(start);
      const value = arms[index]();
      this.block.terminator = jumpTo(join, [value], this.loc);
    });
    this.enter(join).block.params = [this.fresh(type)];
    return this.block.params[0];
  }

  private branch(condition: Var, whenTrue: string, whenFalse: string): BlockId[] {
    const targets = [this.newBlock(whenTrue), this.newBlock(whenFalse)];
    this.block.terminator = newTerminator({ op: "branch", args: [condition], targets, loc: this.loc });
    return targets;
  }

  /** It ends in `Unreachable` until it is given another terminator. */
  private newBlock(label: string): BlockId {
    const unfinished: Terminator = newTerminator({ op: "unreachable", args: [], targets: [], loc: this.loc });
    return addBlock(this.fn, label, unfinished);
  }

  private enter(block: BlockId): this {
    this.block = this.fn.blocks[block];
    return this;
  }

  private fresh(type: Type): Var {
    const goal = this.goal === undefined ? undefined : this.fn.vars[this.goal];
    return addVar(this.fn, type, goal?.type === type && holdsReference(type) ? goal.name : "");
  }

  private add(instr: Instr): Var {
    this.block.instrs.push(instr);
    return instr.dest;
  }
}
