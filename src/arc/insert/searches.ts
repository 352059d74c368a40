/**
 * A loop that searches a structure borrows it, though nothing needs the structure afterwards. Owning it would count up
 * and down at every step if it is shared, and an unshared one has the rest to free anyway.
 *
 * A search only reads, moves from a node to one of its parts, and has more than one way out.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Loops, NO_LOOP } from "../../analysis/flow/loops.js";
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { definitionsOf, instrsOf, isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { isBoxed, recursiveGroupOf } from "../../ir/types/type-facts.js";
import type { Delays } from "./exits/delays.js";

/** How many projections one step may go down. */
const MAX_STEP = 4;

/** Keeps each search's first node alive by a read in the loop. Gives those reads, which go once the counts are placed. */
export function holdSearched(fn: Func, delays: Delays): Instr[] {
  const isNode = (param: Var): boolean => {
    const { type } = fn.vars[param];
    return isBoxed(type) && recursiveGroupOf(type).length > 0;
  };
  const loopsOnNode = fn.blocks.some(({ terminator: { targets, args } }, id) => targets[0] <= id && args.some(isNode));
  if (!loopsOnNode || !delays.areAllowedIn(fn)) return [];
  const predecessors = predecessorsOf(fn);
  const definitions = definitionsOf(fn);
  const isPartOf = (value: Var, node: Var): boolean => {
    let read = definitions[value];
    for (let depth = 1; read && lendsResult(read) && depth < MAX_STEP && read.args[0] !== node; depth++)
      read = definitions[read.args[0]];
    return read !== undefined && lendsResult(read) && read.args[0] === node;
  };
  const reads: Instr[] = [];
  for (const header of searchesIn(fn)) {
    const { params, instrs, terminator } = fn.blocks[header];
    const entries = predecessors[header].filter((from) => from < header);
    const latches = predecessors[header].filter((from) => from >= header);
    if (entries.length !== 1) continue;
    params.forEach((node, index) => {
      const argFrom = (from: BlockId): Var => fn.blocks[from].terminator.args[index];
      const first = argFrom(entries[0]);
      if (!isNode(node) || !isCounted(fn, first) || delays.holdsHandle(fn.vars[node].type)) return;
      if (!latches.every((latch) => isPartOf(argFrom(latch), node))) return;
      const read: Instr = newInstr({ op: "isShared", dest: NO_VAR, args: [first], loc: terminator.loc });
      instrs.unshift(read);
      reads.push(read);
    });
  }
  return reads;
}

/** The headers of the innermost loops that only read, and have several exits. */
function searchesIn(fn: Func): BlockId[] {
  const loops = new Loops(fn);
  const exits = new Map<BlockId, number>();
  const refused = new Set<BlockId>();
  for (const [id, block] of loops.irreducible ? [] : fn.blocks.entries()) {
    const header = loops.headerOf(id);
    if (header === NO_LOOP) continue;
    refused.add(loops.around(header));
    if (!instrsOf(block).every((instr) => onlyReads(fn, instr))) refused.add(header);
    const leaving = block.terminator.targets.filter(
      (target) => loops.headerOf(target) !== header && fn.blocks[target].terminator.op !== "unreachable",
    );
    exits.set(header, (exits.get(header) ?? 0) + leaving.length);
  }
  return [...exits].flatMap(([header, count]) => (count > 1 && !refused.has(header) ? [header] : []));
}

function onlyReads(fn: Func, instr: Instr): boolean {
  if (instr.op === "builtin") {
    const { allocates, effects } = BUILTINS[instr.builtin];
    return !allocates && !effects && modeOf(instr.builtin, 0) === "borrow";
  }
  if (instr.op === "call" || instr.op === "callIndirect") return false;
  return lendsResult(instr) || !isCounted(fn, instr.dest);
}
