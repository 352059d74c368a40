#include "harness.h"
#include "memory/arena.h"

SCENARIO(model) {
  OriArena arenas[20] = {0};
  for (int64_t round = 0; round < parameter(0); round++) {
    struct {
      char *block;
      int64_t size;
      OriArena *arena;
    } held[64] = {0};
    int64_t largest = (int64_t[]){40, 600, 9000}[round % 3], spread = 1 + random_below(COUNT_OF(arenas));
    for (int64_t step = random_below(200), i = 0; step > 0; step--) {
      if (random_below(3) != 0) i = random_below(COUNT_OF(held));
      int64_t size = random_below(largest) + (random_below(4) ? held[i].size : 0);
      if (held[i].block) {
        held[i].block = ori_bump_resize(held[i].arena, held[i].block, held[i].size, size);
      } else {
        held[i].arena = &arenas[random_below(spread)];
        held[i].block = ori_bump_alloc(held[i].arena, size);
      }
      CHECK((uintptr_t)held[i].block % 8 == 0);
      CHECK(is_filled(held[i].block, (int)i, (int64_t)smaller(size, held[i].size)));
      memset(held[i].block, (int)i, (size_t)(held[i].size = size));
    }
    for (int i = 0; i < COUNT_OF(held); i++) CHECK(is_filled(held[i].block, i, held[i].size));
    for (int i = 0; i < 2 * COUNT_OF(arenas); i++) ori_bump_free(&arenas[i / 2]);
  }
}

SCENARIO(newest_grows_in_place) {
  OriArena arena = {0};
  char *older = ori_bump_alloc(&arena, 16), *newest = ori_bump_alloc(&arena, 16);
  CHECK(newest == older + 16 && ori_bump_resize(&arena, newest, 16, 2000) == newest);
  CHECK(ori_bump_resize(&arena, older, 16, 32) == newest + 2000);
  ori_bump_free(&arena);
}

SCENARIO(waste_is_bounded) {
  OriArena arena = {0};
  char *blocks[2] = {ori_bump_alloc(&arena, 16), ori_bump_alloc(&arena, 16)};
  for (int64_t size = 16; size < 16 << 20; size *= 2) {
    for (int i = 0; i < 2; i++) blocks[i] = ori_bump_resize(&arena, blocks[i], size, 2 * size);
  }
  size_t total = 0;
  for (OriRegion *region = arena.regions; region; region = region->next) total += region->size;
  CHECK(total < (32 << 20) + 32 * 1024);
  ori_bump_free(&arena);
}

SCENARIO(leak) { ori_bump_alloc(&(OriArena){0}, 16); }

SCENARIO(read_dead_memory) {
  OriArena arena = {0};
  volatile char *block = memset(ori_bump_alloc(&arena, 16), 1, 16);
  enum { PAST_THE_END, AFTER_A_MOVE, AFTER_THE_FREE } when = parameter(0);
  if (when == AFTER_A_MOVE) ori_bump_resize(&arena, (char *)block, 16, 8000);
  if (when == AFTER_THE_FREE) ori_bump_free(&arena);
  printf("%d\n", block[when == PAST_THE_END ? 16 : 0]);
  ori_bump_free(&arena);
}
