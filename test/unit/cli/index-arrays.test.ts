import { expect, test } from "vitest";
import { indexArrays } from "../../../scripts/lib/index-arrays.js";

const PROGRAMS = {
  "an array that grows on the way": "const xs = [1]; for (const x of xs) if (x < 4) xs.push(x + 1); out.push(xs);",
  "a set that grows on the way":
    "const s = new Set([1]); for (const x of s) if (x < 4) s.add(x + 1); out.push([...s]);",
  "strings, maps and typed arrays":
    'for (const c of "a\\u{1f600}") out.push(c); for (const [k, v] of new Map([[1, 2]])) for (const b of Uint8Array.of(k, v)) out.push(b);',
  "labels and closures":
    "const fs = []; top: for (const x of [1, 2, 3]) for (let y of [1, 2]) { if (y++ === x) continue top; fs.push(() => [x, y]); } out.push(fs.map((f) => f()));",
  "a loop that runs again, and an else after one":
    "for (const n of [2, 0, 1]) if (n) for (const x of [5, 6]) out.push(x); else out.push(null);",
  "patterns with gaps, defaults and rests":
    "const [, a, b = 7, [c] = [8]] = [0, 1]; const [d, ...e] = [2, 3]; const [{ f }] = new Set([{ f: 4 }]); out.push(a, b, c, d, e, f);",
  "a pattern takes no more than it names":
    "function* count() { for (let i = 0; ; i++) { out.push(i); yield i; } } const [a, b] = count(); out.push(a + b);",
};

test.for(Object.entries(PROGRAMS))("the bundler's rewriting keeps the meaning of %s", ([, source]) => {
  const run = (text: string): unknown => new Function(`const out = [];\n${text}\nreturn out;`)();
  const rewritten = indexArrays(source);
  expect(rewritten).not.toContain(source);
  expect(run(rewritten)).toEqual(run(source));
});
