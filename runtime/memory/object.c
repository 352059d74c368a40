#include "object.h"

#include "count.h"

void *ori_block_resize(void *object, size_t old_size, size_t new_size, size_t align, size_t width) {
  size_t header = header_size(align, width);
  size_t old_bytes = block_size(old_size, align, width);
  size_t new_bytes = block_size(new_size, align, width);
  char *block = (char *)object - header;
  if (old_bytes == new_bytes) return object;
  if (!is_pooled(old_bytes, align) && !is_pooled(new_bytes, align)) {
    return (char *)ori_large_resize(block, old_bytes, new_bytes, align) + header;
  }
  char *moved = object_alloc(new_size, align, width);
  memcpy(moved - header, block, smaller(old_bytes, new_bytes));
  object_free(object, old_size, align, width);
  return moved;
}

void ori_count_underflow(void) { ori_fatal("reference count underflow: an object was released once too often"); }
