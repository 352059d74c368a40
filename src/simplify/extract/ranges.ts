/** What the branches and loops round a read say of an index that varies. */
import {
  type BinaryOperator,
  type BlockId,
  type ComparisonOperator as Comparison,
  ENTRY,
  type Var,
} from "../../ir/ir.js";
import type { Condition } from "./conditions.js";
import type { Survey } from "./survey.js";

/** How many dominators of a read are searched for a test of its index. */
const MAX_DOMINATORS = 16;

const NEGATED: Record<Comparison, Comparison> = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };
const MIRRORED: Record<Comparison, Comparison> = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

function isComparison(operator: BinaryOperator): operator is Comparison {
  return operator in NEGATED;
}

/** Conditions on a key, each of which means that it differs from `index` in a block. The nearest test comes first. */
export function exclusionsByTests(survey: Survey, index: Var, block: BlockId): Condition[] {
  const { fn, predecessors, dominators } = survey;
  const found: Condition[] = [];
  for (let id = block, left = MAX_DOMINATORS; id !== ENTRY && left > 0; id = dominators.immediate[id], left--) {
    const { op, args, targets } = fn.blocks[predecessors[id][0]].terminator;
    const test = op === "branch" && predecessors[id].length === 1 ? survey.definitions[args[0]] : undefined;
    if (test?.op !== "binary" || !isComparison(test.operator) || !test.args.includes(index)) continue;
    // A key for which the test goes the other way is not the index.
    const fails = id === targets[0] ? NEGATED[test.operator] : test.operator;
    const isLeft = test.args[0] === index;
    found.push({ operator: isLeft ? fails : MIRRORED[fails], other: test.args[isLeft ? 1 : 0] });
  }
  return found;
}

/** The same for a loop's counter that steps away from its first value, if the loop is entered later. */
export function exclusionByStart(survey: Survey, index: Var): Condition | undefined {
  const { block } = survey.birthOf(index);
  const args = survey.argumentsFor(index);
  const isLatch = (position: number): boolean =>
    survey.dominators.dominates(block, survey.predecessors[block][position]);
  const starts = args.filter((_, position) => !isLatch(position));
  const steps = new Set(args.filter((_, position) => isLatch(position)).map((next) => survey.stepFrom(index, next)));
  if (starts.length !== 1 || steps.size !== 1 || steps.has(0)) return undefined;
  return { operator: steps.has(1) ? "<" : ">", other: starts[0] };
}
