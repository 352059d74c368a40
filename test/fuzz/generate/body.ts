/** Writes the text of one function, and tracks which values may be read at the point being written. */
import { type DataType, isEnum, type Type, type TypeTable, typeText } from "../../../src/ir/types/types.js";
import type { Random } from "../random.js";
import { parametersIn } from "./palette.js";
import type { Program } from "./program.js";

/** A variable or a literal. */
export interface Value {
  readonly text: string;
  readonly type: Type;
}

export interface Traits {
  /** It may run on any thread, so it neither prints, reads input nor takes from a channel that others can see. */
  readonly quiet: boolean;
  /** A caller is ready for its panics, so it takes more risks. */
  readonly risky: boolean;
  /** How many unfinished functions it is being made for. */
  readonly nesting: number;
}

/** Where `break` and `continue` go. Both pass values of the `carried` types. */
export interface LoopExits {
  readonly carried: readonly Type[];
  readonly targets: readonly { readonly label: string; readonly leading: readonly Value[] }[];
}

const ENTRY = "  start:";
const MOST_FIELDLESS_ARMS = 3;

export const textsOf = (values: readonly Value[]): string => values.map(({ text }) => text).join(", ");
export const typesOf = (values: readonly Value[]): Type[] => values.map(({ type }) => type);

function invocation(result: Value, call: string, normal: string, unwind: string): string {
  const keyword = call.startsWith("@") ? "Invoke" : "InvokeIndirect";
  return `${result.text}: ${typeText(result.type)} = ${keyword} ${call} normal ${normal} unwind ${unwind}`;
}

export class Body {
  readonly random: Random;
  readonly types: TypeTable;
  readonly params: Value[];
  scope: Value[];
  loops: LoopExits[] = [];
  /** The unwind block that all calls share, inside a `try`. */
  handler: string | undefined;
  /** How many branches and loops are open. */
  depth = 0;
  private readonly blocks: string[][] = [[ENTRY]];
  private names = 0;

  constructor(
    readonly program: Program,
    readonly name: string,
    params: readonly Type[],
    readonly result: Type,
    readonly traits: Traits,
  ) {
    this.random = program.random;
    this.types = program.palette.table;
    this.params = params.map((type) => this.variable(type));
    this.scope = [...this.params];
  }

  get typeParameters(): Type[] {
    return parametersIn([...typesOf(this.params), this.result]);
  }

  /** There is no room for more than the simplest way to finish. */
  get cramped(): boolean {
    return this.program.budget <= 0 || this.traits.nesting > 3 || this.depth > 3;
  }

  line(text: string): void {
    this.blocks[this.blocks.length - 1].push(`    ${text}`);
    this.program.budget--;
  }

  variable(type: Type): Value {
    return { text: `%${this.program.names.ofVariable(this.names++)}`, type };
  }

  label(): string {
    return this.program.names.ofLabel(this.names++);
  }

  int(value: number | bigint): Value {
    return { text: `${value}`, type: this.types.int };
  }

  /** Defines a value that later statements will not pick by themselves. */
  hidden(type: Type, right: string): Value {
    const inferred = /^(Apply|Select|PartialApply|%)/.test(right) && !right.includes("@channel(");
    if (!inferred || this.random.chance(30) || parametersIn([type]).length > 0) return this.typed(type, right);
    const value = this.variable(type);
    this.line(`${value.text} = ${right}`);
    return value;
  }

  /** The same, with the type always written. */
  typed(type: Type, right: string): Value {
    const value = this.variable(type);
    this.line(`${value.text}: ${typeText(type)} = ${right}`);
    return value;
  }

  define(type: Type, right: string): Value {
    return this.offer(this.hidden(type, right));
  }

  offer(value: Value): Value {
    this.scope.push(value);
    return value;
  }

  /** Makes the last use of `value` likely to be behind us, so that it can be changed in place. */
  retire(value: Value): void {
    this.scope = this.scope.filter((other) => other !== value);
  }

  apply(type: Type, callee: string, ...args: Value[]): Value {
    return this.define(type, `Apply @${callee}(${textsOf(args)})`);
  }

  perform(callee: string, ...args: Value[]): void {
    this.line(`Apply @${callee}(${textsOf(args)})`);
  }

  binary(left: Value, operator: string, right: Value, type = left.type): Value {
    return this.hidden(type, `${left.text} ${operator} ${right.text}`);
  }

  compare(left: Value, operator: string, right: Value): Value {
    return this.binary(left, operator, right, this.types.bool);
  }

  construct(type: DataType, variant: number, fields: readonly Value[]): Value {
    const name = this.random.chance(50) ? variant : type.variants[variant].name;
    const form =
      type.form === "tuple" ? "Tuple" : isEnum(type) ? `Variant(${type.name}.${name})` : `Struct(${type.name})`;
    return this.define(type, `Construct ${form}(${textsOf(fields)})`);
  }

  project(value: Value, variant: number, field: number): Value {
    const { name, fields, fieldNames } = (value.type as DataType).variants[variant];
    const spellings = isEnum(value.type) ? [`${name}.${field + 1}`, field + 1] : [fieldNames?.[field] ?? field, field];
    return this.define(fields[field], `Project ${value.text}.${spellings[this.random.chance(80) ? 0 : 1]}`);
  }

  projectAll(value: Value, variant: number): Value[] {
    return (value.type as DataType).variants[variant].fields.map((_, field) => this.project(value, variant, field));
  }

  begin(label: string, types: readonly Type[] = []): Value[] {
    const params = types.map((type) => this.variable(type));
    const list = params.map(({ text, type }) => `${text}: ${typeText(type)}`).join(", ");
    this.blocks.push([`  ${label}:${params.length > 0 ? ` (${list})` : ""}`]);
    return params;
  }

  /** The label of a new block that only passes a panic on. */
  resumeBlock(): string {
    const label = this.label();
    this.blocks.splice(-1, 0, [`  ${label}:`, "    Resume"]);
    return label;
  }

  jump(label: string, args: readonly Value[]): void {
    this.line(args.length > 0 ? `Jump ${label}(${textsOf(args)})` : `Jump ${label}`);
  }

  /** Runs `write` in a scope of its own. */
  nested<T>(write: () => T): T {
    const outer = this.scope;
    this.scope = [...outer];
    this.depth++;
    const result = write();
    this.depth--;
    this.scope = outer;
    return result;
  }

  /** Runs `write` with only `values` in scope, and no budget for random statements. */
  seeing<T>(values: readonly Value[], write: () => T): T {
    const [outer, { budget }] = [this.scope, this.program];
    this.scope = [...values];
    this.program.budget = 0;
    const result = write();
    this.scope = outer;
    this.program.budget = budget;
    return result;
  }

  /**
   * Ends the block with `terminator`, and joins its arms again. Each arm gives the joined values, or nothing if it
   * has left by itself. Unless they all have, writing goes on after the join.
   */
  fork(terminator: (labels: string[]) => string, arms: readonly (() => Value[] | undefined)[]): Value[] {
    const labels = arms.map(() => this.label());
    const join = this.label();
    this.line(terminator(labels));
    let joined: Type[] | undefined;
    for (const [index, arm] of arms.entries()) {
      this.begin(labels[index]);
      const values = this.nested(arm);
      if (!values) continue;
      this.jump(join, values);
      joined = typesOf(values);
    }
    return joined ? this.begin(join, joined).map((value) => this.offer(value)) : [];
  }

  branch(condition: Value, yes: () => Value[] | undefined, no: () => Value[] | undefined): Value[] {
    return this.fork(([first, second]) => `Branch ${condition.text} ? ${first} : ${second}`, [yes, no]);
  }

  /** The arm whose position is `selector`, or the last. */
  choose(selector: Value, arms: readonly (() => Value[] | undefined)[]): Value[] {
    const key = (index: number): string | number => (index === arms.length - 1 ? "default" : index);
    const table = (labels: string[]): string => labels.map((label, index) => `${key(index)} => ${label}`).join(", ");
    return this.fork((labels) => `Switch ${selector.text} [${table(labels)}]`, arms);
  }

  /** An arm for each variant, but one for most of those without fields. A tuple or struct needs no test. */
  match(value: Value, arm: (variant: number) => Value[] | undefined): Value[] {
    if (!isEnum(value.type)) return arm(0) ?? [];
    const tag = this.hidden(this.types.int, `Project ${value.text}.0`);
    const all = (value.type as DataType).variants;
    const shuffled = this.random.shuffled([...all.keys()]);
    const lumped = shuffled.filter((variant) => all[variant].fields.length === 0).slice(MOST_FIELDLESS_ARMS);
    const variants = [...shuffled.filter((variant) => !lumped.includes(variant)), ...lumped.slice(0, 1)];
    const arms = variants.map((variant) => () => arm(variant));
    if (lumped.length === 0 && this.random.chance(25)) arms.push(() => void this.line("Unreachable"));
    const key = (index: number): string | number => (index === arms.length - 1 ? "default" : variants[index]);
    return this.fork(
      (labels) => `Switch ${tag.text} [${labels.map((label, index) => `${key(index)} => ${label}`).join(", ")}]`,
      arms,
    );
  }

  /** `call` is `@f(ARGS)` or `%closure(ARGS)`. */
  invoke(type: Type, call: string, normal: (result: Value) => Value[] | undefined, unwind: () => Value[] | undefined) {
    const result = this.variable(type);
    return this.fork(([fine, caught]) => invocation(result, call, fine, caught), [() => normal(result), unwind]);
  }

  /** Goes on in a new block if the call returns. */
  invokeUnder(handler: string, type: Type, call: string): Value {
    const [result, normal] = [this.variable(type), this.label()];
    this.line(invocation(result, call, normal, handler));
    this.begin(normal);
    return this.offer(result);
  }

  /** `count` turns, each of which gives the next values of `initial`. Gives the last ones. */
  repeat(count: Value, initial: readonly Value[], turn: (index: Value, carried: Value[]) => Value[]): Value[] {
    const [head, after] = [this.label(), this.label()];
    const carried = typesOf(initial);
    this.jump(head, [this.int(0), ...initial]);
    const [index, ...values] = this.begin(head, [this.types.int, ...carried]);
    const next = this.binary(index, "+", this.int(1));
    const again = (): undefined => {
      const targets = [
        { label: head, leading: [next] },
        { label: after, leading: [] },
      ];
      this.scope.push(index, ...values);
      this.loops.push({ carried, targets });
      const results = turn(index, values);
      this.loops.pop();
      this.jump(head, [next, ...results]);
    };
    this.branch(this.compare(index, "<", count), again, () => void this.jump(after, values));
    return this.begin(after, carried).map((value) => this.offer(value));
  }

  /** The function's text, with its blocks in any order. `tags` binds only where `prefix` or `attributes` make it. */
  text({ prefix = "", attributes = "", tags = ["", "", " [own]", " [borrow]"] } = {}): string {
    const params = this.params.map(({ text, type }) => `${text}: ${typeText(type)}${this.random.pick(tags)}`);
    const isShuffled = this.random.chance(10);
    const entry = isShuffled || this.blocks[0][0] !== ENTRY ? " [entry: start]" : "";
    const blocks = isShuffled ? this.random.shuffled(this.blocks) : this.blocks;
    const generic = this.typeParameters.length > 0 ? `<${this.typeParameters.map(typeText).join(", ")}>` : "";
    const header = `${prefix}fn @${this.name}${generic}(${params.join(", ")}) -> ${typeText(this.result)}${entry}`;
    return `${header}\n${attributes}${blocks.flat().join("\n")}\n`;
  }
}
