/* Numbers, booleans and characters as text. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "text.h"

static const uint64_t POWERS_OF_TEN[] = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
};

#define TENS(digit) digit "0" digit "1" digit "2" digit "3" digit "4" digit "5" digit "6" digit "7" digit "8" digit "9"
static const char DIGIT_PAIRS[] =
    TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5") TENS("6") TENS("7") TENS("8") TENS("9");

static int digit_count(uint64_t value) {
  /* 1233 / 4096 is just under log10(2). */
  int estimate = (64 - __builtin_clzll(value | 1)) * 1233 >> 12;
  return estimate + ((value | 1) >= POWERS_OF_TEN[estimate]);
}

ORI_INLINE int write_digits(char *buffer, uint64_t value) {
  int count = digit_count(value);
  for (char *at = buffer + count; value >= 100; value /= 100) memcpy(at -= 2, DIGIT_PAIRS + 2 * (value % 100), 2);
  if (value >= 10) memcpy(buffer, DIGIT_PAIRS + 2 * value, 2);
  else buffer[0] = (char)('0' + value);
  return count;
}

static int64_t write_word(char *buffer, const char *word) {
  memcpy(buffer, word, strlen(word));
  return (int64_t)strlen(word);
}

int64_t ori_format_int(char *buffer, int64_t value) {
  bool negative = value < 0;
  buffer[0] = '-';
  return negative + write_digits(buffer + negative, negative ? -(uint64_t)value : (uint64_t)value);
}

int64_t ori_format_u64(char *buffer, uint64_t value) { return write_digits(buffer, value); }

int64_t ori_format_bool(char *buffer, int64_t value) { return write_word(buffer, value ? "true" : "false"); }

int64_t ori_format_byte(char *buffer, int64_t value) {
  static const char hex[] = "0123456789abcdef";
  return write_word(buffer, (char[]){'0', 'x', hex[value >> 4 & 15], hex[value & 15], 0});
}

int64_t ori_format_char(char *buffer, int64_t value) {
  int width = value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
  for (int i = width - 1; i > 0; i--, value >>= 6) buffer[i] = (char)(0x80 | (value & 0x3f));
  buffer[0] = (char)(width == 1 ? value : 0xf00 >> width | value);
  return width;
}

/* digits * 10^exponent */
typedef struct {
  uint64_t digits;
  int exponent;
} Decimal;

/* Up to DBL_DIG digits, only one decimal can read back as a given double, and one exact division tests it. */
static bool find_short_decimal(double value, Decimal *decimal) {
  for (int places = 0; places <= 19; places++) {
    double scale = (double)POWERS_OF_TEN[places];
    if (value * scale >= 1e15) break;
    *decimal = (Decimal){(uint64_t)(value * scale + 0.5), -places};
    if ((double)decimal->digits / scale == value) return true;
  }
  return false;
}

/* Neither direction relies on the decimal point, which a C host's locale may have changed. */
static Decimal rounded_decimal(double value, int precision) {
  char text[48];
  snprintf(text, sizeof text, "%.*e", precision - 1, value);
  uint64_t digits = 0;
  const char *at = text;
  for (; *at != 'e'; at++) {
    if (*at >= '0' && *at <= '9') digits = digits * 10 + (uint64_t)(*at - '0');
  }
  return (Decimal){digits, atoi(at + 1) - (precision - 1)};
}

static double read_decimal(Decimal decimal) {
  char text[48];
  int64_t length = write_digits(text, decimal.digits);
  text[length++] = 'e';
  text[length + ori_format_int(text + length, decimal.exponent)] = 0;
  return strtod(text, NULL);
}

static bool reads_back(Decimal decimal, double value) { return read_decimal(decimal) == value; }

static Decimal shortest_decimal(double value) {
  Decimal decimal;
  if (find_short_decimal(value, &decimal)) return decimal;
  bool is_power_of_two = load64(&value) << 12 == 0;
  for (int precision = value < DBL_MIN ? 1 : DBL_DIG;; precision++) {
    decimal = rounded_decimal(value, precision);
    if (precision == DBL_DECIMAL_DIG || reads_back(decimal, value)) return decimal;
    /* Doubles lie twice as far apart above a power of two, so the decimal above may do where the nearest does not. */
    decimal.digits++;
    if (is_power_of_two && reads_back(decimal, value)) return decimal;
  }
}

/* The sign of `decimal - bound`, for up to 9 digits. As a double, a decimal may round to a bound that it is not. */
static int compare_decimal(Decimal decimal, double bound) {
  double value = read_decimal(decimal);
  if (value != bound) return value < bound ? -1 : 1;
  Decimal precise = rounded_decimal(bound, 18);
  uint64_t digits = decimal.digits * POWERS_OF_TEN[decimal.exponent - precise.exponent];
  return (digits > precise.digits) - (digits < precise.digits);
}

/* For a positive value. What reads back as it lies between the halfway points to its neighbours, which are doubles. */
static Decimal shortest_single(float single) {
  uint32_t bits = (uint32_t)load32(&single), before = bits - 1;
  float below;
  memcpy(&below, &before, sizeof below);
  bool is_lopsided = bits << 9 == 0 && single > FLT_MIN;
  double value = single, gap = value - below, low = value - gap / 2, high = value + (is_lopsided ? gap : gap / 2);
  /* These products are exact, and adding 2^52 rounds them to whole numbers. */
  for (int places = 0; places <= 11 && value < 0x1p24 && !is_lopsided; places++) {
    double scale = (double)POWERS_OF_TEN[places], digits = value * scale + 0x1p52 - 0x1p52;
    if (digits > low * scale && digits < high * scale) return (Decimal){(uint64_t)digits, -places};
  }
  int margin = bits & 1;
  for (int precision = 1;; precision++) {
    Decimal decimal = rounded_decimal(value, precision);
    for (int tries = 0; tries <= is_lopsided; tries++, decimal.digits++) {
      if (compare_decimal(decimal, low) >= margin && compare_decimal(decimal, high) <= -margin) return decimal;
    }
  }
}

static int write_decimal(char *buffer, Decimal decimal) {
  for (; decimal.exponent < 0 && decimal.digits % 10 == 0; decimal.exponent++) decimal.digits /= 10;
  int count = digit_count(decimal.digits), places = -decimal.exponent;
  if (places >= count) {
    memset(buffer, '0', (size_t)(2 + places - count));
    buffer[1] = '.';
    write_digits(buffer + 2 + places - count, decimal.digits);
    return 2 + places;
  }
  write_digits(buffer, decimal.digits);
  if (places <= 0) {
    memset(buffer + count, '0', (size_t)decimal.exponent);
    return count + decimal.exponent;
  }
  char *point = buffer + count - places;
  memmove(point + 1, point, (size_t)places);
  *point = '.';
  return count + 1;
}

int64_t ori_format_float(char *buffer, double value) {
  if (isnan(value)) return write_word(buffer, "NaN");
  bool negative = signbit(value);
  buffer[0] = '-';
  if (isinf(value)) return negative + write_word(buffer + negative, "inf");
  return negative + write_decimal(buffer + negative, shortest_decimal(fabs(value)));
}

int64_t ori_format_f32(char *buffer, float value) {
  if (value == 0 || !isfinite(value)) return ori_format_float(buffer, value);
  bool negative = value < 0;
  buffer[0] = '-';
  return negative + write_decimal(buffer + negative, shortest_single(negative ? -value : value));
}

int64_t ori_format_rounded(char *buffer, int64_t capacity, double value, int64_t places, int64_t scientific) {
  snprintf(buffer, (size_t)capacity, scientific ? "%.*e" : "%.*f", (int)places, fabs(value));
  if (places > 0) {
    /* The locale's decimal point may be any text. */
    char *point = buffer + strspn(buffer, "0123456789");
    const char *decimals = point + strcspn(point, "0123456789");
    if (decimals > point) {
      *point = '.';
      memmove(point + 1, decimals, strlen(decimals) + 1);
    }
  }
  return (int64_t)strlen(buffer);
}
