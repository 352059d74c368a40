/**
 * Borrow inference: every parameter is borrowed until something wants it owned.
 *
 * Either answer is correct, since insertion counts to match; the rules keep borrowing from breaking a tail call,
 * losing a reuse, forcing a copy or keeping a dead structure alive. Demands flow from callees to callers (and along
 * tail calls the other way) through one graph for the whole program, so recursive groups need no second pass.
 * Precision given up: all closures of one type share one convention.
 */

import { withGuarantee } from "../../analysis/call-graph.js";
import { handleHoldersOf } from "../../analysis/references/handle-holders.js";
import { SequenceEnds } from "../../analysis/sequence-ends.js";
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { type Loc, type Note, present } from "../../ir/diagnostics/diagnostics.js";
import { builtinText } from "../../ir/diagnostics/wording.js";
import { forEachBody, forEachInstr, functionNamed, isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import type { AnyCall, Call, Func, Instr, MakeClosure, Module, Var } from "../../ir/ir.js";
import type { Reason } from "../../ir/passes/decisions.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import type { Type } from "../../ir/types/types.js";
import { lastClosureCallsOf, localClosuresOf } from "../shared/closure-uses.js";
import { foreignTypesOf } from "../shared/foreign-types.js";
import { HeavyWork } from "../shared/heavy-work.js";
import { givenParameters, Provenance } from "../shared/provenance.js";
import { Demand, Level } from "./demand.js";
import { possibleReusesIn } from "./reuses.js";

export function inferBorrows(module: Module, context: PassContext): void {
  const inference = new BorrowInference(module);
  forEachBody(module, (fn) => inference.addFunction(fn));
  inference.markGivingClosures();
  forEachBody(module, (fn) => {
    fn.params.forEach((param, index) => {
      if (!isCounted(fn, param)) return;
      const demand = inference.demandOf(fn, param);
      if (!hasWrittenContract(fn)) fn.ownership[index] = demand.level === Level.Reads ? "borrow" : "own";
      const ownership = fn.ownership[index];
      if (ownership === "borrow") context.count(fn, "parameters_borrowed");
      let why: Reason;
      if (hasWrittenContract(fn)) why = [{ loc: fn.loc, message: "its signature says so" }];
      else if (ownership === "borrow") why = [{ loc: fn.loc, message: "it is only read" }];
      else why = demand.reason();
      const variable = fn.vars[param].name;
      context.decisions.parameters.push({ loc: fn.loc, functionName: fn.name, index, variable, ownership, why });
    });
  });
}

function hasWrittenContract(fn: Func): boolean {
  return fn.managed || fn.linkage !== "internal";
}

/** Looking for dead parameters reads the function once for each, so it stops at this many. */
const MAX_LIFETIME_CHECKS = 16;

class BorrowInference {
  private readonly demands = new Map<Func, (Demand | undefined)[]>();
  private readonly conventions = new Map<Type, Demand[]>();
  private readonly provenances = new Map<Func, Provenance>();
  private readonly given: Map<Func, Set<number>>;
  private readonly heavyWork: HeavyWork;
  /** The closures that capture references, and the types of those that some call is the last use of. */
  private readonly capturing: { type: Type; closure: MakeClosure }[] = [];
  private readonly lastCalled = new Set<Type>();
  private readonly handleHolders: ReadonlySet<Type>;
  private readonly promised: ReadonlySet<Func>;
  private foreignTypes: Set<Type> | undefined;

  constructor(private readonly module: Module) {
    for (const fn of module.functions.values()) {
      this.demands.set(fn, new Array(fn.vars.length));
      if (fn.linkage !== "extern") this.provenances.set(fn, new Provenance(fn));
      if (!hasWrittenContract(fn)) continue;
      fn.params.forEach((param, index) => {
        const demand = this.demandOf(fn, param);
        if (fn.ownership[index] === "borrow") demand.fixed = true;
        else demand.raise(Level.Keeps, { loc: fn.loc, message: `@${fn.name} is declared to own it` });
      });
    }
    this.given = givenParameters(module, this.provenances);
    this.heavyWork = new HeavyWork(module);
    this.handleHolders = handleHoldersOf(module);
    this.promised = withGuarantee(module, ["fbip", "noalloc"]);
  }

  demandOf(fn: Func, variable: Var): Demand {
    const demands = present(this.demands.get(fn), "demands");
    demands[variable] ??= new Demand();
    return demands[variable];
  }

  addFunction(fn: Func): void {
    const provenance = present(this.provenances.get(fn), "provenance");
    const localClosures = localClosuresOf(fn);
    const ends = new SequenceEnds(fn);
    forEachInstr(fn, (instr) => this.addInstr(fn, instr, provenance, localClosures, ends));
    for (const param of fn.params.filter((each) => this.handleHolders.has(fn.vars[each].type)))
      this.want(fn, param, Level.Keeps, fn.loc, "holds what C must get back after its last use");
    for (const { args, loc } of lastClosureCallsOf(fn)) {
      const { type } = fn.vars[args[0]];
      const note = { loc, message: "its last call hands over a capture that is updated" };
      this.conventionOf(type, 0).flowsTo(this.demandOf(fn, args[0]), note, Level.Changes);
      this.lastCalled.add(type);
    }
    for (const { terminator } of fn.blocks) {
      terminator.args.forEach((arg, index) => {
        if (terminator.op === "return") this.want(fn, arg, Level.Keeps, terminator.loc, "returned");
        if (terminator.op !== "jump" || !isCounted(fn, arg)) return;
        const param = fn.blocks[terminator.targets[0]].params[index];
        this.demandOf(fn, param).flowsTo(this.demandOf(fn, arg));
        if (provenance.mayBeMadeHere(param)) this.want(fn, arg, Level.Keeps, terminator.loc, "joined with a new value");
      });
    }
    const given = [...(this.given.get(fn) ?? [])].map((index) => fn.params[index]);
    if (given.length === 0) return;
    const givenRoots = provenance.spread(given);
    for (const { value, loc } of possibleReusesIn(fn, this.promised.has(fn)))
      if (givenRoots.has(provenance.rootOf(value)))
        this.want(fn, value, Level.Changes, loc, "its memory can be reused here");
    for (const param of given.slice(0, MAX_LIFETIME_CHECKS)) {
      const work = this.demandOf(fn, param).level === Level.Reads && this.heavyWork.after(fn, param, provenance);
      if (work) this.want(fn, param, Level.Keeps, work, "can be freed before this allocates");
    }
  }

  /** Call it once every function has been added. */
  markGivingClosures(): void {
    for (const { type, closure } of this.capturing) {
      const target = functionNamed(this.module, closure.callee);
      const captures = target.params.slice(0, closure.args.length);
      const ownsOne = captures.some((param) => this.demandOf(target, param).level !== Level.Reads);
      closure.givesCaptures = ownsOne && this.lastCalled.has(type);
    }
  }

  private want(fn: Func, variable: Var, level: Level, loc: Loc, message: string): void {
    if (isCounted(fn, variable)) this.demandOf(fn, variable).raise(level, { loc, message });
  }

  private addInstr(
    fn: Func,
    instr: Instr,
    provenance: Provenance,
    localClosures: ReadonlySet<Var>,
    ends: SequenceEnds,
  ): void {
    const { args, loc } = instr;
    switch (instr.op) {
      case "project":
        if (!isCounted(fn, instr.dest)) break;
        this.demandOf(fn, instr.dest).flowsTo(
          this.demandOf(fn, args[0]),
          { loc, message: "a field is taken out" },
          Level.Changes,
        );
        break;
      case "construct":
        for (const arg of args) this.want(fn, arg, Level.Keeps, loc, "stored in a new value");
        break;
      case "closure":
        this.addClosure(fn, instr, localClosures.has(instr.dest));
        break;
      case "builtin":
        args.forEach((arg, index) => {
          const mode = modeOf(instr.builtin, index);
          if (index === 1 && ends.isPrepending(instr)) this.want(fn, arg, Level.Changes, loc, "updated by concat");
          if (mode === "borrow" || ends.isExcerpt(instr)) return;
          const name = builtinText(BUILTINS[instr.builtin]);
          if (mode === "update") this.want(fn, arg, Level.Changes, loc, `updated by ${name}`);
          else this.want(fn, arg, Level.Keeps, loc, `kept by ${name}`);
        });
        break;
      case "callIndirect":
        args.forEach((arg, index) => {
          if (!isCounted(fn, arg)) return;
          const convention = this.conventionOf(fn.vars[args[0]].type, index);
          if (index > 0)
            convention.flowsTo(this.demandOf(fn, arg), { loc, message: "passed to a closure that may own it" });
          if (instr.tail) this.addTailArgument(fn, instr, index, convention, provenance);
        });
        break;
      case "call":
        this.addCall(fn, instr, provenance);
        break;
    }
  }

  private addClosure(fn: Func, closure: MakeClosure, isLocal: boolean): void {
    const { args, dest, loc } = closure;
    const { type } = fn.vars[dest];
    const target = functionNamed(this.module, closure.callee);
    const note = { loc, message: "captured by a closure" };
    target.params.forEach((param, index) => {
      const demand = this.demandOf(target, param);
      if (index >= args.length) demand.flowsTo(this.conventionOf(type, index - args.length + 1));
      else {
        demand.flowsTo(this.conventionOf(type, 0), undefined, Level.Changes);
        if (!isCounted(fn, args[index])) return;
        if (!isLocal) this.demandOf(fn, args[index]).raise(Level.Keeps, note);
        demand.flowsTo(this.demandOf(fn, args[index]), note);
      }
    });
    if (args.some((arg) => isCounted(fn, arg))) this.capturing.push({ type, closure });
    if (closure.onTailCycle) this.addTailTarget(type, closure, target);
  }

  private addCall(fn: Func, call: Call, provenance: Provenance): void {
    const callee = functionNamed(this.module, call.callee);
    call.args.forEach((arg, index) => {
      if (!isCounted(fn, arg)) return;
      const param = this.demandOf(callee, callee.params[index]);
      if (call.passing?.[index] === "own")
        param.raise(Level.Keeps, { loc: call.loc, message: "a #managed caller gives it" });
      param.flowsTo(this.demandOf(fn, arg), { loc: call.loc, message: `passed to @${callee.name}, which owns it` });
      if (call.tail) this.addTailArgument(fn, call, index, param, provenance);
    });
  }

  /** Nothing can be released after a tail call, so only what the caller lent may be lent on. */
  private addTailArgument(fn: Func, call: AnyCall, index: number, param: Demand, provenance: Provenance): void {
    if (fn.managed && !consumes(call, index)) return;
    const note: Note = { loc: call.loc, message: "a tail call hands it over" };
    const root = provenance.rootOf(call.args[index]);
    if (!fn.managed && fn.params.includes(root)) this.demandOf(fn, root).flowsTo(param, note, Level.Keeps, Level.Keeps);
    else param.raise(Level.Keeps, note);
  }

  /** Nor after the jump from a closure to its target, which must own whatever the call of the closure gives up. */
  private addTailTarget(type: Type, { args, loc }: MakeClosure, target: Func): void {
    const note: Note = { loc, message: "a tail call through this closure hands it over" };
    this.foreignTypes ??= foreignTypesOf(this.module);
    for (const [index, param] of target.params.entries()) {
      const position = Math.max(0, index - args.length + 1);
      const demand = this.demandOf(target, param);
      if (position > 0 && this.foreignTypes.has(type)) demand.raise(Level.Keeps, note);
      else this.conventionOf(type, position).flowsTo(demand, note, Level.Keeps, Level.Keeps);
    }
  }

  /** Of argument `index` of the calls through closures of a type. Argument 0 is the closure itself. */
  private conventionOf(type: Type, index: number): Demand {
    const convention = this.conventions.get(type) ?? [];
    this.conventions.set(type, convention);
    convention[index] ??= new Demand();
    return convention[index];
  }
}
