/**
 * Jump threading: a jump that passes a literal or a fresh constructor to a block that at once tests it goes straight
 * to the outcome, with a copy of the block's few reads.
 *
 *     a: Jump test(None)                             a: Jump none
 *     test: (%o) Switch tag(%o) [some, none]   =>
 *
 * What the test block defines becomes parameters of the outcomes that use it. Precision given up: a block stays if
 * such a value is used where outcomes have joined again, and loop headers always stay.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { addBlock, definitionsOf, jumpTo, operandsOf } from "../../ir/edit.js";
import { isRemovable } from "../../ir/effects.js";
import { addTo } from "../../ir/ids.js";
import type { Block, BlockId, Func, Instr, Var } from "../../ir/ir.js";
import { copyInstr } from "../../ir/splice.js";
import { evaluateBinary, evaluateUnary } from "../shared/constants.js";
import { edgeFor, evidentNumber } from "../shared/facts.js";

const MAX_COPIED_INSTRS = 6;
const MAX_OUTCOMES = 64;

interface Test {
  readonly block: Block;
  /** The blocks whose jump decides the test, with the edge that is then taken. */
  readonly decided: readonly { from: Block; edge: number }[];
  /** For each outcome, the new parameter for each of the test block's vars that it uses. */
  readonly handedOn: Map<BlockId, Map<Var, Var>>;
  possible: boolean;
}

/** Says how many jumps were redirected. Blocks must be ordered, and are left unordered if there were any. */
export function threadJumps(fn: Func): number {
  if (!fn.blocks.some((block) => isSmallTest(fn, block))) return 0;
  const predecessors = predecessorsOf(fn);
  const tests = findTests(fn, predecessors);
  if (tests.length === 0) return 0;
  handValuesOn(fn, tests, predecessors);
  let threaded = 0;
  for (const test of tests) {
    if (!test.possible) continue;
    redirect(fn, test);
    threaded += test.decided.length;
  }
  return threaded;
}

function isSmallTest(fn: Func, { params, instrs, terminator }: Block): boolean {
  if (params.length === 0 || (terminator.op !== "branch" && terminator.op !== "switch")) return false;
  if (instrs.length > MAX_COPIED_INSTRS || terminator.targets.length > MAX_OUTCOMES) return false;
  return instrs.every((instr) => ["tag", "project", "binary", "unary"].includes(instr.op) && isRemovable(fn, instr));
}

function findTests(fn: Func, predecessors: readonly BlockId[][]): Test[] {
  const definitions = definitionsOf(fn);
  const tests: Test[] = [];
  fn.blocks.forEach((block, id) => {
    if (!isSmallTest(fn, block) || predecessors[id].some((from) => from >= id)) return;
    const decided = predecessors[id].flatMap((from) => {
      const value = testedNumber(fn, definitions, block, fn.blocks[from].terminator.args);
      return value === undefined ? [] : { from: fn.blocks[from], edge: edgeFor(block.terminator, value) };
    });
    if (decided.length > 0) tests.push({ block, decided, handedOn: new Map(), possible: true });
  });
  return tests;
}

/** The number that `block` branches on when it is given `args`, if that is evident. */
function testedNumber(
  fn: Func,
  definitions: readonly (Instr | undefined)[],
  block: Block,
  args: readonly Var[],
): bigint | undefined {
  const sources = new Map(block.params.map((param, index) => [param, args[index]]));
  const numbers = new Map<Var, bigint | undefined>();
  const sourceOf = (variable: Var): Var => sources.get(variable) ?? variable;
  const numberOf = (variable: Var): bigint | undefined =>
    numbers.get(variable) ?? evidentNumber(fn, definitions[sourceOf(variable)], sourceOf(variable));
  for (const instr of block.instrs) {
    const [left, right] = instr.args.map(numberOf);
    const { type } = fn.vars[instr.args[0]];
    if (left === undefined) continue;
    if (instr.op === "tag") numbers.set(instr.dest, left);
    else if (instr.op === "unary") numbers.set(instr.dest, evaluateUnary(instr.operator, left, type));
    else if (instr.op === "project") {
      const construct = definitions[sourceOf(instr.args[0])];
      if (construct && left === BigInt(instr.variant)) sources.set(instr.dest, construct.args[instr.field]);
    } else if (instr.op === "binary" && right !== undefined) {
      const hasFields = type.kind === "data" && left === right && type.variants[Number(left)].fields.length > 0;
      if (!hasFields) numbers.set(instr.dest, evaluateBinary(instr.operator, left, right, type));
    }
  }
  return numberOf(block.terminator.args[0]);
}

/** Renames each use of a test block's vars to a parameter of the outcome that it is under, or finds that it cannot. */
function handValuesOn(fn: Func, tests: readonly Test[], predecessors: readonly BlockId[][]): void {
  const dominators = new Dominators(fn, predecessors);
  const owners = new Map<Var, Test>();
  for (const test of tests) {
    for (const param of test.block.params) owners.set(param, test);
    for (const { dest } of test.block.instrs) owners.set(dest, test);
  }
  const uses: { args: Var[]; index: number; test: Test; outcome: BlockId }[] = [];
  fn.blocks.forEach((block, id) => {
    const scan = (args: Var[]): void =>
      args.forEach((arg, index) => {
        const test = owners.get(arg);
        if (!test?.possible || test.block === block) return;
        const outcome = test.block.terminator.targets.find(
          (target) => predecessors[target].length === 1 && dominators.dominates(target, id),
        );
        if (outcome === undefined) test.possible = false;
        else uses.push({ args, index, test, outcome });
      });
    for (const instr of block.instrs) scan(instr.args);
    scan(operandsOf(block.terminator));
  });
  for (const { args, index, test, outcome } of uses) {
    if (!test.possible) continue;
    const params = test.handedOn.get(outcome) ?? new Map<Var, Var>();
    const param = params.get(args[index]) ?? addTo(fn.vars, fn.vars[args[index]]);
    test.handedOn.set(outcome, params.set(args[index], param));
    args[index] = param;
  }
}

function redirect(fn: Func, { block, decided, handedOn }: Test): void {
  const { targets, loc } = block.terminator;
  for (const { from, edge } of decided) {
    const copies = new Map(block.params.map((param, index) => [param, from.terminator.args[index]]));
    const rename = (variable: Var): Var => copies.get(variable) ?? variable;
    for (const instr of block.instrs) {
      copies.set(instr.dest, addTo(fn.vars, fn.vars[instr.dest]));
      from.instrs.push(copyInstr(instr, rename));
    }
    from.terminator = jumpTo(targets[edge], [...(handedOn.get(targets[edge])?.keys() ?? [])].map(rename), loc);
  }
  for (const [outcome, params] of handedOn) {
    fn.blocks[outcome].params = [...params.values()];
    targets[targets.indexOf(outcome)] = addBlock(
      fn,
      fn.blocks[outcome].label,
      jumpTo(outcome, [...params.keys()], loc),
    );
  }
}
