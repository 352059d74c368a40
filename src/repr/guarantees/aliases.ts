/**
 * Which vars of a counted function name one object, or a part of another's, and where a reference is handed on while
 * another to the same object stays. An increment alone shares nothing: its twin may be released before anything looks.
 */
import { Holdings } from "../../analysis/references/holdings.js";
import type { Note } from "../../ir/diagnostics/diagnostics.js";
import { instrsOf, isCounted, lenderOf } from "../../ir/edit.js";
import { consumes, lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import {
  type Block,
  type BlockId,
  CALLER,
  type Func,
  type Instr,
  NO_BLOCK,
  NO_VAR,
  type Terminator,
  type Var,
} from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import { nameOf } from "../reasons/def-use-paths.js";
import {
  anyPlaceOf,
  type Field,
  fieldOf,
  mayBeOrHold,
  overlapping,
  readFrom,
  type Sharing,
  storedIn,
  UNSHARED,
} from "./sharing.js";
import { readOnlyTemporariesOf } from "./temporaries.js";

export type Statement = Instr | Terminator;

/** The vars that may overlap. */
export class Family {
  /** It may be part of what the caller lends. */
  lent = false;
  private merged: Family | undefined;

  /** Each run of the block `home` starts the family anew. */
  constructor(public home: BlockId) {}

  get current(): Family {
    let root: Family = this;
    while (root.merged) root = root.merged;
    if (root !== this) this.merged = root;
    return root;
  }

  merge(other: Family): void {
    const [winner, loser] = [this.current, other.current];
    if (winner === loser) return;
    loser.merged = winner;
    winner.lent ||= loser.lent;
    winner.home = NO_BLOCK;
  }
}

/** An access path. All the elements of a collection have one. */
interface Path {
  readonly family: Family;
  readonly type: Type;
  readonly step?: { readonly parent: Path; readonly field: Field };
  /** False below a var that may be any part of its family. */
  readonly exact: boolean;
  readonly children: Map<string, Path>;
}

/** The var's value has several references once the statement has run; if not `lasting`, only while it runs. */
export interface Overlap {
  readonly variable: Var;
  readonly why: Note;
  readonly lasting: boolean;
}

/** In a function with more blocks, any statement is taken to come before any other. */
const MAX_ORDERED_BLOCKS = 2000;

/** The field of `args[0]` that an instruction gives, if it gives one. */
export function fieldRead(fn: Func, instr: Instr): Field | undefined {
  if (!lendsResult(instr) && !(instr.op === "builtin" && instr.builtin === "list.index")) return undefined;
  const { type } = fn.vars[instr.dest];
  return instr.op === "project" ? fieldOf(fn.vars[instr.args[0]].type, instr.field, type) : anyPlaceOf(type);
}

export class Aliases {
  readonly overlaps = new Map<Statement, Overlap[]>();
  private readonly paths: (Path | undefined)[];
  /** They join the family of what goes into them, which is not handed on by that. */
  private readonly temporaries: ReadonlySet<Var>;
  private readonly onwards = new Map<string, ReadonlySet<BlockId>>();

  constructor(
    private readonly fn: Func,
    readonly callsAccessor: (instr: Instr) => boolean,
  ) {
    this.paths = new Array(fn.vars.length);
    this.temporaries = readOnlyTemporariesOf(fn);
    this.findPaths();
    this.findOverlaps();
  }

  familyOf(variable: Var): Family | undefined {
    return this.paths[variable]?.family.current;
  }

  /** What the sharing of `from` means for `to`, which is of the same family. */
  translate(from: Var, to: Var, sharing: Sharing): Sharing {
    const [source, target] = [this.paths[from], this.paths[to]];
    if (!source || !target) return UNSHARED;
    if (!areComparable(source, target)) return overlapping(source.type, target.type, sharing);
    const down = stepsBetween(source, target);
    if (down) return down.reduce(readFrom, sharing);
    return source.step && stepsBetween(target, source) ? storedIn(source.step.field, sharing) : UNSHARED;
  }

  /** Whether control can leave `from` and come to `to` while the family stands for the same values. */
  mayLeadTo(from: BlockId, to: BlockId, { home }: Family): boolean {
    const { blocks } = this.fn;
    if (blocks.length > MAX_ORDERED_BLOCKS) return to !== home;
    const next = (id: BlockId): BlockId[] => blocks[id].terminator.targets.filter((target) => target !== home);
    const later = this.onwards.get(`${from} ${home}`) ?? reachable(next(from), next);
    this.onwards.set(`${from} ${home}`, later);
    return later.has(to);
  }

  private findPaths(): void {
    const { fn, paths } = this;
    const start = (variable: Var, family: Family, exact: boolean): void => {
      if (isCounted(fn, variable))
        paths[variable] = { family, type: fn.vars[variable].type, exact, children: new Map() };
    };
    fn.params.forEach((param, index) => {
      const family = new Family(NO_BLOCK);
      family.lent = fn.ownership[index] === "borrow";
      start(param, family, true);
    });
    fn.blocks.forEach((block, id) => {
      block.params.forEach((param, index) => {
        const lender = lenderOf(block, index);
        const family = (lender >= 0 && this.familyOf(lender)) || new Family(id);
        family.lent ||= lender === CALLER;
        start(param, family, lender === NO_VAR && !this.temporaries.has(param));
      });
      for (const instr of instrsOf(block)) {
        const { dest, args } = instr;
        if (dest === NO_VAR || !isCounted(fn, dest)) continue;
        const field = fieldRead(fn, instr);
        const parent = field && paths[args[0]];
        // A lookup wraps what it finds in an option, which is no part of the map.
        if (parent && instr.op === "builtin" && instr.builtin === "map.peek") start(dest, parent.family, false);
        else if (parent) paths[dest] = childOf(parent, field);
        else if (instr.op === "select" || this.callsAccessor(instr) || this.temporaries.has(dest)) {
          const [first = new Family(id), ...others] = args.flatMap((choice) => this.familyOf(choice) ?? []);
          for (const other of others) first.merge(other);
          start(dest, first, false);
        } else start(dest, new Family(id), true);
      }
    });
    for (const { terminator } of fn.blocks) {
      const target = terminator.op === "jump" ? fn.blocks[terminator.targets[0]] : undefined;
      target?.params.forEach((param, index) => {
        const [taker, giver] = [this.familyOf(param), this.familyOf(terminator.args[index])];
        if (taker && giver && (lenderOf(target, index) !== NO_VAR || this.temporaries.has(param))) taker.merge(giver);
      });
    }
  }

  private findOverlaps(): void {
    const { fn } = this;
    const held = new Map<Family | undefined, Set<Var>>();
    const handOn = (statement: Statement, variable: Var, lasting = true): void => {
      const family = this.familyOf(variable);
      const note = (shared: Var, message: string): void => {
        const overlap = { variable: shared, why: { loc: statement.loc, message }, lasting };
        if (!this.overlaps.get(statement)?.push(overlap)) this.overlaps.set(statement, [overlap]);
      };
      if (!family) return;
      const name = nameOf(fn, variable);
      if (holdings.countOf(variable) > 1) note(variable, `${name} has another reference here`);
      if (family.lent && lasting) note(variable, `${name} is borrowed from the caller`);
      for (const other of held.get(family) ?? []) {
        if (other === variable) continue;
        if (this.mayBeWithin(variable, other)) note(variable, `${nameOf(fn, other)} still holds ${name} here`);
        if (lasting && this.mayBeWithin(other, variable)) note(other, `${name} still holds ${nameOf(fn, other)} here`);
      }
    };
    const visit = (instr: Instr): void => {
      if (instr.op === "unpack" && instr.dest !== NO_VAR) handOn(instr, instr.args[0], false);
      if (instr.op === "unpack" || instr.op === "dec" || this.temporaries.has(instr.dest)) return;
      for (const [index, arg] of instr.args.entries()) if (consumes(instr, index)) handOn(instr, arg);
    };
    const keeps = (target: Block, index: number): boolean =>
      lenderOf(target, index) === NO_VAR && !this.temporaries.has(target.params[index]);
    const holdings: Holdings = new Holdings(fn, {
      changed: (variable, count): void => {
        const family = this.familyOf(variable);
        if (count === 0) held.get(family)?.delete(variable);
        else held.set(family, (held.get(family) ?? new Set<Var>()).add(variable));
      },
      block(id): void {
        const { instrs, terminator } = fn.blocks[id];
        for (const instr of instrs) {
          visit(instr);
          holdings.give(instr);
          holdings.take(instr);
        }
        const { op, args, targets } = terminator;
        if (op === "invoke") visit(terminator.call);
        for (const [index, arg] of args.entries())
          if (op === "return" || (op === "jump" && keeps(fn.blocks[targets[0]], index))) handOn(terminator, arg);
      },
    });
    holdings.walk();
  }

  private mayBeWithin(part: Var, whole: Var): boolean {
    const [inner, outer] = [this.paths[part], this.paths[whole]];
    if (!inner || !outer) return false;
    return areComparable(inner, outer) ? stepsBetween(outer, inner) !== undefined : mayBeOrHold(outer.type, inner.type);
  }
}

/** Exact paths of different roots are of one family only through an inexact one, and never overlap. */
function areComparable(left: Path, right: Path): boolean {
  return left.exact && right.exact;
}

function childOf(parent: Path, field: Field): Path {
  const { family, exact, children } = parent;
  const child = children.get(field.key) ?? {
    family,
    type: field.type,
    step: { parent, field },
    exact,
    children: new Map(),
  };
  children.set(field.key, child);
  return child;
}

/** The fields that lead from `outer` down to `inner`, if any do. */
function stepsBetween(outer: Path, inner: Path): Field[] | undefined {
  const fields: Field[] = [];
  for (let path = inner; path !== outer; path = path.step.parent) {
    if (!path.step) return undefined;
    fields.push(path.step.field);
  }
  return fields.reverse();
}
