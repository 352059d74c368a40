/* The supply of pool pages, which come from the system in chunks of the size of a huge page. */
#pragma once

#include "pool.h"

enum { CHUNK_SIZE = 2 * 1024 * 1024 };

OriPage *ori_page_alloc(void);
void ori_page_free(OriPage *page);

/* Returns unused chunks to the system, up to `size` bytes. */
void ori_chunks_trim(size_t size);
/* Returns all that is unused. Pages can still be had afterwards. */
void ori_chunks_stop(void);

/* Visits the pages that are given out. For when there is only one thread. */
void ori_chunks_visit(void (*visit)(OriPage *page));
void ori_chunks_lock(void);
void ori_chunks_unlock(void);

/* The `strays` of this runtime's pages. It does not change while there are any. */
extern ORI_HIDDEN struct OriStrays *ori_strays;

/* The first page of a chunk holds the chunk's own header too. */
ORI_INLINE char *page_first_slot(OriPage *page) {
  return (char *)page + ((uintptr_t)page % CHUNK_SIZE == 0 ? 2 * POOL_MAX_ALIGN : POOL_MAX_ALIGN);
}
