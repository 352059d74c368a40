/**
 * Gives each use of a library function its own copy, whose statements all have the place of that use and whose vars
 * have no names of the library's. The copy replaces the call; it is a function where it cannot: under an `Invoke`, which
 * guards one call, in code that has its counts, and for a closure.
 *
 * A function that is recursive, large or marked `#shared` has one copy, at the place of its first use.
 */

import { referencesOf } from "../../analysis/call-graph.js";
import { orderBlocks } from "../../analysis/flow/cfg.js";
import { Panics } from "../../analysis/panics.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { forEachInstr, functionNamed, jumpTo, sizeOf } from "../../ir/edit.js";
import { reachable, stronglyConnected } from "../../ir/graph.js";
import type { Call, Func, MakeClosure, Module, VarInfo } from "../../ir/ir.js";
import { copyFunction, freshFunctionName, spliceCalls } from "../../ir/splice.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { shortenListings } from "./listings.js";

/** In statements, with all that the function uses. It keeps builtins that recurse on a type from growing with its tree. */
const MAX_COPIED_SIZE = 300;

export class LibraryCalls {
  private readonly shared = new Set<Func>();
  private readonly panics: Panics;

  /** `added` is told of each new function, which may use the library in its turn. */
  constructor(
    private readonly module: Module,
    private readonly added: (fn: Func) => void,
  ) {
    const used = (fn: Func): Func[] => referencesOf(fn).flatMap((name) => module.library.get(name) ?? []);
    const sizes = new Map<Func, number>();
    for (const group of stronglyConnected(module.library.values(), used)) {
      for (const fn of group) {
        const size = used(fn).reduce((sum, callee) => sum + (sizes.get(callee) ?? 0), sizeOf(fn));
        const isRecursive = group.length > 1 || used(fn).includes(fn);
        if (fn.builtin?.shared || isRecursive || size > MAX_COPIED_SIZE) this.shared.add(fn);
        else sizes.set(fn, size);
      }
    }
    const needed = reachable(module.library.values(), (fn) =>
      referencesOf(fn).map((name) => functionNamed(module, name)),
    );
    this.panics = new Panics({ ...module, functions: new Map([...needed].map((fn) => [fn.name, fn])) });
  }

  expandIn(fn: Func): void {
    const { library } = this.module;
    if (library.size === 0 || !referencesOf(fn).some((name) => library.has(name))) return;
    const choose = (call: Call, invoked: boolean): Func | undefined => {
      const callee = library.get(call.callee);
      return callee && !invoked && !this.shared.has(callee) ? placed(callee, call.loc, fn.vars[call.dest]) : undefined;
    };
    do {
      this.dropSafeInvokes(fn);
      if (!fn.managed) shortenListings(this.module, fn);
    } while (!fn.managed && spliceCalls(fn, choose) > 0);
    orderBlocks(fn);
    forEachInstr(fn, (instr) => {
      if (instr.op === "call" || instr.op === "closure") this.redirect(fn, instr);
    });
  }

  private dropSafeInvokes(fn: Func): void {
    for (const block of fn.blocks) {
      const { terminator } = block;
      if (terminator.op !== "invoke" || terminator.call.op !== "call") continue;
      const callee = this.module.library.get(terminator.call.callee);
      if (!callee || this.panics.canLeave(callee)) continue;
      block.instrs.push(terminator.call);
      block.terminator = jumpTo(terminator.targets[0], [], terminator.loc);
    }
  }

  private redirect(fn: Func, use: Call | MakeClosure): void {
    const { module } = this;
    const callee = module.library.get(use.callee);
    if (!callee) return;
    const isShared = this.shared.has(callee);
    if (isShared && module.functions.has(callee.name)) return;
    const copy = placed(callee, use.loc, isShared ? undefined : fn.vars[use.dest]);
    if (!isShared) {
      copy.name = freshFunctionName(module, `${fn.name}$${callee.builtin?.name}`);
      use.callee = copy.name;
      use.args.forEach((arg, index) => {
        copy.vars[copy.params[index]] = {
          name: fn.vars[arg].name,
          type: copy.vars[copy.params[index]].type,
          literal: undefined,
        };
        copy.ownership[index] = use.passing?.[index] ?? "own";
      });
    }
    module.functions.set(copy.name, copy);
    this.added(copy);
  }
}

/** The versions that lead up to the `result` share its name, for `explain`. */
function placed(callee: Func, loc: Loc, result: VarInfo | undefined): Func {
  const copy = copyFunction(callee);
  copy.loc = loc;
  copy.ownership.fill("own");
  copy.vars = copy.vars.map(({ type, literal }) => {
    const isVersion = !literal && type === result?.type && holdsReference(type);
    return { name: isVersion ? result.name : "", type, literal };
  });
  for (const { terminator } of copy.blocks) terminator.loc = loc;
  forEachInstr(copy, (instr) => {
    instr.loc = loc;
  });
  return copy;
}
