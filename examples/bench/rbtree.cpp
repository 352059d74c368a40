// The mutable red-black tree of the standard library.
#include <cstdio>
#include <cstdlib>
#include <map>

using Tree = std::map<long, bool>;

template <typename Step> static long fold(const Tree &tree, long accumulator, Step step) {
  for (const auto &[key, value] : tree) accumulator = step(key, value, accumulator);
  return accumulator;
}

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 4200000;
  Tree tree;
  for (long key = n - 1; key >= 0; key--) tree.insert_or_assign(key, key % 10 == 0);
  std::printf("%ld\n", fold(tree, 0, [](long, bool value, long count) { return value ? count + 1 : count; }));
  std::exit(0);  // Skips the last destructors, as oric does.
}
