#include "once.h"

#include "../checking/tools.h"
#include "monitor.h"

static OriMonitor once_monitor;
static OriOnce *latest_once;

void ori_once_start(void) { ori_monitor_init(&once_monitor); }

int64_t ori_once_begin(OriOnce *once) {
  monitor_enter(&once_monitor);
  while (once->runner && once->runner != &ori_thread) monitor_wait(&once_monitor);
  int64_t answer = once->value ? ONCE_DONE : once->runner ? ONCE_RECURSIVE : ONCE_RUN;
  if (answer == ONCE_RUN) once->runner = &ori_thread;
  monitor_leave(&once_monitor);
  return answer;
}

void ori_once_end(OriOnce *once, void *value, OriDrop *release) {
  monitor_enter(&once_monitor);
  once->runner = NULL;
  if (value) {
    once->value = value;
    once->release = release;
    once->earlier = latest_once;
    latest_once = once;
    /* helgrind sees no order in atomic operations, so there every call takes the lock. */
    if (!ori_under_valgrind) __atomic_store_n(&once->ready, 1, __ATOMIC_RELEASE);
  }
  pthread_cond_broadcast(&once_monitor.changed);
  monitor_leave(&once_monitor);
}

void ori_once_finish(void) {
  while (latest_once) {
    OriOnce once = *latest_once;
    *latest_once = (OriOnce){0};
    latest_once = once.earlier;
    if (once.release) once.release(once.value);
  }
}
