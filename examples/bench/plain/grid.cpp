// Cheapest paths through a grid of std::vector rows, with no bounds checks.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

using Grid = std::vector<std::vector<int64_t>>;

static void relax(const Grid &costs, Grid &best) {
  int64_t size = costs.size();
  for (bool changed = true, forward = true; changed; forward = !forward) {
    changed = false;
    for (int64_t step = 1; step < size - 1; step++) {
      int64_t y = forward ? step : size - 1 - step;
      for (int64_t x = 1; x < size - 1; x++) {
        if (costs[y][x] <= 0) continue;
        int64_t least = std::min(std::min(best[y][x - 1], best[y][x + 1]), std::min(best[y - 1][x], best[y + 1][x]));
        if (least + costs[y][x] >= best[y][x]) continue;
        best[y][x] = least + costs[y][x];
        changed = true;
      }
    }
  }
}

int main(int argc, char **) {
  const int64_t size = argc > 1 ? 60 : 500, far = 1000000000;
  Grid costs(size, std::vector<int64_t>(size)), best(size, std::vector<int64_t>(size, far));
  int64_t seed = 1, total = 0;
  for (auto &row : costs)
    for (auto &cost : row) cost = (seed = seed * 48271 % 2147483647) % 8;
  best[size / 2][size / 2] = 0;
  relax(costs, best);
  for (auto &row : best)
    for (auto distance : row) total += distance % far;
  printf("%ld\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
