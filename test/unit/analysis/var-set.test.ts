import fc from "fast-check";
import { expect, test } from "vitest";
import { EMPTY, VarSets } from "../../../src/analysis/flow/var-set.js";

test.each([1, 32, 33, 256, 257, 20_000])("sets of members below %i agree with plain sets", (limit) => {
  const sets = new VarSets(limit);
  const members = fc.array(fc.nat(limit - 1), { maxLength: 40 });
  const build = (added, removed) =>
    removed.reduce(
      (set, member) => sets.without(set, member),
      added.reduce((set, member) => sets.with(set, member), EMPTY),
    );
  const sorted = (values) => [...new Set(values)].sort((a, b) => a - b);
  fc.assert(
    fc.property(members, members, fc.nat(40), (first, second, cut) => {
      const removed = first.slice(cut);
      const kept = first.filter((member) => !removed.includes(member));
      const [left, right] = [build(first, removed), build(second, [])];
      expect(sets.difference(left, EMPTY)).toEqual(sorted(kept));
      expect(sets.difference(sets.union(left, right), EMPTY)).toEqual(sorted([...kept, ...second]));
      expect(sets.difference(left, right)).toEqual(sorted(kept.filter((member) => !second.includes(member))));
      expect(sets.isSubset(left, right)).toBe(kept.every((member) => second.includes(member)));
      expect(sets.isSubset(left, sets.union(right, left))).toBe(true);
    }),
    { numRuns: 50 },
  );
});
