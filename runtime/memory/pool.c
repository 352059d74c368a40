/*
 * The life of a page:
 *
 *   current   its bin hands out its slots; all of them count as live, so allocating need not touch the page
 *   full      too few slots are free to be worth a visit
 *   partial   listed in its bin, to become current again; when its last slot is freed it is given up
 *
 * Only the owner touches a page, except that the holder of the pool lock acts for a parked owner. The pages of
 * finished threads belong to `orphans`, which is always parked. A page changes owner only under the lock.
 */
#include "pool.h"

#include <pthread.h>

#include "../checking/tools.h"
#include "chunk.h"
#include "strays.h"

enum { MAX_SPARE_PAGES = 4, MAX_MEAGRE_ROUNDS = 16, OUTBOX_SLOTS = 128 };

static pthread_mutex_t pool_lock = PTHREAD_MUTEX_INITIALIZER;
static OriHeap orphans;
/* Owns the pages of threads that a fork left behind, in whatever state. It never looks at its inbox. */
static OriHeap departed;

static void list_page(OriPage **list, OriPage *page) {
  page->next = *list;
  page->link = list;
  if (*list) (*list)->link = &page->next;
  *list = page;
}

static void unlist_page(OriPage *page) {
  *page->link = page->next;
  if (page->next) page->next->link = page->link;
}

static void set_owner(OriPage *page, OriHeap *heap) { __atomic_store_n(&page->owner, heap, __ATOMIC_RELAXED); }

static int32_t worthwhile_slots(const OriPage *page) { return page->capacity / 16 + 1; }

/* The countdown of a current page is one too high, so that it never runs out. */
static int32_t live_slots(const OriPage *page) { return page->countdown + page->held_back; }

/* Lists a page that is not current by how many of its slots are live. Returns false if none is. */
static bool shelve_page(OriHeap *heap, OriPage *page) {
  int32_t live = live_slots(page);
  if (live == 0) return false;
  int32_t partial_at = page->capacity - worthwhile_slots(page);
  page->state = live > partial_at ? PAGE_FULL : PAGE_PARTIAL;
  page->held_back = live > partial_at ? partial_at : 0;
  page->countdown = live - page->held_back;
  list_page(live > partial_at ? &heap->full : &pool_bin(heap, page->slot_size)->partial, page);
  return true;
}

static void give_up_page(OriHeap *heap, OriPage *page) {
  if (heap == &ori_thread.heap) ori_thread.page_bytes -= POOL_PAGE_SIZE;
  if (heap != &ori_thread.heap || heap->spare_count == MAX_SPARE_PAGES) {
    ori_page_free(page);
    return;
  }
  page->next = heap->spare;
  heap->spare = page;
  heap->spare_count++;
}

static void advance_page(OriPage *page) {
  unlist_page(page);
  if (!shelve_page(page->owner, page)) give_up_page(page->owner, page);
}

void ori_pool_advance(OriPage *page) { advance_page(page); }

static void free_in_place(OriSlot *slot) {
  OriPage *page = pool_page(slot);
  if (page_take_back(page, slot)) advance_page(page);
}

static void free_all_in_place(OriSlot *slot) {
  for (OriSlot *next; slot; slot = next) {
    next = slot->next;
    free_in_place(slot);
  }
}

/* Needs the lock. */
static OriSlot *take_inbox(OriHeap *heap) {
  OriSlot *slots = heap->inbox;
  heap->inbox = NULL;
  return slots;
}

/* Needs the lock. */
static void deliver_outbox(OriHeap *heap) {
  for (OriSlot *slot = heap->outbox, *next; slot; slot = next) {
    next = slot->next;
    OriHeap *owner = pool_page(slot)->owner;
    if (owner == &orphans || owner == heap || owner->parked) {
      free_in_place(slot);
    } else {
      slot->next = owner->inbox;
      __atomic_store_n(&owner->inbox, slot, __ATOMIC_RELAXED);
    }
  }
  heap->outbox = NULL;
  heap->outbox_count = 0;
}

void ori_pool_free_foreign(OriSlot *slot) {
  if (UNLIKELY(is_stray(slot))) {
    push_stray(slot);
    return;
  }
  OriHeap *heap = &ori_thread.heap;
  ori_thread_register();
  slot->next = heap->outbox;
  heap->outbox = slot;
  if (++heap->outbox_count < OUTBOX_SLOTS) return;
  pthread_mutex_lock(&pool_lock);
  deliver_outbox(heap);
  pthread_mutex_unlock(&pool_lock);
}

/* Needs a current page. */
static void free_strays(void) {
  for (OriSlot *slot = take_strays(), *next; slot; slot = next) {
    next = slot->next;
    pool_free(slot);
  }
}

static OriPage *current_page(const OriBin *bin) { return bin->limit ? pool_page(bin->limit - 1) : NULL; }

/* Gives the bin all the free slots of the page: in address order if none is live. */
static void make_current(OriBin *bin, OriPage *page) {
  bool empty = live_slots(page) == 0;
  char *first = page_first_slot(page);
  bin->limit = first + page->capacity * page->slot_size;
  bin->cursor = empty ? first : bin->limit;
  bin->recycled = empty ? NULL : page->freed;
  page->freed = NULL;
  page->state = PAGE_CURRENT;
  page->countdown = page->capacity + 1;
  page->held_back = -1;
}

/* A few more rounds fill the last gaps of a page; endless ones would make every few allocations slow. */
static bool deserves_another_round(OriPage *page) {
  int32_t available = page->capacity - live_slots(page);
  return available >= worthwhile_slots(page) || (available > 0 && page->meagre_rounds++ < MAX_MEAGRE_ROUNDS);
}

static OriPage *take_partial(OriBin *bin) {
  OriPage *page = bin->partial;
  if (page) unlist_page(page);
  return page;
}

static OriPage *adopt_orphan(OriHeap *heap, size_t size) {
  pthread_mutex_lock(&pool_lock);
  OriPage *page = take_partial(pool_bin(&orphans, size));
  if (page) set_owner(page, heap);
  pthread_mutex_unlock(&pool_lock);
  return page;
}

static OriPage *take_spare(OriHeap *heap) {
  OriPage *page = heap->spare;
  heap->spare = page->next;
  heap->spare_count--;
  return page;
}

static OriPage *empty_page(OriHeap *heap, size_t size) {
  OriPage *page = heap->spare ? take_spare(heap) : ori_page_alloc();
  ori_thread.page_bytes += POOL_PAGE_SIZE;
  int32_t slot_size = (int32_t)pool_slot_size(size);
  int32_t room = (int32_t)((char *)page + POOL_PAGE_SIZE - page_first_slot(page));
  *page = (OriPage){.owner = heap, .slot_size = slot_size, .capacity = room / slot_size, .strays = ori_strays};
  if (ori_under_valgrind) ori_note_racy(&page->owner, sizeof page->owner);
  return page;
}

static OriPage *next_page(OriHeap *heap, OriBin *bin, size_t size) {
  OriPage *page = current_page(bin);
  if (page && deserves_another_round(page)) return page;
  if (page) shelve_page(heap, page);
  page = take_partial(bin);
  if (!page && !heap->spare) page = adopt_orphan(heap, size);
  if (!page) page = empty_page(heap, size);
  page->meagre_rounds = 0;
  return page;
}

void ori_pool_refill(size_t size) {
  OriHeap *heap = &ori_thread.heap;
  OriBin *bin = pool_bin(heap, size);
  if (!bin->limit) {
    ori_thread_register();
    if (ori_under_valgrind) ori_note_racy(&heap->inbox, sizeof heap->inbox);
  }
  if (__atomic_load_n(&heap->inbox, __ATOMIC_RELAXED)) {
    pthread_mutex_lock(&pool_lock);
    OriSlot *returned = take_inbox(heap);
    pthread_mutex_unlock(&pool_lock);
    free_all_in_place(returned);
  }
  make_current(bin, next_page(heap, bin, size));
  heap->refilled = pool_alloc(size);
  free_strays();
}

/* Needs the lock. */
static void exchange_mail(OriHeap *heap) {
  deliver_outbox(heap);
  free_all_in_place(take_inbox(heap));
}

static void set_parked(bool parked) {
  /* The checking runtime has no pools, and taking the lock would order threads and so hide their races. */
  if (ORI_CHECKING) return;
  pthread_mutex_lock(&pool_lock);
  exchange_mail(&ori_thread.heap);
  ori_thread.heap.parked = parked;
  pthread_mutex_unlock(&pool_lock);
}

void ori_pool_park(void) { set_parked(true); }

void ori_pool_unpark(void) { set_parked(false); }

static void orphan_page(OriPage *page) {
  set_owner(page, &orphans);
  if (!shelve_page(&orphans, page)) ori_page_free(page);
}

static void orphan_list(OriPage **list) {
  for (OriPage *page; (page = *list);) {
    unlist_page(page);
    orphan_page(page);
  }
}

static void orphan_current(OriBin *bin) {
  OriPage *page = current_page(bin);
  if (!page) return;
  free_all_in_place(bin->recycled);
  int32_t untouched = (int32_t)(bin->limit - bin->cursor) / page->slot_size;
  if (untouched == live_slots(page)) {
    ori_page_free(page);
  } else {
    for (char *slot = bin->limit; slot != bin->cursor;) page_take_back(page, (OriSlot *)(slot -= page->slot_size));
    orphan_page(page);
  }
  bin->cursor = bin->limit = NULL;
  bin->recycled = NULL;
}

void ori_pool_abandon(void) {
  if (ORI_CHECKING) return;
  OriHeap *heap = &ori_thread.heap;
  if (heap->refilled) free_strays();
  heap->refilled = NULL;
  pthread_mutex_lock(&pool_lock);
  exchange_mail(heap);
  for (OriBin *bin = heap->bins; bin < heap->bins + POOL_BINS; bin++) {
    orphan_current(bin);
    orphan_list(&bin->partial);
  }
  orphan_list(&heap->full);
  while (heap->spare) ori_page_free(take_spare(heap));
  pthread_mutex_unlock(&pool_lock);
}

void ori_pool_lock(void) {
  pthread_mutex_lock(&pool_lock);
  ori_chunks_lock();
  if (ori_strays) pthread_mutex_lock(&ori_strays->lock);
}

void ori_pool_unlock(void) {
  if (ori_strays) pthread_mutex_unlock(&ori_strays->lock);
  ori_chunks_unlock();
  pthread_mutex_unlock(&pool_lock);
}

/* A new thread may get a departed one's address, and would take its pages for its own. */
static void write_off(OriPage *page) {
  if (page->owner != &ori_thread.heap && page->owner != &orphans) set_owner(page, &departed);
}

void ori_pool_after_fork(void) { ori_chunks_visit(write_off); }
