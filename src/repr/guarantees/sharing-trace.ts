/** Follows what may be shared through one function, given what may be shared in its arguments. */

import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { readsCell } from "../../ir/builtins/cells.js";
import { builtinText } from "../../ir/diagnostics/wording.js";
import { instrsOf, isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import {
  type BlockId,
  type BuiltinCall,
  type Call,
  type Construct,
  ENTRY,
  type Func,
  type IndirectCall,
  type Instr,
  NO_VAR,
  type Reuse,
  type Var,
} from "../../ir/ir.js";
import { mayHold } from "../../ir/types/contents.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { containedTypes, type Type } from "../../ir/types/types.js";
import { isInline } from "../graph/slots.js";
import type { Instance } from "../plan.js";
import { nameOf } from "../reasons/def-use-paths.js";
import { type Aliases, type Family, fieldRead, type Statement } from "./aliases.js";
import {
  anyPlaceOf,
  type Blame,
  fieldOf,
  join,
  narrowedTo,
  overlapping,
  readFrom,
  type Sharing,
  sharedAt,
  storedIn,
  UNSHARED,
  wholly,
} from "./sharing.js";

/** The updates and reuses whose old value may be shared, and why. */
export type Doubts = ReadonlyMap<Instr, Blame>;

export interface Outcome {
  readonly result: Sharing;
  /** The types of the values, out of what it was lent, to which it may leave a reference. */
  readonly kept: ReadonlySet<Type>;
}

export interface TraceScope {
  /** Growing an empty collection allocates, though it copies nothing. */
  readonly emptyIsShared: boolean;
  /** A reference can outlast a call in a channel, and not only in its result. */
  readonly hasStores: boolean;
  /** The same in a task or in C. */
  readonly hasOtherKeepers: boolean;
  call(call: Call | IndirectCall, args: readonly Sharing[]): Outcome;
}

/** From this statement on, the var's value is shared in this way. */
interface Event {
  readonly variable: Var;
  readonly block: BlockId;
  readonly time: number;
  readonly lasting: boolean;
  sharing: Sharing;
}

export class SharingTrace implements Outcome {
  result = UNSHARED;
  readonly kept = new Set<Type>();
  readonly doubts = new Map<Instr, Blame>();
  private readonly fn: Func;
  /** By var, how its value is shared when it is defined. */
  private readonly born: Sharing[];
  private readonly events = new Map<Family, Map<string, Event>>();
  private block = ENTRY;
  private time = 0;
  private statement: Statement;
  private changed = false;

  constructor(
    private readonly instance: Instance,
    private readonly aliases: Aliases,
    private readonly scope: TraceScope,
    inputs: readonly Sharing[],
  ) {
    const { fn } = instance;
    this.fn = fn;
    this.statement = fn.blocks[ENTRY].terminator;
    this.born = new Array(fn.vars.length).fill(UNSHARED);
    fn.params.forEach((param, index) => {
      const lent = wholly({ loc: fn.loc, message: `${nameOf(fn, param)} is borrowed from the caller` });
      if (isCounted(fn, param)) this.born[param] = fn.ownership[index] === "borrow" ? lent : inputs[index];
    });
    // Sharing only grows, and the types bound it.
    do {
      this.changed = false;
      this.time = 0;
      for (const id of fn.blocks.keys()) this.visitBlock(id);
    } while (this.changed);
  }

  private visitBlock(id: BlockId): void {
    const { fn } = this;
    const { terminator } = fn.blocks[id];
    this.block = id;
    for (const instr of instrsOf(fn.blocks[id])) {
      this.begin(instr);
      const sharing = this.sharingFrom(instr);
      if (instr.dest !== NO_VAR && isCounted(fn, instr.dest)) this.define(instr.dest, sharing);
    }
    this.begin(terminator);
    if (terminator.op === "return") this.result = join(this.result, this.now(terminator.args[0]));
    if (terminator.op !== "jump") return;
    for (const [index, param] of fn.blocks[terminator.targets[0]].params.entries())
      this.define(param, this.now(terminator.args[index]));
  }

  private begin(statement: Statement): void {
    this.statement = statement;
    this.time++;
    for (const { variable, why, lasting } of this.aliases.overlaps.get(statement) ?? [])
      this.share(variable, wholly(why), lasting && !this.keepsNothing(statement));
  }

  /** A call that has nowhere to leave a reference has released all that it was given when it ends. */
  private keepsNothing(statement: Statement): boolean {
    const { hasStores, hasOtherKeepers } = this.scope;
    return (
      statement.op === "call" && !holdsReference(this.fn.vars[statement.dest].type) && !hasStores && !hasOtherKeepers
    );
  }

  private define(variable: Var, sharing: Sharing): void {
    const joined = join(this.born[variable], sharing);
    this.changed ||= joined !== this.born[variable];
    this.born[variable] = joined;
  }

  private share(variable: Var, sharing: Sharing, lasting = true): void {
    const family = this.aliases.familyOf(variable);
    if (!family || sharing === UNSHARED) return;
    if (family.lent && lasting) {
      if (sharing.whole !== undefined) this.kept.add(this.fn.vars[variable].type);
      for (const { field } of sharing.fields.values()) this.kept.add(field.type);
    }
    const events = this.events.get(family) ?? new Map<string, Event>();
    this.events.set(family, events);
    const { block, time } = this;
    const event = events.get(`${time} ${variable}`) ?? { variable, block, time, lasting, sharing: UNSHARED };
    events.set(`${time} ${variable}`, event);
    const joined = join(event.sharing, sharing);
    this.changed ||= joined !== event.sharing;
    event.sharing = joined;
  }

  /** How the var's value may be shared at the current statement. */
  private now(variable: Var): Sharing {
    const { literal } = this.fn.vars[variable];
    if (literal?.kind === "text") return wholly({ loc: this.statement.loc, message: "a literal cannot be changed" });
    const family = this.aliases.familyOf(variable);
    let sharing = this.born[variable];
    if (!family) return sharing;
    for (const event of this.events.get(family)?.values() ?? []) {
      if (sharing.whole !== undefined) break;
      const isEarlier =
        (event.block === this.block && event.time < this.time) ||
        this.aliases.mayLeadTo(event.block, this.block, family);
      if (event.time === this.time || (event.lasting && isEarlier))
        sharing = join(sharing, this.aliases.translate(event.variable, variable, event.sharing));
    }
    return sharing;
  }

  private sharingFrom(instr: Instr): Sharing {
    const { args, loc } = instr;
    const field = fieldRead(this.fn, instr);
    if (field) return holdsReference(field.type) ? readFrom(this.now(args[0]), field) : UNSHARED;
    switch (instr.op) {
      case "select":
        return join(this.now(args[1]), this.now(args[2]));
      case "unpack":
        return instr.dest === NO_VAR ? UNSHARED : { ...UNSHARED, whole: this.now(args[0]).whole };
      case "construct":
      case "reuse":
        return this.constructed(instr);
      case "closure":
        for (const [index, arg] of args.entries())
          if (!consumes(instr, index)) this.share(arg, wholly({ loc, message: "it is captured by a closure" }));
        return UNSHARED;
      case "call":
      case "callIndirect":
        return this.returned(instr);
      case "builtin":
        return this.computed(instr);
      default:
        return UNSHARED;
    }
  }

  private doubt(instr: Instr): void {
    const { whole } = this.now(instr.args[0]);
    if (whole !== undefined) this.doubts.set(instr, whole);
  }

  private constructed(instr: Construct | Reuse): Sharing {
    const { dest, loc } = instr;
    const { type } = this.fn.vars[dest];
    if (instr.args.length === 0) {
      const isShared = type.kind !== "data" && this.scope.emptyIsShared;
      return isShared ? wholly({ loc, message: "an empty collection has no memory of its own" }) : UNSHARED;
    }
    if (this.instance.constants.has(dest) && !isInline(type))
      return wholly({ loc, message: "a static constant cannot be changed" });
    if (instr.op === "reuse") this.doubt(instr);
    return instr.args.slice(Number(instr.op === "reuse")).reduce((sharing, arg, index) => {
      const held = this.fn.vars[arg].type;
      return join(
        sharing,
        storedIn(type.kind === "data" ? fieldOf(type, index, held) : anyPlaceOf(held), this.now(arg)),
      );
    }, UNSHARED);
  }

  private returned(call: Call | IndirectCall): Sharing {
    const { fn } = this;
    const { args, dest, loc } = call;
    const isGiven = (arg: Var, index: number): boolean => consumes(call, index) || !isCounted(fn, arg);
    const { result, kept } = this.scope.call(
      call,
      args.map((arg, index) => (isGiven(arg, index) ? this.now(arg) : UNSHARED)),
    );
    if (this.aliases.callsAccessor(call))
      return args.reduce(
        (sum, arg) => join(sum, overlapping(fn.vars[arg].type, fn.vars[dest].type, this.now(arg))),
        UNSHARED,
      );
    if (kept.size === 0 || !(isCounted(fn, dest) || this.scope.hasStores)) return result;
    args.forEach((arg, index) => {
      if (isGiven(arg, index)) return;
      const { type } = fn.vars[arg];
      const why = { loc, message: `this call may keep a reference into ${nameOf(fn, arg)}` };
      const inside = [...kept].filter((each) => mayHold(type, each));
      this.share(arg, kept.has(type) ? wholly(why) : narrowedTo(type, sharedAt(inside.map(anyPlaceOf), why)));
    });
    return result;
  }

  private computed(call: BuiltinCall): Sharing {
    const { fn } = this;
    const { args, builtin, dest, loc } = call;
    const row = BUILTINS[builtin];
    const why = { loc, message: `${builtinText(row)} takes further references` };
    if (builtin === "chan.recv" || builtin === "task.join")
      return wholly({ loc, message: "another thread may still have it" });
    if (readsCell(call) || builtin === "cell.take")
      return wholly({ loc, message: "what a cell holds may have other references" });
    if (builtin === "once.get") return wholly({ loc, message: "the #once function keeps it" });
    if (builtin === "lend") {
      const lent = wholly({ loc, message: "it has another holder here" });
      this.share(args[0], lent);
      return lent;
    }
    let result = UNSHARED;
    args.forEach((arg, index) => {
      const { type } = fn.vars[arg];
      const mode = modeOf(builtin, index);
      if (!holdsReference(type) || (mode === "borrow" && !row.retains)) return;
      const isElement = mode === "own" || typeof row.params[index] === "string";
      const copies = (blame: Blame): Sharing =>
        sharedAt(containedTypes(type).filter(holdsReference).map(anyPlaceOf), blame);
      if (mode === "update") this.doubt(call);
      if (!consumes(call, index)) this.share(arg, isElement && mode !== "update" ? wholly(why) : copies(why));
      const sharing = this.now(arg);
      if (builtin === "context.fill") result = join(result, sharing);
      if (isElement && mode !== "update") result = join(result, storedIn(anyPlaceOf(type), sharing));
      else
        result = join(
          join(result, { fields: sharing.fields }),
          sharing.whole === undefined ? UNSHARED : copies(sharing.whole),
        );
    });
    return narrowedTo(fn.vars[dest].type, result);
  }
}
