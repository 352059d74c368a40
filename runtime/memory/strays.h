/* Slots that one shared library frees and another allocated. Each has its own copy of the runtime, and of its locks. */
#pragma once

#include <pthread.h>

#include "chunk.h"

typedef struct OriStrays {
  pthread_mutex_t lock;
  OriSlot *first;
} OriStrays;

ORI_INLINE bool is_stray(OriSlot *slot) {
  return pool_page(slot)->strays != __atomic_load_n(&ori_strays, __ATOMIC_RELAXED);
}

ORI_INLINE void push_stray(OriSlot *slot) {
  OriStrays *strays = pool_page(slot)->strays;
  pthread_mutex_lock(&strays->lock);
  slot->next = strays->first;
  __atomic_store_n(&strays->first, slot, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&strays->lock);
}

/* Takes them all. The caller must own a page, which keeps the list mapped. */
ORI_INLINE OriSlot *take_strays(void) {
  if (LIKELY(!__atomic_load_n(&ori_strays->first, __ATOMIC_RELAXED))) return NULL;
  pthread_mutex_lock(&ori_strays->lock);
  OriSlot *slots = ori_strays->first;
  __atomic_store_n(&ori_strays->first, NULL, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&ori_strays->lock);
  return slots;
}
