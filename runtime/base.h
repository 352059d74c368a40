/*
 * Attributes and small helpers that every part of the runtime uses.
 *
 * The fast paths are inlined into generated code, so what they tell LLVM must hold there too. They tell it little:
 * - No type-based alias information, by -fno-strict-aliasing: what the runtime touches may be anything.
 * - No `malloc` or `restrict`. A slot is also reached through its page and its free list, so it does have aliases.
 * - No `pure` or `const`. LLVM works that out from the bodies.
 * - C's pointer arithmetic is `inbounds`. An object and the count before it are one block, or one constant.
 * - A typed access is aligned. Atomic counts are, by counted_address, and so are maps and a list's elements, to their
 *   size or to 8. Whatever else is wider than a byte goes through memcpy or a packed struct.
 * - C functions are `nounwind`. Drop functions and key comparisons never panic, and ori_unwind is never inlined.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef ORI_CHECKING
#define ORI_CHECKING 0
#endif

/*
 * A fast path, defined in a header. Only fast_paths.c gives it a symbol; everywhere else it is just inlined.
 *
 * Fast paths index memory in bytes only: with opaque pointers, LLVM 14 takes two address computations for the same if
 * they differ only in their element type.
 */
#ifndef ORI_FAST
#define ORI_FAST extern inline __attribute__((gnu_inline, always_inline))
#endif
#define ORI_INLINE static inline __attribute__((always_inline, unused))
#pragma clang diagnostic ignored "-Wstatic-in-inline"

/*
 * The rare exit of a fast path. It saves the caller's registers, so the code around the fast path need not. It must
 * return nothing: before clang 17 this convention also restores the result register. It must be hidden: the dynamic
 * linker, which a call to another library may pass through, does not save those registers.
 */
#define ORI_SLOW __attribute__((cold, noinline, preserve_most, visibility("hidden")))
#define ORI_FATAL __attribute__((cold, noinline, noreturn))
#define ORI_HIDDEN __attribute__((visibility("hidden")))

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/*
 * Generated code uses type-based alias analysis, which must not carry across the reuse of memory. This may read and
 * write whatever has had its address seen outside the function, as all heap memory has.
 */
#define ORI_REUSE_BARRIER() __asm__ volatile("" ::: "memory")
/* For memory in a frame, whose address need not have been seen before. */
#define ORI_REUSE_BARRIER_FOR(memory) __asm__ volatile("" : : "r"(memory) : "memory")

/* More than any address space holds, and small enough that sums of a few such sizes cannot overflow. */
#define ORI_ABSURD_SIZE ((size_t)1 << 48)

/* Releases what an object holds and frees it, or releases the value at an address. */
typedef void OriDrop(void *);

/* Flushes all files, prints "ori: " and the message, and aborts. */
ORI_FATAL __attribute__((format(printf, 1, 2))) void ori_fatal(const char *format, ...);
ORI_FATAL void ori_out_of_memory(void);

/* `unit` is a power of two. */
ORI_INLINE size_t round_up(size_t size, size_t unit) { return (size + unit - 1) & ~(unit - 1); }

ORI_INLINE size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
ORI_INLINE size_t larger(size_t a, size_t b) { return a > b ? a : b; }

ORI_INLINE void *allocated(void *memory) {
  if (UNLIKELY(!memory)) ori_out_of_memory();
  return memory;
}

ORI_INLINE uint64_t load64(const void *at) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
  return word;
}

ORI_INLINE uint32_t load32(const void *at) {
  uint32_t word;
  memcpy(&word, at, sizeof word);
  return word;
}
