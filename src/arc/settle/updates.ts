/**
 * Rewrites `Set` and `SetTag` as the making of a new value, which takes over the name and the counts of the old one:
 *
 *     Set %cell.1 = %x    =>    %tail = Project %cell.2
 *                               %t = Reset %cell, keeping %tail
 *                               %cell' = Reuse %t Cons(%x, %tail)
 *
 * An unshared value is still changed in place, and a shared one is copied, so no other holder sees the change.
 */
import { orderBlocks, predecessorsOf, splitEdges } from "../../analysis/flow/cfg.js";
import { Liveness } from "../../analysis/flow/liveness.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { EMPTY } from "../../analysis/flow/var-set.js";
import { Holdings } from "../../analysis/references/holdings.js";
import { InputError } from "../../ir/diagnostics/diagnostics.js";
import { addLiteral, addVar, dataTypeOf, forEachInstr, isCounted, jumpTo, operandsOf } from "../../ir/edit.js";
import { addTo } from "../../ir/ids.js";
import {
  ANY_VARIANT,
  type Block,
  type BlockId,
  type Func,
  type Instr,
  type Module,
  NO_VAR,
  type SetField,
  type SetTag,
  type Unpack,
  type Var,
} from "../../ir/ir.js";
import { newBlock, newInstr } from "../../ir/make.js";
import { holdsReference, isBoxed } from "../../ir/types/type-facts.js";
import { decrement, increment } from "../shared/counts.js";
import { retainParts } from "./retained-parts.js";

type Update = SetField | SetTag;
type Versions = ReadonlyMap<Var, Var>;

function isUpdate(instr: Instr | undefined): instr is Update {
  return instr?.op === "setField" || instr?.op === "setTag";
}

function refuse(fn: Func, update: Update, problem: string, hint: string): never {
  const name = fn.vars[update.args[0]].name;
  const message = `cannot change ${name === "" ? "a literal" : `%${name}`} in place: ${problem}`;
  throw new InputError([{ loc: update.loc, message, hint }]);
}

export function rewriteUpdates(module: Module, fn: Func): void {
  const changed = new Set<Var>();
  forEachInstr(fn, (instr) => {
    if (isUpdate(instr)) changed.add(instr.args[0]);
  });
  if (changed.size === 0) return;
  detachEntry(fn);
  splitEdges(fn);
  for (const [update, count] of countsOf(fn, changed).atUpdates) {
    const [subject, value] = update.args;
    if (subject === value) refuse(fn, update, "it would contain itself", "values cannot form a cycle");
    if (count > 0 || !holdsReference(fn.vars[subject].type)) continue;
    refuse(fn, update, "the function holds no reference to it", "use Construct to make a changed copy");
  }
  retainParts(fn, changed, isUpdate);
  new Versioning(module, fn, changed).run();
  tidyBlocks(fn);
}

/** The entry can have no parameters, so it must not be a join. */
function detachEntry(fn: Func): void {
  const moved = addTo(fn.blocks, fn.blocks[0]);
  for (const { terminator } of fn.blocks) terminator.targets = terminator.targets.map((id) => (id === 0 ? moved : id));
  fn.blocks[0] = newBlock({ label: fn.blocks[0].label, params: [], instrs: [], terminator: jumpTo(moved, [], fn.loc) });
  orderBlocks(fn);
}

interface Counts {
  readonly atUpdates: Map<Update, number>;
  /** For each join, the changed vars that are held there. */
  readonly atJoins: Map<Block, ReadonlyMap<Var, number>>;
}

function countsOf(fn: Func, changed: ReadonlySet<Var>): Counts {
  const counts: Counts = { atUpdates: new Map(), atJoins: new Map() };
  const predecessors = predecessorsOf(fn);
  const held = new Map<Var, number>();
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, count) {
      if (count > 0 && changed.has(variable)) held.set(variable, count);
      else held.delete(variable);
    },
    block(id) {
      if (predecessors[id].length > 1) counts.atJoins.set(fn.blocks[id], new Map(held));
      for (const instr of fn.blocks[id].instrs) {
        holdings.give(instr);
        if (isUpdate(instr)) counts.atUpdates.set(instr, holdings.countOf(instr.args[0]));
        holdings.take(instr);
      }
    },
  });
  holdings.walk();
  return counts;
}

class Versioning {
  private readonly counts: Counts;
  /** Values without references are never held, so they get a parameter wherever they are still to be read. */
  private readonly liveness: Liveness;

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
    changed: ReadonlySet<Var>,
  ) {
    this.counts = countsOf(fn, changed);
    this.liveness = new Liveness(fn, (variable) => changed.has(variable) && !isCounted(fn, variable));
  }

  run(): void {
    const { fn } = this;
    const joined = fn.blocks.map((block, id) => this.joinedAt(block, id));
    const predecessors = predecessorsOf(fn);
    const atExits: Versions[] = [];
    fn.blocks.forEach((block, id) => {
      const versions = new Map(predecessors[id].length === 1 ? atExits[predecessors[id][0]] : undefined);
      const out: Instr[] = [];
      const { terminator } = block;
      for (const [variable, count] of joined[id]) {
        const param = this.newVersion(variable);
        versions.set(variable, param);
        block.params.push(param);
        block.lenders?.push(NO_VAR);
        if (count > 1) out.push(increment(fn, param, terminator.loc, count - 1));
      }
      this.rewriteInstrs(block.instrs, versions, out);
      const operands = operandsOf(terminator);
      for (let i = 0; i < operands.length; i++) operands[i] = versions.get(operands[i]) ?? operands[i];
      for (const [variable, count] of terminator.op === "jump" ? joined[terminator.targets[0]] : []) {
        const current = versions.get(variable) ?? variable;
        for (let extra = 1; extra < count; extra++) out.push(decrement(fn, current, terminator.loc));
        terminator.args.push(current);
      }
      block.instrs = out;
      atExits.push(versions);
    });
  }

  /** The changed vars that need a parameter at a block, with their counts there. */
  private joinedAt(block: Block, id: BlockId): [Var, number][] {
    const held = this.counts.atJoins.get(block);
    if (!held) return [];
    const uncounted = this.liveness.difference(this.liveness.atEntry(id), EMPTY);
    const counted = [...held].filter(([variable]) => !block.params.includes(variable));
    return [...counted, ...uncounted.map((variable): [Var, number] => [variable, 0])];
  }

  private newVersion(variable: Var): Var {
    return addVar(this.fn, this.fn.vars[variable].type, this.fn.vars[variable].name);
  }

  /** Consecutive updates of one value are one step, since it may be of no valid variant in between. */
  private rewriteInstrs(instrs: readonly Instr[], versions: Map<Var, Var>, out: Instr[]): void {
    let run: Update[] = [];
    instrs.forEach((instr, index) => {
      const [subject] = instr.args;
      instr.args = instr.args.map((arg) => versions.get(arg) ?? arg);
      if (!isUpdate(instr)) {
        out.push(instr);
        return;
      }
      run.push(instr);
      const next = instrs[index + 1];
      if (isUpdate(next) && next.args[0] === subject) return;
      const extra = (this.counts.atUpdates.get(instr) ?? 0) - 1;
      for (let i = 0; i < extra; i++) out.push(decrement(this.fn, instr.args[0], instr.loc));
      const result = this.rebuild(run, out);
      if (extra > 0) out.push(increment(this.fn, result, instr.loc, extra));
      versions.set(subject, result);
      run = [];
    });
  }

  private rebuild(run: readonly Update[], out: Instr[]): Var {
    const { fn } = this;
    const { args, loc } = run[0];
    const [old] = args;
    const type = dataTypeOf(fn, old);
    const given = new Map<number, Var>();
    for (const update of run) {
      if (update.op !== "setField") continue;
      const overwritten = given.get(update.field);
      if (overwritten !== undefined && isCounted(fn, overwritten)) out.push(decrement(fn, overwritten, loc));
      given.set(update.field, update.args[1]);
    }
    const variant = this.variantAfter(run, given);
    const oldVariant = run.some((update) => update.op === "setTag") ? ANY_VARIANT : variant;
    const unpack: Unpack = newInstr({ op: "unpack", dest: NO_VAR, args: [old], loc, variant: oldVariant, fields: [] });
    const fields = type.variants[variant].fields.map((fieldType, field) => {
      const value = given.get(field);
      if (value !== undefined) return value;
      const dest = addVar(fn, fieldType);
      out.push(newInstr({ op: "project", dest, args: [old], loc, variant: oldVariant, field }));
      if (!isCounted(fn, dest)) return dest;
      if (oldVariant === ANY_VARIANT) out.push(increment(fn, dest, loc));
      else {
        unpack.args.push(dest);
        unpack.fields.push(field);
      }
      return dest;
    });
    if (isBoxed(type) && fields.length > 0) unpack.dest = addVar(fn, this.module.types.token);
    if (unpack.dest !== NO_VAR || unpack.fields.length > 0) out.push(unpack);
    else if (isCounted(fn, old)) out.push(decrement(fn, old, loc));
    if (fields.length === 0) return addLiteral(fn, type, { kind: "variant", variant });
    const dest = this.newVersion(old);
    if (unpack.dest === NO_VAR) out.push(newInstr({ op: "construct", dest, args: fields, loc, variant }));
    else out.push(newInstr({ op: "reuse", dest, args: [unpack.dest, ...fields], loc, variant }));
    return dest;
  }

  private variantAfter(run: readonly Update[], given: ReadonlyMap<number, Var>): number {
    const { fn } = this;
    const { variants } = dataTypeOf(fn, run[0].args[0]);
    const stated = run.findLast(({ op }) => op === "setTag") ?? run.find(({ variant }) => variant !== ANY_VARIANT);
    const fitting = (stated ? [stated.variant] : [...variants.keys()]).filter((variant) =>
      [...given].every(([field, value]) => variants[variant].fields[field] === fn.vars[value].type),
    );
    if (fitting.length === 1) return fitting[0];
    if (fitting.length === 0) refuse(fn, run[0], "the new fields do not fit its variant", "check the SetTag");
    return refuse(fn, run[0], "its variant is not known here", "name the variant, or add a SetTag next to the Set");
  }
}
