/* Drops in constant stack, however deeply objects nest. */
#pragma once

#include "../threads/thread.h"

enum { MAX_DROP_DEPTH = 16 };

ORI_SLOW void ori_drop_defer(void *object, OriDrop *drop);
ORI_SLOW void ori_drop_deferred(void);

ORI_FAST void ori_drop_guarded(void *object, OriDrop *drop) {
  int depth = ori_thread.drop_depth;
  if (UNLIKELY(depth >= MAX_DROP_DEPTH)) {
    ori_drop_defer(object, drop);
    return;
  }
  ori_thread.drop_depth = depth + 1;
  drop(object);
  if (UNLIKELY(ori_thread.deferred_drops.length != 0) && depth == 0) ori_drop_deferred();
  ori_thread.drop_depth = depth;
}
