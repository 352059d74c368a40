/**
 * A recursive walk borrows its structure, so a caller that is done with it would walk it a second time, to free it.
 * That caller gets a copy of the function which owns the structure and frees it on the way:
 *
 *     %n = Apply @size(%tree [borrow])    =>    %n = Apply @size$last(%tree [own])
 *     RcDec %tree
 *
 * The copy hands each node that is shared back to the original, so it never counts its way through what stays alive.
 * It is kept only if its recursion is again the last use of a part.
 */
import { orderBlocks } from "../../analysis/flow/cfg.js";
import { Liveness } from "../../analysis/flow/liveness.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addVar, dataTypeOf, definitionsOf, functionNamed, instrsOf, jumpTo, sizeOf } from "../../ir/edit.js";
import { type Call, ENTRY, type Func, type Instr, type Module } from "../../ir/ir.js";
import { newBlock, newInstr, newTerminator } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { copyFunction, freshFunctionName, growthBudget } from "../../ir/splice.js";
import { isBoxed, recursiveGroupOf } from "../../ir/types/type-facts.js";
import { isCopiableWalk, isOrdinary } from "../shared/walks.js";
import { Lending } from "./lending.js";

/** Copies, kept or not, may add up to a quarter of the program's size and this much more. */
const BASE_BUDGET = 800;

/** A call that borrows an argument which is released right after it. */
interface LastUse {
  readonly call: Call;
  readonly index: number;
  readonly isPart: boolean;
}

export function freeOnLastWalks(module: Module, context: PassContext): void {
  const walked = new Map<string, number[]>();
  for (const fn of module.functions.values()) {
    const indexes = walkedParameters(fn);
    if (indexes.length > 0) walked.set(fn.name, indexes);
  }
  if (walked.size === 0) return;
  const work = [...module.functions.values()]
    .filter(isOrdinary)
    .flatMap((fn) => inFunction(fn.name, () => lastUsesIn(fn, walked)).map((use) => ({ fn, use })));
  const copies = new Map<string, Func | undefined>();
  let budget = growthBudget(module, BASE_BUDGET, 1 / 4);
  // All are made before any call is redirected, so that each is a copy of the function as it was.
  for (const { use } of work) {
    const key = `${use.index} ${use.call.callee}`;
    if (copies.has(key)) continue;
    copies.set(key, undefined);
    const original = functionNamed(module, use.call.callee);
    if (sizeOf(original) > budget) continue;
    budget -= sizeOf(original);
    const copy = copyFunction(original, freshFunctionName(module, `${original.name}$last`));
    copy.ownership[use.index] = "own";
    const uses = lastUsesIn(copy, walked);
    if (!uses.some(({ call, index, isPart }) => isPart && index === use.index && call.callee === original.name))
      continue;
    leaveSharedTo(module, original, copy, use.index);
    module.functions.set(copy.name, copy);
    copies.set(key, copy);
    for (const inner of uses) work.push({ fn: copy, use: inner });
  }
  for (const { fn, use } of work) {
    const copy = copies.get(`${use.index} ${use.call.callee}`);
    if (!copy) continue;
    use.call.callee = copy.name;
    context.count(fn, "last_walks_freeing");
  }
}

/** The borrowed parameters of recursive types, if the function calls itself and may be copied. */
function walkedParameters(fn: Func): number[] {
  const indexes = [...fn.params.keys()].filter((index) => {
    const { type } = fn.vars[fn.params[index]];
    return fn.ownership[index] === "borrow" && isBoxed(type) && recursiveGroupOf(type).length > 0;
  });
  return indexes.length > 0 && isCopiableWalk(fn) ? indexes : [];
}

/** A node that was built on the spot is left out: it may yet go on the stack, and borrow its fields. */
function lastUsesIn(fn: Func, walked: ReadonlyMap<string, readonly number[]>): LastUse[] {
  const isWalk = (instr: Instr): instr is Call => instr.op === "call" && walked.has(instr.callee) && !instr.tail;
  if (!fn.blocks.some((block) => instrsOf(block).some(isWalk))) return [];
  const liveness = new Liveness(fn);
  const lending = new Lending(fn, liveness);
  const definitions = definitionsOf(fn);
  const uses: LastUse[] = [];
  fn.blocks.forEach((block, id) => {
    let live = liveness.withAll(liveness.atExit(id), block.terminator.args);
    for (const call of instrsOf(block).toReversed()) {
      const after = live;
      live = liveness.before(call, after);
      if (!isWalk(call)) continue;
      const index = walked.get(call.callee)?.find((each) => {
        const arg = call.args[each];
        const needed = liveness.withAll(after, call.args.toSpliced(each, 1));
        if (!liveness.isTracked(arg) || liveness.has(needed, arg) || definitions[arg]?.op === "construct") return false;
        return !lending.isBorrowed(arg, needed) && lending.dependentsOf(arg, needed).length === 0;
      });
      if (index !== undefined) uses.push({ call, index, isPart: lending.parentOf(call.args[index]) >= 0 });
    }
  });
  return uses;
}

/** Puts a test before the copy's body. A leaf goes without, since nothing below it could be counted. */
function leaveSharedTo(module: Module, original: Func, copy: Func, index: number): void {
  const { loc, params, blocks } = copy;
  const node = params[index];
  const type = dataTypeOf(copy, node);
  const body = addBlock(copy, blocks[ENTRY].label, blocks[ENTRY].terminator);
  blocks[body].instrs = blocks[ENTRY].instrs;
  for (const { terminator } of blocks) terminator.targets = terminator.targets.map((to) => (to === ENTRY ? body : to));

  const result = addVar(copy, copy.result, "result");
  const shared = addBlock(copy, "shared", newTerminator({ op: "return", args: [result], targets: [], loc }));
  blocks[shared].instrs = [newInstr({ op: "call", callee: original.name, dest: result, args: params.slice(), loc })];
  const isShared = addVar(copy, module.types.bool, "is_shared");
  const test = addBlock(copy, "test", newTerminator({ op: "branch", args: [isShared], targets: [shared, body], loc }));
  blocks[test].instrs = [newInstr({ op: "isShared", dest: isShared, args: [node], loc })];

  const group = recursiveGroupOf(type);
  const leaves = [...type.variants.keys()].filter((variant) =>
    type.variants[variant].fields.every((field) => recursiveGroupOf(field) !== group),
  );
  const tag = addVar(copy, module.types.int, "tag");
  const targets = [...leaves.map(() => body), test];
  blocks[ENTRY] = newBlock({
    label: "entry",
    params: [],
    instrs: leaves.length > 0 ? [newInstr({ op: "tag", dest: tag, args: [node], loc })] : [],
    terminator:
      leaves.length > 0
        ? newTerminator({ op: "switch", args: [tag], cases: leaves.map(BigInt), targets, loc })
        : jumpTo(test, [], loc),
  });
  orderBlocks(copy);
}
