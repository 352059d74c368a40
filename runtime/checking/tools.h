/* What valgrind and the sanitizers need to be told. */
#pragma once

#include "../base.h"

extern ORI_HIDDEN bool ori_under_valgrind;

void ori_tools_start(void);

/* helgrind sees no order in atomic operations, so a count announces it. Call only under valgrind. */
ORI_SLOW void ori_note_release(void *count, size_t width);
ORI_SLOW void ori_note_acquire(void *count);

/* For a word that is read with relaxed atomics while another thread writes it. */
void ori_note_racy(void *memory, size_t size);
/* For memory that the C library recycled from a finished thread, under locks that helgrind cannot see. */
void ori_note_recycled(void *memory, size_t size);

/* Makes a use of the memory an error, and makes it usable again. */
void ori_note_dead(void *memory, size_t size);
void ori_note_alive(void *memory, size_t size);
