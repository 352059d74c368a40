import { orderBlocks, splitEdges } from "../../analysis/flow/cfg.js";
import { type Access, toSsa } from "../../analysis/flow/ssa.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { instrsOf } from "../../ir/edit.js";
import { addTo } from "../../ir/ids.js";
import type { Block, Func, Var } from "../../ir/ir.js";

/** Where a var is written down: an operand, a parameter or a result. */
interface Slot {
  readonly holder: Var[];
  readonly index: number;
}

interface Place {
  readonly block: Block;
  readonly accesses: Access<Var, Slot>[];
  readonly targets: Place[];
}

/** Gives each definition of the `redefined` vars a var of its own, and adds parameters where they meet. */
export function repairSsa(fn: Func, redefined: ReadonlySet<Var>): void {
  orderBlocks(fn);
  splitEdges(fn);
  const fresh = (variable: Var): Slot => ({ holder: [addTo(fn.vars, fn.vars[variable])], index: 0 });
  const varIn = ({ holder, index }: Slot): Var => holder[index];
  const places = fn.blocks.map((block): Place => ({ block, accesses: [], targets: [] }));
  for (const { block, accesses, targets } of places) {
    const write = (variable: Var): Var => {
      if (!redefined.has(variable)) return variable;
      const value = fresh(variable);
      accesses.push({ kind: "write", variable, value });
      return varIn(value);
    };
    const read = (variable: Var, index: number, holder: Var[]): void => {
      if (redefined.has(variable)) accesses.push({ kind: "read", variable, value: { holder, index } });
    };
    if (block === fn.blocks[0]) fn.params = fn.params.map(write);
    block.params = block.params.map(write);
    for (const instr of instrsOf(block)) {
      instr.args.forEach(read);
      instr.dest = write(instr.dest);
    }
    block.terminator.args.forEach(read);
    for (const target of block.terminator.targets) targets.push(places[target]);
  }
  const { joins, reads } = toSsa(places, fresh);
  for (const [{ holder, index }, value] of reads) holder[index] = varIn(present(value, "definition"));
  for (const place of places) {
    for (const { value } of joins.get(place) ?? []) place.block.params.push(varIn(value));
    for (const { inputs } of place.targets.flatMap((target) => joins.get(target) ?? [])) {
      place.block.terminator.args.push(varIn(present(inputs.get(place), "definition")));
    }
  }
}
