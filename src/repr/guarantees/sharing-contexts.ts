/**
 * Follows sharing through calls. A function is traced once for each way in which its arguments may be shared, and again
 * whenever a callee's outcome grows, which it can do only so often. A closure may be any of its type.
 */
import { fillsPlace, isBuiltin } from "../../ir/builtins/cells.js";
import { forEachInstr, isCounted } from "../../ir/edit.js";
import type { Func, Instr } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { ClosureType, Type } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { ClosureCalls } from "../plan.js";
import { isAccessor } from "./accessors.js";
import { Aliases } from "./aliases.js";
import { type Breach, type Closures, callNote, type MadeClosure, type Place, type Step, targetNote } from "./places.js";
import { blameOf, join, keyOf, reblamed, type Sharing, UNSHARED, wholly } from "./sharing.js";
import { type Doubts, type Outcome, SharingTrace } from "./sharing-trace.js";

/** Further ways of calling one function are all taken together. */
const MAX_CONTEXTS = 16;

const NO_OUTCOME: Outcome = { result: UNSHARED, kept: new Set() };

export class Context implements Place, Outcome {
  steps: Step[] = [];
  breaches: Breach[] = [];
  result = UNSHARED;
  readonly kept = new Set<Type>();
  readonly callers = new Set<Context>();

  constructor(
    readonly subject: PlannedInstance | ClosureType,
    public inputs: readonly Sharing[],
  ) {}

  get instance(): PlannedInstance | undefined {
    return "fn" in this.subject ? this.subject : undefined;
  }
}

export interface SharingQuestion {
  readonly instances: readonly PlannedInstance[];
  readonly closures: Closures;
  readonly closureCalls: ClosureCalls;
  readonly emptyIsShared: boolean;
  breachesIn(instance: PlannedInstance, doubts: Doubts): Breach[];
}

export class SharingContexts {
  private readonly contexts = new Map<PlannedInstance | ClosureType, Map<string, Context>>();
  private readonly aliases = new Map<Func, Aliases>();
  private readonly work = new Set<Context>();
  private readonly accessors = new Set<string>();
  private hasStores = false;
  private hasOtherKeepers = false;

  constructor(private readonly question: SharingQuestion) {
    for (const [fn, { callees }] of new Map(question.instances.map((instance) => [instance.fn, instance]))) {
      if (isAccessor(fn)) this.accessors.add(fn.name);
      forEachInstr(fn, (instr) => {
        this.hasStores ||= fillsPlace(instr);
        const isForeign = instr.op === "call" && !callees.has(instr);
        if (isForeign || isBuiltin(instr, "spawn"))
          this.hasOtherKeepers ||= instr.args.some((arg) => isCounted(fn, arg));
      });
    }
  }

  /** The instance as it runs on unshared arguments. */
  enter(instance: PlannedInstance): Context {
    return this.solved(
      this.contextOf(
        instance,
        instance.fn.params.map(() => UNSHARED),
      ),
    );
  }

  /** The same for a closure, whose captures it shares with the closure itself. */
  enterClosure(closure: MadeClosure): Context {
    return this.solved(this.contextOf(closure.target, this.argumentsFor(closure, [])));
  }

  private solved(context: Context): Context {
    for (const next of this.work) {
      this.work.delete(next);
      const { subject } = next;
      const { result, kept } = "fn" in subject ? this.trace(next, subject) : this.dispatch(next, subject);
      const [before, keptBefore] = [next.result, next.kept.size];
      next.result = join(before, result);
      for (const type of kept) next.kept.add(type);
      if (next.result !== before || next.kept.size > keptBefore)
        for (const caller of next.callers) this.work.add(caller);
    }
    return context;
  }

  private contextOf(subject: PlannedInstance | ClosureType, args: readonly Sharing[]): Context {
    const known = this.contexts.get(subject) ?? new Map<string, Context>();
    this.contexts.set(subject, known);
    let key = args.map(keyOf).join(" ");
    if (!known.has(key) && known.size >= MAX_CONTEXTS && key.trim() !== "") key = "any";
    const inputs = args.map((arg, index) => reblamed(arg, () => index));
    const context = known.get(key) ?? new Context(subject, inputs);
    const joined = key === "any" ? context.inputs.map((input, index) => join(input, inputs[index])) : context.inputs;
    if (!known.has(key) || joined.some((input, index) => input !== context.inputs[index])) this.work.add(context);
    context.inputs = joined;
    known.set(key, context);
    return context;
  }

  /** The outcome so far, in the caller's terms. */
  private follow(caller: Context, { to, note, args }: Step & { to: Context; args: readonly Sharing[] }): Outcome {
    to.callers.add(caller);
    const result = reblamed(to.result, (why) => (typeof why === "number" ? (blameOf(args[why]) ?? note) : why));
    return { result, kept: to.kept };
  }

  private trace(context: Context, instance: PlannedInstance): Outcome {
    const { fn } = instance;
    const { emptyIsShared, breachesIn } = this.question;
    const aliases =
      this.aliases.get(fn) ?? new Aliases(fn, (instr) => instr.op === "call" && this.accessors.has(instr.callee));
    this.aliases.set(fn, aliases);
    const steps = new Map<Instr, Step>();
    const call = (instr: Instr, operands: readonly Sharing[]): Outcome => {
      const callee = instance.callees.get(instr);
      // What C does with a value is C's business.
      if (instr.op === "call" && !callee) return NO_OUTCOME;
      const args = callee ? operands : operands.slice(1);
      const to = this.contextOf(callee ?? (fn.vars[instr.args[0]].type as ClosureType), args);
      const step = { to, note: callNote(instr, callee), args };
      steps.set(instr, step);
      return this.follow(context, step);
    };
    const trace = new SharingTrace(
      instance,
      aliases,
      { emptyIsShared, hasStores: this.hasStores, hasOtherKeepers: this.hasOtherKeepers, call },
      context.inputs,
    );
    context.steps = [...steps.values()];
    context.breaches = breachesIn(instance, trace.doubts);
    return trace;
  }

  private dispatch(context: Context, type: ClosureType): Outcome {
    let result = UNSHARED;
    const kept = new Set<Type>();
    context.steps = this.question.closures(type).map((closure) => {
      const { instr, target } = closure;
      const args = this.argumentsFor(closure, context.inputs);
      const step = { to: this.contextOf(target, args), note: targetNote(target), args };
      const outcome = this.follow(context, step);
      result = join(result, outcome.result);
      for (const each of outcome.kept) kept.add(each);
      for (const [index, param] of type.params.entries())
        if (target.fn.ownership[instr.args.length + index] === "own") kept.add(param);
      return step;
    });
    return { result, kept };
  }

  private argumentsFor({ maker, instr, target }: MadeClosure, passed: readonly Sharing[]): Sharing[] {
    const { fn } = target;
    const held = wholly({ loc: instr.loc, message: "the closure or its caller still holds it" });
    return fn.params.map((param, position) => {
      const index = position - instr.args.length;
      if (fn.ownership[position] === "borrow" || !holdsReference(fn.vars[param].type)) return UNSHARED;
      const isGiven = index >= 0 && this.question.closureCalls.passing(maker.fn.vars[instr.dest].type, index) === "own";
      return isGiven ? (passed[index] ?? UNSHARED) : held;
    });
  }
}
