/*
 * Only the thread that forks goes on in the child. The locks of shared state are held across the fork, so that the
 * child finds that state whole; what the other threads kept to themselves is written off.
 */
#include <pthread.h>
#include <unistd.h>

#include "../memory/pool.h"
#include "../threads/task.h"
#include "process.h"

pid_t ori_process_id;

static void before_fork(void) {
  /* Or both processes would write what is buffered. A C host's output is its own business. */
  if (ori_has_generated_main) ori_output_flush();
  ori_cycles_lock();
  ori_tasks_lock();
  ori_pool_lock();
}

static void after_fork(void) {
  ori_pool_unlock();
  ori_tasks_unlock();
  ori_cycles_unlock();
}

static void in_child(void) {
  after_fork();
  ori_process_id = getpid();
  ori_pool_after_fork();
  ori_tasks_after_fork();
  ori_input_after_fork();
  ori_output_after_fork();
}

void ori_fork_start(void) {
  ori_process_id = getpid();
  if (pthread_atfork(before_fork, after_fork, in_child) != 0) ori_out_of_memory();
}
