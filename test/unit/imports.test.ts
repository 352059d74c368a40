/** Imports go one way. docs/architecture.md has the same table. */
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const MAY_IMPORT = {
  ir: [],
  syntax: ["ir/"],
  analysis: ["ir/"],
  check: ["ir/", "analysis/"],
  interp: ["ir/"],
  simplify: ["ir/", "analysis/"],
  arc: ["ir/", "analysis/"],
  repr: ["ir/", "analysis/"],
  llvm: ["ir/", "analysis/", "repr/plan.js"],
  toolchain: [],
  builder: ["ir/", "analysis/"],
  render: ["ir/"],
  explain: ["ir/", "render/", "pipeline.js", "stats.js"],
};

test("every folder but the command line has a rule", () => {
  const folders = fs.readdirSync("src", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual([...Object.keys(MAY_IMPORT), "cli"].sort());
});

test.each(Object.entries(MAY_IMPORT))("src/%s imports only %j", (folder, allowed) => {
  const strays = fs.readdirSync(path.join("src", folder)).flatMap((file) => {
    const text = fs.readFileSync(path.join("src", folder, file), "utf8");
    const targets = [...text.matchAll(/(?:from |import\()"\.\.\/([^"]+)"/g)].map((match) => match[1]);
    return targets.filter((target) => !allowed.some((start) => target.startsWith(start))).map((to) => `${file}: ${to}`);
  });
  expect(strays).toEqual([]);
});
