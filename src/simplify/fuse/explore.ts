/**
 * Finds the shape of each var by optimistic propagation over the edges that can be taken, and opens up the calls on the
 * way: a known closure gets a case for each of its functions, and a chosen callee is copied in.
 *
 * Shapes only rise, and each only a bounded number of times, and copying has a budget, so this ends. A closure that
 * turns out to be unknown is called as it was; its cases are then left behind, unreachable.
 */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addVar, functionNamed, jumpTo, operandsOf } from "../../ir/edit.js";
import { mayPanic } from "../../ir/effects.js";
import { addTo, nextId } from "../../ir/ids.js";
import {
  type Block,
  type BlockId,
  type Call,
  ENTRY,
  type Func,
  type IndirectCall,
  type Instr,
  type Module,
  type Terminator,
  type Var,
} from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { appendBody } from "../../ir/splice.js";
import { involvesIterator } from "../../ir/types/iterators.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { edgeFor } from "../shared/facts.js";
import { joinShapes, type Maker, type Makers, type Shape, shapeOfCases, UNKNOWN } from "./shapes.js";

/** A parameter whose shape keeps growing is being wrapped again in each turn of a loop. */
const MAX_RISES = 24;

/** The block that calls one of the functions that a closure may be, with these vars for its captures. */
export interface Case {
  readonly block: BlockId;
  readonly captures: readonly Var[];
}

/** Whether to copy the callee in. `informed` says that some iterator among the arguments has a known shape. */
export type Choose = (callee: Func, informed: boolean) => boolean;

/** Only a call can be given a handler, so nothing else may panic in a copy that stands under an `Invoke`. */
function panicsOnlyInCalls(fn: Func): boolean {
  const isSafe = (instr: Instr): boolean => instr.op === "call" || instr.op === "callIndirect" || !mayPanic(fn, instr);
  return fn.blocks.every(({ instrs, terminator }) => instrs.every(isSafe) && terminator.op !== "resume");
}

export class Exploration {
  /** By the block that ends in the call of a closure. */
  readonly cases = new Map<Block, Map<Maker, Case>>();
  /** While the function is explored, an `Invoke` that may be opened up is a plain call with its handler noted here. */
  readonly handlers = new Map<Instr, BlockId>();
  /** Says whether a shape saved a call or a read. */
  fruitful = false;
  private readonly shapes: (Shape | undefined)[] = [];
  private readonly rises = new Map<Var, number>();
  /** The value whose variant each `Project .0` reads. */
  private readonly tagged = new Map<Var, Var>();
  private readonly readers = new Map<Var, Set<BlockId>>();
  private readonly reached = new Set<BlockId>();
  private readonly declined = new Set<Call>();
  private readonly work = new Set<BlockId>();

  constructor(
    private readonly module: Module,
    readonly fn: Func,
    readonly makers: Makers,
    private readonly choose: Choose,
  ) {
    for (const param of fn.params) this.shapes[param] = UNKNOWN;
    this.isolateCalls(ENTRY, undefined);
    this.reach(ENTRY);
    for (const id of this.work) {
      this.work.delete(id);
      this.visit(id);
    }
  }

  /** Nothing for a var whose definition is never reached. */
  shapeOf(variable: Var): Shape | undefined {
    const { literal, type } = this.fn.vars[variable];
    if (!literal) return this.shapes[variable];
    if (literal.kind === "integer" && type.kind === "bool")
      this.shapes[variable] ??= this.built(variable, Number(literal.value), []);
    else if (literal.kind === "variant") this.shapes[variable] ??= this.built(variable, literal.variant, []);
    return this.shapes[variable] ?? UNKNOWN;
  }

  /** The targets that a `Branch` or `Switch` can take. */
  takenTargets(terminator: Terminator): readonly BlockId[] {
    if (terminator.op !== "branch" && terminator.op !== "switch") return terminator.targets;
    const [tested] = terminator.args;
    const shape = this.shapeOf(this.tagged.get(tested) ?? tested) ?? UNKNOWN;
    if (shape === UNKNOWN) return terminator.targets;
    return [...shape.cases.keys()].map(({ tag }) => terminator.targets[edgeFor(terminator, BigInt(tag))]);
  }

  /** Makes each call that may be opened up the last thing in its block, with a jump that passes its result on. */
  private isolateCalls(first: BlockId, handler: BlockId | undefined): void {
    const { fn } = this;
    for (const whole of fn.blocks.slice(first)) {
      const { instrs, label } = whole;
      let { terminator } = whole;
      if (terminator.op === "invoke" && this.mayOpen(terminator.call)) {
        instrs.push(terminator.call);
        this.handlers.set(terminator.call, terminator.targets[1]);
        terminator = jumpTo(terminator.targets[0], [], terminator.loc);
      }
      let block = Object.assign(whole, { instrs: [] as Instr[], terminator });
      for (const instr of instrs) {
        block.instrs.push(instr);
        if (handler !== undefined && mayPanic(fn, instr)) this.handlers.set(instr, this.handlers.get(instr) ?? handler);
        else if (!this.mayOpen(instr)) continue;
        const onward = addBlock(fn, label, terminator);
        fn.blocks[onward].params = [instr.dest];
        instr.dest = addTo(fn.vars, fn.vars[instr.dest]);
        block.terminator = jumpTo(onward, [instr.dest], instr.loc);
        block = fn.blocks[onward];
      }
    }
  }

  private mayOpen(instr: Instr): boolean {
    return instr.op === "callIndirect" || (instr.op === "call" && this.passesIterator(instr));
  }

  private passesIterator({ dest, args }: Call): boolean {
    return [dest, ...args].some((variable) => involvesIterator(this.fn.vars[variable].type));
  }

  private reach(id: BlockId): void {
    if (this.reached.has(id)) return;
    this.reached.add(id);
    this.work.add(id);
    const { instrs, terminator } = this.fn.blocks[id];
    for (const { args } of instrs) this.noteReads(args, id);
    this.noteReads(operandsOf(terminator), id);
  }

  private noteReads(variables: readonly Var[], id: BlockId): void {
    for (const variable of variables) {
      if (this.shapeOf(variable) === UNKNOWN) continue;
      this.readers.set(variable, (this.readers.get(variable) ?? new Set<BlockId>()).add(id));
    }
  }

  private raise(variable: Var, added: Shape): void {
    const old = this.shapes[variable];
    const shape = old ? joinShapes(old, added) : added;
    if (shape === old) return;
    const rises = old ? (this.rises.get(variable) ?? 0) + 1 : 0;
    if (old) this.rises.set(variable, rises);
    this.shapes[variable] = rises > MAX_RISES ? UNKNOWN : shape;
    for (const id of this.readers.get(variable) ?? []) this.work.add(id);
  }

  private visit(id: BlockId): void {
    const block = this.fn.blocks[id];
    for (const instr of block.instrs) {
      if (instr.op === "callIndirect" && this.dispatch(block, instr)) return;
      if (instr.op === "call" && this.copyCallee(block, instr)) break;
      const shape = this.evaluate(instr);
      if (!shape) return;
      this.raise(instr.dest, shape);
      const handler = this.handlers.get(instr);
      if (handler !== undefined) this.reach(handler);
    }
    const { terminator } = block;
    if (terminator.op === "invoke") this.raise(terminator.call.dest, UNKNOWN);
    if (terminator.op === "jump") {
      this.fn.blocks[terminator.targets[0]].params.forEach((param, index) => {
        this.raise(param, present(this.shapeOf(terminator.args[index]), "shape"));
      });
    } else if (terminator.op === "switch") {
      this.noteReads([this.tagged.get(terminator.args[0]) ?? terminator.args[0]], id);
    }
    for (const target of this.takenTargets(terminator)) this.reach(target);
  }

  /** Nothing if control cannot get past the instruction, since it reads a variant that is never held. */
  private evaluate(instr: Instr): Shape | undefined {
    const fields = (): Shape[] => instr.args.map((arg) => present(this.shapeOf(arg), "shape"));
    switch (instr.op) {
      case "construct":
        return this.built(instr.dest, instr.variant, fields());
      case "closure": {
        const maker = this.makers.closure(functionNamed(this.module, instr.callee), instr.args.length);
        return shapeOfCases(new Map([[maker, fields()]]));
      }
      case "tag":
        this.tagged.set(instr.dest, instr.args[0]);
        return UNKNOWN;
      case "project": {
        const [whole] = fields();
        if (whole === UNKNOWN) return UNKNOWN;
        this.fruitful = true;
        return whole.cases.get(this.makers.variant(this.fn.vars[instr.args[0]].type, instr.variant))?.[instr.field];
      }
      default:
        return UNKNOWN;
    }
  }

  /** Other data stays whole, for the passes that update it in place. */
  private built(variable: Var, variant: number, fields: readonly Shape[]): Shape {
    const { type } = this.fn.vars[variable];
    const isFollowed = type.kind === "bool" || (type.kind === "data" && involvesIterator(type) && !isBoxed(type));
    return isFollowed ? shapeOfCases(new Map([[this.makers.variant(type, variant), fields]])) : UNKNOWN;
  }

  /** Says whether the closure is known. */
  private dispatch(block: Block, call: IndirectCall): boolean {
    const closure = present(this.shapeOf(call.args[0]), "shape");
    if (closure === UNKNOWN) {
      this.cases.delete(block);
      return false;
    }
    const cases = this.cases.get(block) ?? new Map<Maker, Case>();
    this.cases.set(block, cases);
    for (const [maker, fields] of closure.cases) {
      const arm = cases.get(maker) ?? this.addCase(block, call, maker);
      cases.set(maker, arm);
      for (const [index, capture] of arm.captures.entries()) this.raise(capture, fields[index]);
      this.reach(arm.block);
    }
    return true;
  }

  private addCase({ label, terminator }: Block, call: IndirectCall, maker: Maker): Case {
    const { fn } = this;
    const { args, dest, loc } = call;
    const captures = maker.fields.map((type) => addVar(fn, type));
    const result = addTo(fn.vars, fn.vars[dest]);
    const block = addBlock(fn, label, jumpTo(terminator.targets[0], [result], loc));
    const callee = present(maker.target, "closure's function").name;
    const direct: Call = newInstr({ op: "call", dest: result, args: captures.concat(args.slice(1)), loc, callee });
    fn.blocks[block].instrs.push(direct);
    const handler = this.handlers.get(call);
    if (handler !== undefined) this.handlers.set(direct, handler);
    return { block, captures };
  }

  /** Says whether it did. */
  private copyCallee(block: Block, call: Call): boolean {
    const { fn } = this;
    if (this.declined.has(call) || !this.passesIterator(call)) return false;
    const callee = functionNamed(this.module, call.callee);
    const informed = call.args.some((arg) => this.shapeOf(arg) !== UNKNOWN && involvesIterator(fn.vars[arg].type));
    const handler = this.handlers.get(call);
    if ((handler !== undefined && !panicsOnlyInCalls(callee)) || !this.choose(callee, informed)) {
      this.declined.add(call);
      return false;
    }
    const first = nextId(fn.blocks);
    block.instrs.pop();
    block.terminator = jumpTo(appendBody(fn, callee, call, block.terminator.targets[0]), [], call.loc);
    // The library has no place of its own in the program.
    if (callee.builtin) {
      for (const { instrs, terminator } of fn.blocks.slice(first)) {
        for (const statement of [...instrs, terminator]) statement.loc = call.loc;
      }
    }
    this.isolateCalls(first, handler);
    this.fruitful = true;
    return true;
  }
}
