import type { Block, BlockId, Func, Instr } from "../../ir/ir.js";

/** Just before an instruction, or with none, just before the block's terminator. */
export interface Place {
  readonly block: BlockId;
  readonly before?: Instr;
}

/** Insertions and removals that are planned on unchanged code and made in one sweep. A place outlives its instruction. */
export class Moves {
  private readonly added = new Map<Instr | Block, Instr[]>();
  private readonly removed = new Set<Instr>();

  constructor(private readonly fn: Func) {}

  /** What has been put at a place so far, in order. */
  at(place: Place): Instr[] {
    const key = place.before ?? this.fn.blocks[place.block];
    const instrs = this.added.get(key) ?? [];
    this.added.set(key, instrs);
    return instrs;
  }

  remove(instr: Instr): void {
    this.removed.add(instr);
  }

  move(instr: Instr, place: Place): void {
    this.remove(instr);
    this.at(place).push(instr);
  }

  apply(): void {
    if (this.added.size === 0) return;
    for (const block of this.fn.blocks) {
      const instrs: Instr[] = [];
      for (const instr of block.instrs) {
        for (const added of this.added.get(instr) ?? []) instrs.push(added);
        if (!this.removed.has(instr)) instrs.push(instr);
      }
      block.instrs = instrs.concat(this.added.get(block) ?? []);
    }
  }
}
