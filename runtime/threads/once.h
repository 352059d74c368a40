/* The state of a #once function. Generated code has one of these, all zeroes at first, and tests `ready` itself. */
#pragma once

#include "thread.h"

typedef struct OriOnce {
  int64_t ready;
  /* Null unless it has its value. */
  void *value;
  OriThread *runner;
  OriDrop *release;
  struct OriOnce *earlier;
} OriOnce;

enum { ONCE_DONE, ONCE_RUN, ONCE_RECURSIVE };

void ori_once_start(void);
/* Waits while another thread runs the function. After ONCE_RUN, the caller must end it. */
int64_t ori_once_begin(OriOnce *once);
/* `value` is where the result is, or null after a panic. */
void ori_once_end(OriOnce *once, void *value, OriDrop *release);
/* Releases all the values, the latest first. */
void ori_once_finish(void);
