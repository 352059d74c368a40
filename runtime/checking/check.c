/* Shared fields are touched only by relaxed atomics, which neither race nor order threads in a race detector's eyes. */
#include "check.h"

#include <inttypes.h>

#include "../memory/count.h"
#include "../process/streams.h"

typedef enum { MODE_UNKNOWN, MODE_ATOMIC, MODE_PLAIN_ON_THREAD } CountMode;

/* Ends where the object starts, whatever its width. */
typedef struct {
  /* The leak check to tell of its end: another library, with its own copy of the runtime, may be the one to free it. */
  void (*note_free)(size_t bytes);
  uint64_t size;
  /* A CountMode; for a plain count, plus the thread's id. */
  uint32_t mode;
  uint32_t width;
  uint64_t seal;
  int64_t count;
} Record;

static const uint64_t LIVE_SEAL = 0x6f72692d6c697665;
static uint32_t last_thread_id;

static Record *record_of(void *object) { return (Record *)counted_address(object, 8, true) - 1; }

static size_t record_room(size_t align) { return round_up(sizeof(Record), larger(align, 8)); }

static uint32_t plain_mode_here(void) {
  if (ori_thread.id == 0) ori_thread.id = __atomic_add_fetch(&last_thread_id, 1, __ATOMIC_RELAXED);
  return MODE_PLAIN_ON_THREAD + ori_thread.id;
}

static const char *width_name(size_t width) {
  static const char *const names[] = {"no", "an 8-bit", "a 16-bit", [4] = "a 32-bit", [8] = "a 64-bit"};
  return names[width];
}

static Record *checked_record(void *object, size_t width) {
  Record *record = record_of(object);
  if (record->seal != LIVE_SEAL) ori_fatal("%p is not a live object: it was freed, or never allocated", object);
  if (record->width != width) {
    ori_fatal("count width mismatch: %p has %s count, but is used as having %s count", object,
              width_name(record->width), width_name(width));
  }
  uint32_t mode = __atomic_load_n(&record->mode, __ATOMIC_RELAXED);
  if (mode >= MODE_PLAIN_ON_THREAD && mode != plain_mode_here()) {
    ori_fatal("thread mismatch: %p has a non-atomic count, but is used by a second thread", object);
  }
  return record;
}

static void check_mode(void *object, bool atomic) {
  uint32_t *field = &record_of(object)->mode;
  uint32_t wanted = atomic ? MODE_ATOMIC : plain_mode_here();
  uint32_t mode = __atomic_load_n(field, __ATOMIC_RELAXED);
  if (mode == MODE_UNKNOWN && REPLACE_RELAXED(field, &mode, wanted)) return;
  if (mode == wanted) return;
  if (atomic) ori_fatal("count mode mismatch: %p has a non-atomic count, but is counted atomically", object);
  if (mode == MODE_ATOMIC) {
    ori_fatal("count mode mismatch: %p has an atomic count, but is counted non-atomically", object);
  }
  checked_record(object, record_of(object)->width);
}

static Record *sized_record(void *object, size_t size, size_t width) {
  Record *record = checked_record(object, width);
  if (record->size != size) {
    ori_fatal("size mismatch: %p has %" PRIu64 " bytes, but is said to have %zu", object, record->size, size);
  }
  return record;
}

/* The block has no slack after the data, so that valgrind and ASan see the smallest overrun. */
static void *place_object(Record record, size_t align) {
  char *block = ori_large_alloc(record_room(align) + smaller(record.size, ORI_ABSURD_SIZE), align);
  void *object = block + record_room(align);
  *record_of(object) = record;
  return object;
}

static void remove_object(void *object, size_t align) {
  record_of(object)->seal = 0;
  ORI_REUSE_BARRIER();
  ori_large_free((char *)object - record_room(align), record_room(align) + record_of(object)->size);
}

static void note_free(size_t bytes) {
  ori_stats_add(STAT_FREES, 1);
  ori_stats_add_bytes(-(int64_t)bytes);
}

void *ori_check_alloc(size_t size, size_t align, size_t width) {
  Record record = {.note_free = note_free, .size = size, .width = (uint32_t)width, .seal = LIVE_SEAL};
  void *object = place_object(record, align);
  ori_stats_add(STAT_ALLOCS, 1);
  ori_stats_add_bytes((int64_t)block_size(size, align, width));
  if (ori_tracing) ori_say("ori rc: alloc %p size=%zu bits=%zu", object, size, 8 * width);
  return object;
}

/* The object always moves, so that a pointer kept across a resize is caught. */
void *ori_check_resize(void *object, size_t old_size, size_t new_size, size_t align, size_t width) {
  Record record = *sized_record(object, old_size, width);
  record.size = new_size;
  void *moved = memcpy(place_object(record, align), object, smaller(old_size, new_size));
  ori_stats_add_bytes((int64_t)block_size(new_size, align, width) - (int64_t)block_size(old_size, align, width));
  note_bytes_copied((int64_t)smaller(old_size, new_size));
  if (ori_tracing) ori_say("ori rc: resize %p to %p size=%zu", object, moved, new_size);
  remove_object(object, align);
  return moved;
}

void ori_check_slide(void *from, void *to, size_t width) {
  Record *old = checked_record(from, width), record = *old;
  if (old == record_of(to)) return;
  old->seal = 0;
  *record_of(to) = record;
  if (ori_tracing) ori_say("ori rc: slide %p to %p", (void *)(old + 1), (void *)(record_of(to) + 1));
}

void ori_check_free(void *object, size_t size, size_t align, size_t width) {
  sized_record(object, size, width)->note_free(block_size(size, align, width));
  if (ori_tracing) ori_say("ori rc: free %p size=%zu", object, size);
  remove_object(object, align);
}

void ori_check_count(void *object, size_t width, bool atomic, OriCountUse use, int64_t count, int64_t amount) {
  if (count == 0 && use == USE_DECREMENT && record_of(object)->seal != LIVE_SEAL) ori_count_underflow();
  checked_record(object, width);
  check_mode(object, atomic);
  if (use == USE_TEST) return;
  bool raises = use == USE_INCREMENT;
  if (raises && count == 0) ori_fatal("%p is retained after its last release", object);
  ori_stats_add(raises ? STAT_INCS : STAT_DECS, 1);
  if (atomic) ori_stats_add(STAT_ATOMIC, 1);
  if (ori_tracing) {
    uint64_t after = raises ? (uint64_t)count + (uint64_t)amount : (uint64_t)count - 1;
    ori_say("ori rc: %s %p count=%" PRId64 "", raises ? "inc" : "dec", object, (int64_t)after);
  }
}

void ori_check_local(void *object) { check_mode(object, false); }
