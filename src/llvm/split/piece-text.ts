/** Writes one function of a split: a piece, or the original, which keeps the frame and calls the first piece. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { NAME, nameDefinedBy, type Phi, TARGET, type TextBlock } from "./body.js";
import { type Crossings, endsInTailCall, type Slot } from "./crossings.js";

/** No other name has a dot and then no digit. */
export const SLOTS = "%split.slots";
export const MEMORY = "%split.memory";
export const ENTRY_NUMBER = "%split.entry";

export interface Split {
  readonly result: string;
  readonly crossings: Crossings;
  /** Where each `alloca` is in the one that stands for them all. */
  readonly offsets: ReadonlyMap<string, number>;
  readonly memoryBytes: number;
  /** The blocks that end in a tail call, numbered from 1. */
  readonly tailCalls: ReadonlyMap<TextBlock, number>;
  /** For a call that has no place of its own. */
  readonly debugSuffix: string;
  symbolOf(piece: number): string;
}

export class PieceText {
  catches = false;
  private readonly lines: string[] = [];
  private readonly addresses = new Map<string, string>();
  /** By block, what each way in gives its phis. */
  private readonly arms = new Map<TextBlock, { from: string; values: readonly string[] }[]>();
  private readonly phiLines = new Map<TextBlock, number>();
  private readonly stubs = new Map<string, () => void>();
  /** What the current block has read from slots. */
  private readonly loaded = new Map<string, string>();
  private counter = 0;

  constructor(private readonly split: Split) {}

  /** The frame must be gone before a tail call, so the pieces come back here to have it made. */
  ofOriginal(params: readonly Phi[]): string {
    const { crossings, memoryBytes, tailCalls } = this.split;
    this.emit(`${SLOTS} = alloca [${crossings.bytes} x i8], align 8`);
    this.emit(`${MEMORY} = alloca [${memoryBytes} x i8], align 8`);
    for (const { name } of params) this.save(name);
    if (tailCalls.size > 0) this.emit(`store i32 0, ptr ${SLOTS}`);
    const returning = this.callPiece("call", 0, 0);
    if (tailCalls.size > 0) {
      const cases = [...tailCalls].map(([{ label }, number]) => `i32 ${number}, label ${label}`);
      this.emit(`switch i32 ${this.value(`load i32, ptr ${SLOTS}`)}, label %split.done [${cases.join(" ")}]`);
      for (const { label, terminator } of tailCalls.keys()) {
        this.start(label);
        this.emit(this.resolved(terminator, undefined));
      }
      this.start("%split.done");
    }
    this.emit(returning);
    return this.text();
  }

  ofPiece(piece: number, blocks: readonly TextBlock[]): string {
    const entries = this.split.crossings.entries[piece];
    const [first, ...others] = entries.map(({ label }) => `${label}.enter`);
    const cases = others.map((label, index) => `i32 ${index + 1}, label ${label}`);
    this.emit(`switch i32 ${ENTRY_NUMBER}, label ${first} [${cases.join(" ")}]`);
    for (const block of entries) {
      this.start(`${block.label}.enter`);
      const values = block.phis.map(({ name }) => this.load(this.slotOf(name)));
      this.arrive(block, `${block.label}.enter`, values);
    }
    for (const block of blocks) this.writeBlock(block, piece);
    for (const [label, write] of this.stubs) {
      this.start(label);
      write();
    }
    for (const [block, line] of this.phiLines) {
      const arms = this.arms.get(block) ?? [];
      for (const [index, { name, type }] of block.phis.entries()) {
        const incoming = arms.map(({ from, values }) => `[ ${values[index]}, ${from} ]`);
        this.lines[line] += `\n  ${name} = phi ${type} ${incoming.join(", ")}`;
      }
    }
    return this.text();
  }

  private writeBlock(block: TextBlock, piece: number): void {
    const { result, tailCalls } = this.split;
    this.phiLines.set(block, this.lines.length);
    this.start(block.label);
    for (const { name } of block.phis) this.save(name);
    for (const line of block.lines) {
      this.emit(this.resolved(line, block));
      this.save(nameDefinedBy(line));
    }
    if (endsInTailCall(block)) {
      this.emit(`store i32 ${tailCalls.get(block)}, ptr ${SLOTS}`);
      this.emit(result === "void" ? "ret void" : `ret ${result} undef`);
    } else if (block.terminator.startsWith("br label ")) this.writeJump(block, piece);
    else this.writeBranch(block, piece);
  }

  private writeJump(block: TextBlock, piece: number): void {
    const target = this.split.crossings.placeOf(present(block.terminator.match(NAME)?.[0], "target"));
    const values = block.passed.map((value) => this.resolved(value, block));
    if (target.piece === piece) this.arrive(target.block, block.label, values);
    else {
      for (const [index, { name }] of target.block.phis.entries()) this.store(this.slotOf(name), values[index]);
      this.emit(`br label ${this.wayTo(target.block.label, piece)}`);
    }
  }

  private writeBranch(block: TextBlock, piece: number): void {
    const line = this.resolved(block.terminator, block);
    const result = nameDefinedBy(line);
    const isInvoke = line.includes(" unwind label ");
    let edge = 0;
    const redirect = (_: string, label: string): string => {
      const onward = this.wayTo(label, piece);
      if (!isInvoke) return `label ${onward}`;
      const isUnwinding = edge++ > 0;
      const stub = isUnwinding ? `${label}.pad` : `${block.label}.returned`;
      this.catches = true;
      this.stubs.set(stub, () => {
        if (isUnwinding) this.value("landingpad { ptr, i32 } cleanup");
        else this.save(result);
        this.emit(`br label ${onward}`);
      });
      return `label ${stub}`;
    };
    this.emit(line.replace(TARGET, redirect));
  }

  /** The block itself if it is in this piece, and otherwise one that jumps to its piece. */
  private wayTo(label: string, piece: number): string {
    const target = this.split.crossings.placeOf(label);
    if (target.piece === piece) return label;
    const entry = present(target.entry, "entry");
    this.stubs.set(`${label}.leave`, () => this.emit(this.callPiece("musttail call", target.piece, entry)));
    return `${label}.leave`;
  }

  /** Gives the instruction that returns its result. */
  private callPiece(kind: string, piece: number, entry: number): string {
    const { result, symbolOf, debugSuffix } = this.split;
    const call = `${kind} fastcc ${result} ${symbolOf(piece)}(ptr ${SLOTS}, ptr ${MEMORY}, i32 ${entry})${debugSuffix}`;
    if (result !== "void") return `ret ${result} ${this.value(call)}`;
    this.emit(call);
    return "ret void";
  }

  private arrive(block: TextBlock, from: string, values: readonly string[]): void {
    if (!this.arms.get(block)?.push({ from, values })) this.arms.set(block, [{ from, values }]);
    this.emit(`br label ${block.label}`);
  }

  /** The text, with each value that is not in scope replaced by a load from its slot. */
  private resolved(text: string, block: TextBlock | undefined): string {
    const { crossings, offsets } = this.split;
    return text.replace(NAME, (name) => {
      const offset = offsets.get(name);
      if (offset !== undefined) this.addresses.set(name, `  ${name} = ${addressIn(MEMORY, offset)}`);
      const slot = crossings.slotAt(name, block);
      if (slot && !this.loaded.has(name)) this.loaded.set(name, this.load(slot));
      return this.loaded.get(name) ?? name;
    });
  }

  private slotOf(name: string): Slot {
    return present(this.split.crossings.slotOf(name), "slot");
  }

  private save(name: string | undefined): void {
    const slot = name && this.split.crossings.slotOf(name);
    if (slot) this.store(slot, name);
  }

  private store({ type, offset }: Slot, value: string): void {
    this.emit(`store ${type} ${value}, ptr ${this.value(addressIn(SLOTS, offset))}, align 8`);
  }

  private load({ type, offset }: Slot): string {
    return this.value(`load ${type}, ptr ${this.value(addressIn(SLOTS, offset))}, align 8`);
  }

  private start(label: string): void {
    this.lines.push(`${label.slice(1)}:`);
    this.loaded.clear();
  }

  private emit(instruction: string): void {
    this.lines.push(`  ${instruction}`);
  }

  private value(expression: string): string {
    const name = `%split.t${this.counter++}`;
    this.emit(`${name} = ${expression}`);
    return name;
  }

  private text(): string {
    return ["split.start:"].concat([...this.addresses.values()], this.lines, "}").join("\n");
  }
}

function addressIn(base: string, offset: number): string {
  return `getelementptr inbounds i8, ptr ${base}, i64 ${offset}`;
}
