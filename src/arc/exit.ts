/**
 * Marks the releases that come after the program's last need for memory. The system is about to take all of it back, so
 * walking a large structure to free it gains nothing. They stay in the IR, and still run wherever leaks are looked for.
 *
 * A release that is left out keeps counts high, so nothing after it may update or reuse either. Short texts may still be
 * put together. Precision given up: a program with tasks is left alone, and so is a function that has two callers.
 */
import { callGroupsOf } from "../analysis/call-graph.js";
import { predecessorsOf } from "../analysis/flow/cfg.js";
import { Loops } from "../analysis/flow/loops.js";
import { BUILTINS, modeOf } from "../ir/builtins/builtins.js";
import { forEachInstr, functionNamed, instrsOf, isRoot } from "../ir/edit.js";
import { reachable } from "../ir/graph.js";
import type { Func, Instr, Module } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { kindsIn, typesInside } from "../ir/types/contents.js";
import { holdsReference, isBoxed } from "../ir/types/type-facts.js";
import { containedTypes, type Type } from "../ir/types/types.js";

/** Their release may do more than free memory. */
const OBSERVABLE: readonly Type["kind"][] = ["handle", "closure", "chan", "task"];

export function markReleasesAtExit(module: Module, context: PassContext): void {
  const main = module.functions.get("main");
  if (!main || !isRoot(main)) return;
  const mentions = new Map<string, number>();
  let hasTasks = false;
  for (const fn of module.functions.values()) {
    forEachInstr(fn, (instr) => {
      if (instr.op === "call" || instr.op === "closure")
        mentions.set(instr.callee, (mentions.get(instr.callee) ?? 0) + 1);
      hasTasks ||= instr.op === "builtin" && instr.builtin === "spawn";
    });
  }
  if (hasTasks || mentions.has(main.name) || main.c?.isNamed) return;
  const needs = new MemoryNeeds(module);
  const worthSkipping = new Map<Type, boolean>();
  const ending = [main];
  for (const fn of ending) {
    for (const instr of needs.afterLastIn(fn)) {
      if (instr.op === "call") {
        const callee = functionNamed(module, instr.callee);
        if (callee.linkage === "internal" && mentions.get(callee.name) === 1) ending.push(callee);
      } else if (instr.op === "dec") {
        const { type } = fn.vars[instr.args[0]];
        if (!worthSkipping.has(type)) worthSkipping.set(type, isWorthSkipping(type));
        instr.atExit = worthSkipping.get(type);
        if (instr.atExit) context.count(fn, "releases_left_to_exit");
      }
    }
  }
}

/** Whether a release may have to walk other objects, and does nothing else. */
function isWorthSkipping(type: Type): boolean {
  const isObject = (each: Type): boolean => each.kind !== "data" || isBoxed(each);
  return (
    [type, ...typesInside(type)].some((each) => isObject(each) && containedTypes(each).some(holdsReference)) &&
    !OBSERVABLE.some((kind) => kindsIn(type).has(kind))
  );
}

class MemoryNeeds {
  private readonly frugal = new Set<Func>();

  constructor(private readonly module: Module) {
    for (const { members } of callGroupsOf(module)) {
      for (const fn of members) this.frugal.add(fn);
      const needs = (fn: Func): boolean =>
        fn.blocks.some((block) => instrsOf(block).some((instr) => this.needsMemory(fn, instr, true)));
      if (members.some(needs)) for (const fn of members) this.frugal.delete(fn);
    }
  }

  /** The instructions that run at most once, and after which the function needs no more memory. */
  afterLastIn(fn: Func): Instr[] {
    const loops = new Loops(fn);
    const predecessors = predecessorsOf(fn);
    const lastNeeds = fn.blocks.map((block, id) =>
      instrsOf(block).findLastIndex((instr) => this.needsMemory(fn, instr, loops.repeats(id))),
    );
    const before = reachable(
      predecessors.flatMap((sources, id) => (lastNeeds[id] >= 0 ? sources : [])),
      (id) => predecessors[id],
    );
    return [...fn.blocks.entries()].flatMap(([id, block]) =>
      before.has(id) || loops.repeats(id) ? [] : instrsOf(block).slice(Math.max(0, lastNeeds[id])),
    );
  }

  private needsMemory(fn: Func, instr: Instr, repeats: boolean): boolean {
    switch (instr.op) {
      case "call":
        return !this.frugal.has(functionNamed(this.module, instr.callee));
      case "builtin": {
        const { builtin } = instr;
        if (builtin === "str") return false;
        if (builtin === "str.concat") return repeats;
        return BUILTINS[builtin].allocates !== undefined || modeOf(builtin, 0) === "update";
      }
      case "construct": {
        const { type } = fn.vars[instr.dest];
        return type.kind !== "data" || isBoxed(type);
      }
      default:
        return ["reuse", "closure", "callIndirect", "isShared"].includes(instr.op);
    }
  }
}
