/*
 * Reference counts in four widths, each atomic or plain. From 1 to the signed maximum a count is exact. All ones is
 * immortal and is never written, so a constant in read-only memory can have it.
 *
 * An atomic increment is relaxed, since whoever makes it holds a reference. Every atomic decrement releases, and every
 * read that can find the count at 1 acquires, so whoever frees or reuses an object comes after all its users.
 */
#pragma once

#include "../checking/guarantees.h"
#include "../checking/tools.h"
#include "object.h"

ORI_FATAL void ori_count_underflow(void);

enum { IMMORTAL = -1 };

ORI_INLINE int64_t count_max(size_t width) { return INT64_MAX >> (64 - 8 * width); }

ORI_INLINE void *count_of(void *object, size_t width) { return (char *)object - width; }

/*
 * Where the count ends. A string or list whose header has slid may have any address; an atomic count must be aligned
 * all the same, as must the checking runtime's record, so they end at the boundary before it.
 */
ORI_INLINE void *counted_address(void *object, size_t width, bool atomic) {
  /* A mask, since the collector's widths are not constants and `%` would divide. */
  return (char *)object - ((uintptr_t)object & ((ORI_CHECKING ? 8 : atomic ? width : 1) - 1));
}

/* Evaluates to `OPERATION(count, ...)`, with `count` pointing to the object's count in its own type. */
#define WITH_COUNT(object, width, OPERATION, ...)                                                                      \
  ((width) == 1   ? OPERATION((int8_t *)count_of(object, width), __VA_ARGS__)                                          \
   : (width) == 2 ? OPERATION((int16_t *)count_of(object, width), __VA_ARGS__)                                         \
   : (width) == 4 ? OPERATION((int32_t *)count_of(object, width), __VA_ARGS__)                                         \
                  : OPERATION((int64_t *)count_of(object, width), __VA_ARGS__))
#define UNALIGNED(count) ((struct __attribute__((packed)) { __typeof__(*(count)) plain; } *)(count))->plain
#define COUNT_LOAD(count, atomic) ((atomic) ? __atomic_load_n(count, __ATOMIC_ACQUIRE) : UNALIGNED(count))
#define COUNT_PEEK(count, order) __atomic_load_n(count, order)
#define COUNT_STORE(count, value) (void)(UNALIGNED(count) = (value))
#define COUNT_REPLACE(count, expected, value, order)                                                                   \
  __atomic_compare_exchange_n(count, &(__typeof__(*(count))){expected}, value, true, order, __ATOMIC_RELAXED)

ORI_INLINE void store_count(void *object, size_t width, int64_t value) {
  WITH_COUNT(object, width, COUNT_STORE, value);
}

/* Orders nothing. */
ORI_INLINE int64_t peek_count(void *object, size_t width, bool atomic) {
  if (atomic) return WITH_COUNT(object, width, COUNT_PEEK, __ATOMIC_RELAXED);
  return WITH_COUNT(object, width, COUNT_LOAD, false);
}

/* Immortal objects may be constants, which have no record for the guard to look at. */
ORI_INLINE void guard_count(void *object, size_t width, bool atomic, OriCountUse use, int64_t amount) {
  if (!ORI_CHECKING) return;
  int64_t count = peek_count(object, width, true);
  ori_guarantee_note_count(object, use, count, amount);
  if (count >= 0) ori_check_count(object, width, atomic, use, count, amount);
}

ORI_INLINE int64_t raised_count(int64_t count, int64_t amount, size_t width) {
  if (LIKELY(count <= count_max(width) - amount)) return count + amount;
  if (ORI_CHECKING) ori_fatal("reference count overflow: a count of %zu bits went past its maximum", 8 * width);
  return IMMORTAL;
}

ORI_INLINE void increment_plain(void *object, size_t width, int64_t amount) {
  int64_t count = peek_count(object, width, false);
  /* One unsigned comparison excludes both immortality and overflow. */
  if (LIKELY(amount <= count_max(width) && (uint64_t)count <= (uint64_t)(count_max(width) - amount))) {
    store_count(object, width, count + amount);
  } else if (UNLIKELY(count >= 0)) {
    store_count(object, width, raised_count(count, amount, width));
  }
}

/* No number of threads can take such a count to its limit between a load and an addition. */
ORI_INLINE bool is_far_from_limit(int64_t count, size_t width) {
  return width == 8 && (uint64_t)count < (uint64_t)1 << 31;
}

ORI_INLINE void increment_atomic(void *object, size_t width, int64_t amount) {
  for (int64_t count; (count = peek_count(object, width, true)) >= 0;) {
    if (LIKELY(is_far_from_limit(count | amount, width))) {
      __atomic_fetch_add((int64_t *)count_of(object, width), amount, __ATOMIC_RELAXED);
      return;
    }
    int64_t raised = raised_count(count, amount, width);
    if (LIKELY(WITH_COUNT(object, width, COUNT_REPLACE, count, raised, __ATOMIC_RELAXED))) return;
  }
}

ORI_INLINE void increment(void *object, size_t width, bool atomic, int64_t amount) {
  if (!object) return;
  object = counted_address(object, width, atomic);
  guard_count(object, width, atomic, USE_INCREMENT, amount);
  if (atomic) increment_atomic(object, width, amount);
  else increment_plain(object, width, amount);
}

/* Whether the caller holds the only reference, and so has seen all that other threads did with theirs. */
ORI_INLINE bool is_sole_reference(void *object, size_t width, bool atomic, int64_t count) {
  if (count != 1) return false;
  if (atomic && UNLIKELY(ori_under_valgrind)) ori_note_acquire(count_of(object, width));
  return true;
}

ORI_INLINE bool decrement(void *object, size_t width, bool atomic) {
  if (!object) return false;
  object = counted_address(object, width, atomic);
  guard_count(object, width, atomic, USE_DECREMENT, 1);
  int64_t count;
  while ((count = WITH_COUNT(object, width, COUNT_LOAD, atomic)) > 1) {
    if (!atomic) {
      store_count(object, width, count - 1);
      return false;
    }
    if (UNLIKELY(ori_under_valgrind)) ori_note_release(count_of(object, width), width);
    if (LIKELY(is_far_from_limit(count, width))) {
      int64_t before = __atomic_fetch_sub((int64_t *)count_of(object, width), 1, __ATOMIC_ACQ_REL);
      return is_sole_reference(object, width, true, before);
    }
    if (LIKELY(WITH_COUNT(object, width, COUNT_REPLACE, count, count - 1, __ATOMIC_RELEASE))) return false;
  }
  if (is_sole_reference(object, width, atomic, count)) {
    store_count(object, width, 0);
    return true;
  }
  if (UNLIKELY(count == 0)) ori_count_underflow();
  return false;
}

#define DEFINE_COUNTING(SUFFIX, WIDTH, ATOMIC)                                                                         \
  ORI_FAST void ori_rc_inc##SUFFIX(void *object) { increment(object, WIDTH, ATOMIC, 1); }                              \
  ORI_FAST void ori_rc_inc##SUFFIX##_by(void *object, int64_t amount) { increment(object, WIDTH, ATOMIC, amount); }    \
  ORI_FAST int64_t ori_rc_dec##SUFFIX##_last(void *object) { return decrement(object, WIDTH, ATOMIC); }                \
  ORI_FAST void ori_rc_dec##SUFFIX(void *object, OriDrop *drop) {                                                      \
    if (decrement(object, WIDTH, ATOMIC)) drop(object);                                                                \
  }                                                                                                                    \
  ORI_FAST int64_t ori_rc_is_unique##SUFFIX(void *object) {                                                            \
    object = counted_address(object, WIDTH, ATOMIC);                                                                   \
    guard_count(object, WIDTH, ATOMIC, USE_TEST, 0);                                                                   \
    return is_sole_reference(object, WIDTH, ATOMIC, WITH_COUNT(object, WIDTH, COUNT_LOAD, ATOMIC));                    \
  }

#define DEFINE_WIDTH(SUFFIX, WIDTH)                                                                                    \
  ORI_FAST void *ori_rc_alloc##SUFFIX(int64_t size, int64_t align) {                                                   \
    void *object = object_alloc(size, align, WIDTH);                                                                   \
    store_count(object, WIDTH, 1);                                                                                     \
    return object;                                                                                                     \
  }                                                                                                                    \
  ORI_FAST void ori_rc_free##SUFFIX(void *object, int64_t size, int64_t align) {                                       \
    object_free(object, size, align, WIDTH);                                                                           \
  }                                                                                                                    \
  ORI_FAST void *ori_rc_resize##SUFFIX(void *object, int64_t old_size, int64_t new_size, int64_t align) {              \
    return object_resize(object, old_size, new_size, align, WIDTH);                                                    \
  }                                                                                                                    \
  DEFINE_COUNTING(SUFFIX, WIDTH, true)                                                                                 \
  DEFINE_COUNTING(_nonatomic##SUFFIX, WIDTH, false)

DEFINE_WIDTH(, 8)
DEFINE_WIDTH(_i32, 4)
DEFINE_WIDTH(_i16, 2)
DEFINE_WIDTH(_i8, 1)
