/**
 * One walk down the dominator tree that replaces each value by a simpler one that it is known to equal, and each
 * branch by the edges that it can still take. Every forward edge into a block is seen before the block.
 * Precision given up: nothing is assumed about what a back edge passes, unless it is the parameter itself.
 */
import { orderBlocks, predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { definitionsOf, jumpTo, operandsOf } from "../../ir/edit.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import { type Block, type BlockId, type Func, NO_VAR, type Switch, type Terminator, type Var } from "../../ir/ir.js";
import { byteTable, intTable } from "../../ir/tables.js";
import { edgeFor, Facts } from "../shared/facts.js";
import { isSameValue } from "../shared/same-value.js";
import { Values } from "./values.js";

const NO_EDGES: readonly BlockId[] = [];

export class Propagation {
  readonly values: Values;
  instrsFolded = 0;
  branchesFolded = 0;
  paramsFolded = 0;
  private readonly predecessors: BlockId[][];
  private readonly dominators: Dominators;
  private readonly facts: Facts;
  private readonly replacements: IdArray<Var>;
  /** The terminators seen so far that can still lead to each block, once for each edge. */
  private readonly waysIn: (Terminator[] | undefined)[];
  private readonly latestEdgeInto: Int32Array;

  /** Where `checked`, `Unreachable` may be reached after all. */
  constructor(
    private readonly fn: Func,
    private readonly checked: boolean,
  ) {
    const definitions = definitionsOf(fn);
    this.predecessors = predecessorsOf(fn);
    this.dominators = new Dominators(fn, this.predecessors);
    this.facts = new Facts(fn, definitions, this.dominators);
    this.values = new Values(fn, definitions, this.facts, this.dominators);
    this.replacements = idArray(fn.vars.length, NO_VAR);
    this.waysIn = new Array(fn.blocks.length);
    this.latestEdgeInto = intTable(fn.blocks.length);
  }

  /** Replaced parameters are left in place, unused. */
  run(): void {
    const visited = byteTable(this.fn.blocks.length);
    for (const id of this.dominators.preorder()) {
      if (id > 0 && !visited[this.dominators.immediate[id]]) continue;
      const sources = this.predecessors[id];
      const isHeader = sources.length > 0 && sources[sources.length - 1] >= id;
      const late = isHeader ? sources.filter((from) => from >= id) : NO_EDGES;
      const hasSideEntry = isHeader && late.some((from) => !this.dominators.dominates(id, from));
      const ways = this.waysIn[id] ?? [];
      if (id > 0 && ways.length === 0 && !hasSideEntry) continue;
      visited[id] = 1;
      this.facts.block = id;
      if (ways.length === 1 && !hasSideEntry) this.facts.learnEdge(ways[0], this.latestEdgeInto[id]);
      if (!hasSideEntry) this.foldParams(this.fn.blocks[id], ways, late);
      this.foldBlock(this.fn.blocks[id]);
    }
    if (this.branchesFolded > 0) orderBlocks(this.fn);
  }

  private foldParams(block: Block, ways: readonly Terminator[], backEdges: readonly BlockId[]): void {
    if (block.params.length === 0) return;
    block.params.forEach((param, index) => {
      const value = ways[0].args[index];
      if (!ways.every(({ args }) => isSameValue(this.fn, args[index], value))) return;
      const keeps = (arg: Var): boolean => arg === param || isSameValue(this.fn, arg, value);
      if (!backEdges.every((from) => keeps(this.fn.blocks[from].terminator.args[index]))) return;
      this.replacements[param] = value;
      this.paramsFolded++;
    });
  }

  private foldBlock(block: Block): void {
    const { instrs } = block;
    let kept = 0;
    for (const instr of instrs) {
      this.resolve(instr.args);
      const value = this.values.equalTo(instr);
      if (value === undefined) instrs[kept++] = instr;
      else this.replacements[instr.dest] = value;
    }
    this.instrsFolded += instrs.length - kept;
    if (kept < instrs.length) instrs.length = kept;
    this.foldTerminator(block);
    const { terminator } = block;
    for (let edge = 0; edge < terminator.targets.length; edge++) {
      const target = terminator.targets[edge];
      if (!this.waysIn[target]?.push(terminator)) this.waysIn[target] = [terminator];
      this.latestEdgeInto[target] = edge;
    }
  }

  /** A var that is passed on is kept as it is if it is a number: a literal would only hide that it never changes. */
  private resolve(args: Var[], keepsNumbers = false): void {
    for (let i = 0; i < args.length; i++) {
      const replacement = this.replacements[args[i]] ?? NO_VAR;
      const value = replacement === NO_VAR ? args[i] : replacement;
      args[i] = keepsNumbers && this.fn.vars[value].type.kind === "int" ? value : this.values.refine(value);
    }
  }

  private foldTerminator(block: Block): void {
    const { terminator } = block;
    this.resolve(operandsOf(terminator), terminator.op === "jump");
    if (terminator.op === "invoke") this.values.noteWholeUses(terminator.call.args);
    if (terminator.op !== "branch" && terminator.op !== "switch") return;
    const known = this.facts.numberOf(terminator.args[0]);
    if (known === undefined && terminator.op === "switch") this.pruneCases(terminator);
    const [first, second] = terminator.targets;
    const isOpen = known === undefined && second !== undefined && first !== second;
    if (isOpen && !this.isImpossible(first) && !this.isImpossible(second)) return;
    const targets = known === undefined ? terminator.targets : [terminator.targets[edgeFor(terminator, known)]];
    const only = targets.find((target) => !this.isImpossible(target)) ?? targets[0];
    if (!targets.every((target) => target === only || this.isImpossible(target))) return;
    block.terminator = jumpTo(only, [], terminator.loc);
    this.branchesFolded++;
  }

  private pruneCases(terminator: Switch): void {
    const { args, cases, targets } = terminator;
    const excluded = this.facts.excludedFor(args[0]);
    const range = this.facts.rangeOf(args[0]);
    if (excluded.length === 0 && cases.length < range && cases.every((value) => value >= 0n && value < range)) return;
    const exists = (value: bigint): boolean => range === Number.POSITIVE_INFINITY || (value >= 0n && value < range);
    const edges = [...cases.keys()].filter((edge) => exists(cases[edge]) && !excluded.includes(cases[edge]));
    const isComplete = edges.length + new Set(excluded.filter(exists)).size >= range;
    const fallback = isComplete ? (edges.pop() ?? cases.length) : cases.length;
    if (edges.length === cases.length) return;
    terminator.cases = edges.map((edge) => cases[edge]);
    terminator.targets = [...edges, fallback].map((edge) => targets[edge]);
    this.branchesFolded++;
  }

  private isImpossible(target: BlockId): boolean {
    const { instrs, terminator } = this.fn.blocks[target];
    return !this.checked && instrs.length === 0 && terminator.op === "unreachable";
  }
}
