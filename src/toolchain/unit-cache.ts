/**
 * Compiled units, by a key that covers all that went into them.
 *
 * An entry is one file, which holds its own checksum and appears by a rename, so builds share the cache without a lock
 * and may be killed at any time. The cache only saves time: whatever goes wrong with it counts as a miss.
 */
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { ToolError } from "./tool-error.js";

const DEFAULT_MEGABYTES = 512;
/** One for each first digit of a key, so that a build need not look at every entry to keep to the limit. */
const SHELVES = 16;
/** What an entry counts for at least, which bounds their number. */
const LEAST_SHARE = 1 / 256;
const CHECKSUM_BYTES = 32;

export class UnitCache {
  private readonly shelfBytes = limitInBytes() / SHELVES;
  private readonly grown = new Set<string>();

  constructor(private readonly folder: string) {}

  read(key: string): Buffer | undefined {
    if (this.shelfBytes === 0) return undefined;
    const path = this.pathOf(key);
    const entry = ifPossible(() => fs.readFileSync(path));
    const object = entry?.subarray(CHECKSUM_BYTES);
    if (!entry || !object || !checksum(key, object).equals(entry.subarray(0, CHECKSUM_BYTES))) return undefined;
    ifPossible(() => fs.utimesSync(path, new Date(), new Date()));
    return object;
  }

  write(key: string, object: Buffer): void {
    if (CHECKSUM_BYTES + object.length > this.shelfBytes) return;
    const path = this.pathOf(key);
    const partial = `${path}.${randomUUID()}`;
    this.grown.add(dirname(path));
    ifPossible(() => {
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(partial, Buffer.concat([checksum(key, object), object]));
      fs.renameSync(partial, path);
    });
    ifPossible(() => fs.rmSync(partial, { force: true }));
  }

  /** Removes what has gone unused for longest, half-written files included. */
  trim(): void {
    for (const shelf of this.grown) {
      const entries = (ifPossible(() => fs.readdirSync(shelf)) ?? []).flatMap((name) => {
        const stats = ifPossible(() => fs.statSync(join(shelf, name)));
        return stats ? [{ path: join(shelf, name), size: stats.size, used: stats.mtimeMs }] : [];
      });
      let room = this.shelfBytes;
      for (const { path, size } of entries.sort((left, right) => right.used - left.used)) {
        room -= Math.max(size, this.shelfBytes * LEAST_SHARE);
        if (room < 0) ifPossible(() => fs.rmSync(path, { force: true }));
      }
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, key[0], key);
  }
}

function limitInBytes(): number {
  const given = process.env.ORI_CACHE_SIZE;
  if (given && !/^\d+(\.\d+)?$/.test(given))
    throw new ToolError(`ORI_CACHE_SIZE is '${given}'; set it to a number of megabytes, or to 0 for no cache`);
  return (given ? Number(given) : DEFAULT_MEGABYTES) * 2 ** 20;
}

function checksum(key: string, object: Buffer): Buffer {
  return createHash("sha256").update(key).update(object).digest();
}

function ifPossible<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
