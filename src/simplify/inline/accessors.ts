/**
 * Getters and setters of elements are inlined first, from a budget of their own, so that `extract` sees a read and its
 * store in one function. What they call to find the element is then still a call, which can be seen to repeat.
 */
import { callGroupsOf } from "../../analysis/call-graph.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { definitionsOf, forEachInstr, functionNamed, isCounted, sizeOf, someInstr } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import type { Call, Func, Instr, Module, Var } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { growthBudget, spliceCalls } from "../../ir/splice.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { foldFunction } from "../fold/fold.js";
import { removeUnreachedFunctions } from "../shared/calls/functions.js";
import { isCountedStore, isLookup } from "../shared/elements.js";
import { mergeRepeatedKeys, pureFunctionsOf } from "./repeated-keys.js";
import { spliceUnderInvokes } from "./under-invoke.js";

/** In statements. */
const MAX_ACCESSOR_SIZE = 80;
/** Copies may add a quarter of the program's size and this much more. */
const BASE_BUDGET = 2000;
/** Folding after a merge may show that two more calls have the same arguments. */
const MAX_MERGE_ROUNDS = 3;

/** The types of the collections in which a function gets or sets an element for its caller. */
interface Accesses {
  readonly gets: ReadonlySet<Type>;
  readonly sets: ReadonlySet<Type>;
}

export function inlineAccessors(module: Module, context: PassContext): void {
  const stored = storedTypesOf(module);
  if (stored.size === 0) return;
  const pure = pureFunctionsOf(module);
  const accessors = new Map<Func, Accesses>();
  let budget = growthBudget(module, BASE_BUDGET, 1 / 4);
  const visit = (fn: Func, isRecursive: boolean): void => {
    const putBack = typesPutBack(fn, (call) => accessors.get(functionNamed(module, call.callee)));
    // A small function may itself be an accessor, by way of another.
    const mayWrap = !isRecursive && sizeOf(fn) <= MAX_ACCESSOR_SIZE / 2;
    const choose = (call: Call): Func | undefined => {
      const callee = functionNamed(module, call.callee);
      const accesses = accessors.get(callee);
      if (!accesses || sizeOf(callee) > budget) return undefined;
      const isPaired = [...accesses.gets, ...accesses.sets].some((type) => putBack.has(type));
      if (!isPaired && !(mayWrap && holdsReference(fn.result))) return undefined;
      budget -= sizeOf(callee);
      return callee;
    };
    const inlined =
      spliceUnderInvokes(module, fn, choose) + spliceCalls(fn, (call, invoked) => (invoked ? undefined : choose(call)));
    if (inlined > 0) {
      context.count(fn, "calls_inlined", inlined);
      tidyBlocks(fn);
    }
    for (let round = 0; putBack.size > 0 && round < MAX_MERGE_ROUNDS; round++) {
      if (context.enabled("fold")) foldFunction(fn, context);
      const merged = mergeRepeatedKeys(module, fn, pure);
      if (merged === 0) break;
      context.count(fn, "repeated_keys_merged", merged);
    }
    if (isRecursive || fn.guarantees.length > 0 || sizeOf(fn) > MAX_ACCESSOR_SIZE) return;
    const mayAccess = (instr: Instr): boolean => isLookup(fn, instr) || isCountedStore(fn, instr);
    if (!someInstr(fn, (instr) => mayAccess(instr) && stored.has(fn.vars[instr.args[0]].type))) return;
    const accesses = accessesOf(fn);
    if ([...accesses.gets, ...accesses.sets].some((type) => stored.has(type))) accessors.set(fn, accesses);
  };
  for (const { members, recursive } of callGroupsOf(module))
    for (const fn of members) if (!fn.managed) inFunction(fn.name, () => visit(fn, recursive));
  removeUnreachedFunctions(module);
}

function storedTypesOf(module: Module): Set<Type> {
  const stored = new Set<Type>();
  for (const fn of module.functions.values()) {
    forEachInstr(fn, (instr) => {
      if (isCountedStore(fn, instr)) stored.add(fn.vars[instr.args[0]].type);
    });
  }
  return stored;
}

/** The types of the collections that a function both reads and stores into, itself or through accessors. */
function typesPutBack(fn: Func, accessesBy: (call: Call) => Accesses | undefined): Set<Type> {
  const [read, stored] = [new Set<Type>(), new Set<Type>()];
  forEachInstr(fn, (instr) => {
    if (instr.op !== "builtin" && instr.op !== "call") return;
    if (isLookup(fn, instr)) read.add(fn.vars[instr.args[0]].type);
    if (isCountedStore(fn, instr)) stored.add(fn.vars[instr.args[0]].type);
    const accesses = instr.op === "call" ? accessesBy(instr) : undefined;
    if (!accesses) return;
    for (const type of accesses.gets) read.add(type);
    for (const type of accesses.sets) stored.add(type);
  });
  return new Set([...read].filter((type) => stored.has(type)));
}

/** A getter returns an element or a part of one, and a setter stores a parameter or something made of one. */
function accessesOf(fn: Func): Accesses {
  const definitions = definitionsOf(fn);
  const jumps = fn.blocks.map(({ terminator }) => terminator).filter(({ op }) => op === "jump");
  const sourcesOf = (value: Var): Var[] => {
    const instr = definitions[value];
    if (!instr) return jumps.flatMap(({ args, targets }) => args[fn.blocks[targets[0]].params.indexOf(value)] ?? []);
    if (isCountedStore(fn, instr)) return [instr.args[2]];
    return instr.op === "construct" ? instr.args : lendsResult(instr) ? [instr.args[0]] : [];
  };
  const originsOf = (values: Var[]): Var[] => [
    ...reachable(values, (value) => (isCounted(fn, value) ? sourcesOf(value) : [])),
  ];
  const collectionOf = (instr: Instr): Type => fn.vars[instr.args[0]].type;
  const returned = fn.blocks.flatMap(({ terminator }) => (terminator.op === "return" ? terminator.args : []));
  const lookups = originsOf(returned).flatMap((value) => definitions[value] ?? []);
  const sets = new Set<Type>();
  forEachInstr(fn, (instr) => {
    const isGiven = (value: Var): boolean => fn.params.includes(value) && isCounted(fn, value);
    if (isCountedStore(fn, instr) && originsOf([instr.args[2]]).some(isGiven)) sets.add(collectionOf(instr));
  });
  return { gets: new Set(lookups.filter((instr) => isLookup(fn, instr)).map(collectionOf)), sets };
}
