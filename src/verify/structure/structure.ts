/** Checks, for `--verify-each`, that a pass left well-formed IR: ordered blocks, SSA, arities and types. */
import { predecessorsOf, reversePostorder } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { InternalError, type Loc } from "../../ir/diagnostics/diagnostics.js";
import { forEachBody, instrsOf, operandsOf } from "../../ir/edit.js";
import { isTailCall } from "../../ir/effects.js";
import { idArray } from "../../ir/ids.js";
import {
  type BlockId,
  ENTRY,
  type Func,
  type Module,
  NO_BLOCK,
  NO_VAR,
  type Terminator,
  type Var,
} from "../../ir/ir.js";
import { nameOf } from "../fault.js";
import { instrTypeFault, terminatorTypeFault } from "./types.js";

export function verifyStructure(module: Module): void {
  forEachBody(module, (fn) => {
    if (fn.ownership.length !== fn.params.length) broken(fn.loc, "parameters and their ownership differ in number");
    checkGraph(fn);
    checkDominance(fn);
    for (const block of fn.blocks) {
      for (const instr of instrsOf(block)) {
        const problem = instrTypeFault(module, fn, instr);
        if (problem) broken(instr.loc, `'${instr.op}' ${problem}`);
        if (!isTailCall(instr)) continue;
        const { op, args } = block.terminator;
        if (instr === block.instrs.at(-1) && op === "return" && args[0] === instr.dest) continue;
        broken(instr.loc, "a tail call is not followed by the return of its result");
      }
      const problem = terminatorTypeFault(module, fn, block.terminator);
      if (problem) broken(block.terminator.loc, `'${block.terminator.op}' ${problem}`);
    }
  });
}

function broken(loc: Loc, message: string): never {
  throw new InternalError(`${loc.file.path}:${loc.line}: ${message}`);
}

const EDGES = { return: 0, resume: 0, unreachable: 0, jump: 1, branch: 2, invoke: 2 };

function edgeCountOf(terminator: Terminator): number {
  return terminator.op === "switch" ? terminator.cases.length + 1 : EDGES[terminator.op];
}

function checkGraph(fn: Func): void {
  const { blocks } = fn;
  if (blocks.length === 0 || blocks[0].params.length > 0) broken(fn.loc, "there is no entry block without parameters");
  for (const { label, params, lenders, terminator } of blocks) {
    const { op, loc, targets } = terminator;
    if (lenders && lenders.length !== params.length) broken(loc, `'${label}' has not one lender for each parameter`);
    if (targets.length !== edgeCountOf(terminator)) broken(loc, `'${op}' has ${targets.length} targets`);
    for (const target of targets) {
      if (!blocks[target]) broken(loc, `'${op}' goes to block ${target}, which does not exist`);
      if (op !== "jump" && blocks[target].params.length > 0) broken(loc, `'${op}' goes to a block with parameters`);
    }
  }
  const order = reversePostorder(fn);
  if (order.length < blocks.length) broken(fn.loc, "some blocks cannot be reached");
  if (order.some((id, index) => id !== index)) broken(fn.loc, "the blocks are not in reverse postorder");
}

function checkDominance(fn: Func): void {
  const predecessors = predecessorsOf(fn);
  const dominators = new Dominators(fn, predecessors);
  const NOWHERE = -2 as BlockId;
  /** The block from which on each var exists. Blocks are ordered, so a definition is met before its uses. */
  const homes = idArray(fn.vars.length, NO_BLOCK);
  const define = (variable: Var, home: BlockId, loc: Loc): void => {
    if (!fn.vars[variable]) broken(loc, `var ${variable} does not exist`);
    if (homes[variable] !== NO_BLOCK || fn.vars[variable].literal) {
      broken(loc, `${nameOf(fn, variable)} is defined twice`);
    }
    homes[variable] = home;
  };
  const use = (variable: Var, block: BlockId, loc: Loc): void => {
    if (!fn.vars[variable]) broken(loc, `var ${variable} does not exist`);
    if (fn.vars[variable].literal || (homes[variable] >= 0 && dominators.dominates(homes[variable], block))) return;
    broken(loc, `${nameOf(fn, variable)} is used where its definition does not dominate`);
  };
  for (const param of fn.params) define(param, ENTRY, fn.loc);
  fn.blocks.forEach(({ params, lenders, instrs, terminator }, id) => {
    for (const lender of lenders ?? []) if (lender >= 0) use(lender, id, terminator.loc);
    for (const param of params) define(param, id, terminator.loc);
    for (const { args, dest, loc } of instrs) {
      for (const arg of args) use(arg, id, loc);
      if (dest !== NO_VAR) define(dest, id, loc);
    }
    for (const arg of operandsOf(terminator)) use(arg, id, terminator.loc);
    if (terminator.op !== "invoke") return;
    const [normal] = terminator.targets;
    const entries = predecessors[normal].filter((source) => !dominators.dominates(normal, source));
    define(terminator.call.dest, entries.length === 1 && normal > id ? normal : NOWHERE, terminator.loc);
  });
}
