/**
 * Builds the connection graph of a counted function.
 *
 * A call into the function's own recursive group unifies arguments with parameters. Any other call copies the callee's
 * solved signature, its summary, onto the arguments, so two callers of one helper do not meet. A closure's class has an
 * edge for each parameter and for the result, which is how a call through it meets its known targets.
 */
import { borrowersOf } from "../../analysis/references/unowned.js";
import { isLentAsView } from "../../ir/c/crossing.js";
import { present } from "../../ir/diagnostics/diagnostics.js";
import { variableText } from "../../ir/diagnostics/wording.js";
import { dataTypeOf, definitionsOf, forEachInstr, functionNamed, isCounted, lenderOf } from "../../ir/edit.js";
import { hasDescriptor, ownsResult } from "../../ir/effects.js";
import {
  ANY_VARIANT,
  type BlockId,
  type Call,
  type Construct,
  type Func,
  type IndirectCall,
  type Instr,
  type MakeClosure,
  type Module,
  NO_VAR,
  type Project,
  type Reuse,
  type Unpack,
  type Var,
} from "../../ir/ir.js";
import { boxedLayoutOf, bufferBytes, closureLayoutOf, elementLayoutOf } from "../../ir/types/layout.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { partIndexOf } from "../../ir/types/types.js";
import { because, type Cause } from "../reasons/causes.js";
import { addBuiltin } from "./builtin-flow.js";
import { FlowClass } from "./flow-class.js";
import { type Binding, type FunctionFlow, makeUnbounded } from "./function-flow.js";
import { captureSlot, isInline, type Shapes } from "./slots.js";

export interface GraphScope {
  readonly module: Module;
  readonly shapes: Shapes;
  /** The functions of this group and of all the groups that it calls. */
  readonly flows: ReadonlyMap<Func, FunctionFlow>;
  readonly group: ReadonlySet<Func>;
  readonly staticConstants: boolean;
}

export function buildGraph(flow: FunctionFlow, scope: GraphScope): void {
  new GraphBuilder(flow, scope).run();
}

class GraphBuilder {
  private readonly fn: Func;
  private readonly shapes: Shapes;
  private readonly definitions: (Instr | undefined)[];

  constructor(
    private readonly flow: FunctionFlow,
    private readonly scope: GraphScope,
  ) {
    this.fn = flow.fn;
    this.shapes = scope.shapes;
    this.definitions = definitionsOf(flow.fn);
  }

  run(): void {
    const { flow, fn } = this;
    forEachInstr(fn, (instr, block) => {
      this.addInstr(instr, block);
      // Whatever is owned may have to be released here, if only when a panic passes.
      if (ownsResult(instr) && isCounted(fn, instr.dest)) flow.classOf(instr.dest, instr.loc).touched = true;
    });
    fn.params.forEach((param, index) => {
      if (fn.ownership[index] === "own" && isCounted(fn, param)) flow.classOf(param, fn.loc).touched = true;
    });
    for (const block of fn.blocks) {
      const { params, terminator } = block;
      params.forEach((param, index) => {
        if (isCounted(fn, param) && lenderOf(block, index) === NO_VAR)
          flow.classOf(param, terminator.loc).touched = true;
      });
      if (terminator.op === "return" && flow.result) {
        flow.join(terminator.args[0], flow.result);
      } else if (terminator.op === "jump") {
        fn.blocks[terminator.targets[0]].params.forEach((param, index) => {
          if (isCounted(fn, param)) flow.join(terminator.args[index], flow.classOf(param, terminator.loc));
        });
      }
    }
    for (const shell of borrowersOf(fn).shells)
      flow.classOf(shell, fn.loc).copied ??= because(
        fn.loc,
        `${this.nameOf(shell)} counts what it borrows if it is kept`,
      );
    flow.countIncrements();
  }

  private addInstr(instr: Instr, block: BlockId): void {
    const { flow, fn } = this;
    const { args, loc } = instr;
    switch (instr.op) {
      case "select":
        if (isCounted(fn, instr.dest))
          for (const choice of args.slice(1)) flow.join(choice, flow.classOf(instr.dest, loc));
        return;
      case "project":
        this.addProject(instr);
        return;
      case "construct":
      case "reuse":
        this.addConstruct(instr, block);
        return;
      case "closure":
        this.addClosure(instr, block);
        return;
      case "call":
        this.addCall(instr, block);
        return;
      case "callIndirect":
        this.addIndirectCall(instr);
        return;
      case "builtin":
        addBuiltin(flow, this.shapes, instr, block);
        return;
      case "inc":
        flow.increment(args[0], instr.count, block, because(loc, `${this.nameOf(args[0])} gets another reference`));
        flow.classOf(args[0], loc).touched = true;
        return;
      case "dec":
        flow.classOf(args[0], loc).touched = true;
        return;
      case "isShared":
        flow.classOf(args[0], loc).tested ??= because(loc, "IsShared asks for its count");
        flow.classOf(args[0], loc).touched = true;
        return;
      case "unpack":
        this.addUnpack(instr);
        return;
    }
  }

  private nameOf(variable: Var): string {
    return variableText(this.fn.vars[variable].name, "it");
  }

  private addProject({ args, dest, variant, field, loc }: Project): void {
    if (!isCounted(this.fn, dest)) return;
    const type = dataTypeOf(this.fn, args[0]);
    const parent = this.flow.classOf(args[0], loc);
    for (const candidate of variant === ANY_VARIANT ? type.variants.keys() : [variant]) {
      if (type.variants[candidate].fields[field] !== this.fn.vars[dest].type) continue;
      this.flow.join(dest, this.shapes.part(parent, type, partIndexOf(type, candidate, field), loc));
    }
  }

  private addUnpack({ args, dest, loc }: Unpack): void {
    const value = this.flow.classOf(args[0], loc);
    value.touched = true;
    if (args.length > 1 && !value.inline)
      value.copied ??= because(loc, `fields are taken from ${this.nameOf(args[0])}, which may be shared`);
    if (dest === NO_VAR) return;
    value.tested ??= because(loc, `the memory of ${this.nameOf(args[0])} is reused if it is unshared`);
    this.flow.join(dest, value);
  }

  private addConstruct(instr: Construct | Reuse, block: BlockId): void {
    const { flow, fn } = this;
    const { dest, loc } = instr;
    const { type } = fn.vars[dest];
    const fields = instr.op === "reuse" ? instr.args.slice(1) : instr.args;
    const constant = this.noteConstant(dest, fields) && instr.op === "construct";
    if (!holdsReference(type)) return;
    const made = flow.classOf(dest, loc);
    if (instr.op === "reuse") flow.join(instr.args[0], made);
    fields.forEach((field, position) => {
      if (!isCounted(fn, field)) return;
      const index = type.kind === "data" ? partIndexOf(type, instr.variant, position) : 0;
      flow.join(field, this.shapes.part(made, type, index, loc));
    });
    if (instr.args.length === 0) flow.immortals.add(dest);
    if (isInline(type) || fields.length === 0) return;
    const bytes =
      type.kind === "data"
        ? boxedLayoutOf(type, instr.variant).size
        : bufferBytes(fields.length, elementLayoutOf(fn.vars[fields[0]].type).size);
    const reuses = instr.op === "reuse" && this.tokenBytes(instr.args[0]) === bytes;
    if (instr.op === "reuse" && !reuses)
      made.current.madeElsewhere ??= because(loc, "the size of the memory it reuses is not known");
    this.addSite(instr, block, reuses ? "reuse" : "new", bytes, constant);
  }

  /** The memory that a token has if its value was unshared. A literal, or a variant without fields, has none. */
  private tokenBytes(token: Var): number | undefined {
    const reset = this.definitions[token];
    if (reset?.op !== "unpack" || reset.variant === ANY_VARIANT) return undefined;
    const type = dataTypeOf(this.fn, reset.args[0]);
    const isObject =
      isCounted(this.fn, reset.args[0]) && !isInline(type) && type.variants[reset.variant].fields.length > 0;
    return isObject ? boxedLayoutOf(type, reset.variant).size : undefined;
  }

  private noteConstant(dest: Var, args: readonly Var[]): boolean {
    const isConstant = (arg: Var): boolean => {
      const { literal } = this.fn.vars[arg];
      return literal ? literal.kind !== "hole" : this.flow.constants.has(arg);
    };
    const constant = (this.scope.staticConstants || args.length === 0) && args.every(isConstant);
    if (constant) this.flow.constants.add(dest);
    return constant;
  }

  private addSite(instr: Instr, block: BlockId, kind: "new" | "reuse", bytes: number, constant: boolean): void {
    const made = this.flow.classOf(instr.dest, instr.loc);
    this.flow.sites.push({ instr, block, flow: made, type: this.fn.vars[instr.dest].type, kind, bytes });
    this.flow.markFresh(instr.dest, block);
    if (!constant) made.allocated = true;
    else if (instr.args.some((arg) => isCounted(this.fn, arg))) made.nestsConstants = true;
  }

  private addClosure(instr: MakeClosure, block: BlockId): void {
    const { flow, fn, shapes } = this;
    const { args, dest, loc } = instr;
    const target = functionNamed(this.scope.module, instr.callee);
    const { type } = fn.vars[dest];
    const closure = flow.classOf(dest, loc);
    const captures = args.map((arg, index) => {
      const captured = fn.vars[arg].type;
      if (!holdsReference(captured)) return undefined;
      const slot = captureSlot(captured);
      const capture = closure.edge(slot) ?? closure.connect(slot, flow.classOf(arg, loc));
      flow.join(arg, capture);
      if (target.ownership[index] === "own")
        makeUnbounded(capture, because(loc, `each call of the closure gives @${target.name} a reference`));
      return capture;
    });
    const passed = shapes
      .partsOf(type)
      .map((part, index) => (holdsReference(part) ? shapes.part(closure, type, index, loc) : undefined));
    const result = passed.pop();
    for (const argument of passed) if (argument) argument.current.touched = true;
    const params = [...captures, ...passed];
    const repeated = because(loc, `a closure of @${target.name} may be called any number of times`);
    const summary = this.connect(instr, target, params, result, repeated);
    params.forEach((param, index) => {
      if (param && summary?.parameterIncrements[index]) makeUnbounded(param, repeated);
    });
    const constant = this.noteConstant(dest, args);
    if (args.length === 0) flow.immortals.add(dest);
    else
      this.addSite(
        instr,
        block,
        "new",
        closureLayoutOf(
          args.map((arg) => fn.vars[arg].type),
          hasDescriptor(instr),
        ).size,
        constant,
      );
  }

  private addIndirectCall({ args, dest, loc }: IndirectCall): void {
    const { type } = this.fn.vars[args[0]];
    const closure = this.flow.classOf(args[0], loc);
    [...args.slice(1), dest].forEach((variable, index) => {
      if (isCounted(this.fn, variable)) this.flow.join(variable, this.shapes.part(closure, type, index, loc));
    });
  }

  private addCall(call: Call, block: BlockId): void {
    const { flow, fn } = this;
    const { args, dest, loc } = call;
    const callee = functionNamed(this.scope.module, call.callee);
    const classFor = (variable: Var): FlowClass | undefined =>
      holdsReference(fn.vars[variable].type) ? flow.classOf(variable, loc) : undefined;
    const repeated = flow.loops.repeats(block) ? because(loc, `@${callee.name} is called in a loop`) : undefined;
    const summary = this.connect(call, callee, args.map(classFor), classFor(dest), repeated);
    if (!summary) return;
    args.forEach((arg, index) => {
      const count = summary.parameterIncrements[index];
      if (count > 0)
        flow.increment(
          arg,
          count,
          block,
          because(loc, `passed to @${callee.name}`, summary.known(callee.params[index])?.incremented),
        );
    });
    if (summary.result && summary.returnsFresh) flow.markFresh(dest, block, summary.result.current.atBirth);
  }

  /** Connects the classes of arguments and result to a target. Gives the target's summary, if it has one yet. */
  private connect(
    instr: Call | MakeClosure,
    target: Func,
    params: (FlowClass | undefined)[],
    result: FlowClass | undefined,
    repeated: Cause | undefined,
  ): FunctionFlow | undefined {
    const ours = [...params, result];
    if (target.linkage === "extern") {
      for (const [index, each] of ours.entries())
        if (each && !isLentAsView(target, index))
          each.current.fixed ??= because(instr.loc, `the C function @${target.name} may keep it`);
      return undefined;
    }
    const summary = present(this.scope.flows.get(target), `summary of @${target.name}`);
    const theirs = [...target.params.map((param) => summary.known(param)), summary.result];
    const pairs = ours.flatMap((each, index) =>
      each && theirs[index] ? [[theirs[index].current, each] as const] : [],
    );
    if (this.scope.group.has(target)) {
      for (const [their, our] of pairs) their.unify(our);
      return undefined;
    }
    this.flow.bindings.set(instr, copySummary(summary, pairs, instr, repeated));
    return summary;
  }
}

function copySummary(
  summary: FunctionFlow,
  work: (readonly [FlowClass, FlowClass])[],
  { callee, loc }: Call | MakeClosure,
  repeated: Cause | undefined,
): Binding {
  const binding: Binding = new Map();
  const through = (cause: Cause): Cause => because(loc, `it goes through @${callee}`, cause);
  for (const [theirs, counterpart] of work) {
    const earlier = binding.get(theirs);
    if (earlier) {
      earlier.unify(counterpart);
      continue;
    }
    const ours = counterpart.current;
    binding.set(theirs, ours);
    ours.absorb(theirs, through);
    if (repeated && theirs.perCall > 0 && summary.isSupplied(theirs))
      ours.unbounded ??= { ...repeated, next: theirs.incremented };
    if (theirs.fixed) continue;
    for (const [slot, { current }] of theirs.edges ?? []) {
      work.push([current, ours.edge(slot) ?? ours.connect(slot, new FlowClass(current.inline))]);
    }
  }
  return binding;
}
