/*
 * Maps and sets: entries in insertion order, then an index into them that is at most half full.
 *
 * An entry is `stride` bytes: its hash, which is 0 only once it is removed, then the key and value, which are the
 * generated code's business. The index is a tag byte for each slot, and then each slot's entry number. Tags are
 * searched a group of eight at a time, and nearly every search ends in its first group, so its branches predict well.
 *
 * Once entry 0 is removed, the place of its key holds the number of the first entry that is not.
 */
#pragma once

#include "../base.h"

typedef struct {
  int64_t length;
  int64_t capacity;
  /* Entries in use, removed ones included. */
  int64_t extent;
  /* Takes any number to the first slot of a group. */
  uint64_t group_mask;
  char entries[];
} OriMap;

typedef int64_t OriKeysEqual(const void *key, const void *entry_key);

/* The tag of a slot in use is TAG_USED and seven bits of the hash. */
enum { GROUP_SLOTS = 8, TAG_EMPTY = 0, TAG_VACATED = 0x40, TAG_USED = 0x80 };

#define EACH_TAG(byte) (0x0101010101010101 * (uint64_t)(byte))
#define MAP_MAX_CAPACITY ((int64_t)1 << 32)

/* The capacity to go on with when extent == capacity: the same, if closing the gaps frees enough. */
int64_t ori_map_next_capacity(const OriMap *map);
/* Given a block of that capacity with a header and entries, closes the gaps and builds the index. */
void ori_map_rebuild(OriMap *map, int64_t capacity, int64_t stride);
/* The caller has read the entry's key and value, and releases them. */
void ori_map_erase(OriMap *map, void *entry, int64_t stride);

/* Rebuilds a sparse map with a lower capacity, of at least `least`. The caller then gives the block its new size. */
void ori_map_compact(OriMap *map, int64_t least, int64_t stride);

typedef struct {
  char *tags;
  uint64_t group_mask;
} OriIndex;

ORI_INLINE uint64_t map_slot_count(int64_t capacity) {
  return capacity == 0 ? 0 : (uint64_t)2 << (63 - __builtin_clzll((2 * (uint64_t)capacity - 1) | (GROUP_SLOTS - 1)));
}

ORI_INLINE OriIndex map_index(OriMap *map, int64_t stride) {
  return (OriIndex){map->entries + map->capacity * stride, map->group_mask};
}

ORI_INLINE uint64_t stored_hash(int64_t hash) { return (uint64_t)hash | 1; }

ORI_INLINE uint64_t hash_tag(uint64_t hash) { return hash >> 56 | TAG_USED; }

ORI_INLINE uint64_t home_group(OriIndex index, uint64_t hash) { return hash & index.group_mask; }

/* The step is an odd number of groups, so it visits them all. */
ORI_INLINE uint64_t next_group(OriIndex index, uint64_t hash, uint64_t group) {
  return (group + (hash >> 32 | GROUP_SLOTS)) & index.group_mask;
}

/* These give a set of a group's slots, as the top bit of each one's byte. This may add a few other used slots. */
ORI_INLINE uint64_t slots_tagged(uint64_t tags, uint64_t tag) {
  uint64_t differences = tags ^ EACH_TAG(tag);
  return (differences - EACH_TAG(1)) & ~differences & EACH_TAG(TAG_USED);
}

ORI_INLINE uint64_t unused_slots(uint64_t tags) { return ~tags & EACH_TAG(TAG_USED); }

ORI_INLINE uint64_t empty_slots(uint64_t tags) { return unused_slots(tags | tags << 1); }

ORI_INLINE uint64_t first_slot(uint64_t slots) { return (uint64_t)__builtin_ctzll(slots) / 8; }

/* Aligned, since the stride and the number of tags are multiples of 8. */
ORI_INLINE uint32_t *entry_number(OriIndex index, uint64_t slot) {
  return (uint32_t *)(index.tags + (index.group_mask + GROUP_SLOTS + slot * sizeof(uint32_t)));
}

ORI_INLINE void index_entry(OriIndex index, uint64_t hash, int64_t number) {
  uint64_t group = home_group(index, hash), unused;
  while (UNLIKELY(!(unused = unused_slots(load64(index.tags + group))))) group = next_group(index, hash, group);
  /* Storing the whole group lets the next load of it be forwarded. */
  uint64_t shift = 8 * first_slot(unused);
  uint64_t tags = (load64(index.tags + group) & ~((uint64_t)0xff << shift)) | hash_tag(hash) << shift;
  memcpy(index.tags + group, &tags, sizeof tags);
  *entry_number(index, group + first_slot(unused)) = (uint32_t)number;
}

ORI_FAST int64_t ori_map_bytes(int64_t capacity, int64_t stride) {
  uint64_t entries;
  bool overflows = __builtin_mul_overflow((uint64_t)capacity, (uint64_t)stride, &entries);
  if (UNLIKELY(overflows || entries >= ORI_ABSURD_SIZE / 2 || capacity > MAP_MAX_CAPACITY)) ori_out_of_memory();
  return (int64_t)(sizeof(OriMap) + entries + map_slot_count(capacity) * (1 + sizeof(uint32_t)));
}

ORI_FAST void *ori_map_find(OriMap *map, int64_t key_hash, const void *key, int64_t stride, OriKeysEqual *equal) {
  if (UNLIKELY(map->length == 0)) return NULL;
  OriIndex index = map_index(map, stride);
  uint64_t hash = stored_hash(key_hash);
  for (uint64_t group = home_group(index, hash);; group = next_group(index, hash, group)) {
    /* In a large map this overlaps two cache misses. */
    __builtin_prefetch(entry_number(index, group));
    uint64_t tags = load64(index.tags + group);
    for (uint64_t slots = slots_tagged(tags, hash_tag(hash)); slots != 0; slots &= slots - 1) {
      char *entry = map->entries + *entry_number(index, group + first_slot(slots)) * stride;
      if (LIKELY(load64(entry) == hash && equal(key, entry + sizeof hash))) return entry;
    }
    if (LIKELY(empty_slots(tags))) return NULL;
  }
}

/* No entry before this one is in use. Keys that take no memory leave no place to note it, and are few. */
ORI_FAST int64_t ori_map_start(const OriMap *map, int64_t stride) {
  if (map->extent == map->length || stride == sizeof(uint64_t) || load64(map->entries) != 0) return 0;
  return (int64_t)load64(map->entries + sizeof(uint64_t));
}

/* Adds an entry for a key that is absent, and leaves its key and value to the caller. Needs extent < capacity. */
ORI_FAST void *ori_map_append(OriMap *map, int64_t key_hash, int64_t stride) {
  uint64_t hash = stored_hash(key_hash);
  int64_t number = map->extent++;
  map->length++;
  index_entry(map_index(map, stride), hash, number);
  return memcpy(map->entries + number * stride, &hash, sizeof hash);
}
