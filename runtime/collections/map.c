#include "map.h"

#include "../checking/check.h"

enum { FIRST_MAP_CAPACITY = 4, REBUILD_LOOKAHEAD = 16 };

int64_t ori_map_next_capacity(const OriMap *map) {
  if (map->capacity < FIRST_MAP_CAPACITY) return FIRST_MAP_CAPACITY;
  return map->length <= map->capacity / 2 ? map->capacity : 2 * map->capacity;
}

static void close_gaps(OriMap *map, int64_t stride) {
  char *kept = map->entries;
  for (char *entry = kept, *end = kept + map->extent * stride; entry < end; entry += stride) {
    if (load64(entry) == 0) continue;
    if (kept != entry) {
      memcpy(kept, entry, (size_t)stride);
      note_bytes_copied(stride);
    }
    kept += stride;
  }
  map->extent = map->length;
}

void ori_map_rebuild(OriMap *map, int64_t capacity, int64_t stride) {
  if (map->extent != map->length) close_gaps(map, stride);
  map->capacity = capacity;
  map->group_mask = map_slot_count(capacity) - GROUP_SLOTS;
  OriIndex index = map_index(map, stride);
  memset(index.tags, TAG_EMPTY, map_slot_count(capacity));
  for (int64_t number = 0, count = map->length; number < count; number++) {
    const char *entry = map->entries + number * stride;
    if (number + REBUILD_LOOKAHEAD < count) {
      uint64_t group = home_group(index, load64(entry + REBUILD_LOOKAHEAD * stride));
      __builtin_prefetch(index.tags + group, 1);
      __builtin_prefetch(entry_number(index, group), 1);
    }
    index_entry(index, load64(entry), number);
  }
}

void ori_map_compact(OriMap *map, int64_t least, int64_t stride) {
  int64_t capacity = least;
  while (capacity < 2 * map->length) capacity *= 2;
  ori_map_rebuild(map, capacity, stride);
}

/* The entries that this passes are not looked at again, so it takes amortized constant time. */
static void advance_start(OriMap *map, int64_t start, int64_t stride) {
  while (start < map->extent && load64(map->entries + start * stride) == 0) start++;
  memcpy(map->entries + sizeof(uint64_t), &start, sizeof start);
}

static uint64_t slot_of_entry(OriMap *map, const char *entry, int64_t stride) {
  OriIndex index = map_index(map, stride);
  uint64_t hash = load64(entry);
  for (uint64_t group = home_group(index, hash);; group = next_group(index, hash, group)) {
    for (uint64_t slots = slots_tagged(load64(index.tags + group), hash_tag(hash)); slots != 0; slots &= slots - 1) {
      uint64_t slot = group + first_slot(slots);
      if (map->entries + *entry_number(index, slot) * stride == entry) return slot;
    }
  }
}

void ori_map_erase(OriMap *map, void *entry, int64_t stride) {
  OriIndex index = map_index(map, stride);
  uint64_t slot = slot_of_entry(map, entry, stride);
  /* Searches go on past a group that has ever been full, and must keep doing so. */
  index.tags[slot] = empty_slots(load64(index.tags + (slot & index.group_mask))) ? TAG_EMPTY : TAG_VACATED;
  int64_t start = ori_map_start(map, stride);
  memset(entry, 0, sizeof(uint64_t));
  map->length--;
  if (entry == map->entries + start * stride && stride > (int64_t)sizeof(uint64_t)) advance_start(map, start, stride);
}
