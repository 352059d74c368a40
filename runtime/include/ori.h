/*
 * Strings and lists for C code that calls, or is called by, an oric program.
 *
 * Values are immutable and reference counted; any thread may retain or release them. A function that makes a value
 * returns one reference, which the caller releases or passes to an [own] parameter.
 */
#ifndef ORI_H
#define ORI_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct OriStr OriStr;
typedef struct OriList OriList;

/* Copies the text. Bytes that are not UTF-8 become U+FFFD. */
OriStr *ori_str_new(const char *bytes, int64_t length);
OriStr *ori_str_from_c(const char *text);
int64_t ori_str_length(const OriStr *text);
/* Not NUL-terminated. Valid while the string is. */
const char *ori_str_bytes(const OriStr *text);
/* Returns its argument. Retain and release ignore NULL. */
OriStr *ori_str_retain(OriStr *text);
void ori_str_release(OriStr *text);

/*
 * Copies `length` elements, and takes over any references among them. An element has its C size: 8 bytes for int,
 * float, str and lists, 4 for char, 1 for bool and byte.
 */
OriList *ori_list_new(const void *elements, int64_t length, int64_t element_size);
int64_t ori_list_length(const OriList *list);
/* Borrowed: valid while the list is. */
const void *ori_list_elements(const OriList *list);
OriList *ori_list_retain(OriList *list);
/* If the list dies, `release_element` is given the address of each element. It is NULL for numbers. */
void ori_list_release(OriList *list, int64_t element_size, void (*release_element)(void *element));
/* Releases a [str]. */
void ori_str_list_release(OriList *list);

#ifdef __cplusplus
}
#endif

#endif
