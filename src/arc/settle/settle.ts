/**
 * Brings hand-written `#managed` functions to the form that insertion produces, so that later passes know only one:
 * a value has one var, every argument says how it is passed, and nothing is changed in place.
 *
 * It changes no count that it need not, and running it again changes nothing.
 */
import { orderBlocks } from "../../analysis/flow/cfg.js";
import { Dominators } from "../../analysis/flow/dominators.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { borrowersOf } from "../../analysis/references/unowned.js";
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { forEachBody, functionNamed, isCounted, replaceUses } from "../../ir/edit.js";
import { isTailCall } from "../../ir/effects.js";
import type { AnyCall, BlockId, Func, Instr, MakeClosure, Module, Ownership, Var } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import { holdsReference, isBoxed, strategyOf } from "../../ir/types/type-facts.js";
import { decrement, increment, putOnEdge } from "../shared/counts.js";
import { inferLenders, mergeParameters } from "./jumps.js";
import { rewriteUpdates } from "./updates.js";

export function canonicalizeManaged(module: Module): void {
  forEachBody(module, (fn) => {
    if (!fn.managed) return;
    fn.handCounted = true;
    new Canonicalizer(module, fn).run();
    rewriteUpdates(module, fn);
    mergeProjections(fn);
    if (mergeParameters(fn)) mergeProjections(fn);
    inferLenders(fn);
  });
}

class Canonicalizer {
  private readonly originals = new Map<Var, Var>();

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
  ) {}

  run(): void {
    const { fn } = this;
    for (const block of fn.blocks) {
      const { terminator } = block;
      block.instrs = block.instrs.flatMap((instr) => this.rewrite(instr));
      if (terminator.op !== "invoke") continue;
      if (!this.isTextOfText(terminator.call)) this.fillPassing(terminator.call);
      else {
        block.instrs = block.instrs.concat(this.rewrite(terminator.call));
        block.terminator = newTerminator({
          op: "jump",
          args: [],
          targets: [terminator.targets[0]],
          loc: terminator.loc,
        });
      }
    }
    orderBlocks(fn);
    if (this.originals.size > 0) replaceUses(fn, (variable) => this.originals.get(variable) ?? variable);
  }

  private rewrite(instr: Instr): Instr | Instr[] {
    const { fn } = this;
    const { dest, args, loc } = instr;
    switch (instr.op) {
      case "alias":
        this.rename(dest, args[0]);
        return [];
      case "construct":
        if (args.length > 0 || fn.vars[dest].type.kind !== "data") return instr;
        fn.vars[dest] = { ...fn.vars[dest], literal: { kind: "variant", variant: instr.variant } };
        return [];
      case "reuse": {
        if (args.length > 1 && isBoxed(fn.vars[dest].type)) return instr;
        const construct = this.rewrite(
          newInstr({ op: "construct", dest, args: args.slice(1), loc, variant: instr.variant }),
        );
        return [decrement(fn, args[0], loc), construct].flat();
      }
      case "binary": {
        const { kind } = fn.vars[dest].type;
        if (kind !== "str" && kind !== "list") return instr;
        return newInstr({ op: "builtin", builtin: `${kind}.concat`, dest, args, loc, passing: ["borrow", "borrow"] });
      }
      case "inc":
      case "dec":
        instr.strategy = strategyOf(fn.vars[args[0]].type);
        return holdsReference(fn.vars[args[0]].type) ? instr : [];
      case "builtin":
        if (!this.isTextOfText(instr)) return this.fillPassing(instr);
        this.rename(dest, args[0]);
        return instr.passing?.[0] === "own" ? [] : increment(fn, args[0], loc);
      case "call":
      case "callIndirect":
      case "closure":
        return this.fillPassing(instr);
      default:
        return instr;
    }
  }

  private isTextOfText(call: AnyCall): boolean {
    return call.op === "builtin" && call.builtin === "str" && this.fn.vars[call.args[0]].type.kind === "str";
  }

  /** A literal takes the first name that it is given. */
  private rename(alias: Var, value: Var): void {
    const { vars } = this.fn;
    const original = this.originals.get(value) ?? value;
    const { literal, name } = vars[original];
    if (literal && name === "") vars[alias] = { ...vars[alias], literal };
    else this.originals.set(alias, original);
  }

  private fillPassing(call: AnyCall | MakeClosure): Instr {
    call.passing = call.args.map((_, index) => call.passing?.[index] ?? this.untaggedPassing(call, index));
    return call;
  }

  private untaggedPassing(call: AnyCall | MakeClosure, index: number): Ownership {
    if (call.op === "call") return functionNamed(this.module, call.callee).ownership[index];
    if (call.op === "builtin")
      return modeOf(call.builtin, index) === "borrow" || BUILTINS[call.builtin].borrowsUntagged ? "borrow" : "own";
    return call.op === "callIndirect" && index === 0 ? "borrow" : "own";
  }
}

/** A count taken through one `Project` of a field may be given up through another, so they become one var. */
function mergeProjections(fn: Func): void {
  const dominators = new Dominators(fn);
  const { unowned } = borrowersOf(fn);
  const originals = new Map<Var, Var>();
  // Subtrees are contiguous in a preorder, so a read that does not dominate this block dominates no later one.
  const latest = new Map<string, { value: Var; block: BlockId }>();
  for (const id of dominators.preorder()) {
    const block = fn.blocks[id];
    block.instrs = block.instrs.filter((instr) => {
      if (instr.op !== "project" || !isCounted(fn, instr.dest) || unowned.has(instr.dest)) return true;
      const parent = originals.get(instr.args[0]) ?? instr.args[0];
      const key = `${parent} ${instr.variant} ${instr.field} ${fn.vars[instr.dest].type.id}`;
      const earlier = latest.get(key);
      if (earlier && dominators.dominates(earlier.block, id)) originals.set(instr.dest, earlier.value);
      else latest.set(key, { value: instr.dest, block: id });
      return !originals.has(instr.dest);
    });
  }
  if (originals.size > 0) replaceUses(fn, (variable) => originals.get(variable) ?? variable);
}

type Expectation = (instr: Instr) => readonly Ownership[] | undefined;

/**
 * Makes the tags in a hand-written function agree with its callees, counting the difference: an `RcInc` before a call
 * that owns what was lent, an `RcDec` after one that borrows what was given. Builtins need no `expected`.
 */
export function conformCalls(fn: Func, expected: Expectation): void {
  const blockCount = fn.blocks.length;
  for (const block of fn.blocks.slice()) {
    block.instrs = block.instrs.flatMap((instr) => {
      const { retained, released } = retag(fn, instr, expected);
      return [
        ...retained.map((arg) => increment(fn, arg, instr.loc)),
        instr,
        ...released.map((arg) => decrement(fn, arg, instr.loc)),
      ];
    });
    const { terminator } = block;
    if (terminator.op !== "invoke") continue;
    const { retained, released } = retag(fn, terminator.call, expected);
    for (const arg of retained) block.instrs.push(increment(fn, arg, terminator.loc));
    for (let edge = 0; released.length > 0 && edge < terminator.targets.length; edge++) {
      const releases = released.map((arg) => decrement(fn, arg, terminator.loc));
      putOnEdge(fn, terminator, edge, releases);
    }
  }
  if (fn.blocks.length > blockCount) tidyBlocks(fn);
}

function retag(fn: Func, instr: Instr, expected: Expectation): { retained: Var[]; released: Var[] } {
  const retained: Var[] = [];
  const released: Var[] = [];
  if (instr.op !== "call" && instr.op !== "callIndirect" && instr.op !== "builtin") return { retained, released };
  const wanted = expected(instr);
  instr.passing = instr.args.map((arg, index) => {
    const written = instr.passing?.[index];
    const mode = instr.op === "builtin" ? modeOf(instr.builtin, index) : wanted?.[index];
    if (mode === undefined || mode === "update") return written;
    if (mode !== written && isCounted(fn, arg)) (mode === "own" ? retained : released).push(arg);
    return mode;
  });
  if (isTailCall(instr) && released.length > 0) instr.tail = false;
  return { retained, released };
}
