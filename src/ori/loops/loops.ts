/**
 * Ori's `for` and `yield`, as plain statements. First each call that changes an iterator or a builder in place becomes
 * an assignment to it, and then `assignments.ts` brings those into SSA form.
 *
 *     %7: int = Apply @__iter_next(%2, %6)        %7$pulled = Apply #next(%2)
 *                                           =>    %7 = Project %7$pulled.0
 *                                                 %2 = Project %7$pulled.1
 *     %8: int = Project %7.0                      %8$tag = Project %7.0
 *                                                 %8: int = %8$tag ^ 1
 *     Apply @ori_list_push(%4, %11, %3)           %4 = Apply #push(%4, %11)
 *
 * Drops and frees go, since counts are placed anew.
 */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import type {
  Binding,
  BlockSyntax,
  CallSyntax,
  FunctionSyntax,
  Operand,
  Position,
  TypeSyntax,
} from "../../ir/syntax-tree.js";
import type { OriProgram } from "../program.js";
import { callIn, type Instruction, plainOperand } from "../syntax.js";
import { assignmentsToSsa } from "./assignments.js";
import { Body, binding, named, variable } from "./body.js";
import { type AnyStatement, Handles, type LoopCall, loopCallOf, statementsOf } from "./handles.js";

export function rewriteLoops(fn: FunctionSyntax, program: OriProgram): void {
  const isLoopCall = (statement: AnyStatement): boolean => loopCallOf(statement, program) !== undefined;
  const first = fn.blocks.find((block) => statementsOf(block).some(isLoopCall));
  if (!first || fn.damaged) return;
  if (fn.attributes.has("managed")) {
    const { loc } = statementsOf(first).find(isLoopCall) ?? first;
    const hint = "remove #managed: Ori's counts are then dropped, and oric places its own";
    program.reporter.stop(loc, "a #managed function cannot have Ori's loops, which change a variable in place", {
      hint,
    });
  }
  const body = new Body(fn);
  const blocks = body.reachable();
  const handles = new Handles(fn, blocks, program);
  const rewriter = new Rewriter(body, handles, program);
  for (const block of blocks) rewriter.rewrite(block);
  assignmentsToSsa(body, handles.changing, program.reporter);
}

function builtinCall(name: string, operands: readonly Operand[], at: Position): CallSyntax {
  return { op: "call", callee: named(`#${name}`, at), operands, tail: false };
}

function projection(dest: Binding, from: string, field: string, loc: Loc, variant?: string): Instruction {
  const path = { variant: variant ? named(variant, loc) : undefined, field: named(field, loc) };
  return { loc, dest, operation: { op: "project", operands: [variable(from, loc)], path } };
}

class Rewriter {
  constructor(
    private readonly body: Body,
    private readonly handles: Handles,
    private readonly program: OriProgram,
  ) {}

  rewrite(block: BlockSyntax): void {
    const { terminator } = block;
    const instructions = block.instructions.splice(0);
    for (const statement of instructions) block.instructions.push(...this.instruction(statement));
    if (terminator?.operation.op !== "invoke") return;
    const { loc, operation } = terminator;
    const call = loopCallOf(terminator, this.program);
    if (!call) {
      block.terminator = this.withTrueType(terminator);
      return;
    }
    const [head, ...rest] = this.loopCall(call, terminator);
    if (call === "__iter_next" && head.operation.op === "call") {
      // Only a pull can panic. The iterator has moved on only where it has not.
      block.terminator = { loc, dest: head.dest, operation: { ...operation, call: head.operation } };
      this.body.splitEdge(block, 0).instructions.push(...rest);
    } else {
      if (head) block.instructions.push(head, ...rest);
      block.terminator = {
        loc,
        dest: undefined,
        operation: { op: "jump", operands: [], labels: [operation.labels[0]] },
      };
    }
  }

  private instruction(statement: Instruction): Instruction[] {
    const { handles } = this;
    const { loc, dest, operation } = statement;
    const call = loopCallOf(statement, this.program);
    if (call) return this.loopCall(call, statement);
    const [first] = operation.operands;
    const subject = first?.kind === "var" ? handles.original(first.text) : "";
    const isFalse = handles.changing.has(subject) || handles.pairs.has(subject);
    switch (operation.op) {
      case "inc":
      case "dec":
      case "foreignCount":
        return isFalse || handles.markers.has(subject) ? [] : [statement];
      case "alias":
        if (dest && isFalse && handles.original(dest.name) === subject) return [];
        if (dest && handles.markers.has(dest.name) && first.kind === "whole") {
          return [{ ...statement, dest: binding(dest.name, dest) }];
        }
        return [statement];
      case "project": {
        if (!dest || !handles.pairs.has(subject) || operation.path.variant) return [statement];
        const { name } = operation.path.field;
        if (name !== "0") return [projection(dest, subject, name, loc, "Some")];
        const tag = this.body.freshName(`${dest.name}$tag`);
        const operands = [variable(tag, loc), plainOperand("whole", "1", loc)];
        return [
          projection(binding(tag, loc), subject, "0", loc),
          { loc, dest, operation: { op: "binary", operator: "^", operands } },
        ];
      }
      default:
        return [this.withTrueType(statement)];
    }
  }

  /** A loop's own `iter` is the builtin, whatever functions the program has. */
  private withTrueType<S extends AnyStatement>(statement: S): S {
    const { dest, operation } = statement;
    if (!dest || !this.handles.isMistyped(dest)) return statement;
    const retyped = { ...statement, dest: binding(dest.name, dest) };
    const call = callIn(operation);
    if (call?.callee?.name !== "iter") return retyped;
    const builtin = builtinCall("iter", call.operands, call.callee);
    return { ...retyped, operation: operation.op === "invoke" ? { ...operation, call: builtin } : builtin };
  }

  private loopCall(call: LoopCall, statement: AnyStatement): Instruction[] {
    const { loc, dest } = statement;
    const [first, second] = callIn(statement.operation)?.operands ?? [];
    const name = first?.kind === "var" ? this.handles.original(first.text) : "";
    const subject = first && (name ? { ...first, text: name } : first);
    const handle = this.handles.changing.get(call === "ori_list_new" ? (dest?.name ?? "") : name);
    const give = (operand: Operand, type?: TypeSyntax): Instruction[] =>
      dest ? [{ loc, dest: binding(dest.name, dest, type), operation: { op: "alias", operands: [operand] } }] : [];
    const unit = plainOperand("unit", "", loc);
    if ((call === "ori_list_push" || call === "ori_list_take") && handle?.kind !== "builder") {
      this.program.reporter.stop(loc, `the first argument of @${call} must be the result of @ori_list_new`);
    }
    switch (call) {
      case "__iter_next": {
        const pulled = this.body.freshName(`${dest?.name ?? name}$pulled`);
        const pull = { loc, dest: binding(pulled, loc), operation: builtinCall("next", [subject], loc) };
        const element = dest ? [projection(binding(dest.name, dest), pulled, "0", loc)] : [];
        return [pull, ...element, ...(name ? [projection(binding(name, loc), pulled, "1", loc)] : [])];
      }
      case "ori_list_new": {
        if (!dest || !handle?.taken) return [];
        const operation = builtinCall("__reserve", [plainOperand("whole", "0", loc)], loc);
        return [{ loc, dest: binding(dest.name, dest, handle.type), operation }];
      }
      case "ori_list_push": {
        const push = { loc, dest: binding(name, loc), operation: builtinCall("push", [subject, second], loc) };
        return handle?.taken ? [push, ...give(unit)] : give(unit);
      }
      case "ori_list_take":
        return give(subject, dest?.type);
      default:
        return give(unit);
    }
  }
}
