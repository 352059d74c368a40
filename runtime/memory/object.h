/*
 * Where an object lives. `width` is the size of its count in bytes, or 0 for none. The count ends where the data
 * starts; a block is the two together, padded only as the alignment asks.
 */
#pragma once

#include "../checking/check.h"
#include "large.h"
#include "pool.h"

void *ori_block_resize(void *object, size_t old_size, size_t new_size, size_t align, size_t width);

ORI_INLINE size_t block_align(size_t align, size_t width) { return larger(align, larger(width, 1)); }

ORI_INLINE size_t header_size(size_t align, size_t width) { return round_up(width, block_align(align, width)); }

ORI_INLINE size_t block_size(size_t size, size_t align, size_t width) {
  /* An empty object still takes a byte, so that its slot is a multiple of its alignment. */
  size_t bytes = larger(header_size(align, width) + smaller(size, ORI_ABSURD_SIZE), 1);
  return round_up(bytes, block_align(align, width));
}

ORI_INLINE bool is_pooled(size_t block, size_t align) { return block <= POOL_MAX_SLOT && align <= POOL_MAX_ALIGN; }

ORI_INLINE void *object_alloc(size_t size, size_t align, size_t width) {
  if (ORI_CHECKING) return ori_check_alloc(size, align, width);
  size_t bytes = block_size(size, align, width);
  char *block = LIKELY(is_pooled(bytes, align)) ? pool_alloc(bytes) : ori_large_alloc(bytes, align);
  char *object = block + header_size(align, width);
  /* Running out of memory ends the process. */
  __builtin_assume(object != NULL);
  return object;
}

ORI_INLINE void object_free(void *object, size_t size, size_t align, size_t width) {
  ORI_REUSE_BARRIER();
  size_t bytes = block_size(size, align, width);
  char *block = (char *)object - header_size(align, width);
  if (ORI_CHECKING) ori_check_free(object, size, align, width);
  else if (LIKELY(is_pooled(bytes, align))) pool_free(block);
  else ori_large_free(block, bytes);
}

ORI_INLINE void *object_resize(void *object, size_t old_size, size_t new_size, size_t align, size_t width) {
  ORI_REUSE_BARRIER();
  if (ORI_CHECKING) return ori_check_resize(object, old_size, new_size, align, width);
  return ori_block_resize(object, old_size, new_size, align, width);
}

ORI_FAST void *ori_alloc_unique(int64_t size, int64_t align) { return object_alloc(size, align, 0); }

ORI_FAST void ori_free_unique(void *object, int64_t size, int64_t align) { object_free(object, size, align, 0); }

ORI_FAST void *ori_resize_unique(void *object, int64_t old_size, int64_t new_size, int64_t align) {
  return object_resize(object, old_size, new_size, align, 0);
}
