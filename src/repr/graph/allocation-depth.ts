/**
 * The loop depth at which the objects behind a var were made. An increment that runs once in each turn of a loop runs once for each object
 * if the objects were made in that same turn, however many names they have had since.
 */
import { type Loops, NO_LOOP } from "../../analysis/flow/loops.js";
import { forEachInstr, isCounted } from "../../ir/edit.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import type { BlockId, Func, Instr, Var } from "../../ir/ir.js";
import { isInline } from "./slots.js";

/** The innermost loop in whose current turn the objects were made, `NO_LOOP` for the current call, or `BEFORE_CALL`. */
type Depth = BlockId;
const BEFORE_CALL = -2 as Depth;

export class AllocationDepths {
  private readonly depths: IdArray<Depth>;

  /** `births` has the block of each var that names a new object. `isImmortal` vars fit any depth. */
  constructor(
    fn: Func,
    private readonly loops: Loops,
    births: ReadonlyMap<Var, { readonly block: BlockId }>,
    isImmortal: (variable: Var) => boolean,
  ) {
    const depths = idArray(fn.vars.length, BEFORE_CALL);
    this.depths = depths;
    if (loops.irreducible) return;
    const heirs = new Map<Var, Var[]>();
    const inherit = (heir: Var, source: Var): void => {
      if (!isImmortal(source) && !heirs.get(source)?.push(heir)) heirs.set(source, [heir]);
    };
    forEachInstr(fn, (instr, block) => {
      const sources = sourcesOf(fn, instr);
      if (sources || births.has(instr.dest)) depths[instr.dest] = loops.headerOf(block);
      for (const source of sources ?? []) inherit(instr.dest, source);
    });
    fn.blocks.forEach(({ params, terminator }, id) => {
      // A header's parameter may go round its loop any number of times.
      for (const param of params) depths[param] = loops.headerOf(id) === id ? loops.around(id) : loops.headerOf(id);
      if (terminator.op !== "jump") return;
      for (const [index, param] of fn.blocks[terminator.targets[0]].params.entries())
        inherit(param, terminator.args[index]);
    });
    // A depth only moves outwards, so this ends.
    const work = [...heirs.keys()];
    for (let source = work.pop(); source !== undefined; source = work.pop()) {
      for (const heir of heirs.get(source) ?? []) {
        const depth = this.shallower(depths[heir], depths[source]);
        if (depth !== depths[heir]) work.push(heir);
        depths[heir] = depth;
      }
    }
  }

  /** Whether the var's objects were made since the function was entered. */
  madeInCall(variable: Var): boolean {
    return this.shallower(this.depths[variable], NO_LOOP) === NO_LOOP;
  }

  /** Whether the var's objects are different ones each time that `block` runs. */
  differEachTime(variable: Var, block: BlockId): boolean {
    const loop = this.loops.headerOf(block);
    return this.shallower(this.depths[variable], loop) === loop;
  }

  private shallower(left: Depth, right: Depth): Depth {
    return left === BEFORE_CALL || right === BEFORE_CALL ? BEFORE_CALL : this.loops.common(left, right);
  }
}

/** The vars whose pointers the result is made of, if it has no others. */
function sourcesOf(fn: Func, { op, args, dest }: Instr): readonly Var[] | undefined {
  if (op === "select") return args.slice(1);
  if (op !== "construct" && op !== "project") return undefined;
  return isCounted(fn, dest) && isInline(fn.vars[op === "project" ? args[0] : dest].type) ? args : undefined;
}
