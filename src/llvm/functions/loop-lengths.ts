/**
 * Loads a list's length once, before a loop that only replaces its elements. LLVM cannot do that: a store may copy the
 * list, a call or an atomic count may for all it knows change it, and it does not lift a load out of a branch.
 *
 * The load is safe, since the list is live where the loop starts. Only a `hole` is live and yet no list.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Loops, NO_LOOP } from "../../analysis/flow/loops.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { extractionOf } from "../../ir/builtins/holes.js";
import { definitionsOf, instrsOf, someInstr } from "../../ir/edit.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Var, type VarInfo } from "../../ir/ir.js";
import { elementLayoutOf } from "../../ir/types/layout.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { lengthOf } from "../values/memory.js";
import type { Code, Value } from "./code.js";

const READS_LENGTH = new Set<BuiltinId>(["list.len", "list.index", "list.peek", "list.set", "list.extract"]);
const KEEPS_LENGTH = new Set<BuiltinId>(["list.set", "list.put", "list.unshare", "list.reverse", "list.sort"]);
/** A list is followed back through at most this many versions. */
const MAX_VERSIONS = 64;

interface Origin {
  readonly block: BlockId;
  /** The lists that it is a version of, with their length. None if it is new. */
  readonly sources: Var[];
}

/** A list that is live at the end of the block that enters a loop, and its length once that has been emitted. */
interface Hoisted {
  length?: string;
}

function mayHideList({ type, literal }: VarInfo): boolean {
  return literal?.kind === "hole" && (type.kind === "list" || (type.kind === "data" && !isBoxed(type)));
}

function originsOf(fn: Func): Map<Var, Origin> {
  const origins = new Map<Var, Origin>();
  const definitions = definitionsOf(fn);
  const define = (variable: Var, block: BlockId, source: Var): void => {
    if (variable === NO_VAR || fn.vars[variable].type.kind !== "list") return;
    origins.set(variable, { block, sources: source === NO_VAR ? [] : [source] });
  };
  fn.blocks.forEach((block, id) => {
    for (const param of block.params) define(param, id, NO_VAR);
    for (const instr of instrsOf(block)) {
      const update =
        instr.op === "builtin" && KEEPS_LENGTH.has(instr.builtin) ? instr : extractionOf(definitions, instr.dest);
      define(instr.dest, id, update ? update.args[0] : NO_VAR);
    }
  });
  for (const { terminator } of fn.blocks) {
    if (terminator.op !== "jump") continue;
    const { params } = fn.blocks[terminator.targets[0]];
    for (let index = 0; index < params.length; index++)
      origins.get(params[index])?.sources.push(terminator.args[index]);
  }
  return origins;
}

/** The one list from outside the loop that `list` is a version of on every path, if there is one. */
function rootOf(list: Var, origins: ReadonlyMap<Var, Origin>, isInside: (block: BlockId) => boolean): Var | undefined {
  const versions = new Set([list]);
  let root: Var | undefined;
  for (const version of versions) {
    const origin = origins.get(version);
    if (!origin || !isInside(origin.block)) {
      if (root !== undefined) return undefined;
      root = version;
    } else {
      if (origin.sources.length === 0 || versions.size + origin.sources.length > MAX_VERSIONS) return undefined;
      for (const source of origin.sources) versions.add(source);
    }
  }
  return root;
}

export class LoopLengths {
  private readonly byEntry = new Map<BlockId, Map<Var, Hoisted>>();
  private readonly byReader = new Map<Instr, Hoisted>();

  constructor(private readonly fn: Func) {
    const loopsBack = fn.blocks.some(({ terminator }, id) => terminator.targets.some((target) => target <= id));
    if (!loopsBack || !fn.vars.some(({ type }) => type.kind === "list") || fn.vars.some(mayHideList)) return;
    if (!someInstr(fn, (instr) => instr.op === "builtin" && READS_LENGTH.has(instr.builtin))) return;
    const loops = new Loops(fn);
    if (loops.irreducible) return;
    const origins = originsOf(fn);
    const entries = predecessorsOf(fn).map((sources, id) => sources.filter((source) => source < id));
    fn.blocks.forEach((block, id) => {
      const loop = loops.headerOf(id);
      if (loop === NO_LOOP || entries[loop].length !== 1) return;
      const [entry] = entries[loop];
      if (fn.blocks[entry].terminator.op === "invoke") return;
      for (const instr of instrsOf(block)) {
        if (instr.op !== "builtin" || !READS_LENGTH.has(instr.builtin)) continue;
        const root = rootOf(instr.args[0], origins, (other) => loops.common(loop, loops.headerOf(other)) === loop);
        if (root === undefined) continue;
        const lists = this.byEntry.get(entry) ?? new Map<Var, Hoisted>();
        const hoisted = lists.get(root) ?? {};
        this.byEntry.set(entry, lists.set(root, hoisted));
        this.byReader.set(instr, hoisted);
      }
    });
  }

  /** Call it before each block's terminator. */
  loadAtEndOf(code: Code, block: BlockId, operand: (variable: Var) => Value): void {
    for (const [list, hoisted] of this.byEntry.get(block) ?? []) {
      const { type } = this.fn.vars[list];
      if (type.kind === "list") hoisted.length = lengthOf(code, operand(list)[0], elementLayoutOf(type.element).size);
    }
  }

  /** The length of the instruction's first argument, if it has been loaded. */
  lengthFor(instr: Instr): string | undefined {
    return this.byReader.get(instr)?.length;
  }
}
