/* What the C side of the comparison is written in. Each statement prints one line. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <tgmath.h>

typedef __int128 wide;

static void show_integer(wide value) { printf("%s%" PRIu64 "\n", value < 0 ? "-" : "", (uint64_t)(value < 0 ? -value : value)); }
static void show_byte(uint8_t value) { printf("0x%02x\n", value); }

/* A float is shown as its bits. The sign of a NaN is the processor's own affair. */
static void show_bits(int is_nan, const void *value, size_t size) {
  uint64_t bits = 0;
  memcpy(&bits, value, size);
  if (is_nan) puts("NaN");
  else show_integer(bits);
}
static void show_float(float value) { show_bits(isnan(value), &value, sizeof value); }
static void show_double(double value) { show_bits(isnan(value), &value, sizeof value); }

#define SHOW(value) _Generic(value, float: show_float, double: show_double, uint8_t: show_byte, default: show_integer)(value)
#define TRUTH(value) puts(value ? "true" : "false")
#define CHECKED_AS(R, name, left, right, message) \
  { R r; if (__builtin_##name##_overflow(left, right, &r)) puts(message); else SHOW(r); }
#define CHECKED(name, left, right, message) CHECKED_AS(T, name, left, right, message)
#define CONVERT(R, value) CHECKED_AS(R, add, value, 0, "conversion out of range")
#define FLOOR(a, b) ((a - (a % b + b) % b) / b)
#define COUNT(most) if (b < 0) puts("shift by negative count"); else if (b > most) puts("shift count overflow"); else
