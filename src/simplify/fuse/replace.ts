/**
 * Scalar replacement: each value of a known shape travels as its parts as well, and what read it reads those.
 *
 *     next: (%f)                          next: (%f, %which, %a, %b)
 *       %r = ApplyIndirect %f(%x)   =>      Switch %which [0 => one, default => other]
 *                                         one:   %r = Apply @one(%a, %x)
 *                                         other: %r = Apply @other(%b, %x)
 *
 * The value is still built and passed as before, so nothing has to be rebuilt where it escapes. If it does not, that
 * is dead code. The parts of a maker that it is not are holes.
 */
import { reversePostorder } from "../../analysis/flow/cfg.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addLiteral, addVar, jumpTo, operandsOf } from "../../ir/edit.js";
import type { Block, Func, Instr, Module, Var } from "../../ir/ir.js";
import { newTerminator } from "../../ir/make.js";
import type { Type } from "../../ir/types/types.js";
import { keepTargets } from "./edges.js";
import type { Exploration } from "./explore.js";
import { type Maker, type Shape, UNKNOWN } from "./shapes.js";

interface Value {
  readonly whole: Var;
  /** The `int` that says which maker it is, if it may be several. */
  readonly tag?: Var;
  readonly cases?: ReadonlyMap<Maker, readonly Value[]>;
}

/** Blocks are left unordered. */
export function replaceByParts(module: Module, found: Exploration): void {
  new Replacement(module, found).run();
}

class Replacement {
  private readonly fn: Func;
  private readonly values = new Map<Var, Value>();
  /** The parameters that each block had at first. */
  private readonly wholeParams = new Map<Block, readonly Var[]>();

  constructor(
    private readonly module: Module,
    private readonly found: Exploration,
  ) {
    this.fn = found.fn;
  }

  run(): void {
    const { fn } = this;
    for (const block of fn.blocks.slice()) this.keepTakenEdges(block);
    const order = reversePostorder(fn).map((id) => fn.blocks[id]);
    for (const block of order) this.splitParams(block);
    for (const block of order) this.rewrite(block);
  }

  private keepTakenEdges(block: Block): void {
    const { found, fn } = this;
    const { instrs, terminator } = block;
    const { loc } = terminator;
    const cases = found.cases.get(block);
    const stop = instrs.findIndex((instr) => !found.shapeOf(instr.dest));
    const last = instrs.at(-1);
    const handler = last && found.handlers.get(last);
    if (cases) {
      const tags = [...cases.keys()].slice(0, -1).map(({ tag }) => BigInt(tag));
      const targets = [...cases.values()].map((arm) => arm.block);
      block.terminator = newTerminator({ op: "switch", args: [], targets, cases: tags, loc });
    } else if (stop >= 0) {
      instrs.length = stop;
      block.terminator = newTerminator({ op: "unreachable", args: [], targets: [], loc });
    } else if (handler !== undefined && (last?.op === "call" || last?.op === "callIndirect")) {
      instrs.pop();
      const targets = [addBlock(fn, block.label, terminator), addBlock(fn, "unwind", jumpTo(handler, [], loc))];
      block.terminator = newTerminator({ op: "invoke", args: [], targets, call: last, loc });
    } else {
      const taken = found.takenTargets(terminator);
      if (taken !== terminator.targets) keepTargets(terminator, taken);
    }
  }

  /** A `bool` is its own tag. */
  private shapeToSplit(shape: Shape | undefined, type: Type): Shape {
    return type.kind === "bool" ? UNKNOWN : (shape ?? UNKNOWN);
  }

  private splitParams(block: Block): void {
    const { fn } = this;
    const params: Var[] = [];
    const split = (whole: Var, given: Shape | undefined): Value => {
      const shape = this.shapeToSplit(given, fn.vars[whole].type);
      params.push(whole);
      if (shape === UNKNOWN) return { whole };
      const tag = shape.cases.size > 1 ? addVar(fn, this.module.types.int) : undefined;
      if (tag !== undefined) params.push(tag);
      const cases = new Map<Maker, Value[]>();
      for (const [maker, fields] of shape.cases) {
        cases.set(
          maker,
          fields.map((field, index) => split(addVar(fn, maker.fields[index]), field)),
        );
      }
      return { whole, tag, cases };
    };
    for (const param of block.params) this.values.set(param, split(param, this.found.shapeOf(param)));
    this.wholeParams.set(block, block.params);
    block.params = params;
  }

  private valueOf(variable: Var): Value {
    const { literal, type } = this.fn.vars[variable];
    if (literal?.kind !== "variant") return this.values.get(variable) ?? { whole: variable };
    return { whole: variable, cases: new Map([[this.found.makers.variant(type, literal.variant), []]]) };
  }

  private tagOf({ tag, cases }: Value): Var {
    const [only] = present(cases, "known value").keys();
    return tag ?? addLiteral(this.fn, this.module.types.int, { kind: "integer", value: BigInt(only.tag) });
  }

  private rewrite(block: Block): void {
    const { terminator } = block;
    const cases = this.found.cases.get(block);
    const call = cases && block.instrs.pop();
    block.instrs = block.instrs.filter((instr) => this.stays(instr));
    if (cases && call) {
      const closure = this.valueOf(call.args[0]);
      terminator.args = [this.tagOf(closure)];
      for (const [maker, { captures }] of cases) {
        const fields = present(closure.cases?.get(maker), "closure's case");
        for (const [index, capture] of captures.entries()) this.values.set(capture, fields[index]);
      }
    } else if (terminator.op === "jump") {
      const params = present(this.wholeParams.get(this.fn.blocks[terminator.targets[0]]), "reached block");
      terminator.args = terminator.args.flatMap((arg, index) =>
        this.partsFor(this.valueOf(params[index]), this.valueOf(arg)),
      );
    } else this.readWholes(operandsOf(terminator));
  }

  /** What to pass to the parameters that make up `param`. */
  private partsFor(param: Value, given: Value | undefined): Var[] {
    const hole = (like: Var): Var => addLiteral(this.fn, this.fn.vars[like].type, { kind: "hole" });
    const parts = [given?.whole ?? hole(param.whole)];
    if (param.tag !== undefined) parts.push(given ? this.tagOf(given) : hole(param.tag));
    for (const [maker, fields] of param.cases ?? []) {
      const held = given?.cases?.get(maker);
      for (const [index, field] of fields.entries()) parts.push(...this.partsFor(field, held?.[index]));
    }
    return parts;
  }

  private stays(instr: Instr): boolean {
    const { dest, args } = instr;
    const shape = this.found.shapeOf(dest) ?? UNKNOWN;
    if ((instr.op === "construct" || instr.op === "closure") && shape !== UNKNOWN) {
      const [maker] = shape.cases.keys();
      this.values.set(dest, { whole: dest, cases: new Map([[maker, args.map((arg) => this.valueOf(arg))]]) });
    } else if ((instr.op === "tag" || instr.op === "project") && this.found.shapeOf(args[0]) !== UNKNOWN) {
      const value = this.valueOf(args[0]);
      if (instr.op === "tag") this.values.set(dest, { whole: this.tagOf(value) });
      else {
        const maker = this.found.makers.variant(this.fn.vars[args[0]].type, instr.variant);
        this.values.set(dest, present(value.cases?.get(maker), "variant's fields")[instr.field]);
      }
      return false;
    }
    this.readWholes(args);
    return true;
  }

  private readWholes(args: Var[]): void {
    for (let i = 0; i < args.length; i++) args[i] = this.values.get(args[i])?.whole ?? args[i];
  }
}
