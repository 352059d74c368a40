/**
 * Lowering: removes the forms that later passes would otherwise each have to know. It always runs.
 *
 * Afterwards an ordinary function has
 * - no alias, fieldless `Construct` of a data type, `ANY_VARIANT`, or `Select` of a counted type;
 * - no `+` on strings or lists, `str` of a string, or map or set literal with entries;
 * - `list.index` only under an `Invoke`, and a builtin that lends never there;
 * - no `Invoke` that only resumes or cannot panic, and no `Resume` after a call that may catch another panic;
 * - nothing after a `panic` or a `never` result, no edge into block 0, and no tail call of itself.
 *
 * A managed function gets only what needs no new counts: the rest is moved into ordinary functions that it calls.
 * No library function is left, `@main` has no parameter, and every function is reached from a root or has a guarantee.
 */

import { orderBlocks } from "../../analysis/flow/cfg.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { BUILTINS } from "../../ir/builtins/builtins.js";
import { inFunction } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, forEachBody, forEachInstr, substitute } from "../../ir/edit.js";
import { addTo, type IdArray, identityOf } from "../../ir/ids.js";
import { type Call, ENTRY, type Func, type Instr, type Module, type Terminator, type Var } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { freshFunctionName } from "../../ir/splice.js";
import { defineFunction, removeUnreachedFunctions } from "../shared/calls/functions.js";
import { detachEntry, loopSelfTailCalls } from "../shared/calls/self-loops.js";
import { dropIdleInvokes, dropSafeInvokes, protectResumes } from "../shared/calls/unwinding.js";
import { Writer } from "../shared/writer.js";
import { LibraryCalls } from "./library-calls.js";
import { expandOnceFunctions } from "./once.js";
import { Selects } from "./selects.js";
import { expandTableLiteral } from "./table-literals.js";
import { candidatesFor, isOpenProjection, nameKnownVariants } from "./variants.js";

export function lowerModule(module: Module, context: PassContext): void {
  wrapMain(module);
  expandOnceFunctions(module);
  const pending = [...module.functions.values()].filter((fn) => fn.linkage !== "extern");
  const library = new LibraryCalls(module, (copy) => pending.push(copy));
  for (const fn of pending) {
    inFunction(fn.name, () => {
      prepare(fn);
      library.expandIn(fn);
      lowerFunction(module, fn);
    });
  }
  module.library.clear();
  dropSafeInvokes(module);
  protectResumes(module);
  forEachBody(module, (fn) => {
    const looped = fn.managed ? 0 : loopSelfTailCalls(fn);
    if (looped > 0) context.count(fn, "self_tail_calls_looped", looped);
  });
  removeUnreachedFunctions(module);
}

function wrapMain(module: Module): void {
  const main = module.functions.get("main");
  if (!main || main.linkage === "extern" || main.params.length === 0) return;
  main.name = freshFunctionName(module, "main$args");
  module.functions.set(main.name, main);
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if ((instr.op === "call" || instr.op === "closure") && instr.callee === "main") instr.callee = main.name;
    }),
  );
  const { int, str } = module.types;
  const { name, type } = main.vars[main.params[0]];
  const wrapper = defineFunction(module, { name: "main", loc: main.loc, params: [], result: main.result }, (code) => {
    code.goal = addTo(code.fn.vars, { name, type, literal: undefined });
    const count = code.builtin("arg_count", int, []);
    const all = code.accumulate(count, code.builtin("list.reserve", type, [count]), (earlier, index) =>
      code.builtin("list.push", type, [earlier, code.builtin("arg", str, [index])]),
    );
    return code.call(main, [all]);
  });
  wrapper.linkage = main.linkage;
  main.linkage = "internal";
}

function prepare(fn: Func): void {
  if (fn.blocks.some((block) => block.terminator.targets.includes(ENTRY))) detachEntry(fn);
  orderBlocks(fn);
  dropIdleInvokes(fn);
}

export function lowerFunction(module: Module, fn: Func): void {
  outlineWhereNeeded(module, fn);
  if (fn.managed) return;
  cutAfterDivergence(fn);
  removeAliases(fn);
  nameKnownVariants(fn);
  expandInstrs(module, fn);
  removeAliases(fn);
  tidyBlocks(fn);
}

function isTableLiteral(fn: Func, instr: Instr): boolean {
  if (instr.op !== "construct" || instr.args.length === 0) return false;
  const { kind } = fn.vars[instr.dest].type;
  return kind === "map" || kind === "set";
}

function isTextOfText(fn: Func, instr: Instr): boolean {
  return instr.op === "builtin" && instr.builtin === "str" && fn.vars[instr.args[0]].type.kind === "str";
}

function expandsToCode(fn: Func, instr: Instr): boolean {
  return isTableLiteral(fn, instr) || isTextOfText(fn, instr);
}

/** An expansion can stand neither under an `Invoke`, which guards one call, nor in code that has its counts. */
function outlineWhereNeeded(module: Module, fn: Func): void {
  for (const block of fn.blocks) {
    if (fn.managed)
      block.instrs = block.instrs.map((each) => (expandsToCode(fn, each) ? outline(module, fn, each) : each));
    const { terminator } = block;
    if (terminator.op !== "invoke" || terminator.call.op !== "builtin") continue;
    if (terminator.call.builtin === "list.peek" && !fn.managed) terminator.call.builtin = "list.index";
    if (expandsToCode(fn, terminator.call)) terminator.call = outline(module, fn, terminator.call);
  }
}

function outline(module: Module, fn: Func, instr: Instr): Call {
  const { dest, args, loc } = instr;
  const name = freshFunctionName(
    module,
    `${fn.name}$${instr.op === "builtin" ? BUILTINS[instr.builtin].names[0] : "literal"}`,
  );
  const signature = { name, loc, params: args.map((arg) => fn.vars[arg]), result: fn.vars[dest].type };
  const outlined = defineFunction(module, signature, (code, params) => {
    const body: Instr = newInstr({ ...instr, dest: addTo(code.fn.vars, fn.vars[dest]), args: params });
    if (body.op === "builtin") body.passing = undefined;
    code.block.instrs.push(body);
    return body.dest;
  });
  lowerFunction(module, outlined);
  const call: Call = newInstr({ op: "call", dest, args, loc, callee: name });
  if (fn.managed) {
    outlined.ownership = args.map((_, index) =>
      instr.op === "builtin" ? (instr.passing?.[index] ?? "borrow") : "own",
    );
    call.passing = outlined.ownership.slice();
  }
  return call;
}

/** The end of a block after `instr`, if control never gets past it. */
function endAfter(fn: Func, instr: Instr): Terminator | undefined {
  const isNever = fn.vars[instr.dest].type.kind === "never";
  if (!isNever && (instr.op !== "builtin" || instr.builtin !== "panic")) return undefined;
  // Between functions that never return, this may be a tail call.
  const returns = isNever && (instr.op === "call" || instr.op === "callIndirect") && fn.result.kind === "never";
  if (returns) return newTerminator({ op: "return", args: [instr.dest], targets: [], loc: instr.loc });
  return newTerminator({ op: "unreachable", args: [], targets: [], loc: instr.loc });
}

function cutAfterDivergence(fn: Func): void {
  for (const block of fn.blocks.slice()) {
    const { instrs } = block;
    for (let index = 0; index < instrs.length; index++) {
      const end = endAfter(fn, instrs[index]);
      if (!end) continue;
      instrs.length = index + 1;
      block.terminator = end;
    }
    const { terminator } = block;
    const end = terminator.op === "invoke" && endAfter(fn, terminator.call);
    if (end) terminator.targets[0] = addBlock(fn, "never", end);
  }
  orderBlocks(fn);
}

/** Blocks must be ordered, so that an alias is met before the aliases of it. */
function removeAliases(fn: Func): void {
  let sources: IdArray<Var> | undefined;
  for (const { instrs } of fn.blocks) {
    let kept = 0;
    for (const instr of instrs) {
      if (instr.op !== "alias") instrs[kept++] = instr;
      else {
        sources ??= identityOf(fn.vars);
        sources[instr.dest] = sources[instr.args[0]];
      }
    }
    if (kept < instrs.length) instrs.length = kept;
  }
  if (sources) substitute(fn, sources);
}

function expandInstrs(module: Module, fn: Func): void {
  const code = new Writer(module.types, fn, fn.blocks[0], fn.loc);
  const count = fn.blocks.length;
  for (const block of fn.blocks.slice()) {
    const { instrs, terminator } = block;
    block.instrs = [];
    code.block = block;
    let selects: Selects | undefined;
    for (const instr of instrs) {
      code.loc = instr.loc;
      code.goal = instr.dest;
      if (instr.op === "select") selects ??= new Selects(fn, instrs);
      const value = instr.op === "select" ? selects?.expand(code, instr) : expand(code, instr);
      code.block.instrs.push(
        value === undefined ? instr : newInstr({ op: "alias", dest: instr.dest, args: [value], loc: instr.loc }),
      );
    }
    code.block.terminator = terminator;
    // A copy has no spare room, which the collector would move along with it.
    block.instrs = block.instrs.slice();
  }
  if (fn.blocks.length > count) orderBlocks(fn);
}

/** Writes the code that replaces `instr` and gives its result, or gives nothing if `instr` stays. */
function expand(code: Writer, instr: Instr): Var | undefined {
  const { fn } = code;
  const { args } = instr;
  const type = code.typeOf(instr.dest);
  switch (instr.op) {
    case "construct":
      if (isTableLiteral(fn, instr)) return expandTableLiteral(code, args, type);
      return args.length === 0 && (type.kind === "data" || type.kind === "unit")
        ? code.fieldless(type, instr.variant)
        : undefined;
    case "binary":
      return type.kind === "str" || type.kind === "list" ? code.builtin(`${type.kind}.concat`, type, args) : undefined;
    case "builtin":
      if (instr.builtin === "list.index") instr.builtin = "list.peek";
      return isTextOfText(fn, instr) ? args[0] : undefined;
    default: {
      if (!isOpenProjection(instr)) return undefined;
      const candidates = candidatesFor(fn, instr);
      const read = (variant: number): Var => code.project(args[0], variant, instr.field);
      return candidates.length === 1 ? read(candidates[0]) : code.switchOn(code.tag(args[0]), type, candidates, read);
    }
  }
}
