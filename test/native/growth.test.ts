/** The shapes of the compile benchmark do what the interpreter does, and leak nothing, at a size at which they are cut. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, test } from "vitest";
import { SHAPES } from "../../scripts/bench/shapes.js";
import { interpret } from "../../src/index.js";
import { FileCase } from "../support/file-case.js";

const SIZE = 410;

const folder = fs.mkdtempSync(path.join(tmpdir(), "oric-growth-"));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function caseFor(name: string, source: string, flags = ""): FileCase {
  const ran = interpret(source);
  if (!ran.ok) throw new Error(ran.message);
  const file = path.join(folder, `${name}.arc`);
  fs.writeFileSync(file, `${flags}${ran.stdout.replace(/^(?=.)/gm, "// out: ")}${source}`);
  return new FileCase(file);
}

for (const { name, generate } of SHAPES) {
  test.concurrent(name, () => caseFor(name, generate(SIZE)).check(["checking"]));
  test.concurrent(`${name}, small and with -g`, () =>
    caseFor(`small-${name}`, generate(20), "// flags: -g\n").check(["tiny-limits"]));
}
