import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeSource } from "../../../src/syntax/decode.js";
import { formatSource } from "../../../src/syntax/format.js";
import { faultsIn, reprint, samplePrograms } from "../../support/reading.js";

const RUNS = { seed: 1, numRuns: 1000 };
const TOKEN = /[%@#]?[\w$]+|\s+|./gs;
const samples = samplePrograms()
  .map(({ text }) => text.replace(/^\/\/.*\n/gm, ""))
  .filter((text) => text.length < 3000);
const vocabulary = [...new Set(samples.flatMap((text) => text.match(TOKEN) ?? []))];

const edit = fc.record({
  kind: fc.constantFrom("delete", "insert", "replace", "copy", "lookalike", "lookalike"),
  at: fc.nat(),
  from: fc.nat(),
  word: fc.oneof(fc.constantFrom(...vocabulary), fc.string({ unit: "binary", maxLength: 2 })),
});

/** Edits whole tokens or lines, so that many results get past the parser and into the checker. */
const mutated = fc
  .tuple(
    fc.constantFrom(...samples),
    fc.constantFrom(TOKEN, TOKEN, /.*\n/g),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
  )
  .map(([text, unit, edits]) => {
    const parts: string[] = text.match(unit) ?? [];
    for (const { kind, at, from, word } of edits) {
      const index = at % parts.length;
      const alike = kind === "lookalike" ? parts.filter((part) => part[0] === parts[index][0]) : parts;
      if (kind === "delete") parts[index] = "";
      else if (kind === "insert") parts[index] += word;
      else parts[index] = kind === "replace" ? word : alike[from % alike.length];
    }
    return parts.join("");
  });

test("a mutated file gives errors that lie inside it, or a module whose dump reads back", () => {
  const outcomes = { accepted: 0, refused: 0 };
  const property = fc.property(mutated, (text) => {
    let dump = "";
    const found = faultsIn(() => {
      dump = reprint(text);
    });
    outcomes[found.length > 0 ? "refused" : "accepted"]++;
    const rows = text.split("\n");
    for (const { loc } of found) expect(loc.column).toBeLessThanOrEqual(rows[loc.line - 1].length + 1);
    if (found.length === 0) expect(reprint(dump)).toBe(dump);
  });
  fc.assert(property, RUNS);
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(RUNS.numRuns / 20);
});

test("formatting a mutated file changes nothing but blanks, and formatting it again nothing at all", () => {
  const property = fc.property(mutated, (text) => {
    let once = "";
    const found = faultsIn(() => {
      once = formatSource({ path: "a.arc", text });
    });
    if (found.length > 0) return;
    expect(once.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    expect(formatSource({ path: "a.arc", text: once })).toBe(once);
  });
  fc.assert(property, RUNS);
});

test("arbitrary bytes are refused with a diagnostic", () => {
  const property = fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
    expect(faultsIn(() => reprint(decodeSource("a.arc", bytes).text))).not.toEqual([]);
  });
  fc.assert(property, RUNS);
});
