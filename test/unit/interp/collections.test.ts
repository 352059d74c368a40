import fc from "fast-check";
import { expect, test } from "vitest";
import { List, Table } from "../../../src/interp/values/collections.js";
import { type Edit, Versioned } from "../../../src/interp/values/versioned.js";

/** Each step changes one of the versions so far, mostly the newest. */
const steps = fc.array(fc.record({ back: fc.constantFrom(0, 0, 0, 1, 7, 90), kind: fc.nat(2), n: fc.nat(20) }), {
  minLength: 50,
  maxLength: 300,
});

test("every version of a list keeps its elements", () => {
  fc.assert(
    fc.property(steps, (edits) => {
      const versions: [List, number[]][] = [[List.of([]), []]];
      for (const { back, kind, n } of edits) {
        const [list, model] = versions[Math.max(0, versions.length - 1 - back)];
        const at = n % (model.length + 1);
        if (kind === 0 || at === model.length)
          versions.push([list.spliced(at, 0, [n, n + 1]), model.toSpliced(at, 0, n, n + 1)]);
        else if (kind === 1) versions.push([list.with(at, n), model.with(at, n)]);
        else versions.push([list.spliced(at, 1, []), model.toSpliced(at, 1)]);
      }
      expect(versions.map(([list]) => list.toArray())).toEqual(versions.map(([, model]) => model));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("every version of a map keeps its entries and their order", () => {
  fc.assert(
    fc.property(steps, (edits) => {
      const versions: [Table, Map<string, number>][] = [[Table.of([]), new Map()]];
      for (const { back, kind, n } of edits) {
        const [table, before] = versions[Math.max(0, versions.length - 1 - back)];
        const [key, model] = [`${n % 6}`, new Map(before)];
        if (kind === 0) model.delete(key);
        else model.set(key, n);
        versions.push([kind === 0 ? table.without(key) : table.with(key, n), model]);
      }
      const actual = versions.map(([table]) => [table.size, table.entries().map(({ key, value }) => [key, value])]);
      expect(actual).toEqual(versions.map(([, model]) => [model.size, [...model]]));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("updating the newest version while reading the oldest takes linear work", () => {
  const size = 2000;
  let work = 0;
  const copy = (items: number[]): number[] => {
    work += items.length;
    return items.slice();
  };
  const put =
    (index: number, item: number): Edit<number[]> =>
    (items) => {
      work++;
      return put(index, items.splice(index, 1, item)[0]);
    };
  const oldest = Versioned.of<number[]>({ size: () => size, copy }, new Array(size).fill(0));
  let newest = oldest;
  for (let i = 0; i < 5 * size; i++) {
    newest = newest.changed(put(i % size, 1));
    expect(oldest.read()[i % size]).toBe(0);
  }
  expect(work).toBeLessThan(20 * size);
});
