/**
 * A value stays in its class: wherever a statement moves one, both places have the same class, and a callee's classes
 * stand for the caller's, with the same storage. The other rules may therefore speak of classes in place of objects.
 */
import { BUILTINS, modeOf, type Pattern } from "../../ir/builtins/builtins.js";
import { isLentAsView } from "../../ir/c/crossing.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { dataTypeOf, forEachInstr, functionNamed, isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import {
  ANY_VARIANT,
  type BuiltinCall,
  type Call,
  type Instr,
  type MakeClosure,
  NO_VAR,
  type Var,
} from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { mentionedTypes, partIndexOf, type Type } from "../../ir/types/types.js";
import type { Instance, PlannedClass, Slot } from "../../repr/plan.js";
import { areSame, follow, type Statement, type Subject, wrongPlan } from "./subject.js";
import { checkCrosses, checkReachesC } from "./threads.js";

/** A call or closure, with the caller's class for each of the callee's. None if both have the same classes. */
export interface Link {
  readonly caller: Subject;
  readonly instr: Call | MakeClosure;
  readonly binding?: ReadonlyMap<PlannedClass, PlannedClass>;
}

/** A statement that brings a string literal or an empty collection into a class. */
export interface Seed {
  readonly statement: Statement;
  readonly flow: PlannedClass;
  /** It goes into this part of `flow`, for which only a caller may have a class. */
  readonly slot?: Slot;
}

/** Adds the instance's calls and closures to `links`, by callee, and gives its seeds. */
export function checkFlows(subject: Subject, links: Map<Instance, Link[]>): Seed[] {
  const flows = new Flows(subject, links);
  const { fn, instance } = subject;
  forEachInstr(fn, (instr) => flows.visit(instr));
  for (const { terminator } of fn.blocks) {
    const { op, args, targets } = terminator;
    if (op === "return") flows.move(terminator, args[0], instance.resultClass);
    else if (op === "jump")
      for (let index = 0; index < args.length; index++)
        flows.move(terminator, args[index], instance.classOf(fn.blocks[targets[0]].params[index]));
  }
  return flows.seeds;
}

class Flows {
  readonly seeds: Seed[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly links: Map<Instance, Link[]>,
  ) {}

  move(statement: Statement, variable: Var, place: PlannedClass | undefined): void {
    const { subject } = this;
    const { loc } = statement;
    if (place && subject.fn.vars[variable].literal?.kind === "text") this.seeds.push({ statement, flow: place });
    if (!isCounted(subject.fn, variable) || (place && areSame(subject.classOf(variable, loc), place))) return;
    wrongPlan(loc, `${subject.name(variable)} moves to a place of another class`);
  }

  visit(instr: Instr): void {
    const { subject } = this;
    const { fn } = subject;
    const { args, dest, loc } = instr;
    const result = dest !== NO_VAR && isCounted(fn, dest) ? subject.classOf(dest, loc) : undefined;
    switch (instr.op) {
      case "select":
        for (const choice of result ? args.slice(1) : []) this.move(instr, choice, result);
        return;
      case "project": {
        if (!result || !isCounted(fn, args[0])) return;
        const type = dataTypeOf(fn, args[0]);
        for (const variant of instr.variant === ANY_VARIANT ? type.variants.keys() : [instr.variant]) {
          if (type.variants[variant].fields[instr.field] !== fn.vars[dest].type) continue;
          this.move(
            instr,
            dest,
            subject.partOf(subject.classOf(args[0], loc), type, partIndexOf(type, variant, instr.field)),
          );
        }
        return;
      }
      case "construct":
      case "reuse": {
        if (!result) return;
        const { type } = fn.vars[dest];
        const first = Number(instr.op === "reuse");
        if (first > 0) this.move(instr, args[0], result);
        if (args.length === 0) this.seeds.push({ statement: instr, flow: result });
        for (let index = first; index < args.length; index++) {
          if (!holdsReference(fn.vars[args[index]].type)) continue;
          const part = type.kind === "data" ? partIndexOf(type, instr.variant, index - first) : 0;
          const place = subject.partOf(result, type, part);
          if (!place && fn.vars[args[index]].literal?.kind === "text")
            this.seeds.push({ statement: instr, flow: result, slot: subject.plan.slots.slotOf(type, part) });
          this.move(instr, args[index], place);
        }
        return;
      }
      case "unpack":
        if (result) this.move(instr, args[0], result);
        return;
      case "inc":
        if (isCounted(fn, args[0]) && subject.isImmortal(args[0]))
          this.seeds.push({ statement: instr, flow: subject.classOf(args[0], loc) });
        return;
      case "callIndirect":
        if (!isCounted(fn, args[0])) return;
        for (const [index, variable] of [...args.slice(1), dest].entries())
          this.move(instr, variable, subject.partOf(subject.classOf(args[0], loc), fn.vars[args[0]].type, index));
        return;
      case "call":
        this.connect(
          instr,
          [...args, dest].map((variable) => subject.instance.classOf(variable)),
        );
        return;
      case "closure":
        this.visitClosure(instr);
        return;
      case "builtin":
        this.visitBuiltin(instr, result);
        return;
    }
  }

  private visitClosure(instr: MakeClosure): void {
    const { subject } = this;
    const { vars } = subject.fn;
    const closure = subject.classOf(instr.dest, instr.loc);
    const { type } = vars[instr.dest];
    const captures = instr.args.map((arg) => {
      if (!holdsReference(vars[arg].type)) return undefined;
      const capture = follow(closure, subject.plan.slots.captureSlotOf(vars[arg].type));
      this.move(instr, arg, capture);
      return capture;
    });
    const passed = mentionedTypes(type).map((part, index) =>
      holdsReference(part)
        ? (subject.partOf(closure, type, index) ?? wrongPlan(instr.loc, "the closure's signature has no classes"))
        : undefined,
    );
    this.connect(instr, [...captures, ...passed]);
  }

  /** Places that one type variable of the builtin's row stands for may exchange values. */
  private visitBuiltin(call: BuiltinCall, result: PlannedClass | undefined): void {
    const { subject } = this;
    const { vars } = subject.fn;
    const { args, builtin, dest, loc } = call;
    const row = BUILTINS[builtin];
    const places: { T?: PlannedClass; U?: PlannedClass } = {};
    const walk = (pattern: Pattern, type: Type, place: PlannedClass | undefined): void => {
      if (!place) wrongPlan(loc, `what ${row.names[0]} moves has no class`);
      if (pattern === "T" || pattern === "U") {
        places[pattern] ??= place;
        if (!areSame(places[pattern], place))
          wrongPlan(loc, `${row.names[0]} moves a value to a place of another class`);
      } else if (typeof pattern !== "string") {
        mentionedTypes(type).forEach((part, index) => {
          if (holdsReference(part)) walk(pattern.args[index], part, subject.partOf(place, type, index));
        });
      }
    };
    if (result) walk(row.result, vars[dest].type, result);
    args.forEach((arg, index) => {
      const pattern = row.params[index];
      if (typeof pattern === "string" && !row.retains && modeOf(builtin, index) === "borrow") return;
      if (isCounted(subject.fn, arg)) walk(pattern, vars[arg].type, subject.classOf(arg, loc));
      else if (pattern === "T" || pattern === "U") this.move(call, arg, places[pattern]);
    });
    const handsOn = builtin === "lend";
    if (result && (handsOn || (modeOf(builtin, 0) === "update" && consumes(call, 0) && isCounted(subject.fn, args[0]))))
      this.move(call, args[0], handsOn ? result : objectMadeBy(subject, call).flow);
  }

  /** `ours` are the classes of the target's parameters and then of its result, as far as they have any. */
  private connect(instr: Call | MakeClosure, ours: readonly (PlannedClass | undefined)[]): void {
    const { subject } = this;
    const { loc } = instr;
    const callee = subject.instance.callees.get(instr);
    if (!callee) {
      const extern = functionNamed(subject.module, instr.callee);
      for (const [index, flow] of ours.entries())
        if (flow && !isLentAsView(extern, index)) checkReachesC(subject, flow, loc);
      return;
    }
    const theirs = [...callee.fn.params.map((param) => callee.classOf(param)), callee.resultClass];
    const binding = this.bind(callee, theirs, ours, loc);
    const link = { caller: subject, instr, binding };
    if (!this.links.get(callee)?.push(link)) this.links.set(callee, [link]);
    if (instr.op !== "call") return;
    instr.args.forEach((arg, index) => {
      const param = theirs[index];
      const flow = param && subject.isImmortal(arg) && (binding ? binding.get(param) : param);
      const { literal } = subject.fn.vars[arg];
      if (flow && (!literal || literal.kind === "text")) this.seeds.push({ statement: instr, flow });
    });
  }

  private bind(
    callee: Instance,
    theirs: readonly (PlannedClass | undefined)[],
    ours: readonly (PlannedClass | undefined)[],
    loc: Loc,
  ): Link["binding"] {
    const { subject } = this;
    const name = `@${callee.fn.name}`;
    if (callee.classes === subject.instance.classes) {
      if (theirs.some((their, index) => their && ours[index] && !areSame(their, ours[index])))
        wrongPlan(loc, `${name} has other classes for these values`);
      return undefined;
    }
    const binding = new Map<PlannedClass, PlannedClass>();
    const pair = (their: PlannedClass, our: PlannedClass): void => {
      const earlier = binding.get(their);
      if (!earlier) binding.set(their, our);
      else if (!areSame(earlier, our)) wrongPlan(loc, `${name} mixes values of two classes`);
    };
    theirs.forEach((their, index) => {
      if (their && ours[index]) pair(their, ours[index]);
    });
    for (const [their, our] of binding) {
      const storage = callee.classes.storageOf(their);
      if ((storage && storage !== subject.instance.classes.storageOf(our)) || (their.fixed && !our.fixed))
        wrongPlan(loc, `${name} is compiled for another storage`);
      if (their.shared) checkCrosses(subject, our, loc);
      if (their.fixed || !their.edges) continue;
      for (const [slot, target] of their.edges)
        pair(target, follow(our, slot) ?? wrongPlan(loc, `a part that ${name} knows has no class here`));
    }
    return binding;
  }
}

/** The object that a builtin makes or updates. `read_line` and `__extract` wrap it. */
export function objectMadeBy(subject: Subject, { dest, loc }: BuiltinCall): { flow: PlannedClass; type: Type } {
  const { type } = subject.fn.vars[dest];
  const flow = subject.classOf(dest, loc);
  if (type.kind !== "data") return { flow, type };
  return {
    flow: subject.partOf(flow, type, 0) ?? wrongPlan(loc, "the new object has no class"),
    type: mentionedTypes(type)[0],
  };
}
