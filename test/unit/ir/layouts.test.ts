import { expect, test } from "vitest";
import { realisticProgram } from "../../../scripts/bench/realistic.js";
import { instrsOf } from "../../../src/ir/edit.js";
import { byteTable, intTable } from "../../../src/ir/tables.js";
import { compileModule } from "../../../src/pipeline.js";
import { read } from "../../fuzz/reference.js";

test("every object of the IR comes from ir/make.ts, and so has its kind's one layout", () => {
  const module = read(realisticProgram(4000).text);
  compileModule(module);
  const functions = [...module.functions.values()];
  const blocks = functions.flatMap((fn) => fn.blocks);
  for (const objects of [functions, blocks, blocks.flatMap(instrsOf), blocks.map((block) => block.terminator)])
    expect([...new Set(objects.map((object) => Object.keys(object).join()))]).toHaveLength(1);
});

test("tables start as asked, and none overlaps another", () => {
  const lengths = Array.from({ length: 300 }, (_, index) => (index * 37) % 5000);
  const pairs = lengths.map((length) => ({ bytes: byteTable(length), ints: intTable(length, -1) }));
  pairs.forEach(({ bytes, ints }, index) => {
    expect([bytes.length, ints.length]).toEqual([lengths[index], lengths[index]]);
    expect(bytes.every((byte) => byte === 0) && ints.every((int) => int === -1)).toBe(true);
    bytes.fill(0xaa);
    ints.fill(0x55555555);
  });
});
