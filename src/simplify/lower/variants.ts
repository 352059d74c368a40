/** Giving a variant to each projection that reads "whichever variant the value holds". */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { dataTypeOf, definitionsOf } from "../../ir/edit.js";
import { ANY_VARIANT, type Func, type Instr, type Project } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { Facts } from "../shared/facts.js";

export function isOpenProjection(instr: Instr): instr is Project {
  return instr.op === "project" && instr.variant === ANY_VARIANT;
}

/** The variants that have such a field. */
export function candidatesFor(fn: Func, read: Project): number[] {
  const { variants } = dataTypeOf(fn, read.args[0]);
  return [...variants.keys()].filter((variant) => variants[variant].fields[read.field] === fn.vars[read.dest].type);
}

/** Resolves those projections that a dominating test of the tag decides. */
export function nameKnownVariants(fn: Func): void {
  if (!fn.blocks.some((block) => block.instrs.some(isOpenProjection))) return;
  const predecessors = predecessorsOf(fn);
  const dominators = new Dominators(fn, predecessors);
  const facts = new Facts(fn, definitionsOf(fn), dominators);
  const edgeInto = intTable(fn.blocks.length);
  for (const id of dominators.preorder()) {
    const { instrs, terminator } = fn.blocks[id];
    facts.block = id;
    if (predecessors[id].length === 1) facts.learnEdge(fn.blocks[predecessors[id][0]].terminator, edgeInto[id]);
    for (const read of instrs.filter(isOpenProjection)) {
      const variant = Number(facts.numberOf(read.args[0]) ?? ANY_VARIANT);
      const field = dataTypeOf(fn, read.args[0]).variants[variant]?.fields[read.field];
      if (field === fn.vars[read.dest].type) read.variant = variant;
    }
    terminator.targets.forEach((target, edge) => {
      edgeInto[target] = edge;
    });
  }
}
