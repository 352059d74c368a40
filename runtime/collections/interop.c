/* The functions of ori.h. Whatever crosses to C is on the heap with a 64-bit atomic count, or is a constant. */
#pragma GCC visibility push(default)
#include "../include/ori.h"
#pragma GCC visibility pop

#include "../memory/count.h"
#include "list.h"
#include "text.h"

OriList *ori_list_new(const void *elements, int64_t length, int64_t element_size) {
  if (length < 0) ori_fatal("a string or list cannot have a negative length");
  int64_t capacity = length > 0 ? length : 1;
  OriBuffer *buffer = ori_rc_alloc(ori_buffer_size(capacity, element_size), 8);
  buffer->length = length;
  buffer->capacity = capacity;
  ori_text_copy(buffer->data, elements, length * element_size);
  return (OriList *)buffer;
}

int64_t ori_list_length(const OriList *list) { return ((const OriBuffer *)list)->length; }

const void *ori_list_elements(const OriList *list) { return ((const OriBuffer *)list)->data; }

OriList *ori_list_retain(OriList *list) {
  ori_rc_inc(list);
  return list;
}

void ori_list_release(OriList *list, int64_t element_size, void (*release_element)(void *element)) {
  if (!ori_rc_dec_last(list)) return;
  OriBuffer *buffer = (OriBuffer *)list;
  for (int64_t i = 0; release_element && i < buffer->length; i++) release_element(buffer->data + i * element_size);
  ori_buffer_free(buffer, element_size, sizeof(int64_t) | STORAGE_ATOMIC);
}

OriStr *ori_str_new(const char *bytes, int64_t length) {
  if (length > 0) bytes = ori_text_repair(bytes, &length);
  return (OriStr *)ori_list_new(bytes, length, 1);
}

OriStr *ori_str_from_c(const char *text) { return ori_str_new(text, (int64_t)strlen(text)); }

int64_t ori_str_length(const OriStr *text) { return ori_list_length((const OriList *)text); }

const char *ori_str_bytes(const OriStr *text) { return ori_list_elements((const OriList *)text); }

OriStr *ori_str_retain(OriStr *text) { return (OriStr *)ori_list_retain((OriList *)text); }

void ori_str_release(OriStr *text) { ori_list_release((OriList *)text, 1, NULL); }

static void release_str_element(void *element) { ori_str_release(*(OriStr **)element); }

void ori_str_list_release(OriList *list) { ori_list_release(list, sizeof(OriStr *), release_str_element); }
