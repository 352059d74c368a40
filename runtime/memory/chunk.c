#include "chunk.h"

#include <pthread.h>
#include <sys/mman.h>

#include "../checking/tools.h"
#include "large.h"
#include "strays.h"

enum {
  /* A program that needs no more than this never pays for a huge page. */
  SMALL_PAGE_CHUNKS = 2,
  CHUNKS_PER_MAPPING = 16,
};

typedef struct Chunk {
  _Alignas(POOL_MAX_ALIGN) char first_page_header[POOL_MAX_ALIGN];
  /* One bit a page. */
  uint64_t free_pages;
  struct Chunk *next;
  struct Chunk **link;
} Chunk;

_Static_assert(sizeof(OriPage) <= POOL_MAX_ALIGN && sizeof(Chunk) == 2 * POOL_MAX_ALIGN, "headers fit before slots");
_Static_assert(CHUNK_SIZE / POOL_PAGE_SIZE == 64, "a word has a bit for each page");

static pthread_mutex_t chunk_lock = PTHREAD_MUTEX_INITIALIZER;
/* Chunks with no pages free, with some, and with all. */
static Chunk *full_chunks, *open_chunks, *unused_chunks;
/* Mapped and not yet touched. */
static char *reserve_start, *reserve_end;
static bool mapped_before;
OriStrays *ori_strays;

void ori_chunks_lock(void) { pthread_mutex_lock(&chunk_lock); }

void ori_chunks_unlock(void) { pthread_mutex_unlock(&chunk_lock); }

static void list_chunk(Chunk **list, Chunk *chunk) {
  chunk->next = *list;
  chunk->link = list;
  if (*list) (*list)->link = &chunk->next;
  *list = chunk;
}

static void unlist_chunk(Chunk *chunk) {
  *chunk->link = chunk->next;
  if (chunk->next) chunk->next->link = chunk->link;
}

static void move_chunk(Chunk **list, Chunk *chunk) {
  unlist_chunk(chunk);
  list_chunk(list, chunk);
}

static OriPage *page_at(Chunk *chunk, size_t index) { return (OriPage *)((char *)chunk + index * POOL_PAGE_SIZE); }

static void *map_memory(size_t size) {
  void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return mapping == MAP_FAILED ? NULL : mapping;
}

static bool map_reserve(size_t chunks) {
  size_t size = chunks * CHUNK_SIZE;
  char *mapping = map_memory(size + CHUNK_SIZE);
  if (!mapping) return false;
  reserve_start = (char *)round_up((uintptr_t)mapping, CHUNK_SIZE);
  reserve_end = reserve_start + size;
  if (reserve_start != mapping) munmap(mapping, reserve_start - mapping);
  munmap(reserve_end, mapping + CHUNK_SIZE - reserve_start);
  madvise(reserve_start, size, mapped_before ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
  mapped_before = true;
  return true;
}

/* Not a static variable, which would go when a library is unloaded. */
static void map_strays(void) {
  OriStrays *strays = allocated(map_memory(sizeof *strays));
  pthread_mutex_init(&strays->lock, NULL);
  if (ori_under_valgrind) {
    ori_note_racy(&strays->first, sizeof strays->first);
    ori_note_racy(&ori_strays, sizeof ori_strays);
  }
  __atomic_store_n(&ori_strays, strays, __ATOMIC_RELAXED);
}

static Chunk *new_chunk(void) {
  ori_large_trim();
  if (!ori_strays) map_strays();
  if (reserve_start == reserve_end) {
    if (!map_reserve(mapped_before ? CHUNKS_PER_MAPPING : SMALL_PAGE_CHUNKS) && !map_reserve(1)) ori_out_of_memory();
  }
  Chunk *chunk = (Chunk *)reserve_start;
  reserve_start += CHUNK_SIZE;
  chunk->free_pages = UINT64_MAX;
  return chunk;
}

OriPage *ori_page_alloc(void) {
  ori_chunks_lock();
  if (!open_chunks) {
    Chunk *unused = unused_chunks;
    if (unused) unlist_chunk(unused);
    list_chunk(&open_chunks, unused ? unused : new_chunk());
  }
  Chunk *chunk = open_chunks;
  size_t index = (size_t)__builtin_ctzll(chunk->free_pages);
  chunk->free_pages &= chunk->free_pages - 1;
  if (chunk->free_pages == 0) move_chunk(&full_chunks, chunk);
  ori_chunks_unlock();
  return page_at(chunk, index);
}

void ori_page_free(OriPage *page) {
  size_t offset = (uintptr_t)page % CHUNK_SIZE;
  Chunk *chunk = (Chunk *)((char *)page - offset);
  ori_chunks_lock();
  if (chunk->free_pages == 0) move_chunk(&open_chunks, chunk);
  chunk->free_pages |= (uint64_t)1 << (offset / POOL_PAGE_SIZE);
  if (chunk->free_pages == UINT64_MAX) move_chunk(&unused_chunks, chunk);
  ori_chunks_unlock();
}

void ori_chunks_trim(size_t size) {
  ori_chunks_lock();
  for (; size >= CHUNK_SIZE && unused_chunks; size -= CHUNK_SIZE) {
    Chunk *chunk = unused_chunks;
    unlist_chunk(chunk);
    munmap(chunk, CHUNK_SIZE);
  }
  ori_chunks_unlock();
}

void ori_chunks_stop(void) {
  ori_chunks_trim(SIZE_MAX);
  ori_chunks_lock();
  if (reserve_start != reserve_end) munmap(reserve_start, (size_t)(reserve_end - reserve_start));
  reserve_start = reserve_end;
  if (ori_strays && !full_chunks && !open_chunks && !unused_chunks) {
    munmap(ori_strays, sizeof *ori_strays);
    __atomic_store_n(&ori_strays, NULL, __ATOMIC_RELAXED);
  }
  ori_chunks_unlock();
}

static void visit_list(Chunk *chunk, void (*visit)(OriPage *page)) {
  for (; chunk; chunk = chunk->next) {
    for (uint64_t used = ~chunk->free_pages; used; used &= used - 1) visit(page_at(chunk, __builtin_ctzll(used)));
  }
}

void ori_chunks_visit(void (*visit)(OriPage *page)) {
  visit_list(full_chunks, visit);
  visit_list(open_chunks, visit);
}
