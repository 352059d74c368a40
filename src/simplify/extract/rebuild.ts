/**
 * A sweep (see `sweeps.ts`) gets a copy for an unshared source, which moves each element out and builds the result in the
 * slots that are behind it. A shared source goes through the loop as it was.
 *
 *     %x = __at(%xs, %i)                  (%rest, %x) = __extract(%xs, %i)
 *     %longer = push(%ys, %y)       =>    %xs = __put(%rest, %count, %y)
 *                                         and after the loop, %ys = slice(%xs, 0, %count)
 */
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addLiteral, addVar, instrsOf, isCounted, jumpTo, someInstr } from "../../ir/edit.js";
import { addTo } from "../../ir/ids.js";
import type { Block, BlockId, Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { copyBlock } from "../../ir/splice.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { removeDeadCode } from "../shared/dead-code.js";
import { repairSsa } from "../shared/repair-ssa.js";
import { Writer } from "../shared/writer.js";
import { certainFateOf } from "./holes.js";
import { isBuiltin, Survey } from "./survey.js";
import { disjointSweeps, type Sweep, sweepsIn } from "./sweeps.js";
import { Temporaries } from "./temporaries.js";

/** A sweep over an element gains only once the sweep round it takes that element out. */
const MAX_NESTING = 3;

/** Gives the reads that from now on see only shared lists. */
export function rebuildInPlace(module: Module, context: PassContext, guaranteed: ReadonlySet<Func>): Set<Instr> {
  const done = new Set<Instr>();
  for (let round = 0; round < MAX_NESTING; round++) {
    const reads = rebuildOnce(module, context, guaranteed, done);
    if (reads.length === 0) break;
    for (const read of reads) done.add(read);
  }
  return done;
}

function rebuildOnce(
  module: Module,
  context: PassContext,
  guaranteed: ReadonlySet<Func>,
  done: ReadonlySet<Instr>,
): Instr[] {
  const surveyOf = cached((fn) => new Survey(fn));
  const sweepsOf = cached((fn) =>
    fn.managed || guaranteed.has(fn) || !hasRivalLists(fn) ? [] : sweepsIn(surveyOf(fn)),
  );
  const temporaries = new Temporaries(module, surveyOf, sweepsOf);
  const gains = (fn: Func, sweep: Sweep): boolean =>
    !done.has(sweep.read) &&
    !isBoxed(module.types.tuple([fn.vars[sweep.result].type, fn.vars[sweep.read.dest].type])) &&
    temporaries.isResultKept(fn, sweep) &&
    temporaries.isSourceGiven(fn, sweep) &&
    surveyOf(fn).isOwned(sweep.read.args[0], { block: sweep.header, index: 0 }, (element) =>
      isPutBack(surveyOf(fn), element),
    );
  const choose = (fn: Func): Sweep[] => {
    const gaining = sweepsOf(fn).filter((sweep) => gains(fn, sweep));
    return gaining.length > 0 ? disjointSweeps(surveyOf(fn), gaining) : [];
  };
  const chosen = [...module.functions.values()].map((fn) => ({ fn, sweeps: inFunction(fn.name, () => choose(fn)) }));
  for (const { fn, sweeps } of chosen.filter((each) => each.sweeps.length > 0)) {
    inFunction(fn.name, () => {
      const redefined = new Set<Var>();
      for (const sweep of sweeps) new InPlaceCopy(module, fn, sweep, redefined).write();
      const empties = new Set(sweeps.map(({ start }) => start));
      for (const block of fn.blocks) block.instrs = block.instrs.filter((instr) => !empties.has(instr));
      repairSsa(fn, redefined);
      removeDeadCode(fn, (instr) => context.checked && instr.op === "project");
      tidyBlocks(fn);
    });
    context.count(fn, "lists_rebuilt_in_place", sweeps.length);
  }
  return chosen.flatMap(({ sweeps }) => sweeps.map(({ read }) => read));
}

/** Such an element will leave its collection where it is read. */
function isPutBack(survey: Survey, element: Var): boolean {
  const read = survey.definitions[element];
  if (!isBuiltin(read, "list.peek", "list.at", "map.peek")) return false;
  return (
    certainFateOf(survey, read) !== undefined && survey.isOwned(read.args[0], survey.birthOf(element), () => false)
  );
}

function cached<T>(compute: (fn: Func) => T): (fn: Func) => T {
  const known = new Map<Func, T>();
  return (fn) => {
    const value = known.get(fn) ?? compute(fn);
    known.set(fn, value);
    return value;
  };
}

/** What a sweep needs and is quick to see: some list is read at a block's parameter, and the block has another parameter of that list's type. */
function hasRivalLists(fn: Func): boolean {
  const homes = new Map<Var, readonly Var[]>();
  for (const { params } of fn.blocks) {
    if (params.length < 2 || !params.some((param) => fn.vars[param].type.kind === "list")) continue;
    for (const param of params) homes.set(param, params);
  }
  const isRivalled = (instr: Instr): boolean => {
    if (instr.op !== "builtin" || (instr.builtin !== "list.at" && instr.builtin !== "list.peek")) return false;
    const [list, index] = instr.args;
    return homes.get(index)?.some((param) => param !== list && fn.vars[param].type === fn.vars[list].type) === true;
  };
  return homes.size > 0 && someInstr(fn, isRivalled);
}

/** The copy defines the loop's vars a second time, which `repairSsa` puts right. */
class InPlaceCopy {
  private readonly code: Writer;
  /** The source, with the result so far at its front. */
  private readonly list: Var;
  private readonly count: Var;
  /** What the copy has for the versions of the result, which then go as dead code. */
  private readonly nothing: Var;
  private readonly copies = new Map<BlockId, BlockId>();

  constructor(
    module: Module,
    private readonly fn: Func,
    private readonly sweep: Sweep,
    private readonly redefined: Set<Var>,
  ) {
    this.code = new Writer(module.types, fn, fn.blocks[sweep.entry], sweep.read.loc);
    this.code.goal = sweep.result;
    this.list = addTo(fn.vars, fn.vars[sweep.result]);
    this.count = addVar(fn, module.types.int);
    this.nothing = addLiteral(fn, fn.vars[sweep.result].type, { kind: "hole" });
  }

  write(): void {
    const { fn, redefined } = this;
    redefined.add(this.list).add(this.count);
    for (const id of this.sweep.blocks) {
      const block = fn.blocks[id];
      this.copies.set(id, addBlock(fn, block.label, block.terminator));
      for (const variable of [...block.params, ...instrsOf(block).map(({ dest }) => dest)]) redefined.add(variable);
    }
    this.chooseAtEntry();
    for (const [id, copy] of this.copies) this.fill(id, fn.blocks[copy]);
  }

  private chooseAtEntry(): void {
    const { fn, code } = this;
    const { entry, header, read, start } = this.sweep;
    const { terminator } = fn.blocks[entry];
    const shared = addBlock(fn, "shared", terminator);
    fn.blocks[shared].instrs.push(newInstr({ ...start }));
    code.leaveUnless(code.builtin("list.is_unshared", code.types.bool, [read.args[0]]), shared);
    this.assign(this.list, "list.unshare", [read.args[0]]);
    this.assign(this.count, "wrapping_add", [code.int(0), code.int(0)]);
    const args = terminator.args.map((arg) => (arg === start.dest ? this.nothing : arg));
    code.block.terminator = jumpTo(this.copies.get(header) ?? header, args, terminator.loc);
  }

  private fill(id: BlockId, block: Block): void {
    const { fn, code, sweep, list, count } = this;
    const original = fn.blocks[id];
    const pushed = new Set([...sweep.pushes].map(({ dest }) => dest));
    const copy = copyBlock(
      original,
      (variable) => (variable === sweep.read.args[0] ? list : pushed.has(variable) ? this.nothing : variable),
      (target) => this.copies.get(target) ?? (id === sweep.header ? this.exitTo(target) : target),
    );
    Object.assign(block, { ...copy, instrs: [] });
    code.block = block;
    copy.instrs.forEach((instr, index) => {
      code.loc = instr.loc;
      if (sweep.pushes.has(original.instrs[index])) {
        this.assign(list, "list.put", [list, count, instr.args[1]]);
        this.assign(count, "wrapping_add", [count, code.int(1)]);
      } else if (original.instrs[index] === sweep.read && isCounted(fn, instr.dest)) {
        const type = code.types.tuple([code.typeOf(list), code.typeOf(instr.dest)]);
        const pair = code.builtin("list.extract", type, instr.args);
        code.project(pair, 0, 0, list);
        code.project(pair, 0, 1, instr.dest);
      } else block.instrs.push(instr);
    });
  }

  private exitTo(target: BlockId): BlockId {
    const { fn, code } = this;
    const exit = addBlock(fn, "rebuilt", jumpTo(target, [], code.loc));
    code.block = fn.blocks[exit];
    this.assign(this.sweep.result, "list.slice", [this.list, code.int(0), this.count]);
    return exit;
  }

  private assign(dest: Var, builtin: BuiltinId, args: Var[]): void {
    this.code.block.instrs.push(newInstr({ op: "builtin", dest, args, loc: this.code.loc, builtin }));
  }
}
