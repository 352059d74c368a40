/** Generated programs at each boundary between count widths, and one that would need exponentially many clones. */
import { expect } from "vitest";
import { compile } from "../../src/index.js";
import { FileCase } from "../support/file-case.js";
import { test } from "../support/workspace.js";

const CELL = `type Cell = boxed struct { n: int }

fn @make(%n: int) -> Cell
  start:
    %cell = Construct Struct(Cell)(%n)
    Return %cell
`;

/** One cell has `references` references at once: its name's, and the rest from a list. `@addK` adds 2^K of them. */
function sharing(references: number): string {
  const bits = [...(references - 1).toString(2)].reverse();
  const helpers = bits.map((_, power) => {
    const call = `Apply @${power === 0 ? "push" : `add${power - 1}`}`;
    const half = power === 0 ? "%cells" : `${call}(%cells, %cell)`;
    return `fn @add${power}(%cells: [Cell], %cell: Cell) -> [Cell]
  start:
    %half = ${half}
    %all = ${call}(%half, %cell)
    Return %all
`;
  });
  const calls = bits.map(
    (bit, power) =>
      `    %cells${power + 1} = ${bit === "1" ? `Apply @add${power}(%cells${power}, %cell)` : `%cells${power}`}`,
  );
  return `${CELL}
${helpers.join("\n")}
fn @total(%cells: [Cell], %cell: Cell) -> int
  start:
    %listed = Apply @len(%cells)
    %one = Project %cell.n
    %total = %listed + %one
    Return %total

fn @main() -> ()
  start:
    %cell = Apply @make(1)
    %cells0: [Cell] = Construct List()
${calls.join("\n")}
    %total = Apply @total(%cells${bits.length}, %cell)
    Apply @print(%total)
    Return ()
`;
}

const BOUNDARIES = [
  { references: 1, allocator: "ori_alloc_unique" },
  { references: 2, allocator: "ori_rc_alloc_i8" },
  { references: 127, allocator: "ori_rc_alloc_i8" },
  { references: 128, allocator: "ori_rc_alloc_i16" },
  { references: 32_767, allocator: "ori_rc_alloc_i16" },
  { references: 32_768, allocator: "ori_rc_alloc_i32" },
  { references: 2 ** 31 - 1, allocator: "ori_rc_alloc_i32" },
  { references: 2 ** 31, allocator: "ori_rc_alloc" },
];

for (const { references, allocator } of BOUNDARIES) {
  test(`${references} references need ${allocator}`, async ({ space }) => {
    const directives = `// flags: --disable inline\n// ll: @arc.make\\([^}]*@${allocator}\\(\n// out: ${references}\n`;
    space.write("shared.arc", directives + sharing(references));
    // The checking runtime stops at a count that overflows. The largest lists would take 16 GB.
    await new FileCase(space.path("shared.arc")).check(references <= 32_768 ? ["checking"] : []);
  });
}

/** `@stepK` passes on its K cells and one more, which is shared in one of its two calls: 2^K choices of storage. */
function branching(depth: number): string {
  const names = (count: number): string[] => Array.from({ length: count }, (_, index) => `%c${index}`);
  const header = (count: number): string =>
    `fn @step${count}(${[...names(count).map((name) => `${name}: Cell`), "%n: int"].join(", ")}) -> int`;
  const steps = names(depth).map((_, count) => {
    const call = (cell: string): string => `Apply @step${count + 1}(${[...names(count), cell, "%n"].join(", ")})`;
    return `${header(count)}
  start:
    %cell = Apply @make(%n)
    %other = Apply @make(%n)
    %even = %n == ${count}
    Branch %even ? alone : shared
  alone:
    %a = ${call("%cell")}
    Return %a
  shared:
    %b = ${call("%other")}
    %kept = Construct List(%other, %other)
    %length = Apply @len(%kept)
    %c = %b + %length
    Return %c
`;
  });
  const holders = names(depth).map((name, index) => `    %list${index} = Construct List(${name})`);
  const uses = names(depth).map((_, index) => `    %n${index + 1} = Apply @weigh(%list${index}, %n${index})`);
  return `${CELL}
${steps.join("\n")}
fn @weigh(%cells: [Cell], %n: int) -> int
  start:
    %cell = Apply @__index(%cells, 0)
    %weight = Project %cell.n
    %sum = %n + %weight
    Return %sum

${header(depth)}
  start:
    %n0 = 0
${holders.join("\n")}
${uses.join("\n")}
    Return %n${depth}

fn @main() -> ()
  start:
    %result = Apply @step0(3)
    Apply @print(%result)
    Return ()
`;
}

function clonesOf(source: string): number {
  const compiled = compile(source, { disable: ["inline"] });
  if (!compiled.ok) expect.fail(compiled.message);
  return compiled.stats.functions_cloned ?? 0;
}

test("clones double with each level while the budget lasts", () => {
  expect(clonesOf(branching(6))).toBeGreaterThanOrEqual(2 ** 6);
});

test("past the budget, clones stop and the program still runs", async ({ space }) => {
  const depth = 30;
  expect(clonesOf(branching(depth))).toBeLessThan(1000);
  space.write(
    "branching.arc",
    `// flags: --disable inline\n// out: ${3 * depth + 2 * (depth - 1)}\n${branching(depth)}`,
  );
  await new FileCase(space.path("branching.arc")).check(["interpreter", "checking"]);
});
