#include "map.h"

enum { FIRST_MAP_CAPACITY = 4, REBUILD_LOOKAHEAD = 16 };

int64_t ori_map_next_capacity(const OriMap *map) {
  if (map->capacity < FIRST_MAP_CAPACITY) return FIRST_MAP_CAPACITY;
  return map->length <= map->capacity / 2 ? map->capacity : 2 * map->capacity;
}

static void close_gaps(OriMap *map, int64_t stride) {
  char *kept = map->entries;
  for (char *entry = kept, *end = kept + map->extent * stride; entry < end; entry += stride) {
    if (load64(entry) == 0) continue;
    if (kept != entry) memcpy(kept, entry, (size_t)stride);
    kept += stride;
  }
  map->extent = map->length;
}

void ori_map_rebuild(OriMap *map, int64_t capacity, int64_t stride) {
  if (map->extent != map->length) close_gaps(map, stride);
  uint64_t slots = map_slot_count(capacity), mask = slots - 1;
  map->capacity = capacity;
  map->mask = mask;
  char *index = memset(map_index(map, stride), 0, slots * sizeof(uint32_t));
  for (int64_t i = 0, count = map->length; i < count; i++) {
    const char *entry = map->entries + i * stride;
    if (i + REBUILD_LOOKAHEAD < count) {
      __builtin_prefetch(index_slot(index, home_slot(load64(entry + REBUILD_LOOKAHEAD * stride), mask)), 1);
    }
    map_index_entry(index, mask, load64(entry), i + 1);
  }
}

void ori_map_erase(OriMap *map, void *entry, int64_t stride) {
  uint32_t *index = (uint32_t *)map_index(map, stride);
  uint64_t mask = map->mask, at = home_slot(load64(entry), mask);
  uint64_t number = (uint64_t)(((char *)entry - map->entries) / stride) + 1;
  while ((index[at] & mask) != number) at = (at + 1) & mask;
  /* The slot must stay occupied only if a search may have to pass it. */
  index[at] = index[(at + 1) & mask] == 0 ? 0 : (uint32_t)mask;
  memset(entry, 0, sizeof(uint64_t));
  map->length--;
}
