import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { Liveness } from "../../analysis/flow/liveness.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { definitionsOf } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import {
  type BlockId,
  type BuiltinCall,
  ENTRY,
  type Func,
  type Instr,
  type Terminator,
  type Var,
} from "../../ir/ir.js";

/** How many values that a collection may be, or be a field of, are looked at. */
const MAX_OWNERS = 256;

/** Just before `instrs[index]`, or the terminator. A parameter is defined at index -1. */
export interface Point {
  readonly block: BlockId;
  readonly index: number;
}

/** An `Invoke` stands for its call. */
export interface Use extends Point {
  readonly statement: Instr | Terminator;
}

export function isBuiltin<Id extends BuiltinId>(
  statement: Instr | Terminator | undefined,
  ...ids: Id[]
): statement is BuiltinCall & { builtin: Id } {
  return statement?.op === "builtin" && ids.some((id) => id === statement.builtin);
}

/** Where each var of a function is defined, used and alive. It is out of date once the function changes. */
export class Survey {
  readonly predecessors: BlockId[][];
  readonly dominators: Dominators;
  readonly definitions: (Instr | undefined)[];
  /** Every statement, in order. */
  readonly statements: Use[] = [];
  /** The blocks from which a `Return` can be reached. */
  readonly returning: ReadonlySet<BlockId>;
  private readonly liveness: Liveness;
  private readonly births = new Map<Var, Point>();
  private readonly uses = new Map<Var, Map<BlockId, Use[]>>();

  constructor(readonly fn: Func) {
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    this.definitions = definitionsOf(fn);
    this.liveness = new Liveness(fn);
    const returns = [...fn.blocks.keys()].filter((id) => fn.blocks[id].terminator.op === "return");
    this.returning = reachable(returns, (id) => this.predecessors[id]);
    fn.blocks.forEach(({ params, instrs, terminator }, block) => {
      for (const param of params) this.births.set(param, { block, index: -1 });
      [...instrs, terminator.op === "invoke" ? terminator.call : terminator].forEach((statement, index) => {
        this.add({ block, index, statement });
      });
    });
  }

  birthOf(variable: Var): Point {
    return this.births.get(variable) ?? { block: ENTRY, index: -1 };
  }

  usesOf(variable: Var): Use[] {
    return [...(this.uses.get(variable)?.values() ?? [])].flat();
  }

  usesIn(variable: Var, block: BlockId): readonly Use[] {
    return this.uses.get(variable)?.get(block) ?? [];
  }

  /** Whether every path to `later` passes `earlier` first. */
  precedes(earlier: Point, later: Point): boolean {
    if (earlier.block === later.block) return earlier.index < later.index;
    return this.dominators.dominates(earlier.block, later.block);
  }

  /** Of a counted var. */
  isLive(variable: Var, at: Point): boolean {
    if (!this.precedes(this.birthOf(variable), at)) return false;
    if ((this.usesIn(variable, at.block).at(-1)?.index ?? -1) >= at.index) return true;
    return this.fn.blocks[at.block].terminator.targets.some((target) => this.isLiveInto(variable, target));
  }

  isLiveAfter(variable: Var, { block, index }: Point): boolean {
    return this.isLive(variable, { block, index: index + 1 });
  }

  isLiveInto(variable: Var, block: BlockId): boolean {
    return this.liveness.has(this.liveness.atEntry(block), variable);
  }

  /** What the jumps pass to a block parameter; nothing for any other var. */
  argumentsFor(variable: Var): Var[] {
    const { block, index } = this.birthOf(variable);
    const position = index < 0 ? this.fn.blocks[block].params.indexOf(variable) : -1;
    return position < 0 ? [] : this.predecessors[block].map((from) => this.fn.blocks[from].terminator.args[position]);
  }

  /** The block parameters to which a statement passes the var. */
  receiversOf(variable: Var, statement: Instr | Terminator): Var[] {
    if (statement.op !== "jump") return [];
    return this.fn.blocks[statement.targets[0]].params.filter((_, index) => statement.args[index] === variable);
  }

  /** 1 or -1 if `next` is `counter` plus that, and otherwise 0. Only an `int` is too wide ever to wrap round. */
  stepFrom(counter: Var, next: Var): number {
    const sum = this.fn.vars[counter].type.kind === "int" ? this.definitions[next] : undefined;
    const operator = sum?.op === "binary" ? sum.operator : sum?.op === "builtin" ? sum.builtin : undefined;
    const adds = operator === "+" || operator === "wrapping_add";
    if (!sum || !(adds || operator === "-" || operator === "wrapping_sub")) return 0;
    const [left, right] = adds && sum.args[1] === counter ? sum.args.toReversed() : sum.args;
    const amount = this.fn.vars[right].literal;
    if (left !== counter || amount?.kind !== "integer" || amount.value * amount.value !== 1n) return 0;
    return Number(adds ? amount.value : -amount.value);
  }

  /**
   * Whether a var has a reference of its own at a point, so that its count tells if it is shared. That of an element
   * does only if it `isTakenOut` of its collection.
   */
  isOwned(variable: Var, at: Point, isTakenOut: (element: Var) => boolean): boolean {
    const { fn } = this;
    const owners = new Set([variable]);
    for (const owner of owners) {
      const read = this.definitions[owner];
      const isElement = isBuiltin(read, "list.peek", "list.at", "map.peek", "map.value_at", "map.key_at");
      const isLent = fn.linkage !== "internal" && fn.ownership[fn.params.indexOf(owner)] === "borrow";
      if (isLent || (isElement && !isTakenOut(owner)) || owners.size > MAX_OWNERS) return false;
      for (const arg of this.argumentsFor(owner)) owners.add(arg);
      if (read?.op !== "project") continue;
      if (this.isLive(read.args[0], at)) return false;
      owners.add(read.args[0]);
    }
    return true;
  }

  private add(use: Use): void {
    const { statement, block } = use;
    this.statements.push(use);
    if ("dest" in statement) this.births.set(statement.dest, use);
    for (const arg of statement.args) {
      if (this.fn.vars[arg].literal) continue;
      const byBlock = this.uses.get(arg) ?? new Map<BlockId, Use[]>();
      this.uses.set(arg, byBlock);
      if (byBlock.get(block)?.at(-1) !== use && !byBlock.get(block)?.push(use)) byBlock.set(block, [use]);
    }
  }
}
