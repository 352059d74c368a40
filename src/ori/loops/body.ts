/** Editing a function's syntax: its edges, and names that it does not have yet. */
import { reversePostorder } from "../../analysis/flow/cfg.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import type { BlockId } from "../../ir/ir.js";
import type {
  Binding,
  BlockSyntax,
  FunctionSyntax,
  Name,
  Operand,
  Position,
  TypeSyntax,
} from "../../ir/syntax-tree.js";
import { plainOperand } from "../syntax.js";
import { statementsOf } from "./handles.js";

export function named(name: string, { line, column }: Position): Name {
  return { name, line, column };
}

export function binding(name: string, at: Position, type?: TypeSyntax): Binding {
  return { ...named(name, at), type };
}

export function variable(name: string, at: Position): Operand {
  return plainOperand("var", name, at);
}

export class Body {
  private readonly blocks = new Map<string, BlockSyntax>();
  /** Of variables and labels alike, with the next number to try after each. */
  private readonly taken = new Map<string, number>();

  constructor(readonly fn: FunctionSyntax) {
    for (const { name } of fn.params) this.taken.set(name, 1);
    for (const block of fn.blocks) {
      if (!this.blocks.has(block.label)) this.blocks.set(block.label, block);
      this.taken.set(block.label, 1);
      for (const { name } of block.params) this.taken.set(name, 1);
      for (const { dest } of statementsOf(block)) if (dest) this.taken.set(dest.name, 1);
    }
  }

  get entry(): BlockSyntax | undefined {
    return this.fn.entry ? this.blocks.get(this.fn.entry.name) : this.fn.blocks[0];
  }

  freshName(base: string): string {
    let name = base;
    for (let number = this.taken.get(base) ?? 1; this.taken.has(name); number++) {
      name = `${base}$${number}`;
      this.taken.set(base, number + 1);
    }
    this.taken.set(name, 1);
    return name;
  }

  /** By edge. A label that is not defined, which the checker will report, has none. */
  targetsOf(block: BlockSyntax): (BlockSyntax | undefined)[] {
    return block.terminator?.operation.labels.map(({ name }) => this.blocks.get(name)) ?? [];
  }

  /** In reverse postorder. */
  reachable(): BlockSyntax[] {
    const { entry } = this;
    if (!entry) return [];
    const all = [entry, ...this.fn.blocks.filter((block) => block !== entry)];
    const ids = new Map<BlockSyntax | undefined, BlockId>(all.map((block, id) => [block, id as BlockId]));
    const blocks = all.map((block) => ({
      terminator: { targets: this.targetsOf(block).flatMap((target) => ids.get(target) ?? []) },
    }));
    return reversePostorder({ blocks }).map((id) => all[id]);
  }

  /** Puts a new block on an edge that passes no arguments. */
  splitEdge(from: BlockSyntax, edge: number): BlockSyntax {
    const { terminator } = from;
    if (!terminator) return from;
    const { loc, operation } = terminator;
    const target = operation.labels[edge];
    const block = this.addJump(target, loc);
    const labels = operation.labels.with(edge, named(block.label, target));
    from.terminator = { ...terminator, operation: { ...operation, labels } };
    return block;
  }

  /** Makes sure that nothing jumps to the entry, so that the old one can have parameters. */
  detachEntry(): void {
    const { fn, entry } = this;
    if (!entry || !fn.blocks.some((block) => this.targetsOf(block).includes(entry))) return;
    const start = this.addJump(named(entry.label, entry.loc), entry.loc);
    Object.assign(fn, { entry: named(start.label, entry.loc) });
  }

  private addJump(target: Name, loc: Loc): BlockSyntax {
    const block: BlockSyntax = {
      loc,
      label: this.freshName(`to_${target.name}`),
      params: [],
      instructions: [],
      terminator: { loc, dest: undefined, operation: { op: "jump", operands: [], labels: [target] } },
      surplus: undefined,
    };
    this.fn.blocks.push(block);
    this.blocks.set(block.label, block);
    return block;
  }
}
