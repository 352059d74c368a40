/** Builds one function, an instruction at a time, at the end of its current block. */
import type { Origin } from "../ir/diagnostics/diagnostics.js";
import type { BinaryOperator, Guarantee, UnaryOperator } from "../ir/ir.js";
import { originText, quote } from "../ir/print/spelling.js";
import { Block, type Line, type Piece, Value, Variable } from "./draft.js";
import {
  angled,
  type Borrowed,
  Constant,
  constantOf,
  escapeName,
  literals,
  parameterText,
  type Type,
} from "./types.js";
import { BodyWriter } from "./write.js";

/** A `Variable` stands for what it holds at that point, and a `string` is a `str` literal. */
export type Operand = Value | Variable | Constant | number | bigint | boolean | string;

/** A function of the module or its name. A name that the module does not define is a builtin's. */
export type Callee = string | { readonly name: string; readonly typeArgs?: readonly Type[] };

export interface FunctionOptions {
  /** They make the function generic. Its types mention them through `types.named`. */
  readonly typeParams?: readonly string[];
  /** C can call it by its name. */
  readonly export?: boolean;
  /** Its first call runs it, and every later one gives the same value. */
  readonly once?: boolean;
  /** The C name of an export, if it is not the function's. */
  readonly symbol?: string;
  readonly guarantees?: readonly Guarantee[];
  /** The position of the header, and of the instructions until `at` sets another. */
  readonly at?: Origin;
}

export class FunctionBuilder<Param extends string = string> {
  readonly params: Readonly<Record<Param, Value>>;
  private readonly declared: { value: Value; type: Type | Borrowed }[];
  private captures = 0;
  private readonly blocks: Block[] = [];
  /** Nothing after a terminator. */
  private current: Block | undefined = this.block("start");
  private origin: Origin | undefined;

  constructor(
    readonly name: string,
    params: Readonly<Record<Param, Type | Borrowed>>,
    /** May be changed until the text is made, for a function whose body decides it. */
    public result: Type,
    private readonly options: FunctionOptions = {},
  ) {
    const entries = Object.entries<Type | Borrowed>(params);
    this.declared = entries.map(([param, type]) => ({ value: new Value(this.blocks, param), type }));
    this.params = Object.fromEntries(this.declared.map(({ value }) => [value.name, value])) as Record<Param, Value>;
    this.origin = options.at;
  }

  /** Adds a parameter after the earlier captures and before all others, where `closure` fixes it. */
  capture(name: string, type: Type): Value {
    const value = new Value(this.blocks, name);
    this.declared.splice(this.captures++, 0, { value, type });
    return value;
  }

  /** This generic function as a callee, with its type arguments written out. */
  of(typeArgs: readonly Type[]): Callee {
    return { name: this.name, typeArgs };
  }

  /** Ties the instructions from here on to a place in the front end's source. */
  at(origin: Origin | undefined): this {
    this.origin = origin;
    return this;
  }

  // Variables

  variable(name: string, type: Type, initial?: Operand): Variable {
    const variable = new Variable(this.blocks, name, type);
    if (initial !== undefined) this.assign(variable, initial);
    return variable;
  }

  assign(variable: Variable, operand: Operand): void {
    const value = this.let(this.own(variable).name, operand, variable.type);
    this.open().accesses.push({ kind: "write", variable, value });
  }

  /** What the variable holds now, whatever is assigned to it later. */
  read(variable: Variable): Value {
    const value = new Value(this.blocks, this.own(variable).name, variable);
    this.open().accesses.push({ kind: "read", variable, value });
    return value;
  }

  /** Gives a value a name, and has the checker hold it to `type`. */
  let(name: string, operand: Operand, type?: Type): Value {
    return this.emit([this.piece(operand)], type, name);
  }

  // Instructions. The checker infers the type of a result; `type` is for those where it cannot.

  binary(left: Operand, operator: BinaryOperator, right: Operand): Value {
    return this.emit([this.piece(left), ` ${operator} `, this.piece(right)]);
  }

  unary(operator: UnaryOperator, operand: Operand): Value {
    const piece = this.piece(operand);
    return this.emit([piece instanceof Value ? operator : `${operator} `, piece]);
  }

  select(condition: Operand, ifTrue: Operand, ifFalse: Operand): Value {
    return this.emit(["Select ", this.piece(condition), " ? ", this.piece(ifTrue), " : ", this.piece(ifFalse)]);
  }

  call(callee: Callee, args: readonly Operand[] = [], type?: Type): Value {
    return this.emit([`Apply ${calleeText(callee)}`, ...this.arguments(args)], type);
  }

  /** Calls the builtin even if the module has a function of that name. */
  builtin(name: string, args: readonly Operand[] = [], type?: Type): Value {
    return this.emit([`Apply #${escapeName(name)}`, ...this.arguments(args)], type);
  }

  closure(callee: Callee, captures: readonly Operand[] = [], type?: Type): Value {
    return this.emit([`PartialApply ${calleeText(callee)}`, ...this.arguments(captures)], type);
  }

  /** The `ptr` to an exported or extern function. */
  address(callee: Callee): Value {
    return this.emit([`Address ${calleeText(callee)}`]);
  }

  callClosure(closure: Operand, args: readonly Operand[] = []): Value {
    return this.emit(["ApplyIndirect ", this.piece(closure), ...this.arguments(args)]);
  }

  tuple(fields: readonly Operand[], type?: Type): Value {
    return this.construct("Tuple", fields, type);
  }

  list(elements: readonly Operand[], type?: Type): Value {
    return this.construct("List", elements, type);
  }

  set(elements: readonly Operand[], type?: Type): Value {
    return this.construct("Set", elements, type);
  }

  map(entries: readonly (readonly [key: Operand, value: Operand])[], type?: Type): Value {
    return this.construct("Map", entries.flat(), type);
  }

  struct(type: Type, fields: readonly Operand[]): Value {
    return this.construct(`Struct(${constructedName(type)})`, fields, type);
  }

  variant(type: Type, variant: string | number, fields: readonly Operand[] = []): Value {
    return this.construct(`Variant(${constructedName(type)}.${memberText(variant)})`, fields, type);
  }

  /** A field of a tuple or struct, by its name or from 0. */
  field(value: Operand, field: string | number): Value {
    return this.emit(["Project ", this.piece(value), `.${memberText(field)}`]);
  }

  /** The index of the variant that an enum holds. */
  tag(value: Operand): Value {
    return this.field(value, 0);
  }

  /** A field, from 0, of the variant that an enum is known to hold. */
  variantField(value: Operand, variant: string, field: number): Value {
    return this.emit(["Project ", this.piece(value), `.${escapeName(variant)}.${field + 1}`]);
  }

  // Blocks and terminators. What is built after a terminator, and before the next `enter`, is dropped.

  block(label = "block"): Block {
    const block = new Block(this.blocks, label);
    this.blocks.push(block);
    return block;
  }

  /** Instructions go to the end of `block` from here on. */
  enter(block: Block): void {
    if (this.own(block).exit)
      throw new RangeError(`block '${block.label}' of @${this.name} already has its terminator`);
    this.current = block;
  }

  return(value: Operand = literals.unit): void {
    this.close(["Return ", this.piece(value)]);
  }

  jump(target: Block): void {
    this.close(["Jump ", 0], [target]);
  }

  branch(condition: Operand, ifTrue: Block, ifFalse: Block): void {
    this.close(["Branch ", this.piece(condition), " ? ", 0, " : ", 1], [ifTrue, ifFalse]);
  }

  /** Without a `fallback`, one of the cases must match. */
  switch(value: Operand, cases: readonly (readonly [value: number | bigint, target: Block])[], fallback?: Block): void {
    const arms = [...cases, ...(fallback ? [["default", fallback] as const] : [])];
    const pieces = arms.flatMap(([key], index) => [`${index > 0 ? ", " : ""}${key} => `, index]);
    this.close(
      ["Switch ", this.piece(value), " [", ...pieces, "]"],
      arms.map(([, target]) => target),
    );
  }

  /** A call that goes to `onPanic` if it panics. Otherwise building goes on after it. */
  invoke(callee: Callee, args: readonly Operand[], onPanic: Block): Value {
    return this.closeWithCall([`Invoke ${calleeText(callee)}`, ...this.arguments(args)], onPanic);
  }

  invokeClosure(closure: Operand, args: readonly Operand[], onPanic: Block): Value {
    return this.closeWithCall(["InvokeIndirect ", this.piece(closure), ...this.arguments(args)], onPanic);
  }

  resume(): void {
    this.close(["Resume"]);
  }

  unreachable(): void {
    this.close(["Unreachable"]);
  }

  // Structured control flow

  if(condition: Operand, whenTrue: () => void, whenFalse?: () => void): void {
    const [yes, done] = [this.block("then"), this.block("endif")];
    const no = whenFalse ? this.block("else") : done;
    this.branch(condition, yes, no);
    this.fill(yes, whenTrue, done);
    if (whenFalse) this.fill(no, whenFalse, done);
    this.enter(done);
  }

  /** `body` may leave early by a `jump` to either of the blocks that it is given. */
  while(condition: () => Operand, body: (exits: { break: Block; continue: Block }) => void): void {
    const [head, turn, done] = [this.block("while"), this.block("do"), this.block("done")];
    this.jump(head);
    this.enter(head);
    this.branch(condition(), turn, done);
    this.fill(turn, () => body({ break: done, continue: head }), head);
    this.enter(done);
  }

  /** The function as `.arc` text. */
  toString(): string {
    const writer = new BodyWriter(this.blocks);
    const { export: isExported, once, guarantees = [], typeParams = [], at } = this.options;
    const params = this.declared.map(({ value, type }) => `${writer.name(value)}: ${parameterText(type)}`);
    const header = `fn ${calleeText(this)}${angled(typeParams.map(escapeName))}(${params.join(", ")}) -> ${this.result}${symbolText(this.options.symbol)}${originText(at)}`;
    const attributes = [...(once ? ["once"] : []), ...guarantees].map((attribute) => `  #${attribute}`);
    return [isExported ? `export ${header}` : header, ...attributes, ...writer.lines()].join("\n");
  }

  private fill(block: Block, build: () => void, next: Block): void {
    this.enter(block);
    build();
    this.jump(next);
  }

  private open(): Block {
    this.current ??= this.block("dead");
    return this.current;
  }

  private own<Thing extends Value | Variable | Block>(thing: Thing): Thing {
    if (thing.owner === this.blocks) return thing;
    const what = thing instanceof Block ? `block '${thing.label}'` : `value '${thing.name}'`;
    throw new RangeError(`${what} belongs to another function than @${this.name}`);
  }

  private piece(operand: Operand): Piece {
    if (operand instanceof Variable) return this.read(operand);
    if (operand instanceof Value) return this.own(operand);
    if (operand instanceof Constant) return operand;
    if (typeof operand === "object" || operand === undefined) throw new TypeError(`${operand} is not an operand`);
    return constantOf(operand);
  }

  private arguments(args: readonly Operand[]): Piece[] {
    return ["(", ...args.flatMap((arg, index) => (index > 0 ? [", ", this.piece(arg)] : [this.piece(arg)])), ")"];
  }

  private construct(maker: string, args: readonly Operand[], type: Type | undefined): Value {
    return this.emit([`Construct ${maker}`, ...this.arguments(args)], type);
  }

  private emit(pieces: readonly Piece[], type?: Type, name = ""): Value {
    const dest = new Value(this.blocks, name);
    this.open().lines.push({ dest, type, pieces, origin: this.origin });
    return dest;
  }

  private close(pieces: Line["pieces"], targets: readonly Block[] = [], dest?: Value): void {
    const block = this.open();
    block.targets = targets.map((target) => this.own(target));
    block.exit = { dest, pieces, origin: this.origin };
    this.current = undefined;
  }

  private closeWithCall(call: readonly Piece[], onPanic: Block): Value {
    const [dest, next] = [new Value(this.blocks, ""), this.block("returned")];
    this.close([...call, " normal ", 0, " unwind ", 1], [next, onPanic], dest);
    this.enter(next);
    return dest;
  }
}

export function calleeText(callee: Callee): string {
  if (typeof callee === "string") return `@${escapeName(callee)}`;
  return `@${escapeName(callee.name)}${angled(callee.typeArgs ?? [])}`;
}

export function symbolText(symbol: string | undefined): string {
  return symbol === undefined ? "" : ` as ${quote(symbol)}`;
}

function memberText(member: string | number): string {
  return typeof member === "number" ? String(member) : escapeName(member);
}

function constructedName(type: Type): string {
  if (type.name === undefined) throw new RangeError(`${type} is not a struct or an enum`);
  return type.name;
}
