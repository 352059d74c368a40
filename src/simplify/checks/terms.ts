/**
 * Writes each integer as another one plus a constant, and likewise the length of each list. The sums are exact, since
 * a checked operator that overflows has no result.
 */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { extractionOf } from "../../ir/builtins/holes.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import { isInteger } from "../../ir/types/numbers.js";

/** `base` is an integer, a string or list that stands for its length, or `NO_VAR` for 0. */
export interface Term {
  readonly base: Var;
  readonly offset: bigint;
}

export interface Arrival {
  readonly param: Var;
  readonly value: Var;
  readonly isBackEdge: boolean;
}

const LENGTH_CHANGES: Partial<Record<BuiltinId, bigint>> = {
  "list.len": 0n,
  "str.len": 0n,
  "list.set": 0n,
  "list.put": 0n,
  "list.unshare": 0n,
  "list.reverse": 0n,
  "list.sort": 0n,
  "list.push": 1n,
  "list.append": 1n,
  "list.insert": 1n,
  "list.remove": -1n,
};
/** Each level of loops may take a round. */
const MAX_ROUNDS = 6;

export function constant(value: bigint): Term {
  return { base: NO_VAR, offset: value };
}

export function plus(term: Term, amount: bigint): Term {
  return amount === 0n ? term : { base: term.base, offset: term.offset + amount };
}

function isSame(one: Term, other: Term): boolean {
  return one.base === other.base && one.offset === other.offset;
}

export class Terms {
  private readonly terms: (Term | undefined)[];
  /** What jumps pass to each block parameter that is an integer or a list. */
  readonly incoming = new Map<Var, Arrival[]>();
  /** The same, by the block that jumps. */
  readonly outgoing = new Map<BlockId, Arrival[]>();

  constructor(
    private readonly fn: Func,
    private readonly definitions: readonly (Instr | undefined)[],
  ) {
    this.terms = new Array(fn.vars.length);
    fn.blocks.forEach(({ terminator: { op, args, targets } }, id) => {
      if (op !== "jump") return;
      fn.blocks[targets[0]].params.forEach((param, index) => {
        const { type } = fn.vars[param];
        if (type.kind !== "list" && !isInteger(type)) return;
        const arrival = { param, value: args[index], isBackEdge: targets[0] <= id };
        if (!this.incoming.get(param)?.push(arrival)) this.incoming.set(param, [arrival]);
        if (!this.outgoing.get(id)?.push(arrival)) this.outgoing.set(id, [arrival]);
      });
    });
    this.solve();
  }

  of(variable: Var): Term {
    const known = this.terms[variable];
    if (known) return known;
    const { literal } = this.fn.vars[variable];
    this.terms[variable] = literal?.kind === "integer" ? constant(literal.value) : { base: variable, offset: 0n };
    return this.terms[variable];
  }

  /** A list parameter is taken to keep the length that it first gets, until some jump is found to bring another. */
  private solve(): void {
    let hopeful = new Set([...this.incoming.keys()].filter((param) => this.fn.vars[param].type.kind === "list"));
    for (let round = 1; ; round++) {
      this.derive(hopeful);
      const holds = (param: Var): boolean =>
        this.arrivalsAt(param).every(({ value }) => isSame(this.of(value), this.of(param)));
      const failed = [...hopeful].filter((param) => !holds(param) && this.of(param).base !== param);
      if (failed.length === 0) return;
      if (round === MAX_ROUNDS) hopeful = new Set();
      for (const param of failed) hopeful.delete(param);
    }
  }

  private arrivalsAt(param: Var): readonly Arrival[] {
    return this.incoming.get(param) ?? [];
  }

  private derive(hopeful: ReadonlySet<Var>): void {
    for (const { params, instrs } of this.fn.blocks) {
      for (const param of params) {
        const [first, ...others] = hopeful.has(param)
          ? this.arrivalsAt(param).flatMap(({ value, isBackEdge }) => (isBackEdge ? [] : [this.of(value)]))
          : [];
        this.terms[param] = first && others.every((other) => isSame(first, other)) ? first : undefined;
      }
      for (const instr of instrs) this.terms[instr.dest] = this.resultOf(instr);
    }
  }

  private resultOf(instr: Instr): Term | undefined {
    const { args } = instr;
    const { type } = this.fn.vars[instr.dest];
    if (type.kind !== "list" && !isInteger(type)) return undefined;
    if (instr.op === "construct") return constant(BigInt(args.length));
    if (instr.op === "project") {
      const extraction = extractionOf(this.definitions, instr.dest);
      return extraction && this.of(extraction.args[0]);
    }
    if (instr.op === "builtin") {
      const converts = instr.builtin === type.kind && isInteger(this.fn.vars[args[0]].type);
      const change = converts ? 0n : LENGTH_CHANGES[instr.builtin];
      return change === undefined ? undefined : plus(this.of(args[0]), change);
    }
    if (instr.op !== "binary" || type.kind === "list") return undefined;
    const [left, right] = args.map((arg) => this.of(arg));
    if (instr.operator === "-" && right.base === NO_VAR) return plus(left, -right.offset);
    if (instr.operator !== "+") return undefined;
    if (right.base === NO_VAR) return plus(left, right.offset);
    return left.base === NO_VAR ? plus(right, left.offset) : undefined;
  }
}
