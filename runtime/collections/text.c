#include "text.h"

#include "../threads/thread.h"

int64_t ori_parse_int(const char *bytes, int64_t length, int64_t *value) {
  bool negative = length > 0 && bytes[0] == '-';
  if (length == negative) return false;
  int64_t total = 0;
  for (int64_t at = negative; at < length; at++) {
    int digit = bytes[at] - '0';
    if (digit < 0 || digit > 9 || __builtin_mul_overflow(total, 10, &total)) return false;
    if (__builtin_add_overflow(total, negative ? -digit : digit, &total)) return false;
  }
  *value = total;
  return true;
}

int64_t ori_text_find(const char *text, int64_t length, const char *needle, int64_t needle_length, int64_t from) {
  if (needle_length > length - from) return -1;
  const char *found = needle_length == 1 ? memchr(text + from, *needle, (size_t)(length - from))
                                         : memmem(text + from, (size_t)(length - from), needle, (size_t)needle_length);
  return found ? found - text : -1;
}

void ori_text_repeat(char *target, const char *source, int64_t length, int64_t times) {
  if (length <= 0 || times <= 0) return;
  size_t total = (size_t)length * (size_t)times;
  note_bytes_copied((int64_t)total);
  memcpy(target, source, (size_t)length);
  for (size_t done = (size_t)length; done < total; done *= 2) {
    memcpy(target + done, target, smaller(done, total - done));
  }
}

/* The width of the character at `bytes`; if it is malformed, minus the number of bytes that one U+FFFD replaces. */
static int sequence_width(const uint8_t *bytes, int64_t available) {
  uint8_t lead = bytes[0];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  int width = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  /* The range of the second byte rules out overlong forms, surrogates and what lies past U+10FFFF. */
  uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  for (int i = 1; i < width; i++, low = 0x80, high = 0xbf) {
    if (i == available || bytes[i] < low || bytes[i] > high) return -i;
  }
  return width;
}

static int64_t valid_prefix(const char *bytes, int64_t length) {
  int64_t at = 0;
  while (at < length) {
    bool eight_ascii = length - at >= 8 && (load64(bytes + at) & 0x8080808080808080) == 0;
    int width = eight_ascii ? 8 : sequence_width((const uint8_t *)bytes + at, length - at);
    if (width < 0) break;
    at += width;
  }
  return at;
}

int64_t ori_text_is_valid(const char *bytes, int64_t length) { return valid_prefix(bytes, length) == length; }

const char *ori_text_repair(const char *bytes, int64_t *length) {
  int64_t valid = valid_prefix(bytes, *length);
  if (valid == *length) return bytes;
  OriScratch *repaired = &ori_thread.repaired_text;
  repaired->length = 0;
  for (const char *end = bytes + *length;; valid = valid_prefix(bytes, end - bytes)) {
    ori_scratch_append(repaired, bytes, (size_t)valid);
    bytes += valid;
    if (bytes == end) break;
    ori_scratch_append(repaired, "\xef\xbf\xbd", 3);
    bytes -= sequence_width((const uint8_t *)bytes, end - bytes);
  }
  *length = (int64_t)repaired->length;
  return repaired->bytes;
}
