/*
 * What keeps a shared library loaded while its code may still run. Each has a copy of the runtime to itself. In an
 * executable these do nothing.
 */
#pragma once

#include "../base.h"

void ori_library_start(void);
bool ori_is_in_library(void);

/* Holds the library until `at_end` has run, when this thread ends. The main thread takes no hold. */
void ori_library_hold_for_thread(void (*at_end)(void *));

/* Holds the library until the result is given back. The caller of that must not be relying on the same hold. */
void *ori_library_hold(void);
void ori_library_let_go(void *hold);
