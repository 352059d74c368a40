/**
 * Removes the cases for the kinds of iterator source that the program never makes. So where all iterators are over
 * lists, even one that is out of sight is read with no call, and its functions can promise not to allocate.
 *
 * It is optimistic: `take` of a lazy source makes a lazy source, but only under the case for one.
 */
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { definitionsOf, functionNamed, instrsOf } from "../../ir/edit.js";
import { type BlockId, ENTRY, type Func, type Instr, type Module, type Terminator } from "../../ir/ir.js";
import { involvesIterator } from "../../ir/types/iterators.js";
import type { DataType, Type } from "../../ir/types/types.js";
import { mustStay } from "../shared/calls/functions.js";
import { edgeFor } from "../shared/facts.js";
import { keepTargets } from "./edges.js";

/** A `Switch` on a source's variant. */
interface Test {
  readonly fn: Func;
  readonly terminator: Terminator;
}

export function dropUnmadeSources(module: Module): void {
  const functions = [...module.functions.values()];
  // A handle from another library may hold any iterator.
  if (functions.some((fn) => fn.linkage !== "internal" && takesOrGivesIterator(fn))) return;
  const search = new Search(module);
  search.run(functions.filter(mustStay));
  const changed = new Set<Func>();
  for (const [type, tests] of search.tests) {
    for (const { fn, terminator } of tests) {
      const taken = [...search.madeOf(type)].map((variant) => targetFor(terminator, variant));
      if (!fn.managed && keepTargets(terminator, taken)) changed.add(fn);
    }
  }
  for (const fn of changed) tidyBlocks(fn);
}

function takesOrGivesIterator({ params, vars, result }: Func): boolean {
  return involvesIterator(result) || params.some((param) => involvesIterator(vars[param].type));
}

function isSource(type: Type): type is DataType {
  return type.kind === "data" && type.form === "enum" && type.builtIn && type.name === "__Source";
}

function targetFor(terminator: Terminator, variant: number): BlockId {
  return terminator.targets[edgeFor(terminator, BigInt(variant))];
}

class Search {
  readonly tests = new Map<Type, Test[]>();
  private readonly made = new Map<Type, Set<number>>();
  private readonly reached = new Map<Func, { blocks: Set<BlockId>; definitions: (Instr | undefined)[] }>();
  private readonly work: [Func, BlockId][] = [];

  constructor(private readonly module: Module) {}

  madeOf(type: Type): Set<number> {
    const variants = this.made.get(type) ?? new Set<number>();
    this.made.set(type, variants);
    return variants;
  }

  run(roots: readonly Func[]): void {
    for (const fn of roots) this.work.push([fn, ENTRY]);
    for (let next = this.work.pop(); next; next = this.work.pop()) this.visit(...next);
  }

  private visit(fn: Func, id: BlockId): void {
    const seen = this.reached.get(fn) ?? { blocks: new Set<BlockId>(), definitions: definitionsOf(fn) };
    this.reached.set(fn, seen);
    if (fn.linkage === "extern" || seen.blocks.has(id)) return;
    seen.blocks.add(id);
    for (const instr of instrsOf(fn.blocks[id])) {
      if (instr.op === "call" || instr.op === "closure")
        this.work.push([functionNamed(this.module, instr.callee), ENTRY]);
      if (instr.op === "construct" || instr.op === "reuse") this.noteMade(fn.vars[instr.dest].type, instr.variant);
      if (instr.op === "setTag") this.noteMade(fn.vars[instr.args[0]].type, instr.variant);
    }
    const { terminator } = fn.blocks[id];
    const read = terminator.op === "switch" ? seen.definitions[terminator.args[0]] : undefined;
    const type = read?.op === "tag" ? fn.vars[read.args[0]].type : undefined;
    if (type && isSource(type)) {
      if (!this.tests.get(type)?.push({ fn, terminator })) this.tests.set(type, [{ fn, terminator }]);
      for (const variant of this.madeOf(type)) this.work.push([fn, targetFor(terminator, variant)]);
    } else for (const target of terminator.targets) this.work.push([fn, target]);
  }

  private noteMade(type: Type, variant: number): void {
    if (!isSource(type) || this.madeOf(type).has(variant)) return;
    this.madeOf(type).add(variant);
    for (const { fn, terminator } of this.tests.get(type) ?? []) this.work.push([fn, targetFor(terminator, variant)]);
  }
}
