/**
 * Makes one loop of two where the outer does nothing but enter the inner, as when a consumer's loop starts with that
 * of a `filter`. The result is the loop with a `continue` that one would have written.
 *
 *     outer: (%sum, %i)  Jump inner(%i)
 *     inner: (%j)  ... Jump inner(%k)  ... Jump outer(%more, %k)   =>   inner: (%j, %sum, %i)
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { lastId } from "../../ir/ids.js";
import { ENTRY, type Func } from "../../ir/ir.js";

/** Says how many headers went. Blocks must be ordered, and are left unordered if any did. */
export function mergeHeaders(fn: Func): number {
  const predecessors = predecessorsOf(fn);
  const dominators = new Dominators(fn, predecessors);
  let merged = 0;
  for (let id = lastId(fn.blocks); id > ENTRY; id--) {
    const { params, instrs, terminator } = fn.blocks[id];
    if (instrs.length > 0 || params.length === 0 || terminator.op !== "jump") continue;
    const [inner] = terminator.targets;
    const latches = predecessors[inner].filter((from) => from !== id);
    // A loop that starts afresh in each turn of the outer is better left an inner loop.
    const continues = terminator.args.length > 0 && terminator.args.every((arg) => params.includes(arg));
    if (inner <= id || !continues || !predecessors[id].some((from) => from >= id)) continue;
    if (!latches.every((from) => dominators.dominates(inner, from))) continue;
    fn.blocks[inner].params.push(...params);
    for (const from of latches) fn.blocks[from].terminator.args.push(...params);
    for (const from of predecessors[id]) {
      const jump = fn.blocks[from].terminator;
      jump.args = terminator.args.map((arg) => jump.args[params.indexOf(arg)]).concat(jump.args);
      jump.targets = [inner];
    }
    predecessors[inner] = latches.concat(predecessors[id]);
    merged++;
  }
  return merged;
}
