/**
 * The values of a managed function that hold no count on what is in them.
 *
 * An unowned value is a reference that costs nothing to take or give up: the result of `__lend`, and any inline value,
 * block parameter or unpacked field that is made of such. A shell is a collection, boxed value or closure that they are
 * stored in, under every name that jumps and updates give it. Its memory is its own, and its contents are not.
 * Both are held and released like any other var, and what they borrow must stay alive until then.
 *
 * A callee may keep a shell that it was lent. So the frame, as it gives one up, tests whether it is shared, and if so
 * takes the counts on its contents after all. No other function ever needs to know.
 */
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { instrsOf, isCounted, lenderOf, someInstr } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type BuiltinCall, type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { isBoxed } from "../../ir/types/type-facts.js";

/** A step by which what is in one var comes to be in another. */
export interface Transfer {
  /** `copy` only reads a collection, to put its elements in another. The others consume `from`. */
  readonly how: "store" | "jump" | "update" | "unpack" | "copy";
  readonly from: Var;
  readonly to: Var;
  readonly statement: Instr | Terminator;
  /** Where `from` is among the statement's operands. */
  readonly index: number;
}

export function isLend(instr: Instr): boolean {
  return instr.op === "builtin" && instr.builtin === "lend";
}

export function hasUnowned(fn: Func): boolean {
  return fn.managed && someInstr(fn, isLend);
}

export function isInlineVar(fn: Func, variable: Var): boolean {
  const { type } = fn.vars[variable];
  return type.kind === "data" && !isBoxed(type);
}

function changesCollection({ builtin }: BuiltinCall): boolean {
  const { params, result } = BUILTINS[builtin];
  return modeOf(builtin, 0) === "update" && result === params[0] && result !== "str";
}

/** Whether all that the result holds is handed over by the instruction's operands. */
export function makesContainer(fn: Func, instr: Instr): boolean {
  if (instr.op === "builtin") return instr.builtin === "list.reserve" || changesCollection(instr);
  return (instr.op === "construct" || instr.op === "reuse" || instr.op === "closure") && isCounted(fn, instr.dest);
}

function howHandedOver(instr: Instr, index: number): Transfer["how"] | undefined {
  if (instr.op !== "builtin")
    return consumes(instr, index) && (instr.op !== "reuse" || index > 0) ? "store" : undefined;
  if (consumes(instr, index)) return index === 0 ? "update" : "store";
  const { params } = BUILTINS[instr.builtin];
  return params[index] === params[0] ? "copy" : undefined;
}

export class Transfers {
  readonly all: Transfer[] = [];
  private readonly bySource = new Map<Var, Transfer[]>();
  private readonly byTarget = new Map<Var, Transfer[]>();

  constructor(fn: Func) {
    const add = (how: Transfer["how"] | undefined, statement: Instr | Terminator, index: number, to: Var): void => {
      const from = statement.args[index];
      if (!how || !isCounted(fn, from) || !isCounted(fn, to)) return;
      const transfer = { how, from, to, statement, index };
      this.all.push(transfer);
      if (!this.bySource.get(from)?.push(transfer)) this.bySource.set(from, [transfer]);
      if (!this.byTarget.get(to)?.push(transfer)) this.byTarget.set(to, [transfer]);
    };
    for (const block of fn.blocks) {
      for (const instr of instrsOf(block)) {
        if (instr.op === "unpack") for (const kept of instr.args.slice(1)) add("unpack", instr, 0, kept);
        else if (makesContainer(fn, instr))
          for (const index of instr.args.keys()) add(howHandedOver(instr, index), instr, index, instr.dest);
      }
      const { terminator } = block;
      if (terminator.op !== "jump") continue;
      const target = fn.blocks[terminator.targets[0]];
      for (let index = 0; index < target.params.length; index++)
        if (lenderOf(target, index) === NO_VAR) add("jump", terminator, index, target.params[index]);
    }
  }

  outOf(variable: Var): readonly Transfer[] {
    return this.bySource.get(variable) ?? [];
  }

  into(variable: Var): readonly Transfer[] {
    return this.byTarget.get(variable) ?? [];
  }

  /** The vars that one jump or update makes other names of the same container. */
  renamings(variable: Var): Var[] {
    const names: Var[] = [];
    for (const { how, to } of this.outOf(variable)) if (how === "jump" || how === "update") names.push(to);
    for (const { how, from } of this.into(variable)) if (how === "jump" || how === "update") names.push(from);
    return names;
  }
}

export interface Borrowers {
  readonly unowned: ReadonlySet<Var>;
  readonly shells: ReadonlySet<Var>;
}

const NO_BORROWERS: Borrowers = { unowned: new Set(), shells: new Set() };

export function borrowersOf(fn: Func): Borrowers {
  if (!hasUnowned(fn)) return NO_BORROWERS;
  const transfers = new Transfers(fn);
  const lent = fn.blocks.flatMap((block) => instrsOf(block).filter(isLend)).map(({ dest }) => dest);
  const filled: Var[] = [];
  const unowned = reachable(
    lent.filter((value) => isCounted(fn, value)),
    (value) =>
      transfers.outOf(value).flatMap(({ how, to }) => {
        if (how === "jump" || how === "unpack" || isInlineVar(fn, to)) return to;
        if (how === "store") filled.push(to);
        return [];
      }),
  );
  return { unowned, shells: reachable(filled, (shell) => transfers.renamings(shell)) };
}
