/*
 * The checking runtime holds a thread to the guarantees of the functions that it is in. Generated code says where they
 * start and end; a set of them is a mask of 1 << OriGuarantee.
 */
#pragma once

#include "check.h"

typedef enum { GUARANTEE_FBIP, GUARANTEE_NOALLOC, GUARANTEE_NOCOPY, GUARANTEE_NOATOMIC, GUARANTEE_KINDS } OriGuarantee;

/* Gives the guarantees that go on holding once `function` is left. */
int64_t ori_guarantee_enter(int64_t given, const char *function);
/* On a return, and when a panic leaves the frame. */
void ori_guarantee_leave(int64_t outer);
/* Before a tail call: its callee is bound as well, and leaves in the caller's place. */
void ori_guarantee_hand_over(int64_t outer);
/* Lifts one guarantee, and gives the function that it was from, or null. */
const char *ori_guarantee_suspend(int64_t guarantee);
void ori_guarantee_resume(int64_t guarantee, const char *function);

void ori_guarantee_note_event(OriStat stat);
void ori_guarantee_note_growth(void);
/* Called before `count` is used, immortal or not. */
void ori_guarantee_note_count(void *object, OriCountUse use, int64_t count, int64_t amount);
