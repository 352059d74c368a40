/*
 * The layout that strings and lists share.
 *
 * The elements always follow the header, so indexing needs no second pointer. When the front of an unshared buffer is
 * dropped, the header and the count slide forward over it, and they slide back to add elements there. The bytes of the
 * block that they have left behind are its gap. A header that has slid is only as aligned as the elements are.
 */
#pragma once

#include "../memory/arena.h"
#include "../memory/count.h"

/*
 * `capacity` is 0 in a constant. With no gap it is how many elements fit, at least 1. With a gap it is negative, so a
 * test for room fails and leads to ori_buffer_open_back; below the sign it then has the gap, and how many elements fit
 * after the header. Elements that take no memory never slide.
 */
typedef struct __attribute__((packed)) {
  int64_t length;
  int64_t capacity;
  char data[];
} OriBuffer;

/* A gap of WIDE_GAP bytes or more is written in the gap itself, clear of the count and the checking runtime's record. */
enum { GAP_SHIFT = 48, WIDE_GAP = 0x7fff, WIDE_GAP_PLACE = 128 };

/* A `storage` is the width of the count in bytes, or 0, plus these. */
enum { STORAGE_WIDTH = 15, STORAGE_ATOMIC = 16, STORAGE_ARENA = 32, STORAGE_STACK = 64 };

/* Once the block has room for more than this many times the elements, and a few, the rest is given back. */
enum { SHRINK_FACTOR = 3, SHRINK_SLACK = 16 };

/* Moving this little costs less than having a gap does. Generated code goes by the same limits. */
enum { FEW_ELEMENTS = 64, FEW_BYTES = 256 };

/* Each is for an unshared buffer that is not a constant, and may move it. */
OriBuffer *ori_buffer_spread(OriBuffer *buffer, int64_t front, int64_t back, int64_t size, int64_t storage, OriArena *);
OriBuffer *ori_buffer_shrink(OriBuffer *buffer, int64_t from, int64_t count, int64_t size, int64_t storage);
ORI_SLOW void ori_buffer_free_slid(OriBuffer *buffer, int64_t size, int64_t storage);

ORI_INLINE bool is_few(int64_t count, int64_t size) { return count <= FEW_ELEMENTS && count * size <= FEW_BYTES; }

ORI_INLINE size_t buffer_block_bytes(size_t room) { return round_up(sizeof(OriBuffer) + room, 8); }

ORI_INLINE int64_t buffer_room(const OriBuffer *buffer) { return buffer->capacity & (((int64_t)1 << GAP_SHIFT) - 1); }

ORI_INLINE int64_t buffer_gap(const OriBuffer *buffer) {
  int64_t gap = buffer->capacity >> GAP_SHIFT & WIDE_GAP;
  return gap == WIDE_GAP ? (int64_t)load64((const char *)buffer - WIDE_GAP_PLACE) : gap;
}

/* Writes the header of `old`, which has one reference, at `to`. */
ORI_INLINE OriBuffer *buffer_place(OriBuffer *old, char *to, int64_t length, int64_t room, int64_t gap, int64_t storage) {
  /* Elements become a header here, and the other way round, which generated code tells LLVM does not happen. */
  ORI_REUSE_BARRIER_FOR(to);
  size_t width = storage & STORAGE_WIDTH;
  if (ORI_CHECKING && !(storage & (STORAGE_ARENA | STORAGE_STACK))) ori_check_slide(old, to, width);
  else if (width > 0) store_count(counted_address(to, width, storage & STORAGE_ATOMIC), width, 1);
  if (gap >= WIDE_GAP) memcpy(to - WIDE_GAP_PLACE, &gap, sizeof gap);
  OriBuffer *buffer = (OriBuffer *)to;
  buffer->length = length;
  buffer->capacity = gap == 0 ? room : INT64_MIN | (int64_t)smaller(gap, WIDE_GAP) << GAP_SHIFT | room;
  ORI_REUSE_BARRIER_FOR(to);
  return buffer;
}

/* An arena can only take back the part of a block that has a region to itself. */
ORI_INLINE int64_t buffer_least_room(int64_t count, int64_t size, int64_t storage) {
  return storage & STORAGE_ARENA ? (int64_t)larger(count, ARENA_MAX_SHARED / size + 1) : count;
}

ORI_FAST int64_t ori_buffer_size(int64_t capacity, int64_t element_size) {
  uint64_t bytes;
  bool overflows = __builtin_mul_overflow((uint64_t)capacity, (uint64_t)element_size, &bytes);
  if (UNLIKELY(overflows || bytes >= ORI_ABSURD_SIZE / 2)) ori_out_of_memory();
  return (int64_t)buffer_block_bytes(bytes);
}

/* Frees a buffer on the heap, whose elements have been released. With no count it may be a constant, which stays. */
ORI_FAST void ori_buffer_free(OriBuffer *buffer, int64_t size, int64_t storage) {
  int64_t capacity = buffer->capacity;
  size_t width = storage & STORAGE_WIDTH;
  if (LIKELY(capacity > 0)) object_free(buffer, buffer_block_bytes(capacity * size), 8, width);
  else if (width > 0 || capacity < 0) ori_buffer_free_slid(buffer, size, storage);
}

/* The rest take an unshared buffer that is not a constant, with elements of `size` bytes, at least 1. */

/* Keeps `count` elements from `from` on. The others have been released. */
ORI_FAST OriBuffer *ori_buffer_keep(OriBuffer *buffer, int64_t from, int64_t count, int64_t size, int64_t storage) {
  int64_t tolerated = SHRINK_FACTOR * buffer_least_room(count, size, storage) + SHRINK_SLACK;
  /* One unsigned comparison passes those with no gap and little waste. */
  if (!(storage & STORAGE_STACK) && (uint64_t)buffer->capacity > (uint64_t)tolerated &&
      UNLIKELY(buffer_gap(buffer) + buffer_room(buffer) * size > tolerated * size)) {
    return ori_buffer_shrink(buffer, from, count, size, storage);
  }
  if (from != 0) {
    int64_t dropped = from * size;
    if (!is_few(count, size)) {
      int64_t room = buffer_room(buffer) - from;
      return buffer_place(buffer, (char *)buffer + dropped, count, room, buffer_gap(buffer) + dropped, storage);
    }
    note_bytes_copied(count * size);
    memmove(buffer->data, buffer->data + dropped, (size_t)(count * size));
  }
  buffer->length = count;
  return buffer;
}

/* Adds `count` unset elements before the first. */
ORI_FAST OriBuffer *ori_buffer_open_front(OriBuffer *buffer, int64_t count, int64_t size, int64_t storage,
                                          OriArena *arena) {
  int64_t bytes = count * size;
  if (UNLIKELY(buffer_gap(buffer) < bytes)) buffer = ori_buffer_spread(buffer, count, 0, size, storage, arena);
  return buffer_place(buffer, (char *)buffer - bytes, buffer->length + count, buffer_room(buffer) + count,
                      buffer_gap(buffer) - bytes, storage);
}

/* Makes room for `needed` elements in all. The length stays. */
ORI_FAST OriBuffer *ori_buffer_open_back(OriBuffer *buffer, int64_t needed, int64_t size, int64_t storage,
                                         OriArena *arena) {
  if (LIKELY(needed <= buffer_room(buffer))) return buffer;
  return ori_buffer_spread(buffer, 0, needed - buffer->length, size, storage, arena);
}
