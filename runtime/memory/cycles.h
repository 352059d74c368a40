/*
 * Collects cycles. Only a cell or a channel can close one, so those that may are kept on a list, and no other object
 * has a mark or a slower count. Generated code supplies the functions that visit what an object holds.
 */
#pragma once

#include "../base.h"

typedef struct OriCollector OriCollector;
/* Reports each reference of a value that may lead back to it. */
typedef void OriTracer(void *value, OriCollector *collector);

/* Who can reach a cycle: one thread; any task; or also threads of C's, of which nothing is known. */
enum { CYCLES_LOCAL, CYCLES_SHARED, CYCLES_HOSTED };

typedef struct {
  OriTracer *trace;
  /* Releases the contents, and leaves the object empty. */
  OriDrop *clear;
  OriDrop *drop;
  int64_t scope;
  int64_t is_atomic;
} OriAnchorKind;

/* The start of a listed cell or channel, which has a 64-bit count. */
typedef struct OriAnchor {
  struct OriAnchor *next, **link;
  const OriAnchorKind *kind;
  /* During a collection, the references to it that were found, or a negative number once it is known to be alive. */
  int64_t found;
} OriAnchor;

/* Both may collect, so every reference in the heap must be counted, or held by something that a frame counts. */
void ori_cycles_add(OriAnchor *anchor, const OriAnchorKind *kind);
void ori_cycles_poll(int64_t scope);
void ori_cycles_remove(OriAnchor *anchor);
/* What tasks allocate is out of the collecting thread's sight, so starting one counts as allocation. */
void ori_cycles_before_spawn(void);
/* Frees all of this thread's dead cycles, and with `shared` those that no other thread may be using. */
void ori_cycles_finish(bool shared);
void ori_cycles_lock(void);
void ori_cycles_unlock(void);

/* For tracers. `object` is the address in `value`, and may be null. `width` is that of its count, in bytes. */
void ori_trace_object(OriCollector *collector, void *object, int64_t width, int64_t atomic, void *value,
                      OriTracer *trace);
void ori_trace_anchor(OriCollector *collector, OriAnchor *anchor);
/* Accounts for going through that many elements. */
void ori_trace_effort(OriCollector *collector, int64_t elements);
