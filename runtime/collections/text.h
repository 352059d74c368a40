/* Operations on views of UTF-8 text: an address and a length in bytes. */
#pragma once

#include "../checking/check.h"

/* Each writes what `print` shows and returns its length: at most 352 bytes for a float, and 24 for the others. */
int64_t ori_format_int(char *buffer, int64_t value);
int64_t ori_format_u64(char *buffer, uint64_t value);
int64_t ori_format_f32(char *buffer, float value);
int64_t ori_format_float(char *buffer, double value);
int64_t ori_format_bool(char *buffer, int64_t value);
int64_t ori_format_char(char *buffer, int64_t value);
int64_t ori_format_byte(char *buffer, int64_t value);
/* A finite magnitude as `%.Nf` or `%.Ne` writes it in the C locale, cut to less than `capacity` bytes. */
int64_t ori_format_rounded(char *buffer, int64_t capacity, double value, int64_t places, int64_t scientific);

int64_t ori_parse_int(const char *bytes, int64_t length, int64_t *value);
int64_t ori_parse_float(const char *bytes, int64_t length, double *value);
int64_t ori_text_is_valid(const char *bytes, int64_t length);
/* The first offset of `needle` at or after `from`, or -1. */
int64_t ori_text_find(const char *text, int64_t length, const char *needle, int64_t needle_length, int64_t from);
void ori_text_repeat(char *target, const char *source, int64_t length, int64_t times);
/* `bytes` if it is UTF-8. If not, a copy with U+FFFD for each fault, valid until this thread's next call. */
const char *ori_text_repair(const char *bytes, int64_t *length);

/* Short texts are covered by two pieces that may overlap, which spares a loop and a call. */
ORI_FAST void ori_text_copy(char *target, const char *source, int64_t length) {
  note_bytes_copied(length);
  if (length > 16) {
    memcpy(target, source, (size_t)length);
  } else if (length >= 8) {
    memcpy(target, source, 8);
    memcpy(target + length - 8, source + length - 8, 8);
  } else if (length >= 4) {
    memcpy(target, source, 4);
    memcpy(target + length - 4, source + length - 4, 4);
  } else if (length > 0) {
    target[0] = source[0];
    target[length / 2] = source[length / 2];
    target[length - 1] = source[length - 1];
  }
}

ORI_FAST int64_t ori_text_equal(const char *a, const char *b, int64_t length) {
  if (length > 16) return memcmp(a, b, (size_t)length) == 0;
  if (length >= 8) return ((load64(a) ^ load64(b)) | (load64(a + length - 8) ^ load64(b + length - 8))) == 0;
  if (length >= 4) return ((load32(a) ^ load32(b)) | (load32(a + length - 4) ^ load32(b + length - 4))) == 0;
  return length == 0 || (a[0] == b[0] && a[length / 2] == b[length / 2] && a[length - 1] == b[length - 1]);
}

ORI_FAST int64_t ori_text_compare(const char *a, int64_t a_length, const char *b, int64_t b_length) {
  int order = memcmp(a, b, smaller(a_length, b_length));
  return order != 0 ? (order > 0) - (order < 0) : (a_length > b_length) - (a_length < b_length);
}

/* The scalar at `text`, with its width in bytes in the upper half. */
ORI_FAST int64_t ori_text_decode(const char *text) {
  const uint8_t *bytes = (const uint8_t *)text;
  if (LIKELY(bytes[0] < 0x80)) return bytes[0] | (int64_t)1 << 32;
  int64_t width = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  int64_t scalar = bytes[0] & (0x7f >> width);
  for (int64_t i = 1; i < width; i++) scalar = scalar << 6 | (bytes[i] & 0x3f);
  return scalar | width << 32;
}

/* The same for `length` bytes that may hold a part of a character, each byte of which gives U+FFFD. */
ORI_FAST int64_t ori_text_next(const char *text, int64_t length) {
  const uint8_t *bytes = (const uint8_t *)text;
  if (LIKELY(bytes[0] < 0x80)) return ori_text_decode(text);
  const int64_t replacement = 0xfffd | (int64_t)1 << 32;
  int64_t width = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  if (bytes[0] < 0xc2 || width > length) return replacement;
  for (int64_t i = 1; i < width; i++) {
    if ((bytes[i] & 0xc0) != 0x80) return replacement;
  }
  int64_t decoded = ori_text_decode(text), scalar = (uint32_t)decoded;
  bool is_overlong = width > 2 && scalar < (width == 3 ? 0x800 : 0x10000);
  return is_overlong || scalar > 0x10ffff || scalar >> 11 == 0xd800 >> 11 ? replacement : decoded;
}
