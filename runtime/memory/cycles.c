/*
 * Trial deletion from the listed anchors, with the trial counts on the side. The first walk counts the references that
 * it finds to each object. One that has more is held from outside, and the second walk marks what those lead to. The
 * anchors that are left are emptied, and ordinary counting frees the rest.
 *
 * An object with one reference is met once in each walk, so only shared objects go into the table.
 */
#include "cycles.h"

#include <pthread.h>
#include <stdlib.h>

#include "../process/process.h"
#include "../threads/task.h"
#include "count.h"

enum {
  ALIVE = -1,
  /* A collection waits for this many more anchors or bytes, and for more the longer the last one's live part took. */
  LEAST_ANCHORS = 1024,
  LEAST_BYTES = 256 * 1024,
  BYTES_PER_STEP = 32,
  ANCHORS_PER_SPAWN = 16,
  FIRST_TABLE_SIZE = 256,
};

typedef struct {
  OriAnchor *first;
  /* Anchors added less those removed, since there were fewest after the last collection. */
  int64_t growth;
  /* Likewise the collecting thread's least footprint. */
  int64_t baseline;
  int64_t live_steps;
} Anchors;

typedef struct {
  void *value;
  OriTracer *trace;
} Visit;

typedef struct {
  void *object;
  Visit visit;
  /* The references that have not been found. */
  int64_t outside;
  bool alive;
} SharedObject;

struct OriCollector {
  bool marking;
  int64_t steps;
  OriScratch pending;
  /* Open addressing, at most half full. The size is 0 or a power of two. */
  SharedObject *table;
  size_t table_size, table_length;
};

static ORI_THREAD_LOCAL Anchors local_anchors;
static ORI_THREAD_LOCAL bool is_collecting;
static Anchors shared_anchors;
static pthread_mutex_t anchors_lock = PTHREAD_MUTEX_INITIALIZER;
/* Spares a program without such cycles the lock, which would order its threads and so hide their races. */
static bool has_shared_anchors, has_hosted_anchors;

void ori_cycles_lock(void) { pthread_mutex_lock(&anchors_lock); }

void ori_cycles_unlock(void) { pthread_mutex_unlock(&anchors_lock); }

static Anchors *open_anchors(int64_t scope) {
  if (scope == CYCLES_LOCAL) return &local_anchors;
  ori_cycles_lock();
  return &shared_anchors;
}

static void close_anchors(int64_t scope) {
  if (scope != CYCLES_LOCAL) ori_cycles_unlock();
}

static SharedObject *table_slot(OriCollector *collector, void *object) {
  size_t mask = collector->table_size - 1;
  size_t index = ((uintptr_t)object * 0x9e3779b97f4a7c15) >> __builtin_clzll(mask);
  while (collector->table[index].object && collector->table[index].object != object) index = (index + 1) & mask;
  return &collector->table[index];
}

static void grow_object_table(OriCollector *collector) {
  SharedObject *old = collector->table;
  size_t old_size = collector->table_size;
  collector->table_size = larger(2 * old_size, FIRST_TABLE_SIZE);
  collector->table = allocated(calloc(collector->table_size, sizeof(SharedObject)));
  for (size_t i = 0; i < old_size; i++) {
    if (old[i].object) *table_slot(collector, old[i].object) = old[i];
  }
  free(old);
}

__attribute__((cold, noinline, preserve_most)) static void grow_pending(OriScratch *pending) { ori_scratch_reserve(pending, pending->length + sizeof(Visit)); }

ORI_INLINE void schedule_visit(OriCollector *collector, Visit visit) {
  OriScratch *pending = &collector->pending;
  if (UNLIKELY(pending->length + sizeof visit > pending->capacity)) grow_pending(pending);
  *(Visit *)(pending->bytes + pending->length) = visit;
  pending->length += sizeof visit;
}

static void visit_all_from(OriCollector *collector, Visit visit) {
  for (OriScratch *pending = &collector->pending;; visit = *(Visit *)(pending->bytes + pending->length)) {
    collector->steps++;
    visit.trace(visit.value, collector);
    if (pending->length == 0) return;
    pending->length -= sizeof visit;
  }
}

ORI_INLINE int64_t references_to(void *object, size_t width, bool atomic) {
  return width == 0 ? 1 : peek_count(counted_address(object, width, atomic), width, atomic);
}

__attribute__((noinline)) static void trace_shared(OriCollector *collector, void *object, int64_t count, Visit visit) {
  if (!collector->marking && 2 * collector->table_length >= collector->table_size) grow_object_table(collector);
  SharedObject *entry = collector->table_size ? table_slot(collector, object) : NULL;
  if (collector->marking) {
    /* It has no entry if C has taken a reference since the first walk. */
    bool is_listed = entry && entry->object;
    if (is_listed && entry->alive) return;
    if (is_listed) entry->alive = true;
    schedule_visit(collector, visit);
  } else if (entry->object) {
    entry->outside--;
  } else {
    *entry = (SharedObject){.object = object, .visit = visit, .outside = count - 1};
    collector->table_length++;
    schedule_visit(collector, visit);
  }
}

void ori_trace_object(OriCollector *collector, void *object, int64_t width, int64_t atomic, void *value,
                      OriTracer *trace) {
  if (!object) return;
  Visit visit = {value, trace};
  int64_t count = references_to(object, (size_t)width, atomic);
  if (count == 1) schedule_visit(collector, visit);
  else if (count > 1) trace_shared(collector, object, count, visit);
}

/* Saying that it is aligned spares each use of its count the rounding that a slid header needs. */
ORI_INLINE void *aligned_anchor(OriAnchor *anchor) { return __builtin_assume_aligned(anchor, 8); }

void ori_trace_anchor(OriCollector *collector, OriAnchor *anchor) {
  if (!anchor || !anchor->kind) return;
  if (!collector->marking) {
    anchor->found++;
  } else if (anchor->found >= 0) {
    anchor->found = ALIVE;
    schedule_visit(collector, (Visit){anchor, anchor->kind->trace});
  }
}

void ori_trace_effort(OriCollector *collector, int64_t elements) { collector->steps += elements; }

static void mark_live(OriCollector *collector, const Anchors *anchors) {
  collector->marking = true;
  collector->steps = 0;
  for (OriAnchor *anchor = anchors->first; anchor; anchor = anchor->next) {
    int64_t count = peek_count(anchor, 8, true);
    /* One without references is waiting to be dropped. */
    if (anchor->found < 0 || (anchor->found == count && count > 0)) continue;
    anchor->found = ALIVE;
    visit_all_from(collector, (Visit){anchor, anchor->kind->trace});
  }
  for (size_t i = 0; i < collector->table_size; i++) {
    SharedObject *entry = &collector->table[i];
    if (entry->outside == 0 || entry->alive) continue;
    entry->alive = true;
    visit_all_from(collector, entry->visit);
  }
}

/* Gives each dead anchor one more reference, so that it outlasts the emptying of the others. */
static OriScratch find_dead(Anchors *anchors) {
  OriCollector collector = {0};
  for (OriAnchor *anchor = anchors->first; anchor; anchor = anchor->next) {
    visit_all_from(&collector, (Visit){anchor, anchor->kind->trace});
  }
  mark_live(&collector, anchors);
  anchors->live_steps = collector.steps;
  free(collector.table);
  OriScratch dead = collector.pending;
  for (OriAnchor *anchor = anchors->first; anchor; anchor = anchor->next) {
    if (anchor->found >= 0) {
      increment(aligned_anchor(anchor), 8, anchor->kind->is_atomic, 1);
      ori_scratch_append(&dead, &anchor, sizeof anchor);
    }
    anchor->found = 0;
  }
  return dead;
}

static int64_t thread_footprint(void) { return ori_thread.large_bytes + ori_thread.page_bytes; }

/* Whether anything was freed. */
static bool collect_cycles(int64_t scope) {
  if (is_collecting) return false;
  is_collecting = true;
  /* The cycles of any function may be freed here. */
  const char *promiser = ORI_CHECKING ? ori_guarantee_suspend(GUARANTEE_NOATOMIC) : NULL;
  OriScratch dead = find_dead(open_anchors(scope));
  close_anchors(scope);
  OriAnchor **each = (OriAnchor **)dead.bytes;
  size_t length = dead.length / sizeof *each;
  for (size_t i = 0; i < length; i++) each[i]->kind->clear(each[i]);
  for (size_t i = 0; i < length; i++) {
    if (decrement(aligned_anchor(each[i]), 8, each[i]->kind->is_atomic)) each[i]->kind->drop(each[i]);
  }
  ori_scratch_free(&dead);
  Anchors *anchors = open_anchors(scope);
  anchors->growth = 0;
  anchors->baseline = thread_footprint();
  close_anchors(scope);
  if (ORI_CHECKING) ori_guarantee_resume(GUARANTEE_NOATOMIC, promiser);
  is_collecting = false;
  return length > 0;
}

ORI_INLINE bool is_collection_due(Anchors *anchors) {
  int64_t bytes = thread_footprint();
  if (bytes < anchors->baseline) anchors->baseline = bytes;
  return anchors->growth > LEAST_ANCHORS + anchors->live_steps ||
         bytes - anchors->baseline > LEAST_BYTES + BYTES_PER_STEP * anchors->live_steps;
}

static bool may_collect_shared(void) {
  return ori_has_generated_main && !ori_thread.task && !__atomic_load_n(&has_hosted_anchors, __ATOMIC_RELAXED) &&
         ori_tasks_are_done();
}

__attribute__((noinline)) static void poll_shared(int64_t scope) {
  if (!may_collect_shared()) return;
  bool is_due = is_collection_due(open_anchors(scope));
  close_anchors(scope);
  if (LIKELY(!is_due)) return;
  ori_tasks_wait(true);
  collect_cycles(scope);
}

ORI_INLINE void poll_local(void) {
  if (UNLIKELY(is_collection_due(&local_anchors))) collect_cycles(CYCLES_LOCAL);
}

void ori_cycles_poll(int64_t scope) {
  if (scope == CYCLES_LOCAL) poll_local();
  else poll_shared(scope);
}

static void raise_flag(bool *flag) {
  if (__atomic_load_n(flag, __ATOMIC_RELAXED)) return;
  if (ori_under_valgrind) ori_note_racy(flag, sizeof *flag);
  __atomic_store_n(flag, true, __ATOMIC_RELAXED);
}

/* The end of a thread reaches the collector through this, so that a program with no anchor does not link it. */
static bool (*collector)(int64_t scope);

static void link_collector(void) {
  if (__atomic_load_n(&collector, __ATOMIC_RELAXED)) return;
  if (ori_under_valgrind) ori_note_racy(&collector, sizeof collector);
  __atomic_store_n(&collector, collect_cycles, __ATOMIC_RELAXED);
}

ORI_INLINE void list_anchor(Anchors *anchors, OriAnchor *anchor, const OriAnchorKind *kind) {
  *anchor = (OriAnchor){.next = anchors->first, .link = &anchors->first, .kind = kind};
  if (anchor->next) anchor->next->link = &anchor->next;
  anchors->first = anchor;
  anchors->growth++;
}

__attribute__((noinline)) static void add_in_any_scope(OriAnchor *anchor, const OriAnchorKind *kind) {
  if (UNLIKELY(!ori_thread.registered)) ori_thread_register();
  link_collector();
  Anchors *anchors = open_anchors(kind->scope);
  if (kind->scope != CYCLES_LOCAL) raise_flag(&has_shared_anchors);
  if (kind->scope == CYCLES_HOSTED) raise_flag(&has_hosted_anchors);
  list_anchor(anchors, anchor, kind);
  close_anchors(kind->scope);
  ori_cycles_poll(kind->scope);
}

void ori_cycles_add(OriAnchor *anchor, const OriAnchorKind *kind) {
  /* An earlier anchor on the list has linked the collector. */
  if (kind->scope == CYCLES_LOCAL && LIKELY(local_anchors.first && ori_thread.registered)) {
    list_anchor(&local_anchors, anchor, kind);
    poll_local();
  } else {
    add_in_any_scope(anchor, kind);
  }
}

ORI_INLINE void unlist_anchor(Anchors *anchors, OriAnchor *anchor) {
  *anchor->link = anchor->next;
  if (anchor->next) anchor->next->link = anchor->link;
  if (anchors->growth > 0) anchors->growth--;
}

__attribute__((noinline)) static void remove_shared(OriAnchor *anchor) {
  unlist_anchor(open_anchors(CYCLES_SHARED), anchor);
  close_anchors(CYCLES_SHARED);
}

void ori_cycles_remove(OriAnchor *anchor) {
  if (anchor->kind->scope == CYCLES_LOCAL) unlist_anchor(&local_anchors, anchor);
  else remove_shared(anchor);
}

void ori_cycles_before_spawn(void) {
  if (!__atomic_load_n(&has_shared_anchors, __ATOMIC_RELAXED)) return;
  open_anchors(CYCLES_SHARED)->growth += ANCHORS_PER_SPAWN;
  close_anchors(CYCLES_SHARED);
  ori_cycles_poll(CYCLES_SHARED);
}

/* A dead cycle may hold one of another class, which looks alive until the first is gone. */
void ori_cycles_finish(bool shared) {
  bool (*collect)(int64_t) = __atomic_load_n(&collector, __ATOMIC_RELAXED);
  if (!collect) return;
  while (local_anchors.first && collect(CYCLES_LOCAL)) continue;
  while (shared && __atomic_load_n(&has_shared_anchors, __ATOMIC_RELAXED) && collect(CYCLES_SHARED)) continue;
}
