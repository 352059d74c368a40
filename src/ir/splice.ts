/** Copying code: a callee's body into its caller, or a whole function under a new name. */
import { type Loc, present } from "./diagnostics/diagnostics.js";
import { addBlock, instrsOf, isCounted, jumpTo, sizeOf } from "./edit.js";
import { isCallLike, isTailCall, mayPanic } from "./effects.js";
import { addTo, idArray, nextId } from "./ids.js";
import {
  type Block,
  type BlockId,
  CALLER,
  type Call,
  ENTRY,
  type Func,
  type Instr,
  type Module,
  NO_VAR,
  type Terminator,
  type Var,
} from "./ir.js";
import { newBlock, newFunc, newInstr, newTerminator } from "./make.js";

export type Rename = (variable: Var) => Var;
type Retarget = (target: BlockId) => BlockId;

export function copyInstr<T extends Instr>(instr: T, rename: Rename): T {
  const copy = newInstr(instr);
  copy.args = instr.args.map(rename);
  if (instr.dest !== NO_VAR) copy.dest = rename(instr.dest);
  if (isCallLike(copy) && copy.passing) copy.passing = copy.passing.slice();
  if (copy.op === "unpack") copy.fields = copy.fields.slice();
  return copy;
}

function copyTerminator(terminator: Terminator, rename: Rename, retarget: Retarget): Terminator {
  const copy = newTerminator(terminator);
  copy.args = terminator.args.map(rename);
  copy.targets = terminator.targets.map(retarget);
  if (copy.op === "invoke") copy.call = copyInstr(copy.call, rename);
  if (copy.op === "switch") copy.cases = copy.cases.slice();
  return copy;
}

export function copyBlock(block: Block, rename: Rename, retarget: Retarget): Block {
  const copy: Block = newBlock({
    label: block.label,
    params: block.params.map(rename),
    instrs: block.instrs.map((instr) => copyInstr(instr, rename)),
    terminator: copyTerminator(block.terminator, rename, retarget),
  });
  if (block.lenders) copy.lenders = block.lenders.map((lender) => (lender < 0 ? lender : rename(lender)));
  return copy;
}

function unchanged<T>(id: T): T {
  return id;
}

/** `base`, or `base$N` if that is taken. */
export function freshFunctionName(module: Module, base: string): string {
  let name = base;
  for (let n = module.functions.size; module.functions.has(name) || module.library.has(name); n++)
    name = `${base}$${n}`;
  return name;
}

/** An internal copy of `fn` with the same var and block numbers. It is not yet in any module. */
export function copyFunction(fn: Func, name: string = fn.name): Func {
  return newFunc({
    ...fn,
    name,
    linkage: "internal",
    params: fn.params.slice(),
    ownership: fn.ownership.slice(),
    guarantees: fn.guarantees.slice(),
    vars: fn.vars.slice(),
    blocks: fn.blocks.map((block) => copyBlock(block, unchanged, unchanged)),
  });
}

/** Adds an internal copy of `fn` to the module, named after `base`. */
export function cloneFunction(module: Module, fn: Func, base: string): Func {
  const clone = copyFunction(fn, freshFunctionName(module, base));
  module.functions.set(clone.name, clone);
  return clone;
}

/** What stands for the callee's `CALLER` at this call: the one value that is lent. None if there are several. */
function lenderAt(caller: Func, callee: Func, call: Call): Var | undefined {
  const lent = new Set(
    call.args.filter((arg, index) => callee.ownership[index] === "borrow" && isCounted(caller, arg)),
  );
  return lent.size > 1 ? undefined : ([...lent][0] ?? CALLER);
}

/** A block parameter has one lender, so one that borrows from the caller cannot be copied where several values are lent. */
export function canSplice(caller: Func, callee: Func, call: Call): boolean {
  if (callee.linkage === "extern") return false;
  return (
    !callee.blocks.some((block) => block.lenders?.includes(CALLER)) || lenderAt(caller, callee, call) !== undefined
  );
}

/**
 * Replaces each direct call for which `choose` gives a function by a copy of that function's body, and says how many
 * there were. The copies are not searched for further calls, and blocks are left unordered (see `tidyBlocks`).
 *
 * `choose` must give a function that `canSplice`, never `caller` itself (use `copyFunction`), and, where `invoked`,
 * only one that cannot panic. A copied `tail` call stays one only if the replaced call was.
 */
export function spliceCalls(
  caller: Func,
  choose: (call: Call, invoked: boolean, block: BlockId) => Func | undefined,
): number {
  let spliced = 0;
  for (let id = ENTRY, count = caller.blocks.length; id < count; id++) {
    let current = caller.blocks[id];
    const { instrs, terminator } = current;
    /** Where the instructions of `current` start. */
    let start = 0;
    for (let index = 0; index < instrs.length; index++) {
      const instr = instrs[index];
      const callee = instr.op === "call" && choose(instr, false, id);
      if (!callee) continue;
      current.instrs = instrs.slice(start, index);
      current = spliceAtEnd(caller, current, instr, callee, terminator);
      start = index + 1;
      spliced++;
    }
    if (start > 0) current.instrs = instrs.slice(start);
    if (terminator.op !== "invoke" || terminator.call.op !== "call") continue;
    const callee = choose(terminator.call, true, id);
    if (!callee) continue;
    spliceAtEnd(caller, current, terminator.call, callee, jumpTo(terminator.targets[0], [], terminator.loc));
    spliced++;
  }
  return spliced;
}

/** Leads `block` into a copy of the callee, and gives the block that this returns to, which ends in `rest`. */
function spliceAtEnd(caller: Func, block: Block, call: Call, callee: Func, rest: Terminator): Block {
  const onward = addBlock(caller, block.label, rest);
  caller.blocks[onward].params = [call.dest];
  block.terminator = jumpTo(appendBody(caller, callee, call, onward), [], call.loc);
  return caller.blocks[onward];
}

/** Copies the callee's blocks to the end of the caller, returning to `onward`, and gives the copy's entry. */
export function appendBody(caller: Func, callee: Func, call: Call, onward: BlockId): BlockId {
  const renamed = idArray(callee.vars.length, NO_VAR);
  callee.params.forEach((param, index) => {
    renamed[param] = call.args[index];
  });
  const rename = (variable: Var): Var => {
    if (renamed[variable] === NO_VAR) renamed[variable] = addTo(caller.vars, callee.vars[variable]);
    return renamed[variable];
  };
  const entry = nextId(caller.blocks);
  for (const block of callee.blocks) {
    const copy = copyBlock(block, rename, (target) => (target + entry) as BlockId);
    if (caller.tracksInlining) {
      for (const instr of instrsOf(copy)) if (mayPanic(caller, instr)) instr.loc = inlinedAt(instr.loc, call.loc);
    }
    if (copy.lenders) {
      copy.lenders = copy.lenders.map((lender) => {
        if (lender === CALLER) return present(lenderAt(caller, callee, call), "lender");
        return lender >= 0 && caller.vars[lender].literal ? CALLER : lender;
      });
    }
    if (copy.terminator.op === "return" && !call.tail) {
      const last = copy.instrs.at(-1);
      if (isTailCall(last)) last.tail = false;
      copy.terminator = jumpTo(onward, copy.terminator.args, copy.terminator.loc);
    }
    caller.blocks.push(copy);
  }
  return entry;
}

/** A backtrace leaves out the inlined calls between this many and the outermost. */
const MAX_INLINED_CALLS = 32;

function inlinedAt(loc: Loc, call: Loc, depth = 0): Loc {
  const isLast = !loc.inlinedAt || depth === MAX_INLINED_CALLS;
  return { ...loc, inlinedAt: isLast ? call : inlinedAt(loc.inlinedAt, call, depth + 1) };
}

/** Programs up to this many statements may grow in full proportion. */
const ORDINARY_SIZE = 10_000;

/**
 * The statements that a pass may add to a program by copying: `base`, and `share` of its size. Past an ordinary size
 * the share is a tenth of that, since little of a huge program is hot and all of it takes time to compile.
 */
export function growthBudget(module: Module, base: number, share: number): number {
  let size = 0;
  for (const fn of module.functions.values()) size += sizeOf(fn);
  return base + share * (Math.min(size, ORDINARY_SIZE) + Math.max(0, size - ORDINARY_SIZE) / 10);
}
