/*
 * Hashing by folded multiplication. Both factors of every product hold a per-process secret, so nobody can work out
 * keys that collide. Maps keep insertion order, so the secret never shows in what a program prints.
 */
#pragma once

#include "base.h"

extern ORI_HIDDEN uint64_t ori_hash_secret[3];

void ori_hash_start(void);
uint64_t ori_hash_long(uint64_t hash, const char *bytes, int64_t length);

ORI_INLINE uint64_t folded_product(uint64_t a, uint64_t b) {
  __uint128_t product = (__uint128_t)a * b;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

ORI_INLINE uint64_t hash_pair(uint64_t hash, uint64_t first, uint64_t second) {
  return folded_product(hash ^ first, ori_hash_secret[2] ^ second);
}

ORI_FAST int64_t ori_hash_seed(void) { return (int64_t)ori_hash_secret[0]; }

ORI_FAST int64_t ori_hash_word(int64_t hash, int64_t word) {
  return (int64_t)folded_product((uint64_t)(hash ^ word), ori_hash_secret[1]);
}

ORI_FAST int64_t ori_hash_bytes(int64_t hash, const char *bytes, int64_t length) {
  /* The length is mixed in first: added plainly, it could be cancelled by the bytes. */
  uint64_t start = (uint64_t)ori_hash_word(hash, length), first = 0, second = 0;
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
  return (int64_t)hash_pair(start, first, second);
}
