/**
 * Finds, for an instruction, an existing value or a literal that equals its result. Calls and constructors are never
 * shared: two objects that were built separately stay two, so each can be updated in place.
 */

import type { Dominators } from "../../analysis/flow/dominators.js";
import { type BuiltinId, NUMBER_BUILTINS } from "../../ir/builtins/builtins.js";
import { addLiteral, dataTypeOf, isCounted } from "../../ir/edit.js";
import type { Binary, BinaryOperator, BuiltinCall, Construct, Func, Instr, Project, Var } from "../../ir/ir.js";
import { isInteger } from "../../ir/types/numbers.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { evaluateBinary, evaluateBuiltin, evaluateUnary, truth } from "../shared/constants.js";
import type { Facts } from "../shared/facts.js";
import { isSameValue } from "../shared/same-value.js";
import { Scoped } from "../shared/scoped.js";

/** How many earlier reads of one value are searched for a repeat. */
const MAX_SEARCHED_READS = 32;
const REPEATABLE_BUILTINS = new Set<BuiltinId>(["list.len", "map.len", "set.len", "str.len", "list.peek", "map.peek"]);

const IDENTITIES: Partial<Record<BuiltinId, bigint>> = { wrapping_add: 0n, wrapping_sub: 0n, wrapping_mul: 1n };

export class Values {
  /** Constructs that a counted field was read from directly. If one stays, it should come after those reads. */
  readonly bypassed = new Set<Var>();
  /** Projections that would report a front end's bug. */
  readonly unproven = new Set<Instr>();
  private readonly reads: Scoped<Instr>;
  /** The constructs that have been stored or passed on. Their fields are better borrowed from them than kept. */
  private readonly usedWhole: Scoped<true>;
  /** The numbers that a list has been read at. */
  private readonly indexes: Scoped<true>;

  constructor(
    private readonly fn: Func,
    private readonly definitions: readonly (Instr | undefined)[],
    private readonly facts: Facts,
    dominators: Dominators,
  ) {
    this.reads = new Scoped(dominators);
    this.usedWhole = new Scoped(dominators);
    this.indexes = new Scoped(dominators);
  }

  /** The literal that a var is known to equal here, or else the var. */
  refine(variable: Var): Var {
    const { type, literal } = this.fn.vars[variable];
    const value = literal ? undefined : this.facts.numberOf(variable);
    if (value === undefined) return variable;
    if (type.kind !== "data") return this.integer(type, value);
    const variant = Number(value);
    if (type.variants[variant].fields.length > 0) return variable;
    return addLiteral(this.fn, type, { kind: "variant", variant });
  }

  /** The operands must be refined. Call it once for each instruction, in the order of the walk. */
  equalTo(instr: Instr): Var | undefined {
    const known = this.evaluate(instr) ?? this.earlierRead(instr);
    if (known === undefined && instr.op !== "project" && instr.op !== "tag") this.noteWholeUses(instr.args);
    if (instr.op === "builtin" && instr.builtin === "list.peek")
      this.indexes.set(instr.args[1], this.facts.block, true);
    return known;
  }

  noteWholeUses(args: readonly Var[]): void {
    for (const arg of args)
      if (this.definitions[arg]?.op === "construct") this.usedWhole.set(arg, this.facts.block, true);
  }

  private evaluate(instr: Instr): Var | undefined {
    const { type } = this.fn.vars[instr.dest];
    const [first] = instr.args;
    switch (instr.op) {
      case "tag":
        return this.ifKnown(type, this.facts.numberOf(first));
      case "unary": {
        const operand = this.facts.numberOf(first);
        return operand === undefined ? undefined : this.ifKnown(type, evaluateUnary(instr.operator, operand, type));
      }
      case "binary":
        return this.evaluateBinary(instr);
      case "select": {
        const condition = this.facts.numberOf(first);
        return condition === undefined ? undefined : instr.args[condition === 1n ? 1 : 2];
      }
      case "project":
        return this.fieldOfConstruct(instr);
      case "construct":
        return this.originalOf(instr);
      case "builtin":
        return instr.builtin in NUMBER_BUILTINS ? this.evaluateNumeric(instr, type) : undefined;
      default:
        return undefined;
    }
  }

  private evaluateBinary({ operator, args, dest }: Binary): Var | undefined {
    const { fn, facts } = this;
    const left = facts.numberOf(args[0]);
    const right = facts.numberOf(args[1]);
    const { type } = fn.vars[args[0]];
    const result = fn.vars[dest].type;
    if (args[0] === args[1] && isInteger(type) && result.kind === "bool") {
      return this.ifKnown(result, evaluateBinary(operator, 0n, 0n, type));
    }
    if (this.repeatsBoundsCheck(operator, args, right)) return this.integer(result, 1n);
    const constant = left ?? right;
    if (constant === undefined) return undefined;
    if (left !== undefined && right !== undefined) {
      // Two values of one variant may still differ in their fields.
      if (type.kind === "data" && left === right && !fn.vars[args[0]].literal) return undefined;
      return this.ifKnown(result, evaluateBinary(operator, left, right, type));
    }
    const other = left === undefined ? args[0] : args[1];
    if (operator === "&&" || operator === "||") {
      return constant === truth(operator === "&&") ? other : this.integer(result, constant);
    }
    if (operator !== "==" && operator !== "!=") return undefined;
    if (facts.excludedFor(other).includes(constant)) return this.integer(result, truth(operator === "!="));
    return type.kind === "bool" && constant === truth(operator === "==") ? other : undefined;
  }

  /** `index >= 0` and `index < len(list)` hold once the list has been read there. */
  private repeatsBoundsCheck(
    operator: BinaryOperator,
    [index, limit]: readonly Var[],
    known: bigint | undefined,
  ): boolean {
    if (operator === ">=") return known === 0n && this.indexes.get(index, this.facts.block) !== undefined;
    const length = operator === "<" ? this.definitions[limit] : undefined;
    if (length?.op !== "builtin" || length.builtin !== "list.len") return false;
    return this.findRead({ ...length, builtin: "list.peek", args: [length.args[0], index] }) !== undefined;
  }

  private evaluateNumeric({ builtin, args }: BuiltinCall, type: Type): Var | undefined {
    if (builtin === type.kind && this.fn.vars[args[0]].type === type) return args[0];
    if (!isInteger(type)) return undefined;
    const known = args.map((arg) => this.facts.numberOf(arg));
    if (known.every((value) => value !== undefined)) return this.ifKnown(type, evaluateBuiltin(builtin, known, type));
    const identity = IDENTITIES[builtin];
    if (identity === undefined) return undefined;
    if (known[1] === identity) return args[0];
    return known[0] === identity && builtin !== "wrapping_sub" ? args[1] : undefined;
  }

  private fieldOfConstruct(read: Project): Var | undefined {
    const [value] = read.args;
    const variant = BigInt(read.variant);
    if (dataTypeOf(this.fn, value).variants.length > 1 && this.facts.numberOf(value) !== variant) {
      this.unproven.add(read);
      this.facts.learn(value, variant);
    }
    const construct = this.definitions[value];
    if (construct?.op !== "construct" || construct.variant !== read.variant) return undefined;
    const field = construct.args[read.field];
    if (!isCounted(this.fn, field)) return field;
    if (this.usedWhole.get(value, this.facts.block)) return undefined;
    this.bypassed.add(value);
    return field;
  }

  /** The inline value that a construct puts together again. A boxed one is left to be rebuilt in its own memory. */
  private originalOf({ args, dest, variant }: Construct): Var | undefined {
    const { type } = this.fn.vars[dest];
    const original = this.definitions[args[0]]?.args[0];
    if (original === undefined || this.fn.vars[original].type !== type || isBoxed(type)) return undefined;
    const isSameField = (arg: Var, field: number): boolean => {
      const read = this.definitions[arg];
      return read?.op === "project" && read.args[0] === original && read.variant === variant && read.field === field;
    };
    return args.every(isSameField) ? original : undefined;
  }

  private earlierRead(instr: Instr): Var | undefined {
    if (!this.isRepeatable(instr)) return undefined;
    const earlier = this.findRead(instr);
    if (earlier === undefined) this.reads.set(this.subjectOf(instr), this.facts.block, instr);
    return earlier;
  }

  private findRead(instr: Instr): Var | undefined {
    let entry = this.reads.newest(this.subjectOf(instr), this.facts.block);
    for (let searched = 0; entry && searched < MAX_SEARCHED_READS; searched++, entry = entry.older) {
      if (this.isSameRead(instr, entry.value)) return entry.value.dest;
    }
    return undefined;
  }

  private subjectOf({ args }: Instr): Var {
    return this.fn.vars[args[0]].literal ? args[args.length - 1] : args[0];
  }

  /** If the first of two such instructions did not panic, the second will not. */
  private isRepeatable(instr: Instr): boolean {
    if (instr.op === "builtin") return REPEATABLE_BUILTINS.has(instr.builtin);
    return instr.op === "project" || instr.op === "tag" || instr.op === "binary";
  }

  private isSameRead(one: Instr, other: Instr): boolean {
    if (one.op !== other.op) return false;
    if (one.op === "project" && other.op === "project" && (one.field !== other.field || one.variant !== other.variant))
      return false;
    if (one.op === "binary" && other.op === "binary" && one.operator !== other.operator) return false;
    if (one.op === "builtin" && other.op === "builtin" && one.builtin !== other.builtin) return false;
    return one.args.every((arg, index) => isSameValue(this.fn, arg, other.args[index]));
  }

  private ifKnown(type: Type, value: bigint | undefined): Var | undefined {
    return value === undefined ? undefined : this.integer(type, value);
  }

  private integer(type: Type, value: bigint): Var {
    return addLiteral(this.fn, type, { kind: "integer", value });
  }
}
