/* Blocks that are too large, or too strictly aligned, for the pools. */
#pragma once

#include "../base.h"

/* Has malloc keep freed memory for a while. It would return it at once, and a loop would fault it in at every turn. */
void ori_large_start(void);

void *ori_large_alloc(size_t size, size_t align);
void *ori_large_resize(void *block, size_t old_size, size_t new_size, size_t align);
void ori_large_free(void *block, size_t size);

/* Called under their lock when the pools grow: returns to the system what malloc is holding on to, if that may be much. */
void ori_large_trim(void);
