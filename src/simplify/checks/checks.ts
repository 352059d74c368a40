/**
 * Marks the index and overflow checks that cannot fail, given the tests and checks on the way to them:
 *
 *     Branch %i < len(%xs) ? turn : done
 *     turn: %ys = set(%xs, %i, 0)          in range, if %i only rises from 0
 *           %x = __peek(%ys, %i)           in range, since `set` keeps the length
 *           %next = %i + 1                 no overflow
 *
 * LLVM finds some of these, but it loses a list's length at each call and each update that may copy.
 * No later pass may move a marked instruction up. Precision given up: a fact compares two terms (see `terms.ts`), and
 * none is kept where paths join.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { extractionOf } from "../../ir/builtins/holes.js";
import { definitionsOf, forEachBody } from "../../ir/edit.js";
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
import { integerFormatOf, isInteger } from "../../ir/types/numbers.js";
import { Orderings } from "./orderings.js";
import { mayBeNegativeIn } from "./signs.js";
import { constant, plus, type Term, Terms } from "./terms.js";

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
const ZERO = constant(0n);

export function dropMadeChecks(module: Module, context: PassContext): void {
  forEachBody(module, (fn) => {
    if (fn.managed || !fn.blocks.some(({ instrs }) => instrs.some((instr) => isChecked(fn, instr)))) return;
    const { indexes, overflows } = new CheckWalk(fn).run();
    if (indexes > 0) context.count(fn, "index_checks_dropped", indexes);
    if (overflows > 0) context.count(fn, "overflow_checks_dropped", overflows);
  });
}

function isChecked(fn: Func, instr: Instr): boolean {
  if (instr.op === "builtin") return INDEXING.has(instr.builtin);
  // With no test before it, LLVM knows as much about a sum.
  return instr.op === "binary" && fn.blocks.length > 1 && "+-*".includes(instr.operator);
}

class CheckWalk {
  private readonly definitions: readonly (Instr | undefined)[];
  private readonly terms: Terms;
  private readonly dropped = { indexes: 0, overflows: 0 };
  private readonly predecessors: BlockId[][];
  private readonly dominators: Dominators;
  private readonly known: Orderings;

  constructor(private readonly fn: Func) {
    this.definitions = definitionsOf(fn);
    this.terms = new Terms(fn, this.definitions);
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    const doubtful = mayBeNegativeIn(fn, this.definitions, this.terms);
    this.known = new Orderings(fn, (variable) => !doubtful.has(variable), this.dominators);
  }

  run(): { indexes: number; overflows: number } {
    const { fn } = this;
    for (const id of this.dominators.preorder()) {
      this.known.block = id;
      const sources = this.predecessors[id];
      if (id > 0 && sources.length === 1) {
        const { op, args, targets } = fn.blocks[sources[0]].terminator;
        if (op === "branch" && targets[0] !== targets[1]) this.learnCondition(args[0], targets[0] === id, 0);
      }
      for (const param of fn.blocks[id].params) this.learnTrend(param);
      for (const instr of fn.blocks[id].instrs) {
        if (instr.op === "builtin" && INDEXING.has(instr.builtin)) this.visitAccess(instr);
        else if (instr.op === "binary" && isInteger(fn.vars[instr.dest].type)) this.visitArithmetic(instr);
      }
    }
    return this.dropped;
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
    this.dropped.indexes++;
  }

  private visitArithmetic(instr: Binary): void {
    const [left, right] = instr.args.map((arg) => this.terms.of(arg));
    const result = this.terms.of(instr.dest);
    const range = this.rangeOf(instr.operator, left, right);
    if (!range) {
      this.learnQuotient(instr.operator, result, left, right);
      return;
    }
    const { least, most } = integerFormatOf(this.fn.vars[instr.dest].type);
    if (range.least >= least && range.most <= most) {
      instr.cannotFail = true;
      this.dropped.overflows++;
    }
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
  private learnQuotient(operator: BinaryOperator, result: Term, left: Term, right: Term): void {
    const { known } = this;
    const isNatural = (term: Term): boolean => known.least(term) >= 0n;
    let bound: Term | undefined;
    if (operator === "&") bound = [right, left].find(isNatural);
    else if (operator === "%" || operator === "/" || operator === "div" || operator === ">>") {
      if (isNatural(left) && isNatural(right)) bound = operator === "%" ? plus(right, -1n) : left;
    }
    if (!bound) return;
    known.learnAtMost(ZERO, result);
    known.learnAtMost(result, bound);
  }
}
