import { describe, expect } from "vitest";
import { explain, type Options } from "../../../src/index.js";
import { test } from "../../support/workspace.js";

const PROGRAM = `fn @pair(%n: int) -> [int]
  start:
    %both = Construct List(%n, %n) at "app.lang":40:2
    Return %both

fn @sum_first(%xs: [int], %n: int) -> int
  start:
    %first = Apply @__index(%xs, 0)
    %sum = %first + %n
    Return %sum

fn @unused(%text: str) -> str
  start:
    %louder = %text + "!"
    Return %louder

export fn @kept(%n: int) -> [int]
  start:
    %list = Apply @pair(%n)
    Return %list

export fn @local(%n: int) -> int
  start:
    %list = Apply @pair(%n)
    %longer = Apply @push(%list, 1)
    %one = Apply @sum_first(%longer, %n)
    %two = Apply @sum_first(%list, %one)
    %dead = Construct List(%two)
    Return %two

export fn @also_kept(%n: int) -> [int]
  start:
    %list = Apply @pair(%n)
    Return %list
`;

function explained(options: Options = {}) {
  const result = explain(PROGRAM, options);
  if (!result.ok) throw new Error(result.message);
  return { text: result.text, ...Object.fromEntries(result.report.functions.map((fn) => [fn.name, fn])) };
}

describe("the report", () => {
  test("puts inlined copies under their source function, merging those that agree", () => {
    const { pair, kept, text } = explained();
    expect(pair).toMatchObject({ status: "inlined", inlinedInto: expect.arrayContaining(["kept", "local"]) });
    expect(kept.allocations).toEqual([]);
    expect(pair.allocations).toHaveLength(2);
    const onHeap = pair.allocations.find(({ placement }) => placement === "heap");
    expect(onHeap).toMatchObject({
      line: 3,
      escape: "GlobalEscape",
      origin: { file: "app.lang", line: 40, column: 2 },
    });
    expect(onHeap.compiledIn.toSorted()).toEqual(["also_kept", "kept"]);
    expect(text).toMatch(/heap: \[int\], 64-bit atomic count.*\(in @\w*kept, @\w*kept\)/);
    expect(text).toMatch(/(stack|arena): \[int\], no count \(in @local\)/);
  });

  test("says what is left with no decision", () => {
    const { local, unused, sum_first, text } = explained();
    expect(local.allocations).toContainEqual(expect.objectContaining({ variable: "dead", placement: "none" }));
    expect(unused).toMatchObject({ status: "removed", updates: [{ line: 14, outcome: "none", compiledIn: [] }] });
    expect(sum_first).toMatchObject({ status: "inlined", parameters: [{ variable: "xs", ownership: "none" }] });
    expect(text).toContain("@sum_first (input.arc:6, inlined into @local)");
    expect(text).toMatch(/%dead = .*\n.*no allocation: optimized away, or dead code/);
  });

  test("names the use that forces a copy, and how parameters are passed", () => {
    const { local, sum_first } = explained({ disable: ["inline"] });
    expect(local.updates).toMatchObject([{ line: 25, variable: "list", outcome: "copied", why: [{ line: 27 }] }]);
    expect(sum_first.parameters).toMatchObject([{ index: 0, type: "[int]", ownership: "borrowed" }]);
    expect(explained({ optimize: false }).sum_first.parameters).toMatchObject([{ ownership: "owned" }]);
  });

  test("tells clones of one function apart", () => {
    const { text } = explained({ disable: ["inline"] });
    expect(text).toMatch(/\(in one copy of @pair\)[\s\S]*\(in another copy of @pair\)/);
  });
});

test("--json keeps its keys, and --function picks one function", async ({ space }) => {
  space.write("app.arc", PROGRAM);
  const report = JSON.parse((await space.oric("explain app.arc -O0 --json")).stdout);
  const keysOf = (object: object): string => Object.keys(object).join(" ").replace("file line column origin", "PLACE");
  const { local, sum_first } = Object.fromEntries(report.functions.map((fn) => [fn.name, fn]));
  expect(
    [report, local, sum_first.parameters[0], local.allocations[0], local.updates[0], local.updates[0].why[0]].map(
      keysOf,
    ),
  ).toEqual([
    "version functions",
    "name PLACE status inlinedInto parameters allocations updates",
    "PLACE variable compiledIn index type ownership why",
    "PLACE variable compiledIn type placement escape width mode bound reused unboxed whyHeap whyUnbounded whyShared whyCyclic",
    "PLACE variable compiledIn outcome why",
    "PLACE message",
  ]);
  const chosen = JSON.parse((await space.oric("explain app.arc -O0 --json --function @local")).stdout);
  expect(chosen.functions).toEqual([local]);
});

test("the page stands alone, its links lead somewhere, and program text stays text", async ({ space }) => {
  const markup = "</code><script>alert(1)</script><img src=x>";
  const program = PROGRAM.replace("app.lang", markup).replace(
    "%dead =",
    `Apply @print("${markup}") // ${markup}\n%dead =`,
  );
  space.write("<img src=x>.arc", program);
  const { stdout } = await space.oric(["explain", "<img src=x>.arc", "--html"]);
  expect(stdout).not.toMatch(/<(script|img|link|iframe)|url\(|href="[^#]/);
  expect(stdout).toContain("&#60;script&#62;alert(1)");
  expect(stdout).toMatch(/class="line marked large" id="line-0-3".*<b>heap<\/b>/);
  expect(stdout).toMatch(/Counted IR[\s\S]*RcDec/);
  expect(stdout).toMatch(/calls inlined: <b>\d+/);
  for (const [, target] of stdout.matchAll(/href="#([^"]*)"/g))
    expect(stdout.includes(` id="${target}"`), target).toBe(true);
});
