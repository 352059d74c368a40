/** One activation of a function, and the instructions that need nothing beyond it. */
import { dataTypeOf, functionNamed } from "../ir/edit.js";
import {
  ANY_VARIANT,
  type AnyCall,
  type Block,
  type Construct,
  type Instr,
  type Module,
  NO_VAR,
  type Project,
  type Switch,
  type Var,
} from "../ir/ir.js";
import { isBoxed } from "../ir/types/type-facts.js";
import { type Type, typeText } from "../ir/types/types.js";
import { applyBinary, applyUnary } from "./builtins/operators.js";
import type { Routine } from "./routine.js";
import { type Entry, List, Table } from "./values/collections.js";
import { Closure, Data, Fault, HOLE, type Panic, UNIT, type Value } from "./values/values.js";

/** Such a value is nothing but its fields, so passes may take even a hole of it apart, into holes. */
function isFlat(type: Type): boolean {
  return type.kind === "data" && type.variants.length === 1 && !isBoxed(type);
}

export class Frame {
  readonly slots: Value[];
  block: Block;
  /** The instruction being run; past the last one, the terminator. */
  position = 0;
  /** The panic that last landed here, which is the one that `Resume` passes on. */
  inFlight: Panic | undefined = undefined;

  constructor(
    readonly routine: Routine,
    args: readonly Value[],
  ) {
    this.slots = routine.slots.slice();
    this.block = routine.fn.blocks[0];
    this.assign(routine.fn.params, args);
  }

  get statement(): Instr | Block["terminator"] {
    return this.block.instrs[this.position] ?? this.block.terminator;
  }

  read(variables: readonly Var[]): Value[] {
    return variables.map((variable) => this.slots[variable]);
  }

  typeOf(variable: Var): Type {
    return this.routine.fn.vars[variable].type;
  }

  /** Goes on at the terminator's target of that index. */
  follow(edge: number): void {
    const { op, args, targets } = this.block.terminator;
    this.block = this.routine.fn.blocks[targets[edge]];
    this.position = 0;
    if (op === "jump" && args.length > 0) this.assign(this.block.params, this.read(args));
  }

  followSwitch({ args, cases }: Switch): void {
    const edge = cases.indexOf(BigInt(this.slots[args[0]] as bigint | boolean));
    if (edge < 0 && this.block.terminator.targets.length === cases.length) throw new Fault("no case of Switch matches");
    this.follow(edge < 0 ? cases.length : edge);
  }

  /** Ends the call that the frame stands at. */
  receive(result: Value): void {
    const { statement } = this;
    if (statement.op === "invoke") {
      this.slots[statement.call.dest] = result;
      this.follow(0);
    } else {
      this.slots[(statement as AnyCall).dest] = result;
      this.position++;
    }
  }

  execute(instr: Exclude<Instr, AnyCall>, module: Module): void {
    const result = this.evaluate(instr, module);
    if (instr.dest !== NO_VAR) this.slots[instr.dest] = result;
    this.position++;
  }

  private assign(variables: readonly Var[], values: readonly Value[]): void {
    for (let i = 0; i < variables.length; i++) this.slots[variables[i]] = values[i];
  }

  private evaluate(instr: Exclude<Instr, AnyCall>, module: Module): Value {
    const { slots } = this;
    const { args } = instr;
    switch (instr.op) {
      case "alias":
        return slots[args[0]];
      case "binary":
        return applyBinary(instr.operator, slots[args[0]], slots[args[1]], this.typeOf(args[0]));
      case "unary":
        return applyUnary(instr.operator, slots[args[0]], this.typeOf(args[0]));
      case "select":
        return slots[args[slots[args[0]] ? 1 : 2]];
      case "closure":
        return new Closure(functionNamed(module, instr.callee), this.read(args));
      case "construct":
        return this.construct(instr);
      case "reuse":
        return new Data(instr.variant, this.read(args.slice(1)));
      case "project":
        return this.project(instr);
      case "tag":
        return BigInt(this.data(args[0]).variant);
      case "isShared":
        return true;
      case "setField":
        this.changeable(args[0]).fields[instr.field] = slots[args[1]];
        return HOLE;
      case "setTag":
        this.changeable(args[0]).variant = instr.variant;
        return HOLE;
      case "inc":
      case "dec":
      case "unpack":
        return HOLE;
    }
  }

  private construct({ dest, variant, args }: Construct): Value {
    const values = this.read(args);
    switch (this.typeOf(dest).kind) {
      case "list":
        return List.of(values);
      case "set":
        return Table.of(values.map((key) => ({ key, value: UNIT })));
      case "map": {
        const entries: Entry[] = [];
        for (let i = 0; i < values.length; i += 2) entries.push({ key: values[i], value: values[i + 1] });
        return Table.of(entries);
      }
      default:
        return new Data(variant, values);
    }
  }

  private data(variable: Var): Data {
    const value = this.slots[variable];
    if (value instanceof Data) return value;
    throw new Fault("read of a hole");
  }

  private project({ dest, args, variant, field }: Project): Value {
    if (this.slots[args[0]] === HOLE && isFlat(this.typeOf(args[0]))) return HOLE;
    const held = this.data(args[0]);
    if (variant === held.variant) return held.fields[field];
    const type = dataTypeOf(this.routine.fn, args[0]);
    const { name, fields } = type.variants[held.variant];
    if (variant === ANY_VARIANT && fields[field] === this.typeOf(dest)) return held.fields[field];
    throw new Fault(`read of a field of a variant that is not held: this ${typeText(type)} is ${name}`);
  }

  /** The value changes under its own names only, so no other holder sees it. */
  private changeable(variable: Var): Data {
    const old = this.data(variable);
    const copy = new Data(old.variant, old.fields.slice());
    const original = this.routine.original(variable);
    for (let name = 0 as Var; name < this.slots.length; name++) {
      if (this.routine.original(name) === original) this.slots[name] = copy;
    }
    return copy;
  }
}
