/** The checking runtime stops a broken guarantee. One is planted after the proofs, since no build would accept it. */
import { execa } from "execa";
import { expect, test } from "vitest";
import { functionNamed } from "../../src/ir/edit.js";
import type { Guarantee } from "../../src/ir/ir.js";
import { compileModule } from "../../src/pipeline.js";
import { linkOptionsFor, withNative } from "../../src/toolchain/native.js";
import { read } from "../support/managed.js";

/** Each function breaks one guarantee, when `@main` has that many arguments. `#noatomic` keeps it from being inlined. */
const PROGRAM = `
type Cell = boxed struct { n: int }

fn @reuses_its_own_twin(%cell: Cell, %keep: bool) -> (Cell, Cell?)
  #noatomic
  start:
    %some = Construct Variant(Option.Some)(%cell)
    %old = Select %keep ? %some : (None: Cell?)
    %n = Project %cell.n
    %m = %n + 1
    %new = Construct Struct(Cell)(%m)
    %pair = Construct Tuple(%new, %old)
    Return %pair

fn @allocates_after_a_tail_call(%n: int) -> str
  #noatomic
  start:
    %text = Apply @count_down(%n)
    Return %text

fn @count_down(%n: int) -> str
  #nocopy
  start:
    Switch %n [0 => stop, default => again]
  stop:
    %text = Apply @repeat("x", 99)
    Return %text
  again:
    %text2 = Apply @allocates_after_a_tail_call(0)
    Return %text2

fn @fails() -> ()
  #noalloc
  start:
    Apply @panic("caught")
    Return ()

fn @allocates_after_a_panic() -> str
  #noatomic
  start:
    Invoke @fails() normal next unwind next
  next:
    %text = Apply @repeat("x", 99)
    Return %text

fn @copies(%xs: [int]) -> [int]
  #noatomic
  start:
    %ys = Apply @set(%xs, 0, 1)
    Return %ys

fn @counts(%ch: chan<int>) -> (chan<int>, chan<int>)
  #nocopy
  start:
    %pair = Construct Tuple(%ch, %ch)
    Return %pair

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    Switch %n [0 => twin, 1 => tail, 2 => caught, 3 => copy, default => thread]
  twin:
    %cell = Construct Struct(Cell)(%n)
    Apply @reuses_its_own_twin(%cell, true)
    Return ()
  tail:
    Apply @allocates_after_a_tail_call(%n)
    Return ()
  caught:
    Apply @allocates_after_a_panic()
    Return ()
  copy:
    %xs = Apply @filled(%n, 0)
    %ys = Apply @copies(%xs)
    %same = %xs == %ys
    Apply @print(%same)
    Return ()
  thread:
    %ch: chan<int> = Apply @channel()
    %job = PartialApply @counts(%ch)
    %task = Apply @spawn(%job)
    Apply @join(%task)
    Return ()
`;

const PLANTED: readonly [string, Guarantee][] = [
  ["reuses_its_own_twin", "fbip"],
  ["allocates_after_a_tail_call", "noalloc"],
  ["allocates_after_a_panic", "noalloc"],
  ["copies", "nocopy"],
  ["counts", "noatomic"],
];

test("the checking runtime stops a function that breaks its guarantee", async () => {
  const module = read(PROGRAM);
  const afterPlan = (): void => {
    for (const [name, guarantee] of PLANTED) functionNamed(module, name).guarantees.push(guarantee);
  };
  const { llvm } = compileModule(module, { debug: true, afterPlan });
  await withNative(llvm, "exe", linkOptionsFor({ debug: true }), async (program) => {
    for (const [index, [name, guarantee]] of PLANTED.entries()) {
      const { signal, stderr } = await execa(program, Array(index).fill("x"), { reject: false });
      expect(stderr).toContain(`ori: @${name} is #${guarantee}, but it`);
      expect(signal).toBe("SIGABRT");
    }
  });
});
