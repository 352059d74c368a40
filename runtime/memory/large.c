/* Whichever of malloc and the pools grows makes the other give up its idle memory, so the two peaks do not add up. */
#include "large.h"

#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "../checking/tools.h"
#include "chunk.h"

enum { MALLOC_ALIGN = _Alignof(max_align_t), HUGE_BLOCK = 2 * CHUNK_SIZE };
/* The range over which glibc itself would move `mapped_from`. */
enum { FIRST_MAPPED = 128 << 10, LAST_MAPPED = 32 << 20 };

/* The size from which malloc gives a block a mapping of its own; 0 if its settings are a C host's. */
static size_t mapped_from;

/* Any setting stops glibc from raising this threshold as blocks are freed, so that is done here. */
static void map_only_from(size_t size) {
  __atomic_store_n(&mapped_from, size, __ATOMIC_RELAXED);
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, (int)size);
  mallopt(M_TRIM_THRESHOLD, (int)(LAST_MAPPED + 4 * size));
#endif
}

void ori_large_start(void) {
  if (!ORI_CHECKING && !ori_under_valgrind) map_only_from(FIRST_MAPPED);
}

static void return_idle_memory(void) {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

static void expect_large_growth(size_t old_size, size_t new_size) {
  if (new_size >= ORI_ABSURD_SIZE) ori_out_of_memory();
  ori_thread.large_bytes += (int64_t)new_size - (int64_t)old_size;
  if (ORI_CHECKING) return;
  int64_t growth = ori_thread.large_bytes - ori_thread.large_peak;
  if (growth < CHUNK_SIZE) return;
  ori_thread.large_peak = ori_thread.large_bytes;
  ori_chunks_trim((size_t)growth);
  /* Such a block gets a mapping of its own, and leaves malloc's heap as idle as it was. */
  if (growth >= HUGE_BLOCK) return_idle_memory();
}

static void *with_huge_pages(void *block, size_t size) {
  if (ORI_CHECKING || size < HUGE_BLOCK) return block;
  /* Advice on only a part of malloc's mapping would split it, and then realloc would have to copy. */
  uintptr_t start = (uintptr_t)block & ~((uintptr_t)getpagesize() - 1);
  madvise((void *)start, (uintptr_t)block + malloc_usable_size(block) - start, MADV_HUGEPAGE);
  return block;
}

void *ori_large_alloc(size_t size, size_t align) {
  expect_large_growth(0, size);
  void *block = align <= MALLOC_ALIGN ? malloc(size) : memalign(align, size);
  return with_huge_pages(allocated(block), size);
}

void *ori_large_resize(void *block, size_t old_size, size_t new_size, size_t align) {
  if (align <= MALLOC_ALIGN) {
    expect_large_growth(old_size, new_size);
    return with_huge_pages(allocated(realloc(block, new_size)), new_size);
  }
  void *moved = memcpy(ori_large_alloc(new_size, align), block, smaller(old_size, new_size));
  ori_large_free(block, old_size);
  return moved;
}

void ori_large_free(void *block, size_t size) {
  ori_thread.large_bytes -= (int64_t)size;
  free(block);
  size_t threshold = __atomic_load_n(&mapped_from, __ATOMIC_RELAXED);
  if (threshold != 0 && size >= threshold && size < LAST_MAPPED) map_only_from(smaller(size + size / 8, LAST_MAPPED));
}

void ori_large_trim(void) {
  /* It rises, or a loop that needs each kind of memory in turn would hand it to and fro for ever. */
  static int64_t tolerated = HUGE_BLOCK;
  if (ori_thread.large_peak - ori_thread.large_bytes < tolerated) return;
  if (tolerated < LAST_MAPPED) tolerated *= 2;
  ori_thread.large_peak = ori_thread.large_bytes;
  return_idle_memory();
}
