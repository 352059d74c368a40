/**
 * Extraction: an element that is read, changed and put back is moved out of its list or map, so that it is unshared.
 *
 *     %row = __peek(%grid, %i)                  (%rest, %row) = __extract(%grid, %i)
 *     %new = set(%row, %j, %v)            =>    %new = set(%row, %j, %v)
 *     %after = set(%grid, %i, %new)             %after = set(%rest, %i, %new)
 *
 * From the extraction on, the old collection may be used for nothing but its length, and every path that does not
 * panic must put an element back, so the hole is never read. Where that holds only from the change on, the extraction
 * goes there and its element is dropped at once, which leaves the one that was read earlier as the only reference.
 */
import { Dominators } from "../analysis/dominators.js";
import { Liveness } from "../analysis/liveness.js";
import type { BuiltinId } from "../ir/builtins/builtins.js";
import { addVar, definitionsOf, forEachBody, isCounted, operandsOf } from "../ir/edit.js";
import { addTo } from "../ir/ids.js";
import type { BlockId, BuiltinCall, Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { holdsReference, isBoxed } from "../ir/types/type-facts.js";
import type { DataType } from "../ir/types/types.js";
import { hoistInFunction } from "./hoist/hoist.js";
import { mayChange, Wholes } from "./shared/consuming-uses.js";
import { Moves } from "./shared/moves.js";
import { isSameValue } from "./shared/same-value.js";

/** How many statements may lie between an extraction and its stores. */
const MAX_REGION = 400;
/** How many changes of one element are tried as the place to extract it. */
const MAX_CHANGES = 4;

const EXTRACTIONS: Partial<Record<BuiltinId, BuiltinId>> = { "list.peek": "list.extract", "map.peek": "map.extract" };

/** Just before `instrs[index]`, or the terminator. */
interface Point {
  readonly block: BlockId;
  readonly index: number;
}

interface Lookup {
  readonly peek: BuiltinCall;
  readonly extraction: BuiltinId;
  readonly at: Point;
  /** Where the element, or a part of it, may be changed. */
  readonly changes: Point[];
}

interface Plan {
  readonly lookup: Lookup;
  readonly at: Point;
  /** The stores and the reads of the length. */
  readonly users: readonly Instr[];
}

export function extractElements(module: Module, context: PassContext): void {
  forEachBody(module, (fn) => {
    if (fn.managed || !fn.blocks.some((block) => block.instrs.some((instr) => isCountedStore(fn, instr)))) return;
    const extracted = new Extraction(module, fn).run();
    if (extracted === 0) return;
    context.count(fn, "elements_extracted", extracted);
    // The collection is now updated earlier, so the record that holds it must die earlier too.
    if (context.enabled("hoist")) hoistInFunction(fn, context);
  });
}

function isCountedStore(fn: Func, instr: Instr): boolean {
  if (instr.op !== "builtin" || (instr.builtin !== "list.set" && instr.builtin !== "map.insert")) return false;
  return holdsReference(fn.vars[instr.args[2]].type) && isCounted(fn, instr.args[0]);
}

class Extraction {
  private readonly dominators: Dominators;
  private readonly definitions: (Instr | undefined)[];
  /** The stores after which the old collection is dead, and that no plan has taken. */
  private readonly freeStores = new Set<Instr>();
  private readonly stored = new Set<Var>();

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
  ) {
    this.dominators = new Dominators(fn);
    this.definitions = definitionsOf(fn);
    for (const { instrs } of fn.blocks)
      for (const instr of instrs) if (isCountedStore(fn, instr)) this.stored.add(instr.args[0]);
    const liveness = new Liveness(fn, (variable) => this.stored.has(variable));
    fn.blocks.forEach(({ instrs }, id) => {
      let live = liveness.beforeTerminator(id);
      for (const instr of instrs.toReversed()) {
        if (isCountedStore(fn, instr) && !liveness.has(live, instr.args[0])) this.freeStores.add(instr);
        live = liveness.before(instr, live);
      }
    });
  }

  /** All plans are made on the unchanged code. At one place, an outer element is extracted before an inner one. */
  run(): number {
    const plans = this.findLookups().flatMap((lookup) => this.plansFor(lookup));
    const moves = new Moves(this.fn);
    for (const plan of plans) this.carryOut(plan, moves);
    moves.apply();
    return plans.length;
  }

  private findLookups(): Lookup[] {
    const { fn } = this;
    const wholes = new Wholes(fn);
    const lookups = new Map<Var, Lookup>();
    fn.blocks.forEach(({ instrs, terminator }, block) => {
      [...instrs, terminator.op === "invoke" ? terminator.call : terminator].forEach((statement, index) => {
        const at = { block, index };
        statement.args.forEach((arg, position) => {
          if (!mayChange(statement, position) || !isCounted(fn, arg)) return;
          for (const value of wholes.around(arg)) lookups.get(value)?.changes.push(at);
        });
        if (statement.op !== "builtin" || !this.stored.has(statement.args[0])) return;
        const extraction = EXTRACTIONS[statement.builtin];
        if (!extraction || isBoxed(this.resultOf(statement))) return;
        lookups.set(statement.dest, { peek: statement, extraction, at, changes: [] });
      });
    });
    return [...lookups.values()];
  }

  private resultOf({ args, dest }: BuiltinCall): DataType {
    return this.module.types.tuple([this.fn.vars[args[0]].type, this.fn.vars[dest].type]);
  }

  private plansFor(lookup: Lookup): Plan[] {
    const plans: Plan[] = [];
    for (const at of [lookup.at, ...lookup.changes.slice(0, MAX_CHANGES)]) {
      const users = this.usersFrom(at, lookup.peek);
      const stores = users?.filter((user) => this.freeStores.has(user)) ?? [];
      if (!users || stores.length === 0) continue;
      if (lookup.changes.length === 0 && !stores.some((store) => this.isNewBox(store.args[2]))) continue;
      for (const store of stores) this.freeStores.delete(store);
      plans.push({ lookup, at, users });
    }
    return plans;
  }

  /** Such a value could take the memory of the element that it replaces. */
  private isNewBox(value: Var): boolean {
    return this.definitions[value]?.op === "construct" && isBoxed(this.fn.vars[value].type);
  }

  /** The uses of the collection from `start` on, if they allow an extraction there. */
  private usersFrom(start: Point, peek: BuiltinCall): Instr[] | undefined {
    const [collection, key] = peek.args;
    const users: Instr[] = [];
    const blocks = new Set([start.block]);
    let budget = MAX_REGION;
    for (const id of blocks) {
      const { instrs, terminator } = this.fn.blocks[id];
      let isFilled = false;
      for (let index = id === start.block ? start.index : 0; index < instrs.length && !isFilled; index++) {
        const instr = instrs[index];
        if (--budget < 0) return undefined;
        if (instr === peek || !instr.args.includes(collection)) continue;
        isFilled =
          this.freeStores.has(instr) &&
          instr.args.lastIndexOf(collection) === 0 &&
          isSameValue(this.fn, instr.args[1], key);
        const isLength = instr.op === "builtin" && instr.builtin.endsWith(".len");
        if (!(isFilled || isLength) || !this.dominators.dominates(start.block, id)) return undefined;
        users.push(instr);
      }
      if (isFilled) continue;
      budget -= terminator.targets.length;
      if (budget < 0 || terminator.op === "return" || operandsOf(terminator).includes(collection)) return undefined;
      if (terminator.targets.includes(start.block)) return undefined;
      for (const target of terminator.targets) blocks.add(target);
    }
    return users;
  }

  private carryOut({ lookup, at, users }: Plan, moves: Moves): void {
    const { fn } = this;
    const { peek, extraction } = lookup;
    const { loc, args } = peek;
    const pair = addVar(fn, this.resultOf(peek));
    const rest = addTo(fn.vars, fn.vars[args[0]]);
    const code = moves.at({ block: at.block, before: fn.blocks[at.block].instrs[at.index] });
    code.push({ op: "builtin", dest: pair, args: args.slice(), loc, builtin: extraction });
    code.push({ op: "project", dest: rest, args: [pair], loc, variant: 0, field: 0 });
    if (at === lookup.at) {
      code.push({ op: "project", dest: peek.dest, args: [pair], loc, variant: 0, field: 1 });
      moves.remove(peek);
    }
    for (const user of users) user.args[0] = rest;
  }
}
