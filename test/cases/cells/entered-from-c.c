#include <pthread.h>
#include <stdint.h>

enum { THREADS = 4, KNOTS = 500 };

void *tie_knot(void);
void tie_knot_release_result(void *);

static void *tie_knots(void *unused) {
  for (int i = 0; i < KNOTS; i++) tie_knot_release_result(tie_knot());
  return unused;
}

int64_t run_threads(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], 0, tie_knots, 0);
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], 0);
  return THREADS;
}
