import { expect, test } from "vitest";
import { buildsFor, type Plant } from "../fuzz/builds.js";
import { Campaign } from "../fuzz/fuzz.js";
import * as plants from "../fuzz/plants.js";

test("every build of some generated programs does what the interpreter does", async () => {
  const choice = { always: ["release"], others: 30, clangs: [] } as const;
  const campaign = new Campaign({
    native: true,
    builds: (seed, source) => buildsFor(seed, source, choice),
  });
  const failures = await campaign.run(1, 10);
  expect(failures.map(({ seed, build, detail }) => `seed ${seed}, ${build.name}: ${detail}`)).toEqual([]);
  expect(campaign.programs).toBeGreaterThan(7);
});

const BATCH_SIZE = 6;
const MOST_PROGRAMS = 120;

test.each<[string, Plant, RegExp]>([
  ["insertion", plants.insertion, /memory leak/],
  ["escape analysis", plants.escapeAnalysis, /not a live object/],
  ["sharing bounds", plants.sharing, /count overflow/],
  ["thread locality", plants.threadLocality, /thread mismatch/],
  ["reuse", plants.reuse, /wrong output/],
])("a bug planted in %s is caught", async (name, plant, symptom) => {
  const campaign = new Campaign({
    native: true,
    themes: [],
    builds: () => [{ name, options: { debug: true }, plant }],
  });
  let caught = false;
  for (let seed = 1; seed <= MOST_PROGRAMS && !caught; seed += BATCH_SIZE) {
    const failures = await campaign.run(seed, BATCH_SIZE);
    caught = failures.some(({ stage, detail }) => stage !== "compile" && symptom.test(detail));
  }
  expect(caught).toBe(true);
});
