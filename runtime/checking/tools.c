#include "tools.h"

#if __has_include(<valgrind/helgrind.h>)
#include <valgrind/helgrind.h>
#include <valgrind/memcheck.h>
#define TELL_VALGRIND(request, memory, ...) request(memory, ##__VA_ARGS__)
#else
#define RUNNING_ON_VALGRIND 0
#define TELL_VALGRIND(request, memory, ...) (void)(memory), (void)(__VA_ARGS__ + 0)
#endif

#if __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#endif

#if __has_feature(thread_sanitizer)
/* A panic ends the program without reaping its tasks, which is no leak. */
__attribute__((visibility("default"))) const char *__tsan_default_options(void) { return "report_thread_leaks=0"; }
#endif

bool ori_under_valgrind;

void ori_tools_start(void) { ori_under_valgrind = RUNNING_ON_VALGRIND; }

void ori_note_release(void *count, size_t width) {
  /* The decrement itself comes after the announcement, and would seem to race with the free. */
  ori_note_racy(count, width);
  TELL_VALGRIND(ANNOTATE_HAPPENS_BEFORE, count);
}

void ori_note_acquire(void *count) { TELL_VALGRIND(ANNOTATE_HAPPENS_AFTER, count); }

void ori_note_racy(void *memory, size_t size) { TELL_VALGRIND(VALGRIND_HG_DISABLE_CHECKING, memory, size); }

void ori_note_recycled(void *memory, size_t size) { TELL_VALGRIND(VALGRIND_HG_CLEAN_MEMORY, memory, size); }

void ori_note_dead(void *memory, size_t size) {
  TELL_VALGRIND((void)VALGRIND_MAKE_MEM_NOACCESS, memory, size);
#if __has_feature(address_sanitizer)
  __asan_poison_memory_region(memory, size);
#endif
}

void ori_note_alive(void *memory, size_t size) {
  TELL_VALGRIND((void)VALGRIND_MAKE_MEM_UNDEFINED, memory, size);
#if __has_feature(address_sanitizer)
  __asan_unpoison_memory_region(memory, size);
#endif
}
