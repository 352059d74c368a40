/** Which calls have their result returned unchanged. */
import { predecessorsOf } from "../../../analysis/flow/cfg.js";
import { type IdArray, idArray } from "../../../ir/ids.js";
import { type Block, type BlockId, type Call, type Func, type IndirectCall, NO_VAR, type Var } from "../../../ir/ir.js";

export interface TailCall {
  readonly call: Call | IndirectCall;
  /** The call is its last instruction. */
  readonly block: Block;
}

/** For each block, the var that is returned with nothing more done after its instructions; otherwise `NO_VAR`. */
export function returnedAfter(fn: Func): IdArray<Var> {
  const returned = idArray(fn.blocks.length, NO_VAR);
  const work: BlockId[] = [];
  fn.blocks.forEach(({ terminator }, id) => {
    if (terminator.op !== "return") return;
    returned[id] = terminator.args[0];
    work.push(id);
  });
  let predecessors: BlockId[][] | undefined;
  for (const id of work) {
    const { instrs, params } = fn.blocks[id];
    if (instrs.length > 0) continue;
    predecessors ??= predecessorsOf(fn);
    const position = params.indexOf(returned[id]);
    for (const from of predecessors[id]) {
      const { terminator } = fn.blocks[from];
      if (terminator.op !== "jump") continue;
      returned[from] = position < 0 ? returned[id] : terminator.args[position];
      work.push(from);
    }
  }
  return returned;
}

export function tailCallsOf(fn: Func): TailCall[] {
  const found: TailCall[] = [];
  let returned: IdArray<Var> | undefined;
  fn.blocks.forEach((block, id) => {
    const call = block.instrs.at(-1);
    if ((call?.op !== "call" && call?.op !== "callIndirect") || fn.vars[call.dest].type !== fn.result) return;
    returned ??= returnedAfter(fn);
    const result: Var = returned[id];
    if (result === call.dest || (result !== NO_VAR && fn.result.kind === "unit")) found.push({ call, block });
  });
  return found;
}
