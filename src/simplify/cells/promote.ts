/** A cell that its function only loads and stores is a local variable, and becomes block parameters. */
import { splitEdges } from "../../analysis/flow/cfg.js";
import { type Access, toSsa } from "../../analysis/flow/ssa.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { isBuiltin, readsCell } from "../../ir/builtins/cells.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { addLiteral, addVar, operandsOf, replaceUses } from "../../ir/edit.js";
import type { Block, Func, Instr, Var } from "../../ir/ir.js";
import type { ContainerType, Type } from "../../ir/types/types.js";

interface Node {
  readonly block: Block;
  readonly accesses: Access<Var, Var>[];
  targets: Node[];
}

/** Gives the number of cells that went. One that holds a handle stays, to keep it until the next store. */
export function promoteCells(fn: Func, handleHolders: ReadonlySet<Type>): number {
  const cells = new Set([...localCellsOf(fn)].filter((cell) => !handleHolders.has(fn.vars[cell].type)));
  if (cells.size === 0) return 0;
  splitEdges(fn);
  const values = new Map<Var, Var>();
  const nodes = fn.blocks.map((block): Node => ({ block, accesses: [], targets: [] }));
  for (const node of nodes) {
    const { block, accesses } = node;
    node.targets = block.terminator.targets.map((target) => nodes[target]);
    block.instrs = block.instrs.filter((instr) => {
      const { args, dest } = instr;
      const isMade = cells.has(dest);
      const variable = isMade ? dest : args[0];
      if (!cells.has(variable)) return true;
      if (readsCell(instr)) accesses.push({ kind: "read", variable, value: dest });
      else if (!isMade) values.set(dest, addLiteral(fn, fn.vars[dest].type, { kind: "variant", variant: 0 }));
      if (!isBuiltin(instr, "cell.load")) accesses.push({ kind: "write", variable, value: args[isMade ? 0 : 1] });
      return false;
    });
  }
  const elementOf = (cell: Var): Type => (fn.vars[cell].type as ContainerType).element;
  const { joins, reads } = toSsa<Node, Var, Var>(nodes, (cell) => addVar(fn, elementOf(cell), fn.vars[cell].name));
  for (const node of nodes) {
    for (const { value } of joins.get(node) ?? []) node.block.params.push(value);
    for (const { inputs } of node.targets.flatMap((target) => joins.get(target) ?? []))
      node.block.terminator.args.push(present(inputs.get(node), "value of a cell"));
  }
  // In the order of dominance, so a value that was itself loaded has been resolved.
  for (const [dest, held] of reads) {
    const value = present(held, "value of a cell");
    values.set(dest, values.get(value) ?? value);
  }
  replaceUses(fn, (variable) => values.get(variable) ?? variable);
  tidyBlocks(fn);
  return cells.size;
}

function localCellsOf(fn: Func): Set<Var> {
  const cells = new Set<Var>();
  const isAccess = (instr: Instr): boolean => readsCell(instr) || isBuiltin(instr, "cell.store");
  for (const { instrs } of fn.blocks) for (const instr of instrs) if (isBuiltin(instr, "cell")) cells.add(instr.dest);
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) for (const arg of instr.args.slice(Number(isAccess(instr)))) cells.delete(arg);
    for (const arg of operandsOf(terminator)) cells.delete(arg);
  }
  return cells;
}
