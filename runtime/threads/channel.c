/* An unbounded queue: a ring of elements under a lock, which doubles when full and shrinks when it runs dry. */
#include <stdlib.h>

#include "../collections/list.h"
#include "../memory/count.h"
#include "../memory/drop.h"
#include "task.h"

enum { FIRST_RING_CAPACITY = 16, KEPT_RING_BYTES = 256 * 1024 };

struct OriChannel {
  pthread_mutex_t lock;
  pthread_cond_t changed;
  char *ring;
  /* In elements. The capacity is 0 or a power of two. */
  size_t capacity, first, length;
  size_t element_size;
  OriDrop *release_element;
  bool closed;
};

OriChannel *ori_chan_new(int64_t element_size, OriDrop *release_element) {
  OriChannel *channel = ori_rc_alloc(sizeof(OriChannel), 8);
  *channel = (OriChannel){.element_size = (size_t)element_size, .release_element = release_element};
  pthread_mutex_init(&channel->lock, NULL);
  pthread_cond_init(&channel->changed, NULL);
  return channel;
}

static char *queued_element(const OriChannel *channel, size_t position) {
  return channel->ring + ((channel->first + position) & (channel->capacity - 1)) * channel->element_size;
}

static void grow_ring(OriChannel *channel) {
  size_t capacity = larger(2 * channel->capacity, FIRST_RING_CAPACITY), size = channel->element_size;
  char *ring = allocated(realloc(channel->ring, (size_t)ori_buffer_bytes((int64_t)capacity, (int64_t)size)));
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
  pthread_mutex_lock(&channel->lock);
  bool open = !channel->closed;
  if (open) {
    if (channel->length == channel->capacity) grow_ring(channel);
    memcpy(queued_element(channel, channel->length++), element, channel->element_size);
    pthread_cond_signal(&channel->changed);
  }
  pthread_mutex_unlock(&channel->lock);
  return open;
}

int64_t ori_chan_recv(OriChannel *channel, void *element) {
  pthread_mutex_lock(&channel->lock);
  while (channel->length == 0 && !channel->closed) wait_parked(&channel->changed, &channel->lock);
  bool received = channel->length != 0;
  if (received) {
    memcpy(element, queued_element(channel, 0), channel->element_size);
    channel->first = (channel->first + 1) & (channel->capacity - 1);
    if (--channel->length == 0 && channel->capacity * channel->element_size > KEPT_RING_BYTES) free_ring(channel);
  }
  pthread_mutex_unlock(&channel->lock);
  return received;
}

void ori_chan_close(OriChannel *channel) {
  pthread_mutex_lock(&channel->lock);
  channel->closed = true;
  pthread_cond_broadcast(&channel->changed);
  pthread_mutex_unlock(&channel->lock);
}

static void destroy_channel(void *object) {
  OriChannel *channel = object;
  for (size_t i = 0; channel->release_element && i < channel->length; i++) {
    channel->release_element(queued_element(channel, i));
  }
  free_ring(channel);
  pthread_cond_destroy(&channel->changed);
  pthread_mutex_destroy(&channel->lock);
  ori_rc_free(channel, sizeof(OriChannel), 8);
}

void ori_chan_drop(void *channel) { ori_drop_guarded(channel, destroy_channel); }
