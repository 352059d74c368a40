/** One function's connection graph, with what its callers need to know of it. */

import { Loops } from "../../analysis/flow/loops.js";
import { SequenceEnds } from "../../analysis/sequence-ends.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { isCounted } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { BlockId, Func, Instr, Var } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { because, type Cause } from "../reasons/causes.js";
import { AllocationDepths } from "./allocation-depth.js";
import type { FlowClass } from "./flow-class.js";
import { isInline, type Shapes, targetsOf } from "./slots.js";

/** An instruction that makes an object, or may grow or copy one. */
export interface Site {
  readonly instr: Instr;
  readonly block: BlockId;
  readonly flow: FlowClass;
  readonly type: Type;
  /** `grow` and `change` update an owned value, with or without a need for more room; `copy` updates a lent one. */
  readonly kind: "new" | "reuse" | "copy" | "grow" | "change";
  /** Its size, if that is known at compile time. */
  readonly bytes?: number;
}

/** A call or closure whose target is in another group, with the class here of each class in the target's signature. */
export type Binding = Map<FlowClass, FlowClass>;

interface Increment {
  readonly variable: Var;
  readonly count: number;
  readonly block: BlockId;
  readonly cause: Cause;
}

export class FunctionFlow {
  readonly loops: Loops;
  readonly ends: SequenceEnds;
  readonly result: FlowClass | undefined;
  readonly sites: Site[] = [];
  readonly bindings = new Map<Instr, Binding>();
  /** The vars built from literals alone. */
  readonly constants = new Set<Var>();
  /** The empty collections and the closures without captures. Like literals, they are never counted. */
  readonly immortals = new Set<Var>();
  /** By parameter, the increments of the argument itself in one call. They are left out of its class's count. */
  readonly parameterIncrements: number[];
  /** What a call returns was made in that call. */
  returnsFresh = true;

  private readonly classes: (FlowClass | undefined)[];
  /** The vars that name a different object each time they are defined, and the increments under that name so far. */
  private readonly fresh = new Map<Var, { block: BlockId; increments: number }>();
  private readonly increments: Increment[] = [];
  private suppliedClasses: ReadonlySet<FlowClass> | undefined;

  constructor(
    readonly fn: Func,
    private readonly shapes: Shapes,
    /** Whether it is left to callers to count the increments of the arguments themselves. */
    private readonly callersCount: boolean,
  ) {
    this.loops = new Loops(fn);
    this.ends = new SequenceEnds(fn);
    this.classes = new Array(fn.vars.length);
    this.parameterIncrements = fn.params.map(() => 0);
    for (const param of fn.params) {
      if (isCounted(fn, param)) this.classes[param] = shapes.createComplete(fn.vars[param].type, fn.loc);
    }
    this.result = holdsReference(fn.result) ? shapes.create(fn.result, fn.loc) : undefined;
  }

  /** A var's class, if anything has flowed into it. Literals have none: they fit any class. */
  known(variable: Var): FlowClass | undefined {
    return this.classes[variable]?.current;
  }

  classOf(variable: Var, loc: Loc): FlowClass {
    const known = this.known(variable);
    if (known) return known;
    const created = this.shapes.create(this.fn.vars[variable].type, loc);
    if (isCounted(this.fn, variable)) this.classes[variable] = created;
    return created;
  }

  /** Notes that the var's value is in the class. */
  join(variable: Var, flow: FlowClass): void {
    if (!isCounted(this.fn, variable)) return;
    this.classes[variable]?.unify(flow);
    this.classes[variable] ??= flow;
  }

  /** The classes of the parameters and of the result. */
  signature(): FlowClass[] {
    const classes = [...this.fn.params.map((param) => this.known(param)), this.result?.current];
    return classes.filter((flow) => flow !== undefined);
  }

  allClasses(): FlowClass[] {
    return this.classes.filter((flow) => flow !== undefined).map((flow) => flow.current);
  }

  /** Whether the class may hold an object that is older than the call. Ask only once the graph is solved. */
  isSupplied(flow: FlowClass): boolean {
    this.suppliedClasses ??= reachable(
      this.fn.params.flatMap((param) => this.known(param) ?? []),
      (each) => (each.fixed ? [] : targetsOf(each)),
    );
    return flow.current.fixed !== undefined || this.suppliedClasses.has(flow.current);
  }

  /** For an inline value, it is each of its pointers that is fresh. */
  markFresh(variable: Var, block: BlockId, increments = 0): void {
    this.fresh.set(variable, { block, increments });
  }

  /** Adds `count` increments of the var's value, made each time that `block` runs. */
  increment(variable: Var, count: number, block: BlockId, cause: Cause): void {
    if (!this.isImmortal(variable)) this.increments.push({ variable, count, block, cause });
  }

  /** Call it when the graph is built: only then is it known which vars name new objects. */
  countIncrements(): void {
    if (!this.result && this.increments.length === 0) return;
    const { fn, loops } = this;
    const depths = new AllocationDepths(fn, loops, this.fresh, (variable) => this.isImmortal(variable));
    const parameterIndexes = new Map(fn.params.map((param, index) => [param, index]));
    for (const { variable, count, block, cause } of this.increments) {
      const birth = this.fresh.get(variable);
      const index = parameterIndexes.get(variable);
      const flow = this.classOf(variable, cause.loc);
      flow.incremented ??= cause;
      if (birth && !isInline(fn.vars[variable].type) && loops.runsOncePer(block, birth.block)) {
        birth.increments += count;
        flow.atBirth = Math.max(flow.atBirth, birth.increments);
      } else if (depths.differEachTime(variable, block)) flow.whileNew += count;
      else if (loops.repeats(block)) flow.unbounded ??= because(cause.loc, `${cause.message}, in a loop`, cause.next);
      else if (index !== undefined && !flow.inline && this.callersCount) this.parameterIncrements[index] += count;
      else flow.perCall += count;
    }
    const isFresh = (variable: Var): boolean =>
      this.isImmortal(variable) || this.fresh.has(variable) || depths.madeInCall(variable);
    this.returnsFresh = fn.blocks.every(({ terminator }) => terminator.op !== "return" || isFresh(terminator.args[0]));
  }

  private isImmortal(variable: Var): boolean {
    return !isCounted(this.fn, variable) || this.immortals.has(variable);
  }
}

/** Any number of references to a value of the class may be taken. */
export function makeUnbounded(value: FlowClass, cause: Cause): void {
  const flow = value.current;
  flow.incremented ??= cause;
  flow.unbounded ??= cause;
  flow.touched = true;
}
