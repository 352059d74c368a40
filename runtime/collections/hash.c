#include "hash.h"

#include <sys/auxv.h>
#include <sys/random.h>

uint64_t ori_hash_secret[2];

void ori_hash_start(void) {
  if (getrandom(ori_hash_secret, sizeof ori_hash_secret, GRND_NONBLOCK) != sizeof ori_hash_secret) {
    /* Refused, as in some sandboxes: mix the 16 random bytes that every process is started with. */
    const char *random = (const char *)getauxval(AT_RANDOM);
    for (size_t i = 0; i < 2; i++) ori_hash_secret[i] = folded_product(load64(random) + i, load64(random + 8) | 1);
  }
}

uint64_t ori_hash_long(uint64_t hash, const char *bytes, int64_t length) {
  const char *last = bytes + length - 16;
  for (; bytes < last; bytes += 16) hash = hash_pair(hash, load64(bytes), load64(bytes + 8));
  return scrambled(hash_pair(hash, load64(last), load64(last + 8)));
}
