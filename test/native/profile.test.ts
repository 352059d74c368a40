import { expect } from "vitest";
import { explain } from "../../src/index.js";
import { ORIC, test } from "../support/workspace.js";

const PROGRAM = `fn @twice(%xs: [int]) -> ([int], [int])
  start:
    %changed = Apply @set(%xs, 0, 1) at "app.ml":2
    %both = Construct Tuple(%xs, %changed)
    Return %both

fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %xs = Apply @filled(%count, 0)
    %both = Apply @twice(%xs)
    %pairs = Apply @filled(%count, %both)
    %same = Apply @contains(%pairs, %both)
    Apply @print(%same)
    Return ()
`;

test("explain --profile runs the program, and charges an inlined statement's costs to its own line", async ({
  space,
}) => {
  space.write("app.arc", PROGRAM);
  const run = (...flags) =>
    space.run(ORIC, ["explain", "app.arc", "--profile", "--disable", "bump", ...flags, "--", "a", "b", "c"]);
  const { stdout, stderr } = await run("--json");
  expect(stderr.trim()).toBe("true");
  const [twice] = JSON.parse(stdout).functions;
  expect(twice.profile[0]).toMatchObject({ line: 3, origin: { file: "app.ml", line: 2 }, copiedBytes: 24, allocs: 1 });
  expect((await run("--html")).stdout).toContain("<b>measured</b> 24 bytes copied, 1 allocation");
});

test("explain names no variable or builtin that only the compiler knows", () => {
  const { text } = explain(`export fn @fill(%stack$8: [int], %n: int) -> [int]
  start:
    Jump loop(0, %stack$8)
  loop: (%i: int, %stack$9: [int])
    %more = %i < %n
    Branch %more ? turn : done
  turn:
    %stack$10 = Apply @set(%stack$9, %i, 1)
    %next = %i + 1
    Jump loop(%next, %stack$10)
  done:
    Return %stack$9`);
  const said = text.split("\n").filter((line) => line.startsWith("     |"));
  expect(said.join("\n")).toContain("%stack");
  expect(said.filter((line) => /\$\d|__/.test(line))).toEqual([]);
});
