/*
 * The lock of a cell that crosses threads: a word that is 0, or names the thread that has it. An update in place keeps
 * it from taking the old value to storing the new one, so locking it again does nothing.
 */
#include <sched.h>
#include <time.h>

#include "../checking/tools.h"
#include "../process/process.h"
#include "thread.h"

enum { THREAD_BITS = 42, EAGER_ATTEMPTS = 64, YIELDING_ATTEMPTS = 256, NAP_NANOSECONDS = 100 * 1000 };

void ori_cell_lock(uint64_t *lock);
void ori_cell_unlock(uint64_t *lock);

void ori_cell_lock(uint64_t *lock) {
  uint64_t process = (uint64_t)ori_process_id, self = process << THREAD_BITS | (uintptr_t)&ori_thread >> 6;
  if (UNLIKELY(ori_under_valgrind)) ori_note_racy(lock, sizeof *lock);
  for (uint64_t attempts = 0;; attempts++) {
    uint64_t holder = __atomic_load_n(lock, __ATOMIC_RELAXED);
    if (holder == self) return;
    if (holder == 0 && __atomic_compare_exchange_n(lock, &holder, self, false, __ATOMIC_ACQUIRE, __ATOMIC_RELAXED)) break;
    if (holder >> THREAD_BITS != process) ori_fatal("this cell was being changed when the process forked");
    if (attempts >= YIELDING_ATTEMPTS) nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
    else if (attempts >= EAGER_ATTEMPTS) sched_yield();
  }
  if (UNLIKELY(ori_under_valgrind)) ori_note_acquire(lock);
}

void ori_cell_unlock(uint64_t *lock) {
  if (UNLIKELY(ori_under_valgrind)) ori_note_release(lock, sizeof *lock);
  __atomic_store_n(lock, 0, __ATOMIC_RELEASE);
}
