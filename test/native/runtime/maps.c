#include "collections/hash.h"
#include "collections/map.h"
#include "harness.h"

typedef struct {
  uint64_t hash;
  int64_t key, value;
} Entry;

static const int64_t EMPTY[] = {-1, 0, 0, 0, 0};
static OriMap *map = (OriMap *)&EMPTY[1];

static int64_t keys_equal(const void *a, const void *b) { return *(const int64_t *)a == *(const int64_t *)b; }

static int64_t hash_int(int64_t key) { return ori_hash_word(ori_hash_seed(), key); }

static Entry *find(int64_t hash, int64_t key) { return ori_map_find(map, hash, &key, sizeof(Entry), keys_equal); }

static void free_map(void) {
  if (map->capacity > 0) ori_free_unique(map, ori_map_bytes(map->capacity, sizeof(Entry)), 8);
  map = (OriMap *)&EMPTY[1];
}

static void move_map(int64_t capacity) {
  OriMap *moved = ori_alloc_unique(ori_map_bytes(capacity, sizeof(Entry)), 8);
  memcpy(moved, map, sizeof(OriMap) + (size_t)map->extent * sizeof(Entry));
  free_map();
  ori_map_rebuild(map = moved, capacity, sizeof(Entry));
}

static void insert(int64_t hash, int64_t key, int64_t value) {
  Entry *entry = find(hash, key);
  if (!entry) {
    if (map->extent == map->capacity) move_map(ori_map_next_capacity(map));
    entry = ori_map_append(map, hash, sizeof(Entry));
  }
  entry->key = key;
  entry->value = value;
}

/* The model is an array in insertion order. Weak hashes, 0 among them, make keys share slots and tags. */
SCENARIO(model) {
  for (int64_t round = 0; round < parameter(0); round++) {
    Entry model[300];
    int64_t length = 0, keys = 1 + random_below(COUNT_OF(model)), weakness = round % 4;
    if (round % 3 == 0) move_map(1 + random_below(9));
    for (int64_t step = 0; step < 1500; step++) {
      int64_t key = random_below(keys), hash = weakness ? key % (weakness * weakness) : hash_int(key), at = 0;
      while (at < length && model[at].key != key) at++;
      Entry *entry = find(hash, key);
      CHECK(at < length ? entry && entry->value == model[at].value : !entry);
      if (random_below(100) < (step / 300 % 2 ? 25 : 75)) {
        insert(hash, key, step);
        model[at] = (Entry){.key = key, .value = step};
        length += at == length;
      } else if (entry) {
        ori_map_erase(map, entry, sizeof(Entry));
        memmove(&model[at], &model[at + 1], (size_t)(--length - at) * sizeof(Entry));
      }
      CHECK(map->length == length);
    }
    Entry *expected = model;
    for (Entry *entry = (Entry *)map->entries, *end = entry + map->extent; entry < end; entry++) {
      if (entry->hash != 0) CHECK(entry->key == expected++->key);
    }
    CHECK(expected == model + length);
    free_map();
  }
}

/* How many full groups a search passes on average, for an absent key with the hash of an entry. */
static double mean_search(void) {
  OriIndex index = map_index(map, sizeof(Entry));
  int64_t passed = 0;
  for (Entry *entry = (Entry *)map->entries, *end = entry + map->extent; entry < end; entry++) {
    uint64_t group = home_group(index, entry->hash);
    for (; !empty_slots(load64(index.tags + group)); passed++) group = next_group(index, entry->hash, group);
  }
  return (double)passed / (double)map->extent;
}

SCENARIO(churn_stays_bounded) {
  for (int64_t key = 0; key < 1000; key++) insert(hash_int(key), key, 0);
  for (int64_t step = 0; step < 200000; step++) {
    int64_t key = step < 100000 ? -1 : step;
    insert(hash_int(key), key, 0);
    ori_map_erase(map, find(hash_int(key), key), sizeof(Entry));
    if (step % 997 == 0) CHECK(mean_search() < 2);
  }
  CHECK(map->capacity <= 4096);
  free_map();
}

static int64_t hostile_hash(int family, int64_t i) {
  char text[48];
  switch (family) {
  case 0: return hash_int(i);
  case 1: return hash_int(i << 20);
  case 2: return hash_int(i << 47);
  case 3: return hash_int((int64_t)((uint64_t)i * 0xf1de83e19937733d)); /* the inverse of the golden-ratio multiplier */
  case 4: return ori_hash_word(hash_int(i), i);
  case 5: return ori_hash_word(hash_int(i & 255), i >> 8 << 11);
  case 6: /* "Aa" and "BB" are alike to the polynomial hashes */
    for (int bit = 0; bit < 16; bit++) memcpy(text + 2 * bit, i >> bit & 1 ? "Aa" : "BB", 2);
    return ori_hash_bytes(ori_hash_seed(), text, 32);
  default: /* zeroes, which wipe out an unkeyed product, around two bytes that differ */
    memset(text, 0, sizeof text);
    memcpy(text + (family - 7) * 7, &i, 2);
    return ori_hash_bytes(ori_hash_seed(), text, (family - 7) * 9 + 3);
  }
}

SCENARIO(equal_hashes_are_noticed) {
  for (int64_t key = 0; key < 1000; key++) insert(7, key, 0);
  CHECK(mean_search() > 100);
  free_map();
}

SCENARIO(chosen_keys_spread) {
  for (int family = 0; family < 13; family++) {
    for (int64_t i = 0; i < 1 << 16; i++) insert(hostile_hash(family, i), i, 0);
    CHECK(mean_search() < 2);
    free_map();
  }
}

SCENARIO(print_a_hash) { printf("%lld\n", (long long)hash_int(1)); }

SCENARIO(absurd_capacity) { CHECK(ori_map_bytes(parameter(0), 24) == 0); }
