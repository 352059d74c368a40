#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <memory>

// The way back is weak, or the pair would leak.
struct Node {
  int64_t value;
  std::shared_ptr<Node> partner;
  std::weak_ptr<Node> back;
};

static std::shared_ptr<Node> make_pair_of_nodes(int64_t value) {
  auto first = std::make_shared<Node>(Node{value, nullptr, {}});
  first->partner = std::make_shared<Node>(Node{value + 1, nullptr, first});
  return first;
}

int main(int argc, char **argv) {
  int64_t size = argc > 1 ? atoll(argv[1]) : 10000000, total = 0;
  for (int64_t i = 0; i < size; i++) total += make_pair_of_nodes(i)->partner->value;
  printf("%" PRId64 "\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
