/* The work list of a comparison or a hash that has gone too deep for the stack. It lives in the outermost caller. */
#include <stdlib.h>

#include "../base.h"

typedef struct OriWalk OriWalk;
/* Folds one or two objects into the state, and may put off more. */
typedef int64_t OriVisit(OriWalk *walk, int64_t state, void *first, void *second);

typedef struct {
  OriVisit *visit;
  void *first;
  void *second;
} PendingVisit;

struct OriWalk {
  PendingVisit *pending;
  size_t count;
  size_t capacity;
};

void ori_walk_defer(OriWalk *walk, OriVisit *visit, void *first, void *second) {
  if (walk->count == walk->capacity) {
    walk->capacity = larger(2 * walk->capacity, 16);
    walk->pending = allocated(realloc(walk->pending, walk->capacity * sizeof(PendingVisit)));
  }
  walk->pending[walk->count++] = (PendingVisit){visit, first, second};
}

/* Newest first, which keeps the list short. */
static int64_t finish_walk(OriWalk *walk, int64_t state, bool stops_at_zero) {
  while (walk->count > 0 && !(stops_at_zero && state == 0)) {
    PendingVisit next = walk->pending[--walk->count];
    state = next.visit(walk, state, next.first, next.second);
  }
  free(walk->pending);
  return state;
}

int64_t ori_walk_all(OriWalk *walk, int64_t state) { return finish_walk(walk, state, false); }

int64_t ori_walk_while(OriWalk *walk, int64_t state) { return finish_walk(walk, state, true); }
