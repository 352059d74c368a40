// Particles in a std::vector, changed in place.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

struct Particle {
  int64_t x, y, dx, dy;
  std::vector<int64_t> hits;

  void move() {
    if (y + dy < 0) {
      dy = -dy;
      hits.push_back(x);
      return;
    }
    if (x + dx < 0 || x + dx > 1000000) dx = -dx;
    else x += dx;
    y += dy;
    dy -= 10;
  }
};

int main(int argc, char **) {
  std::vector<Particle> particles;
  for (int64_t seed = 1; particles.size() < 5000;) {
    seed = seed * 48271 % 2147483647;
    particles.push_back({seed % 1000000, seed / 7 % 1000000, seed % 2001 - 1000, 0, {}});
  }
  for (int steps = argc > 1 ? 500 : 30000; steps > 0; steps--)
    for (auto &particle : particles) particle.move();
  int64_t total = 0;
  for (auto &particle : particles) total += particle.x + particle.y + particle.hits.size();
  printf("%ld\n", total);
  std::exit(0);  // Skips the last destructors, as oric does.
}
