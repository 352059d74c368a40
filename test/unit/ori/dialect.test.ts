/** What Ori's dialect refuses, and what it leaves alone. test/cases/ori has what it accepts. */
import { describe, expect } from "vitest";
import { interpret } from "../../../src/index.js";
import { faults, lines, reprint } from "../../support/reading.js";
import { test } from "../../support/workspace.js";

const printed = (header: string, body: string) => lines(`fn ${header} [entry: bb0] ¶ bb0: ¶ ${body}\n`);
const main = (body: string) => printed("@main() -> ()", `${body} ¶ Return ()`);
const plain = (body: string) => lines(`fn @main() -> () ¶ start: ¶ ${body} ¶ Return ()\n`);

describe("where a dump does not say enough, the error says what to add", () => {
  test.for<[string, RegExp]>([
    [
      main('%0: P<str> = Construct Struct(P)(1, "a") ¶ %1: str = Apply @debug(%0) //!'),
      /fields' names.*type P<T> = struct \{ field0: int, field1: str \}/,
    ],
    [
      main("%0: E = Construct Variant(E.1)(2) ¶ %1: P = Construct Struct(P)(%0) ¶ %2: str = Apply @to_str(%1) //!"),
      /variants' names.*type E = enum \{ V0, V1\(int\) \}/,
    ],
    [
      main("%0: P = Apply @default() ¶ %1: str = Project %0.0 ¶ %2: str = Apply @to_str(%0) //!"),
      /all its fields.*type P = struct \{ field0: str, \.\.\. \}/,
    ],
    [
      printed("@first(%0: P) -> int", "%1: int = Project %0.0 ¶ Return %1").replace("\n", " //!\n"),
      /struct or an enum.*type P = struct .* type P = enum/,
    ],
    [
      printed("@name(%0: P) -> str", "%1: str = Project %0.0 ¶ Return %1").replace("\n", " //!\n"),
      /never built.*type P = struct \{ field0: str, \.\.\. \}/,
    ],
    [
      plain('%n = Apply @len("a") ¶ %e: E = Construct Variant(E.0)(%n) //!'),
      /variant 0.*type E = enum \{ V0\(\.\.\.\) \}/,
    ],
    [
      main("%0: E = Construct Variant(E.0)() ¶ %1: float = Apply @area(%0, 2) //!"),
      /fn @area\(%0: E, %1: int\) -> float/,
    ],
    [main("%0: E = Construct Variant(E.4000000000)() //!"), /more than 10000/],
    [main('%0: E = Construct Variant(E.0)(1) ¶ %1: E = Construct Variant(E.0)("a") //!'), /must be int/],
    [plain("%x = Apply @default() //!"), /@default needs a type annotation/],
    [main("%0: E = Construct Variant(E.0)() ¶ %1: (int, E) = Apply @default() //!"), /E has no @default/],
    [plain("%x = Apply @clone(1, 2) //!"), /@clone takes 1 argument/],
    [plain("%d = 9999999h //!"), /out of range: a duration/],
    [plain("%s = -1kb //!"), /out of range: a size/],
    [plain("%d = 1s + 1kb //!"), /must be duration/],
  ])("%s", ([text, pattern]) => {
    const line = text.split("\n").findIndex((each) => each.includes("//!")) + 1;
    const found = faults(text).map(({ loc, message, hint }) => [loc.line, `${message}; ${hint}`]);
    expect(found).toEqual([[line, expect.stringMatching(pattern)]]);
  });
});

test("the declaration that an error names is enough", () => {
  const dump = main("%0: Shape = Construct Variant(Shape.1)(2) ¶ %1: str = Apply @to_str(%0) ¶ Apply @print(%1)");
  const declaration = faults(dump)[0].hint?.match(/type .*/)?.[0];
  expect(interpret(`${declaration}\n${dump}`)).toMatchObject({ stdout: "V1(2)\n" });
});

test("what is valid in the plain format keeps its meaning", () => {
  const own = "%e = Construct Struct(Error)(1, 2) ¶ %s = Construct Struct(size)(true) ¶ %n: (int) = 1";
  expect(reprint(main(own))).toMatch(/struct Error \{ int, int \}[\s\S]*struct size \{ bool \}[\s\S]*%n: int /);
  expect(reprint(main("Return () ¶ dead: ¶ %0: Gone = Construct Variant(Gone.1)()"))).not.toContain("Gone");
});

test("Ori's meanings go by the file's banner, or by the option", async ({ space }) => {
  const text = plain("%xs = Construct List(1) ¶ %ys = Apply @remove(%xs, 5)");
  const exitCode = (...args: Parameters<typeof interpret>) => {
    const ran = interpret(...args);
    return ran.ok && ran.exitCode;
  };
  const banner = { path: "ori.arc", text: `=== ARC IR after lowering ===\n${printed("@f() -> ()", "Return ()")}` };
  expect(exitCode(text, { dialect: "ori" })).toBe(0);
  expect(exitCode(banner.text + text)).toBe(0);
  expect(exitCode([banner, { path: "own.arc", text }])).toBe(1);
  expect(exitCode(`=== after lower ===\n${text}`)).toBe(1);
  space.write("remove.arc", text);
  expect((await space.oric("run --interpret --dialect ori remove.arc")).exitCode).toBe(0);
  expect((await space.oric("check --dialect koka remove.arc")).exitCode).toBe(2);
});
