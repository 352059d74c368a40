/**
 * What the tests on the way to a block say about values. A fact is about a var's number: an integer's value, or the
 * index of the variant that an enum holds. It is learnt on an edge and holds in the blocks that the edge dominates.
 */
import type { Dominators } from "../../analysis/flow/dominators.js";
import { ENTRY, type Func, type Instr, type Terminator, type Var } from "../../ir/ir.js";
import { Scoped } from "./scoped.js";

/** Only the latest exclusions are kept, so that a long chain of tests on one value stays linear. */
const MAX_EXCLUDED = 16;
/** How far a condition is followed through `!`, `&&` and `||`. */
const MAX_DEPTH = 4;

/** The number, or some that it is not. */
type Fact = bigint | readonly bigint[];

/** The number of a literal, or of a value that is built in plain sight. */
export function evidentNumber(fn: Func, definition: Instr | undefined, variable: Var): bigint | undefined {
  const { literal, type } = fn.vars[variable];
  if (literal?.kind === "integer") return literal.value;
  if (literal?.kind === "variant") return BigInt(literal.variant);
  return definition?.op === "construct" && type.kind === "data" ? BigInt(definition.variant) : undefined;
}

/** The edge that a `Branch` or `Switch` takes for a number. */
export function edgeFor(terminator: Terminator, value: bigint): number {
  if (terminator.op !== "switch") return value === 0n ? 1 : 0;
  const edge = terminator.cases.indexOf(value);
  return edge < 0 ? terminator.cases.length : edge;
}

export class Facts {
  /** Where the walk is. It must follow `Dominators.preorder`. */
  block = ENTRY;
  private readonly facts: Scoped<Fact>;

  constructor(
    private readonly fn: Func,
    private readonly definitions: readonly (Instr | undefined)[],
    dominators: Dominators,
  ) {
    this.facts = new Scoped(dominators);
  }

  numberOf(variable: Var): bigint | undefined {
    const subject = this.subjectOf(variable);
    const fact = evidentNumber(this.fn, this.definitions[subject], subject) ?? this.facts.get(subject, this.block);
    return typeof fact === "bigint" ? fact : undefined;
  }

  /** Some numbers that a var of unknown number does not have. */
  excludedFor(variable: Var): readonly bigint[] {
    const fact = this.facts.get(this.subjectOf(variable), this.block);
    return typeof fact === "object" ? fact : [];
  }

  /** How many numbers the var can have at all; they count from 0. */
  rangeOf(variable: Var): number {
    const { type } = this.fn.vars[this.subjectOf(variable)];
    if (type.kind === "data") return type.variants.length;
    return type.kind === "bool" ? 2 : Number.POSITIVE_INFINITY;
  }

  /** For a block whose only way in is this edge. */
  learnEdge(terminator: Terminator, edge: number): void {
    if (terminator.op === "branch") this.learn(terminator.args[0], edge === 0 ? 1n : 0n);
    if (terminator.op !== "switch") return;
    if (edge < terminator.cases.length) this.learn(terminator.args[0], terminator.cases[edge]);
    else this.exclude(terminator.args[0], terminator.cases, 0);
  }

  learn(variable: Var, value: bigint, depth = 0): void {
    if (this.numberOf(variable) !== undefined) return;
    const subject = this.subjectOf(variable);
    const { type } = this.fn.vars[subject];
    if (type.kind === "unit" || (type.kind === "data" && !type.variants[Number(value)])) return;
    this.facts.set(subject, this.block, value);
    const definition = this.definitions[subject];
    if (definition && depth < MAX_DEPTH && type.kind === "bool") {
      this.learnOperands(definition, value === 1n, depth + 1);
    }
  }

  private learnOperands(condition: Instr, holds: boolean, depth: number): void {
    if (condition.op === "unary") this.learn(condition.args[0], holds ? 0n : 1n, depth);
    if (condition.op !== "binary") return;
    const { operator, args } = condition;
    if (operator === (holds ? "&&" : "||")) for (const arg of args) this.learn(arg, holds ? 1n : 0n, depth);
    if (operator !== "==" && operator !== "!=") return;
    const [tested, constant] = this.fn.vars[args[0]].literal ? [args[1], args[0]] : args;
    const value = evidentNumber(this.fn, undefined, constant);
    if (value === undefined) return;
    if (holds === (operator === "==")) this.learn(tested, value, depth);
    else this.exclude(tested, [value], depth);
  }

  private exclude(variable: Var, values: readonly bigint[], depth: number): void {
    if (this.numberOf(variable) !== undefined) return;
    const excluded = this.excludedFor(variable).concat(values);
    const range = this.rangeOf(variable);
    if (excluded.length >= range - 1) {
      const gone = new Set(excluded);
      const left = Array.from({ length: range }, (_, index) => BigInt(index)).filter((value) => !gone.has(value));
      if (left.length === 1) {
        this.learn(variable, left[0], depth);
        return;
      }
    }
    this.facts.set(this.subjectOf(variable), this.block, excluded.slice(-MAX_EXCLUDED));
  }

  /** A tag has the number of the value that it was read from. */
  private subjectOf(variable: Var): Var {
    const definition = this.definitions[variable];
    return definition?.op === "tag" ? definition.args[0] : variable;
  }
}
