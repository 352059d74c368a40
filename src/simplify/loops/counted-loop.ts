/** Finds the small innermost loops that step a counter toward a bound, and do nothing but compute, index and `set`. */

import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { Loops, NO_LOOP } from "../../analysis/flow/loops.js";
import { type BuiltinId, NUMBER_BUILTINS } from "../../ir/builtins/builtins.js";
import { addLiteral } from "../../ir/edit.js";
import type { BinaryOperator, BlockId, Func, Instr, Var } from "../../ir/ir.js";
import { isInteger } from "../../ir/types/numbers.js";
import { isBoxed } from "../../ir/types/type-facts.js";

const MAX_STATEMENTS = 100;

const PLAIN_BUILTINS = new Set<BuiltinId>([
  "list.len",
  "list.peek",
  "list.at",
  "list.set",
  "str.len",
  "str.index",
  ...(Object.keys(NUMBER_BUILTINS) as BuiltinId[]),
]);

type Relation = "<" | "<=" | ">" | ">=" | "!=";
type Relations = Partial<Record<BinaryOperator, Relation>>;
const KEPT: Relations = { "<": "<", "<=": "<=", ">": ">", ">=": ">=", "!=": "!=" };
const NEGATED: Relations = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=" };
const MIRRORED: Record<Relation, Relation> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "!=": "!=" };

export interface LoopBody {
  /** In order, the header first. */
  readonly blocks: readonly BlockId[];
  readonly entries: readonly BlockId[];
  readonly latches: readonly BlockId[];
  /** The blocks after the header that every complete turn passes. */
  readonly certain: ReadonlySet<BlockId>;
  /** The vars that the loop defines. A parameter has no instruction. */
  readonly definitions: ReadonlyMap<Var, Instr | undefined>;
}

export interface CountedLoop extends LoopBody {
  readonly counter: Var;
  readonly rises: boolean;
  /** The header leaves the loop once the counter has passed this, or reached it unless it is `inclusive`. */
  readonly bound: Var;
  readonly inclusive: boolean;
  /** What each back edge adds, or takes away. The caller must make sure that these are fixed and not negative. */
  readonly steps: readonly Var[];
}

export function isStore(instr: Instr): boolean {
  return instr.op === "builtin" && instr.builtin === "list.set";
}

export function isPeek(instr: Instr): boolean {
  return instr.op === "builtin" && instr.builtin === "list.peek";
}

/** A turn that leaves one of these loops has stored nothing, so it can be run again. */
export function countedLoopsOf(fn: Func): CountedLoop[] {
  const loops = new Loops(fn);
  const members = new Map<BlockId, BlockId[]>();
  for (const id of loops.irreducible ? [] : fn.blocks.keys()) {
    const header = loops.headerOf(id);
    if (header !== NO_LOOP && !members.get(header)?.push(id)) members.set(header, [id]);
  }
  for (const header of [...members.keys()]) members.delete(loops.around(header));
  const plain = [...members.values()].filter((blocks) => isPlain(fn, blocks));
  if (plain.length === 0) return [];
  const predecessors = predecessorsOf(fn);
  const dominators = new Dominators(fn, predecessors);
  return plain.flatMap((blocks) => {
    const [header, ...rest] = blocks;
    const latches = predecessors[header].filter((from) => from >= header);
    const definitions = new Map<Var, Instr | undefined>();
    for (const id of blocks) {
      for (const param of fn.blocks[id].params) definitions.set(param, undefined);
      for (const instr of fn.blocks[id].instrs) definitions.set(instr.dest, instr);
    }
    const entries = predecessors[header].filter((from) => from < header);
    const certain = new Set(rest.filter((id) => latches.every((latch) => dominators.dominates(id, latch))));
    return withCounter(fn, { blocks, entries, latches, certain, definitions }) ?? [];
  });
}

function isPlain(fn: Func, blocks: readonly BlockId[]): boolean {
  const computes = (instr: Instr): boolean => {
    const { type } = fn.vars[instr.dest];
    if (instr.op === "builtin") return PLAIN_BUILTINS.has(instr.builtin);
    if (instr.op === "construct") return type.kind === "data" && !isBoxed(type);
    return instr.op !== "call" && instr.op !== "callIndirect" && instr.op !== "closure";
  };
  const afterStore = new Set<BlockId>();
  let size = 0;
  for (const id of blocks) {
    const { instrs, terminator } = fn.blocks[id];
    size += instrs.length + terminator.targets.length;
    if (size > MAX_STATEMENTS || terminator.op === "invoke" || !instrs.every(computes)) return false;
    if (!afterStore.has(id) && !instrs.some(isStore)) continue;
    if (!terminator.targets.every((target) => blocks.includes(target))) return false;
    for (const target of terminator.targets) afterStore.add(target);
  }
  return true;
}

/** The comparison that holds whenever the header stays in the loop. */
function conditionOf(fn: Func, { blocks, definitions }: LoopBody): [Var, Relation, Var] | undefined {
  const { terminator } = fn.blocks[blocks[0]];
  const [first, second] = terminator.targets.map((target) => blocks.includes(target));
  if (terminator.targets.length !== 2 || first === second) return undefined;
  const [tested] = terminator.args;
  if (terminator.op === "switch") {
    const literal = { kind: "integer", value: terminator.cases[0] } as const;
    return first ? undefined : [tested, "!=", addLiteral(fn, fn.vars[tested].type, literal)];
  }
  const test = definitions.get(tested);
  const relation = test?.op === "binary" && (first ? KEPT : NEGATED)[test.operator];
  return relation ? [test.args[0], relation, test.args[1]] : undefined;
}

function withCounter(fn: Func, body: LoopBody): CountedLoop | undefined {
  const condition = conditionOf(fn, body);
  if (!condition) return undefined;
  const { params } = fn.blocks[body.blocks[0]];
  const [left, written, right] = condition;
  for (const [counter, relation, bound] of [condition, [right, MIRRORED[written], left] as const]) {
    const position = params.indexOf(counter);
    if (position < 0 || !isInteger(fn.vars[counter].type)) continue;
    const moves = body.latches.flatMap(
      (latch) => moveOf(fn, counter, body.definitions.get(fn.blocks[latch].terminator.args[position])) ?? [],
    );
    if (moves.length < body.latches.length) continue;
    const rises = relation === "!=" ? moves[0].rises : relation[0] === "<";
    // A longer step could pass a bound that is only tested for equality.
    if (!moves.every((move) => move.rises === rises && (relation !== "!=" || isOne(fn, move.step)))) continue;
    const inclusive = relation === "<=" || relation === ">=";
    return { ...body, counter, rises, bound, inclusive, steps: moves.map(({ step }) => step) };
  }
  return undefined;
}

function moveOf(fn: Func, counter: Var, next: Instr | undefined): { rises: boolean; step: Var } | undefined {
  if (!next?.args.includes(counter)) return undefined;
  const step = next.args[next.args[0] === counter ? 1 : 0];
  if (next.op === "binary" && next.operator === "-" && next.args[0] === counter) return { rises: false, step };
  if (next.op === "binary" && next.operator === "+") return { rises: true, step };
  return next.op === "builtin" && next.builtin === "wrapping_add" && isOne(fn, step)
    ? { rises: true, step }
    : undefined;
}

function isOne(fn: Func, variable: Var): boolean {
  const { literal } = fn.vars[variable];
  return literal?.kind === "integer" && literal.value === 1n;
}
