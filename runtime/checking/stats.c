/* The figures are relaxed atomics: a lock would order the program's threads and hide their races. */
#include <inttypes.h>
#include <stdlib.h>

#include "../process/streams.h"
#include "check.h"
#include "guarantees.h"

bool ori_tracing;
static bool wants_stats, wants_leak_check;
static int64_t figures[STAT_KINDS], live_bytes, peak_bytes;

bool ori_is_switched_on(const char *variable) {
  const char *value = getenv(variable);
  return value && *value && strcmp(value, "0") != 0;
}

void ori_stats_start(void) {
  if (!ORI_CHECKING) return;
  ori_profile_start();
  ori_tracing = ori_is_switched_on("ORI_TRACE_RC");
  wants_stats = ori_is_switched_on("ORI_STATS");
  wants_leak_check = ori_is_switched_on("ORI_CHECK_LEAKS");
}

static int64_t read_figure(const int64_t *figure) { return __atomic_load_n(figure, __ATOMIC_RELAXED); }

void ori_stats_add(OriStat stat, int64_t amount) {
  if (ORI_CHECKING) ori_profile_add(stat, amount);
  if (ORI_CHECKING && amount > 0) ori_guarantee_note_event(stat);
  if (wants_stats || wants_leak_check) __atomic_fetch_add(&figures[stat], amount, __ATOMIC_RELAXED);
}

void ori_stats_add_bytes(int64_t bytes) {
  if (ORI_CHECKING && bytes > 0) ori_guarantee_note_growth();
  if (!wants_stats) return;
  int64_t live = __atomic_add_fetch(&live_bytes, bytes, __ATOMIC_RELAXED);
  int64_t peak = read_figure(&peak_bytes);
  while (live > peak && !REPLACE_RELAXED(&peak_bytes, &peak, live)) {}
}

void ori_stats_forgive_leaks(void) { wants_leak_check = false; }

void ori_note_copy(void) { ori_stats_add(STAT_COPIES, 1); }

void ori_note_bytes_copied(int64_t bytes) { ori_stats_add(STAT_COPIED_BYTES, bytes); }

void ori_stats_report(void) {
  if (ORI_CHECKING) ori_profile_report();
  if (!wants_stats) return;
  ori_say("ori stats: allocs=%" PRId64 " frees=%" PRId64 " incs=%" PRId64 " decs=%" PRId64 " atomic=%" PRId64
          " copies=%" PRId64 " peak_bytes=%" PRId64 " copied_bytes=%" PRId64,
          read_figure(&figures[STAT_ALLOCS]), read_figure(&figures[STAT_FREES]), read_figure(&figures[STAT_INCS]),
          read_figure(&figures[STAT_DECS]), read_figure(&figures[STAT_ATOMIC]), read_figure(&figures[STAT_COPIES]),
          read_figure(&peak_bytes), read_figure(&figures[STAT_COPIED_BYTES]));
}

bool ori_stats_report_leaks(void) {
  int64_t objects = read_figure(&figures[STAT_ALLOCS]) - read_figure(&figures[STAT_FREES]);
  int64_t leaks = objects + read_figure(&figures[STAT_ARENAS]);
  if (!wants_leak_check || leaks == 0) return false;
  ori_say("ori: %" PRId64 " RC allocation(s) not freed (memory leak)", leaks);
  return true;
}
