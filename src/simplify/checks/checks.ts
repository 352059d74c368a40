/**
 * Marks the index and overflow checks that cannot fail, given the tests and checks on the way to them:
 *
 *     Branch %i < len(%xs) ? turn : done
 *     turn: %ys = set(%xs, %i, 0)          in range, if %i only rises from 0
 *           %x = __peek(%ys, %i)           in range, since `set` keeps the length
 *           %next = %i + 1                 no overflow
 *
 * It also marks the divisions of numbers that are not negative, which need no correction of their sign.
 * LLVM finds some of these, but it loses a list's length at each call and each update that may copy.
 * No later pass may move a marked instruction up. Precision given up: a fact compares two terms (see `terms.ts`), and
 * where paths join only the upper bounds and signs of the block's parameters are kept.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { extractionOf } from "../../ir/builtins/holes.js";
import { definitionsOf, forEachBody, forEachInstr } from "../../ir/edit.js";
import {
  type Binary,
  type BinaryOperator,
  type BlockId,
  type BuiltinCall,
  type Func,
  type Instr,
  type Module,
  NO_VAR,
  type Var,
} from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { integerFormatOf, isInteger, isSigned } from "../../ir/types/numbers.js";
import { Orderings } from "./orderings.js";
import { mayBeNegativeIn } from "./signs.js";
import { type Arrival, constant, plus, type Term, Terms } from "./terms.js";

/** They panic unless their second argument is an index of their first. */
const INDEXING = new Set<BuiltinId>([
  "list.peek",
  "list.index",
  "list.set",
  "list.extract",
  "list.remove",
  "str.index",
]);
const FILLING = new Set<BuiltinId>(["list.set", "list.remove"]);
const DIVIDING = new Set<BinaryOperator>(["/", "%", "div"]);
const ARITHMETIC = new Set<BinaryOperator>(["+", "-", "*", ...DIVIDING]);
const NEGATED: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
  "!=": "==",
};
/** How far a condition is followed through `!`, `&&` and `||`. */
const MAX_DEPTH = 4;
const MAX_JOINED = 8;
const ZERO = constant(0n);

export function dropMadeChecks(module: Module, context: PassContext): void {
  forEachBody(module, (fn) => {
    if (fn.managed || !fn.blocks.some(({ instrs }) => instrs.some((instr) => isChecked(fn, instr)))) return;
    new CheckWalk(fn).run();
    forEachInstr(fn, (instr) => {
      if (instr.op === "binary" && instr.isUnsigned) context.count(fn, "divisions_made_unsigned");
      else if (instr.cannotFail)
        context.count(fn, instr.op === "binary" ? "overflow_checks_dropped" : "index_checks_dropped");
    });
  });
}

function isChecked(fn: Func, instr: Instr): boolean {
  if (instr.op === "builtin") return INDEXING.has(instr.builtin);
  // With no test before it, LLVM knows as much about a sum.
  return instr.op === "binary" && fn.blocks.length > 1 && ARITHMETIC.has(instr.operator);
}

class CheckWalk {
  private readonly definitions: readonly (Instr | undefined)[];
  private readonly terms: Terms;
  private readonly predecessors: BlockId[][];
  private readonly dominators: Dominators;
  private known: Orderings;
  private doubtful: ReadonlySet<Var>;
  /** What the argument of each forward jump is at most. */
  private readonly bounds = new Map<Arrival, Term[]>();
  private readonly cleared = new Set<Arrival>();

  constructor(private readonly fn: Func) {
    this.definitions = definitionsOf(fn);
    this.terms = new Terms(fn, this.definitions);
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    this.doubtful = mayBeNegativeIn(fn, this.definitions, this.terms, this.cleared);
    this.known = this.noFacts();
  }

  /** A walk may find that a test keeps a block parameter from being negative. A second one then starts from that. */
  run(): void {
    this.walk();
    if (this.cleared.size === 0) return;
    const before = this.doubtful.size;
    this.doubtful = mayBeNegativeIn(this.fn, this.definitions, this.terms, this.cleared);
    if (this.doubtful.size === before) return;
    this.known = this.noFacts();
    this.walk();
  }

  private noFacts(): Orderings {
    return new Orderings(this.fn, (variable) => !this.doubtful.has(variable), this.dominators);
  }

  private walk(): void {
    const { fn } = this;
    for (const id of this.dominators.preorder()) {
      this.known.block = id;
      const sources = this.predecessors[id];
      if (id > 0 && sources.length === 1) {
        const { op, args, targets } = fn.blocks[sources[0]].terminator;
        if (op === "branch" && targets[0] !== targets[1]) this.learnCondition(args[0], targets[0] === id, 0);
      }
      for (const param of fn.blocks[id].params) {
        this.learnTrend(param);
        this.learnCommonBounds(param);
      }
      for (const instr of fn.blocks[id].instrs) {
        if (instr.op === "builtin" && INDEXING.has(instr.builtin)) this.visitAccess(instr);
        else if (instr.op === "binary" && isInteger(fn.vars[instr.dest].type)) this.visitArithmetic(instr);
      }
      for (const arrival of this.terms.outgoing.get(id) ?? []) this.noteArrival(arrival);
    }
  }

  private learnCondition(condition: Var, holds: boolean, depth: number): void {
    const test = this.definitions[condition];
    if (depth === MAX_DEPTH) return;
    if (test?.op === "unary") this.learnCondition(test.args[0], !holds, depth + 1);
    if (test?.op !== "binary") return;
    if (test.operator === (holds ? "&&" : "||"))
      for (const arg of test.args) this.learnCondition(arg, holds, depth + 1);
    if (!isInteger(this.fn.vars[test.args[0]].type)) return;
    const [left, right] = test.args.map((arg) => this.terms.of(arg));
    const operator = holds ? test.operator : NEGATED[test.operator];
    this.learnComparison(left, right, operator, "<", "<=");
    this.learnComparison(right, left, operator, ">", ">=");
  }

  private learnComparison(
    low: Term,
    high: Term,
    operator: BinaryOperator | undefined,
    strict: BinaryOperator,
    loose: BinaryOperator,
  ): void {
    const { known } = this;
    if (operator === loose || operator === "==") known.learnAtMost(low, high);
    else if (operator === strict || (operator === "!=" && known.isAtMost(low, high)))
      known.learnAtMost(plus(low, 1n), high);
  }

  private noteArrival(arrival: Arrival): void {
    const term = this.terms.of(arrival.value);
    if (this.doubtful.has(arrival.value) && this.known.least(term) >= 0n) this.cleared.add(arrival);
    if (!arrival.isBackEdge && isInteger(this.fn.vars[arrival.value].type))
      this.bounds.set(arrival, this.known.boundsOf(term));
  }

  /** Where paths join, a parameter is at most what all of its arguments are. */
  private learnCommonBounds(param: Var): void {
    const arrivals = this.terms.incoming.get(param) ?? [];
    if (arrivals.length < 2 || arrivals.length > MAX_JOINED) return;
    const [first, ...others] = arrivals.map((arrival) => this.bounds.get(arrival) ?? []);
    for (const bound of first) {
      const isCommon = others.every((bounds) =>
        bounds.some(({ base, offset }) => base === bound.base && offset <= bound.offset),
      );
      if (isCommon) this.known.learnAtMost(this.terms.of(param), bound);
    }
  }

  /** A loop's parameter that every turn moves one way stays on that side of its start. */
  private learnTrend(param: Var): void {
    const { terms } = this;
    const self = terms.of(param);
    const arrivals = terms.incoming.get(param) ?? [];
    const starts = arrivals.filter(({ value }) => terms.of(value).base !== param);
    if (self.base !== param || starts.length !== 1 || starts[0].isBackEdge) return;
    const steps = arrivals.filter((arrival) => arrival !== starts[0]).map(({ value }) => terms.of(value).offset);
    if (steps.every((step) => step >= 0n)) this.known.learnAtMost(terms.of(starts[0].value), self);
    if (steps.every((step) => step <= 0n)) this.known.learnAtMost(self, terms.of(starts[0].value));
  }

  private visitAccess(instr: BuiltinCall): void {
    const { known } = this;
    const last = plus(this.terms.of(instr.args[0]), -1n);
    const index = this.terms.of(instr.args[1]);
    const [isAboveStart, isBelowEnd] = [known.least(index) >= 0n, known.isAtMost(index, last)];
    if (!isAboveStart) known.learnAtMost(ZERO, index);
    if (!isBelowEnd) known.learnAtMost(index, last);
    if (!isAboveStart || !isBelowEnd) return;
    instr.cannotFail = true;
    if (FILLING.has(instr.builtin))
      instr.fillsHole = extractionOf(this.definitions, instr.args[0])?.args[1] === instr.args[1];
  }

  private visitArithmetic(instr: Binary): void {
    const [left, right] = instr.args.map((arg) => this.terms.of(arg));
    const result = this.terms.of(instr.dest);
    const range = this.rangeOf(instr.operator, left, right);
    if (!range) {
      this.visitShrinking(instr, result, left, right);
      return;
    }
    const { least, most } = integerFormatOf(this.fn.vars[instr.dest].type);
    if (range.least >= least && range.most <= most) instr.cannotFail = true;
    if (result.base !== instr.dest) return;
    if (range.least > least) this.known.learnAtMost(constant(range.least), result);
    if (range.most < most) this.known.learnAtMost(result, constant(range.most));
    const taken = instr.operator === "-" ? this.known.least(right) : -1n;
    if (taken >= 0n) this.known.learnAtMost(result, plus(left, -taken));
  }

  /** Where the exact result of a sum, difference or product lies. */
  private rangeOf(operator: BinaryOperator, left: Term, right: Term): { least: bigint; most: bigint } | undefined {
    if (operator !== "+" && operator !== "-" && operator !== "*") return undefined;
    const { known } = this;
    const [a, b, c, d] = [known.least(left), known.greatest(left), known.least(right), known.greatest(right)];
    if (operator === "+") return { least: a + c, most: b + d };
    if (operator === "-") {
      const isOrdered = a < d && right.base !== NO_VAR && known.isAtMost(right, left);
      return { least: isOrdered ? 0n : a - d, most: b - c };
    }
    const [least, , , most] = [a * c, a * d, b * c, b * d].sort((one, other) => Number(one - other));
    return { least, most };
  }

  /** The operators that make a number that is not negative no larger. A divisor of 0 has panicked by now. */
  private visitShrinking(instr: Binary, result: Term, left: Term, right: Term): void {
    const { known } = this;
    const { operator } = instr;
    const isNatural = (term: Term): boolean => known.least(term) >= 0n;
    let bound: Term | undefined;
    if (operator === "&") bound = [right, left].find(isNatural);
    else if (DIVIDING.has(operator) || operator === ">>") {
      if (isNatural(left) && isNatural(right)) bound = operator === "%" ? plus(right, -1n) : left;
    }
    if (!bound) return;
    if (DIVIDING.has(operator) && isSigned(this.fn.vars[instr.dest].type)) {
      instr.isUnsigned = true;
      if (known.least(right) > 0n) instr.cannotFail = true;
    }
    known.learnAtMost(ZERO, result);
    known.learnAtMost(result, bound);
  }
}
