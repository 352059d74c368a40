#include <algorithm>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

static uint64_t rotate_left(uint64_t value, int by) { return value << by | value >> (64 - by); }

struct Xoshiro {
  uint64_t a, b, c, d;

  uint64_t operator()() {
    uint64_t random = rotate_left(b * 5, 7) * 9, shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotate_left(d, 45);
    return random;
  }
};

static void refill(std::vector<uint8_t> &buffer, uint64_t seed) {
  Xoshiro random{seed, 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb};
  for (uint8_t &byte : buffer) byte = random() >> 56;
}

static std::vector<uint32_t> crc_table() {
  std::vector<uint32_t> table;
  for (uint32_t n = 0; n < 256; n++) {
    uint32_t crc = n;
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
    table.push_back(crc);
  }
  return table;
}

static void scatter(std::vector<uint32_t> &buckets, uint64_t state, long count) {
  uint32_t range = buckets.size();
  for (long i = 0; i < count; i++) {
    uint32_t word = (state >> 18 ^ state) >> 27, by = state >> 59;
    uint32_t random = word >> by | word << (-by & 31);
    buckets[uint64_t{random} * range >> 32]++;
    state = state * 6364136223846793005 + 1442695040888963407;
  }
}

int main(int argc, char **argv) {
  long rounds = argc > 1 ? std::atol(argv[1]) : 1500;
  std::vector<uint32_t> table = crc_table(), buckets(1000);
  std::vector<uint8_t> buffer(65536);
  uint64_t hash = 0xcbf29ce484222325;
  uint32_t check = 0xffffffff;
  for (long round = 0; round < rounds; round++) {
    refill(buffer, hash);
    for (uint8_t byte : buffer) hash = (hash ^ byte) * 0x100000001b3;
    for (uint8_t byte : buffer) check = table[(check ^ byte) & 0xff] ^ check >> 8;
    scatter(buckets, hash, 65536);
  }
  std::printf("%" PRIu64 "\n%" PRIu32 "\n%" PRIu32 "\n", hash, check, *std::max_element(buckets.begin(), buckets.end()));
  std::exit(0);  // Skips the last destructors, as oric does.
}
