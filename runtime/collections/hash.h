/*
 * Hashing by folded multiplication. Input enters only products whose factors both hold a per-process secret, so nobody
 * can work out keys that collide. Maps keep insertion order, so the secret never shows in a program's output.
 */
#pragma once

#include "../base.h"

extern ORI_HIDDEN uint64_t ori_hash_secret[2];

void ori_hash_start(void);
uint64_t ori_hash_long(uint64_t hash, const char *bytes, int64_t length);

ORI_INLINE uint64_t folded_product(uint64_t a, uint64_t b) {
  __uint128_t product = (__uint128_t)a * b;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

ORI_INLINE uint64_t hash_pair(uint64_t hash, uint64_t first, uint64_t second) {
  return folded_product(hash ^ first, ori_hash_secret[1] ^ second);
}

/* One multiplication leaves regular keys in clusters under some secrets. */
ORI_INLINE uint64_t scrambled(uint64_t hash) { return folded_product(hash, 0x9e3779b97f4a7c15); }

ORI_FAST int64_t ori_hash_seed(void) { return (int64_t)ori_hash_secret[0]; }

/*
 * Words that differ only in their low byte go to successive groups of a map's index, so counting through keys reads
 * memory in order. They never share a hash, and the runs that they form land at random.
 */
ORI_FAST int64_t ori_hash_word(int64_t hash, int64_t word) {
  uint64_t run = scrambled(hash_pair((uint64_t)hash, 0, (uint64_t)word >> 8));
  return (int64_t)(run + (uint8_t)word * (0x9e3779b900000000 + 8));
}

ORI_FAST int64_t ori_hash_bytes(int64_t hash, const char *bytes, int64_t length) {
  /* The length is mixed in first: added plainly, it could be cancelled by the bytes. */
  uint64_t start = hash_pair((uint64_t)hash, 0, (uint64_t)length), first = 0, second = 0;
  if (length > 16) return (int64_t)ori_hash_long(start, bytes, length);
  if (length >= 8) {
    first = load64(bytes);
    second = load64(bytes + length - 8);
  } else if (length >= 4) {
    first = load32(bytes);
    second = load32(bytes + length - 4);
  } else if (length > 0) {
    first = (uint8_t)bytes[0];
    second = (uint64_t)(uint8_t)bytes[length / 2] << 8 | (uint8_t)bytes[length - 1];
  }
  return (int64_t)scrambled(hash_pair(start, first, second));
}
