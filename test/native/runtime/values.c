#include "collections/list.h"
#include "collections/text.h"
#include "harness.h"

static void print_as(int64_t (*format)(char *, int64_t), int64_t value) {
  char text[24];
  ori_print_line(text, format(text, value));
}

SCENARIO(echo) {
  int64_t length;
  for (const char *line; (line = ori_read_line(&length));) ori_print_line(line, length);
}

SCENARIO(echo_arguments) {
  for (int64_t i = 1, length; i < ori_arg_count(); i++) {
    const char *argument = ori_arg(i, &length);
    ori_print_line(argument, length);
  }
}

SCENARIO(floats_from_bits) {
  for (unsigned long long bits; scanf("%llx", &bits) == 1;) {
    double value;
    char text[352];
    memcpy(&value, &bits, sizeof value);
    ori_print_line(text, ori_format_float(text, value));
  }
}

SCENARIO(parse_and_print) {
  int64_t length, value;
  for (const char *line; (line = ori_read_line(&length));) {
    if (ori_parse_int(line, length, &value)) print_as(ori_format_int, value);
    else puts("none");
  }
}

SCENARIO(small_values) {
  print_as(ori_format_bool, 0);
  printf("from C\n");
  print_as(ori_format_bool, 1);
  print_as(ori_format_byte, 0x0a);
  print_as(ori_format_byte, 0xff);
  print_as(ori_format_char, 0x1f600);
}

SCENARIO(print_forever) {
  if (parameter(0)) signal(SIGPIPE, SIG_IGN);
  for (;;) ori_print_line("line", 4);
}

static void *print_lines(void *unused) {
  char line[100];
  static int next_letter;
  memset(line, 'a' + __atomic_fetch_add(&next_letter, 1, __ATOMIC_RELAXED), sizeof line);
  for (int i = 0; i < 1000; i++) ori_print_line(line, sizeof line);
  return unused;
}

SCENARIO(print_from_threads) { on_threads(4, print_lines, NULL); }

SCENARIO(characters) {
  for (int64_t scalar = 0; scalar <= 0x10ffff; scalar = scalar == 0xd7ff ? 0xe000 : scalar + 1) {
    char text[24];
    int64_t length = ori_format_char(text, scalar);
    CHECK(ori_text_decode(text) == (scalar | length << 32) && ori_text_repair(text, &length) == text);
  }
}

/* In a block of its own exact size, so that a sanitizer sees any read past it. */
static char *random_text(int64_t length) {
  char *text = malloc((size_t)length);
  for (int64_t i = 0; i < length; i++) text[i] = random_below(12) ? 'a' : '\xe9';
  return text;
}

SCENARIO(views) {
  for (int round = 0; round < 20000; round++) {
    int64_t length = random_below(40), other_length = random_below(2) ? length : random_below(6);
    int64_t from = random_below(42);
    char *text = random_text(length), *other = random_text(other_length), *copy = random_text(5 * length);
    int64_t same = 0, found = from;
    while (same < length && same < other_length && text[same] == other[same]) same++;
    int left = same < length ? (uint8_t)text[same] : -1, right = same < other_length ? (uint8_t)other[same] : -1;
    CHECK(ori_text_compare(text, length, other, other_length) == (left > right) - (left < right));
    if (length == other_length) CHECK(ori_text_equal(text, other, length) == (same == length));
    while (found + other_length <= length && memcmp(text + found, other, (size_t)other_length) != 0) found++;
    CHECK(ori_text_find(text, length, other, other_length, from) == (found + other_length <= length ? found : -1));
    ori_text_copy(copy, text, length);
    CHECK(memcmp(copy, text, (size_t)length) == 0);
    ori_text_repeat(copy, text, length, 5);
    for (int64_t i = 0; i < 5 * length; i++) CHECK(copy[i] == text[i % length]);
    free(text), free(other), free(copy);
  }
}

SCENARIO(reversal) {
  for (int64_t size = 0; size <= 24; size++) {
    for (int64_t count = 0; count < 8; count++) {
      char data[24 * 8];
      for (int i = 0; i < COUNT_OF(data); i++) data[i] = (char)i;
      ori_list_reverse(data, count, size);
      for (int64_t i = 0; i < count * size; i++) CHECK(data[i] == (char)((count - 1 - i / size) * size + i % size));
    }
  }
}

static int compare_ints(const void *a, const void *b) {
  return (*(const int64_t *)a > *(const int64_t *)b) - (*(const int64_t *)a < *(const int64_t *)b);
}

SCENARIO(sorting) {
  enum { LONGEST = 3000 };
  static int64_t ints[LONGEST], expected[LONGEST];
  static uint32_t chars[LONGEST];
  static uint8_t bytes[LONGEST];
  static OriBuffer *texts[LONGEST];
  for (int round = 0; round < 600; round++) {
    int64_t count = random_below(round % 5 ? 40 : LONGEST), limit = round % 7 ? 256 : 4;
    for (int64_t i = 0; i < count; i++) {
      int64_t ramp = i * limit / count, patterns[] = {random_below(limit), ramp, limit - 1 - ramp, ramp ^ (i & 1)};
      int64_t value = patterns[round % 4];
      expected[i] = bytes[i] = (uint8_t)value;
      ints[i] = (value - 128) * ((int64_t)1 << 56);
      chars[i] = (uint32_t)value << 12;
      texts[i] = malloc(sizeof(OriBuffer) + (size_t)value);
      memset(texts[i]->data, 'x', (size_t)(texts[i]->length = value));
    }
    qsort(expected, (size_t)count, sizeof *expected, compare_ints);
    ori_sort_int(ints, count), ori_sort_char(chars, count), ori_sort_byte(bytes, count), ori_sort_str(texts, count);
    for (int64_t i = 0; i < count; i++) {
      CHECK((ints[i] >> 56) + 128 == expected[i] && chars[i] >> 12 == expected[i] && bytes[i] == expected[i]);
      CHECK(texts[i]->length == expected[i]);
      free(texts[i]);
    }
  }
}

/* An adversary that settles a rank only when it must, and then as low as it can, which spoils every pivot. */
enum { VICTIMS = 20000, UNSETTLED = VICTIMS };
static int ranks[VICTIMS], next_rank, likely_pivot;
static int64_t comparisons;

static bool adversary_less(int a, int b) {
  comparisons++;
  if (ranks[a] == UNSETTLED && ranks[b] == UNSETTLED) ranks[a == likely_pivot ? a : b] = next_rank++;
  if (ranks[a] == UNSETTLED) likely_pivot = a;
  else if (ranks[b] == UNSETTLED) likely_pivot = b;
  return ranks[a] < ranks[b];
}

#define SORT(name) name##_victims
#define SORT_ELEMENT int
#define SORT_LESS adversary_less
#include "collections/sort_template.h"

SCENARIO(sorting_against_an_adversary) {
  static int victims[VICTIMS];
  for (int i = 0; i < VICTIMS; i++) victims[i] = i, ranks[i] = UNSETTLED;
  /* Out of order from the start, or the input would pass for sorted. */
  ranks[1] = next_rank++, ranks[0] = next_rank++, ranks[2] = next_rank++;
  ori_sort_victims(victims, VICTIMS);
  for (int i = 1; i < VICTIMS; i++) CHECK(ranks[victims[i - 1]] <= ranks[victims[i]]);
  CHECK(comparisons > 30 * VICTIMS && comparisons < 80 * VICTIMS);
}

SCENARIO(buffer_size) { print_as(ori_format_int, ori_buffer_size(parameter(0), parameter(1))); }
