#include "thread.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

#include "../memory/arena.h"
#include "../memory/cycles.h"
#include "../memory/pool.h"
#include "../process/library.h"

ORI_THREAD_LOCAL OriThread ori_thread;

static pthread_key_t thread_end_key;
static bool has_key;

static void at_thread_end(void *unused) {
  (void)unused;
  ori_thread_release();
}

void ori_threads_start(void) {
  if (pthread_key_create(&thread_end_key, at_thread_end) != 0) ori_out_of_memory();
  has_key = true;
}

void ori_threads_stop(void) {
  __atomic_store_n(&has_key, false, __ATOMIC_RELAXED);
  pthread_key_delete(thread_end_key);
}

static void set_registered(bool registered) {
  ori_thread.registered = registered;
  if (!__atomic_load_n(&has_key, __ATOMIC_RELAXED)) return;
  if (pthread_setspecific(thread_end_key, registered ? &ori_thread : NULL) == ENOMEM) ori_out_of_memory();
}

void ori_thread_register(void) {
  if (ori_thread.registered) return;
  set_registered(true);
  if (ori_thread.task || ori_thread.has_held_library) return;
  ori_thread.has_held_library = true;
  ori_library_hold_for_thread(at_thread_end);
}

void ori_thread_release(void) {
  if (!ori_thread.registered) return;
  ori_cycles_finish(false);
  ori_arena_empty_cache();
  ori_scratch_free(&ori_thread.deferred_drops);
  ori_scratch_free(&ori_thread.panic_message);
  ori_scratch_free(&ori_thread.panic_place);
  ori_scratch_free(&ori_thread.line);
  ori_scratch_free(&ori_thread.repaired_text);
  ori_pool_abandon();
  set_registered(false);
}

void ori_scratch_reserve(OriScratch *scratch, size_t capacity) {
  if (capacity <= scratch->capacity) return;
  ori_thread_register();
  scratch->capacity = larger(capacity, larger(2 * scratch->capacity, 256));
  scratch->bytes = allocated(realloc(scratch->bytes, scratch->capacity));
}

void ori_scratch_append(OriScratch *scratch, const void *bytes, size_t length) {
  if (length == 0) return;
  ori_scratch_reserve(scratch, scratch->length + length);
  memmove(scratch->bytes + scratch->length, bytes, length);
  scratch->length += length;
}

void ori_scratch_free(OriScratch *scratch) {
  free(scratch->bytes);
  *scratch = (OriScratch){0};
}
