/** What a builtin adds to the connection graph. Its row in the table says it all: equal type variables are one class. */

import { BUILTINS, modeOf, type Pattern, type TypeVariable } from "../../ir/builtins/builtins.js";
import { fillsPlace, readsCell, writesCell } from "../../ir/builtins/cells.js";
import { builtinText } from "../../ir/diagnostics/wording.js";
import { isCounted } from "../../ir/edit.js";
import type { BlockId, BuiltinCall } from "../../ir/ir.js";
import { cellLayoutOf } from "../../ir/types/cells.js";
import { bufferBytes, printedBytesOf } from "../../ir/types/layout.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import { because } from "../reasons/causes.js";
import type { FlowClass } from "./flow-class.js";
import { type FunctionFlow, makeUnbounded, type Site } from "./function-flow.js";
import type { Shapes } from "./slots.js";

export function addBuiltin(flow: FunctionFlow, shapes: Shapes, call: BuiltinCall, block: BlockId): void {
  const { fn } = flow;
  const { args, dest, loc } = call;
  const row = BUILTINS[call.builtin];
  const bound = new Map<TypeVariable, FlowClass>();
  const match = (pattern: Pattern, value: FlowClass, type: Type): void => {
    if (pattern === "T" || pattern === "U") {
      bound.get(pattern)?.unify(value);
      bound.set(pattern, value);
    } else if (typeof pattern !== "string") {
      shapes.partsOf(type).forEach((part, index) => {
        if (holdsReference(part)) match(pattern.args[index], shapes.part(value, type, index, loc), part);
      });
    }
  };
  args.forEach((arg, index) => {
    // A key that is looked up, or a value that is printed, meets nothing.
    const onlyRead = typeof row.params[index] === "string" && modeOf(call.builtin, index) === "borrow" && !row.retains;
    if (holdsReference(fn.vars[arg].type) && !onlyRead)
      match(row.params[index], flow.classOf(arg, loc), fn.vars[arg].type);
  });
  const result = isCounted(fn, dest) ? flow.classOf(dest, loc) : undefined;
  if (result) match(row.result, result, fn.vars[dest].type);

  const name = builtinText(row);
  const retained = row.retains ? bound.get("T") : undefined;
  if (retained) makeUnbounded(retained, because(loc, `${name} takes any number of references to it`));
  if (call.builtin === "chan.send" && isCounted(fn, args[1]))
    share(flow.classOf(args[1], loc), call, "it is sent on a channel");
  if (fillsPlace(call)) flow.classOf(args[0], loc).filled ??= because(loc, `this ${name} may close a cycle`);
  if (call.builtin === "cell" || readsCell(call) || writesCell(call)) addCellAccess(flow, call, bound.get("T"));
  const global = call.builtin.startsWith("once.") ? bound.get("T") : undefined;
  if (global) global.current.fixed ??= because(loc, "it is the value of a #once function");
  if (!result) return;
  if (call.builtin === "peek") result.current.fixed ??= because(loc, "it holds a pointer from C");
  // Callers put objects in it that this function never sees, and yet it supplies the code that releases them.
  if (call.builtin === "channel" || call.builtin === "cell")
    result.unify(shapes.createComplete(fn.vars[dest].type, loc));
  // Stored alike, the longer list can lend its memory to the result.
  if (flow.ends.isPrepending(call)) flow.join(args[1], result);
  if (call.builtin === "lend") flow.join(args[0], result);
  if (!row.allocates && modeOf(call.builtin, 0) !== "update") return;

  // `read_line` and `__extract` wrap the object that they make.
  const wrapped = fn.vars[dest].type.kind === "data";
  const type = wrapped ? shapes.partsOf(fn.vars[dest].type)[0] : fn.vars[dest].type;
  const made = wrapped ? shapes.part(result, fn.vars[dest].type, 0, loc) : result;
  let kind: Site["kind"] = "new";
  if (call.builtin === "spawn" || call.builtin === "channel") addRuntimeObject(flow, call, made.current);
  else if (!row.allocates) kind = addUpdate(flow, call, made, bound.values());
  const bytes = row.allocates === "fixed" ? bytesMadeBy(call, fn.vars[args[0]].type) : undefined;
  made.current.allocated = true;
  flow.sites.push({ instr: call, block, flow: made, type, kind, bytes });
  // The element that `__extract` gives is not new.
  if (!wrapped || row.allocates) flow.markFresh(dest, block);
}

function bytesMadeBy({ builtin }: BuiltinCall, operand: Type): number {
  return builtin === "cell" ? cellLayoutOf(operand).size : bufferBytes(printedBytesOf(operand), 1);
}

function addCellAccess(flow: FunctionFlow, { builtin, args, dest, loc }: BuiltinCall, contents?: FlowClass): void {
  const cell = flow.classOf(builtin === "cell" ? dest : args[0], loc);
  cell.isCell = true;
  cell.touched = true;
  if (contents) contents.current.stored ??= because(loc, "a cell holds it");
}

function share(flow: FlowClass, call: BuiltinCall, message: string): void {
  flow.current.shared ??= because(call.loc, message);
}

function addRuntimeObject(flow: FunctionFlow, call: BuiltinCall, made: FlowClass): void {
  const cause = because(call.loc, `the runtime makes every ${call.builtin === "spawn" ? "task" : "channel"}`);
  made.madeElsewhere ??= cause;
  makeUnbounded(made, cause);
  share(
    made,
    call,
    call.builtin === "spawn" ? "a task and its result cross threads" : "a channel and its contents cross threads",
  );
  if (call.builtin === "spawn") share(flow.classOf(call.args[0], call.loc), call, "it is spawned");
}

function addUpdate(
  flow: FunctionFlow,
  call: BuiltinCall,
  made: FlowClass,
  contents: Iterable<FlowClass>,
): Site["kind"] {
  const { args, loc } = call;
  const row = BUILTINS[call.builtin];
  if (call.passing?.[0] !== "own" || !isCounted(flow.fn, args[0])) {
    for (const each of contents)
      makeUnbounded(each, because(loc, `${builtinText(row)} copies the collection that holds it`));
    return "copy";
  }
  flow.join(args[0], made);
  made.current.updated = true;
  made.current.tested ??= because(loc, `${builtinText(row)} changes it in place only if it is unshared`);
  made.current.copied ??= because(loc, `${builtinText(row)} may copy the collection that holds it`);
  return row.grows ? "grow" : "change";
}
