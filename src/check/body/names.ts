/** A function's variables by name. Blocks come in reverse postorder, so a definition is met before what it dominates. */
import { predecessorsOf } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { type Advice, abridged, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { type BlockId, NO_VAR, type Var } from "../../ir/ir.js";
import type { Binding, BlockSyntax, FunctionSyntax } from "../../ir/syntax-tree.js";
import type { Flow } from "./flow.js";

/** The home of a function's parameter, which dominates every block. */
export const HEADER = -1 as BlockId;
/** The home of an `Invoke`'s result when its normal block can be entered some other way too. */
const NOWHERE = -2 as BlockId;

interface Definition {
  /** `NO_VAR` if it is at fault. */
  variable: Var;
  readonly home: BlockId;
  readonly binding: Binding;
  readonly statement: Loc;
  /** The parameter whose name this takes over, in the blocks that it dominates. */
  readonly hidden: Definition | undefined;
}

interface Written {
  readonly loc: Loc;
  readonly block: BlockSyntax;
  readonly isInvoke: boolean;
}

export class Names {
  private readonly definitions = new Map<string, Definition>();
  private readonly predecessors: BlockId[][];
  private readonly dominators: Dominators;
  private readonly reported = new Set<string>();
  private written: Map<string, Written> | undefined;
  private reachable: ReadonlySet<BlockSyntax> | undefined;

  constructor(
    private readonly fn: FunctionSyntax,
    private readonly flow: Flow,
    private readonly reporter: Reporter,
  ) {
    this.predecessors = predecessorsOf(flow);
    this.dominators = new Dominators(flow, this.predecessors);
  }

  define(binding: Binding, statement: Loc, variable: Var, home: BlockId): void {
    const earlier = this.definitions.get(binding.name);
    if (!earlier || (earlier.home === HEADER && home !== HEADER)) {
      this.definitions.set(binding.name, { variable, home, binding, statement, hidden: earlier });
      return;
    }
    this.reporter.duplicate(`%${binding.name}`, locAt(earlier.statement, earlier.binding), locAt(statement, binding));
    earlier.variable = NO_VAR;
    this.reported.add(binding.name);
  }

  /** Where the result of the `Invoke` that ends `block` starts to exist. */
  homeOfResult(block: BlockId): BlockId {
    const [normal] = this.flow.blocks[block].terminator.targets;
    if (!(normal > block)) return NOWHERE;
    const entries = this.predecessors[normal];
    const isOther = (from: BlockId, index: number): boolean =>
      from === block ? entries[index + 1] === block : !this.dominators.dominates(normal, from);
    return entries.some(isOther) ? NOWHERE : normal;
  }

  /** Nothing if no definition dominates the present place in `block`. */
  lookUp(name: string, block: BlockId): Var | undefined {
    const definition = this.definitions.get(name);
    if (!definition) return undefined;
    const { home, variable, hidden } = definition;
    if (home === block || home === HEADER || (home >= 0 && this.dominators.dominates(home, block))) return variable;
    return hidden?.variable;
  }

  /** Why `lookUp` found nothing; said once for each name. */
  explainMissing(name: string): (Advice & { message: string }) | undefined {
    if (this.reporter.muted || this.reported.has(name)) return undefined;
    this.reported.add(name);
    this.written ??= writtenDefinitions(this.fn);
    this.reachable ??= new Set(this.flow.blocks.map(({ syntax }) => syntax));
    const variable = `%${abridged(name)}`;
    const written = this.written.get(name);
    if (!written) {
      const hint = didYouMean(name, [...this.definitions.keys(), ...this.written.keys()], "%");
      return { message: `undefined variable ${variable}`, hint };
    }
    const notes = [{ loc: written.loc, message: `${variable} is defined here` }];
    if (!this.reachable.has(written.block)) {
      return { message: `${variable} is undefined here: the block that defines it cannot be reached`, notes };
    }
    const hint = written.isInvoke
      ? "the result of an Invoke exists on its normal edge only"
      : "where paths join, pass the value as a block argument";
    return {
      message: `${variable} is not defined on every path to this use: its definition does not dominate it`,
      hint,
      notes,
    };
  }
}

function writtenDefinitions(fn: FunctionSyntax): Map<string, Written> {
  const written = new Map<string, Written>();
  for (const block of fn.blocks) {
    for (const param of block.params) written.set(param.name, { loc: locAt(block.loc, param), block, isInvoke: false });
    for (const statement of [...block.instructions, block.terminator]) {
      const isInvoke = statement === block.terminator;
      if (statement?.dest) written.set(statement.dest.name, { loc: statement.loc, block, isInvoke });
    }
  }
  return written;
}
