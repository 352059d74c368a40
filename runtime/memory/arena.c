#include "arena.h"

#include "../checking/check.h"
#include "large.h"

/* The checking runtime caches nothing, so that a dead region is freed memory to valgrind and ASan. */
enum { ARENA_LATER_REGION = 16 * 1024, CACHED_REGIONS = ORI_CHECKING ? 0 : 16 };

/* Points the region's neighbours at it. */
static void link_region(OriRegion *region) {
  *region->link = region;
  if (region->next) region->next->link = &region->next;
}

static OriRegion *add_region(OriArena *arena, size_t size) {
  if (!arena->regions) ori_stats_add(STAT_ARENAS, 1);
  ori_stats_add_bytes((int64_t)size);
  OriRegion *region = ori_large_alloc(size, 8);
  *region = (OriRegion){.next = arena->regions, .link = &arena->regions, .size = size};
  link_region(region);
  return region;
}

void *ori_arena_grow(OriArena *arena, size_t size) {
  if (size > ARENA_MAX_SHARED) return add_region(arena, sizeof(OriRegion) + size)->blocks;
  OriRegion *region = add_region(arena, arena->regions && arena->limit ? ARENA_LATER_REGION : ARENA_FIRST_REGION);
  arena_bump_from(arena, region, region->size);
  if (ORI_CHECKING) ori_note_dead(arena->cursor, arena->limit - arena->cursor);
  return arena_bump(arena, size);
}

static void *resize_own_region(void *block, size_t size) {
  OriRegion *region = (OriRegion *)block - 1;
  size_t region_size = sizeof(OriRegion) + size;
  ori_stats_add_bytes((int64_t)region_size - (int64_t)region->size);
  note_bytes_copied((int64_t)(smaller(region->size, region_size) - sizeof(OriRegion)));
  region = ori_large_resize(region, region->size, region_size, 8);
  region->size = region_size;
  link_region(region);
  return region->blocks;
}

void *ori_bump_shrink(void *block, int64_t size) {
  ORI_REUSE_BARRIER();
  return resize_own_region(block, arena_block_size(size));
}

void *ori_arena_move(OriArena *arena, void *block, size_t old_size, size_t new_size) {
  if (old_size > ARENA_MAX_SHARED && new_size > ARENA_MAX_SHARED) return resize_own_region(block, new_size);
  if (new_size <= old_size) return block;
  void *moved = memcpy(ori_bump_alloc(arena, (int64_t)new_size), block, old_size);
  note_bytes_copied((int64_t)old_size);
  if ((char *)block + old_size == arena->cursor) arena->cursor = block;
  if (ORI_CHECKING) ori_note_dead(block, old_size);
  return moved;
}

void ori_arena_free_regions(OriRegion *regions) {
  ori_stats_add(STAT_ARENAS, -1);
  if (!ori_thread.cached_regions) {
    ori_thread_register();
    ori_thread.region_cache_room = CACHED_REGIONS;
  }
  for (OriRegion *region = regions, *next; region; region = next) {
    next = region->next;
    ori_stats_add_bytes(-(int64_t)region->size);
    if (region->size == ARENA_FIRST_REGION && ori_thread.region_cache_room > 0) arena_cache_region(region);
    else ori_large_free(region, region->size);
  }
}

void ori_arena_empty_cache(void) {
  for (OriRegion *region; (region = ori_thread.cached_regions);) {
    ori_thread.cached_regions = region->next;
    ori_large_free(region, region->size);
  }
  ori_thread.region_cache_room = 0;
}
