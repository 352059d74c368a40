/** Imports go one way, as the list of folders in docs/architecture.md says. */
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { stronglyConnected } from "../../src/ir/graph.js";

/** From the rows "| `src/NAME` | job | imports |". */
const MAY_IMPORT = new Map(
  [...fs.readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `src\/([\w.]+)` \|.*\| (.*) \|$/gm)].map(
    ([, entry, imports]) => [entry, imports.split(", ").map((name) => name.replaceAll("`", ""))],
  ),
);

const IMPORTS = new Map(
  fs
    .readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => {
      const written = fs.readFileSync(path.join("src", file), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g);
      return [file, [...written].map(([, target]) => path.join(path.dirname(file), `${target}.ts`))];
    }),
);

function isWithin(file, entry) {
  return file === entry || file.startsWith(`${entry}/`);
}

test("the manual lists exactly what is in src", () => {
  expect([...MAY_IMPORT.keys()].sort()).toEqual(fs.readdirSync("src").sort());
});

test.each([...MAY_IMPORT].filter(([, allowed]) => allowed[0] !== "any"))("src/%s imports only %j", (entry, allowed) => {
  const isStray = (target) => ![entry, ...allowed].some((name) => isWithin(target, name));
  const strays = [...IMPORTS]
    .filter(([file]) => isWithin(file, entry))
    .flatMap(([file, targets]) => targets.filter(isStray).map((target) => `${file}: ${target}`));
  expect(strays).toEqual([]);
});

test("no files import each other in a circle, even for types", () => {
  const groups = stronglyConnected(IMPORTS.keys(), (file) => IMPORTS.get(file));
  expect(groups.filter((group) => group.length > 1)).toEqual([]);
});
