#include "hash.h"

#include <sys/auxv.h>

uint64_t ori_hash_secret[2];

static void quarter_round(uint32_t *words, int a, int b, int c, int d) {
  static const int rotations[] = {16, 12, 8, 7};
  for (int step = 0; step < 4; step += 2) {
    words[d] = __builtin_rotateleft32(words[d] ^ (words[a] += words[b]), rotations[step]);
    words[b] = __builtin_rotateleft32(words[b] ^ (words[c] += words[d]), rotations[step + 1]);
  }
}

/*
 * Every copy of the runtime in a process must hash alike, so the secret comes from the 16 random bytes that the kernel
 * gives the process. libc makes its stack guard of those too: a quarter of a ChaCha state does not give them away.
 */
void ori_hash_start(void) {
  uint32_t words[16];
  memcpy(words, "oric hash secret", 16);
  for (int row = 1; row < 4; row++) memcpy(words + 4 * row, (const void *)getauxval(AT_RANDOM), 16);
#pragma nounroll
  for (int round = 0; round < 12; round++) {
    /* Columns and diagonals in turn. */
    for (int i = 0, slant = round % 2; i < 4; i++) {
      quarter_round(words, i, 4 + (i + slant) % 4, 8 + (i + 2 * slant) % 4, 12 + (i + 3 * slant) % 4);
    }
  }
  memcpy(ori_hash_secret, words, sizeof ori_hash_secret);
}

uint64_t ori_hash_long(uint64_t hash, const char *bytes, int64_t length) {
  const char *last = bytes + length - 16;
  for (; bytes < last; bytes += 16) hash = hash_pair(hash, load64(bytes), load64(bytes + 8));
  return scrambled(hash_pair(hash, load64(last), load64(last + 8)));
}
