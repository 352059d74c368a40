import { instrsOf } from "../../ir/edit.js";
import { type IdArray, idArray } from "../../ir/ids.js";
import { type BlockId, ENTRY, type Func, NO_VAR, type Var } from "../../ir/ir.js";
import { intTable } from "../../ir/tables.js";
import { Dominators } from "./dominators.js";

/** Where the vars of a function whose blocks are ordered are defined. */
export class DefinitionOrder {
  private readonly homes: IdArray<BlockId>;
  private readonly ranks: Int32Array;
  private dominators: Dominators | undefined;

  constructor(private readonly fn: Func) {
    this.homes = idArray(fn.vars.length, ENTRY);
    this.ranks = intTable(fn.vars.length);
    let rank = 0;
    fn.blocks.forEach((block, id) => {
      for (const variable of [...block.params, ...instrsOf(block).map(({ dest }) => dest)]) {
        if (variable === NO_VAR) continue;
        this.homes[variable] = id;
        this.ranks[variable] = ++rank;
      }
    });
  }

  /** Greater than the rank of each var whose definition dominates this one's. */
  rankOf(variable: Var): number {
    return this.ranks[variable];
  }

  /** Whether the var is defined on every way into the block, and not by the block itself. */
  precedes(variable: Var, block: BlockId): boolean {
    this.dominators ??= new Dominators(this.fn);
    return this.homes[variable] !== block && this.dominators.dominates(this.homes[variable], block);
  }
}
