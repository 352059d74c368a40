/** The worked front end, run as its user would: on the built package, through the name "oric". */
import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { ROOT, test, type Workspace } from "../support/workspace.js";

const SPRIG = path.join(ROOT, "examples/sprig");
const tool = (name: string): string => path.join(ROOT, "node_modules/.bin", name);

function sprig(space: Workspace, ...args: string[]) {
  return space.run(tool("tsx"), [path.join(SPRIG, "main.ts"), ...args]);
}

test.concurrent.for(fs.readdirSync(path.join(SPRIG, "programs")))("%s", async (name, { space }) => {
  const file = path.join(SPRIG, "programs", name);
  const stdout = [...fs.readFileSync(file, "utf8").matchAll(/^\/\/ out: (.*\n)/gm)].map((match) => match[1]).join("");
  space.write("program.arc", (await sprig(space, "arc", file)).stdout);
  expect(await space.oric("run --interpret program.arc")).toMatchObject({ exitCode: 0, stdout });
  expect(await space.oric("run program.arc")).toMatchObject({ exitCode: 0, stdout });
  const checked = await space.run(path.join(ROOT, "scripts/valgrind-aot.sh"), ["program.arc"]);
  expect(checked).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("PASS") });
});

test.concurrent.for([
  ['fun main() = {\n  var n = 1;\n  n = "two"\n}', /^bad.sprig:3:3: error: type mismatch: .*int.*str/],
  ["data D = A | B\nfun main() = match A { A => print(1) }", /^bad.sprig:2:14: error: this match has no arm for B/],
  ["fun main() = print(1", /^bad.sprig:1:1: error: expected .* the end of the file/],
] as const)("an error names its place in the Sprig source: %#", async ([text, message], { space }) => {
  space.write("bad.sprig", text);
  expect(await sprig(space, "run", "bad.sprig")).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
});

test.concurrent("it type-checks against the published declarations", async ({ space }) => {
  expect(await space.run(tool("tsc"), ["-p", SPRIG])).toMatchObject({ exitCode: 0, stdout: "" });
});
