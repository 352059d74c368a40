// One new and one delete for each node.
#include <cstdio>
#include <cstdlib>
#include <memory>

struct Node;
using Tree = std::unique_ptr<Node>;
struct Node {
  Tree left, right;
};

static Tree build(long depth) { return Tree(depth <= 0 ? new Node{} : new Node{build(depth - 1), build(depth - 1)}); }

static long check(const Node *tree) { return tree ? check(tree->left.get()) + check(tree->right.get()) + 1 : 0; }

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 21;
  std::printf("stretch tree of depth %ld\t check: %ld\n", n + 1, check(build(n + 1).get()));
  Tree kept = build(n);
  for (long depth = 4; depth <= n; depth += 2) {
    long count = 1L << (n - depth + 4), total = 0;
    for (long i = 0; i < count; i++) total += check(build(depth).get());
    std::printf("%ld\t trees of depth %ld\t check: %ld\n", count, depth, total);
  }
  std::printf("long lived tree of depth %ld\t check: %ld\n", n, check(kept.get()));
  std::exit(0);  // Skips the last destructors, as oric does.
}
