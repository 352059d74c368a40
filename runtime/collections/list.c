#include "list.h"

#include "text.h"

/* Swaps elements in pieces of `piece` bytes, a constant at every use. */
ORI_INLINE void reverse_in_pieces(char *data, int64_t count, int64_t element_size, size_t piece) {
  for (int64_t i = 0; i < count / 2; i++) {
    char *low = data + i * element_size, *high = data + (count - 1 - i) * element_size;
    for (int64_t at = 0; at < element_size; at += (int64_t)piece) {
      uint64_t kept;
      memcpy(&kept, low + at, piece);
      memcpy(low + at, high + at, piece);
      memcpy(high + at, &kept, piece);
    }
  }
}

void ori_list_reverse(void *data, int64_t count, int64_t element_size) {
  note_bytes_copied(count * element_size);
  if (element_size == 8) reverse_in_pieces(data, count, 8, 8);
  else if (element_size == 4) reverse_in_pieces(data, count, 4, 4);
  else if (element_size == 1) reverse_in_pieces(data, count, 1, 1);
  else if (element_size % 8 == 0) reverse_in_pieces(data, count, element_size, 8);
  else reverse_in_pieces(data, count, element_size, 1);
}

#define SORT(name) name##_int
#define SORT_ELEMENT int64_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_char
#define SORT_ELEMENT uint32_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_i8
#define SORT_ELEMENT int8_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_i16
#define SORT_ELEMENT int16_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_i32
#define SORT_ELEMENT int32_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_u16
#define SORT_ELEMENT uint16_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

#define SORT(name) name##_u64
#define SORT_ELEMENT uint64_t
#define SORT_LESS(a, b) ((a) < (b))
#include "sort_template.h"

typedef OriBuffer *SortedText;
#define SORT(name) name##_str
#define SORT_ELEMENT SortedText
#define SORT_LESS(a, b) (ori_text_compare((a)->data, (a)->length, (b)->data, (b)->length) < 0)
#include "sort_template.h"

void ori_sort_byte(uint8_t *data, int64_t count) {
  int64_t tally[256] = {0};
  for (int64_t i = 0; i < count; i++) tally[data[i]]++;
  for (int value = 0; value < 256; value++) {
    if (tally[value] != 0) data = (uint8_t *)memset(data, value, (size_t)tally[value]) + tally[value];
  }
}
