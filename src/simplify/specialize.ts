/**
 * Specialization on known closures. A call through one becomes direct, and a function that is given one and does
 * nothing but call it is cloned, with the captures as parameters, so that the closure is never made.
 *
 *     %f = PartialApply @add(%n)        =>    %r = Apply @fold$add(%tree, %n)
 *     %r = Apply @fold(%tree, %f)
 *
 * A closure is known where its `PartialApply` is in the same function. Precision given up: a parameter that is also
 * stored, captured or returned is left alone, since the clone would have to make the closure again on every call.
 */
import { inFunction } from "../ir/diagnostics/diagnostics.js";
import { addVar, definitionsOf, forEachInstr, functionNamed, hasInstr, sizeOf } from "../ir/edit.js";
import { reachable } from "../ir/graph.js";
import type { AnyCall, Call, Func, Instr, MakeClosure, Module, Var } from "../ir/ir.js";
import { newInstr } from "../ir/make.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { cloneFunction, growthBudget } from "../ir/splice.js";
import { removeUnreachedFunctions } from "./shared/calls/functions.js";
import { loopSelfTailCalls } from "./shared/calls/self-loops.js";
import { removeDeadCode } from "./shared/dead-code.js";
import { sinkToUses } from "./shared/sink.js";

const MAX_CLONED_SIZE = 400;
/** Clones may add the program's own size, and this many statements more. */
const BASE_BUDGET = 2000;
/** Each round reaches one level further into closures that are captured by closures. */
const MAX_ROUNDS = 3;

/** Says whether anything changed. */
export function specializeClosures(module: Module, context: PassContext): boolean {
  if (![...module.functions.values()].some(makesClosure)) return false;
  const specializer = new Specializer(module, context);
  let rounds = 0;
  while (rounds < MAX_ROUNDS && specializer.runRound()) rounds++;
  if (rounds > 0) removeUnreachedFunctions(module);
  return rounds > 0;
}

function makesClosure(fn: Func): boolean {
  return !fn.managed && hasInstr(fn, "closure");
}

type KnownClosure = (variable: Var) => MakeClosure | undefined;

/** Replaces each call for which `rewrite` gives another, and then drops the closures that are no longer needed. */
function rewriteCalls(fn: Func, rewrite: (call: AnyCall, known: KnownClosure) => Call | undefined): number {
  if (!makesClosure(fn)) return 0;
  const definitions = definitionsOf(fn);
  const known: KnownClosure = (variable) => {
    const definition = definitions[variable];
    return definition?.op === "closure" ? definition : undefined;
  };
  const bypassed = new Set<Var>();
  let rewritten = 0;
  const visit = <T extends Instr>(instr: T): T | Call => {
    const call = (instr.op === "call" || instr.op === "callIndirect") && rewrite(instr, known);
    if (!call) return instr;
    for (const arg of instr.args) if (known(arg)) bypassed.add(arg);
    rewritten++;
    return call;
  };
  for (const block of fn.blocks) {
    block.instrs = block.instrs.map(visit);
    if (block.terminator.op === "invoke") block.terminator.call = visit(block.terminator.call);
  }
  if (rewritten === 0) return 0;
  removeDeadCode(fn, (instr) => instr.op === "project");
  sinkToUses(fn, bypassed);
  return rewritten;
}

/** Makes the calls through known closures direct, and says whether there were any. */
export function callKnownClosures(fn: Func, context: PassContext): boolean {
  const direct = rewriteCalls(fn, ({ op, dest, args, loc }, known) => {
    const closure = op === "callIndirect" ? known(args[0]) : undefined;
    return (
      closure && newInstr({ op: "call", dest, args: closure.args.concat(args.slice(1)), loc, callee: closure.callee })
    );
  });
  if (direct > 0) context.count(fn, "closure_calls_made_direct", direct);
  return direct > 0;
}

class Specializer {
  private readonly clones = new Map<string, Func>();
  private budget: number;

  constructor(
    private readonly module: Module,
    private readonly context: PassContext,
  ) {
    this.budget = growthBudget(module, BASE_BUDGET, 1);
  }

  runRound(): boolean {
    const onlyCalled = calledParameters(this.module);
    let changed = false;
    // The clones that are added on the way are visited too. The budget ends that.
    for (const fn of this.module.functions.values()) {
      if (!makesClosure(fn)) continue;
      inFunction(fn.name, () => {
        const direct = callKnownClosures(fn, this.context);
        const cloned = rewriteCalls(fn, (call, known) =>
          call.op === "call" ? this.specialize(call, known, onlyCalled) : undefined,
        );
        if (cloned > 0) this.context.count(fn, "calls_specialized", cloned);
        if (!direct && cloned === 0) return;
        loopSelfTailCalls(fn);
        changed = true;
      });
    }
    return changed;
  }

  private specialize(call: Call, known: KnownClosure, onlyCalled: ReadonlySet<string>): Call | undefined {
    const closures = call.args.map((arg, index) =>
      known(arg) && onlyCalled.has(`${call.callee} ${index}`) ? known(arg) : undefined,
    );
    if (!closures.some(Boolean)) return undefined;
    const key = [call.callee, ...closures.map((each) => (each ? `${each.callee}/${each.args.length}` : ""))].join(" ");
    const clone = this.clones.get(key) ?? this.cloneFor(functionNamed(this.module, call.callee), closures);
    if (!clone) return undefined;
    this.clones.set(key, clone);
    return newInstr({
      ...call,
      callee: clone.name,
      args: call.args.flatMap((arg, index) => closures[index]?.args ?? arg),
    });
  }

  private cloneFor(callee: Func, closures: readonly (MakeClosure | undefined)[]): Func | undefined {
    const size = sizeOf(callee);
    if (size > this.budget) return undefined;
    this.budget -= size;
    const targets = closures.flatMap((closure) => closure?.callee ?? []);
    const clone = cloneFunction(this.module, callee, [callee.name, ...targets].join("$"));
    clone.params = clone.params.flatMap((param, index) => {
      const closure = closures[index];
      if (!closure) return param;
      const target = functionNamed(this.module, closure.callee);
      const captured = target.params.slice(0, closure.args.length).map((each) => target.vars[each]);
      const args = captured.map(({ type, name }) => addVar(clone, type, name));
      clone.blocks[0].instrs.unshift(newInstr({ ...closure, dest: param, args }));
      return args;
    });
    // What a closure allocates is its maker's business, so `#fbip` is judged on the original, which stays.
    clone.guarantees = clone.guarantees.filter((guarantee) => guarantee !== "fbip");
    clone.ownership = clone.params.map(() => "own");
    return clone;
  }
}

/** The closure parameters, as "function index", that are called, here or further down, and put to no other use. */
function calledParameters(module: Module): Set<string> {
  const called: string[] = [];
  const kept: string[] = [];
  const passedFrom = new Map<string, string[]>();
  for (const fn of module.functions.values()) {
    const keys = new Map<Var, string>();
    fn.params.forEach((param, index) => {
      if (fn.vars[param].type.kind === "closure") keys.set(param, `${fn.name} ${index}`);
    });
    if (keys.size === 0) continue;
    const isClonable = fn.linkage !== "extern" && !fn.managed && sizeOf(fn) <= MAX_CLONED_SIZE;
    if (!isClonable) {
      for (const key of keys.values()) kept.push(key);
      continue;
    }
    forEachInstr(fn, (instr) =>
      instr.args.forEach((arg, index) => {
        const key = keys.get(arg);
        if (key === undefined) return;
        if (instr.op === "call") {
          const target = `${instr.callee} ${index}`;
          if (!passedFrom.get(target)?.push(key)) passedFrom.set(target, [key]);
        } else (instr.op === "callIndirect" && index === 0 ? called : kept).push(key);
      }),
    );
    for (const { terminator } of fn.blocks) for (const arg of terminator.args) kept.push(keys.get(arg) ?? "");
  }
  const callers = (key: string): string[] => passedFrom.get(key) ?? [];
  const worthwhile = reachable(called, callers);
  for (const key of reachable(kept, callers)) worthwhile.delete(key);
  return worthwhile;
}
