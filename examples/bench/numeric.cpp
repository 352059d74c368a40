#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

using Row = std::vector<double>;
using Matrix = std::vector<Row>;

static Matrix matrix(long n, long step) {
  Matrix m(n);
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++) m[i].push_back(static_cast<double>((i * step + j) % 17) / 4.0);
  }
  return m;
}

static Matrix multiply(const Matrix &a, const Matrix &b, long n) {
  Matrix c(n, Row(n, 0.0));
  for (long i = 0; i < n; i++) {
    for (long j = 0; j < n; j++) {
      double sum = 0.0;
      for (long k = 0; k < n; k++) sum += a[i][k] * b[k][j];
      c[i][j] = sum;
    }
  }
  return c;
}

static double plus_row(double total, const Row &row) { return std::accumulate(row.begin(), row.end(), total); }

static double diffuse(long cells, long steps) {
  Row now(cells, 1.0);
  now[0] = 1000.0;
  Row then = now;
  for (long t = 0; t < steps; t++) {
    for (long i = 1; i < cells - 1; i++) then[i] = (now[i - 1] + now[i + 1]) * 0.25 + now[i] * 0.5;
    now.swap(then);
  }
  return plus_row(0.0, now);
}

static long count_primes(long limit) {
  std::vector<char> composite(limit, false);
  long count = 0;
  for (long p = 2; p < limit; p++) {
    if (composite[p]) continue;
    for (long m = p * p; m < limit; m += p) composite[m] = true;
    count++;
  }
  return count;
}

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 600;
  Matrix c = multiply(matrix(n, 3), matrix(n, 5), n);
  std::printf("%ld\n", static_cast<long>(std::accumulate(c.begin(), c.end(), 0.0, plus_row)));
  std::printf("%ld\n", static_cast<long>(diffuse(n * 25, n * 25)));
  std::printf("%ld\n", count_primes(n * n * 50));
  std::exit(0);  // Skips the last destructors, as oric does.
}
