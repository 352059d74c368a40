/**
 * Recursion under constructors becomes a loop: each cell is built before the call that would have given its last
 * missing field, with a hole there, and a context remembers the hole.
 *
 *     %rest = Apply @map(%tail)                %cell = Construct Cons(%x, hole)
 *     %cell = Construct Cons(%x, %rest)   =>   %next = __extend(%context, %cell, "1.1")
 *     Return %cell                             Jump start(%tail, %next)
 *
 * Every other `Return` fills the hole. What stood between the call and the `Return` now runs before the call, so it
 * must not matter when it runs. Precision given up: the way to the `Return` may not branch, and the result must be
 * a single pointer: a boxed value or an option of one.
 */
import { Dominators } from "../analysis/flow/dominators.js";
import { tidyBlocks } from "../analysis/flow/tidy.js";
import { addLiteral, addVar, dataTypeOf, forEachBody, forEachInstr } from "../ir/edit.js";
import { addTo, type IdArray } from "../ir/ids.js";
import type { Block, BlockId, Call, Construct, Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { copyInstr } from "../ir/splice.js";
import { pathText } from "../ir/types/field-path.js";
import { shapeOf } from "../ir/types/layout.js";
import { isBoxed } from "../ir/types/type-facts.js";
import type { Type } from "../ir/types/types.js";
import { restartByJumping } from "./shared/calls/self-loops.js";
import { type TailCycles, tailCyclesOf } from "./shared/calls/tail-cycles.js";
import { returnedAfter } from "./shared/calls/tail-position.js";
import { isHarmless } from "./shared/constants.js";
import { Writer } from "./shared/writer.js";

/** How many statements may lie between the call and the `Return`. */
const MAX_CONTINUATION = 48;

interface Site {
  readonly block: Block;
  readonly call: Call;
  /** Copies of the instructions after the call that do not depend on it. */
  readonly independent: readonly Instr[];
  /** Copies of the constructors round the call's result, innermost first, each with the field that holds the last. */
  readonly cells: readonly { cell: Construct; field: number }[];
}

export function loopUnderConstructors(module: Module, context: PassContext): void {
  let cycles: TailCycles | undefined;
  forEachBody(module, (fn) => {
    if (fn.managed || !isPointer(fn.result)) return;
    const sites = findSites(fn);
    if (!sites.some((site) => site.cells.length > 0)) return;
    // Filling the hole would come after a tail call that must use no stack.
    cycles ??= tailCyclesOf(module);
    if (cycles.calls.get(fn)?.some(({ call }) => call.op !== "call" || call.callee !== fn.name)) return;
    rewrite(module, fn, sites);
    context.count(fn, "constructor_calls_looped", sites.length);
  });
}

function isPointer(type: Type): boolean {
  return type.kind === "data" && (isBoxed(type) || shapeOf(type).encoding === "nullable");
}

function findSites(fn: Func): Site[] {
  const isSelfCall = (instr: Instr): instr is Call => instr.op === "call" && instr.callee === fn.name;
  if (!fn.blocks.some((block) => block.instrs.some(isSelfCall))) return [];
  const returned = returnedAfter(fn);
  const anyOrder = panicsInOneWay(fn);
  const mayMisread = misreadsOf(fn);
  return fn.blocks.flatMap((block, id) => {
    const call = block.instrs.findLast(isSelfCall);
    const rest = call && continuationOf(fn, id, call, returned);
    if (!rest) return [];
    const independent: Instr[] = [];
    const cells: { cell: Construct; field: number }[] = [];
    const dependent = new Set([call.dest]);
    let outermost = call.dest;
    for (const instr of rest.instrs) {
      if (mayMisread(instr, id as BlockId, call)) return [];
      const uses = instr.args.filter((arg) => dependent.has(arg));
      if (uses.length === 0 && (isHarmless(fn, instr) || (anyOrder && instr.op === "binary"))) independent.push(instr);
      else if (
        uses.length === 1 &&
        uses[0] === outermost &&
        instr.op === "construct" &&
        fn.vars[instr.dest].type.kind === "data"
      ) {
        cells.push({ cell: instr, field: instr.args.indexOf(outermost) });
        outermost = instr.dest;
        dependent.add(outermost);
      } else return [];
    }
    return rest.result === outermost ? { block, call, independent, cells } : [];
  });
}

/**
 * Whether an instruction after the call reads a variant that nothing before the call has read. The call itself may be
 * what rules the other variants out, by panicking on them.
 */
function misreadsOf(fn: Func): (instr: Instr, block: BlockId, call: Call) => boolean {
  const keyOf = (instr: Instr): string | undefined =>
    instr.op === "project" && dataTypeOf(fn, instr.args[0]).variants.length > 1
      ? `${instr.args[0]} ${instr.variant}`
      : undefined;
  const reads = new Map<string | undefined, { block: BlockId; index: number }[]>();
  fn.blocks.forEach(({ instrs }, block) => {
    instrs.forEach((instr, index) => {
      const key = keyOf(instr);
      if (key && !reads.get(key)?.push({ block, index })) reads.set(key, [{ block, index }]);
    });
  });
  const dominators = new Dominators(fn);
  return (instr, id, call) => {
    const key = keyOf(instr);
    const isEarlier = ({ block, index }: { block: BlockId; index: number }): boolean =>
      block === id ? index < fn.blocks[id].instrs.lastIndexOf(call) : dominators.dominates(block, id);
    return key !== undefined && !reads.get(key)?.some(isEarlier);
  };
}

/** Whether all that the function can do besides returning is to overflow in one operator, with the one message. */
function panicsInOneWay(fn: Func): boolean {
  const ways = new Set<string>();
  forEachInstr(fn, (instr) => {
    if (isHarmless(fn, instr) || (instr.op === "call" && instr.callee === fn.name)) return;
    ways.add(instr.op === "binary" ? instr.operator : "other");
  });
  if (fn.blocks.some((block) => block.terminator.op === "invoke")) return false;
  return ways.size === 1 && ["+", "-", "*"].some((operator) => ways.has(operator));
}

/** A copy of the straight way from `call` to the `Return`, if there is a short one. */
function continuationOf(
  fn: Func,
  start: number,
  call: Call,
  returned: IdArray<Var>,
): { instrs: Instr[]; result: Var } | undefined {
  const instrs: Instr[] = [];
  const copies = new Map<Var, Var>();
  const rename = (variable: Var): Var => copies.get(variable) ?? variable;
  for (let id = start, budget = MAX_CONTINUATION; ; ) {
    const block = fn.blocks[id];
    const from = id === start ? block.instrs.lastIndexOf(call) + 1 : 0;
    budget -= block.instrs.length - from + 1;
    if (budget < 0) return undefined;
    for (const instr of block.instrs.slice(from)) {
      copies.set(instr.dest, addTo(fn.vars, fn.vars[instr.dest]));
      instrs.push(copyInstr(instr, rename));
    }
    if (returned[id] >= 0) return { instrs, result: rename(returned[id]) };
    const { op, args, targets } = block.terminator;
    if (op !== "jump" || targets[0] <= id) return undefined;
    id = targets[0];
    fn.blocks[id].params.forEach((param, index) => {
      copies.set(param, rename(args[index]));
    });
  }
}

function rewrite(module: Module, fn: Func, sites: readonly Site[]): void {
  const contextType = module.types.container("context", fn.result);
  const context = addVar(fn, contextType, "context");
  const hole = addLiteral(fn, fn.result, { kind: "hole" });
  const header = restartByJumping(
    fn,
    sites.map(({ block, call }) => ({ block, args: call.args })),
  );
  header.params.push(context);
  const code = new Writer(module.types, fn, fn.blocks[0], fn.loc);
  code.block.terminator.args.push(code.builtin("context.open", contextType, []));
  for (const { block, call, independent, cells } of sites) {
    block.instrs = block.instrs.slice(0, block.instrs.lastIndexOf(call)).concat(independent);
    code.block = block;
    if (cells.length === 0) {
      block.terminator.args.push(context);
      continue;
    }
    cells[0].cell.args[cells[0].field] = hole;
    for (const { cell } of cells) block.instrs.push(cell);
    const { dest, loc } = cells[cells.length - 1].cell;
    const path = pathText(cells.map(({ cell, field }) => ({ variant: cell.variant, field })).reverse());
    code.loc = loc;
    block.terminator.args.push(code.builtin("context.extend", contextType, [context, dest, code.text(path)]));
  }
  for (const block of fn.blocks) {
    if (block.terminator.op !== "return") continue;
    code.block = block;
    code.loc = block.terminator.loc;
    block.terminator.args = [code.builtin("context.fill", fn.result, [context, block.terminator.args[0]])];
  }
  tidyBlocks(fn);
}
