/*
 * #fbip promises nothing once an argument is shared, and looking through the arguments at each call would take too
 * long. So the counts that the function sets are remembered, and any other count above 1 that it meets lifts the
 * guarantee until it returns. Forgetting a count can only lift it needlessly.
 */
#include "guarantees.h"

#include "../threads/thread.h"

enum { REMEMBERED_BITS = 7 };

typedef struct {
  void *object;
  int64_t count;
  uint64_t scope;
} RememberedCount;

typedef struct {
  /* By guarantee, the outermost function that gives it, if it holds now. */
  const char *givers[GUARANTEE_KINDS];
  /* The guarantees that end with the next function entered, since its callers have left by tail calls. */
  int64_t handed_over;
  /* Counts the calls that have put #fbip in force. */
  uint64_t scope;
  RememberedCount counts[1 << REMEMBERED_BITS];
} Guarantees;

static ORI_THREAD_LOCAL Guarantees guarantees;

int64_t ori_guarantee_enter(int64_t given, const char *function) {
  int64_t outer = 0;
  for (int kind = 0; kind < GUARANTEE_KINDS; kind++) {
    if (guarantees.givers[kind]) outer |= 1 << kind;
    else if (given & 1 << kind) guarantees.givers[kind] = function;
  }
  if (given & ~outer & 1 << GUARANTEE_FBIP) guarantees.scope++;
  outer &= ~guarantees.handed_over;
  guarantees.handed_over = 0;
  return outer;
}

void ori_guarantee_leave(int64_t outer) {
  guarantees.handed_over = 0;
  for (int kind = 0; kind < GUARANTEE_KINDS; kind++) {
    if (!(outer & 1 << kind)) guarantees.givers[kind] = NULL;
  }
}

void ori_guarantee_hand_over(int64_t outer) { guarantees.handed_over = ~outer; }

const char *ori_guarantee_suspend(int64_t guarantee) {
  const char *function = guarantees.givers[guarantee];
  guarantees.givers[guarantee] = NULL;
  return function;
}

void ori_guarantee_resume(int64_t guarantee, const char *function) { guarantees.givers[guarantee] = function; }

static void forbid(OriGuarantee guarantee, const char *deed) {
  static const char *const names[] = {"fbip", "noalloc", "nocopy", "noatomic"};
  const char *function = ori_guarantee_suspend(guarantee);
  if (function) ori_fatal("@%s is #%s, but it %s", function, names[guarantee], deed);
}

void ori_guarantee_note_event(OriStat stat) {
  if (stat == STAT_ALLOCS || stat == STAT_ARENAS) forbid(GUARANTEE_FBIP, "allocates, with no shared argument in sight");
  else if (stat == STAT_COPIES) forbid(GUARANTEE_NOCOPY, "copies a collection");
  else if (stat == STAT_ATOMIC) forbid(GUARANTEE_NOATOMIC, "changes an atomic count");
}

void ori_guarantee_note_growth(void) { forbid(GUARANTEE_NOALLOC, "allocates"); }

void ori_guarantee_note_count(void *object, OriCountUse use, int64_t count, int64_t amount) {
  if (!guarantees.givers[GUARANTEE_FBIP]) return;
  RememberedCount *known = &guarantees.counts[(uintptr_t)object * 0x9e3779b97f4a7c15 >> (64 - REMEMBERED_BITS)];
  bool is_expected = known->object == object && known->scope == guarantees.scope && known->count == count;
  /* An immortal object is shared with the program's text, which matters only to a test. */
  if (count < 0 ? use == USE_TEST : count > 1 && !is_expected) ori_guarantee_suspend(GUARANTEE_FBIP);
  if (count < 0 || use == USE_TEST) return;
  uint64_t after = use == USE_INCREMENT ? (uint64_t)count + (uint64_t)amount : (uint64_t)count - 1;
  *known = (RememberedCount){object, (int64_t)after, guarantees.scope};
}
