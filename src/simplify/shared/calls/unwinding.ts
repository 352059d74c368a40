/** Making `Invoke` and `Resume` rare, and what is left of them simple. */
import { orderBlocks, predecessorsOf, splitEdges } from "../../../analysis/flow/cfg.js";
import { tidyBlocks } from "../../../analysis/flow/tidy.js";
import { Panics } from "../../../analysis/panics.js";
import { addLiteral, addVar, forEachBody, forEachInstr, instrsOf, isCounted, jumpTo } from "../../../ir/edit.js";
import { isRemovable, mayPanic } from "../../../ir/effects.js";
import { reachable } from "../../../ir/graph.js";
import {
  type BlockId,
  type Func,
  type Instr,
  type Invoke,
  type Module,
  NO_VAR,
  type Ownership,
  type Var,
} from "../../../ir/ir.js";
import { newInstr, newTerminator } from "../../../ir/make.js";
import { strategyOf } from "../../../ir/types/type-facts.js";

function hasInvoke(fn: Func): boolean {
  return fn.blocks.some((block) => block.terminator.op === "invoke");
}

function makePlainCalls(fn: Func, isNeedless: (invoke: Invoke) => boolean): boolean {
  let changed = false;
  for (const block of fn.blocks) {
    const { terminator } = block;
    if (terminator.op !== "invoke" || !isNeedless(terminator)) continue;
    block.instrs.push(terminator.call);
    block.terminator = jumpTo(terminator.targets[0], [], terminator.loc);
    changed = true;
  }
  if (changed) orderBlocks(fn);
  return changed;
}

/** An `Invoke` that only passes the panic on, or whose builtin has none, becomes a plain call. */
export function dropIdleInvokes(fn: Func): void {
  if (!hasInvoke(fn)) return;
  const predecessors = predecessorsOf(fn);
  const isIdle = (id: BlockId): boolean => fn.blocks[id].instrs.every((instr) => !fn.managed && isRemovable(fn, instr));
  const resumes = [...fn.blocks.keys()].filter((id) => fn.blocks[id].terminator.op === "resume" && isIdle(id));
  const onlyResume = reachable(resumes, (id) =>
    predecessors[id].filter((from) => fn.blocks[from].terminator.op === "jump" && isIdle(from)),
  );
  makePlainCalls(fn, ({ call, targets }) => onlyResume.has(targets[1]) || !mayPanic(fn, call));
}

/** So does one, in an ordinary function, whose callee no panic can leave. */
export function dropSafeInvokes(module: Module): void {
  let panics: Panics | undefined;
  forEachBody(module, (fn) => {
    if (fn.managed || !hasInvoke(fn)) return;
    panics ??= new Panics(module);
    if (makePlainCalls(fn, ({ call }) => panics?.mayPanic(fn, call) === false)) tidyBlocks(fn);
  });
}

/** `Resume` raises the thread's latest message again. Where a callee may have replaced that, it is carried along. */
export function protectResumes(module: Module): void {
  const invoking = [...module.functions.values()].filter(hasInvoke);
  const resuming = invoking.filter((fn) => fn.blocks.some((block) => block.terminator.op === "resume"));
  if (resuming.length === 0) return;
  const mayCatch = catchingCalls(module, invoking);
  for (const fn of resuming) {
    const landings = fn.blocks.flatMap(({ terminator }) => (terminator.op === "invoke" ? terminator.targets[1] : []));
    const unwinding = reachable(landings, (id) => fn.blocks[id].terminator.targets);
    const exposed = [...beforeResume(fn)].filter((id) => unwinding.has(id));
    if (exposed.some((id) => instrsOf(fn.blocks[id]).some(mayCatch))) carryMessage(module, fn);
  }
}

/** A closure or a C function may lead to any function. */
function catchingCalls(module: Module, invoking: readonly Func[]): (instr: Instr) => boolean {
  const callers = new Map<string, string[]>();
  const catching = invoking.map((fn) => fn.name);
  for (const fn of module.functions.values()) {
    if (fn.linkage === "extern") catching.push(fn.name);
    forEachInstr(fn, (instr) => {
      if (instr.op === "callIndirect") catching.push(fn.name);
      if (instr.op === "call" && !callers.get(instr.callee)?.push(fn.name)) callers.set(instr.callee, [fn.name]);
    });
  }
  const names = reachable(catching, (name) => callers.get(name) ?? []);
  return (instr) => instr.op === "callIndirect" || (instr.op === "call" && names.has(instr.callee));
}

function beforeResume(fn: Func): Set<BlockId> {
  const predecessors = predecessorsOf(fn);
  const resumes = [...fn.blocks.keys()].filter((id) => fn.blocks[id].terminator.op === "resume");
  return reachable(resumes, (id) => predecessors[id]);
}

/** In a managed function the message is owned, and released where another replaces it or no `Resume` can follow. */
function carryMessage(module: Module, fn: Func): void {
  splitEdges(fn);
  const predecessors = predecessorsOf(fn);
  const carrying = beforeResume(fn);
  const messages = new Map<BlockId, Var>();
  const passing = (...modes: Ownership[]): Ownership[] | undefined => (fn.managed ? modes : undefined);
  fn.blocks.forEach((block, id) => {
    const { terminator, instrs } = block;
    const { loc } = terminator;
    const way = predecessors[id].length === 1 ? fn.blocks[predecessors[id][0]].terminator : undefined;
    const inherited = way && messages.get(predecessors[id][0]);
    const isLanding = way?.op === "invoke" && way.targets[1] === id;
    const isDropped = inherited !== undefined && (isLanding || !carrying.has(id));
    if (isDropped && fn.managed && isCounted(fn, inherited)) {
      instrs.unshift(
        newInstr({ op: "dec", dest: NO_VAR, args: [inherited], loc, strategy: strategyOf(module.types.str) }),
      );
    }
    if (!carrying.has(id)) return;
    let message = id === 0 ? addLiteral(fn, module.types.str, { kind: "text", value: "" }) : inherited;
    if (isLanding || message === undefined) {
      message = addVar(fn, module.types.str, "message");
      if (isLanding)
        instrs.unshift(
          newInstr({ op: "builtin", dest: message, args: [], loc, builtin: "caught", passing: passing() }),
        );
      else {
        block.params.push(message);
        block.lenders?.push(NO_VAR);
      }
    }
    messages.set(id, message);
    if (terminator.op === "jump" && predecessors[terminator.targets[0]].length > 1) terminator.args.push(message);
    if (terminator.op !== "resume") return;
    const dest = addVar(fn, module.types.unit);
    instrs.push(newInstr({ op: "builtin", dest, args: [message], loc, builtin: "resume", passing: passing("borrow") }));
    block.terminator = newTerminator({ ...terminator, op: "unreachable" });
  });
  tidyBlocks(fn);
}
