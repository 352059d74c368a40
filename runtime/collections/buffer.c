#include "buffer.h"

enum { SPARE_ELEMENTS = 4 };

/*
 * An object file that knows no gaps would misread a capacity. Each that reads one defines or calls a function of this
 * name, and a linker refuses that beside a thread-local variable, even if the function is never used.
 */
__attribute__((used, section(".tbss.rebuild_objects_from_an_older_oric"))) _Thread_local char ori_buffer_bytes;

static int64_t whole_capacity(const OriBuffer *buffer, int64_t size) {
  return buffer_gap(buffer) / size + buffer_room(buffer);
}

/* Puts the header back at the start of the block. The elements stay where they are. */
static OriBuffer *without_gap(OriBuffer *buffer, int64_t size, int64_t storage) {
  return buffer_place(buffer, (char *)buffer - buffer_gap(buffer), 0, whole_capacity(buffer, size), 0, storage);
}

static OriBuffer *resized(OriBuffer *buffer, int64_t capacity, int64_t size, int64_t storage, OriArena *arena) {
  int64_t old_bytes = ori_buffer_size(buffer->capacity, size), new_bytes = ori_buffer_size(capacity, size);
  if (!(storage & STORAGE_ARENA)) return object_resize(buffer, old_bytes, new_bytes, 8, storage & STORAGE_WIDTH);
  return new_bytes < old_bytes ? ori_bump_shrink(buffer, new_bytes) : ori_bump_resize(arena, buffer, old_bytes, new_bytes);
}

/* Leaves `count` elements from `from` on in a block for `capacity`, with room for `front` more before them. */
static OriBuffer *rearranged(OriBuffer *buffer, int64_t from, int64_t count, int64_t front, int64_t capacity,
                             int64_t size, int64_t storage, OriArena *arena) {
  int64_t source = buffer_gap(buffer) + from * size, target = front * size;
  buffer = without_gap(buffer, size, storage);
  int64_t old_capacity = buffer->capacity;
  if (capacity > old_capacity) buffer = resized(buffer, capacity, size, storage, arena);
  if (source != target) {
    memmove(buffer->data + target, buffer->data + source, (size_t)(count * size));
    note_bytes_copied(count * size);
  }
  if (capacity < old_capacity) buffer = resized(buffer, capacity, size, storage, arena);
  return buffer_place(buffer, (char *)buffer + target, count, capacity - front, target, storage);
}

/*
 * Makes room for `front` more elements at the front, or `back` more at the back. A quarter of the block is then spare.
 * The other end keeps the room that it has, up to a third of that, so no mix of the two ends comes back here soon.
 */
OriBuffer *ori_buffer_spread(OriBuffer *buffer, int64_t front, int64_t back, int64_t size, int64_t storage,
                             OriArena *arena) {
  int64_t length = buffer->length, needed = length + front + back, capacity = whole_capacity(buffer, size);
  if (4 * needed > 3 * capacity) capacity = needed + needed / 2 + SPARE_ELEMENTS;
  int64_t other_room = front > 0 ? buffer_room(buffer) - length : buffer_gap(buffer) / size;
  if (front == 0 && is_few(needed, size)) other_room = 0;
  int64_t kept = (int64_t)smaller(other_room, (capacity - needed) / 3);
  return rearranged(buffer, 0, length, front > 0 ? capacity - length - kept : kept, capacity, size, storage, arena);
}

OriBuffer *ori_buffer_shrink(OriBuffer *buffer, int64_t from, int64_t count, int64_t size, int64_t storage) {
  int64_t capacity = buffer_least_room(count + SPARE_ELEMENTS, size, storage);
  return rearranged(buffer, from, count, 0, capacity, size, storage, NULL);
}

void ori_buffer_free_slid(OriBuffer *buffer, int64_t size, int64_t storage) {
  int64_t gap = buffer_gap(buffer);
  char *start = (char *)buffer - gap;
  size_t bytes = buffer_block_bytes(gap + buffer_room(buffer) * size), width = storage & STORAGE_WIDTH;
  if (ORI_CHECKING) ori_check_slide(buffer, start, width);
  object_free(start, bytes, 8, width);
}
