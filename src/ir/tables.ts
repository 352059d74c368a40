/**
 * Tables of small numbers. Passes make several for every function, and memory of its own costs a typed array more than
 * all that is done with it, so the short ones are cut from a common slab.
 */

const SLAB_BYTES = 1 << 15;
const MAX_SHARED_BYTES = SLAB_BYTES / 8;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

/** Where in the slab, which may be a new one, that many fresh bytes start. */
function reserve(bytes: number): number {
  if (used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const start = used;
  used += (bytes + 3) & ~3;
  return start;
}

export function intTable(length: number, initial = 0): Int32Array {
  if (4 * length > MAX_SHARED_BYTES) return new Int32Array(length).fill(initial);
  const start = reserve(4 * length);
  const table = new Int32Array(slab, start, length);
  if (initial !== 0) for (let i = 0; i < length; i++) table[i] = initial;
  return table;
}

/** All zero. */
export function byteTable(length: number): Uint8Array {
  if (length > MAX_SHARED_BYTES) return new Uint8Array(length);
  const start = reserve(length);
  return new Uint8Array(slab, start, length);
}
