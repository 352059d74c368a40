/**
 * Gives each phase of a loop its own copy, where a parameter only ever holds literals and a `Switch` on it picks what a
 * turn does. So a loop over a `chain` becomes one loop after the other, and neither tests which it is.
 *
 * A copy of a block is for one value of that parameter, or of the one that last took it over. Precision given up: a
 * loop stays if its copies would be large or have several ways in, and so does a loop round one that is split.
 */
import { predecessorsOf, reversePostorder } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { Loops } from "../../analysis/flow/loops.js";
import { addLiteral, instrsOf, jumpTo } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import { addTo, nextId } from "../../ir/ids.js";
import type { BlockId, Func, Terminator, Var } from "../../ir/ir.js";
import { copyBlock } from "../../ir/splice.js";
import { edgeFor } from "../shared/facts.js";
import { repairSsa } from "../shared/repair-ssa.js";

/** In statements, for the copies of one loop together. */
const MAX_COPIED = 400;

interface Copy {
  readonly block: BlockId;
  readonly holder: Var;
  readonly phase: bigint;
  /** The edges that it can take, each to another copy or out of the loop. */
  readonly targets: (Copy | BlockId)[];
}

/** Says how many loops were split. Blocks must be ordered, and are left so. */
export function splitPhases(fn: Func): number {
  const tested = new Set(fn.blocks.flatMap(({ terminator }) => (terminator.op === "switch" ? terminator.args : [])));
  const headers = [...fn.blocks.keys()].filter((id) => fn.blocks[id].params.some((param) => tested.has(param)));
  const loops = headers.length > 0 ? new Loops(fn) : undefined;
  if (!loops || loops.irreducible) return 0;
  const predecessors = predecessorsOf(fn);
  const done = new Set<BlockId>();
  const redefined = new Set<Var>();
  let split = 0;
  for (const header of headers.reverse()) {
    if (loops.headerOf(header) !== header) continue;
    const body = reachable([header], (id) => predecessors[id].filter((from) => id !== header || from >= header));
    if ([...body].some((id) => done.has(id))) continue;
    const entries = predecessors[header].filter((from) => from < header).map((from) => fn.blocks[from].terminator);
    const states = fn.blocks[header].params.filter((param) => tested.has(param));
    if (!states.some((state) => new Phases(fn, predecessors, body, state).split(entries))) continue;
    for (const id of body) {
      done.add(id);
      for (const param of fn.blocks[id].params) redefined.add(param);
      for (const { dest } of instrsOf(fn.blocks[id])) redefined.add(dest);
    }
    split++;
  }
  if (split > 0) repairSsa(fn, redefined);
  return split;
}

class Phases {
  private readonly copies = new Map<string, Copy>();
  /** The parameters that the state goes through on its way round the loop. */
  private readonly holders: ReadonlySet<Var>;

  constructor(
    private readonly fn: Func,
    predecessors: readonly BlockId[][],
    private readonly body: ReadonlySet<BlockId>,
    state: Var,
  ) {
    const homes = new Map([...body].flatMap((id) => fn.blocks[id].params.map((param) => [param, id] as const)));
    this.holders = reachable([state], (param) => {
      const home = homes.get(param);
      if (home === undefined) return [];
      const index = fn.blocks[home].params.indexOf(param);
      return predecessors[home].map((from) => fn.blocks[from].terminator.args[index]).filter((arg) => homes.has(arg));
    });
  }

  /** Says whether it could. Each var of the loop then has a definition in every copy of its block. */
  split(entries: readonly Terminator[]): boolean {
    const { fn } = this;
    const starts = entries.flatMap((jump) => this.follow(jump, jump.targets[0], undefined) ?? []);
    if (starts.length < entries.length || !this.explore() || !this.isReducible(starts)) return false;
    const first = nextId(fn.blocks);
    const ids = new Map([...this.copies.values()].map((copy, index) => [copy, (first + index) as BlockId]));
    const idOf = (target: Copy | BlockId): BlockId =>
      typeof target === "number" ? target : (ids.get(target) ?? first);
    for (const { block, holder, phase, targets } of ids.keys()) {
      const copy = copyBlock(
        fn.blocks[block],
        (variable) => variable,
        (target) => target,
      );
      const { terminator } = copy;
      if (terminator.op === "jump") {
        const known = addLiteral(fn, fn.vars[holder].type, { kind: "integer", value: phase });
        terminator.args = terminator.args.map((arg) => (arg === holder ? known : arg));
      }
      if (targets.length === terminator.targets.length) terminator.targets = targets.map(idOf);
      else copy.terminator = jumpTo(idOf(targets[0]), [], terminator.loc);
      addTo(fn.blocks, copy);
    }
    for (const [index, jump] of entries.entries()) jump.targets = [idOf(starts[index])];
    return true;
  }

  private explore(): boolean {
    let size = 0;
    for (const copy of this.copies.values()) {
      const { instrs, terminator } = this.fn.blocks[copy.block];
      size += instrs.length + 1;
      if (size > MAX_COPIED) return false;
      const isDecided = terminator.op === "switch" && terminator.args[0] === copy.holder;
      for (const target of isDecided ? [terminator.targets[edgeFor(terminator, copy.phase)]] : terminator.targets) {
        const next = this.body.has(target) ? this.follow(terminator, target, copy) : target;
        if (next === undefined) return false;
        copy.targets.push(next);
      }
    }
    return true;
  }

  /** The copy that an edge leads to; nothing if it passes a state that is not known. */
  private follow({ args }: Terminator, block: BlockId, from: Copy | undefined): Copy | undefined {
    const { params } = this.fn.blocks[block];
    const index = params.findIndex((param) => this.holders.has(param));
    const holder = index < 0 ? from?.holder : params[index];
    const given = index < 0 ? undefined : this.fn.vars[args[index]].literal;
    const inherited = index < 0 || args[index] === from?.holder ? from?.phase : undefined;
    const phase = given?.kind === "integer" ? given.value : inherited;
    if (holder === undefined || phase === undefined) return undefined;
    const key = `${block} ${holder} ${phase}`;
    const copy = this.copies.get(key) ?? { block, holder, phase, targets: [] };
    this.copies.set(key, copy);
    return copy;
  }

  private isReducible(starts: readonly Copy[]): boolean {
    const graph = (nodes: readonly { targets: readonly (Copy | BlockId)[] }[]) => {
      const ids = new Map<unknown, BlockId>(nodes.map((node, id) => [node, id as BlockId]));
      return {
        blocks: nodes.map(({ targets }) => ({ terminator: { targets: targets.flatMap((to) => ids.get(to) ?? []) } })),
      };
    };
    const nodes = [{ targets: starts }, ...this.copies.values()];
    const ordered = graph(reversePostorder(graph(nodes)).map((id) => nodes[id]));
    const dominators = new Dominators(ordered);
    return ordered.blocks.every(({ terminator }, from) =>
      terminator.targets.every((to) => to > from || dominators.dominates(to, from as BlockId)),
    );
  }
}
