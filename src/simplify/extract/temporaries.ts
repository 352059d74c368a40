/**
 * A sweep's two lists come to be stored alike once they share memory, so that must not take either out of an arena, nor
 * make a function own what its callers only lend. This is an estimate: either answer is correct.
 */
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, forEachInstr } from "../../ir/edit.js";
import type { Func, Instr, Module, Var } from "../../ir/ir.js";
import { isBuiltin, type Survey } from "./survey.js";
import type { Sweep } from "./sweeps.js";

/** How many values are looked at for one list. */
const MAX_VALUES = 64;

/** The first sweep of a function that has each instruction. */
interface SweepIndex {
  readonly byStart: ReadonlyMap<Instr, Sweep>;
  readonly byRead: ReadonlyMap<Instr, Sweep>;
}

export class Temporaries {
  private readonly indexes = new Map<Func, SweepIndex>();
  private callers: Map<string, [Func, Instr][]> | undefined;

  constructor(
    private readonly module: Module,
    private readonly surveyOf: (fn: Func) => Survey,
    private readonly sweepsOf: (fn: Func) => readonly Sweep[],
  ) {}

  /** Whether the source may be a list on the heap that is given up, the sweep's own earlier result included. */
  isSourceGiven(home: Func, sweep: Sweep): boolean {
    const values: [Func, Var][] = [[home, sweep.read.args[0]]];
    for (const [fn, value] of values) {
      const add = (where: Func, origin: Var): void => {
        const isNew = !values.some(([other, known]) => other === where && known === origin);
        if (isNew && values.length < MAX_VALUES) values.push([where, origin]);
      };
      const survey = this.surveyOf(fn);
      const instr = survey.definitions[value];
      const position = fn.params.indexOf(value);
      if (instr === sweep.start || (position >= 0 && fn.linkage !== "internal" && fn.ownership[position] === "own"))
        return true;
      for (const [caller, call] of position < 0 ? [] : this.callersOf(fn).slice(0, MAX_VALUES)) {
        if (call.op === "closure" && position >= call.args.length) return true;
        if (call.op === "closure" || caller.managed) continue;
        const there = this.surveyOf(caller);
        if (!there.isLiveAfter(call.args[position], there.birthOf(call.dest))) add(caller, call.args[position]);
      }
      for (const arg of survey.argumentsFor(value)) add(fn, arg);
      if (!instr) continue;
      // An element is no temporary of the loop that takes it out.
      if (instr.op === "project" && instr.field === 1 && isBuiltin(survey.definitions[instr.args[0]], "list.extract"))
        return true;
      const earlier = this.indexOf(fn).byStart.get(instr);
      if (earlier) add(fn, earlier.read.args[0]);
      else if (instr.op === "project" || isUpdate(instr)) add(fn, instr.args[0]);
      else if (instr.op !== "construct" && !(instr.op === "builtin" && BUILTINS[instr.builtin].allocates)) return true;
    }
    return false;
  }

  /** Whether the result is returned or stored, or comes round to be the source. */
  isResultKept(fn: Func, sweep: Sweep): boolean {
    const survey = this.surveyOf(fn);
    const values = new Set([sweep.result]);
    for (const value of values) {
      if (value === sweep.read.args[0]) return true;
      if (values.size > MAX_VALUES) break;
      for (const { statement } of survey.usesOf(value)) {
        if (statement.op === "return" || statement.op === "construct") return true;
        for (const param of survey.receiversOf(value, statement)) values.add(param);
        if (statement.op !== "builtin") continue;
        if (modeOf(statement.builtin, statement.args.indexOf(value)) === "own") return true;
        if (isUpdate(statement) && statement.args[0] === value) values.add(statement.dest);
        const later = this.indexOf(fn).byRead.get(statement);
        if (later) values.add(later.result);
      }
    }
    return false;
  }

  private indexOf(fn: Func): SweepIndex {
    let index = this.indexes.get(fn);
    if (!index) {
      const sweeps = this.sweepsOf(fn).toReversed();
      index = {
        byStart: new Map(sweeps.map((sweep) => [sweep.start, sweep])),
        byRead: new Map(sweeps.map((sweep) => [sweep.read, sweep])),
      };
      this.indexes.set(fn, index);
    }
    return index;
  }

  private callersOf({ name }: Func): [Func, Instr][] {
    this.callers ??= callersIn(this.module);
    return this.callers.get(name) ?? [];
  }
}

function callersIn(module: Module): Map<string, [Func, Instr][]> {
  const callers = new Map<string, [Func, Instr][]>();
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if (instr.op !== "call" && instr.op !== "closure") return;
      if (!callers.get(instr.callee)?.push([fn, instr])) callers.set(instr.callee, [[fn, instr]]);
    }),
  );
  return callers;
}

function isUpdate(instr: Instr): boolean {
  return instr.op === "builtin" && modeOf(instr.builtin, 0) === "update";
}
