/* All that the runtime keeps per thread. It starts as zeroes, so threads made by C need no setting up. */
#pragma once

#include <unwind.h>

#include "../base.h"

enum {
  /* Larger blocks come from malloc. */
  POOL_MAX_SLOT = 1024,
  /* Up to here every size has a bin of its own; above, every multiple of 8. */
  POOL_MAX_ODD_SLOT = 256,
  POOL_BINS = POOL_MAX_SLOT / 8 + POOL_MAX_ODD_SLOT,
};

/* A free slot, at any alignment. */
typedef struct __attribute__((packed)) OriSlot {
  struct OriSlot *next;
} OriSlot;

/* The source of slots of one size: the untouched rest of the current page, then its recycled slots. */
typedef struct {
  char *cursor;
  char *limit;
  OriSlot *recycled;
  struct OriPage *partial;
} OriBin;

typedef struct {
  OriBin bins[POOL_BINS];
  /* The result of ori_pool_refill. NULL while the thread has no page. */
  void *refilled;
  struct OriPage *full;
  struct OriPage *spare;
  int spare_count;
  /* Slots of other threads' pages, freed here and not yet handed back. */
  int outbox_count;
  OriSlot *outbox;
  /* Under the pool lock: slots that other threads freed, and whether they may instead free them in place. */
  OriSlot *inbox;
  bool parked;
} OriHeap;

/* Growable memory that is not an object. */
typedef struct {
  char *bytes;
  size_t length;
  size_t capacity;
} OriScratch;

typedef struct {
  OriHeap heap;
  /* Bytes that this thread took from malloc less those it gave back, and the recent peak of that. */
  int64_t large_bytes;
  int64_t large_peak;
  /* Likewise for the pages of the pool. */
  int64_t page_bytes;
  struct OriRegion *cached_regions;
  int region_cache_room;
  int drop_depth;
  OriScratch deferred_drops;
  OriScratch panic_message;
  /* The lines that follow the message: where it was raised, and the callers that it has passed. */
  OriScratch panic_place;
  int panic_callers;
  struct _Unwind_Exception exception;
  OriScratch line;
  OriScratch repaired_text;
  /* Given out by the checking runtime, from 1. */
  uint32_t id;
  /* The task that this thread runs, if any. It may be freed once it has its result. */
  struct OriTask *task;
  bool has_result;
  bool registered;
  bool has_held_library;
} OriThread;

/*
 * A library that is loaded with dlopen has to ask libc where its thread-local storage is. If the same code goes into an
 * executable, the linker turns each such call into a load.
 */
#ifdef ORI_EXECUTABLE
#define ORI_THREAD_LOCAL _Thread_local __attribute__((tls_model("local-exec")))
#else
#define ORI_THREAD_LOCAL _Thread_local __attribute__((tls_model("local-dynamic")))
#endif

extern ORI_HIDDEN ORI_THREAD_LOCAL OriThread ori_thread;

void ori_threads_start(void);
/* From now on, the end of a thread runs none of this code. */
void ori_threads_stop(void);

/* Call before leaving anything in ori_thread that must be given back when the thread ends. */
void ori_thread_register(void);
/* Gives it all back now. The thread may go on using the runtime. */
void ori_thread_release(void);

/* Makes room for `capacity` bytes in one of this thread's buffers, keeping its contents. */
void ori_scratch_reserve(OriScratch *scratch, size_t capacity);
void ori_scratch_append(OriScratch *scratch, const void *bytes, size_t length);
void ori_scratch_free(OriScratch *scratch);
