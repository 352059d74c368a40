/** An index or key that is computed twice by the same pure call is computed once, so that it is known to be the same. */
import { Dominators } from "../../analysis/flow/dominators.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { BUILTINS } from "../../ir/builtins/builtins.js";
import { definitionsOf, forEachInstr, functionNamed, instrsOf, isCounted, jumpTo, replaceUses } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { BlockId, Func, Instr, Module, Var } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { isCountedStore, isLookup } from "../shared/elements.js";

/** The names of the functions that do nothing but give a result or panic. Catching a panic leaves its message behind. */
export function pureFunctionsOf(module: Module): Set<string> {
  const impure: string[] = [];
  const callers = new Map<string, string[]>();
  for (const fn of module.functions.values()) {
    const catches = fn.blocks.some(({ terminator }) => terminator.op === "invoke");
    if (fn.linkage === "extern" || fn.managed || catches) impure.push(fn.name);
    forEachInstr(fn, (instr) => {
      if (instr.op === "callIndirect" || hasEffect(instr)) impure.push(fn.name);
      if (instr.op === "call" && !callers.get(instr.callee)?.push(fn.name)) callers.set(instr.callee, [fn.name]);
    });
  }
  const tainted = reachable(impure, (name) => callers.get(name) ?? []);
  return new Set([...module.functions.keys()].filter((name) => !tainted.has(name)));
}

function hasEffect(instr: Instr): boolean {
  return instr.op === "builtin" && instr.builtin !== "panic" && BUILTINS[instr.builtin].effects === true;
}

/** Says how many calls went. If the first returned, the second would have. Blocks must be ordered. */
export function mergeRepeatedKeys(module: Module, fn: Func, pure: ReadonlySet<string>): number {
  const feedsKey = keyInputsOf(fn);
  const dominators = new Dominators(fn);
  const earlier = new Map<string, { value: Var; block: BlockId }>();
  const merged = new Map<Var, Var>();
  const spell = (arg: Var): string => {
    const { literal, type } = fn.vars[arg];
    const isPlain = literal?.kind === "integer" || literal?.kind === "text";
    return isPlain ? JSON.stringify(`${type.id} ${literal.value}`) : `${merged.get(arg) ?? arg}`;
  };
  /** The result is there from `after` on. */
  const isRepeat = (instr: Instr, block: BlockId, after: BlockId): boolean => {
    const callee = feedsKey.has(instr.dest) ? pureCalleeOf(module, instr, pure) : undefined;
    if (callee === undefined) return false;
    const spelling = `${callee} ${fn.vars[instr.dest].type.id} ${instr.args.map(spell)}`;
    const first = earlier.get(spelling);
    if (first && dominators.dominates(first.block, block)) merged.set(instr.dest, first.value);
    else earlier.set(spelling, { value: instr.dest, block: after });
    return merged.has(instr.dest);
  };
  const edgesInto = intTable(fn.blocks.length);
  for (const { terminator } of fn.blocks) for (const target of terminator.targets) edgesInto[target]++;
  for (const id of dominators.preorder()) {
    const block = fn.blocks[id];
    block.instrs = block.instrs.filter((instr) => !isRepeat(instr, id, id));
    const { terminator } = block;
    const [normal] = terminator.targets;
    if (terminator.op === "invoke" && edgesInto[normal] === 1 && isRepeat(terminator.call, id, normal))
      block.terminator = jumpTo(normal, [], terminator.loc);
  }
  if (merged.size === 0) return 0;
  replaceUses(fn, (variable) => merged.get(variable) ?? variable);
  tidyBlocks(fn);
  return merged.size;
}

/** An operator under an `Invoke` is a function of its own, and is known by its one statement. */
function pureCalleeOf(module: Module, instr: Instr, pure: ReadonlySet<string>): string | undefined {
  if (instr.op === "binary") return instr.operator;
  if (instr.op === "builtin") return hasEffect(instr) ? undefined : instr.builtin;
  if (instr.op !== "call") return undefined;
  const { blocks, params } = functionNamed(module, instr.callee);
  const only = blocks.length === 1 && blocks[0].instrs.length === 1 ? blocks[0].instrs[0] : undefined;
  const isOperator =
    only?.op === "binary" && `${only.args}` === `${params}` && blocks[0].terminator.args[0] === only.dest;
  if (isOperator) return only.operator;
  return pure.has(instr.callee) ? `@${instr.callee}` : undefined;
}

/** The numbers and strings that keys are computed from. Any other two objects stay two, to be updated in place. */
function keyInputsOf(fn: Func): Set<Var> {
  const definitions = definitionsOf(fn);
  const isPlain = (value: Var): boolean => !isCounted(fn, value) || fn.vars[value].type.kind === "str";
  const keys = fn.blocks
    .flatMap(instrsOf)
    .filter((instr) => isLookup(fn, instr) || isCountedStore(fn, instr))
    .map(({ args }) => args[1]);
  return reachable(keys.filter(isPlain), (value) => definitions[value]?.args.filter(isPlain) ?? []);
}
