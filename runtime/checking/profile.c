/* ORI_PROFILE: charges copying, allocation and counting to the source line that each thread last named. */
#include <inttypes.h>
#include <stdlib.h>

#include "../process/streams.h"
#include "check.h"

enum { COST_COPIED_BYTES, COST_ALLOCATIONS, COST_COUNTING, COST_KINDS };
enum { LINES_SHOWN = 10 };

/* Generated code has one for each line, zeroed but for its place. */
typedef struct OriLine {
  const char *place;
  struct OriLine *next;
  int64_t listed;
  int64_t costs[COST_KINDS];
} OriLine;

static bool profiling;
static OriLine *charged_lines;
static _Thread_local OriLine *current_line;

void ori_profile_start(void) { profiling = ori_is_switched_on("ORI_PROFILE"); }

void ori_profile_line(OriLine *line) { current_line = line; }

static int cost_of(OriStat stat) {
  if (stat == STAT_INCS || stat == STAT_DECS) return COST_COUNTING;
  return stat == STAT_ALLOCS ? COST_ALLOCATIONS : stat == STAT_COPIED_BYTES ? COST_COPIED_BYTES : COST_KINDS;
}

void ori_profile_add(OriStat stat, int64_t amount) {
  OriLine *line = profiling ? current_line : NULL;
  if (!line || cost_of(stat) == COST_KINDS) return;
  __atomic_fetch_add(&line->costs[cost_of(stat)], amount, __ATOMIC_RELAXED);
  if (__atomic_exchange_n(&line->listed, 1, __ATOMIC_RELAXED)) return;
  line->next = __atomic_load_n(&charged_lines, __ATOMIC_RELAXED);
  while (!__atomic_compare_exchange_n(&charged_lines, &line->next, line, true, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) {}
}

static int ranked_cost;

static int dearest_first(const void *left, const void *right) {
  const OriLine *a = left, *b = right;
  if (a->costs[ranked_cost] == b->costs[ranked_cost]) return strcmp(a->place, b->place);
  return a->costs[ranked_cost] < b->costs[ranked_cost] ? 1 : -1;
}

static void report_ranking(OriLine *lines, size_t count, int cost, size_t shown) {
  static const char *const TITLES[COST_KINDS] = {"bytes copied", "allocations", "counting"};
  ranked_cost = cost;
  qsort(lines, count, sizeof *lines, dearest_first);
  ori_say("ori profile: by %s", TITLES[cost]);
  for (size_t i = 0; i < smaller(count, shown) && lines[i].costs[cost] > 0; i++) {
    char figures[128];
    const int64_t *costs = lines[i].costs;
    snprintf(figures, sizeof figures, "  copied_bytes=%" PRId64 " allocs=%" PRId64 " counts=%" PRId64 " at ",
             costs[COST_COPIED_BYTES], costs[COST_ALLOCATIONS], costs[COST_COUNTING]);
    ori_say_text(figures, lines[i].place, strlen(lines[i].place));
  }
}

/* It sorts copies, since tasks may still be running when a panic ends the program. */
void ori_profile_report(void) {
  if (!profiling) return;
  OriLine *first = __atomic_load_n(&charged_lines, __ATOMIC_ACQUIRE);
  size_t count = 0;
  for (OriLine *line = first; line; line = line->next) count++;
  OriLine *lines = allocated(calloc(count + 1, sizeof *lines)), *copy = lines;
  for (OriLine *line = first; line; line = line->next, copy++) {
    copy->place = line->place;
    for (int cost = 0; cost < COST_KINDS; cost++) copy->costs[cost] = __atomic_load_n(&line->costs[cost], __ATOMIC_RELAXED);
  }
  const char *wanted = getenv("ORI_PROFILE");
  size_t shown = wanted && strcmp(wanted, "all") == 0 ? count : LINES_SHOWN;
  for (int cost = 0; cost < COST_KINDS; cost++) report_ranking(lines, count, cost, shown);
  free(lines);
}
