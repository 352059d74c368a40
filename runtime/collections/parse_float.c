/* Float literals. What strtod is given has no decimal point, which a C host's locale may have changed. */
#include <math.h>
#include <stdlib.h>

#include "text.h"

/* No halfway point between two doubles has more digits, so of the rest it only matters whether they are all zeros. */
enum { DECISIVE_DIGITS = 768 };

/* digits * 10^exponent, with no leading zero. */
typedef struct {
  char digits[DECISIVE_DIGITS + 32];
  int count;
  int64_t exponent;
} LongDecimal;

static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

static bool parse_hex(const char *at, const char *end, double *value) {
  int64_t total = 0;
  for (; at < end; at++) {
    int letter = (*at | 0x20) - 'a';
    if ((!is_digit(*at) && (letter < 0 || letter > 5)) || total > INT64_MAX / 16) return false;
    total = total * 16 + (is_digit(*at) ? *at - '0' : letter + 10);
  }
  *value = (double)total;
  return true;
}

/* Each of these gives the end of what it has read, or NULL if there is no digit. */
static const char *take_digits(const char *start, const char *end, bool is_fraction, LongDecimal *decimal) {
  const char *at = start;
  for (; at < end && is_digit(*at); at++) {
    decimal->exponent -= is_fraction;
    if (decimal->count > DECISIVE_DIGITS) {
      decimal->exponent++;
      if (*at != '0') decimal->digits[DECISIVE_DIGITS] = '1';
    } else if (decimal->count > 0 || *at != '0') {
      decimal->digits[decimal->count++] = *at;
    }
  }
  return at > start ? at : NULL;
}

static const char *take_exponent(const char *start, const char *end, LongDecimal *decimal) {
  bool negative = start < end && *start == '-';
  start += negative || (start < end && *start == '+');
  const char *at = start;
  int64_t total = 0;
  /* No string is long enough for its digits to make up for the part that is left out. */
  for (; at < end && is_digit(*at); at++) total = total < INT64_MAX / 100 ? total * 10 + (*at - '0') : total;
  decimal->exponent += negative ? -total : total;
  return at > start ? at : NULL;
}

static double nearest_double(LongDecimal *decimal) {
  if (decimal->count == 0) return 0;
  /* Both numbers are then exact as doubles, so that the one operation rounds correctly. */
  if (decimal->count <= 15 && decimal->exponent >= -22 && decimal->exponent <= 22) {
    double whole = 0, scale = 1;
    for (int i = 0; i < decimal->count; i++) whole = whole * 10 + (decimal->digits[i] - '0');
    for (int64_t i = decimal->exponent; i != 0; i += i < 0 ? 1 : -1) scale *= 10;
    return decimal->exponent < 0 ? whole / scale : whole * scale;
  }
  char *exponent = decimal->digits + decimal->count;
  *exponent++ = 'e';
  exponent[ori_format_int(exponent, decimal->exponent)] = 0;
  return strtod(decimal->digits, NULL);
}

static bool parse_decimal(const char *at, const char *end, double *value) {
  LongDecimal decimal;
  decimal.count = 0;
  decimal.exponent = 0;
  at = take_digits(at, end, false, &decimal);
  if (at && at < end && *at == '.') at = take_digits(at + 1, end, true, &decimal);
  if (at && at < end && (*at | 0x20) == 'e') at = take_exponent(at + 1, end, &decimal);
  return at == end && !isinf(*value = nearest_double(&decimal));
}

int64_t ori_parse_float(const char *bytes, int64_t length, double *value) {
  const char *end = bytes + length;
  bool negative = length > 0 && *bytes == '-';
  const char *at = bytes + negative;
  bool is_hex = end - at > 2 && at[0] == '0' && (at[1] | 0x20) == 'x';
  if (length == 3 && memcmp(bytes, "NaN", 3) == 0) *value = NAN;
  else if (end - at == 3 && memcmp(at, "inf", 3) == 0) *value = INFINITY;
  else if (!(is_hex ? parse_hex(at + 2, end, value) : parse_decimal(at, end, value))) return false;
  if (negative) *value = -*value;
  return true;
}
