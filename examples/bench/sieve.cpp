#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <vector>

static int64_t count_primes(int64_t limit) {
  std::vector<char> is_prime(limit, true);
  int64_t count = 0;
  for (int64_t n = 2; n < limit; n++) {
    if (!is_prime[n]) continue;
    for (int64_t at = n * n; at < limit; at += n) is_prime[at] = false;
    count++;
  }
  return count;
}

int main(int argc, char **argv) {
  int64_t size = argc > 1 ? atoll(argv[1]) : 10000000, total = 0;
  for (int round = 0; round < 10; round++) total += count_primes(size);
  printf("%" PRId64 "\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
