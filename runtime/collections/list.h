/* The layout that strings and lists share, and the list operations that need no knowledge of counts. */
#pragma once

#include "../base.h"

/* A constant has capacity 0. Any other has at least 1, and the size that ori_buffer_bytes gives for it. */
typedef struct {
  int64_t length;
  int64_t capacity;
  char data[];
} OriBuffer;

ORI_FAST int64_t ori_buffer_bytes(int64_t count, int64_t element_size) {
  uint64_t bytes;
  bool overflows = __builtin_mul_overflow((uint64_t)count, (uint64_t)element_size, &bytes);
  if (UNLIKELY(overflows || bytes >= ORI_ABSURD_SIZE / 2)) ori_out_of_memory();
  return (int64_t)round_up(sizeof(OriBuffer) + bytes, 8);
}

void ori_list_reverse(void *data, int64_t count, int64_t element_size);

void ori_sort_int(int64_t *data, int64_t count);
void ori_sort_byte(uint8_t *data, int64_t count);
void ori_sort_char(uint32_t *data, int64_t count);
void ori_sort_str(OriBuffer **data, int64_t count);
