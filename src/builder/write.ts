/** A drafted body as `.arc` text. */
import { type Join, type SsaForm, toSsa } from "../analysis/flow/ssa.js";
import { originText } from "../ir/print/spelling.js";
import { type Block, type Line, type Piece, Value, type Variable } from "./draft.js";
import { escapeName } from "./types.js";

/** Gives each thing its own name, as near as it can to the one that it wants. */
class Namer<Thing> {
  private readonly names = new Map<Thing, string>();
  private readonly taken = new Set<string>([""]);
  private readonly suffixes = new Map<string, number>();

  nameOf(thing: Thing, wanted: string): string {
    let name = this.names.get(thing);
    if (name === undefined) {
      name = this.fresh(wanted);
      this.names.set(thing, name);
    }
    return name;
  }

  fresh(wanted: string): string {
    const stem = wanted === "" ? "" : escapeName(wanted);
    let name = stem;
    let suffix = this.suffixes.get(stem) ?? 0;
    while (this.taken.has(name)) name = stem === "" ? `${++suffix}` : `${stem}_${++suffix}`;
    this.suffixes.set(stem, suffix);
    this.taken.add(name);
    return name;
  }
}

export class BodyWriter {
  private readonly ssa: SsaForm<Block, Variable, Value>;
  private readonly values = new Namer<Value | Variable>();
  private readonly labels = new Namer<Block>();

  constructor(blocks: readonly Block[]) {
    this.ssa = toSsa(blocks, (variable: Variable) => new Value(variable.owner, variable.name));
  }

  name(value: Value | Variable): string {
    return `%${this.values.nameOf(value, value.name)}`;
  }

  lines(): string[] {
    return this.ssa.blocks.flatMap((block) => this.block(block));
  }

  private block(block: Block): string[] {
    const params = this.joinsOf(block).map(({ value, variable }) => `${this.name(value)}: ${variable.type}`);
    const header = `  ${this.label(block)}:${params.length > 0 ? ` (${params.join(", ")})` : ""}`;
    const lines = [header, ...block.lines.map((line) => this.line(line, []))];
    const { exit } = block;
    if (!exit) return lines;
    // Only a `Jump` passes arguments, so any other edge that needs them gets a block of its own.
    const detours: string[] = [];
    const edges = new Map<Block, string>();
    for (const target of new Set(block.targets)) {
      const args = this.joinsOf(target).map(({ variable, inputs }) => this.name(inputs.get(block) ?? variable));
      const edge = args.length > 0 ? `${this.label(target)}(${args.join(", ")})` : this.label(target);
      const detour =
        args.length > 0 && exit.pieces[0] !== "Jump " ? this.labels.fresh(`to_${target.label}`) : undefined;
      if (detour) detours.push(`  ${detour}:`, `    Jump ${edge}${originText(exit.origin)}`);
      edges.set(target, detour ?? edge);
    }
    const targets = block.targets.map((target) => edges.get(target));
    return lines.concat(this.line(exit, targets), detours);
  }

  private line({ dest, type, pieces, origin }: Line, targets: readonly (string | undefined)[]): string {
    const text = pieces.map((piece) => (typeof piece === "number" ? targets[piece] : this.piece(piece))).join("");
    return `    ${dest ? `${this.name(dest)}${type ? `: ${type}` : ""} = ` : ""}${text}${originText(origin)}`;
  }

  /** A variable that is read before it is assigned gets a name that nothing defines, for the checker to report. */
  private piece(piece: Piece): string {
    if (typeof piece === "string") return piece;
    if (!(piece instanceof Value)) return piece.text;
    return this.name(piece.variable ? (this.ssa.reads.get(piece) ?? piece.variable) : piece);
  }

  private joinsOf(block: Block): readonly Join<Variable, Value>[] {
    return this.ssa.joins.get(block) ?? [];
  }

  private label(block: Block): string {
    return this.labels.nameOf(block, block.label || "block");
  }
}
