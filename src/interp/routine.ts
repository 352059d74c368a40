/** What the interpreter works out about a function once: its literals, its aliases and its tail calls. */
import { type Block, type Func, type Instr, NO_VAR, type Var, type VarInfo } from "../ir/ir.js";
import { encode } from "./builtins/text.js";
import { Data, HOLE, type Value } from "./values/values.js";

/** What a function returns if its result type is `()`: every value of that type is the same one. */
const ANY_UNIT = -2 as Var;

function initialValue({ literal, type }: VarInfo): Value {
  switch (literal?.kind) {
    case "integer":
      return type.kind === "bool" ? literal.value !== 0n : literal.value;
    case "float":
      return literal.value;
    case "text":
      return encode(literal.value);
    case "variant":
      return new Data(literal.variant, []);
    default:
      return HOLE;
  }
}

function doesNothing({ op }: Instr): boolean {
  return op === "alias" || op === "inc" || op === "dec";
}

export class Routine {
  /** A new frame's variables. */
  readonly slots: readonly Value[];
  readonly tailCalls = new Set<Instr>();
  private readonly aliased = new Map<Var, Var>();
  /** By block: the var that a run from its start returns without doing anything else, or `NO_VAR`. */
  private readonly returned = new Map<Block, Var>();

  constructor(readonly fn: Func) {
    this.slots = fn.vars.map(initialValue);
    // Blocks are ordered, so an alias comes after what it names.
    for (const { instrs } of fn.blocks) {
      for (const { op, dest, args } of instrs) if (op === "alias") this.aliased.set(dest, this.original(args[0]));
    }
    for (const block of fn.blocks) this.findTailCall(block);
  }

  /** The var that `variable` is an alias of, or itself. */
  original(variable: Var): Var {
    return this.aliased.get(variable) ?? variable;
  }

  private findTailCall(block: Block): void {
    const { terminator } = block;
    const call = terminator.op === "invoke" ? terminator.call : block.instrs.findLast((instr) => !doesNothing(instr));
    if (call?.op !== "call" && call?.op !== "callIndirect") return;
    let returned: Var;
    if (terminator.op === "invoke") {
      const [normal, unwind] = terminator.targets.map((target) => this.fn.blocks[target]);
      if (unwind.terminator.op !== "resume" || !unwind.instrs.every(doesNothing)) return;
      returned = this.returnedFrom(normal);
    } else {
      if (terminator.op === "jump") this.returnedFrom(this.fn.blocks[terminator.targets[0]]);
      returned = this.returnedAtEnd(block);
    }
    const givesUnit = this.fn.vars[call.dest].type.kind === "unit";
    if (returned === call.dest || (returned === ANY_UNIT && givesUnit)) this.tailCalls.add(call);
  }

  private returnedFrom(start: Block): Var {
    const chain: Block[] = [];
    for (let block = start; !this.returned.has(block); block = this.fn.blocks[block.terminator.targets[0]]) {
      this.returned.set(block, NO_VAR);
      if (!block.instrs.every(doesNothing)) break;
      chain.push(block);
      if (block.terminator.op !== "jump") break;
    }
    for (const block of chain.reverse()) this.returned.set(block, this.returnedAtEnd(block));
    return this.returned.get(start) ?? NO_VAR;
  }

  private returnedAtEnd({ terminator: { op, args, targets } }: Block): Var {
    if (op === "return") return this.fn.result.kind === "unit" ? ANY_UNIT : this.original(args[0]);
    if (op !== "jump") return NO_VAR;
    const target = this.fn.blocks[targets[0]];
    const returned = this.returned.get(target) ?? NO_VAR;
    const position = target.params.indexOf(returned);
    return position < 0 ? returned : this.original(args[position]);
  }
}
