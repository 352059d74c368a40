/*
 * A function's arena. Blocks of up to ARENA_MAX_SHARED bytes are bumped out of shared regions. A larger block has a
 * region to itself, which moves with it when it grows, so a block leaves behind at most its small beginnings.
 */
#pragma once

#include "../checking/tools.h"
#include "../threads/thread.h"

typedef struct OriRegion {
  struct OriRegion *next;
  /* What points to it, so that it can move without its arena being at hand. */
  struct OriRegion **link;
  /* With this header. */
  size_t size;
  char blocks[];
} OriRegion;

/* Generated code zeroes it. */
typedef struct {
  char *cursor;
  char *limit;
  OriRegion *regions;
} OriArena;

enum { ARENA_FIRST_REGION = 4096, ARENA_MAX_SHARED = ARENA_FIRST_REGION - sizeof(OriRegion) };

__attribute__((cold)) void *ori_arena_grow(OriArena *arena, size_t size);
void *ori_arena_move(OriArena *arena, void *block, size_t old_size, size_t new_size);
/* For a block that is larger than ARENA_MAX_SHARED, and stays so. */
void *ori_bump_shrink(void *block, int64_t size);
__attribute__((cold)) void ori_arena_free_regions(OriRegion *regions);
void ori_arena_empty_cache(void);

ORI_INLINE size_t arena_block_size(int64_t size) { return round_up(larger(smaller(size, ORI_ABSURD_SIZE), 1), 8); }

ORI_INLINE void *arena_bump(OriArena *arena, size_t size) {
  char *block = arena->cursor;
  arena->cursor = block + size;
  if (ORI_CHECKING) ori_note_alive(block, size);
  return block;
}

ORI_INLINE void arena_bump_from(OriArena *arena, OriRegion *region, size_t region_size) {
  arena->cursor = region->blocks;
  arena->limit = (char *)region + region_size;
}

/* Gives an empty arena some of its function's frame, to use before any region. */
ORI_FAST void ori_bump_start(OriArena *arena, char *bytes, int64_t size) {
  /* A frame cannot be marked dead for valgrind as a region can. */
  if (ORI_CHECKING) return;
  ORI_REUSE_BARRIER_FOR(bytes);
  *arena = (OriArena){.cursor = bytes, .limit = bytes + size};
}

ORI_FAST void *ori_bump_alloc(OriArena *arena, int64_t size) {
  size_t bytes = arena_block_size(size);
  if (UNLIKELY(bytes > ARENA_MAX_SHARED)) return ori_arena_grow(arena, bytes);
  if (bytes > (uintptr_t)arena->limit - (uintptr_t)arena->cursor) {
    OriRegion *region = ori_thread.cached_regions;
    if (UNLIKELY(arena->regions || !region)) return ori_arena_grow(arena, bytes);
    ori_thread.cached_regions = region->next;
    ori_thread.region_cache_room++;
    region->next = NULL;
    arena->regions = region;
    arena_bump_from(arena, region, ARENA_FIRST_REGION);
  }
  return arena_bump(arena, bytes);
}

ORI_FAST void *ori_bump_resize(OriArena *arena, void *block, int64_t old_size, int64_t new_size) {
  ORI_REUSE_BARRIER();
  size_t old_bytes = arena_block_size(old_size), new_bytes = arena_block_size(new_size);
  bool is_newest = (char *)block + old_bytes == arena->cursor;
  if (!is_newest || new_bytes < old_bytes || new_bytes > smaller(ARENA_MAX_SHARED, arena->limit - (char *)block)) {
    return ori_arena_move(arena, block, old_bytes, new_bytes);
  }
  arena_bump(arena, new_bytes - old_bytes);
  return block;
}

ORI_INLINE void arena_cache_region(OriRegion *region) {
  region->next = ori_thread.cached_regions;
  ori_thread.cached_regions = region;
  ori_thread.region_cache_room--;
}

ORI_FAST void ori_bump_free(OriArena *arena) {
  OriRegion *region = arena->regions;
  if (!region) return;
  ORI_REUSE_BARRIER();
  if (LIKELY(!region->next && region->size == ARENA_FIRST_REGION && ori_thread.region_cache_room > 0)) {
    arena_cache_region(region);
  } else {
    ori_arena_free_regions(region);
  }
  *arena = (OriArena){0};
}
