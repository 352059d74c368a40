import { expect, test } from "vitest";
import { BUILTINS, POINTER_BUILTINS } from "../../../src/ir/builtins/builtins.js";
import { forEachBody, forEachInstr } from "../../../src/ir/edit.js";
import { Campaign, type Failure, kindOf } from "../../fuzz/fuzz.js";
import { generateProgram } from "../../fuzz/generate/program.js";
import { read } from "../../fuzz/reference.js";
import { shrink } from "../../fuzz/shrink.js";

test("a seed always gives the same program, and another seed another", () => {
  expect(generateProgram(7)).toBe(generateProgram(7));
  expect(generateProgram(7)).not.toBe(generateProgram(8));
});

test("generated programs are valid, and between them use the whole format", () => {
  const wanted = new Set([
    ...Object.entries(BUILTINS).flatMap(([id, { internal }]) => (internal || id in POINTER_BUILTINS ? [] : [id])),
    ..."+ - * / % div == != < <= > >= && || & | ^ << >> ! ~".split(" "),
    ..."alias select call callIndirect closure construct project tag".split(" "),
    ..."inc dec isShared unpack reuse setField setTag".split(" "),
    ..."return jump branch switch invoke resume unreachable export extern".split(" "),
  ]);
  for (let seed = 1; seed <= 1500 && wanted.size > 0; seed++) {
    const module = read(generateProgram(seed));
    for (const { linkage } of module.functions.values()) wanted.delete(linkage);
    forEachBody(module, (fn) => {
      for (const { terminator } of fn.blocks) wanted.delete(terminator.op);
      forEachInstr(fn, (instr) => wanted.delete(instr.builtin ?? instr.operator ?? instr.op));
    });
  }
  expect([...wanted]).toEqual([]);
});

test("a miscompilation is found without clang, and shrunk to a few lines", async () => {
  const plant = (module) => ({
    afterPass(pass: string): void {
      if (pass !== "settle") return;
      forEachBody(module, (fn) =>
        forEachInstr(fn, (instr) => {
          if (instr.op === "binary" && instr.operator === "&") instr.operator = "|";
        }),
      );
    },
  });
  const builds = () => [{ name: "planted", options: { optimize: false }, plant }];
  const campaign = new Campaign({ native: false, builds, themes: [] });
  const sizeOf = (seed: number): number => generateProgram(seed, []).length;
  const seeds = Array.from({ length: 30 }, (_, seed) => seed).sort((a, b) => sizeOf(a) - sizeOf(b));
  const firstWrongOutput = async (): Promise<Failure> => {
    for await (const found of campaign.failures(seeds)) if (kindOf(found) === "passes: wrong output") return found;
    return expect.fail("nothing found");
  };
  const failure = await firstWrongOutput();
  const { source } = await shrink(failure, 60);
  expect(source).toContain(" & ");
  expect(source.split("\n").length).toBeLessThan(failure.source.split("\n").length / 3);
});
