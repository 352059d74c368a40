/* A lock with a condition, as each task and channel has. It still works in the child of a fork. */
#pragma once

#include <pthread.h>

#include "../memory/pool.h"
#include "../process/process.h"

typedef struct {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  /* In any other process, threads that do not exist may hold the lock or wait for the condition. */
  pid_t process;
} OriMonitor;

void ori_monitor_init(OriMonitor *monitor);
void ori_monitor_destroy(OriMonitor *monitor);
__attribute__((cold)) void ori_monitor_renew(OriMonitor *monitor);
void ori_monitors_after_fork(void);

ORI_INLINE void monitor_enter(OriMonitor *monitor) {
  if (UNLIKELY(__atomic_load_n(&monitor->process, __ATOMIC_ACQUIRE) != ori_process_id)) ori_monitor_renew(monitor);
  pthread_mutex_lock(&monitor->lock);
}

ORI_INLINE void monitor_leave(OriMonitor *monitor) { pthread_mutex_unlock(&monitor->lock); }

/* Waits so that what other threads free meanwhile does not have to wait for this one. */
ORI_INLINE void monitor_wait(OriMonitor *monitor) {
  ori_pool_park();
  pthread_cond_wait(&monitor->changed, &monitor->lock);
  ori_pool_unpark();
}
