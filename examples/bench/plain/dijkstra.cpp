// Shortest paths with std::priority_queue.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <queue>
#include <vector>

struct Edge {
  int64_t to, length;
};
struct Entry {
  int64_t distance, node;
  bool operator<(const Entry &other) const { return distance > other.distance; }
};

static int64_t total_distance(const std::vector<std::vector<Edge>> &graph, int64_t source) {
  std::vector<int64_t> best(graph.size(), 1000000000);
  std::priority_queue<Entry> heap;
  best[source] = 0;
  heap.push({0, source});
  int64_t total = 0;
  while (!heap.empty()) {
    auto [distance, node] = heap.top();
    heap.pop();
    if (distance != best[node]) continue;
    total += distance;
    for (auto [to, length] : graph[node]) {
      if (distance + length >= best[to]) continue;
      best[to] = distance + length;
      heap.push({distance + length, to});
    }
  }
  return total;
}

int main(int argc, char **) {
  const int64_t nodes = 20000;
  std::vector<std::vector<Edge>> graph(nodes);
  for (int64_t i = 0, seed = 1; i < nodes * 6; i++) {
    seed = seed * 48271 % 2147483647;
    graph[i % nodes].push_back({seed % nodes, seed / nodes % 100 + 1});
  }
  int64_t total = 0;
  for (int source = argc > 1 ? 2 : 120; source > 0; source--) total += total_distance(graph, source);
  printf("%ld\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
