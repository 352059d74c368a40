#include "harness.h"

typedef struct {
  size_t width;
  void *(*alloc)(int64_t, int64_t);
  void (*free)(void *, int64_t, int64_t);
  void *(*resize)(void *, int64_t, int64_t, int64_t);
  void (*inc)(void *);
  void (*inc_by)(void *, int64_t);
  void (*dec)(void *, OriDrop *);
  int64_t (*dec_last)(void *);
  int64_t (*is_unique)(void *);
} Family;

#define FAMILY(width, W, MW)                                                                                           \
  {width,          ori_rc_alloc##W,       ori_rc_free##W,      ori_rc_resize##W, ori_rc_inc##MW, ori_rc_inc##MW##_by,  \
   ori_rc_dec##MW, ori_rc_dec##MW##_last, ori_rc_is_unique##MW}

/* A scenario's parameter is an index here. */
static const Family FAMILIES[] = {
    FAMILY(1, _i8, _i8),
    FAMILY(2, _i16, _i16),
    FAMILY(4, _i32, _i32),
    FAMILY(8, , ),
    FAMILY(1, _i8, _nonatomic_i8),
    FAMILY(2, _i16, _nonatomic_i16),
    FAMILY(4, _i32, _nonatomic_i32),
    FAMILY(8, , _nonatomic),
    {.width = 0, .alloc = ori_alloc_unique, .free = ori_free_unique, .resize = ori_resize_unique},
};

#define EACH_COUNTED(family) for (const Family *family = FAMILIES; family->width != 0; family++)

static int64_t count(const Family *family, void *object) { return peek_count(object, family->width, true); }

static int drops;
static void note_drop(void *object) {
  (void)object;
  drops++;
}

static void check_layout(const Family *family, int64_t size, int64_t align) {
  char *objects[3];
  for (int i = 0; i < 3; i++) {
    objects[i] = memset(family->alloc(size, align), 0xa0 + i, (size_t)size);
    CHECK((uintptr_t)objects[i] % larger((size_t)align, family->width) == 0);
  }
  int64_t new_size = random_below(1400);
  objects[1] = family->resize(objects[1], size, new_size, align);
  CHECK((uintptr_t)objects[1] % (size_t)align == 0 && is_filled(objects[1], 0xa1, (int64_t)smaller(size, new_size)));
  memset(objects[1], 0xa1, (size_t)new_size);
  for (int i = 0; i < 3; i++) {
    CHECK(is_filled(objects[i], 0xa0 + i, i == 1 ? new_size : size));
    CHECK(family->width == 0 || count(family, objects[i]) == 1);
    family->free(objects[i], i == 1 ? new_size : size, align);
  }
}

SCENARIO(layout) {
  for (const Family *family = FAMILIES; family < FAMILIES + COUNT_OF(FAMILIES); family++) {
    for (int64_t align = 1; align <= 4096; align *= 2) {
      for (int64_t size = 0; size <= 1100; size += parameter(0)) check_layout(family, size, align);
    }
  }
}

SCENARIO(exact_slots) {
  for (const Family *family = FAMILIES; family < FAMILIES + COUNT_OF(FAMILIES); family++) {
    size_t align = larger(family->width, 1);
    for (size_t size = 8; size <= 240; size++) {
      char *first = family->alloc((int64_t)size, (int64_t)align);
      char *second = family->alloc((int64_t)size, (int64_t)align);
      CHECK((size_t)(second - first) == round_up(size + family->width, align));
    }
  }
}

SCENARIO(counting) {
  EACH_COUNTED(family) {
    void *object = family->alloc(16, 8);
    int64_t max = count_max(family->width);
    drops = 0;
    CHECK(family->is_unique(object));
    family->inc(object);
    family->inc_by(object, 0);
    CHECK(!family->is_unique(object) && count(family, object) == 2);
    family->inc_by(object, max - 3);
    family->inc(object);
    CHECK(count(family, object) == max && !family->dec_last(object) && count(family, object) == max - 1);
    store_count(object, family->width, 2);
    family->dec(object, note_drop);
    CHECK(drops == 0 && family->is_unique(object));
    family->dec(object, note_drop);
    CHECK(drops == 1);
    family->free(object, 16, 8);

    family->inc(NULL);
    family->inc_by(NULL, 3);
    family->dec(NULL, note_drop);
    CHECK(!family->dec_last(NULL) && drops == 1);
  }
}

SCENARIO(read_only_constant) {
  static const int64_t constant[] = {-1, 42};
  void *object = (void *)&constant[1];
  EACH_COUNTED(family) {
    family->inc(object);
    family->inc_by(object, 1000);
    family->dec(object, note_drop);
    CHECK(!family->dec_last(object) && !family->is_unique(object) && drops == 0);
  }
}

SCENARIO(overflow) {
  const Family *family = &FAMILIES[parameter(0)];
  void *stepped = family->alloc(16, 8), *leapt = family->alloc(16, 8);
  family->inc_by(stepped, count_max(family->width) - 1);
  family->inc(stepped);
  family->inc_by(leapt, INT64_MAX);
  for (int i = 0; i < 300; i++) {
    CHECK(count(family, stepped) == IMMORTAL && count(family, leapt) == IMMORTAL);
    if (i < 100) family->inc(stepped);
    else CHECK(!family->dec_last(stepped));
  }
}

SCENARIO(underflow) {
  const Family *family = &FAMILIES[parameter(0)];
  void *object = family->alloc(16, 8);
  family->dec(object, note_drop);
  family->dec(object, note_drop);
}

static const Family *contended;

static void *retain_and_release(void *object) {
  for (int64_t round = parameter(0); round > 0; round--) {
    for (int i = 0; i < 20; i++) contended->inc(object);
    for (int i = 0; i < 20; i++) CHECK(!contended->dec_last(object));
  }
  return NULL;
}

static void *climb(void *object) {
  for (int i = 0; i < 100; i++) {
    contended->inc_by(object, 2);
    CHECK(!contended->dec_last(object) && (count(contended, object) > 0 || count(contended, object) == IMMORTAL));
  }
  return NULL;
}

SCENARIO(contention) {
  for (contended = FAMILIES; contended < FAMILIES + 4; contended++) {
    void *object = contended->alloc(16, 8);
    on_threads(4, retain_and_release, object);
    CHECK(contended->dec_last(object));
    contended->free(object, 16, 8);
  }
}

SCENARIO(contended_overflow) {
  for (contended = FAMILIES; contended < FAMILIES + 4; contended++) {
    for (int round = 0; round < 100; round++) {
      void *object = contended->alloc(16, 8);
      contended->inc_by(object, count_max(contended->width) - 120);
      on_threads(4, climb, object);
      CHECK(count(contended, object) == IMMORTAL);
    }
  }
}

/* Only the count orders the last thread's write after the other threads' reads. */
static void *read_then_release(void *object) {
  CHECK(is_filled(object, 7, 16));
  if (contended->dec_last(object)) contended->free(memset(object, 0, 16), 16, 8);
  return NULL;
}

SCENARIO(last_one_frees) {
  for (contended = FAMILIES; contended < FAMILIES + 4; contended++) {
    void *object = memset(contended->alloc(16, 8), 7, 16);
    contended->inc_by(object, 2);
    on_threads(3, read_then_release, object);
  }
}

static void *write_and_allocate(void *word) {
  ori_free_unique(ori_alloc_unique(8, 8), 8, 8);
  ++*(volatile int *)word;
  ori_free_unique(ori_alloc_unique(8, 8), 8, 8);
  return NULL;
}

SCENARIO(race) { on_threads(2, write_and_allocate, &drops); }

SCENARIO(wrong_width) { ori_rc_inc_i16(ori_rc_alloc_i8(16, 1)); }

SCENARIO(counts_headerless) { ori_rc_inc(ori_alloc_unique(16, 8)); }

SCENARIO(wrong_mode) {
  void *object = ori_rc_alloc(16, 8);
  FAMILIES[parameter(0)].inc(object);
  FAMILIES[parameter(1)].inc(object);
}

SCENARIO(wrong_size) { ori_rc_free(ori_rc_alloc(16, 8), 24, 8); }

static void *retain_plainly(void *object) {
  ori_rc_inc_nonatomic(object);
  return NULL;
}

SCENARIO(wrong_thread) {
  void *object = ori_rc_alloc(16, 8);
#if ORI_CHECKING
  ori_check_local(object);
#endif
  on_threads(1, retain_plainly, object);
}

SCENARIO(figures) {
  void *shared = ori_rc_alloc(16, 8), *local = ori_rc_alloc_i8(16, 1);
  ori_rc_inc(shared);
  ori_rc_inc_nonatomic_i8(local);
  ori_rc_dec(shared, note_drop);
  ori_note_copy();
  ori_rc_free(ori_rc_resize(shared, 16, 96, 8), 96, 8);
}

SCENARIO(exhaustion) { CHECK(ori_rc_alloc(parameter(0), 8) == &drops); }
