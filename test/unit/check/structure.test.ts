import { expect, test } from "vitest";
import { functionNamed } from "../../../src/ir/edit.js";
import type { Func } from "../../../src/ir/ir.js";
import { verifyStructure } from "../../../src/verify/structure/structure.js";
import { read } from "../../support/managed.js";

const PROGRAM = `
fn @f(%c: bool, %s: str) -> int
  start:
    Branch %c ? left : right
  left:
    %n = Apply @len(%s)
    %m = %n + 1
    Jump done(%m)
  right:
    %r = Apply @f(%c, %s)
    Jump done(%r)
  done: (%result: int)
    Return %result`;

test.each<[string, (fn: Func) => unknown, RegExp]>([
  ["a use before its definition", (fn) => fn.blocks[1].instrs.reverse(), /%n is used where/],
  ["a use on another branch", (fn) => fn.blocks[2].terminator.args.fill(fn.blocks[1].instrs[0].dest), /dominate/],
  ["a second definition", (fn) => fn.blocks[1].instrs.push(fn.blocks[1].instrs[0]), /defined twice/],
  ["blocks out of order", (fn) => fn.blocks[0].terminator.targets.reverse(), /reverse postorder/],
  ["an unreachable block", (fn) => fn.blocks[0].terminator.targets.fill(1), /cannot be reached/],
  ["a missing block argument", (fn) => fn.blocks[1].terminator.args.pop(), /0 operands, not 1/],
  ["swapped call arguments", (fn) => fn.blocks[2].instrs[0].args.reverse(), /str where bool belongs/],
  ["a builtin on the wrong type", (fn) => fn.blocks[1].instrs[0].args.fill(fn.params[0]), /str.len does not fit/],
  ["a result of the wrong type", (fn) => fn.blocks[3].terminator.args.fill(fn.params[1]), /str where int belongs/],
  ["a tail call that is not last", (fn) => Object.assign(fn.blocks[2].instrs[0], { tail: true }), /tail call/],
])("finds %s", (_, plant, message) => {
  const module = read(PROGRAM);
  verifyStructure(module);
  plant(functionNamed(module, "f"));
  expect(() => verifyStructure(module)).toThrow(message);
});
