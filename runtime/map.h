/*
 * Maps and sets: entries in insertion order, then an index into them with linear probing, at most half full.
 *
 * An entry is `stride` bytes: its hash, which is 0 only once it is removed, then the key and value, which are the
 * generated code's business. An index slot is 0 if never used, `mask` if vacated, or else the entry's number from 1
 * with bits of its hash above `mask`, so that most mismatches are seen without touching an entry.
 */
#pragma once

#include "base.h"

typedef struct {
  int64_t length;
  int64_t capacity;
  /* Entries in use, removed ones included. */
  int64_t extent;
  /* The number of index slots, less one. */
  uint64_t mask;
  char entries[];
} OriMap;

typedef int64_t OriKeysEqual(const void *key, const void *entry_key);

#define MAP_MAX_CAPACITY ((int64_t)1 << 31)

/* The capacity to go on with when extent == capacity: the same, if closing the gaps frees enough. */
int64_t ori_map_next_capacity(const OriMap *map);
/* Given a block of that capacity with a header and entries, closes the gaps and builds the index. */
void ori_map_rebuild(OriMap *map, int64_t capacity, int64_t stride);
/* Leaves the entry's key and value as they are. */
void ori_map_erase(OriMap *map, void *entry, int64_t stride);

/* At least 4, so that no entry's number is the mask. */
ORI_INLINE uint64_t map_slot_count(int64_t capacity) {
  return capacity == 0 ? 0 : (uint64_t)2 << (63 - __builtin_clzll((2 * (uint64_t)capacity - 1) | 2));
}

ORI_INLINE char *map_index(OriMap *map, int64_t stride) { return map->entries + map->capacity * stride; }

ORI_INLINE uint32_t *index_slot(char *index, uint64_t at) { return (uint32_t *)(index + at * sizeof(uint32_t)); }

ORI_INLINE uint64_t stored_hash(int64_t hash) { return (uint64_t)hash | 1; }

/* A second mixing, since one multiplication leaves regular keys in clusters under some secrets. */
ORI_INLINE uint64_t home_slot(uint64_t hash, uint64_t mask) {
  return ((hash ^ hash >> 32) * 0x9e3779b97f4a7c15 >> 32) & mask;
}

ORI_INLINE uint32_t slot_tag(uint64_t hash, uint64_t mask) { return (uint32_t)(hash & ~mask); }

ORI_INLINE void map_index_entry(char *index, uint64_t mask, uint64_t hash, int64_t number) {
  uint64_t at = home_slot(hash, mask);
  while (*index_slot(index, at) != 0 && *index_slot(index, at) != mask) at = (at + 1) & mask;
  *index_slot(index, at) = slot_tag(hash, mask) | (uint32_t)number;
}

ORI_FAST int64_t ori_map_bytes(int64_t capacity, int64_t stride) {
  uint64_t entries;
  bool overflows = __builtin_mul_overflow((uint64_t)capacity, (uint64_t)stride, &entries);
  if (UNLIKELY(overflows || entries >= ORI_ABSURD_SIZE / 2 || capacity > MAP_MAX_CAPACITY)) ori_out_of_memory();
  return (int64_t)(sizeof(OriMap) + entries + map_slot_count(capacity) * sizeof(uint32_t));
}

ORI_FAST void *ori_map_find(OriMap *map, int64_t key_hash, const void *key, int64_t stride, OriKeysEqual *equal) {
  if (UNLIKELY(map->length == 0)) return NULL;
  char *index = map_index(map, stride);
  uint64_t hash = stored_hash(key_hash), mask = map->mask;
  for (uint64_t at = home_slot(hash, mask); *index_slot(index, at) != 0; at = (at + 1) & mask) {
    uint64_t number = *index_slot(index, at) ^ slot_tag(hash, mask);
    if (number >= mask) continue;
    char *entry = map->entries + (int64_t)(number - 1) * stride;
    if (LIKELY(load64(entry) == hash && equal(key, entry + sizeof hash))) return entry;
  }
  return NULL;
}

/* Adds an entry for a key that is absent, and leaves its key and value to the caller. Needs extent < capacity. */
ORI_FAST void *ori_map_append(OriMap *map, int64_t key_hash, int64_t stride) {
  uint64_t hash = stored_hash(key_hash);
  char *entry = map->entries + map->extent * stride;
  map->length++;
  map_index_entry(map_index(map, stride), map->mask, hash, ++map->extent);
  return memcpy(entry, &hash, sizeof hash);
}
