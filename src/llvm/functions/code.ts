/** Writes the body of one LLVM function: names, blocks and structured control flow. */
import type { Scalar } from "../../ir/types/layout.js";
import type { Unit } from "../module/unit.js";

/** One LLVM operand for each scalar of a type. */
export type Value = readonly string[];

export interface Arm {
  readonly label: string;
  readonly value: Value;
}

const CHUNK_LINES = 256;
const MAX_HINT = 128;
const ZERO = "0".charCodeAt(0);

export class Code {
  /** Appended to every instruction: its debug location, if any. */
  suffix = "";
  /** Appended to calls of helpers and of the runtime. */
  callAttributes = "";
  /** Whether the function has a landing pad. */
  catches = false;
  /** Finished text. Joining lines early lets their many small pieces die young. */
  private readonly chunks: string[] = [];
  private lines: string[] = [];
  private readonly allocas: string[] = [];
  private readonly scratches = new Map<number, string>();
  private current = "entry";
  private open = true;
  private counter = 0;

  constructor(readonly unit: Unit) {}

  get label(): string {
    return this.current;
  }

  /** False between a terminator and the next label. */
  get reachable(): boolean {
    return this.open;
  }

  /** The number makes it distinct from all other names, and must survive LLVM's cutting them at 1024 characters. */
  fresh(hint: string): string {
    const first = hint === "" ? 0 : hint.charCodeAt(0);
    const stem = hint.length > MAX_HINT ? hint.slice(0, MAX_HINT) : hint;
    return `${first >= ZERO && first <= ZERO + 9 ? `v${stem}` : stem}.${this.counter++}`;
  }

  emit(instruction: string): void {
    this.lines.push(`  ${instruction}${this.suffix}`);
  }

  value(expression: string, hint = ""): string {
    const name = hint === "" ? `%t${this.counter++}` : `%${this.fresh(hint)}`;
    this.lines.push(`  ${name} = ${expression}${this.suffix}`);
    return name;
  }

  /** A line to be written once its text is known. */
  reserveLine(): (text: string) => void {
    this.flush();
    const index = this.chunks.push("") - 1;
    return (text) => {
      this.chunks[index] = `  ${text}`;
    };
  }

  alloca(bytes: number, hint: string): string {
    const name = `%${this.fresh(hint)}`;
    this.allocas.push(`  ${name} = alloca [${bytes} x i8], align 8`);
    return name;
  }

  /** Bytes that are only needed within one instruction. All requests for one size share them. */
  scratch(bytes: number): string {
    const known = this.scratches.get(bytes) ?? this.alloca(bytes, "scratch");
    this.scratches.set(bytes, known);
    return known;
  }

  start(label: string): void {
    if (this.lines.length > CHUNK_LINES) this.flush();
    this.lines.push(`${label}:`);
    this.current = label;
    this.open = true;
  }

  end(terminator: string): void {
    this.emit(terminator);
    this.open = false;
  }

  jump(label: string): void {
    this.end(`br label %${label}`);
  }

  branch(condition: string, then: string, otherwise: string, rarely = false): void {
    this.end(`br i1 ${condition}, label %${then}, label %${otherwise}${rarely ? `, !prof ${this.unit.rarely}` : ""}`);
  }

  branchAtRandom(condition: string, then: string, otherwise: string): void {
    this.end(`br i1 ${condition}, label %${then}, label %${otherwise}, !unpredictable ${this.unit.node("!{}")}`);
  }

  /** Starts a block that a panic lands in. The exception object is the runtime's, so it is not kept. */
  landingPad(label: string): void {
    this.catches = true;
    this.start(label);
    this.value("landingpad { ptr, i32 } cleanup");
  }

  /** `inbounds`: callers pass an address without a tag, and stay within its object or at its end. */
  offset(pointer: string, bytes: number | string): string {
    return bytes === 0 ? pointer : this.value(`getelementptr inbounds i8, ptr ${pointer}, i64 ${bytes}`);
  }

  when(condition: string, body: () => void, rarely = false): void {
    const [then, done] = [this.fresh("then"), this.fresh("done")];
    this.branch(condition, then, done, rarely);
    this.start(then);
    body();
    if (this.open) this.jump(done);
    this.start(done);
  }

  choose(
    condition: string,
    scalars: readonly Scalar[],
    then: () => Value,
    otherwise: () => Value,
    rarely = false,
  ): Value {
    const labels = [this.fresh("then"), this.fresh("else")];
    this.branch(condition, labels[0], labels[1], rarely);
    return this.merge(scalars, labels, (index) => (index === 0 ? then() : otherwise()));
  }

  /** Runs `body` for the one of `cases` that `selector` is, or with `undefined` if `others` is set and it is none. */
  match(
    selector: string,
    cases: readonly number[],
    others: boolean,
    scalars: readonly Scalar[],
    body: (which: number | undefined) => Value,
  ): Value {
    const all = others ? [...cases, undefined] : cases;
    if (all.length === 1) return body(all[0]);
    const labels = all.map(() => this.fresh("case"));
    const table = all.slice(0, -1).map((which, index) => `i64 ${which}, label %${labels[index]}`);
    this.end(`switch i64 ${selector}, label %${labels[all.length - 1]} [${table.join(" ")}]`);
    return this.merge(scalars, labels, (index) => body(all[index]));
  }

  /** Runs `body` for each index from 0 below `count`. */
  repeat(count: string, body: (index: string) => void): void {
    this.fold(count, [], [], (index) => {
      body(index);
      return [];
    });
  }

  fold(count: string, scalars: readonly Scalar[], initial: Value, body: (index: string, state: Value) => Value): Value {
    const [turn, done] = [this.fresh("turn"), this.fresh("done")];
    const loop = this.loop(["i64", ...scalars], ["0", ...initial]);
    const [index, ...state] = loop.state;
    this.branch(this.value(`icmp slt i64 ${index}, ${count}`), turn, done);
    this.start(turn);
    const next = body(index, state);
    // 0 <= index < count, so this cannot wrap.
    loop.again([this.value(`add nuw nsw i64 ${index}, 1`), ...next]);
    loop.close();
    this.start(done);
    return state;
  }

  /** Starts a loop header. `again` jumps back to it; `close` must follow the last `again`. */
  loop(scalars: readonly Scalar[], initial: Value): { state: Value; again(next: Value): void; close(): void } {
    const header = this.fresh("loop");
    const arms: Arm[] = [];
    const again = (value: Value): void => {
      arms.push({ label: this.current, value });
      this.jump(header);
    };
    again(initial);
    this.start(header);
    return { again, ...this.phis(scalars, arms, "") };
  }

  /** Phi nodes over `arms`, which may grow until `close` is called. */
  phis(scalars: readonly Scalar[], arms: readonly Arm[], hint: string): { state: Value; close(): void } {
    const state = scalars.map(() => `%${this.fresh(hint === "" ? "phi" : hint)}`);
    const writers = scalars.map(() => this.reserveLine());
    const close = (): void => {
      writers.forEach((write, index) => {
        write(phiText(state[index], scalars[index], arms, index));
      });
    };
    return { state, close };
  }

  /** The body, between a first line and a last. */
  text(head: string): string {
    this.flush();
    return [head, "entry:"].concat(this.allocas, this.chunks, "}").join("\n");
  }

  private flush(): void {
    if (this.lines.length === 0) return;
    this.chunks.push(this.lines.length === 1 ? this.lines[0] : this.lines.join("\n"));
    this.lines = [];
  }

  private merge(scalars: readonly Scalar[], labels: readonly string[], body: (index: number) => Value): Value {
    const done = this.fresh("done");
    const arms: Arm[] = [];
    labels.forEach((label, index) => {
      this.start(label);
      const value = body(index);
      if (!this.open) return;
      arms.push({ label: this.current, value });
      this.jump(done);
    });
    this.start(done);
    if (arms.length === 0) return scalars.map(() => "undef");
    return scalars.map((scalar, index) => {
      const name = `%${this.fresh("phi")}`;
      this.lines.push(`  ${phiText(name, scalar, arms, index)}`);
      return name;
    });
  }
}

function phiText(name: string, scalar: Scalar, arms: readonly Arm[], index: number): string {
  let incoming = "";
  for (const { label, value } of arms) incoming += `${incoming === "" ? "" : ", "}[ ${value[index]}, %${label} ]`;
  return `${name} = phi ${scalar} ${incoming}`;
}

export function typed(scalars: readonly Scalar[], value: Value): string[] {
  return scalars.map((scalar, index) => `${scalar} ${value[index]}`);
}
