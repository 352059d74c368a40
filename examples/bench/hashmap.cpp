#include <cstdio>
#include <cstdlib>
#include <string>
#include <unordered_map>

static long next_random(long state) { return state * 48271 % 2147483647; }
static std::string word(long random, long vocabulary) { return "word-" + std::to_string(random % vocabulary); }

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 4000000;
  long vocabulary = n / 20 + 1;
  std::unordered_map<std::string, long> counts;
  for (long i = 0, state = 1; i < n; i++) {
    state = next_random(state);
    counts[word(state, vocabulary)]++;
  }
  std::printf("%zu\n", counts.size());

  long total = 0;
  for (long i = 0, state = 2; i < n; i++) {
    state = next_random(state);
    auto found = counts.find(word(state, vocabulary * 2));
    if (found != counts.end()) total += found->second;
  }
  std::printf("%ld\n", total);

  for (long i = 0; i < vocabulary; i++) {
    auto found = counts.find(word(i, vocabulary));
    if (found != counts.end() && found->second < 20) counts.erase(found);
  }
  std::printf("%zu\n", counts.size());
  std::exit(0);  // Skips the last destructors, as oric does.
}
