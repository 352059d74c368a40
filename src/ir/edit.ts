/** Small operations on the IR that many passes share. */
import { inFunction, type Loc, present } from "./diagnostics/diagnostics.js";
import { addTo, type IdArray } from "./ids.js";
import {
  type Block,
  type BlockId,
  ENTRY,
  type Func,
  type Instr,
  type Literal,
  type Module,
  NO_VAR,
  type Terminator,
  type Var,
} from "./ir.js";
import { newBlock, newTerminator } from "./make.js";
import { holdsReference } from "./types/type-facts.js";
import type { DataType, Type } from "./types/types.js";

export function addVar(fn: Func, type: Type, name = ""): Var {
  return addTo(fn.vars, { name, type, literal: undefined });
}

export function addLiteral(fn: Func, type: Type, literal: Literal): Var {
  return addTo(fn.vars, { name: "", type, literal });
}

export function addBlock(fn: Func, label: string, terminator: Terminator): BlockId {
  return addTo(fn.blocks, newBlock({ label, params: [], instrs: [], terminator }));
}

export function jumpTo(target: BlockId, args: Var[], loc: Loc): Terminator {
  return newTerminator({ op: "jump", args, targets: [target], loc });
}

/** The type of a var that is projected, constructed or unpacked. */
export function dataTypeOf(fn: Func, variable: Var): DataType {
  const { type } = fn.vars[variable];
  return present(type.kind === "data" ? type : undefined, "data type");
}

/** Whether a var takes part in counting. Literals are immortal. */
export function isCounted(fn: Func, variable: Var): boolean {
  const info = fn.vars[variable];
  return info.literal === undefined && holdsReference(info.type);
}

export function lenderOf(block: Block, index: number): Var {
  return block.lenders?.[index] ?? NO_VAR;
}

/** A block's instructions, then the call of its `Invoke` if it has one. Do not change the array. */
export function instrsOf(block: Block): readonly Instr[] {
  return block.terminator.op === "invoke" ? [...block.instrs, block.terminator.call] : block.instrs;
}

export function forEachInstr(fn: Func, visit: (instr: Instr, block: BlockId) => void): void {
  for (let id = ENTRY; id < fn.blocks.length; id++) {
    const { instrs, terminator } = fn.blocks[id];
    for (const instr of instrs) visit(instr, id);
    if (terminator.op === "invoke") visit(terminator.call, id);
  }
}

/** Whether any instruction is of that kind. An `Invoke`'s call counts. */
export function hasInstr(fn: Func, kind: Instr["op"]): boolean {
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) if (instr.op === kind) return true;
    if (terminator.op === "invoke" && terminator.call.op === kind) return true;
  }
  return false;
}

export function someInstr(fn: Func, test: (instr: Instr) => boolean): boolean {
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) if (test(instr)) return true;
    if (terminator.op === "invoke" && test(terminator.call)) return true;
  }
  return false;
}

export function operandsOf(terminator: Terminator): Var[] {
  return terminator.op === "invoke" ? terminator.call.args : terminator.args;
}

/** Replaces every use of each var, lenders included, by `replace(var)`. */
export function replaceUses(fn: Func, replace: (variable: Var) => Var): void {
  const rewrite = (args: Var[]): void => {
    for (let i = 0; i < args.length; i++) if (args[i] >= 0) args[i] = replace(args[i]);
  };
  for (const block of fn.blocks) {
    for (const instr of block.instrs) rewrite(instr.args);
    rewrite(operandsOf(block.terminator));
    if (block.lenders) rewrite(block.lenders);
  }
}

/** The same by a table, which has an entry for every var. */
export function substitute(fn: Func, values: IdArray<Var>): void {
  for (const { instrs, terminator, lenders } of fn.blocks) {
    for (const { args } of instrs) for (let i = 0; i < args.length; i++) args[i] = values[args[i]];
    const operands = operandsOf(terminator);
    for (let i = 0; i < operands.length; i++) operands[i] = values[operands[i]];
    for (let i = 0; lenders && i < lenders.length; i++) if (lenders[i] >= 0) lenders[i] = values[lenders[i]];
  }
}

/** The instruction that defines each var; none for parameters and literals. */
export function definitionsOf(fn: Func): (Instr | undefined)[] {
  const definitions = new Array<Instr | undefined>(fn.vars.length);
  for (const { instrs, terminator } of fn.blocks) {
    for (const instr of instrs) if (instr.dest !== NO_VAR) definitions[instr.dest] = instr;
    if (terminator.op === "invoke") definitions[terminator.call.dest] = terminator.call;
  }
  return definitions;
}

/** A statement counts once more for each this many of its operands or cases. */
const OPERANDS_PER_STATEMENT = 8;

/** Statements, terminators included: the unit of every size budget. */
export function sizeOf(fn: { readonly blocks: readonly Block[] }): number {
  let size = 0;
  for (const block of fn.blocks) size += sizeOfBlock(block);
  return size;
}

export function sizeOfBlock({ instrs, terminator }: Block): number {
  const operands = operandsOf(terminator).length + terminator.targets.length;
  let size = instrs.length + 1 + Math.floor(operands / OPERANDS_PER_STATEMENT);
  for (const { args } of instrs) size += Math.floor(args.length / OPERANDS_PER_STATEMENT);
  return size;
}

export function functionNamed(module: Module, name: string): Func {
  return module.functions.get(name) ?? module.library.get(name) ?? present<Func>(undefined, `function @${name}`);
}

/** Visits the functions that have a body, so that a crash names the one it happened in. */
export function forEachBody(module: Module, visit: (fn: Func) => void): void {
  for (const fn of [...module.functions.values()]) if (fn.linkage !== "extern") inFunction(fn.name, () => visit(fn));
}

/** Whether the function is entered from outside the program. */
export function isRoot(fn: Func): boolean {
  return fn.linkage === "export" || fn.linkage === "library" || (fn.name === "main" && fn.linkage !== "extern");
}

/** The function of an `Address`. */
export function addressedName(fn: Func, { args }: Instr): string {
  const { literal } = fn.vars[args[0]];
  return present(literal?.kind === "text" ? literal.value : undefined, "name of a function");
}
