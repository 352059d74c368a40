// Cells are shared freely and never freed.
#include <cstdio>
#include <cstdlib>

template <typename T> struct Cell {
  T head;
  const Cell *tail;
};
using Board = const Cell<long> *;
using Level = const Cell<Board> *;

static bool is_safe(long column, Board placed) {
  for (long distance = 1; placed; placed = placed->tail, distance++) {
    long other = placed->head;
    if (column == other || column == other + distance || column == other - distance) return false;
  }
  return true;
}

static Level extend(long n, Level level) {
  Level found = nullptr;
  for (; level; level = level->tail) {
    for (long column = n; column > 0; column--) {
      if (is_safe(column, level->head)) found = new Cell<Board>{new Cell<long>{column, level->head}, found};
    }
  }
  return found;
}

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 13;
  Level level = new Cell<Board>{nullptr, nullptr};
  for (long row = 0; row < n; row++) level = extend(n, level);
  long count = 0;
  for (; level; level = level->tail) count++;
  std::printf("%ld\n", count);
  std::exit(0);  // Skips the last destructors, as oric does.
}
