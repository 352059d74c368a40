/** Makes a failing program smaller, by edits that keep it well typed, for as long as it fails in the same way. */

import { orderBlocks } from "../../src/analysis/flow/cfg.js";
import { tidyBlocks, useCountsOf } from "../../src/analysis/flow/tidy.js";
import { addLiteral, forEachInstr, jumpTo, replaceUses } from "../../src/ir/edit.js";
import type { Block, Func, Instr, Literal, Module, Var } from "../../src/ir/ir.js";
import { printModule } from "../../src/ir/print/print.js";
import { isFloat, isInteger } from "../../src/ir/types/numbers.js";
import type { Type } from "../../src/ir/types/types.js";
import { type Failure, failuresOf, kindOf } from "./fuzz.js";
import { expectationOf, read } from "./reference.js";

type Edit = () => void;

function simplestLiteral(type: Type): Literal | undefined {
  if (isInteger(type) || type.kind === "char" || type.kind === "bool") return { kind: "integer", value: 1n };
  if (isFloat(type)) return { kind: "float", value: 1 };
  if (type.kind === "str") return { kind: "text", value: "s" };
  if (type.kind === "unit") return { kind: "variant", variant: 0 };
  const variant = type.kind === "data" ? type.variants.findIndex(({ fields }) => fields.length === 0) : -1;
  return variant < 0 ? undefined : { kind: "variant", variant };
}

function substitute(fn: Func, old: Var, replacement: Var): void {
  replaceUses(fn, (variable) => (variable === old ? replacement : variable));
}

/** Deletes the instruction if something simpler can stand for its result, or else makes the instruction simpler. */
function simplifyInstr(fn: Func, block: Block, instr: Instr): void {
  const { dest, loc } = instr;
  const { type } = fn.vars[dest];
  const position = block.instrs.indexOf(instr);
  const literal = simplestLiteral(type);
  const visible = [...instr.args, ...block.instrs.slice(0, position).map((earlier) => earlier.dest), ...block.params];
  const stand = literal
    ? addLiteral(fn, type, literal)
    : [...visible, ...fn.params].find((v) => fn.vars[v].type === type);
  if (stand !== undefined || useCountsOf(fn)[dest] === 0) {
    block.instrs.splice(position, 1);
    if (stand !== undefined) substitute(fn, dest, stand);
  } else if (["list", "map", "set"].includes(type.kind)) {
    const half = instr.op === "construct" ? instr.args.slice(0, (instr.args.length >> 2) * 2) : [];
    block.instrs[position] = { op: "construct", dest, variant: 0, args: half, loc };
  }
}

function dropParam(fn: Func, block: Block, param: Var): void {
  const position = block.params.indexOf(param);
  const jumps = fn.blocks.map(({ terminator }) => terminator).filter(({ targets }) => fn.blocks[targets[0]] === block);
  if (useCountsOf(fn)[param] > jumps.filter(({ args }) => args[position] === param).length) return;
  block.params.splice(position, 1);
  for (const { args } of jumps) args.splice(position, 1);
}

function editsOf(fn: Func): Edit[] {
  const edits: Edit[] = [];
  for (const block of fn.blocks) {
    const { terminator } = block;
    for (const param of block.params) edits.push(() => dropParam(fn, block, param));
    for (const instr of block.instrs) edits.push(() => simplifyInstr(fn, block, instr));
    if (terminator.op === "jump") continue;
    for (const target of terminator.op === "invoke" ? terminator.targets.slice(0, 1) : terminator.targets) {
      edits.push(() => {
        if (terminator.op === "invoke") block.instrs.push(terminator.call);
        block.terminator = jumpTo(target, [], terminator.loc);
      });
    }
  }
  // Uses come before definitions, so that one run of edits can delete a whole chain.
  return edits.reverse();
}

function editableFunctions(module: Module): Func[] {
  return [...module.functions.values()].filter((fn) => !fn.managed && fn.linkage !== "extern").reverse();
}

function textWithoutDeadCode(module: Module): string {
  for (const fn of editableFunctions(module)) {
    orderBlocks(fn);
    tidyBlocks(fn);
  }
  const reached = new Set(["main"]);
  for (const name of reached) {
    forEachInstr(module.functions.get(name) as Func, (instr) => {
      if ("callee" in instr && module.functions.has(instr.callee)) reached.add(instr.callee);
    });
  }
  for (const name of module.functions.keys()) if (!reached.has(name)) module.functions.delete(name);
  return printModule(module);
}

/** Nothing once `from` is past the last edit. */
function edited(source: string, from: number, count: number): string | undefined {
  const module = read(source);
  const edits = editableFunctions(module).flatMap(editsOf);
  if (from >= edits.length) return undefined;
  for (const edit of edits.slice(from, from + count)) edit();
  return textWithoutDeadCode(module);
}

async function stillFailing(failure: Failure, source: string): Promise<Failure | undefined> {
  let expected: Failure["expected"] | undefined;
  try {
    expected = expectationOf(source, { timeout: SHRUNK_MILLISECONDS, edited: true });
  } catch {
    // The edits made it read a variant that is not held, or wait for ever.
    return undefined;
  }
  if (!expected) return undefined;
  const native = failure.stage === "link" || failure.stage === "run";
  for await (const again of failuresOf([{ seed: failure.seed, build: failure.build, source, expected }], native)) {
    if (kindOf(again) === kindOf(failure)) return again;
  }
  return undefined;
}

/** An edit may well make a loop endless. */
const SHRUNK_MILLISECONDS = 100;

/** Tries runs of edits, long ones first, at most `attempts` times and until the time `deadline`. */
export async function shrink(
  failure: Failure,
  attempts: number,
  deadline = Number.POSITIVE_INFINITY,
): Promise<Failure> {
  let smallest = failure;
  const tried = new Set([failure.source]);
  for (const count of [256, 64, 16, 4, 1, 1]) {
    for (let from = 0; tried.size <= attempts && Date.now() < deadline; ) {
      const candidate = edited(smallest.source, from, count);
      if (candidate === undefined) break;
      const smaller = tried.has(candidate) ? undefined : await stillFailing(smallest, candidate);
      tried.add(candidate);
      if (smaller) smallest = smaller;
      else from += count;
    }
  }
  return smallest;
}
