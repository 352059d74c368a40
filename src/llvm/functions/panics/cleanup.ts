/**
 * The code that releases what a frame holds when a panic leaves it.
 *
 * Normally each point branches into a chain of blocks, one release each, and points that hold the same older values
 * share the end of the chain. A function that holds very many values at once would need chains of quadratic size, so
 * there each value is noted in a stack table as it comes and goes, and a single block releases what the table lists.
 */

import { Holdings } from "../../../analysis/references/holdings.js";
import type { Loc } from "../../../ir/diagnostics/diagnostics.js";
import { isCounted } from "../../../ir/edit.js";
import type { Func, Instr, Var } from "../../../ir/ir.js";
import { scalarsOf } from "../../../ir/types/layout.js";
import type { Instance } from "../../../repr/plan.js";
import { textView } from "../../module/constants.js";
import { callRuntime, unwind, zeroBytes } from "../../module/runtime.js";
import { needsCode } from "../../values/counting.js";
import type { Releases } from "../../values/releases.js";
import type { Code, Value } from "../code.js";
import type { Frame } from "../frame.js";
import { notePlace } from "./places.js";

const MAX_CHAIN = 24;

interface Link {
  readonly label: string;
  readonly longer: Map<string, Link>;
}

export class Cleanup {
  /** By var, the offset in the table of its count, which its scalars follow. Empty if chains are used. */
  private readonly rows = new Map<Var, number>();
  private readonly table: string = "";
  private readonly stale = new Set<Var>();
  private readonly held = new Map<Var, number>();
  private readonly blocks = new Map<string, string>();
  private readonly deferred: (() => void)[] = [];
  private end: Link | undefined;

  constructor(
    private readonly code: Code,
    private readonly instance: Instance,
    private readonly frame: Frame,
    private readonly releases: Releases,
    private readonly operand: (variable: Var) => Value,
    mayPanic: (instr: Instr) => boolean,
  ) {
    let bytes = 0;
    for (const variable of heldInBulk(instance.fn, releases, mayPanic)) {
      this.rows.set(variable, bytes);
      bytes += 8 * (1 + scalarsOf(instance.fn.vars[variable].type).length);
    }
    if (bytes === 0) return;
    this.table = code.alloca(bytes, "held");
    zeroBytes(code, this.table, bytes);
  }

  /** Follows the walk over the function's holdings. */
  changed(variable: Var, count: number): void {
    if (!needsCode("release", this.releases.reprOf(variable))) return;
    if (count === 0) this.held.delete(variable);
    else this.held.set(variable, count);
    if (this.rows.has(variable)) this.stale.add(variable);
  }

  /** The table is right on entry to a block, but for the vars that the edge itself defines. */
  enterBlock(defined: readonly Var[]): void {
    this.stale.clear();
    for (const variable of defined) if (this.held.has(variable) && this.rows.has(variable)) this.stale.add(variable);
  }

  /** Brings the table up to date. `leaving` are given up by the edge that is about to be taken. */
  sync(leaving: readonly Var[] = []): void {
    if (this.rows.size === 0) return;
    const given = new Map<Var, number>();
    for (const variable of leaving) if (this.rows.has(variable)) given.set(variable, (given.get(variable) ?? 0) + 1);
    for (const variable of new Set([...this.stale, ...given.keys()])) {
      this.note(variable, (this.held.get(variable) ?? 0) - (given.get(variable) ?? 0));
    }
    this.stale.clear();
  }

  /** Volatile, or LLVM would turn the table back into phi nodes of quadratic size. */
  note(variable: Var, count: number): void {
    const { code } = this;
    const row = this.rows.get(variable);
    if (row === undefined) return;
    code.emit(`store volatile i64 ${count}, ptr ${code.offset(this.table, row)}`);
    scalarsOf(this.instance.fn.vars[variable].type).forEach((scalar, index) => {
      if (count > 0)
        code.emit(
          `store volatile ${scalar} ${this.operand(variable)[index]}, ptr ${code.offset(this.table, row + 8 * (index + 1))}`,
        );
    });
  }

  /** Whether a panic may simply pass through the frame at this point. */
  get isEmpty(): boolean {
    return this.held.size === 0 && !this.frame.hasArenas && !this.frame.guarantees.mustBeLeft;
  }

  /** The block that releases what is held now and goes on with the panic. */
  label(): string {
    const { code } = this;
    this.end ??= this.link(() => {
      this.releaseTable();
      this.frame.endArenas();
      this.frame.guarantees.leave();
      unwind(code);
    });
    if (this.rows.size > 0) return this.end.label;
    let rest = this.end;
    const { releases } = this;
    for (const [variable, count] of [...this.held].sort(
      ([left], [right]) => releases.priorityOf(left) - releases.priorityOf(right),
    )) {
      const { label, longer } = rest;
      const key = `${variable}x${count}`;
      rest =
        longer.get(key) ??
        this.link(() => {
          this.releaseTimes(variable, this.operand(variable), `${count}`);
          code.jump(label);
        });
      longer.set(key, rest);
    }
    return rest.label;
  }

  /** A landing pad that goes on at `target`. */
  landing(target: string): string {
    return this.sharedBlock(`landing ${target}`, "landing", (label) => {
      this.code.landingPad(label);
      this.code.jump(target);
    });
  }

  /** A block that records where the panic was raised, and goes on at `target`. */
  placing(loc: Loc, target: string): string {
    const label = this.code.fresh("raise");
    this.deferred.push(() => {
      this.code.start(label);
      notePlace(this.code, "ori_panic_place", loc);
      this.code.jump(target);
    });
    return label;
  }

  /** A landing pad of one call alone, which runs `body` and goes on at `target`. */
  landingAfter(body: () => void, target: string): string {
    const label = this.code.fresh("landing");
    this.deferred.push(() => {
      this.code.landingPad(label);
      body();
      this.code.jump(target);
    });
    return label;
  }

  /** A block that records a fixed panic message and goes on at `target`. */
  raising(message: string, target: string): string {
    return this.sharedBlock(`${target} ${message}`, "panic", (label) => {
      this.code.start(label);
      callRuntime(this.code, "ori_panic_message", textView(this.code, message));
      this.code.jump(target);
    });
  }

  /** Writes the blocks that were asked for, after the function's own. */
  finish(): void {
    for (const write of this.deferred) write();
  }

  private sharedBlock(key: string, hint: string, write: (label: string) => void): string {
    const known = this.blocks.get(key);
    if (known) return known;
    const label = this.code.fresh(hint);
    this.blocks.set(key, label);
    this.deferred.push(() => write(label));
    return label;
  }

  private link(body: () => void): Link {
    const label = this.code.fresh("cleanup");
    this.deferred.push(() => {
      this.code.start(label);
      body();
    });
    return { label, longer: new Map() };
  }

  private releaseTable(): void {
    const { code } = this;
    const load = (scalar: string, offset: number): string =>
      code.value(`load volatile ${scalar}, ptr ${code.offset(this.table, offset)}`);
    for (const [variable, row] of this.rows) {
      const value = scalarsOf(this.instance.fn.vars[variable].type).map((scalar, index) =>
        load(scalar, row + 8 * (index + 1)),
      );
      this.releaseTimes(variable, value, load("i64", row));
    }
  }

  private releaseTimes(variable: Var, value: Value, times: string): void {
    const once = (): void => this.releases.release(this.code, variable, value);
    if (times === "1") once();
    else this.code.repeat(times, once);
  }
}

/** The vars that some panic must release, if at some point they are too many for a chain; otherwise none. */
function heldInBulk(fn: Func, releases: Releases, mayPanic: (instr: Instr) => boolean): Var[] {
  if (!hasMoreCounted(fn, MAX_CHAIN) || mostHeld(fn) <= MAX_CHAIN) return [];
  const exposed = new Set<Var>();
  const unseen = new Set<Var>();
  const held = new Set<Var>();
  let most = 0;
  const holdings: Holdings = new Holdings(fn, {
    changed(variable, count): void {
      if (!needsCode("release", releases.reprOf(variable))) return;
      for (const set of [held, unseen]) if (count === 0) set.delete(variable);
      if (count > 0) held.add(variable);
      if (count > 0 && !exposed.has(variable)) unseen.add(variable);
    },
    block(id): void {
      for (const instr of fn.blocks[id].instrs) {
        holdings.give(instr);
        if (mayPanic(instr)) {
          most = Math.max(most, held.size);
          for (const variable of unseen) exposed.add(variable);
          unseen.clear();
        }
        holdings.take(instr);
      }
    },
  });
  holdings.walk();
  return most > MAX_CHAIN
    ? [...exposed].sort((left, right) => releases.priorityOf(right) - releases.priorityOf(left))
    : [];
}

function hasMoreCounted(fn: Func, limit: number): boolean {
  let count = 0;
  for (let variable = 0 as Var; variable < fn.vars.length && count <= limit; variable++)
    if (isCounted(fn, variable)) count++;
  return count > limit;
}

function mostHeld(fn: Func): number {
  let most = 0;
  const holdings: Holdings = new Holdings(fn, {
    block(id): void {
      for (const instr of fn.blocks[id].instrs) {
        holdings.give(instr);
        most = Math.max(most, holdings.size);
        holdings.take(instr);
      }
    },
  });
  holdings.walk();
  return most;
}
