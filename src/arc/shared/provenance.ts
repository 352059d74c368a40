/** Where values come from, as far as borrow inference cares: which are made here, and which a caller can give away. */
import { Liveness } from "../../analysis/flow/liveness.js";
import { forEachBody, functionNamed, instrsOf, isCounted } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type IdArray, identityOf } from "../../ir/ids.js";
import { type Func, type Instr, type Module, NO_VAR, type Var } from "../../ir/ir.js";

export class Provenance {
  /** The var at the start of each var's chain of projections. */
  private readonly roots: IdArray<Var>;
  /** For each root, the block parameters that it, or a part of it, is passed to. */
  private readonly passedOn = new Map<Var, Var[]>();
  private readonly made: Set<Var>;

  constructor(fn: Func) {
    this.roots = identityOf(fn.vars);
    const results: Var[] = [];
    for (const block of fn.blocks) {
      for (const instr of instrsOf(block)) {
        if (lendsResult(instr)) this.roots[instr.dest] = this.roots[instr.args[0]];
        else if (instr.dest !== NO_VAR && isCounted(fn, instr.dest)) results.push(instr.dest);
      }
      if (block.terminator.op !== "jump") continue;
      const { params } = fn.blocks[block.terminator.targets[0]];
      block.terminator.args.forEach((arg, index) => {
        const root = this.roots[arg];
        if (isCounted(fn, arg) && !this.passedOn.get(root)?.push(params[index]))
          this.passedOn.set(root, [params[index]]);
      });
    }
    this.made = this.spread(results);
  }

  rootOf(variable: Var): Var {
    return this.roots[variable];
  }

  /** Whether the var may be, or be part of, something that an instruction of this function made. */
  mayBeMadeHere(variable: Var): boolean {
    return this.made.has(this.roots[variable]);
  }

  /** The given roots, and the block parameters that they reach. */
  spread(roots: readonly Var[]): Set<Var> {
    return reachable(roots, (root) => this.passedOn.get(root) ?? []);
  }
}

/** For each function, the parameters for which some caller has a value that it no longer needs. */
export function givenParameters(module: Module, provenances: ReadonlyMap<Func, Provenance>): Map<Func, Set<number>> {
  interface Parameter {
    readonly fn: Func;
    readonly index: number;
    readonly handsOn: Parameter[];
  }
  const parameters = new Map<Func, Parameter[]>();
  for (const fn of module.functions.values())
    parameters.set(
      fn,
      fn.params.map((_, index) => ({ fn, index, handsOn: [] })),
    );
  const parametersOf = (name: string): Parameter[] => parameters.get(functionNamed(module, name)) ?? [];
  const sources: Parameter[] = [];
  forEachBody(module, (fn) => {
    const provenance = provenances.get(fn);
    const own = new Map(fn.params.map((param, index) => [param, parametersOf(fn.name)[index]]));
    if (fn.linkage !== "internal" || fn.guarantees.length > 0) for (const each of own.values()) sources.push(each);
    if (!provenance) return;
    let liveness: Liveness | undefined;
    fn.blocks.forEach((block, id) => {
      const instrs = instrsOf(block);
      const mayGive = (instr: Instr): boolean =>
        instr.op === "closure" || (instr.op === "call" && instr.args.some((arg) => isCounted(fn, arg)));
      if (!instrs.some(mayGive)) return;
      liveness ??= new Liveness(fn);
      let live = liveness.withAll(liveness.atExit(id), block.terminator.args);
      for (const instr of instrs.toReversed()) {
        if (instr.op === "closure")
          for (const each of parametersOf(instr.callee).slice(instr.args.length)) sources.push(each);
        for (let index = 0; instr.op === "call" && index < instr.args.length; index++) {
          const arg = instr.args[index];
          const root = provenance.rootOf(arg);
          if (!liveness.isTracked(arg) || liveness.has(live, arg) || liveness.has(live, root)) continue;
          (own.get(root)?.handsOn ?? sources).push(parametersOf(instr.callee)[index]);
        }
        live = liveness.before(instr, live);
      }
    });
  });
  const given = new Map<Func, Set<number>>();
  for (const { fn, index } of reachable(sources, (parameter) => parameter.handsOn)) {
    given.set(fn, (given.get(fn) ?? new Set<number>()).add(index));
  }
  return given;
}
