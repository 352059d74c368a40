/*
 * Defines SORT(ori_sort) for SORT_ELEMENT under SORT_LESS: quicksort that partitions without branches, with insertion
 * sort for short ranges and heapsort once the pivots have been bad too often.
 */

ORI_INLINE void SORT(swap)(SORT_ELEMENT *a, SORT_ELEMENT *b) {
  SORT_ELEMENT kept = *a;
  *a = *b;
  *b = kept;
}

static void SORT(insertion_sort)(SORT_ELEMENT *data, int64_t count) {
  for (int64_t i = 1; i < count; i++) {
    SORT_ELEMENT value = data[i];
    int64_t at = i;
    for (; at > 0 && SORT_LESS(value, data[at - 1]); at--) data[at] = data[at - 1];
    data[at] = value;
  }
}

static void SORT(sift_down)(SORT_ELEMENT *data, int64_t count, int64_t at) {
  for (int64_t child; (child = 2 * at + 1) < count; at = child) {
    if (child + 1 < count && SORT_LESS(data[child], data[child + 1])) child++;
    if (!SORT_LESS(data[at], data[child])) return;
    SORT(swap)(&data[at], &data[child]);
  }
}

static void SORT(heapsort)(SORT_ELEMENT *data, int64_t count) {
  for (int64_t at = count / 2; at-- > 0;) SORT(sift_down)(data, count, at);
  while (--count > 0) {
    SORT(swap)(&data[0], &data[count]);
    SORT(sift_down)(data, count, 0);
  }
}

static SORT_ELEMENT *SORT(median)(SORT_ELEMENT *a, SORT_ELEMENT *b, SORT_ELEMENT *c) {
  bool rising = SORT_LESS(*a, *b);
  if (rising == SORT_LESS(*b, *c)) return b;
  return rising == SORT_LESS(*a, *c) ? c : a;
}

static SORT_ELEMENT *SORT(pivot)(SORT_ELEMENT *data, int64_t count) {
  if (count < 128) return SORT(median)(data + count / 4, data + count / 2, data + count - count / 4);
  SORT_ELEMENT *medians[3];
  for (int64_t i = 0, step = count / 9; i < 3; i++) {
    SORT_ELEMENT *first = data + 3 * i * step + step / 2;
    medians[i] = SORT(median)(first, first + step, first + 2 * step);
  }
  return SORT(median)(medians[0], medians[1], medians[2]);
}

/* Moves what is below the pivot data[0] (or equal too) before it, and returns where the pivot ends up. */
ORI_INLINE int64_t SORT(partition)(SORT_ELEMENT *data, int64_t count, bool with_equal) {
  SORT_ELEMENT pivot = data[0];
  int64_t split = 1;
  for (int64_t i = 1; i < count; i++) {
    SORT_ELEMENT value = data[i];
    data[i] = data[split];
    data[split] = value;
    split += with_equal ? !SORT_LESS(pivot, value) : SORT_LESS(value, pivot);
  }
  SORT(swap)(&data[0], &data[split - 1]);
  return split - 1;
}

/* If `has_floor`, data[-1] is no greater than any element. `levels` bounds the depth of the recursion. */
static void SORT(quicksort)(SORT_ELEMENT *data, int64_t count, bool has_floor, int levels) {
  while (count > 16) {
    if (levels-- == 0) {
      SORT(heapsort)(data, count);
      return;
    }
    SORT(swap)(data, SORT(pivot)(data, count));
    /* A pivot that equals the floor is the least element, and all its equals are done in one pass. */
    bool is_least = has_floor && !SORT_LESS(data[-1], data[0]);
    int64_t split = is_least ? SORT(partition)(data, count, true) : SORT(partition)(data, count, false);
    if (!is_least) SORT(quicksort)(data, split, has_floor, levels);
    data += split + 1;
    count -= split + 1;
    has_floor = true;
  }
  SORT(insertion_sort)(data, count);
}

void SORT(ori_sort)(SORT_ELEMENT *data, int64_t count) {
  if (count < 2) return;
  bool falling = SORT_LESS(data[1], data[0]);
  int64_t run = 2;
  while (run < count && SORT_LESS(data[run], data[run - 1]) == falling) run++;
  if (run < count) SORT(quicksort)(data, count, false, 2 * (64 - __builtin_clzll((uint64_t)count)));
  else if (falling) ori_list_reverse(data, count, sizeof *data);
}

#undef SORT
#undef SORT_ELEMENT
#undef SORT_LESS
