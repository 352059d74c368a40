/* The checking runtime: a malloc block per object, the guard on how it is counted, and the statistics. */
#pragma once

#include "../base.h"

/* On failure, `*expected` becomes what was there. */
#define REPLACE_RELAXED(place, expected, value)                                                                        \
  __atomic_compare_exchange_n(place, expected, value, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED)

typedef enum { USE_INCREMENT, USE_DECREMENT, USE_TEST } OriCountUse;

void *ori_check_alloc(size_t size, size_t align, size_t width);
void *ori_check_resize(void *object, size_t old_size, size_t new_size, size_t align, size_t width);
void ori_check_free(void *object, size_t size, size_t align, size_t width);
/* The header of an unshared string or list moves within its block, and takes its count along. */
void ori_check_slide(void *from, void *to, size_t width);
/* Called before `count` is used, unless it is immortal. */
void ori_check_count(void *object, size_t width, bool atomic, OriCountUse use, int64_t count, int64_t amount);
/* Declares that a new object has a plain count and stays on this thread. */
void ori_check_local(void *object);

typedef enum {
  STAT_ALLOCS,
  STAT_FREES,
  STAT_INCS,
  STAT_DECS,
  STAT_ATOMIC,
  STAT_COPIES,
  STAT_COPIED_BYTES,
  STAT_ARENAS,
  STAT_KINDS,
} OriStat;

extern ORI_HIDDEN bool ori_tracing;

/* Whether an environment variable is set to something other than 0. */
bool ori_is_switched_on(const char *variable);
void ori_stats_start(void);
void ori_stats_add(OriStat stat, int64_t amount);
void ori_stats_add_bytes(int64_t bytes);
void ori_note_copy(void);
void ori_note_bytes_copied(int64_t bytes);
void ori_stats_forgive_leaks(void);
/* Each prints only if the environment asks for it. */
void ori_profile_start(void);
void ori_profile_add(OriStat stat, int64_t amount);
void ori_profile_report(void);
void ori_stats_report(void);
bool ori_stats_report_leaks(void);

ORI_INLINE void note_bytes_copied(int64_t bytes) {
  if (ORI_CHECKING) ori_note_bytes_copied(bytes);
}
