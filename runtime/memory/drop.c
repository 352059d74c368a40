#include "drop.h"

enum { KEPT_QUEUE_BYTES = 64 * 1024 };

typedef struct {
  void *object;
  OriDrop *drop;
} DeferredDrop;

void ori_drop_defer(void *object, OriDrop *drop) {
  ori_scratch_append(&ori_thread.deferred_drops, &(DeferredDrop){object, drop}, sizeof(DeferredDrop));
}

/* Newest first, which keeps the queue as short as a recursion's stack would be. */
void ori_drop_deferred(void) {
  OriScratch *queue = &ori_thread.deferred_drops;
  while (queue->length != 0) {
    queue->length -= sizeof(DeferredDrop);
    DeferredDrop next = *(DeferredDrop *)(queue->bytes + queue->length);
    next.drop(next.object);
  }
  if (queue->capacity > KEPT_QUEUE_BYTES) ori_scratch_free(queue);
}
