/** Measures how long builds take, and how that grows with the input. Run `npm run build` first. */
import path from "node:path";
import { Argument, Command } from "commander";
import { measureBuildTimes } from "./bench/build-times.js";
import { type Options, prepareCache } from "./bench/builds.js";
import { measureOwnGrowth, measureWholeGrowth } from "./bench/growth.js";
import { type Harness, ORIC, positiveNumber, withHarness } from "./bench/harness.js";
import { SHAPES } from "./bench/shapes.js";

const PARTS = ["realistic", "growth", "own-growth"];

async function measure(harness: Harness, names: readonly string[], options: Options): Promise<void> {
  const named = SHAPES.filter(({ name }) => names.includes(name));
  const shapes = named.length > 0 ? named : SHAPES;
  const usual = named.length > 0 ? ["growth", "own-growth"] : PARTS;
  const parts = names.some((name) => PARTS.includes(name)) ? names : usual;
  const compilers = options.against ? [ORIC, [path.resolve(options.against)]] : [ORIC];
  if (options.clang) await prepareCache(harness, compilers);
  const show = async (part: string, table: () => Promise<void>): Promise<void> => {
    if (!parts.includes(part)) return;
    await table();
    console.log();
  };
  await show("realistic", () => measureBuildTimes(harness, compilers, options));
  if (options.clang) await show("growth", () => measureWholeGrowth(harness, shapes, options));
  await show("own-growth", () => measureOwnGrowth(harness, shapes, options));
}

const command = new Command("npx tsx scripts/bench-compile.ts")
  .description(
    "realistic: builds a large ordinary program. growth: builds odd shapes of program at two sizes. own-growth: the same, to .ll.",
  )
  .addArgument(
    new Argument("[names...]", "parts and shapes; all if none is named").choices([
      ...PARTS,
      ...SHAPES.map(({ name }) => name),
    ]),
  )
  .option("--against <oric>", "build the realistic program with another oric too")
  .option("--runs <count>", "rounds; the best counts", positiveNumber, 3)
  .option("--scale <factor>", "multiplies every size", positiveNumber, 1)
  .option("--no-clang", "leave out the builds with clang")
  .parse();
await withHarness((harness) => measure(harness, command.args, command.opts<Options>()));
