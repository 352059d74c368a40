/* The program's surroundings: start and finish, arguments, standard streams, stacks and panics. */
#pragma once

#include <signal.h>

#include "../base.h"

/* A generated main calls these. A library works without them. */
void ori_start(int64_t argc, char **argv);
int64_t ori_finish(int64_t code);

/* Arguments count from 0 and leave out the program's name. The text is valid until the next argument or line. */
int64_t ori_arg_count(void);
const char *ori_arg(int64_t index, int64_t *length);

void ori_print_line(const char *bytes, int64_t length);
/* NULL at the end of the input. */
const char *ori_read_line(int64_t *length);

void ori_panic_message(const char *bytes, int64_t length);
void ori_panic_index(int64_t index, int64_t length);
const char *ori_panic_text(int64_t *length);
__attribute__((noreturn)) void ori_unwind(void);
ORI_FATAL void ori_panic_exit(void);
ORI_FATAL void ori_bug(const char *message);

void ori_threads_start(void);
void ori_output_start(void);
void ori_output_flush(void);
/* Flushes, and keeps other threads from starting a line that the end of the process would cut short. */
void ori_output_close(void);

enum { SIGNAL_STACK_SIZE = 64 * 1024 };

/* Installs the report of a stack overflow, for the main thread. */
void ori_stack_start(void);
/* Lets the report run on this thread, on `memory`. Returns what to give sigaltstack before that is gone. */
stack_t ori_stack_watch(char memory[SIGNAL_STACK_SIZE]);
size_t ori_task_stack_size(void);
