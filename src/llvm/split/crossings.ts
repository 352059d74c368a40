/** What passes between the pieces of a function: control, through numbered entries, and values, through slots. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { NAME, nameDefinedBy, type Phi, type TextBlock, targetsOf, typeDefinedBy } from "./body.js";
import { Graph } from "./graph.js";

export interface Slot {
  readonly type: string;
  readonly offset: number;
}

interface Definition {
  /** None for a parameter. */
  readonly block: TextBlock | undefined;
  type(): string;
}

/** No value that comes back in registers is larger. */
const AGGREGATE_BYTES = 64;

export function endsInTailCall({ terminator }: TextBlock): boolean {
  return terminator.includes("musttail call ");
}

export class Crossings {
  /** By piece, the blocks that it is entered at. */
  readonly entries: TextBlock[][];
  /** The first word says which tail call is to be made. */
  bytes = 8;
  private readonly places = new Map<string, { block: TextBlock; piece: number; entry?: number }>();
  private readonly definitions = new Map<string, Definition>();
  private readonly slots = new Map<string, Slot>();
  /** The edges within pieces, below a root that leads to every entry. */
  private readonly inside: Graph<TextBlock | undefined>;

  constructor(pieces: readonly TextBlock[][], params: readonly Phi[]) {
    for (const { name, type } of params) this.definitions.set(name, { block: undefined, type: () => type });
    for (const [piece, blocks] of pieces.entries()) for (const block of blocks) this.define(block, piece);
    const blocks = pieces.flat();
    this.entries = pieces.map(() => []);
    this.addEntry(blocks[0].label);
    this.inside = new Graph([undefined, ...blocks], this.edgesInside(blocks));
    for (const block of blocks) {
      for (const name of [...block.lines, ...block.passed].join(" ").match(NAME) ?? []) this.noteUse(name, block);
      for (const name of usesIn(block.terminator)) this.noteUse(name, endsInTailCall(block) ? undefined : block);
    }
  }

  placeOf(label: string): { block: TextBlock; piece: number; entry?: number } {
    return present(this.places.get(label), `block ${label}`);
  }

  /** Set for the values that are stored as they are defined. */
  slotOf(name: string): Slot | undefined {
    return this.slots.get(name);
  }

  /** The slot that a use in `block`, or in the function itself, has to read; none if the name is in scope there. */
  slotAt(name: string, block: TextBlock | undefined): Slot | undefined {
    return this.slots.has(name) && !this.isInScope(name, block) ? this.slots.get(name) : undefined;
  }

  private define(block: TextBlock, piece: number): void {
    this.places.set(block.label, { block, piece });
    for (const { name, type } of block.phis) this.definitions.set(name, { block, type: () => type });
    for (const line of endsInTailCall(block) ? block.lines : [...block.lines, block.terminator]) {
      const name = nameDefinedBy(line);
      if (name) this.definitions.set(name, { block, type: () => typeDefinedBy(line) });
    }
  }

  private edgesInside(blocks: readonly TextBlock[]): (block: TextBlock | undefined) => TextBlock[] {
    const edges = new Map<TextBlock, TextBlock[]>(blocks.map((block) => [block, []]));
    for (const [block, inside] of edges) {
      for (const label of targetsOf(block)) {
        if (this.placeOf(label).piece === this.placeOf(block.label).piece) inside.push(this.placeOf(label).block);
        else this.addEntry(label);
      }
    }
    return (block) => (block && edges.get(block)) ?? this.entries.flat();
  }

  private addEntry(label: string): void {
    const place = this.placeOf(label);
    if (place.entry !== undefined) return;
    place.entry = this.entries[place.piece].push(place.block) - 1;
    for (const { name } of place.block.phis) this.addSlot(name);
  }

  private isInScope(name: string, block: TextBlock | undefined): boolean {
    const home = this.definitions.get(name)?.block;
    return home === block || (home !== undefined && block !== undefined && this.inside.dominates(home, block));
  }

  private noteUse(name: string, block: TextBlock | undefined): void {
    if (this.definitions.has(name) && !this.isInScope(name, block)) this.addSlot(name);
  }

  private addSlot(name: string): void {
    if (this.slots.has(name)) return;
    const type = present(this.definitions.get(name), "definition").type();
    this.slots.set(name, { type, offset: this.bytes });
    this.bytes += /^\w+$/.test(type) ? 8 : AGGREGATE_BYTES;
  }
}

function usesIn(line: string): string[] {
  return line.match(NAME) ?? [];
}
