/** Making `Invoke` and `Resume` rare, and what is left of them simple. */
import { orderBlocks, predecessorsOf, splitEdges } from "../analysis/cfg.js";
import { Panics } from "../analysis/panics.js";
import { tidyBlocks } from "../analysis/tidy.js";
import { addVar, forEachBody, forEachInstr, instrsOf, jumpTo } from "../ir/edit.js";
import { isRemovable, mayPanic } from "../ir/effects.js";
import { reachable } from "../ir/graph.js";
import type { BlockId, Func, Instr, Invoke, Module, Var } from "../ir/ir.js";
import { Writer } from "./writer.js";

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
  const resuming = invoking.filter((fn) => !fn.managed && fn.blocks.some((block) => block.terminator.op === "resume"));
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

function carryMessage(module: Module, fn: Func): void {
  splitEdges(fn);
  const predecessors = predecessorsOf(fn);
  const carrying = beforeResume(fn);
  const messages: Var[] = [];
  fn.blocks.forEach((block, id) => {
    if (!carrying.has(id)) return;
    const { terminator } = block;
    const code = new Writer(module.types, fn, block, terminator.loc);
    const way = predecessors[id].length === 1 ? fn.blocks[predecessors[id][0]].terminator : undefined;
    if (id === 0) messages[id] = code.text("");
    else if (way && (way.op !== "invoke" || way.targets[1] !== id)) messages[id] = messages[predecessors[id][0]];
    else {
      messages[id] = addVar(fn, module.types.str, "message");
      if (way) block.instrs.unshift({ op: "builtin", dest: messages[id], args: [], loc: way.loc, builtin: "recover" });
      else block.params.push(messages[id]);
    }
    if (terminator.op === "resume") code.panic(messages[id]);
    const [target] = terminator.targets;
    if (terminator.op === "jump" && carrying.has(target) && predecessors[target].length > 1) {
      terminator.args.push(messages[id]);
    }
  });
  tidyBlocks(fn);
}
