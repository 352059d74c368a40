/** What oric hands on grows in proportion to its input, and in functions of bounded size. */
import { expect, test } from "vitest";
import { wideEnum } from "../../scripts/bench/shapes/wide.js";
import { SHAPES } from "../../scripts/bench/shapes.js";
import { check } from "../../src/index.js";
import { WEIGHTS } from "../../src/llvm/split/partition.js";
import { type CompileOptions, compileModule } from "../../src/pipeline.js";
import { read } from "../support/reading.js";

function compiled(source: string, options: CompileOptions = {}): { llvm: string; counts: number } {
  const { llvm, stats } = compileModule(read(source), options);
  return { llvm, counts: stats.totals.rc_ops_after ?? 0 };
}

test.for(SHAPES)("twice the $unit give about twice the code", ({ generate, buildSize }) => {
  const size = Math.min(250, buildSize / 2);
  // With tiny limits both are cut into pieces, so the slots do not count against the larger alone.
  const [small, large] = [size, 2 * size].map((each) => compiled(generate(each), { tinyLimits: true }));
  // A square would give 4. A logarithm, or a budget that runs out between the two sizes, gives over 2.
  expect(large.counts).toBeLessThanOrEqual(2.5 * small.counts);
  expect(large.llvm.length).toBeLessThanOrEqual(3 * small.llvm.length);
});

test.for(["struct", "enum", "switch", "invokes"])("no function of %s is long, those of its types included", (name) => {
  const functions = compiled(generated(name, 1000)).llvm.match(/^define .*?^\}/gms) ?? [];
  const longest = Math.max(...functions.map((text) => text.split("\n").length));
  expect(longest).toBeGreaterThan(WEIGHTS.usual.piece / 2);
  expect(longest).toBeLessThan(2 * WEIGHTS.usual.most);
});

function generated(name: string, size: number): string {
  return SHAPES.find((shape) => shape.name === name)?.generate(size) ?? expect.unreachable();
}

test.for([true, false])("early returns need two releases each, with optimize: %s", (optimize) => {
  expect(compiled(generated("returns", 500), { optimize }).counts).toBeLessThan(2 * 500 + 60);
});

test("a function is cut only if it is heavy, and then between its loops", () => {
  expect(compiled(generated("loops", 10)).llvm).not.toContain(".piece");
  const { llvm } = compiled(generated("loops", 200));
  expect(llvm).toMatch(/^\S+\.enter:/m);
  expect(llvm).not.toMatch(/^(body|ok)\S+\.enter:/m);
});

test("a loop stays whole at a size at which other code is cut, but not at any size", () => {
  const cutsInLoop = /^op\S+\.enter:|\.cases\d+\.enter:/m;
  expect(compiled(generated("switch", 400)).llvm).not.toMatch(cutsInLoop);
  expect(compiled(generated("ifs", 700)).llvm).toContain(".piece");
  expect(compiled(generated("switch", 1000)).llvm).toMatch(cutsInLoop);
});

test("a recursive enum may have thousands of variants", () => {
  expect(check(wideEnum(4000))).toMatchObject({ ok: true });
});
