/* The list operations that need no knowledge of counts. */
#pragma once

#include "buffer.h"

void ori_list_reverse(void *data, int64_t count, int64_t element_size);

void ori_sort_int(int64_t *data, int64_t count);
void ori_sort_byte(uint8_t *data, int64_t count);
void ori_sort_char(uint32_t *data, int64_t count);
void ori_sort_i8(int8_t *data, int64_t count);
void ori_sort_i16(int16_t *data, int64_t count);
void ori_sort_i32(int32_t *data, int64_t count);
void ori_sort_u16(uint16_t *data, int64_t count);
void ori_sort_u64(uint64_t *data, int64_t count);
void ori_sort_str(OriBuffer **data, int64_t count);
