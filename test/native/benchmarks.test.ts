import { execa } from "execa";
import { expect, test } from "vitest";
import { SHAPES } from "../../scripts/bench/shapes.js";
import { WORKLOADS } from "../../scripts/bench/workloads.js";
import { interpreted, read } from "../fuzz/reference.js";

test("each workload prints what its peers print", async () => {
  const { stdout } = await execa("scripts/bench.sh", ["--small", "--runs", "1"]);
  for (const { name } of WORKLOADS) expect(stdout).toMatch(new RegExp(`^\\| ${name} .* x `, "m"));
});

test("a pass that changes no code is told from one that does", async () => {
  const args = ["sharing", "--small", "--runs", "1", "--passes", "nonatomic", "trmc"];
  const { stdout } = await execa("scripts/bench.sh", args);
  expect(stdout).toMatch(/^\| nonatomic +\| \d/m);
  expect(stdout).toMatch(/^\| trmc +\| =/m);
});

test("each compile-time shape is a program that runs, and is measured", async () => {
  for (const shape of SHAPES) expect(interpreted(read(shape.generate(10))).stdout).toMatch(/^(.+\n)*-?\d+\n$/);
  const args = ["tsx", "scripts/bench-compile.ts", "--scale", "0.002", "--runs", "1", "--no-clang"];
  const { stdout } = await execa("npx", args);
  for (const { unit } of SHAPES) expect(stdout).toContain(unit);
});

test("whole builds are measured beside another compiler's, and at two sizes", async () => {
  const parts = ["realistic", "growth", "inserts", "--against", "bin/oric.js"];
  const { stdout } = await execa("npx", [
    "tsx",
    "scripts/bench-compile.ts",
    ...parts,
    "--scale",
    "0.01",
    "--runs",
    "1",
  ]);
  expect(stdout.match(/ x the other \| [\d.]+ (met|missed) /g)).toHaveLength(5);
  expect(stdout).toMatch(/^\| Release build after an edit .* x clean /m);
  expect(stdout).toMatch(/^\| 20 map inserts in a row (\| [\d.]+ ){6}\| 12 /m);
});
