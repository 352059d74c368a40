import { describe, expect, test } from "vitest";
import { interpreted, read } from "../../fuzz/reference.js";

const run = (text: string) => interpreted(read(text));
const main = (body: string): string => `fn @main() -> ()\n  start:\n${body}\n`;

describe("a fault ends the program with its place, past any Invoke", () => {
  test.each([
    ["reached Unreachable", 3, main("Unreachable")],
    ["Resume with no panic in flight", 3, main("Resume")],
    ["not held: this int? is None", 4, main('%o = Apply @parse_int("x")\n%n = Project %o.Some.1\nReturn ()')],
    [
      "not held: this result<int, str> is Err",
      4,
      main('%r: result<int, str> = Construct Variant(Result.Err)("e")\n%n: int = Project %r.1\nReturn ()'),
    ],
    ["C function @puts", 3, `${main("Apply @puts(1)\nReturn ()")}extern fn @puts(int) -> ()`],
    ["deadlock", 4, main("%c: chan<int> = Apply @channel()\n%v = Apply @recv(%c)\nReturn ()")],
    ["out of memory", 3, main("%xs = Apply @filled(9223372036854775807, 0)\nReturn ()")],
    ["stack overflow", 3, main(`Invoke @main() normal b unwind b\nb:\n${"Apply @print(1)\n".repeat(400)}Return ()`)],
  ])("%s", (message, line, text) => {
    const { stdout, stderr, exitCode } = run(text);
    expect(stderr).toContain(message);
    expect(stderr).toContain(`fuzz.arc:${line}:`);
    expect([stdout, exitCode]).toEqual(["", 134]);
  });
});

test("recursion goes far deeper than JavaScript's, also through a builtin's callback", () => {
  const text = `${main("%n = Apply @depth(0, 100000)\nApply @print(%n)\nReturn ()")}
fn @depth(%so_far: int, %left: int) -> int
  start:
    Switch %left [0 => done, default => more]
  more:
    %less = %left - 1
    %deeper = %so_far + 1
    %one = Construct List(%less)
    %again = PartialApply @depth()
    %n = Apply @fold(%one, %deeper, %again)
    Return %n
  done:
    Return %so_far`;
  expect(run(text).stdout).toBe("100000\n");
});

test("tail calls use no stack where as many ordinary calls overflow it", () => {
  const countdown = (ending: string): string => `${main("%n = Apply @down(200000)\nApply @print(%n)\nReturn ()")}
fn @down(%n: int) -> int
  start:
    Switch %n [0 => done, default => more]
  more:
    %less = %n - 1
    %result = Invoke @down(%less) normal back unwind pass_on
  back:
    Jump out(%result)
  out: (%passed: int)
    %same = ${ending}
    Return %same
  pass_on:
    Resume
  done:
    ${"Apply @ori_assert(true)\n".repeat(400)}
    Return 7`;
  expect(run(countdown("%passed")).stdout).toBe("7\n");
  expect(run(countdown("%passed + 0")).stderr).toContain("ori: stack overflow");
});

test("a thread that never waits does not keep the others from running", () => {
  const body = `%spin = PartialApply @spin()
%spinner = Apply @spawn(%spin)
%say = PartialApply @say()
%speaker = Apply @spawn(%say)
Apply @join(%speaker)
Apply @panic("enough")
Return ()`;
  const helpers = `fn @spin() -> ()\n start:\n Jump start\nfn @say() -> ()\n start:\n Apply @print("heard")\n Return ()`;
  expect(run(main(body) + helpers)).toEqual({
    stdout: "heard\n",
    stderr: "ori panic: enough\n  at fuzz.arc:8:1\n",
    exitCode: 1,
  });
});

test("counted code runs with every value shared, and Set changes a value under all its names", () => {
  const text = `type Cell = boxed struct { n: int }
fn @main() -> ()
  #managed
  start:
    %cell = Construct Struct(Cell)(1)
    %shared = IsShared %cell
    Apply @print(%shared)
    %pair = Construct Tuple(2, 3)
    %kept = Construct Tuple(%pair, 0)
    %alias = %pair
    Set %alias.0 = 4
    %changed = Project %pair.0
    Apply @print(%changed)
    %copy = Project %kept.0
    %unchanged = Project %copy.0
    Apply @print(%unchanged)
    %token = Reset %cell
    %new = Reuse %token Struct(Cell)(5)
    Set %new.0 = %changed
    %n = Project %new.0
    Apply @print(%n)
    RcDec %new
    Return ()`;
  expect(run(text).stdout).toBe("true\n4\n2\n4\n");
});
