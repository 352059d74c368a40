#include "monitor.h"

static pthread_mutex_t renewal_lock = PTHREAD_MUTEX_INITIALIZER;

void ori_monitor_init(OriMonitor *monitor) {
  pthread_mutex_init(&monitor->lock, NULL);
  pthread_cond_init(&monitor->changed, NULL);
  /* Pairs with the load in monitor_enter, which may then use the lock. */
  __atomic_store_n(&monitor->process, ori_process_id, __ATOMIC_RELEASE);
}

void ori_monitor_destroy(OriMonitor *monitor) {
  /* Destroying a condition waits for its waiters. */
  if (monitor->process != ori_process_id) return;
  pthread_cond_destroy(&monitor->changed);
  pthread_mutex_destroy(&monitor->lock);
}

void ori_monitor_renew(OriMonitor *monitor) {
  pthread_mutex_lock(&renewal_lock);
  if (monitor->process != ori_process_id) ori_monitor_init(monitor);
  pthread_mutex_unlock(&renewal_lock);
}

void ori_monitors_after_fork(void) { pthread_mutex_init(&renewal_lock, NULL); }
