/* Life as a shared library, each of which has a copy of the runtime to itself. */
#pragma once

#include <link.h>

#include "../base.h"

/* The linker defines it for each executable and library. */
extern ORI_HIDDEN const ElfW(Ehdr) __ehdr_start;

void ori_library_start(void);
bool ori_is_in_library(void);

/* Keeps the library loaded until `at_end` has run, when this thread ends. Not for the main thread or an executable. */
void ori_library_hold_for_thread(void (*at_end)(void *));

/* Holds the library until the result is given back. The caller of that must not be relying on the same hold. */
void *ori_library_hold(void);
void ori_library_let_go(void *hold);

typedef void OriPanicRecorder(const char *bytes, int64_t length);

/* The ori_panic_message of the copy that is linked with the code at this address. NULL for this copy, or for none. */
OriPanicRecorder *ori_other_panic_recorder(uintptr_t code);
