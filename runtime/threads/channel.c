/* An unbounded queue: a ring of elements under a lock, which doubles when full and shrinks when it runs dry. */
#include <stdlib.h>

#include "../collections/list.h"
#include "../memory/count.h"
#include "../memory/drop.h"
#include "monitor.h"
#include "task.h"

enum { FIRST_RING_CAPACITY = 16, KEPT_RING_BYTES = 256 * 1024 };

struct OriChannel {
  /* It has a kind only if the channel may come to hold itself. */
  OriAnchor anchor;
  OriMonitor monitor;
  char *ring;
  /* In elements. The capacity is 0 or a power of two. */
  size_t capacity, first, length;
  size_t element_size;
  OriDrop *release_element;
  bool closed;
  /* Whoever gets the lock finds this false, unless a fork took away a thread that was half way through a change. */
  bool changing;
};

OriChannel *ori_chan_new(int64_t element_size, OriDrop *release_element) {
  OriChannel *channel = ori_rc_alloc(sizeof(OriChannel), 8);
  *channel = (OriChannel){.element_size = (size_t)element_size, .release_element = release_element};
  ori_monitor_init(&channel->monitor);
  return channel;
}

static void enter_channel(OriChannel *channel) {
  monitor_enter(&channel->monitor);
  if (UNLIKELY(channel->changing)) ori_fatal("this channel was being changed when the process forked");
}

static void set_changing(OriChannel *channel, bool changing) {
  __atomic_store_n(&channel->changing, changing, __ATOMIC_RELEASE);
  __atomic_thread_fence(__ATOMIC_RELEASE);
}

static char *queued_element(const OriChannel *channel, size_t position) {
  return channel->ring + ((channel->first + position) & (channel->capacity - 1)) * channel->element_size;
}

static void grow_ring(OriChannel *channel) {
  size_t capacity = larger(2 * channel->capacity, FIRST_RING_CAPACITY), size = channel->element_size;
  char *ring = allocated(realloc(channel->ring, (size_t)ori_buffer_size((int64_t)capacity, (int64_t)size)));
  /* The elements that had wrapped round now follow the others. */
  memcpy(ring + channel->capacity * size, ring, channel->first * size);
  ori_stats_add_bytes((int64_t)((capacity - channel->capacity) * size));
  channel->ring = ring;
  channel->capacity = capacity;
}

static void free_ring(OriChannel *channel) {
  ori_stats_add_bytes(-(int64_t)(channel->capacity * channel->element_size));
  free(channel->ring);
  channel->ring = NULL;
  channel->capacity = channel->first = 0;
}

int64_t ori_chan_send(OriChannel *channel, const void *element) {
  enter_channel(channel);
  bool open = !channel->closed;
  if (open) {
    set_changing(channel, true);
    if (channel->length == channel->capacity) grow_ring(channel);
    memcpy(queued_element(channel, channel->length++), element, channel->element_size);
    set_changing(channel, false);
    pthread_cond_signal(&channel->monitor.changed);
  }
  monitor_leave(&channel->monitor);
  return open;
}

int64_t ori_chan_recv(OriChannel *channel, void *element) {
  enter_channel(channel);
  while (channel->length == 0 && !channel->closed) monitor_wait(&channel->monitor);
  bool received = channel->length != 0;
  if (received) {
    set_changing(channel, true);
    memcpy(element, queued_element(channel, 0), channel->element_size);
    channel->first = (channel->first + 1) & (channel->capacity - 1);
    if (--channel->length == 0 && channel->capacity * channel->element_size > KEPT_RING_BYTES) free_ring(channel);
    set_changing(channel, false);
  }
  monitor_leave(&channel->monitor);
  return received;
}

void ori_chan_close(OriChannel *channel) {
  enter_channel(channel);
  channel->closed = true;
  pthread_cond_broadcast(&channel->monitor.changed);
  monitor_leave(&channel->monitor);
}

void ori_chan_trace(OriChannel *channel, OriCollector *collector, OriTracer *trace) {
  ori_trace_effort(collector, (int64_t)channel->length);
  for (size_t i = 0; i < channel->length; i++) trace(queued_element(channel, i), collector);
}

void ori_chan_clear(void *object) {
  OriChannel *channel = object;
  for (size_t i = 0; channel->release_element && i < channel->length; i++) {
    channel->release_element(queued_element(channel, i));
  }
  channel->length = 0;
}

static void destroy_channel(void *object) {
  OriChannel *channel = object;
  if (channel->anchor.kind) ori_cycles_remove(&channel->anchor);
  ori_chan_clear(channel);
  free_ring(channel);
  ori_monitor_destroy(&channel->monitor);
  ori_rc_free(channel, sizeof(OriChannel), 8);
}

void ori_chan_drop(void *channel) { ori_drop_guarded(channel, destroy_channel); }
