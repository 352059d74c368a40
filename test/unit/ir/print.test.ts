import fc from "fast-check";
import { expect, test } from "vitest";
import { printLines, printModule } from "../../../src/ir/print/print.js";
import { floatText, quote } from "../../../src/ir/print/spelling.js";
import { PASS_NAMES, runPasses } from "../../../src/pipeline.js";
import { generateProgram } from "../../fuzz/generate/program.js";
import { inFunction, lines, read, reprint, samplePrograms } from "../../support/reading.js";

function expectDumpsToReadBack(text: string, name: string): void {
  const module = read(text);
  let previous = "";
  const afterPass = (pass: string) => {
    const dump = printModule(module);
    if (dump !== previous) expect(reprint(dump), `${name} after ${pass}`).toBe(dump);
    previous = dump;
  };
  afterPass("reading");
  runPasses(module, PASS_NAMES, { afterPass });
}

test("a sample's dump reads back after every pass", () => {
  const samples = samplePrograms().filter(({ path }) => /^examples\/[^/]+$|\/(managed|syntax)\//.test(path));
  expect(samples).not.toEqual([]);
  for (const { path, text } of samples) expectDumpsToReadBack(text, path);
});

test("so does a generated program's", () => {
  const property = fc.property(fc.nat(), (seed) => expectDumpsToReadBack(generateProgram(seed), `seed ${seed}`));
  fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});

test("any string, character and float reads back as itself", () => {
  const literalOf = (text: string) =>
    read(`fn @f() -> ()\na:\n%x = ${text}\nReturn ()`).functions.get("f")?.vars[0].literal;
  const awkward = fc.constantFrom(..."\\\"'u{}0n;\r\n\0\uFEFF");
  const character = fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1, maxLength: 1 }));
  const property = fc.property(fc.string({ unit: character }), character, fc.double(), (text, char, float) => {
    expect(literalOf(quote(text))).toEqual({ kind: "text", value: text });
    expect(literalOf(quote(char, "'"))).toEqual({ kind: "integer", value: BigInt(char.codePointAt(0) ?? 0) });
    expect(literalOf(floatText(float))).toEqual({ kind: "float", value: float });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a name that is made distinct takes no other's", () => {
  const dump = reprint(inFunction("%n = %n + 1 ¶ %n_1 = %n ¶ %1 = 1 ¶ Apply @add(%n, %1)"));
  expect(dump).toContain(lines("%n_2: int = %n + 1 ¶     %n_1: int = %n_2 ¶     %1: int = 1 ¶     %2: int = Apply"));
});

test("each printed line has its kind and the place that it came from", () => {
  const module = read(lines("fn @f() -> int ¶ #fbip ¶ b: ¶  ¶ %x = 1 ¶ Return %x"));
  const printed = [...module.functions.values()].flatMap((fn) => printLines(fn, module));
  expect(printed.map(({ kind, loc }) => `${kind} ${loc.line}`)).toEqual([
    "header 1",
    "attribute 1",
    "label 5",
    "instruction 5",
    "terminator 6",
  ]);
});
