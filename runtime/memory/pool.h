/*
 * Thread-local pools of small slots.
 *
 * A page holds slots of one size and belongs to one thread. A freed slot goes back to its own page, so slots that are
 * handed out together lie together, and a page that empties starts afresh, in any size and for any thread.
 */
#pragma once

#include "../threads/thread.h"

enum {
  POOL_PAGE_SIZE = 32 * 1024,
  /* A page's first slot is aligned to this, so a slot is aligned as its size is, up to this. */
  POOL_MAX_ALIGN = 64,
};

typedef struct OriPage {
  OriHeap *owner;
  OriSlot *freed;
  /* Frees until the page changes state. It counts the live slots but for `held_back`. */
  int32_t countdown;
  int32_t held_back;
  int32_t slot_size;
  int32_t capacity;
  enum { PAGE_CURRENT, PAGE_FULL, PAGE_PARTIAL } state;
  /* How often the current page has been gone through again for only a few slots. */
  int32_t meagre_rounds;
  struct OriPage *next;
  struct OriPage **link;
  /* Tells which copy of the runtime the page is from. It stays mapped as long as any page of that copy does. */
  struct OriStrays *strays;
} OriPage;

ORI_SLOW void ori_pool_refill(size_t size);
ORI_SLOW void ori_pool_advance(OriPage *page);
ORI_SLOW void ori_pool_free_foreign(OriSlot *slot);

/* Brackets a wait, during which the thread must not use its pools and others recycle its pages for it. */
void ori_pool_park(void);
void ori_pool_unpark(void);
/* Leaves this thread's pages to the others. */
void ori_pool_abandon(void);

void ori_pool_lock(void);
void ori_pool_unlock(void);
/* Writes off the pages of the threads that the child lacks. */
void ori_pool_after_fork(void);

/* The slot that holds `size` bytes. */
ORI_INLINE size_t pool_slot_size(size_t size) {
  return size > POOL_MAX_ODD_SLOT ? round_up(size, 8) : larger(size, sizeof(OriSlot));
}

ORI_INLINE OriBin *pool_bin(OriHeap *heap, size_t size) {
  size_t slot = pool_slot_size(size);
  return &heap->bins[slot % 8 == 0 ? slot / 8 : POOL_MAX_SLOT / 8 + slot];
}

/* By way of an integer: to LLVM, the result may then point into anything whose address has been seen. */
ORI_INLINE OriPage *pool_page(const void *slot) {
  return (OriPage *)((uintptr_t)slot & ~(uintptr_t)(POOL_PAGE_SIZE - 1));
}

ORI_INLINE char *pool_alloc(size_t size) {
  OriBin *bin = pool_bin(&ori_thread.heap, size);
  char *fresh = bin->cursor;
  if (LIKELY(fresh != bin->limit)) {
    bin->cursor = fresh + pool_slot_size(size);
    return fresh;
  }
  OriSlot *slot = bin->recycled;
  if (LIKELY(slot)) {
    bin->recycled = slot->next;
    return (char *)slot;
  }
  ori_pool_refill(size);
  return ori_thread.heap.refilled;
}

/* Whether the page must now change state. */
ORI_INLINE bool page_take_back(OriPage *page, OriSlot *slot) {
  slot->next = page->freed;
  page->freed = slot;
  return --page->countdown == 0;
}

ORI_INLINE void pool_free(void *slot) {
  OriPage *page = pool_page(slot);
  /* Relaxed is enough: only this thread makes itself the owner of a page with live slots, or stops being it. */
  if (UNLIKELY(__atomic_load_n(&page->owner, __ATOMIC_RELAXED) != &ori_thread.heap)) ori_pool_free_foreign(slot);
  else if (UNLIKELY(page_take_back(page, slot))) ori_pool_advance(page);
}
