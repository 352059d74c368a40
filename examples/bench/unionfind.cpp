#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <utility>
#include <vector>

class Sets {
  std::vector<int64_t> parents, sizes;

public:
  explicit Sets(int64_t count) : parents(count), sizes(count, 1) { std::iota(parents.begin(), parents.end(), 0); }

  int64_t find_root(int64_t at) {
    while (parents[at] != at) at = parents[at] = parents[parents[at]];
    return at;
  }

  bool unite(int64_t a, int64_t b) {
    int64_t root = find_root(a), child = find_root(b);
    if (root == child) return false;
    if (sizes[root] < sizes[child]) std::swap(root, child);
    parents[child] = root;
    sizes[root] += sizes[child];
    return true;
  }
};

static int64_t count_sets(int64_t count, uint64_t state) {
  auto pick = [&] {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return int64_t((unsigned __int128)state * uint64_t(count) >> 64);
  };
  Sets sets(count);
  int64_t left = count;
  for (int64_t edge = 0; edge < 2 * count; edge++) {
    int64_t a = pick(), b = pick();
    left -= sets.unite(a, b);
  }
  return left;
}

int main(int argc, char **argv) {
  int64_t size = argc > 1 ? atoll(argv[1]) : 1000000, total = 0;
  for (int round = 0; round < 10; round++) total += count_sets(size, round);
  printf("%" PRId64 "\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
