import { describe, expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { splitIntoUnits } from "../../../src/units/units.js";
import { chainOfCalls } from "../../support/programs.js";

function unitsOf(source: string, unitLines = 400) {
  const compiled = compile(source, { disable: ["inline"] });
  if (!compiled.ok) throw new Error(compiled.message);
  return splitIntoUnits(compiled.llvm, { unitLines, fastPaths: "" });
}

const define = (name: string, body: string[], attributes = "", linkage = "internal ") =>
  [`define ${linkage}void @${name}() ${attributes} {`, "entry:", ...body, "  ret void", "}"].join("\n");
const call = (name: string) => `  call void @${name}()`;
const filler = (lines: number) => Array.from({ length: lines }, () => "  fence seq_cst");
const split = (definitions: string[], unitLines: number, fastPaths = "") =>
  splitIntoUnits(definitions.join("\n"), { unitLines, fastPaths }).map(({ llvm }) => llvm);
const owning = (units: string[], name: string) =>
  units.filter((text) => new RegExp(`^define (internal |hidden )?void @${name}\\(`, "m").test(text));

describe("an edit changes few units", () => {
  const before = unitsOf(chainOfCalls(120));
  test.each([
    ["a new line, which moves every later place", "    Apply @print(%n)\n"],
    [
      "new constants and helpers, which are numbered first",
      '    %xs = Apply @split(%text, "a")\n    %joined = Apply @join(%xs, "b")\n    Apply @print(%joined)\n',
    ],
    ["a function that grows much", "    Apply @print(%n)\n".repeat(60)],
  ])("%s", (_, added) => {
    const known = new Set(before.map(({ llvm }) => llvm));
    const changed = unitsOf(chainOfCalls(120, { 3: added })).filter(({ llvm }) => !known.has(llvm));
    expect(before.length).toBeGreaterThan(15);
    expect(changed.map(({ name }) => name)).toContain("unit-places");
    expect(changed.length).toBeLessThanOrEqual(6);
  });
});

test("a program within the size is one unit, under its own names", () => {
  const units = unitsOf(chainOfCalls(3), 100_000);
  expect(units).toHaveLength(1);
  expect(units[0].llvm).toMatch(/@ori_panic_place\(ptr @const\.\d+, i64 \d+, i64 \d+\)/);
});

test("a function stays with its only caller, and private", () => {
  const pairs = [0, 1, 2, 3].flatMap((n) => [
    define(`arc.caller${n}`, [...filler(120), call(`arc.callee${n}`)]),
    define(`arc.callee${n}`, filler(120)),
  ]);
  const main = define(
    "main",
    [0, 1, 2, 3].map((n) => call(`arc.caller${n}`)),
    "",
    "",
  );
  const units = split([main, ...pairs], 500);
  expect(units.length).toBeGreaterThan(2);
  for (const n of [0, 1, 2, 3]) expect(owning(units, `arc.caller${n}`)[0]).toContain(`internal void @arc.callee${n}(`);
});

test.each([
  ["a small callee is shown to other units", 5, "", true],
  ["a large one is not", 150, "", false],
  ["unless it asks to be inlined", 150, "inlinehint", true],
  ["nor is one that must not be inlined", 5, "noinline", false],
])("%s", (_, lines, attributes, isImported) => {
  const main = define("main", [call("arc.callee"), ...filler(20)], "", "");
  const units = split([main, define("arc.callee", filler(lines), attributes)], 1);
  expect(owning(units, "arc.callee")).toHaveLength(1);
  const expected = isImported
    ? "define available_externally hidden void @arc.callee"
    : "declare hidden void @arc.callee";
  expect(owning(units, "main")[0]).toContain(expected);
});

test("equal helpers become one, unless their addresses are compared", () => {
  const helpers = [define("entry.1", []), define("entry.2", [])];
  const count = (body: string[]) =>
    split([define("main", body, "", ""), ...helpers], 1)
      .join("")
      .match(/^define hidden void @entry/gm)?.length;
  expect(count([call("entry.1"), call("entry.2")])).toBe(1);
  expect(count(["  %same = icmp eq ptr null, @entry.1", call("entry.2")])).toBe(2);
});

test("a variable is defined once, and text that looks like a name is left alone", () => {
  const text = 'c"@const.0 !1 #0 @ori_panic_place(ptr x, i64 1, i64 2)"';
  const use = ["  store ptr @const.0, ptr @area.1"];
  const units = split(
    [
      `@const.0 = private unnamed_addr constant [52 x i8] ${text}, align 8`,
      "@area.1 = internal thread_local global [1 x i64] zeroinitializer, align 8",
      define("one", use, "", ""),
      define("two", use, "", ""),
    ],
    1,
  );
  expect(units.filter((unit) => unit.includes(text))).toHaveLength(2);
  expect(units.filter((unit) => unit.includes("= hidden thread_local global"))).toHaveLength(1);
  expect(units.filter((unit) => unit.includes("= external dso_local thread_local global"))).toHaveLength(2);
});

test("a unit takes the fast paths that it calls, and no others", () => {
  const fastPaths = ["ori_used", "ori_unused"].map((name) => define(name, [], "#0", "weak hidden "));
  fastPaths.push("attributes #0 = { alwaysinline }");
  const program = [
    define("main", [call("ori_used")], "#0", ""),
    "declare void @ori_used()",
    "attributes #0 = { uwtable }",
  ];
  const [unit] = split(program, 100, fastPaths.join("\n"));
  expect(unit).toMatch(/define internal void @ori_used\(\) (#\d)[\s\S]*attributes \1 = \{ alwaysinline \}/);
  expect(unit).toMatch(/define void @main\(\) (#\d)[\s\S]*attributes \1 = \{ uwtable \}/);
  expect(unit).not.toMatch(/ori_unused|declare/);
});
