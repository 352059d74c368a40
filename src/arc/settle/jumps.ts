/**
 * A count belongs to a value, so an author may jump with a value and keep its count under the old name, or have none.
 * In the canonical form a jump hands a reference to each parameter without a lender. Two rewrites bridge that:
 * a parameter that is always one value becomes that value, and one that is never given up gets a lender.
 *
 * Precision given up: a parameter that holds no count, and comes from several owners in the function, stays refused.
 */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { Holdings } from "../../analysis/references/holdings.js";
import { definitionsOf, instrsOf, isCounted, lenderOf, replaceUses } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import { type BlockId, CALLER, ENTRY, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";

/** A round is repeated when it refutes a guess. Past this many the function is taken as written. */
const MAX_ROUNDS = 16;
/** How many values, and how many of their owners, are searched for one lender. */
const MAX_STEPS = 256;

interface Param {
  readonly block: BlockId;
  readonly index: number;
  /** What the jumps pass, a forward one first. */
  readonly args: readonly Var[];
}

/** The block parameters that take part in counting, in the order of their blocks. */
function paramsOf(fn: Func): Map<Var, Param> {
  const params = new Map<Var, Param>();
  predecessorsOf(fn).forEach((sources, block) => {
    const jumps = sources.toSorted((left, right) => left - right).map((from) => fn.blocks[from].terminator);
    fn.blocks[block].params.forEach((param, index) => {
      if (isCounted(fn, param)) params.set(param, { block, index, args: jumps.map(({ args }) => args[index]) });
    });
  });
  return params;
}

/** Says whether any parameter went. One with a written lender stays, so that the claim is checked. */
export function mergeParameters(fn: Func): boolean {
  const originals = originalsOf(fn, paramsOf(fn));
  if (originals.size === 0) return false;
  const kept = fn.blocks.map(({ params }) => params.map((param) => !originals.has(param)));
  replaceUses(fn, (variable) => originals.get(variable) ?? variable);
  fn.blocks.forEach((block, id) => {
    const { terminator } = block;
    block.params = block.params.filter((_, index) => kept[id][index]);
    block.lenders &&= block.lenders
      .filter((_, index) => kept[id][index])
      .map((lender) => (lender >= 0 && fn.vars[lender].literal ? CALLER : lender));
    if (terminator.op === "jump") terminator.args = terminator.args.filter((_, i) => kept[terminator.targets[0]][i]);
  });
  return true;
}

/** Each parameter is guessed to be its first argument, until another argument differs. */
function originalsOf(fn: Func, params: ReadonlyMap<Var, Param>): Map<Var, Var> {
  const varying = new Set([...params].filter(([, at]) => lenderAt(fn, at) !== NO_VAR).map(([param]) => param));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const originals = new Map<Var, Var>();
    const originalOf = (variable: Var): Var => originals.get(variable) ?? variable;
    for (const [param, { block, args }] of params) {
      const earlier = args.filter((arg) => (params.get(arg)?.block ?? -1) < block).map(originalOf);
      if (!varying.has(param) && earlier.every((arg) => arg === earlier[0])) originals.set(param, earlier[0]);
    }
    const known = varying.size;
    for (const [param, original] of originals)
      if (params.get(param)?.args.some((arg) => originalOf(arg) !== original)) varying.add(param);
    if (varying.size === known) return originals;
  }
  return new Map();
}

/** Leaves alone a function that balances with each jump handing its references over. */
export function inferLenders(fn: Func): void {
  const params = paramsOf(fn);
  const guessed = new Set([...params].filter(([, at]) => lenderAt(fn, at) === NO_VAR).map(([param]) => param));
  if (guessed.size === 0 || tally(fn).isBalanced) return;
  const written = fn.blocks.map((block) => block.lenders);
  const restore = (): void =>
    fn.blocks.forEach((block, id) => {
      block.lenders = written[id]?.slice();
    });
  const lend = (param: Var, lender: Var): void => {
    const { block: id, index } = params.get(param) as Param;
    const block = fn.blocks[id];
    block.lenders ??= block.params.map(() => NO_VAR);
    block.lenders[index] = lender;
  };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    restore();
    for (const param of guessed) lend(param, CALLER);
    const { overdrawn, passedBare } = tally(fn);
    let owned = [...overdrawn].filter((variable) => guessed.has(variable));
    if (owned.length === 0) {
      const lenders = new LenderSearch(fn, params, guessed);
      for (const param of guessed) lend(param, lenders.lenderFor(param));
      owned = [...guessed].filter((param) => lenderAt(fn, params.get(param) as Param) === NO_VAR);
      if (owned.length === 0) return;
    }
    for (const variable of reachable(owned, (param) => passedBare.get(param) ?? [])) guessed.delete(variable);
  }
  restore();
}

function lenderAt(fn: Func, { block, index }: Param): Var {
  return lenderOf(fn.blocks[block], index);
}

interface Tally {
  /** No count goes below zero, and none is left at a `Return`. */
  isBalanced: boolean;
  /** The vars that give up more references than they have. */
  readonly overdrawn: Set<Var>;
  /** By parameter, the arguments that have no count to give it. */
  readonly passedBare: Map<Var, Var[]>;
}

function tally(fn: Func): Tally {
  const found: Tally = { isBalanced: true, overdrawn: new Set(), passedBare: new Map() };
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, count) {
      if (count < 0) found.overdrawn.add(variable);
    },
    block(id) {
      const { instrs, terminator } = fn.blocks[id];
      for (const instr of instrs) {
        holdings.give(instr);
        holdings.take(instr);
      }
      const { op, args, targets, loc } = terminator;
      if (op === "return") {
        holdings.during(newInstr({ op: "dec", dest: NO_VAR, args, loc, strategy: "HeapPtr" }), () => {
          if (holdings.size > 0) found.isBalanced = false;
        });
      }
      if (op !== "jump") return;
      fn.blocks[targets[0]].params.forEach((param, index) => {
        const arg = args[index];
        if (holdings.countOf(arg) <= 0 && !found.passedBare.get(param)?.push(arg)) found.passedBare.set(param, [arg]);
      });
    },
  });
  holdings.walk();
  found.isBalanced &&= found.overdrawn.size === 0;
  return found;
}

/** Ask for the parameters in the order of their blocks, and record each answer before the next question. */
class LenderSearch {
  private readonly dominators: Dominators;
  private readonly homes: IdArray<BlockId>;
  private readonly definitions: ReturnType<typeof definitionsOf>;

  constructor(
    private readonly fn: Func,
    private readonly params: ReadonlyMap<Var, Param>,
    private readonly guessed: ReadonlySet<Var>,
  ) {
    this.dominators = new Dominators(fn);
    this.definitions = definitionsOf(fn);
    this.homes = idArray(fn.vars.length, ENTRY);
    fn.blocks.forEach((block, id) => {
      for (const param of block.params) this.homes[param] = id;
      for (const { dest } of instrsOf(block)) if (dest !== NO_VAR) this.homes[dest] = id;
    });
  }

  /** The nearest value defined before the block that every argument is, or is part of. */
  lenderFor(param: Var): Var {
    const home = this.homes[param];
    const chains: Var[][] = [];
    const sources = new Set([param]);
    for (const source of sources) {
      if (sources.size > MAX_STEPS) return NO_VAR;
      if (source === CALLER || !isCounted(this.fn, source)) continue;
      if (this.homes[source] !== home && this.dominators.dominates(this.homes[source], home)) {
        const chain = this.ownersOf(source);
        if (chain.at(-1) !== CALLER) chains.push(chain);
        continue;
      }
      const next = this.guessed.has(source) ? (this.params.get(source) as Param).args : [this.parentOf(source)];
      if (next[0] === NO_VAR) return NO_VAR;
      for (const each of next) sources.add(each);
    }
    if (chains.length === 0) return CALLER;
    return chains[0].find((owner) => chains.every((chain) => chain.includes(owner))) ?? NO_VAR;
  }

  /** The value itself comes first. */
  private ownersOf(value: Var): Var[] {
    const chain: Var[] = [];
    for (let owner = value; owner !== NO_VAR && chain.length < MAX_STEPS; ) {
      chain.push(owner);
      owner = owner === CALLER ? NO_VAR : this.parentOf(owner);
    }
    return chain;
  }

  private parentOf(variable: Var): Var {
    const { fn } = this;
    const instr = this.definitions[variable];
    const param = this.params.get(variable);
    if (instr) return lendsResult(instr) ? instr.args[0] : NO_VAR;
    if (param) return lenderAt(fn, param);
    return !isCounted(fn, variable) || fn.ownership[fn.params.indexOf(variable)] === "borrow" ? CALLER : NO_VAR;
  }
}
