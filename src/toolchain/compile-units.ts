/** Turns units into objects, several at a time, but for those that the cache has. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { runClang } from "./clang.js";
import type { Recipe } from "./recipe.js";
import type { Scratch } from "./scratch.js";
import { attemptWrite } from "./tool-error.js";
import { UnitCache } from "./unit-cache.js";

export interface JobOptions {
  /** How many clangs run at once. By default, one for each core. */
  readonly jobs?: number;
  /** Told at the start, and after each unit. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Gives the paths of the objects, in the order of the units. */
export async function compileUnits(recipe: Recipe, scratch: Scratch, options: JobOptions): Promise<string[]> {
  const { clang, units, compileFlags, runtime } = recipe;
  const cache = new UnitCache(join(runtime.cacheRoot, "units"));
  const setting = JSON.stringify([runtime.key, compileFlags]);
  const write = (name: string, data: string | Buffer): void =>
    attemptWrite(scratch.path, () => writeFileSync(join(scratch.path, name), data));

  const missing = units.flatMap((unit) => {
    const key = createHash("sha256").update(setting).update(unit.llvm).digest("hex");
    const object = cache.read(key);
    if (object) write(`${unit.name}.o`, object);
    return object ? [] : [{ ...unit, key }];
  });
  // The longest are taken first, so that no core is left waiting for one at the end.
  missing.sort((left, right) => left.llvm.length - right.llvm.length);

  let done = units.length - missing.length;
  options.onProgress?.(done, units.length);
  const work = async (): Promise<void> => {
    try {
      for (let unit = missing.pop(); unit; unit = missing.pop()) {
        const [source, object] = [`${unit.name}.ll`, `${unit.name}.o`];
        write(source, unit.llvm);
        // Relative paths, since a sanitizer puts that of the source in the object.
        await runClang(clang, [...compileFlags, source, "-o", object], scratch, "compile the program", scratch.path);
        cache.write(unit.key, readFileSync(join(scratch.path, object)));
        options.onProgress?.(++done, units.length);
      }
    } finally {
      missing.length = 0;
    }
  };
  const workers = Math.min(options.jobs ?? availableParallelism(), missing.length);
  const outcomes = await Promise.allSettled(Array.from({ length: workers }, work));
  cache.trim();
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  return units.map(({ name }) => join(scratch.path, `${name}.o`));
}
